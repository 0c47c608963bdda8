use colorburst_verilog::prelude::*;

use crate::arithmetic::{Delay, Saturate};

/// The complements add 511.5 to the value, and the pairs one more. So rounding down gives the
/// nearest step plus this.
const BIAS: u64 = 512;

/// Doubles the rate of pixels: every second sample is a pixel, and those between are interpolated.
///
/// The weights, from the nearest pixel on each side, are 41, −12, 5, −4 and 2 in 64ths. They are
/// flat within 0.4 dB to 0.39 of the pixel rate, and leave its images 32 dB down. Overshoot is
/// clipped. DAC clock domain. Latency: [`Self::LATENCY`] ticks.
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
    /// From the newest. Those with a negative weight are complements.
    taps: [DFF<Bits<10>>; 10],
    /// The sums of the two taps with each weight, plus one, from the nearest.
    pairs: [DFF<Bits<11>>; 5],
    /// With the pairs as a to e: a + c, 3a + b and 2d + e.
    fives: DFF<Bits<12>>,
    triple: Signal<Local, Bits<13>>,
    twelves: DFF<Bits<13>>,
    twos: DFF<Bits<13>>,
    /// Five times `fives`, three times `twelves`, and twice that with `twos`.
    ones: Signal<Local, Bits<15>>,
    threes: Signal<Local, Bits<15>>,
    doubles: Signal<Local, Bits<16>>,
    /// The value, plus [`BIAS`].
    total: DFF<Bits<11>>,
    clipped: Saturate<12, 10>,
    straight: Delay<Bits<10>>,
    result: DFF<Bits<10>>,
}

impl HalfBand {
    pub const LATENCY: u64 = 14;
}

impl Default for HalfBand {
    fn default() -> Self {
        Self {
            clock: Signal::default(),
            tick: Signal::default(),
            on: Signal::default(),
            first: Signal::default(),
            x: Signal::default(),
            y: Signal::default(),
            taps: Default::default(),
            pairs: Default::default(),
            fives: DFF::default(),
            triple: Signal::default(),
            twelves: DFF::default(),
            twos: DFF::default(),
            ones: Signal::default(),
            threes: Signal::default(),
            doubles: Signal::default(),
            total: DFF::default(),
            clipped: Saturate::default(),
            straight: Delay::new(Self::LATENCY as usize - 11),
            result: DFF::default(),
        }
    }
}

impl Logic for HalfBand {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, fives, twelves, twos, total, result);
        clock!(self, clock, straight);
        for i in 0..10 {
            self.taps[i].clock.next = self.clock.val();
            self.taps[i].d.next = self.taps[i].q.val();
        }
        if self.tick.val() & (self.first.val() | !self.on.val()) {
            self.taps[0].d.next = self.x.val();
            for i in 1..10 {
                self.taps[i].d.next =
                    if i == 5 { self.taps[i - 1].q.val() } else { !self.taps[i - 1].q.val() };
            }
        }
        for i in 0..5 {
            self.pairs[i].clock.next = self.clock.val();
            self.pairs[i].d.next = if self.tick.val() {
                bit_cast::<11, _>(self.taps[4 - i].q.val())
                    + bit_cast::<11, _>(self.taps[5 + i].q.val())
                    + 1
            } else {
                self.pairs[i].q.val()
            };
        }

        self.triple.next = (bit_cast::<13, _>(self.pairs[0].q.val()) << 1)
            + bit_cast::<13, _>(self.pairs[0].q.val());
        self.ones.next =
            (bit_cast::<15, _>(self.fives.q.val()) << 2) + bit_cast::<15, _>(self.fives.q.val());
        self.threes.next = (bit_cast::<15, _>(self.twelves.q.val()) << 1)
            + bit_cast::<15, _>(self.twelves.q.val());
        self.doubles.next =
            (bit_cast::<16, _>(self.threes.val()) << 1) + bit_cast::<16, _>(self.twos.q.val());
        self.clipped.x.next = signed_cast(bit_cast::<12, _>(self.total.q.val()) - BIAS);
        self.straight.enable.next = self.tick.val();
        self.straight.x.next = self.taps[9].q.val();
        if self.tick.val() {
            self.fives.d.next =
                bit_cast::<12, _>(self.pairs[0].q.val()) + bit_cast::<12, _>(self.pairs[2].q.val());
            self.twelves.d.next = self.triple.val() + bit_cast::<13, _>(self.pairs[1].q.val());
            self.twos.d.next = (bit_cast::<13, _>(self.pairs[3].q.val()) << 1)
                + bit_cast::<13, _>(self.pairs[4].q.val());
            self.total.d.next = ((bit_cast::<17, _>(self.doubles.val()) << 1)
                + bit_cast::<17, _>(self.ones.val()))
            .get_bits::<11>(6);
            self.result.d.next = if !self.on.val() {
                self.straight.y.val()
            } else if self.first.val() {
                self.clipped.y.val()
            } else {
                !self.taps[6].q.val()
            };
        }
        self.y.next = self.result.q.val();
    }
}
