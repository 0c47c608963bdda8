use colorburst_verilog::prelude::*;

use super::several;

/// Wider than any row; synthesis keeps only the bits that are used.
const WIDE: usize = 16;

/// Linear interpolation: `mix = from + (to − from) × weight / 2^N`, rounded to nearest.
///
/// Each bit of the weight averages the running value with one end or the other, so the result
/// never leaves the range between them, and equal ends come out exactly. Latency: two enabled clocks.
#[derive(Module)]
pub struct Lerp<const W: usize, const N: usize> {
    pub clock: Signal<In, Clock>,
    pub enable: Signal<In, Bit>,
    pub from: Signal<In, Bits<W>>,
    pub to: Signal<In, Bits<W>>,
    pub weight: Signal<In, Bits<N>>,
    /// Adds one to the weight. With every bit of `weight` set, `mix` is then `to`.
    pub one_more: Signal<In, Bit>,
    pub mix: Signal<Out, Bits<W>>,
    /// The end that each bit of the weight picks.
    ends: Vec<Signal<Local, Bits<W>>>,
    early: Vec<Signal<Local, Bits<W>>>,
    late: Vec<Signal<Local, Bits<W>>>,
    late_ends: Vec<DFF<Bits<W>>>,
    halfway: DFF<Bits<W>>,
    result: DFF<Bits<W>>,
}

impl<const W: usize, const N: usize> Default for Lerp<W, N> {
    fn default() -> Self {
        Self {
            clock: Signal::default(),
            enable: Signal::default(),
            from: Signal::default(),
            to: Signal::default(),
            weight: Signal::default(),
            one_more: Signal::default(),
            mix: Signal::default(),
            ends: several(N),
            early: several(N / 2 + 1),
            late: several(N - N / 2 + 1),
            late_ends: several(N - N / 2),
            halfway: DFF::default(),
            result: DFF::default(),
        }
    }
}

impl<const W: usize, const N: usize> Logic for Lerp<W, N> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, halfway, result);
        for i in 0..N {
            self.ends[i].next =
                if self.weight.val().get_bit(i) { self.to.val() } else { self.from.val() };
        }
        self.early[0].next = if self.one_more.val() { self.to.val() } else { self.from.val() };
        for i in 0..N / 2 {
            self.early[i + 1].next = (bit_cast::<WIDE, _>(self.early[i].val())
                + bit_cast::<WIDE, _>(self.ends[i].val()))
            .get_bits::<W>(1);
        }

        self.late[0].next = self.halfway.q.val();
        for i in 0..N - N / 2 {
            self.late_ends[i].clock.next = self.clock.val();
            self.late_ends[i].d.next = if self.enable.val() {
                self.ends[N / 2 + i].val()
            } else {
                self.late_ends[i].q.val()
            };
            // A carry into the last row is the half step that rounds.
            self.late[i + 1].next = (bit_cast::<WIDE, _>(self.late[i].val())
                + bit_cast::<WIDE, _>(self.late_ends[i].q.val())
                + u64::from(N / 2 + i == N - 1))
            .get_bits::<W>(1);
        }
        if self.enable.val() {
            self.halfway.d.next = self.early[N / 2].val();
            self.result.d.next = self.late[N - N / 2].val();
        }
        self.mix.next = self.result.q.val();
    }
}
