//! Building, loading and running models.

use std::thread;

use colorburst_verilog::{emit, Design};
use verilator_sys::{Library, Model, Profile};

use crate::harness::Accumulator;

fn design() -> Design {
    emit(&mut Accumulator::default(), "accumulator").unwrap()
}

/// The total after ten clocks of `step`.
fn run(mut model: Model, step: u64) -> u64 {
    let [clock, input, total] = ["clock", "step", "total"].map(|name| model.pin(name).unwrap());
    model.set(input, step);
    for edge in 1..=20 {
        model.set(clock, edge);
        model.eval();
        model.dump(1000 * edge);
    }
    model.get(total)
}

#[test]
fn models_built_at_once_run_apart_on_other_threads() {
    let build = || Library::build(&design()).unwrap().instantiate();
    let models = [(); 3].map(|()| thread::spawn(build));
    let models = models.map(|builder| builder.join().unwrap());
    let runs = (1..).zip(models).map(|(step, model)| thread::spawn(move || run(model, step)));
    let runs: Vec<_> = runs.collect();
    let totals: Vec<_> = runs.into_iter().map(|run| run.join().unwrap()).collect();
    assert_eq!(totals, [10, 20, 30]);
}

#[test]
fn a_value_is_cut_to_the_width_of_its_pin() {
    let model = Library::build(&design()).unwrap().instantiate();
    assert_eq!(run(model, 1 << 40 | 7), 70);
}

#[test]
fn a_wrong_pin_name_lists_the_ports() {
    let model = Library::build(&design()).unwrap().instantiate();
    let error = model.pin("clk").unwrap_err().to_string();
    assert!(error.contains("clock, step, total"), "{error}");
}

#[test]
fn broken_verilog_is_an_error_that_quotes_verilator() {
    let mut design = design();
    design.files[0].1 = design.files[0].1.replace("assign", "asign the");
    let error = Library::build(&design).err().unwrap().to_string();
    assert!(error.contains("syntax error"), "{error}");
}

#[test]
fn a_trace_holds_internal_signals_and_times() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("trace.vcd");
    let library = Library::build_with(&design(), Profile::Traced).unwrap();
    let mut model = library.instantiate();
    assert!(model.open_trace(&folder.path().join("no/such")).is_err());
    model.open_trace(&path).unwrap();
    run(model, 3);
    let trace = std::fs::read_to_string(path).unwrap();
    assert!(trace.contains(" sum ") && trace.contains("#20000"), "{trace}");
}
