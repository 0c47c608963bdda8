use colorburst_verilog::prelude::*;

use super::LumaBands;
use crate::arithmetic::{Delay, Lerp, TapWeight, ThreeTap};

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub enum Band {
    Low,
    Medium,
    High,
}

/// A luma response. With the pixels' width and the resampler, it is 3 dB down at these fractions
/// of the sample clock:
///
/// | Peaking | `Low` | `Medium` | `High` |
/// | --- | --- | --- | --- |
/// | `Zero` | 0.094 | 0.138 | 0.200 |
/// | `Sixteenth` | 0.097 | 0.147 | 0.224 |
/// | `Eighth` | 0.099 | 0.156 | 0.253 |
/// | `Quarter` | 0.106 | 0.177 | 0.30 |
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct LumaShape {
    pub band: Band,
    pub peaking: TapWeight,
}

impl LumaShape {
    /// Four responses, from the lowest bandwidth to the highest.
    pub fn four_steps() -> Table<Self, 2> {
        let shapes = [
            (Band::Low, TapWeight::Sixteenth),
            (Band::Low, TapWeight::Quarter),
            (Band::Medium, TapWeight::Sixteenth),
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
    /// How much of the sample period has passed since the last tick, in 32nds.
    pub fraction: Signal<In, Bits<5>>,
    pub shape: Signal<In, LumaShape>,
    pub bands: Signal<In, LumaBands>,
    /// In half DAC steps above the sync tip.
    pub luma: Signal<Out, Signed<13>>,
    chosen: DFF<Bits<12>>,
    peaking: ThreeTap<13, 15>,
    ticked: DFF<Bit>,
    /// The samples on either side of now, plus 2^12 to make them unsigned.
    earlier: DFF<Bits<13>>,
    later: DFF<Bits<13>>,
    fraction_late: Delay<Bits<5>>,
    between: Lerp<13, 5>,
}

impl Default for LumaOutput {
    fn default() -> Self {
        Self {
            clock: Signal::default(),
            tick: Signal::default(),
            fraction: Signal::default(),
            shape: Signal::default(),
            bands: Signal::default(),
            luma: Signal::default(),
            chosen: DFF::default(),
            peaking: ThreeTap::sharpening(),
            ticked: DFF::default(),
            earlier: DFF::default(),
            later: DFF::default(),
            fraction_late: Delay::new(2),
            between: Lerp::default(),
        }
    }
}

impl Logic for LumaOutput {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, chosen, ticked, earlier, later);
        clock!(self, clock, peaking, fraction_late, between);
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

        self.ticked.d.next = self.tick.val();
        if self.ticked.q.val() {
            self.later.d.next = unsigned_cast(self.peaking.y.val()) ^ 0x1000;
            self.earlier.d.next = self.later.q.val();
        }
        self.fraction_late.enable.next = true;
        self.fraction_late.x.next = self.fraction.val();
        self.between.enable.next = true;
        self.between.from.next = self.earlier.q.val();
        self.between.to.next = self.later.q.val();
        self.between.weight.next = self.fraction_late.y.val();
        self.between.one_more.next = false;
        self.luma.next = signed_cast(self.between.mix.val() ^ 0x1000);
    }
}
