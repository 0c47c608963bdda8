//! Structs, sub-blocks and awkward names.

use colorburst_verilog::prelude::*;

use crate::{check, control::Phase};

/// Wider than 64 bits, with a field of each kind.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Record {
    pub valid: Bit,
    pub step: Bits<48>,
    pub offset: Signed<20>,
    pub phase: Phase,
}

#[derive(Module, Default)]
struct Stage<T: Synth> {
    clock: Signal<In, Clock>,
    input: Signal<In, T>,
    output: Signal<Out, T>,
    reg: DFF<T>,
}

impl<T: Synth> Logic for Stage<T> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, reg);
        self.reg.d.next = self.input.val();
        self.output.next = self.reg.q.val();
    }
}

#[derive(Module, Default)]
struct Records {
    clock: Signal<In, Clock>,
    given: Signal<In, Record>,
    given_step: Signal<In, Bits<2>>,
    changed: Signal<Out, Record>,
    built: Signal<Out, Record>,
    same: Signal<Out, Bit>,
    flag: Signal<Out, Bit>,
    kept: DFF<Record>,
    stages: Vec<Stage<Record>>,
    bit: Stage<Bit>,
}

impl Logic for Records {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, kept);
        clock!(self, clock, bit);
        if self.given.val().valid {
            self.kept.d.next = self.given.val();
            self.kept.d.next.offset = self.kept.q.val().offset + self.given.val().offset;
        } else if self.given_step.val() == 0 {
            self.kept.d.next = Record::default();
        }
        for i in 0..self.stages.len() {
            self.stages[i].clock.next = self.clock.val();
            if i == 0 {
                self.stages[i].input.next = self.kept.q.val();
            } else {
                self.stages[i].input.next = self.stages[i - 1].output.val();
                self.stages[i].input.next.step = self.stages[i - 1].output.val().step + 1;
            }
        }
        self.bit.input.next = false;
        if self.stages[1].output.val().phase == Phase::Done {
            self.bit.input.next = self.given.val().step.get_bit(40);
        }
        self.changed.next = self.stages[2].output.val();
        self.changed.next.phase = Phase::Counting;
        self.built.next =
            Record { valid: self.bit.output.val(), offset: (-5).into(), ..self.given.val() };
        self.same.next = self.kept.q.val() == self.stages[0].output.val();
        self.flag.next = self.bit.output.val();
    }
}

#[test]
fn structs_pass_whole_and_by_field() {
    check(Records { stages: (0..3).map(|_| Stage::default()).collect(), ..Records::default() });
}
