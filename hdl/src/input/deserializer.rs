use colorburst_verilog::prelude::*;

use super::{BusWord, MULTIPLEXED, UNITARY};
use crate::crossing::Synchronizer;

/// Samples the pixel bus on XCLK, and hands on two words at a time with a clock at the pixel rate.
///
/// Nothing else runs on XCLK, which can be twice as fast as the pixels. `pixel_clock` rises half a
/// pixel after the words change, so the delay of its buffer has that much room on either side.
/// Which word starts a pixel is the aligner's business.
#[derive(Module, Default)]
pub struct Deserializer {
    pub xclk: Signal<In, Clock>,
    pub pins: Signal<In, BusWord>,
    /// XCLK has one cycle a word. Otherwise it has one cycle a pixel, and both edges carry a word.
    /// From any clock domain.
    pub double_rate: Signal<In, Bit>,
    /// The words, or at single rate the first words, come on the rising edge. From any clock domain.
    pub rising: Signal<In, Bit>,
    pub pixel_clock: Signal<Out, Clock>,
    /// At single rate, the word of the rising edge. Its unitary lines are always the pixel's.
    pub first: Signal<Out, BusWord>,
    pub second: Signal<Out, BusWord>,
    is_double_rate: Synchronizer<Bit>,
    is_rising: Synchronizer<Bit>,
    at_rise: DFF<BusWord>,
    at_fall: NegDFF<BusWord>,
    newest: Signal<Local, BusWord>,
    previous: DFF<BusWord>,
    oldest: Signal<Local, BusWord>,
    unitary: Signal<Local, Bits<24>>,
    divider: DFF<Bit>,
    first_held: DFF<BusWord>,
    second_held: DFF<BusWord>,
    xclk_level: ClockAsBit,
    clock_driver: BitAsClock,
}

impl Logic for Deserializer {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, xclk, at_rise, at_fall, previous, divider);
        dff_setup!(self, xclk, first_held, second_held);
        clock!(self, xclk, is_double_rate, is_rising, xclk_level);
        self.is_double_rate.x.next = self.double_rate.val();
        self.is_rising.x.next = self.rising.val();
        self.at_rise.d.next = self.pins.val();
        self.at_fall.d.next = self.pins.val();

        // These two have half a cycle from `at_fall`. Each has a multiplexer of its own, which so
        // shares the register's cell.
        self.previous.d.next =
            if self.is_rising.y.val() { self.at_rise.q.val() } else { self.at_fall.q.val() };
        self.newest.next = if self.is_double_rate.y.val() & self.is_rising.y.val() {
            self.at_rise.q.val()
        } else {
            self.at_fall.q.val()
        };
        self.divider.d.next = !self.divider.q.val() | !self.is_double_rate.y.val();
        self.oldest.next =
            if self.is_double_rate.y.val() { self.previous.q.val() } else { self.at_rise.q.val() };
        self.unitary.next = if self.is_rising.y.val() {
            self.at_rise.q.val().data
        } else {
            self.previous.q.val().data
        };
        if self.divider.q.val() {
            self.second_held.d.next = self.newest.val();
            self.first_held.d.next = self.oldest.val();
            self.first_held.d.next.data =
                (self.oldest.val().data & MULTIPLEXED) | (self.unitary.val() & UNITARY);
        }
        self.first.next = self.first_held.q.val();
        self.second.next = self.second_held.q.val();

        self.clock_driver.level.next = if self.is_double_rate.y.val() {
            self.divider.q.val()
        } else {
            !self.xclk_level.level.val()
        };
        self.pixel_clock.next = self.clock_driver.clock.val();
    }
}
