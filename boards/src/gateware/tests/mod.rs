//! The board blocks' Verilog under Verilator, with models of the vendor cells.

mod dac_pins;
mod serial_pins;

use super::reset::ResetHold;
use colorburst_verilog::prelude::Block;
use colorburst_verilog::{emit, PortDirection};
use verilator_sys::{Library, Model, Profile};

/// Compiles `block` with the cell models. Its pads become outputs.
fn with_cell_models(mut block: impl Block) -> Library {
    let mut design = emit(&mut block, "board").unwrap();
    for (_, text) in &mut design.files {
        *text = text.replace("inout ", "output ");
    }
    for port in design.ports.iter_mut().filter(|port| port.direction == PortDirection::InOut) {
        port.direction = PortDirection::Output;
    }
    design.files.push(("cell_models.v".into(), include_str!("cell_models.v").into()));
    Library::build_with(&design, Profile::Quick).unwrap()
}

fn set(model: &mut Model, name: &str, value: u64) {
    model.set(model.pin(name).unwrap(), value);
    model.eval();
}

fn get(model: &Model, name: &str) -> u64 {
    model.get(model.pin(name).unwrap())
}

/// Sets an input, and counts the clocks until `reset_n` is at `level`.
fn clocks_until(model: &mut Model, (input, value): (&str, u64), level: u64) -> Option<usize> {
    set(model, input, value);
    (1..10_000).find(|_| {
        set(model, "clock", 0);
        set(model, "clock", 1);
        get(model, "reset_n") == level
    })
}

#[test]
fn reset_outlasts_the_lock_by_41_microseconds_and_follows_requests_at_once() {
    let model = &mut with_cell_models(ResetHold::default()).instantiate();
    assert_eq!(clocks_until(model, ("request_n", 1), 1), None);
    assert_eq!(clocks_until(model, ("locked", 1), 1), Some(2051));

    assert_eq!(clocks_until(model, ("request_n", 0), 0), Some(2));
    assert_eq!(get(model, "stable"), 1);
    assert_eq!(clocks_until(model, ("request_n", 1), 1), Some(2));

    assert_eq!(clocks_until(model, ("locked", 0), 0), Some(4));
    assert_eq!(clocks_until(model, ("locked", 1), 1), Some(2051));
}
