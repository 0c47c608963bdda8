//! Every bit of every input format, against the datasheets' tables.

use anyhow::Result;
use colorburst_tv::{Case, Colour, Figure};
use rand::{rngs::StdRng, Rng, SeedableRng};

use super::chart::Screen;
use super::modes::whole_signal;
use super::Suite;
use crate::host::Frame;
use crate::recording::Cable;
use crate::set_up::SetUp;
use crate::trial::Trial;
use colorburst_hdl::Chip;

/// A format as a datasheet tabulates it: what D11 down to D0 carry in each word of a pixel.
/// A letter names the colour and a digit its bit. `C` is Cb and Cr in turn.
struct Table {
    idf: u32,
    name: &'static str,
    words: [&'static str; 2],
}

const fn table(idf: u32, name: &'static str, a: &'static str, b: &'static str) -> Table {
    Table { idf, name, words: [a, b] }
}

const CH7008: [Table; 5] = [
    table(
        4,
        "24-bit RGB, scheme C",
        "G3 G2 G1 G0 B7 B6 B5 B4 B3 B2 B1 B0",
        "R7 R6 R5 R4 R3 R2 R1 R0 G7 G6 G5 G4",
    ),
    table(
        5,
        "24-bit RGB, scheme I",
        "G4 G3 G2 B7 B6 B5 B4 B3 G0 B2 B1 B0",
        "R7 R6 R5 R4 R3 G7 G6 G5 R2 R1 R0 G1",
    ),
    table(
        7,
        "RGB 565",
        "-- -- -- -- G2 G1 G0 B4 B3 B2 B1 B0",
        "-- -- -- -- R4 R3 R2 R1 R0 G5 G4 G3",
    ),
    table(
        8,
        "RGB 555",
        "-- -- -- -- G2 G1 G0 B4 B3 B2 B1 B0",
        "-- -- -- -- -- R4 R3 R2 R1 R0 G4 G3",
    ),
    table(9, "YCbCr", "-- -- -- -- C7 C6 C5 C4 C3 C2 C1 C0", "-- -- -- -- Y7 Y6 Y5 Y4 Y3 Y2 Y1 Y0"),
];

const CH7009: [Table; 5] = [
    table(
        0,
        "24-bit RGB, scheme 1",
        "G3 G2 G1 G0 B7 B6 B5 B4 B3 B2 B1 B0",
        "R7 R6 R5 R4 R3 R2 R1 R0 G7 G6 G5 G4",
    ),
    table(
        1,
        "24-bit RGB, scheme 2",
        "G4 G3 G2 B7 B6 B5 B4 B3 G0 B2 B1 B0",
        "R7 R6 R5 R4 R3 G7 G6 G5 R2 R1 R0 G1",
    ),
    table(
        2,
        "RGB 565",
        "G2 G1 G0 B4 B3 B2 B1 B0 -- -- -- --",
        "R4 R3 R2 R1 R0 G5 G4 G3 -- -- -- --",
    ),
    table(
        3,
        "RGB 555",
        "G2 G1 G0 B4 B3 B2 B1 B0 -- -- -- --",
        "-- R4 R3 R2 R1 R0 G4 G3 -- -- -- --",
    ),
    table(4, "YCbCr", "-- -- -- -- C7 C6 C5 C4 C3 C2 C1 C0", "-- -- -- -- Y7 Y6 Y5 Y4 Y3 Y2 Y1 Y0"),
];

pub fn add(suite: &mut Suite) {
    let tables: &'static [Table] = match suite.chip {
        Chip::Ch7008 => &CH7008,
        Chip::Ch7009 => &CH7009,
    };
    for table in tables {
        let set_up =
            if table.name == "YCbCr" { suite.set_up(14).with_ycbcr() } else { suite.set_up(14) };
        let set_up = set_up.with("IDF", table.idf);
        let name = format!("Format {}, {}", table.idf, table.name);
        let copy = set_up.clone();
        suite.add(format!("{name}: bit by bit"), move |case| bit_by_bit(&copy, table, case));
        // Five bits cannot hold the bars' 75 %.
        if !table.name.starts_with("RGB") {
            suite
                .add(format!("{name}: picture"), move |case| whole_signal(&set_up, case).map(drop));
        }
    }
}

impl Table {
    /// For each of the 24 bits of a pixel from bit 0 of its first word: its colour and its number.
    fn bits(&self) -> Vec<Option<(char, u32)>> {
        let bit = |cell: &str| Some((cell.chars().next()?, cell[1..].parse().ok()?));
        self.words.iter().flat_map(|word| word.split(' ').rev().map(bit)).collect()
    }

    /// What a bit adds to each of the three colours, or of Y, Cb and Cr, in steps of 255.
    fn weight(&self, index: usize, odd_pixels: bool) -> [f64; 3] {
        let (bits, mut weight) = (self.bits(), [0.0; 3]);
        if let Some((colour, number)) = bits[index] {
            let depth = bits.iter().flatten().filter(|(other, _)| *other == colour).count();
            let channel = match colour {
                'R' | 'Y' => 0,
                'G' => 1,
                'C' if !odd_pixels => 1,
                _ => 2,
            };
            weight[channel] = f64::from(1 << number) * 255.0 / f64::from((1 << depth) - 1);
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
fn bit_by_bit(set_up: &SetUp, table: &Table, case: &mut Case) -> Result<()> {
    const BLOCK: usize = 16;
    let (screen, bits, ycbcr) = (Screen::of(set_up), table.bits(), table.name == "YCbCr");
    // YCbCr has eight more bands, for Cr.
    let mut bands: Vec<(usize, bool)> = (0..24).map(|index| (index, false)).collect();
    bands.extend((0..8).map(|index| (index, true)).filter(|_| ycbcr));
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
            let chroma = bits[index].is_some_and(|(colour, _)| colour == 'C');
            if !chroma || odd_pixels == (x % 2 == 1) {
                pixel = pixel & !(1 << index) | u32::from(x >= width / 2) << index;
            }
            words.extend([pixel & 0xfff, pixel >> 12 & 0xfff].map(|word| word as u16));
        }
    }
    let trial = Trial::new(set_up, image::RgbImage::new(1, 1));
    let recording = Trial { words: Some(Frame { width, words }), ..trial }.run()?;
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
        let (clear, set, weight) = (side(0.0), side(0.5), table.weight(index, odd_pixels));
        let largest = weight.iter().fold(0.0, |most: f64, &weight| most.max(weight));
        let worst = (0..3).map(|i| (set[i] - clear[i] - weight[i]).abs()).fold(0.0, f64::max);
        let name = match bits[index] {
            Some(('C', number)) => format!("{}[{number}]", if odd_pixels { "Cr" } else { "Cb" }),
            Some((colour, number)) => format!("{colour}[{number}]"),
            None => "unused".to_owned(),
        };
        let name = format!("word {} D{} as {name}: error", ["a", "b"][index / 12], index % 12);
        // Any other bit in its place would be off by at least half its weight, or a whole step.
        case.figures.push(Figure::at_most(name, "steps", 0.4 + 0.05 * largest, worst));
    }
    Ok(())
}
