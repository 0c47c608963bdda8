//! Conditions, matches, loops and registers.

use colorburst_verilog::prelude::*;

use crate::check;

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub enum Phase {
    Idle,
    Counting,
    Done,
}

const RELOAD: usize = 5;

#[derive(Module)]
struct Machine {
    clock: Signal<In, Clock>,
    command: Signal<In, Bits<3>>,
    forced: Signal<In, Phase>,
    phase: Signal<Out, Phase>,
    count: Signal<Out, Bits<4>>,
    busy: Signal<Out, Bit>,
    fixed: Signal<Out, Bits<4>>,
    limit: Constant<Bits<4>>,
    enabled: Constant<Bit>,
    step: Signal<Local, Bits<4>>,
    state: DFF<Phase>,
    counter: DFF<Bits<4>>,
}

impl Logic for Machine {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, state, counter);
        match self.command.val().index() {
            0 | 1 => self.step.next = 1.into(),
            2..=4 => self.step.next = self.limit.val().get_bits::<4>(2),
            RELOAD => self.step.next = RELOAD.to_bits(),
            9 => self.step.next = 9.into(),
            _ => self.step.next = 0.into(),
        }
        self.busy.next = false;
        match self.state.q.val() {
            Phase::Idle => self.state.d.next = Phase::Counting,
            Phase::Counting => {
                self.busy.next = true;
                self.counter.d.next = self.counter.q.val() + self.step.val();
                if self.counter.q.val() > self.limit.val() {
                    self.state.d.next = Phase::Done;
                } else if self.command.val() == 3 {
                    self.counter.d.next = self.counter.q.val();
                }
            }
            Phase::Done => {
                self.counter.d.next = 0.into();
                if self.forced.val() != Phase::Done {
                    self.state.d.next = self.forced.val();
                }
            }
        }
        self.fixed.next = 1.into();
        if self.enabled.val() {
            self.fixed.next = self.limit.val();
        }
        self.phase.next = self.state.q.val();
        self.count.next = self.counter.q.val();
    }
}

#[test]
fn a_state_machine_agrees_from_power_up() {
    check(Machine {
        clock: Signal::default(),
        command: Signal::default(),
        forced: Signal::default(),
        phase: Signal::default(),
        count: Signal::default(),
        busy: Signal::default(),
        fixed: Signal::default(),
        limit: Constant::new(11.into()),
        enabled: Constant::new(true),
        step: Signal::default(),
        state: DFF::new(Phase::Counting),
        counter: DFF::new(7.into()),
    });
}

#[derive(Module, Default)]
struct Taps<const W: usize> {
    clock: Signal<In, Clock>,
    sample: Signal<In, Bits<W>>,
    widened: [Signal<Out, Bits<12>>; 4],
    reversed: Signal<Out, Bits<W>>,
    highest: Signal<Out, Bits<4>>,
    taps: [DFF<Bits<W>>; 4],
    partial: Vec<Signal<Local, Bits<W>>>,
}

impl<const W: usize> Logic for Taps<W> {
    #[hdl_gen]
    fn update(&mut self) {
        for i in 0..self.taps.len() {
            self.taps[i].clock.next = self.clock.val();
            self.widened[i].next = bit_cast::<12, _>(self.taps[i].q.val()) << i as u64;
        }
        self.taps[0].d.next = self.sample.val();
        for i in 0..3 {
            self.taps[i + 1].d.next = self.taps[i].q.val() + W as u64;
        }
        let last = W - 1;
        self.highest.next = 0.into();
        for i in 0..W {
            if i == 0 {
                self.partial[i].next = bit_cast::<W, _>(self.sample.val().get_bit(last));
            } else {
                self.partial[i].next =
                    (self.partial[i - 1].val()).replace_bit(i, self.sample.val().get_bit(last - i));
            }
            if self.sample.val().get_bit(i) {
                self.highest.next = i.to_bits();
            }
        }
        self.reversed.next = self.partial[last].val();
    }
}

#[test]
fn loops_unroll_with_their_indices() {
    check(Taps::<6> { partial: (0..6).map(|_| Signal::default()).collect(), ..Taps::default() });
}

#[derive(Module, Default)]
struct Edges {
    fast: Signal<In, Clock>,
    slow: Signal<In, Clock>,
    sample: Signal<In, Signed<12>>,
    result: Signal<Out, Signed<12>>,
    rising: DFF<Signed<12>>,
    falling: NegDFF<Signed<12>>,
    crossed: DFF<Signed<12>>,
}

impl Logic for Edges {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, fast, rising, falling);
        clock!(self, slow, crossed);
        self.rising.d.next = self.sample.val();
        self.falling.d.next = self.rising.q.val() - self.crossed.q.val();
        self.crossed.d.next = self.falling.q.val();
        self.result.next = self.crossed.q.val() + self.falling.q.val();
    }
}

#[test]
fn registers_follow_their_own_clock_and_edge() {
    check(Edges { crossed: DFF::new((-2048).into()), ..Edges::default() });
}
