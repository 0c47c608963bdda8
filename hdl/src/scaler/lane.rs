use colorburst_verilog::prelude::*;

use crate::arithmetic::{Delay, Lerp};
use crate::colour::Sample;

/// How much of a TV line so far stays when a host line joins it, as a [`Lerp`] takes its weight.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Weights {
    pub luma: Bits<5>,
    /// For the luma of a column once text has been seen in it.
    pub text: Bits<5>,
    pub chroma: Bits<5>,
}

/// One TV line in the making: its running mean in RAM, and the blend with the incoming host line.
///
/// Pixel clock domain. Latency from `read_column` to `blend`: [`Self::LATENCY`] clocks.
#[derive(Module)]
pub struct Lane {
    pub clock: Signal<In, Clock>,
    /// In step with `incoming`; for chroma, a clock later will do.
    pub weights: Signal<In, Weights>,
    /// The RAM holds no part of this TV line.
    pub fresh: Signal<In, Bit>,
    pub read_column: Signal<In, Bits<10>>,
    /// One clock after its `read_column`.
    pub incoming: Signal<In, Sample>,
    pub blend: Signal<Out, Sample>,
    pub write_enable: Signal<In, Bit>,
    pub write_column: Signal<In, Bits<10>>,
    pub kept: Signal<In, Sample>,
    ram: Ram<Sample, 10>,
    is_text: Signal<Local, Bit>,
    luma_weight: DFF<Bits<5>>,
    luma: Lerp<10, 12>,
    chroma: Lerp<9, 11>,
    text: Delay<Bit>,
}

impl Lane {
    pub const LATENCY: usize = 4;
}

impl Default for Lane {
    fn default() -> Self {
        Self {
            clock: Signal::default(),
            weights: Signal::default(),
            fresh: Signal::default(),
            read_column: Signal::default(),
            incoming: Signal::default(),
            blend: Signal::default(),
            write_enable: Signal::default(),
            write_column: Signal::default(),
            kept: Signal::default(),
            ram: Ram::default(),
            is_text: Signal::default(),
            luma_weight: DFF::default(),
            luma: Lerp::default(),
            chroma: Lerp::default(),
            text: Delay::new(Self::LATENCY - 1),
        }
    }
}

impl Logic for Lane {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, luma_weight);
        clock!(self, clock, luma, chroma, text);
        self.ram.read_clock.next = self.clock.val();
        self.ram.read_enable.next = true;
        self.ram.read_address.next = self.read_column.val();
        self.ram.write_clock.next = self.clock.val();
        self.ram.write_enable.next = self.write_enable.val();
        self.ram.write_address.next = self.write_column.val();
        self.ram.write_data.next = self.kept.val();

        self.is_text.next =
            self.incoming.val().text | (self.ram.read_data.val().text & !self.fresh.val());
        self.luma_weight.d.next =
            if self.is_text.val() { self.weights.val().text } else { self.weights.val().luma };
        self.luma.from.next = self.incoming.val().luma;
        self.luma.to.next = self.ram.read_data.val().luma;
        self.luma.weight.next = self.luma_weight.q.val();
        self.chroma.from.next = self.incoming.val().chroma;
        self.chroma.to.next = self.ram.read_data.val().chroma;
        self.chroma.weight.next = self.weights.val().chroma;
        self.text.enable.next = true;
        self.text.x.next = self.is_text.val();
        self.blend.next = Sample {
            luma: self.luma.mix.val(),
            chroma: self.chroma.mix.val(),
            text: self.text.y.val(),
        };
    }
}
