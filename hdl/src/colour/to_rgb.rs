use colorburst_verilog::prelude::*;

use crate::arithmetic::Delay;
use crate::picture::Chroma;

/// What each primary differs from luma by, in half DAC steps.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Differences {
    pub red: Signed<12>,
    pub green: Signed<12>,
    pub blue: Signed<12>,
}

/// Turns U and V back into colour differences, for RGB outputs.
///
/// `B − Y = 2.031 U`, `R − Y = 1.141 V` and `Y − G = 0.508 (R − Y) + 0.195 (B − Y)`, each within
/// 0.7 % of BT.601. DAC clock domain. Latency: three clocks.
#[derive(Module)]
pub struct RgbMatrix {
    pub clock: Signal<In, Clock>,
    pub chroma: Signal<In, Chroma>,
    pub differences: Signal<Out, Differences>,
    red: DFF<Signed<12>>,
    blue: DFF<Signed<12>>,
    coarse: DFF<Signed<12>>,
    fine: DFF<Signed<12>>,
    green: DFF<Signed<12>>,
    red_late: Delay<Signed<12>>,
    blue_late: Delay<Signed<12>>,
}

impl Default for RgbMatrix {
    fn default() -> Self {
        Self {
            clock: Signal::default(),
            chroma: Signal::default(),
            differences: Signal::default(),
            red: DFF::default(),
            blue: DFF::default(),
            coarse: DFF::default(),
            fine: DFF::default(),
            green: DFF::default(),
            red_late: Delay::new(2),
            blue_late: Delay::new(2),
        }
    }
}

impl Logic for RgbMatrix {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, red, blue, coarse, fine, green);
        clock!(self, clock, red_late, blue_late);
        self.blue.d.next = signed_cast(unsigned_cast(bit_cast::<12, _>(self.chroma.val().u)) << 1)
            + bit_cast::<12, _>(self.chroma.val().u.get_bits::<6>(5));
        self.red.d.next = bit_cast::<12, _>(self.chroma.val().v)
            + bit_cast::<12, _>(
                bit_cast::<9, _>(self.chroma.val().v.get_bits::<8>(3))
                    + bit_cast::<9, _>(self.chroma.val().v.get_bits::<5>(6)),
            );

        self.coarse.d.next = bit_cast::<12, _>(self.red.q.val().get_bits::<11>(1))
            + bit_cast::<12, _>(self.blue.q.val().get_bits::<9>(3));
        self.fine.d.next = bit_cast::<12, _>(
            bit_cast::<9, _>(self.blue.q.val().get_bits::<8>(4))
                + bit_cast::<9, _>(
                    bit_cast::<6, _>(self.red.q.val().get_bits::<5>(7))
                        + bit_cast::<6, _>(self.blue.q.val().get_bits::<5>(7)),
                ),
        );
        self.green.d.next = signed_cast(!unsigned_cast(self.coarse.q.val() + self.fine.q.val()));

        self.red_late.enable.next = true;
        self.red_late.x.next = self.red.q.val();
        self.blue_late.enable.next = true;
        self.blue_late.x.next = self.blue.q.val();
        self.differences.next = Differences {
            red: self.red_late.y.val(),
            green: self.green.q.val(),
            blue: self.blue_late.y.val(),
        };
    }
}
