//! Gives each expression of the syntax tree its Rust type and its Verilog text.

use rust_hdl_core::ast::{
    VerilogExpression as Expression, VerilogOp as Binary, VerilogOpUnary as Unary,
};

use super::scope::{NetId, Role, Scope};
use super::select::Offset;
use super::term::{is_comparison, Term};
use super::{fault, Result};
use crate::syntax::{as_integer, INFERRED_WIDTH};
use crate::wire::{Kind, Type, MAX_WIDTH};
use crate::PortDirection::InOut;

impl Scope {
    /// Lowers `source`. Whatever has no width of its own takes the type of its `context`.
    pub fn expression(&mut self, source: &Expression, context: Option<&Type>) -> Result<Term> {
        if let Some(value) = as_integer(source) {
            let ty = self.inferred(context)?;
            if value.unsigned_abs() > ty.mask() {
                let problem = format!("uses {value}, which does not fit in {} bits", ty.width);
                return fault(&self.subject, problem);
            }
            return Ok(self.constant(value as u128, ty));
        }
        match source {
            Expression::Literal(_) => fault(&self.subject, "uses a literal that is too wide"),
            Expression::Signal(path) => match self.find(path)?[..] {
                [net] => self.read(net),
                _ => fault(path, "is a struct, which can only be assigned or compared"),
            },
            Expression::Paren(inner) => self.expression(inner, context),
            Expression::Signed(inner) => self.reinterpret(inner, Kind::Signed, context),
            Expression::Unsigned(inner) => self.reinterpret(inner, Kind::Unsigned, context),
            Expression::Cast(inner, width) => self.cast(inner, *width, context),
            Expression::Unary(operator, inner) => self.unary(operator, inner, context),
            Expression::Binary(left, operator, right) => {
                self.binary(left, symbol(operator), right, context)
            }
            Expression::Slice(inner, width, offset) => {
                let width = self.width(*width, context)?;
                let (term, offset) = (self.expression(inner, None)?, self.offset(offset)?);
                Ok(self.slice(term, width, offset))
            }
            Expression::Index(inner, position) => {
                let (term, position) = (self.expression(inner, None)?, self.offset(position)?);
                if matches!(position, Offset::Fixed(position) if position >= term.ty.width) {
                    return fault(&self.subject, "reads a bit that is out of range");
                }
                let bit = self.slice(term, 1, position);
                Ok(Term { ty: Type::BIT, ..bit })
            }
            Expression::IndexReplace(inner, position, bit) => {
                let (term, position) = (self.expression(inner, context)?, self.offset(position)?);
                let bit = self.expression(bit, Some(&Type::BIT))?;
                self.replace_bit(term, position, bit)
            }
        }
    }

    pub fn read(&mut self, id: NetId) -> Result<Term> {
        let net = &mut self.nets[id];
        match net.role {
            Role::RegisterInput => return fault(&net.path, "cannot be read: use a Local"),
            Role::Pin(InOut) => return fault(&net.path, "is a pad, which can only be linked"),
            Role::Constant => {}
            _ => self.varying_reads += 1,
        }
        net.is_read = true;
        self.reads.insert(id);
        Ok(Term::name(&net.name, &net.ty))
    }

