use colorburst_verilog::prelude::*;

/// Luma at three bandwidths, in step with each other.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct LumaBands {
    /// Through taps 1 2 2 2 1.
    pub low: Bits<12>,
    /// Through taps 1 2 1.
    pub medium: Bits<12>,
    pub high: Bits<12>,
}

/// The low-pass filters that every luma output shares. DAC clock domain. Latency: three ticks.
#[derive(Module, Default)]
pub struct LumaFilter {
    pub clock: Signal<In, Clock>,
    pub tick: Signal<In, Bit>,
    pub level: Signal<In, Bits<12>>,
    pub bands: Signal<Out, LumaBands>,
    /// `level`, and the same through taps 1 2 1. Both start from the newest.
    levels: [DFF<Bits<12>>; 3],
    smooth: [DFF<Bits<12>>; 3],
    outer: Signal<Local, Bits<12>>,
}

impl Logic for LumaFilter {
    #[hdl_gen]
    fn update(&mut self) {
        for i in 0..3 {
            self.levels[i].clock.next = self.clock.val();
            self.levels[i].d.next = self.levels[i].q.val();
            self.smooth[i].clock.next = self.clock.val();
            self.smooth[i].d.next = self.smooth[i].q.val();
        }
        self.outer.next = (bit_cast::<13, _>(self.level.val())
            + bit_cast::<13, _>(self.levels[1].q.val()))
        .get_bits::<12>(1);
        if self.tick.val() {
            self.levels[0].d.next = self.level.val();
            self.smooth[0].d.next = (bit_cast::<13, _>(self.outer.val())
                + bit_cast::<13, _>(self.levels[0].q.val())
                + 1)
            .get_bits::<12>(1);
            for i in 1..3 {
                self.levels[i].d.next = self.levels[i - 1].q.val();
                self.smooth[i].d.next = self.smooth[i - 1].q.val();
            }
        }
        self.bands.next = LumaBands {
            low: (bit_cast::<13, _>(self.smooth[0].q.val())
                + bit_cast::<13, _>(self.smooth[2].q.val()))
            .get_bits::<12>(1),
            medium: self.smooth[1].q.val(),
            high: self.levels[2].q.val(),
        };
    }
}
