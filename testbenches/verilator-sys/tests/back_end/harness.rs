//! The harness must fail when it should.

use colorburst_verilog::{emit, prelude::*};
use verilator_sys::{agree, agree_with_design};

#[derive(Module, Default)]
pub struct Accumulator {
    clock: Signal<In, Clock>,
    step: Signal<In, Bits<40>>,
    total: Signal<Out, Bits<40>>,
    sum: DFF<Bits<40>>,
}

impl Logic for Accumulator {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, sum);
        if self.step.val() < 1000 {
            self.sum.d.next = self.sum.q.val() + self.step.val();
        }
        self.total.next = self.sum.q.val();
    }
}

#[test]
fn a_planted_difference_is_found_where_it_first_shows() {
    let mut design = emit(&mut Accumulator::default(), "planted").unwrap();
    design.files[0].1 = design.files[0].1.replace("step < ", "step <= ");
    let error = agree_with_design(Accumulator::default(), &design, 1, 100, |inputs| {
        let step = if inputs.cycle() == 42 { 1000 } else { 1 };
        inputs.set("step", step);
    });
    let error = format!("{:#}", error.unwrap_err());
    assert!(error.contains("cycle 42"), "{error}");
    assert!(error.contains("`total` is 42 in Rust and 1042"), "{error}");
}

#[test]
fn a_run_in_which_nothing_changes_fails() {
    let error = agree(Accumulator::default(), 1, 100, |inputs| {
        inputs.set("step", 0);
    });
    assert!(error.unwrap_err().to_string().contains("no output changed"));
}

#[test]
fn a_misspelled_input_fails() {
    let error = agree(Accumulator::default(), 1, 100, |inputs| {
        inputs.below("stpe", 5);
    });
    assert!(error.unwrap_err().to_string().contains("no input `stpe`"));
}

#[test]
fn a_held_input_changes_only_on_its_cycles() {
    let mut steps = Vec::new();
    agree(Accumulator::default(), 1, 12, |inputs| {
        steps.push(inputs.below("step", 1000).hold("step", 4).get("step"));
    })
    .unwrap();
    let runs = steps.chunk_by(|a, b| a == b).map(<[u64]>::len);
    assert_eq!(runs.collect::<Vec<_>>(), [4, 4, 4]);
}
