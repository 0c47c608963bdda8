use colorburst_verilog::prelude::*;

use crate::arithmetic::Saturate;

/// Sharpens or softens stored luma, with taps `−w, 1 + 2w, −w`, and clips the overshoot.
///
/// Latency: four enabled clocks.
#[derive(Module, Default)]
pub struct Sharpener {
    pub clock: Signal<In, Clock>,
    pub enable: Signal<In, Bit>,
    /// `w` in sixteenths, plus four.
    pub sharpness: Signal<In, Bits<3>>,
    pub x: Signal<In, Bits<10>>,
    pub y: Signal<Out, Bits<10>>,
    centre: DFF<Bits<10>>,
    last: DFF<Bits<10>>,
    curvature: DFF<Signed<12>>,
    /// The curvature times each bit of `w`, whose top bit is negative.
    terms: [Signal<Local, Bits<15>>; 3],
    sum: DFF<Signed<12>>,
    clipped: Saturate<12, 10>,
    result: DFF<Bits<10>>,
}

impl Logic for Sharpener {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, centre, last, curvature, sum, result);
        for i in 0..3 {
            self.terms[i].next = if (self.sharpness.val() ^ 4).get_bit(i) {
                unsigned_cast(bit_cast::<15, _>(self.curvature.q.val())) << i as u64
            } else {
                0.into()
            };
        }
        self.clipped.x.next = self.sum.q.val();
        if self.enable.val() {
            self.centre.d.next = self.x.val();
            self.last.d.next = self.centre.q.val();
            self.curvature.d.next = signed_cast(
                bit_cast::<12, _>(self.x.val()) + bit_cast::<12, _>(self.last.q.val())
                    - (bit_cast::<12, _>(self.centre.q.val()) << 1),
            );
            self.sum.d.next = signed_cast(bit_cast::<12, _>(self.last.q.val()))
                - bit_cast::<12, _>(
                    signed_cast(self.terms[0].val() + self.terms[1].val() - self.terms[2].val())
                        .get_bits::<11>(4),
                );
            self.result.d.next = self.clipped.y.val();
        }
        self.y.next = self.result.q.val();
    }
}
