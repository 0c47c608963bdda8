//! Measures what each data line does to the picture.

use anyhow::Result;
use colorburst_tv::{Case, Colour, Figure};
use rand::{rngs::StdRng, Rng, SeedableRng};

use super::chart::Screen;
use crate::host::{Frame, Packing};
use crate::recording::Cable;
use crate::set_up::SetUp;
use crate::trial::Trial;

/// For each of a pixel's 24 bits, from bit 0 of its first word: its colour and its number.
///
/// `U` is Cb and `V` is Cr. `C` is Cb and Cr in turn, and `K` is Cr and Cb.
pub struct Layout {
    pub bits: Vec<Option<(char, u32)>>,
    /// A short colour repeats its top bits below, where others have ones.
    pub repeats: bool,
}

impl Layout {
    fn has(&self, colours: &str) -> bool {
        self.bits.iter().flatten().any(|&(colour, _)| colours.contains(colour))
    }

    /// What a bit adds to each of the three colours, or of Y, Cb and Cr, in steps of 255.
    fn weight(&self, index: usize, odd_pixels: bool) -> [f64; 3] {
        let mut weight = [0.0; 3];
        if let Some((colour, number)) = self.bits[index] {
            let depth = self.bits.iter().flatten().filter(|(other, _)| *other == colour).count();
            let channel = match (colour, odd_pixels) {
                ('R' | 'Y', _) => 0,
                ('G' | 'U', _) | ('C', false) | ('K', true) => 1,
                _ => 2,
            };
            let step = if self.repeats {
                255.0 / f64::from((1 << depth) - 1)
            } else {
                f64::from(256 >> depth)
            };
            weight[channel] = f64::from(1 << number) * step;
        }
        weight
    }
}

/// The colour as the host would have sent it, in steps of 255, without its offsets.
fn components(colour: Colour, ycbcr: bool) -> [f64; 3] {
    let (blue, red) = (colour.u / 0.492_111, colour.v / 0.877_283);
    if ycbcr {
        [219.0 * colour.y, 112.0 * blue / 0.886, 112.0 * red / 0.701]
    } else {
        let green = -(0.299 * red + 0.114 * blue) / 0.587;
        [red, green, blue].map(|difference| 255.0 * (colour.y + difference))
    }
}

/// Each bit gets a band of rows, with the bit clear on the left and set on the right. The other
/// bits are the same on both sides and random along the band, so rounding averages out and the
/// mean difference shows a single step.
pub fn bit_by_bit(set_up: &SetUp, layout: &Layout, case: &mut Case) -> Result<()> {
    const BLOCK: usize = 16;
    let (screen, bits, ycbcr) = (Screen::of(set_up), &layout.bits, layout.has("Y"));
    let alternates = |index: usize| bits[index].is_some_and(|(colour, _)| "CK".contains(colour));
    // 4:2:2 has eight more bands, for the odd pixels' chroma.
    let mut bands: Vec<(usize, bool)> = (0..24).map(|index| (index, false)).collect();
    bands.extend((0..24).filter(|&index| alternates(index)).map(|index| (index, true)));
    let (width, band_rows) = (screen.width as usize, screen.height as usize / bands.len());
    let position = |wanted: (char, u32)| bits.iter().position(|&bit| bit == Some(wanted));
    let mut random = StdRng::seed_from_u64(7);
    let mut words = Vec::new();
    for row in 0..screen.height as usize {
        let (index, odd_pixels) = bands[(row / band_rows).min(bands.len() - 1)];
        let blocks: Vec<u32> = (0..width / 2 / BLOCK).map(|_| random.gen()).collect();
        for x in 0..width {
            let mut pixel = blocks[x % (width / 2) / BLOCK];
            // Y stays between black and white: from 32 up, with one top bit left to the test.
            if let (Some(y5), Some(y6), Some(y7)) =
                (position(('Y', 5)), position(('Y', 6)), position(('Y', 7)))
            {
                pixel =
                    pixel & !(1 << y5 | 1 << y6 | 1 << y7) | 1 << if index == y5 { y6 } else { y5 };
            }
            if !alternates(index) || odd_pixels == (x % 2 == 1) {
                pixel = pixel & !(1 << index) | u32::from(x >= width / 2) << index;
            }
            words.extend([pixel & 0xfff, pixel >> 12 & 0xfff].map(|word| word as u16));
        }
    }
    let trial = Trial::new(set_up, image::RgbImage::new(1, 1));
    let recording = Trial {
        words: Some(Frame { width, words }),
        alter_bus: |bus| bus.packing = bus.packing.map(Packing::as_they_are),
        settle: Some(0.4),
        ..trial
    }
    .run()?;
    let picture = recording.tv(Cable::SVideo)?.picture();

    for (band, &(index, odd_pixels)) in bands.iter().enumerate() {
        let share = |band: usize| (band * band_rows) as f64 / f64::from(screen.height);
        let rows = screen.rows(share(band)..share(band + 1));
        let side = |from: f64| {
            components(
                picture.mean(screen.time(from + 0.05)..screen.time(from + 0.45), rows.clone()),
                ycbcr,
            )
        };
        let (clear, set, weight) = (side(0.0), side(0.5), layout.weight(index, odd_pixels));
        let largest = weight.iter().fold(0.0, |most: f64, &weight| most.max(weight));
        let worst = (0..3).map(|i| (set[i] - clear[i] - weight[i]).abs()).fold(0.0, f64::max);
        let name = match bits[index] {
            Some(('C' | 'K' | 'U' | 'V', number)) => {
                format!("{}[{number}]", if weight[1] > 0.0 { "Cb" } else { "Cr" })
            }
            Some((colour, number)) => format!("{colour}[{number}]"),
            None => "unused".to_owned(),
        };
        let name = format!("bit {index} of the pixel as {name}: error");
        // Any other bit in its place would be off by at least half its weight, or a whole step.
        case.figures.push(Figure::at_most(name, "steps", 0.4 + 0.05 * largest, worst));
    }
    Ok(())
}
