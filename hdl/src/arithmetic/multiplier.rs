use colorburst_verilog::prelude::*;

use super::{several, ShiftAdd, FACTOR};

/// Scales a signed value by a fraction: `product = x × k / 2^N`, rounded to nearest.
///
/// `N` is less than `W`. Latency: one enabled clock for each stage, of which the default has two.
#[derive(Module)]
pub struct Multiplier<const W: usize, const N: usize> {
    pub clock: Signal<In, Clock>,
    pub enable: Signal<In, Bit>,
    pub x: Signal<In, Signed<W>>,
    pub k: Signal<In, Bits<N>>,
    pub product: Signal<Out, Signed<W>>,
    stages: Vec<ShiftAdd<W>>,
    totals: Vec<DFF<Signed<W>>>,
    /// For the stages after the first.
    x_held: Vec<DFF<Signed<W>>>,
    k_held: Vec<DFF<Bits<N>>>,
    _adds_half: bool,
}

impl<const W: usize, const N: usize> Multiplier<W, N> {
    pub fn new(stages: usize) -> Self {
        let rows = |stage: usize| (stage + 1) * N / stages - stage * N / stages;
        Self {
            clock: Signal::default(),
            enable: Signal::default(),
            x: Signal::default(),
            k: Signal::default(),
            product: Signal::default(),
            stages: (0..stages).map(|stage| ShiftAdd::new(rows(stage))).collect(),
            totals: several(stages),
            x_held: several(stages - 1),
            k_held: several(stages - 1),
            _adds_half: false,
        }
    }

    /// Takes `x` for `x + ½`, so that its complement is its exact negative. Zero still gives zero.
    pub fn symmetric() -> Self {
        Self { _adds_half: true, ..Self::default() }
    }
}

impl<const W: usize, const N: usize> Default for Multiplier<W, N> {
    fn default() -> Self {
        Self::new(2)
    }
}

impl<const W: usize, const N: usize> Logic for Multiplier<W, N> {
    #[hdl_gen]
    fn update(&mut self) {
        // Halved N times, the top bit is the half step that rounds the product.
        self.stages[0].carried.next = if self._adds_half {
            signed_cast(bit_cast::<W, _>(self.k.val() >> 1) | (1_u64 << (N - 1)))
        } else {
            Signed::<W>::from(1_i64 << (N - 1))
        };
        self.stages[0].x.next = self.x.val();
        self.stages[0].k.next = bit_cast::<FACTOR, _>(self.k.val());
        for i in 0..self.x_held.len() {
            self.x_held[i].clock.next = self.clock.val();
            self.k_held[i].clock.next = self.clock.val();
            if !self.enable.val() {
                self.x_held[i].d.next = self.x_held[i].q.val();
                self.k_held[i].d.next = self.k_held[i].q.val();
            } else if i == 0 {
                self.x_held[i].d.next = self.x.val();
                self.k_held[i].d.next = self.k.val();
            } else {
                self.x_held[i].d.next = self.x_held[i - 1].q.val();
                self.k_held[i].d.next = self.k_held[i - 1].q.val();
            }
            self.stages[i + 1].carried.next = self.totals[i].q.val();
            self.stages[i + 1].x.next = self.x_held[i].q.val();
            self.stages[i + 1].k.next = bit_cast::<FACTOR, _>(self.k_held[i].q.val())
                >> ((i + 1) * N / self.stages.len()) as u64;
        }
        for i in 0..self.stages.len() {
            self.totals[i].clock.next = self.clock.val();
            self.totals[i].d.next =
                if self.enable.val() { self.stages[i].total.val() } else { self.totals[i].q.val() };
        }
        self.product.next = self.totals[self.totals.len() - 1].q.val();
    }
}