    fn inferred<'a>(&self, context: Option<&'a Type>) -> Result<&'a Type> {
        let problem = "has a value of unknown width: state it, as in `bit_cast::<8, _>`";
        context.map_or_else(|| fault(&self.subject, problem), Ok)
    }

    fn width(&self, width: usize, context: Option<&Type>) -> Result<usize> {
        match width {
            INFERRED_WIDTH => Ok(self.inferred(context)?.width),
            1..=MAX_WIDTH => Ok(width),
            _ => fault(&self.subject, format!("has a value over {MAX_WIDTH} bits wide")),
        }
    }

    fn cast(&mut self, inner: &Expression, width: usize, context: Option<&Type>) -> Result<Term> {
        let ty = Type::unsigned(self.width(width, context)?);
        if let Expression::Signal(name) = inner {
            if let Some((variant, Ok(value))) = name.split_once('=').map(|(v, n)| (v, n.parse())) {
                return Ok(self.state(variant, value, &ty));
            }
        }
        let term = self.expression(inner, as_integer(inner).map(|_| &ty))?;
        Ok(self.resize(term, ty.width))
    }

    fn reinterpret(
        &mut self,
        inner: &Expression,
        kind: Kind,
        context: Option<&Type>,
    ) -> Result<Term> {
        let mut term = self.expression(inner, context)?;
        term.ty.kind = kind;
        Ok(match inner {
            Expression::Cast(number, _) => match as_integer(number) {
                Some(value) => Term::literal(value as u128, &term.ty),
                None => term,
            },
            _ => term,
        })
    }

    fn unary(
        &mut self,
        operator: &Unary,
        inner: &Expression,
        context: Option<&Type>,
    ) -> Result<Term> {
        let keeps_type = matches!(operator, Unary::Not | Unary::Neg);
        let term = self.expression(inner, context.filter(|_| keeps_type))?;
        let ty = if keeps_type { term.ty.clone() } else { Type::BIT };
        let symbol = match operator {
            Unary::Not if ty.width == 1 => "!",
            Unary::Not => "~",
            Unary::Neg => "-",
            Unary::All => "&",
            Unary::Any => "|",
            Unary::Xor => "^",
        };
        Ok(term.prefixed(symbol, ty))
    }

    fn binary(
        &mut self,
        left: &Expression,
        operator: &'static str,
        right: &Expression,
        context: Option<&Type>,
    ) -> Result<Term> {
        if matches!(operator, "<<" | ">>") {
            // rust-hdl shifts a bare integer as a `Bits<64>`.
            let integer = as_integer(left).map(|_| Type::unsigned(64));
            let term = self.expression(left, integer.as_ref().or(context))?;
            let (ty, distance) = (term.ty.clone(), self.offset(right)?.into_term());
            return Ok(term.infix(operator, distance, ty));
        }
        let context = context.filter(|_| operator != "*" && !is_comparison(operator));
        let (left, mut right) = match (self.record(left)?, self.record(right)?) {
            (Some(left), Some(right)) => (left, right),
            _ if needs_context(left) && !needs_context(right) => {
                let right = self.expression(right, None)?;
                (self.expression(left, Some(&right.ty))?, right)
            }
            _ => {
                let left = self.expression(left, context)?;
                let right = self.expression(right, Some(&left.ty))?;
                (left, right)
            }
        };
        if operator == "+" && right.ty == Type::BIT {
            right = self.resize(right, left.ty.width);
        }
        if left.ty.width != right.ty.width {
            let problem = format!("applies `{operator}` to values of different widths");
            return fault(&self.subject, problem);
        }
        Ok(match operator {
            "==" | "!=" => left.infix(operator, right, Type::BIT),
            "<" | "<=" | ">" | ">=" => {
                (left.with_true_sign()).infix(operator, right.with_true_sign(), Type::BIT)
            }
            "*" => {
                let ty = left.ty.with_width(2 * left.ty.width);
                let [left, right] =
                    [left, right].map(|t| self.resize(t, ty.width).with_true_sign());
                left.infix(operator, right, ty)
            }
            _ => {
                let ty = left.ty.with_width(left.ty.width);
                left.infix(operator, right, ty)
            }
        })
    }

    /// All the fields side by side, if `source` is a whole struct.
    fn record(&mut self, source: &Expression) -> Result<Option<Term>> {
        let nets = match source {
            Expression::Signal(path) => self.find(path)?,
            _ => return Ok(None),
        };
        if nets.len() < 2 {
            return Ok(None);
        }
        let width = nets.iter().map(|net| self.nets[*net].ty.width).sum();
        let fields = nets.into_iter().map(|net| Ok(self.read(net)?.text));
        let text = format!("{{{}}}", fields.collect::<Result<Vec<_>>>()?.join(", "));
        Ok(Some(Term::atom(text, Type::unsigned(width))))
    }
}

/// Whether `source` has no width of its own.
fn needs_context(source: &Expression) -> bool {
    match source {
        Expression::Literal(_) => true,
        Expression::Cast(_, width) | Expression::Slice(_, width, _) => *width == INFERRED_WIDTH,
        Expression::Paren(inner)
        | Expression::Signed(inner)
        | Expression::Unsigned(inner)
        | Expression::Unary(Unary::Not | Unary::Neg, inner) => needs_context(inner),
        Expression::Binary(left, operator, right) => {
            matches!(symbol(operator), "+" | "-" | "&" | "|" | "^")
                && needs_context(left)
                && needs_context(right)
        }
        _ => false,
    }
}

fn symbol(operator: &Binary) -> &'static str {
    match operator {
        Binary::Add => "+",
        Binary::Sub => "-",
        Binary::Mul => "*",
        Binary::LogicalAnd => "&&",
        Binary::LogicalOr => "||",
        Binary::BitXor => "^",
        Binary::BitAnd => "&",
        Binary::BitOr => "|",
        Binary::Shl => "<<",
        Binary::Shr => ">>",
        Binary::Eq => "==",
        Binary::Ne => "!=",
        Binary::Lt => "<",
        Binary::Le => "<=",
        Binary::Gt => ">",
        Binary::Ge => ">=",
    }
}
