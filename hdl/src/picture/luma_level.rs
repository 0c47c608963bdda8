use colorburst_verilog::prelude::*;

use crate::arithmetic::Multiplier;

/// Levels are in half DAC steps.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct LumaLevels {
    /// The stored luma that is black, in two's complement.
    pub offset: Bits<11>,
    /// DAC steps for one of the host's 255, times 2^7.
    pub gain: Bits<9>,
    /// The most that luma rises above black.
    pub range: Bits<11>,
    pub black: Bits<11>,
    pub blanking: Bits<9>,
}

/// Turns stored luma into a level: contrast, clipping, black level and blanking.
///
/// This comes before the filters, so that they shape the edges of blanking too.
/// DAC clock domain. Latency: five ticks.
#[derive(Module, Default)]
pub struct LumaLevel {
    pub clock: Signal<In, Clock>,
    pub tick: Signal<In, Bit>,
    pub levels: Signal<In, LumaLevels>,
    pub stored: Signal<In, Bits<10>>,
    /// Four ticks behind `stored`.
    pub unblanked: Signal<In, Bit>,
    /// In half DAC steps above the sync tip.
    pub level: Signal<Out, Bits<12>>,
    difference: Signal<Local, Bits<11>>,
    above_black: DFF<Bits<11>>,
    scaled: Multiplier<12, 9>,
    clipped: DFF<Bits<11>>,
    result: DFF<Bits<12>>,
}

impl Logic for LumaLevel {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, above_black, clipped, result);
        clock!(self, clock, scaled);
        self.scaled.enable.next = self.tick.val();
        self.scaled.x.next = signed_cast(bit_cast::<12, _>(self.above_black.q.val()) << 1);
        self.scaled.k.next = self.levels.val().gain;
        self.difference.next = bit_cast::<11, _>(self.stored.val()) - self.levels.val().offset;
        if self.tick.val() {
            self.above_black.d.next =
                if self.levels.val().offset.get_bit(10) & self.difference.val().get_bit(10) {
                    // A negative offset has carried it past white.
                    1023.into()
                } else {
                    self.difference.val()
                };
            self.clipped.d.next = if self.scaled.product.val().get_bit(11) {
                0.into()
            } else if unsigned_cast(self.scaled.product.val()).get_bits::<11>(0)
                > self.levels.val().range
            {
                self.levels.val().range
            } else {
                unsigned_cast(self.scaled.product.val()).get_bits::<11>(0)
            };
            self.result.d.next = if self.unblanked.val() {
                bit_cast::<12, _>(self.clipped.q.val()) + bit_cast::<12, _>(self.levels.val().black)
            } else {
                bit_cast::<12, _>(self.levels.val().blanking)
            };
        }
        self.level.next = self.result.q.val();
    }
}
