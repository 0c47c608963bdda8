use colorburst_verilog::prelude::*;

use super::{ShiftAdd, FACTOR};

/// `share = x × (k + one_more) / 16`, rounded down. No latency.
#[derive(Module)]
pub struct Sixteenths<const W: usize> {
    pub x: Signal<In, Signed<W>>,
    pub k: Signal<In, Bits<4>>,
    pub one_more: Signal<In, Bit>,
    pub share: Signal<Out, Signed<W>>,
    rows: ShiftAdd<W>,
}

impl<const W: usize> Default for Sixteenths<W> {
    fn default() -> Self {
        Self {
            x: Signal::default(),
            k: Signal::default(),
            one_more: Signal::default(),
            share: Signal::default(),
            rows: ShiftAdd::new(3),
        }
    }
}

impl<const W: usize> Logic for Sixteenths<W> {
    #[hdl_gen]
    fn update(&mut self) {
        // The first row needs no adder.
        self.rows.carried.next = if self.k.val().get_bit(0) & self.one_more.val() {
            self.x.val()
        } else if self.k.val().get_bit(0) | self.one_more.val() {
            bit_cast::<16, _>(self.x.val()).get_bits::<W>(1)
        } else {
            0.into()
        };
        self.rows.x.next = self.x.val();
        self.rows.k.next = bit_cast::<FACTOR, _>(self.k.val().get_bits::<3>(1));
        self.share.next = self.rows.total.val();
    }
}
