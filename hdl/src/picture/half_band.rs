use colorburst_verilog::prelude::*;

use crate::arithmetic::{several, Delay, Saturate};

/// In 128ths, from the nearest pixel on each side. Every second one is negative.
const WEIGHTS: [u64; 7] = [80, 25, 13, 7, 4, 2, 1];
const SIDE: usize = WEIGHTS.len();
/// The complements and the one in each pair add this and a half, which rounds the sum.
const BIAS: u64 = 16 * (WEIGHTS[1] + WEIGHTS[3] + WEIGHTS[5]);
/// The tap that has the pixel before the point that the sum has reached.
const PIXEL_TAP: usize = SIDE + 2;

/// Doubles the rate of pixels: every second sample is a pixel, and those between are interpolated.
///
/// The filter is flat within 0.1 dB to 0.39 of the pixel rate. Overshoot is clipped.
/// DAC clock domain. Latency: [`Self::LATENCY`] ticks.
#[derive(Module)]
pub struct HalfBand {
    pub clock: Signal<In, Clock>,
    pub tick: Signal<In, Bit>,
    /// While low, every sample passes as it is.
    pub on: Signal<In, Bit>,
    /// This is the first of a pixel's two ticks.
    pub first: Signal<In, Bit>,
    pub x: Signal<In, Bits<10>>,
    pub y: Signal<Out, Bits<10>>,
    /// From the newest. Those with a negative weight are complements, so that all are added.
    taps: Vec<DFF<Bits<10>>>,
    /// The sum of the two taps with each weight, plus one.
    pairs: Vec<DFF<Bits<11>>>,
    /// A heap: node `i` adds `2i + 1` and `2i + 2`, and a leaf is a pair times one bit of its weight.
    /// A pair lasts two ticks, so the leaves may differ by one in depth.
    nodes: Vec<Signal<Local, Bits<19>>>,
    sums: Vec<DFF<Bits<19>>>,
    clipped: Saturate<12, 10>,
    straight: Delay<Bits<10>>,
    result: DFF<Bits<10>>,
    /// For each leaf, its pair and its bit.
    _terms: Vec<(usize, u64)>,
}

impl HalfBand {
    pub const LATENCY: u64 = 2 * PIXEL_TAP as u64 + 2;
}

impl Default for HalfBand {
    fn default() -> Self {
        // From the largest, so that each adder is as narrow as it can be.
        let places = (0..7).rev().flat_map(|bit| (0..SIDE).map(move |pair| (pair, bit)));
        let terms: Vec<_> = places.filter(|&(pair, bit)| WEIGHTS[pair] >> bit & 1 == 1).collect();
        Self {
            clock: Signal::default(),
            tick: Signal::default(),
            on: Signal::default(),
            first: Signal::default(),
            x: Signal::default(),
            y: Signal::default(),
            taps: several(2 * SIDE),
            pairs: several(SIDE),
            nodes: several(2 * terms.len() - 1),
            sums: several(terms.len() - 1),
            clipped: Saturate::default(),
            straight: Delay::new(Self::LATENCY as usize - 2 * SIDE - 1),
            result: DFF::default(),
            _terms: terms,
        }
    }
}

impl Logic for HalfBand {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, result);
        clock!(self, clock, straight);
        for i in 0..2 * SIDE {
            self.taps[i].clock.next = self.clock.val();
            self.taps[i].d.next = self.taps[i].q.val();
        }
        if self.tick.val() & (self.first.val() | !self.on.val()) {
            self.taps[0].d.next = self.x.val();
            for i in 1..2 * SIDE {
                self.taps[i].d.next =
                    if i == SIDE { self.taps[i - 1].q.val() } else { !self.taps[i - 1].q.val() };
            }
        }

        for i in 0..SIDE {
            self.pairs[i].clock.next = self.clock.val();
            self.pairs[i].d.next = self.pairs[i].q.val();
        }
        for i in 0..self.sums.len() {
            self.sums[i].clock.next = self.clock.val();
            self.sums[i].d.next = self.sums[i].q.val();
            self.nodes[i].next = self.sums[i].q.val();
        }
        for i in 0..self._terms.len() {
            self.nodes[self.sums.len() + i].next =
                bit_cast::<19, _>(self.pairs[self._terms[i].0].q.val()) << self._terms[i].1;
        }
        self.clipped.x.next = signed_cast(self.nodes[0].val().get_bits::<12>(7) - BIAS);
        self.straight.enable.next = self.tick.val();
        self.straight.x.next = self.taps[2 * SIDE - 1].q.val();
        if self.tick.val() {
            for i in 0..SIDE {
                self.pairs[i].d.next = bit_cast::<11, _>(self.taps[SIDE - 1 - i].q.val())
                    + bit_cast::<11, _>(self.taps[SIDE + i].q.val())
                    + 1;
            }
            for i in 0..self.sums.len() {
                self.sums[i].d.next = self.nodes[2 * i + 1].val() + self.nodes[2 * i + 2].val();
            }
            self.result.d.next = if !self.on.val() {
                self.straight.y.val()
            } else if self.first.val() {
                self.clipped.y.val()
            } else {
                self.taps[PIXEL_TAP].q.val()
            };
        }
        self.y.next = self.result.q.val();
    }
}
