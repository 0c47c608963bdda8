//! A simulated chip with a host wired to its pins.

mod driver;
mod step;
mod trace;

use std::collections::HashMap;
use std::sync::Mutex;

use anyhow::Result;
use colorburst_hdl::{Chip, Part, DAC_HZ};
use verilator_sys::{Library, Model, Pin};

use crate::chips::datasheet;
use crate::displays::{DviCable, VgaCable};
use crate::host::{Load, PixelClock, Raster};
use crate::registers::DEFAULT_CRYSTAL_HZ;
use step::Pins;

pub use trace::Tracer;

pub struct Bench {
    pub chip: Chip,
    pub address: u8,
    pub(crate) model: Model,
    pins: Pins,
    /// Without a clock XCLK stands still, and without a raster the rest of the bus does.
    pub(crate) clock: Option<PixelClock>,
    pub(crate) raster: Option<Raster>,
    xclk: bool,
    pub(crate) dvi: Option<DviCable>,
    pub(crate) vga: Option<VgaCable>,
    pub(crate) tracer: Option<Tracer>,
}

/// The chip's compiled Verilog, built at most once in a process.
pub fn library(chip: Part) -> Result<Library> {
    static BUILT: Mutex<Option<HashMap<Part, Library>>> = Mutex::new(None);
    let mut built = BUILT.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
    let built = built.get_or_insert_default();
    if let Some(library) = built.get(&chip) {
        return Ok(library.clone());
    }
    let library = Library::build(&chip.verilog(DAC_HZ)?)?;
    Ok(built.entry(chip).or_insert(library).clone())
}

#[cfg(test)]
thread_local! {
    /// Makes the model of each new bench on this thread, in place of the chip's own Verilog.
    pub static STAND_IN: std::cell::RefCell<Option<Box<dyn Fn() -> Model>>> = Default::default();
}

impl Bench {
    /// A chip just out of reset, with no pixel clock and these loads on its outputs.
    pub fn new(chip: Chip, loads: &[Load]) -> Result<Self> {
        #[cfg(test)]
        if let Some(model) = STAND_IN.with_borrow(|make| make.as_ref().map(|make| make())) {
            return Self::with_model(chip, loads, model);
        }
        Self::with_model(chip, loads, library(chip.into())?.instantiate())
    }

    /// As [`new`](Self::new), on another build of the chip.
    pub fn with_model(chip: Chip, loads: &[Load], model: Model) -> Result<Self> {
        let pins = Pins::of(chip, &model)?;
        let mut bench = Self {
            chip,
            address: datasheet(chip).addresses[0],
            model,
            pins,
            clock: None,
            raster: None,
            xclk: false,
            dvi: None,
            vga: None,
            tracer: None,
        };
        let loaded = datasheet(chip).loads.iter().rev();
        bench.set(
            "loaded",
            loaded.fold(0, |bits, load| bits << 1 | u64::from(loads.contains(load))),
        );
        bench.fit_crystal(DEFAULT_CRYSTAL_HZ);
        datasheet(chip).pulled_up.iter().for_each(|&(port, level)| bench.set(port, level));
        if datasheet(chip).has_dvi {
            bench.set("hpdet", loads.contains(&Load::Dvi).into());
        }
        bench.drive_bus(true, true, 1);
        bench.reset();
        Ok(bench)
    }

    /// Straps the chip to an address that it can have, and talks to that.
    pub fn strap(&mut self, address: u8) {
        self.address = address;
        if datasheet(self.chip).has_dvi {
            self.set("address_select", (address == 0x75).into());
        }
    }

    /// Does nothing to a chip that takes only one crystal.
    pub(crate) fn fit_crystal(&mut self, hz: u32) {
        if let Some(port) = datasheet(self.chip).crystal_port {
            self.set(port, hz.into());
        }
    }

    pub(crate) fn connect_dvi(&mut self) -> Result<()> {
        self.dvi = Some(DviCable::new(&self.model)?);
        Ok(())
    }

    pub(crate) fn connect_vga(&mut self) -> Result<()> {
        self.vga = Some(VgaCable::new(&self.model)?);
        Ok(())
    }

    /// Pulses RESET*, and waits for the chip to be ready.
    pub fn reset(&mut self) {
        self.set("reset_n", 0);
        self.wait(1e-6);
        self.set("reset_n", 1);
        self.wait(10e-6);
    }

    fn pin(&self, name: &str) -> Pin {
        self.model.pin(name).expect("the testbenches name only ports that exist")
    }

    pub fn set(&mut self, port: &str, value: u64) {
        self.model.set(self.pin(port), value);
    }

    pub fn get(&self, port: &str) -> u64 {
        self.model.get(self.pin(port))
    }

    pub fn wait(&mut self, seconds: f64) {
        (0..(seconds * DAC_HZ) as usize).for_each(|_| self.step());
    }

    /// The value of each port after each DAC clock, appended to its list.
    pub fn record(&mut self, ports: &[&str], seconds: f64, values: &mut [Vec<u16>]) {
        let pins: Vec<Pin> = ports.iter().map(|port| self.pin(port)).collect();
        for _ in 0..(seconds * DAC_HZ).round() as usize {
            self.step();
            for (list, &pin) in values.iter_mut().zip(&pins) {
                list.push(self.model.get(pin) as u16);
            }
        }
    }

    pub fn watch(&mut self, port: &str, seconds: f64) -> Vec<u16> {
        let mut values = [Vec::new()];
        self.record(&[port], seconds, &mut values);
        std::mem::take(&mut values[0])
    }
}
