use colorburst_verilog::prelude::*;

use super::{BusPixel, BusWord};

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct BusSettings {
    /// XCLK has one cycle a word.
    pub double_rate: Bit,
    /// At single rate, a pixel starts on the rising edge of XCLK.
    pub rising: Bit,
    pub h_positive: Bit,
    pub v_positive: Bit,
    /// The syncs are BT.656 codes in the data.
    pub embedded: Bit,
}

/// Pairs the words of the bus into pixels.
///
/// At double rate the clock does not tell which word starts a pixel: it is the first word of
/// horizontal sync, or the FF of an embedded code. Pixel clock domain. Latency: one clock.
#[derive(Module, Default)]
pub struct Aligner {
    pub clock: Signal<In, Clock>,
    pub settings: Signal<In, BusSettings>,
    pub first: Signal<In, BusWord>,
    pub second: Signal<In, BusWord>,
    pub pixel: Signal<Out, BusPixel>,
    /// The word before `first`.
    before: DFF<BusWord>,
    /// A pixel is `before` and `first`, not `first` and `second`.
    slipped: DFF<Bit>,
    a: Signal<Local, BusWord>,
    paired: DFF<BusPixel>,
}

impl Logic for Aligner {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, before, slipped, paired);
        self.before.d.next = self.second.val();
        if !self.settings.val().double_rate {
            self.slipped.d.next = !self.settings.val().rising;
        } else if self.settings.val().embedded {
            if !self.first.val().data.get_bits::<8>(0).any() {
                if self.before.q.val().data.get_bits::<8>(0).all() {
                    self.slipped.d.next = true;
                }
            } else if self.first.val().data.get_bits::<8>(0).all()
                & !self.second.val().data.get_bits::<8>(0).any()
            {
                self.slipped.d.next = false;
            }
        } else if (self.before.q.val().h != self.settings.val().h_positive)
            & (self.second.val().h == self.settings.val().h_positive)
        {
            self.slipped.d.next = self.first.val().h != self.settings.val().h_positive;
        }

        if self.slipped.q.val() {
            self.a.next = self.before.q.val();
            self.paired.d.next.b = self.first.val().data;
        } else {
            self.a.next = self.first.val();
            self.paired.d.next.b = self.second.val().data;
        }
        self.paired.d.next.a = self.a.val().data;
        self.paired.d.next.h = self.a.val().h == self.settings.val().h_positive;
        self.paired.d.next.v = self.a.val().v == self.settings.val().v_positive;
        self.paired.d.next.de = self.a.val().de;
        self.pixel.next = self.paired.q.val();
    }
}
