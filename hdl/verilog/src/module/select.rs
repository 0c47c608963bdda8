//! Selecting, replacing and extending bits.

use rust_hdl_core::ast::VerilogExpression as Expression;

use super::{fault, scope::Scope, term::Term, Result};
use crate::syntax::{as_integer, INDEX_WIDTH};
use crate::wire::Type;

/// A bit position or the distance of a shift.
pub enum Offset {
    Fixed(usize),
    Varying(Term),
}

impl Offset {
    pub fn into_term(self) -> Term {
        match self {
            Self::Fixed(offset) => Term::atom(offset.to_string(), Type::unsigned(INDEX_WIDTH)),
            Self::Varying(term) => term,
        }
    }
}

impl Scope {
    pub fn offset(&mut self, source: &Expression) -> Result<Offset> {
        match as_integer(source).map(u32::try_from) {
            Some(Ok(offset)) => Ok(Offset::Fixed(offset as usize)),
            Some(Err(_)) => fault(&self.subject, "uses a bit position that is out of range"),
            None => Ok(Offset::Varying(self.index(source)?.with_true_sign())),
        }
    }

    /// Lowers a number whose width does not matter, without the widening done by `index()`.
    pub fn index(&mut self, source: &Expression) -> Result<Term> {
        let Expression::Cast(inner, INDEX_WIDTH) = source else {
            return self.expression(source, None);
        };
        let term = self.expression(inner, Some(&Type::unsigned(INDEX_WIDTH)))?;
        Ok(if term.ty.width > INDEX_WIDTH { self.resize(term, INDEX_WIDTH) } else { term })
    }

    /// Truncates `term`, or extends it according to its signedness.
    pub fn resize(&mut self, term: Term, width: usize) -> Term {
        if width <= term.ty.width || !term.ty.is_signed() {
            return self.fixed_slice(term, width, 0);
        }
        let term = self.named(term);
        let sign = self.fixed_slice(term.clone(), 1, term.ty.width - 1).text;
        let extension = match width - term.ty.width {
            1 => sign,
            count => format!("{{{count}{{{sign}}}}}"),
        };
        let text = format!("{{{extension}, {}}}", term.text);
        Term::atom(text, term.ty.with_width(width))
    }

    /// `width` bits from `offset` up. As in rust-hdl, bits past the top are zero even if signed.
    pub fn slice(&mut self, term: Term, width: usize, offset: Offset) -> Term {
        let offset = match offset {
            Offset::Fixed(offset) => return self.fixed_slice(term, width, offset),
            Offset::Varying(offset) => offset,
        };
        let spans_term = 1_usize.checked_shl(offset.ty.width as u32) == Some(term.ty.width);
        if width == 1 && spans_term {
            let term = self.named(term);
            // Some tools evaluate an index wider than it is, so arithmetic in it would not wrap.
            let offset = self.named(offset);
            let text = format!("{}[{}]", term.text, offset.text);
            return Term::atom(text, term.ty.with_width(1));
        }
        // A part-select would give x past the top.
        let ty = term.ty.clone();
        self.fixed_slice(term.infix(">>", offset, ty), width, 0)
    }

    fn fixed_slice(&mut self, term: Term, width: usize, offset: usize) -> Term {
        let ty = term.ty.with_width(width);
        let present = term.ty.width.saturating_sub(offset).min(width);
        let bits = match present {
            0 => return Term::literal(0, &ty),
            _ if present == term.ty.width => term,
            1 => Term::atom(format!("{}[{offset}]", self.named(term).text), Type::BIT),
            _ => {
                let (name, top) = (self.named(term).text, offset + present - 1);
                Term::atom(format!("{name}[{top}:{offset}]"), ty.clone())
            }
        };
        match width - present {
            0 => Term { ty, ..bits },
            zeros => Term::atom(format!("{{{zeros}'d0, {}}}", bits.text), ty),
        }
    }

    pub fn replace_bit(&mut self, term: Term, position: Offset, bit: Term) -> Result<Term> {
        let ty = term.ty.clone();
        match position {
            Offset::Fixed(position) if position >= ty.width => {
                fault(&self.subject, "replaces a bit that is out of range")
            }
            Offset::Fixed(position) => {
                let above = ty.width - 1 - position;
                let mut parts = vec![bit.text];
                if above > 0 {
                    parts.insert(0, self.fixed_slice(term.clone(), above, position + 1).text);
                }
                if position > 0 {
                    parts.push(self.fixed_slice(term, position, 0).text);
                }
                Ok(Term::atom(format!("{{{}}}", parts.join(", ")), ty))
            }
            Offset::Varying(position) => {
                let mask = Term::literal(1, &ty).infix("<<", position.clone(), ty.clone());
                let kept = term.infix("&", mask.prefixed("~", ty.clone()), ty.clone());
                let placed = self.resize(bit, ty.width).infix("<<", position, ty.clone());
                Ok(kept.infix("|", placed, ty))
            }
        }
    }
}
