use colorburst_verilog::prelude::*;

use super::several;

/// Wider than any row; synthesis keeps only the bits that are used.
const WIDE: usize = 16;

/// Rows of a shift-and-add multiplier: each adds `x` if its bit of `k` is set, then halves the sum.
///
/// "The sum or what came in" is written as a choice after the adder, so that a row takes one
/// four-input look-up table a bit. No latency.
#[derive(Module)]
struct ShiftAdd<const W: usize> {
    pub x: Signal<In, Signed<W>>,
    /// One bit a row, from bit 0.
    pub k: Signal<In, Bits<WIDE>>,
    pub carried: Signal<In, Signed<W>>,
    pub total: Signal<Out, Signed<W>>,
    rows: Vec<Signal<Local, Signed<W>>>,
}

impl<const W: usize> ShiftAdd<W> {
    fn new(rows: usize) -> Self {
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

/// Scales a signed value by a fraction: `product = x × k / 2^N`, rounded to nearest.
///
/// `N` is less than `W`. Latency: two enabled clocks.
#[derive(Module)]
pub struct Multiplier<const W: usize, const N: usize> {
    pub clock: Signal<In, Clock>,
    pub enable: Signal<In, Bit>,
    pub x: Signal<In, Signed<W>>,
    pub k: Signal<In, Bits<N>>,
    pub product: Signal<Out, Signed<W>>,
    low_rows: ShiftAdd<W>,
    high_rows: ShiftAdd<W>,
    partial: DFF<Signed<W>>,
    x_held: DFF<Signed<W>>,
    k_held: DFF<Bits<N>>,
    result: DFF<Signed<W>>,
}

impl<const W: usize, const N: usize> Default for Multiplier<W, N> {
    fn default() -> Self {
        Self {
            clock: Signal::default(),
            enable: Signal::default(),
            x: Signal::default(),
            k: Signal::default(),
            product: Signal::default(),
            low_rows: ShiftAdd::new(N / 2),
            high_rows: ShiftAdd::new(N - N / 2),
            partial: DFF::default(),
            x_held: DFF::default(),
            k_held: DFF::default(),
            result: DFF::default(),
        }
    }
}

impl<const W: usize, const N: usize> Logic for Multiplier<W, N> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, partial, x_held, k_held, result);
        // Halved N times, this is the half step that rounds the product.
        self.low_rows.carried.next = Signed::<W>::from(1_i64 << (N - 1));
        self.low_rows.x.next = self.x.val();
        self.low_rows.k.next = bit_cast::<WIDE, _>(self.k.val());
        self.high_rows.carried.next = self.partial.q.val();
        self.high_rows.x.next = self.x_held.q.val();
        self.high_rows.k.next = bit_cast::<WIDE, _>(self.k_held.q.val()) >> (N / 2) as u64;
        if self.enable.val() {
            self.partial.d.next = self.low_rows.total.val();
            self.x_held.d.next = self.x.val();
            self.k_held.d.next = self.k.val();
            self.result.d.next = self.high_rows.total.val();
        }
        self.product.next = self.result.q.val();
    }
}
