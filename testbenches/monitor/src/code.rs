//! The TMDS code of DVI 1.0.

pub(crate) const SYMBOL_BITS: usize = 10;

/// C1 and C0, if `symbol` is a control symbol.
#[inline]
pub(crate) fn control(symbol: u16) -> Option<u8> {
    match symbol {
        0b1101010100 => Some(0),
        0b0010101011 => Some(1),
        0b0101010100 => Some(2),
        0b1010101011 => Some(3),
        _ => None,
    }
}

/// What a data symbol stands for.
#[derive(Clone, Copy)]
pub(crate) struct Meaning {
    pub byte: u8,
    /// Ones less zeros.
    pub disparity: i8,
    /// How the specification sends that byte when the disparity so far is below, at and above zero.
    pub proper: [u16; 3],
}

/// The meaning of each of the 1,024 symbols.
pub(crate) fn meanings() -> Vec<Meaning> {
    let meaning = |symbol: u16| {
        let chain = (if symbol >> 9 == 1 { !symbol } else { symbol }) as u8;
        let xnor = if symbol >> 8 & 1 == 0 { 0xfe } else { 0 };
        let byte = chain ^ chain << 1 ^ xnor;
        Meaning {
            byte,
            disparity: 2 * symbol.count_ones() as i8 - 10,
            proper: [-1, 0, 1].map(|sign| encode(byte, sign)),
        }
    };
    (0..1 << SYMBOL_BITS).map(meaning).collect()
}

fn encode(byte: u8, disparity_sign: i32) -> u16 {
    let by_xnor = (byte >> 1).count_ones() >= 4;
    let by_xor = (0..8).fold(0, |chain, shift| chain ^ byte << shift);
    let chain = if by_xnor { by_xor ^ 0xaa } else { by_xor };
    let invert = match disparity_sign * (chain.count_ones() as i32 - 4) {
        0 => by_xnor,
        product => product > 0,
    };
    let bits = if invert { !chain } else { chain };
    u16::from(invert) << 9 | u16::from(!by_xnor) << 8 | u16::from(bits)
}
