//! All that the flow needs to know about one chip on one board.

use crate::family::{Family, Placement};
use crate::pins::{Connector, Wiring};
use crate::{DviRange, Error};
use colorburst_verilog::Design;

/// A board's FPGA and its pins.
#[derive(Clone, Copy)]
pub(crate) struct Device {
    pub family: &'static Family,
    /// The options that name the FPGA to nextpnr.
    pub options: &'static [&'static str],
    pub connector: &'static Connector,
}

pub(crate) struct Target {
    /// The board top, with the chip in it.
    pub design: Box<dyn Fn() -> Result<Design, colorburst_verilog::Error>>,
    pub device: Device,
    pub wiring: Vec<Wiring>,
    pub clocks: Vec<ClockLimit>,
    pub crossings: Vec<CrossingLimit>,
    pub dvi: Option<DviRange>,
    /// What the chip has and this build lacks, in the user's terms.
    pub left_out: &'static [&'static str],
}

/// A clock, and the frequency that its domain must reach.
pub(crate) struct ClockLimit {
    /// The name of the clock's net. If no clock has that very name, a part of the name will do,
    /// so that a clock made inside a chip can be given without its path.
    pub name: &'static str,
    pub mhz: f64,
    /// Whether the board top leaves it to nextpnr to find the clock a global buffer.
    pub needs_buffer: bool,
}

impl ClockLimit {
    pub const fn new(name: &'static str, mhz: f64) -> Self {
        Self { name, mhz, needs_buffer: false }
    }

    pub const fn made_in_logic(self) -> Self {
        Self { needs_buffer: true, ..self }
    }
}

/// The longest delay allowed from one clock's registers to another's. nextpnr reports such paths
/// but does not judge them.
pub(crate) struct CrossingLimit {
    pub from: &'static str,
    pub to: &'static str,
    pub max_ns: f64,
}

impl CrossingLimit {
    pub const fn new(from: &'static str, to: &'static str, max_ns: f64) -> Self {
        Self { from, to, max_ns }
    }
}

impl Target {
    /// The pins and clocks as a PCF or LPF file.
    pub fn constraints(&self) -> Result<String, Error> {
        let family = self.device.family;
        let mut text = String::from("# Generated from the pin table in boards/. Do not edit.\n\n");
        for wiring in &self.wiring {
            for (port, pin) in wiring.bits() {
                text += &(family.pin_constraint)(&Placement {
                    port: &port,
                    pin,
                    ball: self.device.connector.ball(pin)?,
                    pull: wiring.pull,
                    differential: wiring.differential,
                });
            }
        }
        text.push('\n');
        text.extend(self.clocks.iter().map(family.clock_constraint));
        Ok(text)
    }
}
