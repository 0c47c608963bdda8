/// What a write to a field does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// Takes effect with the other writes of its burst, at a field boundary.
    Held,
    /// Takes effect at once.
    Live,
    /// Read-only.
    Status,
    /// Stored and read back. On the original chip it trims something analog.
    Analog,
    /// Stored and read back. The datasheet gives it no function.
    Reserved,
}

/// Some bits of one register. A value that spans registers is several fields with one symbol.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Field {
    /// The datasheet's name for the whole value.
    pub symbol: &'static str,
    /// The lowest bit in the register.
    pub lsb: usize,
    pub width: usize,
    /// The bit of the whole value that `lsb` holds.
    pub offset: usize,
    pub access: Access,
    pub meaning: &'static str,
}

impl Field {
    /// The field's bits within its register.
    pub fn mask(&self) -> u8 {
        (((1_u16 << self.width) - 1) << self.lsb) as u8
    }
}

/// One byte of a chip's register map.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Register {
    pub address: u8,
    pub title: &'static str,
    pub reset: u8,
    pub fields: &'static [Field],
}

impl Register {
    /// The bits of the fields whose access passes `filter`.
    pub fn mask(&self, filter: impl Fn(Access) -> bool) -> u8 {
        let chosen = self.fields.iter().filter(|field| filter(field.access));
        chosen.fold(0, |mask, field| mask | field.mask())
    }
}
