use colorburst_verilog::prelude::*;

use super::BusWord;
use crate::crossing::Synchronizer;

/// The data lines that can run at double rate, and the rest, which so need no choice of edge.
const MULTIPLEXED: u64 = 0xfff;
const UNITARY: u64 = 0xfff << 12;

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
    /// At double rate, the words come on the rising edge. From any clock domain.
    pub rising: Signal<In, Bit>,
    pub pixel_clock: Signal<Out, Clock>,
    /// At single rate, the word of the rising edge.
    pub first: Signal<Out, BusWord>,
    pub second: Signal<Out, BusWord>,
    is_double_rate: Synchronizer<Bit>,
    is_rising: Synchronizer<Bit>,
    at_rise: DFF<BusWord>,
    at_fall: NegDFF<BusWord>,
    chosen: Signal<Local, BusWord>,
    newest: Signal<Local, BusWord>,
    previous: DFF<BusWord>,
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

        self.chosen.next = if self.is_double_rate.y.val() & self.is_rising.y.val() {
            self.at_rise.q.val()
        } else {
            self.at_fall.q.val()
        };
        self.newest.next = self.chosen.val();
        self.newest.next.data =
            (self.chosen.val().data & MULTIPLEXED) | (self.at_fall.q.val().data & UNITARY);
        self.previous.d.next = self.newest.val();
        self.divider.d.next = !self.divider.q.val() | !self.is_double_rate.y.val();
        if self.divider.q.val() {
            self.second_held.d.next = self.newest.val();
            self.first_held.d.next = self.at_rise.q.val();
            if self.is_double_rate.y.val() {
                self.first_held.d.next = self.previous.q.val();
                self.first_held.d.next.data = (self.previous.q.val().data & MULTIPLEXED)
                    | (self.at_rise.q.val().data & UNITARY);
            }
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
