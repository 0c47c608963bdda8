//! Pins that a driver reads through the registers. DAC clock domain.

use colorburst_verilog::prelude::*;

use crate::crossing::Synchronizer;

/// Samples the load comparators of `N` outputs as sensing ends, and holds the result.
#[derive(Module, Default)]
pub struct LoadSense<const N: usize> {
    pub clock: Signal<In, Clock>,
    pub resetting: Signal<In, Bit>,
    pub sensing: Signal<In, Bit>,
    /// From the pins.
    pub comparators: Signal<In, Bits<N>>,
    /// Zero until the first sensing.
    pub result: Signal<Out, Bits<N>>,
    levels: Synchronizer<Bits<N>>,
    was_sensing: DFF<Bit>,
    sampled: DFF<Bits<N>>,
}

impl<const N: usize> Logic for LoadSense<N> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, was_sensing, sampled);
        clock!(self, clock, levels);
        self.levels.x.next = self.comparators.val();
        self.was_sensing.d.next = self.sensing.val();
        if self.resetting.val() {
            self.sampled.d.next = 0.into();
        } else if self.was_sensing.q.val() & !self.sensing.val() {
            self.sampled.d.next = self.levels.y.val();
        }
        self.result.next = self.sampled.q.val();
    }
}

/// Two general-purpose pins.
#[derive(Module, Default)]
pub struct Gpio {
    pub clock: Signal<In, Clock>,
    pub resetting: Signal<In, Bit>,
    pub inputs: Signal<In, Bits<2>>,
    pub written: Signal<In, Bits<2>>,
    pub pins: Signal<In, Bits<2>>,
    pub drive: Signal<Out, Bits<2>>,
    /// The level at an input, and what was written to an output.
    pub read: Signal<Out, Bits<2>>,
    levels: Synchronizer<Bits<2>>,
}

impl Logic for Gpio {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, levels);
        self.levels.x.next = self.pins.val();
        self.drive.next = if self.resetting.val() { 0.into() } else { !self.inputs.val() };
        self.read.next =
            (self.levels.y.val() & self.inputs.val()) | (self.written.val() & !self.inputs.val());
    }
}

/// Follows a monitor's hot-plug pin, and remembers that it changed.
#[derive(Module, Default)]
pub struct HotPlug {
    pub clock: Signal<In, Clock>,
    pub pin: Signal<In, Bit>,
    /// While high, no change is remembered.
    pub clear: Signal<In, Bit>,
    pub present: Signal<Out, Bit>,
    pub changed: Signal<Out, Bit>,
    level: Synchronizer<Bit>,
    before: DFF<Bit>,
    pending: DFF<Bit>,
}

impl Logic for HotPlug {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, before, pending);
        clock!(self, clock, level);
        self.level.x.next = self.pin.val();
        self.before.d.next = self.level.y.val();
        self.pending.d.next = !self.clear.val()
            & (self.pending.q.val() | (self.level.y.val() != self.before.q.val()));
        self.present.next = self.before.q.val();
        self.changed.next = self.pending.q.val();
    }
}
