//! What a host does with a CH8439: programs it, connects its sources and looks at a frame.

use anyhow::{Context, Result};
use colorburst_formats::{Message, Modeline, Script, CHIP_SELECT};
use colorburst_hdl::Part;
use colorburst_tv::Figure;

use super::bench::{Bench, Sources};
use super::card::Card;
use super::datasheet::key_delay;
use super::meter::ClockMeter;
use super::monitor::{Frame, Monitor, Sent};
use super::processor::{video_columns, Processor};
use super::scene::Scene;
use super::set_up::SetUp;
use super::{Registers, TICK_HZ};
use crate::bench::library;
use crate::host::{Controller, Replay, TwoWire, BUS_HZ};

/// Bits of the register address byte.
pub const READ: u8 = 0x80;
pub const AUTO_INCREMENT: u8 = 0x40;
pub const REGISTER_COUNT: usize = 19;
/// From the last write until it is in force.
pub const APPLY_S: f64 = 1.4e-3;
/// From then until the genlock has settled in its finest gear.
pub const LOCK_LINES: u32 = 330;

pub fn write_message(bytes: &[u8]) -> Message {
    Message::Write { address: CHIP_SELECT, bytes: bytes.to_vec() }
}

pub fn read_message(count: usize) -> Message {
    Message::Read { address: CHIP_SELECT, count, expected: Vec::new() }
}

impl Bench {
    pub fn with_timing(timing: Modeline) -> Result<Self> {
        Self::new(library(Part::Ch8439)?.instantiate(), Card::new(timing, 0, 0, 0.0))
    }

    /// Programmed and locked, with no sources yet.
    pub fn locked(set_up: &SetUp) -> Result<Self> {
        let mut bench = Self::with_timing(set_up.modeline)?;
        bench.replay(&set_up.script());
        bench.wait_for_lock();
        Ok(bench)
    }

    pub fn wait_lines(&mut self, lines: u32) {
        self.wait(f64::from(lines) * self.card.line_s());
    }

    pub fn wait_for_lock(&mut self) {
        self.wait(APPLY_S);
        self.wait_lines(LOCK_LINES);
    }

    pub fn replay(&mut self, script: &Script) -> Replay {
        Controller::new(self, BUS_HZ).replay(script)
    }

    pub fn transfer(&mut self, messages: Vec<Message>) -> Replay {
        Controller::new(self, BUS_HZ).exchange(messages)
    }

    /// Says whether every byte was acknowledged.
    pub fn write(&mut self, bytes: &[u8]) -> bool {
        self.transfer(vec![write_message(bytes)]).refused.is_empty()
    }

    pub fn read(&mut self, register_byte: u8, count: usize) -> Vec<u8> {
        self.transfer(vec![write_message(&[READ | register_byte]), read_message(count)]).read
    }

    pub fn read_registers(&mut self) -> Registers {
        let mut registers = Registers::at_reset(Part::Ch8439);
        let bytes = self.read(AUTO_INCREMENT, REGISTER_COUNT);
        registers.bytes[..bytes.len()].copy_from_slice(&bytes);
        registers
    }

    /// Writes the registers that hold these values, and waits until they are in force.
    pub fn change(&mut self, registers: &mut Registers, values: &[(&str, u32)]) {
        let mut pairs = Vec::new();
        for &(symbol, value) in values {
            registers.set(symbol, value);
            for (address, _) in Registers::parts(Part::Ch8439, symbol) {
                pairs.extend([address, registers.bytes[usize::from(address)]]);
            }
        }
        self.write(&pairs);
        self.wait(APPLY_S);
    }

    /// The cycles of CLKOUT and of the strobe in a line.
    pub fn cycles(&self, registers: &Registers) -> (u32, f64) {
        let (n, total) = (registers.get("N") + 2, self.card.timing.h_total);
        match registers.get("CT4") {
            0 => (n, f64::from(n * (registers.get("K") + 1)) / f64::from(registers.get("CSD") + 1)),
            _ => (total, total.into()),
        }
    }

    pub fn sample_hz(&self, registers: &Registers) -> f64 {
        self.cycles(registers).1 / self.card.line_s()
    }

    /// The pixels that a line of the video needs to fill the active area.
    pub fn video_width(&self, registers: &Registers) -> usize {
        video_columns(&self.card, self.cycles(registers).0).len()
    }

    /// Starts the sources, in the format and at the rates that the registers name.
    pub fn connect(&mut self, registers: &Registers, scene: Scene) {
        let processor = Processor::new(&self.card, self.cycles(registers).0, registers.get("DIF"));
        let sample_hz = self.sample_hz(registers);
        let xkey_lead = f64::from(key_delay(0, sample_hz)) * TICK_HZ / sample_hz;
        self.sources = Some(Sources { scene, processor, xkey_lead });
        // The chip measures its sample clock for MDS.
        self.wait(100e-6);
    }

    pub fn meter(&self, cycles: u32) -> Option<ClockMeter> {
        Some(ClockMeter::new(&self.card, self.now, cycles))
    }

    /// Runs to the end of the horizontal sync before the first row of a frame, calling `each` after
    /// every DAC clock. That is after the last row has left the chip.
    pub fn run_to_frame(&mut self, mut each: impl FnMut(&mut Self)) {
        let (timing, place) = (self.card.timing, self.card.place(self.now as f64));
        let (lines, total) = (u64::from(timing.v_total), f64::from(timing.h_total));
        let now = (place.line % lines) as f64 * total + place.pixel;
        let (frame, start) = (lines as f64 * total, f64::from(self.card.blank()) / 2.0);
        let pixels = frame - (now - start).rem_euclid(frame);
        for _ in 0..(pixels / self.card.pixels_per_tick / 8.0).ceil() as u64 {
            self.step();
            each(self);
        }
    }

    /// Watches the frame that is about to start.
    pub fn watch(&mut self, each: impl FnMut(&mut Self)) -> Result<Frame> {
        self.monitor = Some(Monitor::new(&self.card));
        self.run_to_frame(each);
        self.monitor.take().context("the monitor is gone")?.frame(&self.card)
    }

    pub fn next_frame(&mut self) -> Result<Frame> {
        self.run_to_frame(|_| ());
        self.watch(|_| ())
    }

    /// A frame against what the datasheet promises for these registers.
    pub fn judge(&self, frame: &Frame, registers: &Registers) -> Result<Vec<Figure>> {
        let Sources { scene, processor, .. } =
            self.sources.as_ref().context("nothing is connected")?;
        let (card, sample_hz) = (&self.card, self.sample_hz(registers));
        Ok(frame.figures(&Sent { registers, card, processor, scene, sample_hz }))
    }
}
