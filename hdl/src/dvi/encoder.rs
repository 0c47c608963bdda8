//! The TMDS code of DVI 1.0, for one lane.
//!
//! The running disparity is the only loop, so all that depends on the byte alone is worked out
//! ahead of it, for either sign. Disparities are always even, and are halved here: −4 to 4.

use colorburst_verilog::prelude::*;

use super::transitions::{ones_table, Chained, TransitionMinimizer};

/// By C1 and C0.
const CONTROL_SYMBOLS: [u64; 4] = [0b1101010100, 0b0010101011, 0b0101010100, 0b1010101011];

/// How a byte is sent, and what that adds to the disparity, by the sign of the disparity so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Plan {
    pub invert_below: Bit,
    pub step_below: Bits<4>,
    pub invert_above: Bit,
    pub step_above: Bits<4>,
    /// At zero, the specification's choice is always one of the other two.
    pub zero_is_below: Bit,
}

impl Plan {
    fn new(ones: u64, by_xor: bool) -> Self {
        let surplus = ones as i64 - 4;
        let step = |invert: bool| {
            let step = match invert {
                true => i64::from(by_xor) - surplus,
                false => surplus - i64::from(!by_xor),
            };
            Bits::from(step.rem_euclid(16) as u64)
        };
        let (invert_below, invert_above) = match surplus {
            0 => (!by_xor, !by_xor),
            _ => (surplus < 0, surplus > 0),
        };
        Self {
            invert_below,
            step_below: step(invert_below),
            invert_above,
            step_above: step(invert_above),
            zero_is_below: invert_below != by_xor,
        }
    }
}

/// Turns a byte, or two control bits, into a ten-bit symbol. Latency: nine clocks.
#[derive(Module)]
pub struct TmdsEncoder {
    pub clock: Signal<In, Clock>,
    /// High sends `data`, and low sends `control`.
    pub de: Signal<In, Bit>,
    pub data: Signal<In, Bits<8>>,
    pub control: Signal<In, Bits<2>>,
    /// Bit 0 is sent first.
    pub symbol: Signal<Out, Bits<10>>,
    /// These two are as they were 1 to 8 clocks ago.
    blanking: [DFF<Bit>; 8],
    controls: [DFF<Bits<2>>; 8],
    minimizer: TransitionMinimizer,
    /// Of the inputs 5 to 8 clocks ago.
    chained: [DFF<Chained>; 4],
    count_low: Table<Bits<3>, 4>,
    count_high: Table<Bits<3>, 4>,
    ones_low: DFF<Bits<3>>,
    ones_high: DFF<Bits<3>>,
    ones: DFF<Bits<4>>,
    plans: Table<Plan, 5>,
    plan: DFF<Plan>,
    disparity: DFF<Bits<4>>,
    is_below: Signal<Local, Bit>,
    inverted: DFF<Bit>,
    control_symbols: Table<Bits<10>, 2>,
    data_symbol: Signal<Local, Bits<10>>,
    sent: DFF<Bits<10>>,
}

impl Default for TmdsEncoder {
    fn default() -> Self {
        let plans = (0..18).map(|index| Plan::new(index / 2, index % 2 == 1));
        Self {
            clock: Signal::default(),
            de: Signal::default(),
            data: Signal::default(),
            control: Signal::default(),
            symbol: Signal::default(),
            blanking: Default::default(),
            controls: Default::default(),
            minimizer: TransitionMinimizer::default(),
            chained: Default::default(),
            count_low: ones_table(),
            count_high: ones_table(),
            ones_low: DFF::default(),
            ones_high: DFF::default(),
            ones: DFF::default(),
            plans: Table::new(plans.collect()),
            plan: DFF::default(),
            disparity: DFF::default(),
            is_below: Signal::default(),
            inverted: DFF::default(),
            control_symbols: Table::new(CONTROL_SYMBOLS.map(Bits::from).to_vec()),
            data_symbol: Signal::default(),
            sent: DFF::default(),
        }
    }
}

impl Logic for TmdsEncoder {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, ones_low, ones_high, ones, plan);
        dff_setup!(self, clock, disparity, inverted, sent);
        clock!(self, clock, minimizer);
        self.minimizer.data.next = self.data.val();
        self.blanking[0].d.next = !self.de.val();
        self.controls[0].d.next = self.control.val();
        for age in 0..8 {
            self.blanking[age].clock.next = self.clock.val();
            self.controls[age].clock.next = self.clock.val();
            if age > 0 {
                self.blanking[age].d.next = self.blanking[age - 1].q.val();
                self.controls[age].d.next = self.controls[age - 1].q.val();
            }
        }
        self.chained[0].d.next = self.minimizer.chained.val();
        for age in 0..4 {
            self.chained[age].clock.next = self.clock.val();
            if age > 0 {
                self.chained[age].d.next = self.chained[age - 1].q.val();
            }
        }

        self.count_low.address.next = self.minimizer.chained.val().bits.get_bits::<4>(0);
        self.count_high.address.next = self.minimizer.chained.val().bits.get_bits::<4>(4);
        self.ones_low.d.next = self.count_low.data.val();
        self.ones_high.d.next = self.count_high.data.val();
        self.ones.d.next =
            bit_cast::<4, _>(self.ones_low.q.val()) + bit_cast::<4, _>(self.ones_high.q.val());
        self.plans.address.next = (bit_cast::<5, _>(self.ones.q.val()) << 1)
            | bit_cast::<5, _>(self.chained[1].q.val().by_xor);
        self.plan.d.next = self.plans.data.val();

        self.is_below.next = self.disparity.q.val().get_bit(3)
            | (!self.disparity.q.val().get_bits::<3>(0).any() & self.plan.q.val().zero_is_below);
        if self.is_below.val() {
            self.inverted.d.next = self.plan.q.val().invert_below;
            self.disparity.d.next = self.disparity.q.val() + self.plan.q.val().step_below;
        } else {
            self.inverted.d.next = self.plan.q.val().invert_above;
            self.disparity.d.next = self.disparity.q.val() + self.plan.q.val().step_above;
        }
        if self.blanking[6].q.val() {
            self.disparity.d.next = 0.into();
        }

        self.control_symbols.address.next = self.controls[7].q.val();
        self.data_symbol.next = (bit_cast::<10, _>(self.chained[3].q.val().by_xor) << 8)
            | bit_cast::<10, _>(self.chained[3].q.val().bits);
        self.sent.d.next = if self.blanking[7].q.val() {
            self.control_symbols.data.val()
        } else if self.inverted.q.val() {
            self.data_symbol.val() ^ 0x2ff
        } else {
            self.data_symbol.val()
        };
        self.symbol.next = self.sent.q.val();
    }
}
