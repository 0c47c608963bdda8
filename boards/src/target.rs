//! All that the flow needs to know about one chip on one board.

use crate::dvi_clock::SERIAL_RATIO;
use crate::family::{Family, Placement};
use crate::pins::{Connector, Kind, Wiring};
use crate::DviRange;
use colorburst_verilog::Design;

/// A board's FPGA and its pins.
#[derive(Clone, Copy)]
pub(crate) struct Device {
    pub family: &'static Family,
    /// The options that name the FPGA to nextpnr.
    pub size: &'static str,
    pub options: &'static [&'static str],
    pub connector: &'static Connector,
    /// The board's name to openFPGALoader.
    pub loader_name: &'static str,
    /// Whether USB reaches the FPGA's own memory, and not only the flash.
    pub loads_ram: bool,
}

pub(crate) struct Target {
    /// The board top, with the chip in it.
    pub design: Box<dyn Fn() -> Result<Design, colorburst_verilog::Error>>,
    pub device: Device,
    /// It would nearly fill a small device, and its logic has time to spare.
    pub is_large: bool,
    pub wiring: Vec<Wiring>,
    pub clocks: Vec<ClockLimit>,
    pub crossings: Vec<CrossingLimit>,
    pub dvi: Option<DviRange>,
    /// What the chip has and this build lacks, in the user's terms.
    pub left_out: &'static [&'static str],
    /// The same for what it lacks only for want of pins.
    pub unwired: Vec<String>,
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
    /// Adds the limits of a DVI transmitter that takes its pixels from `pixel_clock`.
    pub fn add_dvi(&mut self, pixel_clock: &'static str, range: DviRange) {
        let serial_mhz = range.max_mhz * SERIAL_RATIO;
        self.clocks.push(ClockLimit::new("serial_clock", serial_mhz));
        // The transmitter's hand-over allows two serial clocks.
        self.crossings.push(CrossingLimit::new(pixel_clock, "serial_clock", 2e3 / serial_mhz));
        self.dvi = Some(range);
    }

    /// Explains the bits that the default wiring has no pins for.
    pub fn short_of(self, pins: &[&str]) -> Self {
        Self { unwired: pins.iter().map(ToString::to_string).collect(), ..self }
    }

    pub fn all_left_out(&self) -> Vec<String> {
        self.left_out.iter().map(ToString::to_string).chain(self.unwired.clone()).collect()
    }

    /// The pins and clocks as a PCF or LPF file.
    pub fn constraints(&self) -> String {
        let family = self.device.family;
        let mut text = String::from("# Generated from the pin table in boards/. Do not edit.\n\n");
        for wiring in &self.wiring {
            for (port, pin) in wiring.placed() {
                text += &(family.pin_constraint)(&Placement {
                    port: &port,
                    pin: pin.label,
                    ball: pin.ball,
                    pull: wiring.port.pull,
                    differential: wiring.port.kind == Kind::Differential,
                });
            }
        }
        text.push('\n');
        text.extend(self.clocks.iter().map(family.clock_constraint));
        text
    }
}
