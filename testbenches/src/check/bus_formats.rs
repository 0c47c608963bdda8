//! Every bit of every input format, against the datasheets' tables.

use colorburst_hdl::Chip;

use super::bit_by_bit::{bit_by_bit, Layout};
use super::modes::whole_signal;
use super::Suite;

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
    let tables: &'static [Table] = if suite.chip == Chip::Ch7008 { &CH7008 } else { &CH7009 };
    for table in tables {
        let set_up =
            if table.name == "YCbCr" { suite.set_up(14).with_ycbcr() } else { suite.set_up(14) };
        let set_up = set_up.with("IDF", table.idf);
        let name = format!("Format {}, {}", table.idf, table.name);
        let copy = set_up.clone();
        suite.add(format!("{name}: bit by bit"), move |case| {
            bit_by_bit(&copy, &table.layout(), case)
        });
        // Five bits cannot hold the bars' 75 %.
        if !table.name.starts_with("RGB") {
            suite
                .add(format!("{name}: picture"), move |case| whole_signal(&set_up, case).map(drop));
        }
    }
}

impl Table {
    fn layout(&self) -> Layout {
        let bit = |cell: &str| Some((cell.chars().next()?, cell[1..].parse().ok()?));
        let bits = self.words.iter().flat_map(|word| word.split(' ').rev().map(bit));
        Layout { bits: bits.collect(), repeats: true }
    }
}
