//! What the macros' output calls to build rust-hdl's syntax tree. Not a stable interface.
//!
//! The tree has no nodes for a few things, which are spelled as follows.
//!
//! | Thing | Spelling |
//! | --- | --- |
//! | A field of a struct signal | `Signal("settings$gain")` |
//! | An enum value | `Cast(Signal("State::Idle=0"), width)` |
//! | A width that Rust infers | [`INFERRED_WIDTH`] |
//! | The values of a `match` arm | one condition, joined by a vertical bar |

pub use rust_hdl_core::ast::{Verilog, VerilogOp, VerilogOpUnary};
use rust_hdl_core::ast::{
    VerilogBlock, VerilogBlockOrConditional, VerilogCase, VerilogConditional,
    VerilogExpression as Expression, VerilogLink, VerilogLinkDetails, VerilogLiteral, VerilogMatch,
    VerilogStatement as Statement,
};
use rust_hdl_core::prelude::{Bits, Synth};

pub use crate::hierarchy::Description;
use crate::wire::{wires_of, Kind};
use crate::Unpack;

/// Stands for a width that comes from the context.
pub const INFERRED_WIDTH: usize = 0;
/// The width at which arithmetic on the result of `index()` is done.
pub const INDEX_WIDTH: usize = 32;
/// The label of a `_` arm.
pub const WILDCARD: &str = "default";

/// A Rust value that can appear in an expression.
#[diagnostic::on_unimplemented(message = "a `{Self}` cannot appear in a Verilog expression")]
pub trait Operand {
    fn operand(self) -> Expression;
}

macro_rules! integer_operands {
    ($($ty:ty),*) => {$(
        impl Operand for $ty {
            fn operand(self) -> Expression {
                integer(self as i128)
            }
        }
    )*};
}
integer_operands!(u8, u16, u32, u64, usize, i8, i16, i32, i64, isize);

impl<T: Unpack> Operand for T {
    fn operand(self) -> Expression {
        let [wire] = &wires_of(self)[..] else {
            // No signal has this name, so the back end reports it.
            return signal(&format!("{self:?}"));
        };
        let number = cast(Expression::Literal(wire.value.into()), wire.ty.width);
        match &wire.ty.kind {
            Kind::Signed => signed(number),
            Kind::Enum(variants) => {
                let name = format!("{}={}", variants[wire.value as usize], wire.value);
                cast(signal(&name), wire.ty.width)
            }
            _ => number,
        }
    }
}

pub fn integer(value: i128) -> Expression {
    let magnitude = Expression::Literal(value.unsigned_abs().into());
    if value < 0 {
        unary(VerilogOpUnary::Neg, magnitude)
    } else {
        magnitude
    }
}

/// The value of an integer that has no width of its own, in two's complement.
pub(crate) fn as_integer(expression: &Expression) -> Option<i128> {
    match expression {
        Expression::Literal(literal) => {
            let text = format!("{literal:x}");
            let value = u128::from_str_radix(text.split_once("'h")?.1, 16).ok()?;
            Some(value as i128)
        }
        Expression::Unary(VerilogOpUnary::Neg, inner) => as_integer(inner).map(i128::wrapping_neg),
        _ => None,
    }
}

pub fn signal(path: &str) -> Expression {
    Expression::Signal(path.to_string())
}

pub fn cast(value: Expression, width: usize) -> Expression {
    Expression::Cast(value.into(), width)
}

pub fn signed(value: Expression) -> Expression {
    Expression::Signed(value.into())
}

pub fn unsigned(value: Expression) -> Expression {
    Expression::Unsigned(value.into())
}

pub fn unary(operator: VerilogOpUnary, value: Expression) -> Expression {
    Expression::Unary(operator, value.into())
}

pub fn binary(left: Expression, operator: VerilogOp, right: Expression) -> Expression {
    Expression::Binary(left.into(), operator, right.into())
}

pub fn slice(value: Expression, width: usize, offset: Expression) -> Expression {
    Expression::Slice(value.into(), width, offset.into())
}

pub fn bit(value: Expression, index: Expression) -> Expression {
    Expression::Index(value.into(), index.into())
}

pub fn replace_bit(value: Expression, index: Expression, bit: Expression) -> Expression {
    Expression::IndexReplace(value.into(), index.into(), bit.into())
}

pub fn assign(path: &str, value: Expression) -> Statement {
    Statement::Assignment(signal(path), value)
}

/// Assigns a Rust value. `_target` is there so that Rust infers its type as it does in the model.
pub fn assign_constant<T: Synth>(path: &str, _target: &T, value: T) -> Statement {
    let wires = wires_of(value).into_iter().map(|wire| {
        let value = Expression::Literal(wire.value.into());
        assign(&format!("{path}{}", wire.suffix), value)
    });
    Statement::Macro(wires.collect())
}

pub fn conditional(test: Expression, then: VerilogBlock, otherwise: VerilogBlock) -> Statement {
    Statement::If(VerilogConditional {
        test,
        then,
        otherwise: VerilogBlockOrConditional::Block(otherwise),
    })
}

pub fn selection(test: Expression, cases: Vec<VerilogCase>) -> Statement {
    Statement::Match(VerilogMatch { test, cases })
}

pub fn arm(labels: Vec<Expression>, block: VerilogBlock) -> VerilogCase {
    fn spell(label: &Expression) -> String {
        match label {
            Expression::Signal(name) => name.clone(),
            Expression::Cast(inner, _) | Expression::Signed(inner) => spell(inner),
            _ => as_integer(label).map_or(String::new(), |value| value.to_string()),
        }
    }
    let condition = labels.iter().map(spell).collect::<Vec<_>>().join("|");
    VerilogCase { condition, block }
}

pub fn link(outer: &str, inner: &str) -> Statement {
    Statement::Link(vec![VerilogLink::Bidirectional(VerilogLinkDetails {
        my_name: String::new(),
        owner_name: outer.to_string(),
        other_name: inner.to_string(),
    })])
}

/// The fields of `value` side by side, the first in the lowest bits.
pub fn packed<const N: usize>(value: impl Synth) -> VerilogLiteral {
    let wires = wires_of(value);
    let bits = wires.iter().flat_map(|wire| {
        (0..wire.ty.width as u32).map(|bit| wire.value.unbounded_shr(bit) & 1 == 1)
    });
    let place = |word: Bits<N>, (index, bit)| word.replace_bit(index, bit);
    (0..N).zip(bits).fold(Bits::default(), place).into()
}
