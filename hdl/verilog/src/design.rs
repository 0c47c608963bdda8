//! A whole design: one file for each distinct module.

use std::{collections::HashMap, fs, io, path::Path};

use rust_hdl_core::prelude::{Block, Verilog};

use crate::hierarchy::Node;
use crate::module::{self, Fault, Interface};
use crate::names::{is_identifier, snake_case, Names};

/// Why a block has no faithful Verilog.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{block}: `{signal}` {problem}")]
pub struct Error {
    /// The Rust type and the path of its instance.
    pub block: String,
    pub signal: String,
    pub problem: String,
}

/// The Verilog of a block and of everything in it.
#[derive(Clone, Debug, PartialEq)]
pub struct Design {
    /// The name of the top module.
    pub top: String,
    /// File names and contents, sorted by name.
    pub files: Vec<(String, String)>,
    /// The top module's ports in the order of the block's fields, one for each field of a struct.
    pub ports: Vec<Port>,
}

/// A port of the top module.
#[derive(Clone, Debug, PartialEq)]
pub struct Port {
    pub name: String,
    pub width: usize,
    pub direction: PortDirection,
    pub kind: PortKind,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PortDirection {
    Input,
    Output,
    InOut,
}

/// What the bits of a port stand for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PortKind {
    Clock,
    Unsigned,
    Signed,
    /// An enum with this many variants.
    Enum(usize),
}

impl Design {
    /// Writes the files into `directory`, creating it if need be.
    pub fn write_to(&self, directory: impl AsRef<Path>) -> io::Result<()> {
        let directory = directory.as_ref();
        fs::create_dir_all(directory)?;
        let mut files = self.files.iter();
        files.try_for_each(|(name, text)| fs::write(directory.join(name), text))
    }
}

/// Translates `block` into Verilog-2005, with a top module called `top_name`.
///
/// Registers power up with the values they hold now, so pass a block that has not been simulated.
pub fn emit(block: &mut impl Block, top_name: &str) -> Result<Design, Error> {
    let refuse = |problem: &str| Error {
        block: "the top block".to_string(),
        signal: top_name.to_string(),
        problem: problem.to_string(),
    };
    if !is_identifier(top_name) {
        return Err(refuse("is not a legal module name"));
    }
    block.connect_all();
    let root = Node::read(block, top_name).ok_or_else(|| refuse("is not a single block"))?;

    let mut library = Library::default();
    let top = library.names.claim(top_name);
    let module = library.translate(&root, top_name)?;
    library.add_file(&top, &root, &module.body);
    library.files.sort();
    Ok(Design { top, files: library.files, ports: module.ports })
}

#[derive(Default)]
struct Library {
    names: Names,
    /// The module's name for each Rust source and module body seen so far.
    modules: HashMap<(String, String), String>,
    files: Vec<(String, String)>,
}

impl Library {
    fn translate(&mut self, node: &Node, path: &str) -> Result<module::Module, Error> {
        let mut instances = Vec::new();
        // The sub-blocks of a block with a Verilog body of its own serve only its Rust model.
        if matches!(node.code, Verilog::Combinatorial(_) | Verilog::Empty) {
            for child in &node.children {
                instances.push(match child.register_edge() {
                    Some(_) => None,
                    None => Some(self.define(child, &format!("{path}.{}", child.name))?),
                });
            }
        }
        module::translate(node, &instances).map_err(|Fault { signal, problem }| Error {
            block: format!("{} ({})", node.type_name(), rust_path(path)),
            signal: rust_path(&signal),
            problem,
        })
    }

    /// Adds the module of a sub-block, unless an identical one is there.
    fn define(&mut self, node: &Node, path: &str) -> Result<Interface, Error> {
        let module::Module { body, ports } = self.translate(node, path)?;
        if let Verilog::Blackbox(cell) = &node.code {
            self.add_declarations(&cell.name, &cell.code);
            let module = cell.name.clone();
            return Ok(Interface { module, ports });
        }
        let key = (node.source().unwrap_or_default(), body);
        let module = match self.modules.get(&key) {
            Some(name) => name.clone(),
            None => {
                let name = self.names.claim(&module_name(node));
                self.add_file(&name, node, &key.1);
                self.modules.insert(key, name.clone());
                name
            }
        };
        Ok(Interface { module, ports })
    }

    fn add_file(&mut self, name: &str, node: &Node, body: &str) {
        let mut header = node.docs().to_string();
        if let Some(source) = node.source() {
            header += &format!("\n\nGenerated from {source}.");
        }
        let header = module::comment(header.trim_start(), "");
        let text = format!(
            "{header}\n`default_nettype none\n\nmodule {name} {body}\n`default_nettype wire\n"
        );
        self.files.push((format!("{name}.v"), text));
        if let Verilog::Wrapper(wrapper) = &node.code {
            self.add_declarations(&format!("{name}_cores"), &wrapper.cores);
        }
    }

    /// Adds the Verilog that a leaf brings along to declare vendor cells.
    fn add_declarations(&mut self, name: &str, text: &str) {
        if !text.trim().is_empty() && self.files.iter().all(|(_, known)| known != text) {
            let name = self.names.claim(name);
            self.files.push((format!("{name}.v"), text.to_string()));
        }
    }
}

fn module_name(node: &Node) -> String {
    let name = snake_case(node.type_name());
    if is_identifier(&name) {
        name
    } else {
        format!("{name}_block")
    }
}

/// `taps$3$d` as the source spells it: `taps[3].d`.
fn rust_path(path: &str) -> String {
    let steps = path.split(['$', '.']).map(|step| match step.parse::<usize>() {
        Ok(index) => format!("[{index}]"),
        Err(_) => format!(".{step}"),
    });
    steps.collect::<String>().trim_start_matches('.').to_string()
}
