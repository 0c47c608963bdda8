use colorburst_verilog::prelude::*;

use super::several;

/// Wider than any row; synthesis keeps only the bits that are used.
pub const WIDE: usize = 16;

/// Rows of a shift-and-add multiplier: each adds `x` if its bit of `k` is set, then halves the sum.
///
/// "The sum or what came in" is written as a choice after the adder, so that a row takes one
/// four-input look-up table a bit. No latency.
#[derive(Module)]
pub struct ShiftAdd<const W: usize> {
    pub x: Signal<In, Signed<W>>,
    /// One bit a row, from bit 0.
    pub k: Signal<In, Bits<WIDE>>,
    pub carried: Signal<In, Signed<W>>,
    pub total: Signal<Out, Signed<W>>,
    rows: Vec<Signal<Local, Signed<W>>>,
}

impl<const W: usize> ShiftAdd<W> {
    pub fn new(rows: usize) -> Self {
        Self {
            x: Signal::default(),
            k: Signal::default(),
            carried: Signal::default(),
            total: Signal::default(),
            rows: several(rows + 1),
        }
    }
}

impl<const W: usize> Logic for ShiftAdd<W> {
    #[hdl_gen]
    fn update(&mut self) {
        self.rows[0].next = self.carried.val();
        for i in 0..self.rows.len() - 1 {
            self.rows[i + 1].next = if self.k.val().get_bit(i) {
                (bit_cast::<WIDE, _>(self.rows[i].val()) + bit_cast::<WIDE, _>(self.x.val()))
                    .get_bits::<W>(1)
            } else {
                bit_cast::<WIDE, _>(self.rows[i].val()).get_bits::<W>(1)
            };
        }
        self.total.next = self.rows[self.rows.len() - 1].val();
    }
}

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
            bit_cast::<WIDE, _>(self.x.val()).get_bits::<W>(1)
        } else {
            0.into()
        };
        self.rows.x.next = self.x.val();
        self.rows.k.next = bit_cast::<WIDE, _>(self.k.val().get_bits::<3>(1));
        self.share.next = self.rows.total.val();
    }
}
