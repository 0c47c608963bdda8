//! Translates one block into one module.
//!
//! `scope` names the wires, `lower` and `expression` turn the syntax tree into statements on single
//! wires, `check` refuses what Verilog would run differently, and `print` lays out the text.

mod check;
mod expression;
mod lower;
mod print;
mod procedure;
mod scope;
mod select;
mod statement;
mod term;

use rust_hdl_core::prelude::Verilog;

pub use print::comment;
use scope::Scope;

use crate::{hierarchy::Node, Port};

/// A module without its name.
pub struct Module {
    /// From the port list to `endmodule`.
    pub body: String,
    pub ports: Vec<Port>,
}

/// What a parent needs in order to instantiate a module.
pub struct Interface {
    pub module: String,
    pub ports: Vec<Port>,
}

/// A problem with one signal of a block.
pub struct Fault {
    pub signal: String,
    pub problem: String,
}

type Result<T> = std::result::Result<T, Fault>;

fn fault<T>(signal: &str, problem: impl Into<String>) -> Result<T> {
    Err(Fault { signal: signal.to_string(), problem: problem.into() })
}

const REFUSAL: &str = "`error ";

/// A leaf's way to fail, since `Logic::hdl` cannot return an error.
pub fn refusal(signal: &str, problem: &str) -> Verilog {
    Verilog::Custom(format!("{REFUSAL}{signal} {problem}"))
}

/// `instances` has an entry for each child of `node`: its module, or `None` for a register.
pub fn translate(node: &Node, instances: &[Option<Interface>]) -> Result<Module> {
    let mut scope = Scope::new(node, instances)?;
    let body = match &node.code {
        Verilog::Custom(text) => match text.strip_prefix(REFUSAL).and_then(|r| r.split_once(' ')) {
            Some((signal, problem)) => return fault(signal, problem),
            None => print::verbatim(&scope, text),
        },
        Verilog::Wrapper(wrapper) => print::verbatim(&scope, &wrapper.code),
        Verilog::Blackbox(_) => print::verbatim(&scope, ""),
        Verilog::Combinatorial(code) => logic(&mut scope, code)?,
        Verilog::Empty => logic(&mut scope, &[])?,
    };
    let ports = scope.ports();
    Ok(Module { body, ports })
}

fn logic(scope: &mut Scope, code: &[rust_hdl_core::ast::VerilogStatement]) -> Result<String> {
    let statements = scope.block(code)?;
    check::everything_is_driven(scope, &statements)?;
    Ok(print::logic(scope, &statements))
}
