//! How a Rust type lies on wires: one for a plain value, one for each field of a struct.

use std::rc::Rc;

use rust_hdl_core::prelude::{Synth, TypeDescriptor, TypeKind, VCDValue};

/// The widest wire, since values are held in a `u128`.
pub const MAX_WIDTH: usize = 128;

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Clock,
    Unsigned,
    Signed,
    /// The variants in order, each as `Type::Variant`.
    Enum(Rc<[String]>),
}

/// The type of one wire.
#[derive(Clone, Debug, PartialEq)]
pub struct Type {
    pub width: usize,
    pub kind: Kind,
}

impl Type {
    pub const BIT: Self = Self::unsigned(1);

    pub const fn unsigned(width: usize) -> Self {
        let kind = Kind::Unsigned;
        Self { width, kind }
    }

    pub fn is_signed(&self) -> bool {
        self.kind == Kind::Signed
    }

    /// The number type of this signedness and another width.
    pub fn with_width(&self, width: usize) -> Self {
        let kind = match self.kind {
            Kind::Signed => Kind::Signed,
            _ => Kind::Unsigned,
        };
        Self { width, kind }
    }

    pub fn mask(&self) -> u128 {
        u128::MAX >> (MAX_WIDTH - self.width.clamp(1, MAX_WIDTH))
    }

    /// What stands between `wire` or `reg` and the name.
    pub fn declaration(&self) -> String {
        let sign = if self.is_signed() { "signed " } else { "" };
        match self.width {
            0 | 1 => sign.to_string(),
            width => format!("{sign}[{}:0] ", width - 1),
        }
    }

    /// The sized Verilog literal for the low bits of `value`.
    pub fn literal(&self, value: u128) -> String {
        let (width, value) = (self.width, value & self.mask());
        if !self.is_signed() {
            let base = if width == 1 { 'b' } else { 'd' };
            format!("{width}'{base}{value}")
        } else if value > self.mask() / 2 {
            format!("-{width}'sd{}", value.wrapping_neg() & self.mask())
        } else {
            format!("{width}'sd{value}")
        }
    }
}

/// One wire of a value.
#[derive(Clone, Debug)]
pub struct Wire {
    /// Empty for a plain value, `$field` for a field.
    pub suffix: String,
    pub ty: Type,
    pub value: u128,
}

/// The wires of `value`, in the order of its fields.
pub fn wires_of<T: Synth>(value: T) -> Vec<Wire> {
    flatten(&T::descriptor(), &value.vcd())
}

/// The wires of a value of a described type. A trace value is the only form in which rust-hdl
/// gives out a struct field by field.
pub fn flatten(descriptor: &TypeDescriptor, value: &VCDValue) -> Vec<Wire> {
    let (width, kind) = match &descriptor.kind {
        TypeKind::Bits(_) if descriptor.name == "clock" => (1, Kind::Clock),
        TypeKind::Bits(width) => (*width, Kind::Unsigned),
        TypeKind::Signed(width) => (*width, Kind::Signed),
        TypeKind::Enum(variants) => {
            let width = variants.len().next_power_of_two().ilog2().max(1);
            (width as usize, Kind::Enum(variants[..].into()))
        }
        TypeKind::Composite(fields) => {
            let mut wires = Vec::new();
            for (index, field) in fields.iter().enumerate() {
                let part = match value {
                    VCDValue::Composite(parts) => parts.get(index).map_or(value, |part| part),
                    _ => value,
                };
                wires.extend(flatten(&field.kind, part).into_iter().map(|wire| Wire {
                    suffix: format!("${}{}", field.fieldname, wire.suffix),
                    ..wire
                }));
            }
            return wires;
        }
    };
    let value = match (value, &kind) {
        (VCDValue::String(name), Kind::Enum(variants)) => {
            let is_it = |variant: &String| variant.rsplit("::").next() == Some(name);
            variants.iter().position(is_it).unwrap_or(0) as u128
        }
        (VCDValue::Vector(bits), _) => bits
            .iter()
            .fold(0, |high, bit| high << 1 | u128::from(VCDValue::Single(*bit) == true.into())),
        _ => u128::from(*value == true.into()),
    };
    let (suffix, ty) = (String::new(), Type { width, kind });
    vec![Wire { suffix, ty, value }]
}
