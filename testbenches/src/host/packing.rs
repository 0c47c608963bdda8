//! How a host puts a pixel on the CH7024's 24 data lines.

/// The registers that choose the wiring, by the datasheet's names.
#[derive(Clone, Copy, Debug, Default)]
pub struct Packing {
    pub multi: bool,
    pub idf: u32,
    pub swap: u32,
    pub reverse: bool,
    pub high: bool,
}

impl Packing {
    /// The two words go out unchanged: in turn if multiplexed, and otherwise side by side.
    pub fn as_they_are(self) -> Self {
        Self { multi: self.multi, ..Self::default() }
    }

    /// From the two words of a [`Format`](super::Format), the levels at the two edges of XCLK.
    #[inline]
    pub fn apply(self, [a, b]: [u32; 2]) -> [u32; 2] {
        let wide = b << 12 | a;
        let word = match (self.idf, self.multi) {
            (5, _) => {
                let [low, high] = if self.swap % 2 == 1 { [b, a] } else { [a, b] }
                    .map(|byte| self.ordered(byte, 8));
                if self.multi {
                    return [low, high];
                }
                (high << 8 | low) << if self.high { 8 } else { 0 }
            }
            (_, true) => return [a, b],
            (1, _) => wide,
            (6, _) => self.unitary([wide >> 8 & 0xff, wide >> 16, wide & 0xff]),
            _ => self.unitary([wide >> 16, wide >> 8 & 0xff, wide & 0xff]),
        };
        // The data is valid at one edge only, so a chip that uses the other gets nonsense.
        [word, !word & 0xff_ffff]
    }

    /// The top `depth` bits of a byte, in the order of the data lines.
    fn ordered(self, byte: u32, depth: u32) -> u32 {
        if self.reverse {
            byte.reverse_bits() >> 24 & ((1 << depth) - 1)
        } else {
            byte >> (8 - depth)
        }
    }

    fn unitary(self, [r, g, b]: [u32; 3]) -> u32 {
        let depths = match self.idf {
            2 => [6, 6, 6],
            3 => [5, 6, 5],
            4 => [5, 5, 5],
            _ => [8; 3],
        };
        let orders = [
            [r, g, b],
            [r, b, g],
            [g, r, b],
            [g, b, r],
            [b, r, g],
            [b, g, r],
            [r, g, b],
            [r, g, b],
        ];
        let [x, y, z] = [0, 1, 2].map(|i| self.ordered(orders[self.swap as usize][i], depths[i]));
        match (self.swap, depths[0] < 8) {
            (6, true) => (x << depths[1] | y) << depths[2] | z,
            (7, true) => x << 16 | y >> 4 << 14 | (y & 15) << 8 | z,
            _ if self.high => x << (24 - depths[0]) | y << (16 - depths[1]) | z << (8 - depths[2]),
            _ => x << 16 | y << 8 | z,
        }
    }
}
