//! The first half of the TMDS code: fewer transitions.

use colorburst_verilog::prelude::*;

/// The specification's `q_m`: each bit is the XOR, or else the XNOR, of a data bit and the bit below.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Chained {
    pub bits: Bits<8>,
    pub by_xor: Bit,
}

/// The ones in four bits. A table, because an adder would be put on a slower carry chain.
pub fn ones_table() -> Table<Bits<3>, 4> {
    let ones = |bits: u64| u64::from(bits.count_ones()).into();
    Table::new((0..16).map(ones).collect())
}

/// Chains a byte by XOR or by XNOR, whichever gives fewer transitions. Latency: four clocks.
#[derive(Module)]
pub struct TransitionMinimizer {
    pub clock: Signal<In, Clock>,
    pub data: Signal<In, Bits<8>>,
    pub chained: Signal<Out, Chained>,
    byte: DFF<Bits<8>>,
    /// The specification takes XNOR for more than four ones, or for four with bit 0 low. That is
    /// the same as a majority of bits 7 to 1.
    count_low: Table<Bits<3>, 4>,
    count_high: Table<Bits<3>, 4>,
    ones_low: DFF<Bits<2>>,
    ones_high: DFF<Bits<3>>,
    majority: Table<Bit, 5>,
    wants_xnor: DFF<Bit>,
    /// Each nibble chained on its own.
    nibbles: DFF<Bits<8>>,
    xor_chain: DFF<Bits<8>>,
    result: DFF<Chained>,
}

impl Default for TransitionMinimizer {
    fn default() -> Self {
        Self {
            clock: Signal::default(),
            data: Signal::default(),
            chained: Signal::default(),
            byte: DFF::default(),
            count_low: ones_table(),
            count_high: ones_table(),
            ones_low: DFF::default(),
            ones_high: DFF::default(),
            majority: Table::new((0..32).map(|ones| ones / 4 + ones % 4 >= 4).collect()),
            wants_xnor: DFF::default(),
            nibbles: DFF::default(),
            xor_chain: DFF::default(),
            result: DFF::default(),
        }
    }
}

impl Logic for TransitionMinimizer {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, byte, ones_low, ones_high, wants_xnor);
        dff_setup!(self, clock, nibbles, xor_chain, result);
        self.byte.d.next = self.data.val();

        self.count_low.address.next = self.byte.q.val().get_bits::<4>(0) & 0xe;
        self.count_high.address.next = self.byte.q.val().get_bits::<4>(4);
        self.ones_low.d.next = self.count_low.data.val().get_bits::<2>(0);
        self.ones_high.d.next = self.count_high.data.val();
        self.nibbles.d.next = self.byte.q.val()
            ^ ((self.byte.q.val() << 1) & 0xee)
            ^ ((self.byte.q.val() << 2) & 0xcc)
            ^ ((self.byte.q.val() << 3) & 0x88);

        self.majority.address.next = (bit_cast::<5, _>(self.ones_high.q.val()) << 2)
            | bit_cast::<5, _>(self.ones_low.q.val());
        self.wants_xnor.d.next = self.majority.data.val();
        self.xor_chain.d.next = if self.nibbles.q.val().get_bit(3) {
            self.nibbles.q.val() ^ 0xf0
        } else {
            self.nibbles.q.val()
        };

        // Every second inversion of an XNOR chain cancels the one before.
        self.result.d.next.bits = if self.wants_xnor.q.val() {
            self.xor_chain.q.val() ^ 0xaa
        } else {
            self.xor_chain.q.val()
        };
        self.result.d.next.by_xor = !self.wants_xnor.q.val();
        self.chained.next = self.result.q.val();
    }
}
