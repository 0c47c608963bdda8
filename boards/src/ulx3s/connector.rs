//! The pins of the ULX3S, and the balls of its ECP5 in the CABGA381 package.

use crate::pins::Connector;

/// Header J1, header J2, and what is used of the rest.
#[rustfmt::skip]
pub(super) const CONNECTOR: Connector = Connector(&[
    ("gp0", "B11"), ("gn0", "C11"), ("gp1", "A10"), ("gn1", "A11"),
    ("gp2", "A9"), ("gn2", "B10"), ("gp3", "B9"), ("gn3", "C10"),
    ("gp4", "A7"), ("gn4", "A8"), ("gp5", "C8"), ("gn5", "B8"),
    ("gp6", "C6"), ("gn6", "C7"), ("gp7", "A6"), ("gn7", "B6"),
    ("gp8", "A4"), ("gn8", "A5"), ("gp9", "A2"), ("gn9", "B1"),
    ("gp10", "C4"), ("gn10", "B4"), ("gp11", "F4"), ("gn11", "E3"),
    ("gp12", "G3"), ("gn12", "F3"), ("gp13", "H4"), ("gn13", "G5"),

    ("gp14", "U18"), ("gn14", "U17"), ("gp15", "N17"), ("gn15", "P16"),
    ("gp16", "N16"), ("gn16", "M17"), ("gp17", "L16"), ("gn17", "L17"),
    ("gp18", "H18"), ("gn18", "H17"), ("gp19", "F17"), ("gn19", "G18"),
    ("gp20", "D18"), ("gn20", "E17"), ("gp21", "C18"), ("gn21", "D17"),
    ("gp22", "B15"), ("gn22", "C15"), ("gp23", "B17"), ("gn23", "C17"),
    ("gp24", "C16"), ("gn24", "D16"), ("gp25", "D14"), ("gn25", "E14"),
    ("gp26", "B13"), ("gn26", "C13"), ("gp27", "D13"), ("gn27", "E13"),

    ("gpdi_dp0", "A16"), ("gpdi_dp1", "A14"), ("gpdi_dp2", "A12"), ("gpdi_dp3", "A17"),
    ("gpdi_hpd", "B20"), ("clk_25mhz", "G2"), ("btn0", "D6"), ("audio_l3", "B3"),
    ("audio_r3", "C5"),
]);
