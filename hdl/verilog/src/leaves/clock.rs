//! Conversions between clocks and levels.

use crate::prelude::*;

/// A clock's level, for use as data. No latency.
#[derive(Module, Default)]
pub struct ClockAsBit {
    pub clock: Signal<In, Clock>,
    pub level: Signal<Out, Bit>,
}

impl Logic for ClockAsBit {
    fn update(&mut self) {
        self.level.next = self.clock.val().clk;
    }

    fn hdl(&self) -> Verilog {
        Verilog::Custom("assign level = clock;".into())
    }
}

/// A level, for use as a clock. No latency.
#[derive(Module, Default)]
pub struct BitAsClock {
    pub level: Signal<In, Bit>,
    pub clock: Signal<Out, Clock>,
}

impl Logic for BitAsClock {
    fn update(&mut self) {
        self.clock.next = self.level.val().into();
    }

    fn hdl(&self) -> Verilog {
        Verilog::Custom("assign clock = level;".into())
    }
}
