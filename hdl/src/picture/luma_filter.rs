use colorburst_verilog::prelude::*;

use crate::arithmetic::Delay;

/// Luma at three bandwidths, in step with each other.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct LumaBands {
    /// Through taps 1 2 2 2 1.
    pub low: Bits<12>,
    /// Through taps 1 2 1.
    pub medium: Bits<12>,
    pub high: Bits<12>,
}

/// The low-pass filters that every luma output shares. DAC clock domain. Latency: five ticks.
#[derive(Module)]
pub struct LumaFilter {
    pub clock: Signal<In, Clock>,
    pub tick: Signal<In, Bit>,
    pub level: Signal<In, Bits<12>>,
    pub bands: Signal<Out, LumaBands>,
    before: DFF<Bits<12>>,
    high: Delay<Bits<12>>,
    pair: DFF<Bits<13>>,
    pair_before: DFF<Bits<13>>,
    smooth: DFF<Bits<12>>,
    medium: Delay<Bits<12>>,
    low: DFF<Bits<12>>,
}

impl Default for LumaFilter {
    fn default() -> Self {
        Self {
            clock: Signal::default(),
            tick: Signal::default(),
            level: Signal::default(),
            bands: Signal::default(),
            before: DFF::default(),
            high: Delay::new(4),
            pair: DFF::default(),
            pair_before: DFF::default(),
            smooth: DFF::default(),
            medium: Delay::new(2),
            low: DFF::default(),
        }
    }
}

impl Logic for LumaFilter {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, before, pair, pair_before, smooth, low);
        clock!(self, clock, high, medium);
        self.high.enable.next = self.tick.val();
        self.high.x.next = self.before.q.val();
        self.medium.enable.next = self.tick.val();
        self.medium.x.next = self.smooth.q.val();
        if self.tick.val() {
            self.before.d.next = self.level.val();
            self.pair.d.next =
                bit_cast::<13, _>(self.level.val()) + bit_cast::<13, _>(self.before.q.val());
            self.pair_before.d.next = self.pair.q.val();
            self.smooth.d.next = (bit_cast::<14, _>(self.pair.q.val())
                + bit_cast::<14, _>(self.pair_before.q.val())
                + 1)
            .get_bits::<12>(2);
            self.low.d.next = (bit_cast::<13, _>(self.smooth.q.val())
                + bit_cast::<13, _>(self.medium.y.val()))
            .get_bits::<12>(1);
        }
        self.bands.next = LumaBands {
            low: self.low.q.val(),
            medium: self.medium.y.val(),
            high: self.high.y.val(),
        };
    }
}
