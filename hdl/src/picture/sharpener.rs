use colorburst_verilog::prelude::*;

use crate::arithmetic::{Saturate, ShiftAdd, FACTOR};

/// Sharpens or softens stored luma, with taps `−w, 1 + 2w, −w`, and clips the overshoot.
///
/// Latency: four enabled clocks.
#[derive(Module)]
pub struct Sharpener {
    pub clock: Signal<In, Clock>,
    pub enable: Signal<In, Bit>,
    /// `w` in sixteenths, plus four.
    pub sharpness: Signal<In, Bits<3>>,
    pub x: Signal<In, Bits<10>>,
    pub y: Signal<Out, Bits<10>>,
    centre: DFF<Bits<10>>,
    last: DFF<Bits<10>>,
    not_outer: Signal<Local, Bits<12>>,
    /// Twice the centre, less its neighbours.
    peak: DFF<Signed<12>>,
    /// The peak times the two low bits of `w`, over four. The top bit is negative.
    low_rows: ShiftAdd<12>,
    boost: Signal<Local, Bits<13>>,
    sum: DFF<Signed<12>>,
    clipped: Saturate<12, 10>,
    result: DFF<Bits<10>>,
}

impl Default for Sharpener {
    fn default() -> Self {
        Self {
            clock: Signal::default(),
            enable: Signal::default(),
            sharpness: Signal::default(),
            x: Signal::default(),
            y: Signal::default(),
            centre: DFF::default(),
            last: DFF::default(),
            not_outer: Signal::default(),
            peak: DFF::default(),
            low_rows: ShiftAdd::new(2),
            boost: Signal::default(),
            sum: DFF::default(),
            clipped: Saturate::default(),
            result: DFF::default(),
        }
    }
}

impl Logic for Sharpener {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, centre, last, peak, sum, result);
        self.not_outer.next =
            !(bit_cast::<12, _>(self.x.val()) + bit_cast::<12, _>(self.last.q.val()));
        self.low_rows.carried.next = 0.into();
        self.low_rows.x.next = self.peak.q.val();
        self.low_rows.k.next = bit_cast::<FACTOR, _>(self.sharpness.val());
        self.boost.next = if self.sharpness.val().get_bit(2) {
            unsigned_cast(bit_cast::<13, _>(self.low_rows.total.val()))
        } else {
            !(!unsigned_cast(bit_cast::<13, _>(self.low_rows.total.val()))
                + unsigned_cast(bit_cast::<13, _>(self.peak.q.val())))
        };
        self.clipped.x.next = self.sum.q.val();
        if self.enable.val() {
            self.centre.d.next = self.x.val();
            self.last.d.next = self.centre.q.val();
            self.peak.d.next = signed_cast(
                (bit_cast::<12, _>(self.centre.q.val()) << 1) + self.not_outer.val() + 1,
            );
            self.sum.d.next = signed_cast(bit_cast::<12, _>(self.last.q.val()))
                + bit_cast::<12, _>(signed_cast(self.boost.val()).get_bits::<11>(2));
            self.result.d.next = self.clipped.y.val();
        }
        self.y.next = self.result.q.val();
    }
}
