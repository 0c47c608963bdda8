use colorburst_verilog::prelude::*;

use super::Sixteenths;

/// Linear interpolation: `mix = from + (to − from) × weight / 16`, rounded to nearest.
///
/// `WIDE` is `W + 2`. Latency: three clocks from the ends, two from the weight.
#[derive(Module, Default)]
pub struct Lerp<const W: usize, const WIDE: usize> {
    pub clock: Signal<In, Clock>,
    pub from: Signal<In, Bits<W>>,
    pub to: Signal<In, Bits<W>>,
    /// Bit 4 adds one to the other four. With every bit set, `mix` is `to`.
    pub weight: Signal<In, Bits<5>>,
    pub mix: Signal<Out, Bits<W>>,
    /// In halves, as is `step`.
    difference: DFF<Bits<WIDE>>,
    from_late: DFF<Bits<W>>,
    scaled: Sixteenths<WIDE>,
    step: DFF<Bits<WIDE>>,
    from_later: DFF<Bits<W>>,
    result: DFF<Bits<W>>,
}

impl<const W: usize, const WIDE: usize> Logic for Lerp<W, WIDE> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, difference, from_late, step, from_later, result);
        self.difference.d.next =
            (bit_cast::<WIDE, _>(self.to.val()) - bit_cast::<WIDE, _>(self.from.val())) << 1;
        self.from_late.d.next = self.from.val();

        self.scaled.x.next = signed_cast(self.difference.q.val());
        self.scaled.k.next = self.weight.val().get_bits::<4>(0);
        self.scaled.one_more.next = self.weight.val().get_bit(4);
        self.step.d.next = unsigned_cast(self.scaled.share.val());
        self.from_later.d.next = self.from_late.q.val();

        self.result.d.next = self.from_later.q.val()
            + self.step.q.val().get_bits::<W>(1)
            + bit_cast::<W, _>(self.step.q.val().get_bit(0));
        self.mix.next = self.result.q.val();
    }
}
