//! Verilog expressions with their Rust types.
//!
//! Verilog widens operands to the width of their context, and Rust does not. The two agree here
//! because the text of every term is exactly as wide as its type, and an operator only ever joins
//! terms of one width. Extension is spelled as a concatenation, which shields what is inside it.

use super::scope::{Scope, Temporary};
use crate::names::snake_case;
use crate::wire::{Kind, Type};

/// What may be done to a term's text without parentheses.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// An identifier, from which bits can be selected.
    Name,
    /// A literal, selection or concatenation.
    Atom,
    Prefixed,
    Infix(&'static str),
}

#[derive(Clone)]
pub struct Term {
    pub text: String,
    pub ty: Type,
    pub shape: Shape,
    /// Whether Verilog takes the text as signed. At equal widths, only ordering depends on it.
    pub reads_signed: bool,
}

impl Term {
    pub fn name(name: &str, ty: &Type) -> Self {
        Self {
            text: name.to_string(),
            ty: ty.clone(),
            shape: Shape::Name,
            reads_signed: ty.is_signed(),
        }
    }

    pub fn atom(text: String, ty: Type) -> Self {
        Self { text, ty, shape: Shape::Atom, reads_signed: false }
    }

    pub fn literal(value: u128, ty: &Type) -> Self {
        let text = ty.literal(value);
        let shape = if text.starts_with('-') { Shape::Prefixed } else { Shape::Atom };
        Self { shape, ..Self::name(&text, ty) }
    }

    pub fn prefixed(self, operator: &str, ty: Type) -> Self {
        Self {
            text: format!("{operator}{}", self.enclosed()),
            reads_signed: self.reads_signed && matches!(operator, "-" | "~"),
            shape: Shape::Prefixed,
            ty,
        }
    }

    /// Joins two terms. Parentheses are left out only where no reader would want them.
    pub fn infix(self, operator: &'static str, right: Self, ty: Type) -> Self {
        let is_logical = matches!(operator, "&&" | "||");
        let operand = |term: &Self, is_left: bool| match term.shape {
            Shape::Prefixed if !term.text.starts_with(['&', '|', '^']) => term.text.clone(),
            Shape::Infix(inner) if is_logical && is_comparison(inner) => term.text.clone(),
            Shape::Infix("+" | "-") if is_left && matches!(operator, "+" | "-") => {
                term.text.clone()
            }
            Shape::Infix(inner) if is_left && inner == operator && !is_comparison(inner) => {
                term.text.clone()
            }
            _ => term.enclosed(),
        };
        let is_shift = matches!(operator, "<<" | ">>");
        Self {
            text: format!("{} {operator} {}", operand(&self, true), operand(&right, false)),
            reads_signed: self.reads_signed
                && (right.reads_signed || is_shift)
                && !(is_logical || is_comparison(operator)),
            shape: Shape::Infix(operator),
            ty,
        }
    }

    /// The same bits, which Verilog now orders as Rust does.
    pub fn with_true_sign(self) -> Self {
        let cast = match (self.ty.is_signed(), self.reads_signed) {
            (true, false) => "$signed",
            (false, true) => "$unsigned",
            _ => return self,
        };
        Self {
            reads_signed: self.ty.is_signed(),
            ..Self::atom(format!("{cast}({})", self.text), self.ty)
        }
    }

    fn enclosed(&self) -> String {
        match self.shape {
            Shape::Name | Shape::Atom => self.text.clone(),
            _ => format!("({})", self.text),
        }
    }
}

pub fn is_comparison(operator: &str) -> bool {
    matches!(operator, "==" | "!=" | "<" | "<=" | ">" | ">=")
}

impl Scope {
    /// `term` as an identifier, by way of a temporary wire if need be.
    pub fn named(&mut self, term: Term) -> Term {
        match term.shape {
            Shape::Name => term,
            _ => self.temporary(term),
        }
    }

    pub fn temporary(&mut self, term: Term) -> Term {
        let is_it = |known: &&Temporary| known.value == term.text && known.ty == term.ty;
        if let Some(known) = self.temporaries.iter().find(is_it) {
            return Term::name(&known.name, &known.ty);
        }
        let owner = self.subject.strip_suffix("$d").unwrap_or(&self.subject);
        let name = format!("{owner}_t{}", self.temporaries.len() + 1);
        let name = self.names.claim(&name);
        let named = Term::name(&name, &term.ty);
        self.temporaries.push(Temporary { name, ty: term.ty, value: term.text });
        named
    }

    /// A value of type `ty`, by name if it is a variant of an enum.
    pub fn constant(&mut self, value: u128, ty: &Type) -> Term {
        match &ty.kind {
            Kind::Enum(variants) if value < variants.len() as u128 => {
                self.state(&variants[value as usize], value, ty)
            }
            _ => Term::literal(value, ty),
        }
    }

    /// The local parameter for `variant`, which is spelled `Type::Variant`.
    pub fn state(&mut self, variant: &str, value: u128, ty: &Type) -> Term {
        let (owner, variant) = variant.split_once("::").unwrap_or(("", variant));
        let key = (owner.to_string(), value, variant.to_string(), ty.width);
        let name = self.states.entry(key).or_insert_with(|| {
            let name = format!("{}_{}", snake_case(owner), snake_case(variant));
            self.names.claim(&name.to_uppercase())
        });
        Term::name(name, ty)
    }
}
