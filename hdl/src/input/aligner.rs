use colorburst_verilog::prelude::*;

use super::{BusPixel, BusWord, MULTIPLEXED, UNITARY};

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
/// horizontal sync. With embedded codes it is their FF, at either rate. Pixel clock domain. Latency: two clocks.
#[derive(Module, Default)]
pub struct Aligner {
    pub clock: Signal<In, Clock>,
    pub settings: Signal<In, BusSettings>,
    pub first: Signal<In, BusWord>,
    pub second: Signal<In, BusWord>,
    pub pixel: Signal<Out, BusPixel>,
    /// The words have only half a pixel to get here, so no logic comes before these.
    early: DFF<BusWord>,
    late: DFF<BusWord>,
    /// The word before `early`.
    before: DFF<BusWord>,
    /// A pixel is `before` and `early`, not `early` and `late`.
    slipped: DFF<Bit>,
    a: Signal<Local, BusWord>,
    paired: DFF<BusPixel>,
}

impl Logic for Aligner {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, early, late, before, slipped, paired);
        self.early.d.next = self.first.val();
        self.late.d.next = self.second.val();
        self.before.d.next = self.late.q.val();
        if self.settings.val().embedded {
            if !self.early.q.val().data.get_bits::<8>(0).any() {
                if self.before.q.val().data.get_bits::<8>(0).all() {
                    self.slipped.d.next = true;
                }
            } else if self.early.q.val().data.get_bits::<8>(0).all()
                & !self.late.q.val().data.get_bits::<8>(0).any()
            {
                self.slipped.d.next = false;
            }
        } else if !self.settings.val().double_rate {
            self.slipped.d.next = !self.settings.val().rising;
        } else if (self.before.q.val().h != self.settings.val().h_positive)
            & (self.late.q.val().h == self.settings.val().h_positive)
        {
            self.slipped.d.next = self.early.q.val().h != self.settings.val().h_positive;
        }

        if self.slipped.q.val() {
            self.a.next = self.before.q.val();
            self.paired.d.next.b = self.early.q.val().data.get_bits::<12>(0);
        } else {
            self.a.next = self.early.q.val();
            self.paired.d.next.b = self.late.q.val().data.get_bits::<12>(0);
        }
        self.paired.d.next.a =
            (self.a.val().data & MULTIPLEXED) | (self.early.q.val().data & UNITARY);
        self.paired.d.next.h = self.a.val().h == self.settings.val().h_positive;
        self.paired.d.next.v = self.a.val().v == self.settings.val().v_positive;
        self.paired.d.next.de = self.a.val().de;
        self.pixel.next = self.paired.q.val();
    }
}
