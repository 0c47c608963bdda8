//! All that the flow needs to know about one chip on one board.

use crate::pins::{Connector, Wiring};
use crate::Error;
use colorburst_verilog::Design;
use std::fmt::Write;

#[derive(Clone, Copy)]
pub(crate) struct Target {
    /// The board top, with the chip in it.
    pub design: fn() -> Result<Design, colorburst_verilog::Error>,
    /// The options that name the FPGA to nextpnr.
    pub device: &'static [&'static str],
    pub connector: &'static Connector,
    pub wiring: &'static [Wiring],
    pub clocks: &'static [ClockLimit],
    pub crossings: &'static [CrossingLimit],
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

/// The longest delay allowed from one clock's registers to another's. nextpnr reports such paths
/// but does not judge them.
pub(crate) struct CrossingLimit {
    pub from: &'static str,
    pub to: &'static str,
    pub max_ns: f64,
}

impl Target {
    /// The pins and clocks as a PCF file.
    pub fn constraints(&self) -> Result<String, Error> {
        let mut pcf = String::from("# Generated from the pin table in boards/. Do not edit.\n\n");
        for wiring in self.wiring {
            for (port, pin) in wiring.bits() {
                let ball = self.connector.ball(pin)?;
                let pull_up = if wiring.pull_up { "-pullup yes " } else { "" };
                // Writing to a string cannot fail.
                let _ = writeln!(pcf, "set_io {pull_up}{port} {ball} # {pin}");
            }
        }
        pcf.push('\n');
        for clock in self.clocks {
            let _ = writeln!(pcf, "set_frequency {} {}", clock.name, clock.mhz);
        }
        Ok(pcf)
    }
}
