//! The Alchitry Cu V1: an iCE40HX8K with a 100 MHz oscillator.
//!
//! The host is on connector A, the DACs are on connector B, and DVI is on connector C. Two pins of
//! one I/O tile share their register clocks, so a registered pin's partner has the same clock or none.

mod connector;

use crate::family::ICE40;
use crate::gateware::Ice40;
use crate::pins::{Pull, Wiring};
use crate::target::{Device, Target};
use crate::tops;

pub(crate) const DEVICE: Device = Device {
    family: &ICE40,
    options: &["--hx8k", "--package", "cb132"],
    connector: &connector::CONNECTOR,
};

const COMMON: &[Wiring] = &[
    Wiring::new("oscillator", "CLOCK"),
    Wiring::new("button_n", "RESET").pulled(Pull::Up),
    Wiring::new("reset_n", "A21").pulled(Pull::Up),
    Wiring::new("sc", "A24").pulled(Pull::Up),
    Wiring::new("sd", "A23").pulled(Pull::Up),
    Wiring::new("xclk", "A8"),
    Wiring::new("d", "A49 A48 A46 A45 A43 A42 A40 A39 A37 A36 A34 A33"),
    Wiring::new("h", "A2"),
    Wiring::new("v", "A3"),
    Wiring::new("p_out", "A11").fed_from("X1/Y25/lc0"),
    Wiring::new("gpio", "A27 A28").pulled(Pull::Up),
    Wiring::new("dac_latch", "B49"),
];

/// P-OUT, DS/BCO and CSYNC are close together because one strobe loads them all.
const CH7008: &[Wiring] = &[
    Wiring::new("ds_bco", "A17").fed_from("X1/Y27/lc0"),
    Wiring::new("csync", "A14").fed_from("X1/Y30/lc0"),
    Wiring::new("loaded", "A30 A31 A20").pulled(Pull::Up),
    Wiring::new("cvbs_b", "B3 B5 B6 B8 B9 B11 B12 B14 B15 B17"),
    Wiring::new("c_g", "B18 B20 B21 B23 B24 B27 B28 B30 B31 B33"),
    Wiring::new("y_r", "B34 B36 B37 B39 B40 B42 B43 B45 B46 B48"),
];

pub(crate) fn ch7008() -> Target {
    tops::ch7008::target::<Ice40>(DEVICE, [COMMON, CH7008].concat())
}
