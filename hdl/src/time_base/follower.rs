use colorburst_verilog::prelude::*;

use super::line_clock::{Alignment, NUDGE_SHIFT};

/// A phase accumulator that can restart at an exact place in the line, between two clocks.
///
/// It waits out the hold in slow motion, and so leaves it with the phase that it would have gained
/// in the line's fraction of a clock. DAC clock domain. Latency: one clock.
#[derive(Module)]
pub struct Follower<const W: usize> {
    pub clock: Signal<In, Clock>,
    /// Cycles a clock, times 2^W.
    pub step: Signal<In, Bits<W>>,
    pub alignment: Signal<In, Alignment>,
    /// Sampled with `alignment.restart`. While it is low the accumulator runs free.
    pub armed: Signal<In, Bit>,
    pub phase: Signal<Out, Bits<W>>,
    /// `phase` has just wrapped.
    pub tick: Signal<Out, Bit>,
    initial: Constant<Bits<W>>,
    aligning: DFF<Bit>,
    increment: Signal<Local, Bits<W>>,
    sum: Signal<Local, Bits<32>>,
    cycles: DFF<Bits<W>>,
    wrapped: DFF<Bit>,
}

impl<const W: usize> Follower<W> {
    /// The bits below 2^-18 of a cycle. They are not worth a multiplexer in a nudge.
    const FINE: u64 = (1 << (W - 18)) - 1;

    /// It restarts at `initial` cycles.
    pub fn new(initial: f64) -> Self {
        Self {
            clock: Signal::default(),
            step: Signal::default(),
            alignment: Signal::default(),
            armed: Signal::default(),
            phase: Signal::default(),
            tick: Signal::default(),
            initial: Constant::new(crate::arithmetic::fixed(initial, W as i32)),
            aligning: DFF::default(),
            increment: Signal::default(),
            sum: Signal::default(),
            cycles: DFF::default(),
            wrapped: DFF::default(),
        }
    }
}

impl<const W: usize> Logic for Follower<W> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, aligning, cycles, wrapped);
        self.increment.next = if self.aligning.q.val() & self.alignment.val().hold {
            ((self.step.val() >> NUDGE_SHIFT) & !bits::<W>(Self::FINE))
                | (self.step.val() & Self::FINE)
        } else {
            self.step.val()
        };
        self.sum.next =
            bit_cast::<32, _>(self.cycles.q.val()) + bit_cast::<32, _>(self.increment.val());
        self.wrapped.d.next = false;
        if self.alignment.val().restart {
            self.aligning.d.next = self.armed.val();
        }
        if self.alignment.val().restart & self.armed.val() {
            self.cycles.d.next = self.initial.val();
        } else if !(self.aligning.q.val() & self.alignment.val().hold) | self.alignment.val().nudge
        {
            self.cycles.d.next = self.sum.val().get_bits::<W>(0);
            self.wrapped.d.next = self.sum.val().get_bit(W);
        }
        self.phase.next = self.cycles.q.val();
        self.tick.next = self.wrapped.q.val();
    }
}
