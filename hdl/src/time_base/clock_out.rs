use colorburst_verilog::prelude::*;

/// Makes a clock of up to twice the DAC clock's rate, as eight samples a clock for the board to
/// serialize.
///
/// Each sample's phase is rounded down, so an edge can come one sample late but never doubles.
/// DAC clock domain. Latency: one clock.
#[derive(Module, Default)]
pub struct ClockOut<const W: usize> {
    pub clock: Signal<In, Clock>,
    /// Cycles a DAC clock, times 2^W.
    pub step: Signal<In, Bits<40>>,
    /// Bit 0 comes first.
    pub samples: Signal<Out, Bits<8>>,
    cycles: DFF<Bits<W>>,
    phases: [Signal<Local, Bits<7>>; 8],
    levels: [DFF<Bit>; 8],
    packed: [Signal<Local, Bits<8>>; 9],
}

impl<const W: usize> Logic for ClockOut<W> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, cycles);
        self.cycles.d.next = self.cycles.q.val() + self.step.val().get_bits::<W>(0);
        self.phases[0].next = self.cycles.q.val().get_bits::<7>(W - 7);
        for i in 1..8_usize {
            // From the sample whose number lacks the lowest bit of this one's: three adders deep.
            self.phases[i].next = self.phases[i & (i - 1)].val()
                + self.step.val().get_bits::<7>(W - 4 - i.trailing_zeros() as usize);
        }
        self.packed[0].next = 0.into();
        for i in 0..8 {
            self.levels[i].clock.next = self.clock.val();
            self.levels[i].d.next = self.phases[i].val().get_bit(6);
            self.packed[i + 1].next = self.packed[i].val().replace_bit(i, self.levels[i].q.val());
        }
        self.samples.next = self.packed[8].val();
    }
}
