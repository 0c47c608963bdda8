use colorburst_verilog::prelude::*;

use super::{LumaBands, Resampler, Slopes};
use crate::arithmetic::{TapWeight, ThreeTap};

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub enum Band {
    Low,
    Medium,
    High,
}

/// A luma response. It is 3 dB down at these fractions of the sample clock, first with held pixels
/// and a linear resampler, then with the half-band filter and a curved one:
///
/// | Peaking | `Low` | `Medium` | `High` |
/// | --- | --- | --- | --- |
/// | `Zero` | 0.094, 0.097 | 0.137, 0.151 | 0.200, 0.221 |
/// | `Sixteenth` | 0.097, 0.100 | 0.145, 0.162 | 0.226, 0.228 |
/// | `Eighth` | 0.100, 0.103 | 0.155, 0.175 | 0.254, 0.234 |
/// | `Quarter` | 0.106, 0.111 | 0.177, 0.202 | 0.303, 0.241 |
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct LumaShape {
    pub band: Band,
    pub peaking: TapWeight,
}

impl LumaShape {
    /// Four responses, from the lowest bandwidth to the highest. With the half-band filter, the
    /// third is wide enough without peaking.
    pub fn four_steps(has_half_band: bool) -> Table<Self, 2> {
        let shapes = [
            (Band::Low, TapWeight::Sixteenth),
            (Band::Low, TapWeight::Quarter),
            (Band::Medium, if has_half_band { TapWeight::Zero } else { TapWeight::Sixteenth }),
            (Band::High, TapWeight::Eighth),
        ];
        Table::new(shapes.map(|(band, peaking)| Self { band, peaking }).into())
    }
}

/// Shapes luma for one output, and resamples it from the sample clock to the DAC clock.
///
/// DAC clock domain. Latency: five ticks and four clocks.
#[derive(Module)]
pub struct LumaOutput {
    pub clock: Signal<In, Clock>,
    pub tick: Signal<In, Bit>,
    /// Two clocks behind `tick`.
    pub slopes: Signal<In, Slopes>,
    pub shape: Signal<In, LumaShape>,
    pub bands: Signal<In, LumaBands>,
    /// In half DAC steps above the sync tip.
    pub luma: Signal<Out, Signed<13>>,
    chosen: DFF<Bits<12>>,
    peaking: ThreeTap<13, 15>,
    resampler: Resampler,
}

impl Default for LumaOutput {
    fn default() -> Self {
        Self {
            clock: Signal::default(),
            tick: Signal::default(),
            slopes: Signal::default(),
            shape: Signal::default(),
            bands: Signal::default(),
            luma: Signal::default(),
            chosen: DFF::default(),
            peaking: ThreeTap::sharpening(),
            resampler: Resampler::default(),
        }
    }
}

impl Logic for LumaOutput {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, chosen);
        clock!(self, clock, peaking, resampler);
        if self.tick.val() {
            self.chosen.d.next = match self.shape.val().band {
                Band::Low => self.bands.val().low,
                Band::Medium => self.bands.val().medium,
                _ => self.bands.val().high,
            };
        }
        self.peaking.enable.next = self.tick.val();
        self.peaking.weight.next = self.shape.val().peaking;
        self.peaking.x.next = signed_cast(bit_cast::<13, _>(self.chosen.q.val()));

        self.resampler.tick.next = self.tick.val();
        self.resampler.slopes.next = self.slopes.val();
        self.resampler.x.next = self.peaking.y.val();
        self.luma.next = self.resampler.y.val();
    }
}
