//! The ULX3S: an ECP5 LFE5U-25F with a 25 MHz oscillator.
//!
//! The host is on header J1 and the DACs are on header J2. The pins that J1 shares with the ESP32
//! carry only low DAC bits. The headers run short, so the GPIO pins are on the audio jack.

mod connector;

use crate::family::ECP5;
use crate::gateware::Ecp5;
use crate::pins::{Pull, Wiring};
use crate::target::{Device, Target};
use crate::tops;

pub(crate) const DEVICE: Device = Device {
    family: &ECP5,
    options: &["--25k", "--package", "CABGA381", "--speed", "6"],
    connector: &connector::CONNECTOR,
};

const COMMON: &[Wiring] = &[
    Wiring::new("oscillator", "clk_25mhz"),
    Wiring::new("button_n", "btn0").pulled(Pull::Up),
    Wiring::new("reset_n", "gp10").pulled(Pull::Up),
    Wiring::new("sc", "gp9").pulled(Pull::Up),
    Wiring::new("sd", "gn9").pulled(Pull::Up),
    Wiring::new("xclk", "gp0"),
    Wiring::new("d", "gp1 gn1 gp2 gn2 gp3 gn3 gp4 gn4 gp5 gn5 gp6 gn6"),
    Wiring::new("h", "gp7"),
    Wiring::new("v", "gn7"),
    Wiring::new("p_out", "gp8"),
    Wiring::new("gpio", "audio_l3 audio_r3").pulled(Pull::Up),
    Wiring::new("dac_latch", "gp26"),
];

const CH7008: &[Wiring] = &[
    Wiring::new("ds_bco", "gn0"),
    Wiring::new("csync", "gn8"),
    Wiring::new("loaded", "gn26 gp27 gn27").pulled(Pull::Up),
    Wiring::new(
        "cvbs_b",
        "gp11 gn11 gp14 gn14 gp15 gn15 gp16 gn16 gp17 gn17",
    ),
    Wiring::new("c_g", "gp12 gn12 gp18 gn18 gp19 gn19 gp20 gn20 gp21 gn21"),
    Wiring::new("y_r", "gp13 gn13 gp22 gn22 gp23 gn23 gp24 gn24 gp25 gn25"),
];

pub(crate) fn ch7008() -> Target {
    tops::ch7008::target::<Ecp5>(DEVICE, [COMMON, CH7008].concat())
}
