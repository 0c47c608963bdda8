//! The quadrature modulator.

use std::f64::consts::FRAC_PI_2;

use colorburst_verilog::prelude::*;

use crate::arithmetic::{nearest, Multiplier};
use crate::picture::Chroma;

/// The gain of the modulator, and of the pulse shaper's ramp: their tables peak at 255.
pub const TABLE_GAIN: f64 = 255.0 / 256.0;

/// The level to give the pulse shaper for a burst of this amplitude. Both are in DAC steps.
pub fn burst_level(amplitude: f64) -> f64 {
    amplitude / TABLE_GAIN / TABLE_GAIN - 0.25
}

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct Magnitudes {
    sine: Bits<8>,
    cosine: Bits<8>,
}

/// `U sin(phase) ± V cos(phase)`, with the burst as −U, and for PAL as ±V too.
///
/// Each input stands for the middle of its step, so a complement is an exact negative.
/// DAC clock domain. Latency: five clocks from `phase`, four from the other inputs.
#[derive(Module)]
pub struct Modulator {
    pub clock: Signal<In, Clock>,
    /// 1024 steps to the cycle.
    pub phase: Signal<In, Bits<10>>,
    pub chroma: Signal<In, Chroma>,
    /// The burst's envelope, which is zero wherever `chroma` is not.
    pub burst: Signal<In, Bits<9>>,
    pub alternating: Signal<In, Bit>,
    pub v_negative: Signal<In, Bit>,
    /// In half DAC steps.
    pub modulated: Signal<Out, Signed<12>>,
    quadrant: DFF<Bits<2>>,
    /// By the angle from the nearest zero of the sine.
    quarter_wave: Rom<Magnitudes, 8>,
    /// A block RAM's output is too slow to start the multipliers.
    carrier: DFF<Magnitudes>,
    bursting: Signal<Local, Bit>,
    u: Signal<Local, Bits<11>>,
    v: Signal<Local, Bits<11>>,
    /// With the sign of their carrier.
    signed_u: DFF<Bits<11>>,
    signed_v: DFF<Bits<11>>,
    u_product: Multiplier<11, 8>,
    v_product: Multiplier<11, 8>,
    sum: DFF<Signed<12>>,
}

impl Default for Modulator {
    fn default() -> Self {
        let quarter_wave = (0..256).map(|step| {
            let (sine, cosine) = ((f64::from(step) + 0.5) / 256.0 * FRAC_PI_2).sin_cos();
            Magnitudes { sine: nearest(255.0 * sine), cosine: nearest(255.0 * cosine) }
        });
        Self {
            clock: Signal::default(),
            phase: Signal::default(),
            chroma: Signal::default(),
            burst: Signal::default(),
            alternating: Signal::default(),
            v_negative: Signal::default(),
            modulated: Signal::default(),
            quadrant: DFF::default(),
            quarter_wave: Rom::new(quarter_wave.collect()),
            carrier: DFF::default(),
            bursting: Signal::default(),
            u: Signal::default(),
            v: Signal::default(),
            signed_u: DFF::default(),
            signed_v: DFF::default(),
            u_product: Multiplier::symmetric(),
            v_product: Multiplier::symmetric(),
            sum: DFF::default(),
        }
    }
}

impl Logic for Modulator {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, quadrant, carrier, signed_u, signed_v, sum);
        clock!(self, clock, quarter_wave, u_product, v_product);
        self.quadrant.d.next = self.phase.val().get_bits::<2>(8);
        self.quarter_wave.address.next = if self.phase.val().get_bit(8) {
            !self.phase.val().get_bits::<8>(0)
        } else {
            self.phase.val().get_bits::<8>(0)
        };
        self.carrier.d.next = self.quarter_wave.data.val();

        self.bursting.next = self.burst.val().any();
        self.u.next = unsigned_cast(self.chroma.val().u) | bit_cast::<11, _>(self.burst.val());
        self.v.next = if self.alternating.val() {
            unsigned_cast(self.chroma.val().v) | bit_cast::<11, _>(self.burst.val())
        } else {
            unsigned_cast(self.chroma.val().v)
        };
        self.signed_u.d.next = if self.quadrant.q.val().get_bit(1) ^ self.bursting.val() {
            !self.u.val()
        } else {
            self.u.val()
        };
        self.signed_v.d.next = if self.quadrant.q.val().xor() ^ self.v_negative.val() {
            !self.v.val()
        } else {
            self.v.val()
        };

        self.u_product.enable.next = true;
        self.u_product.x.next = signed_cast(self.signed_u.q.val());
        self.u_product.k.next = self.carrier.q.val().sine;
        self.v_product.enable.next = true;
        self.v_product.x.next = signed_cast(self.signed_v.q.val());
        self.v_product.k.next = self.carrier.q.val().cosine;
        self.sum.d.next = bit_cast::<12, _>(self.u_product.product.val())
            + bit_cast::<12, _>(self.v_product.product.val());
        self.modulated.next = self.sum.q.val();
    }
}
