//! The board blocks' Verilog under Verilator, with a model of the iCE40 I/O cell.

use super::{ClockOutputs, ResetHold};
use colorburst_verilog::prelude::Block;
use colorburst_verilog::{emit, PortDirection};
use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};
use verilator_sys::{Library, Model};

/// Compiles `block` with the I/O cell model. Its pads become outputs.
fn with_io_model(mut block: impl Block) -> Library {
    let mut design = emit(&mut block, "board").unwrap();
    for (_, text) in &mut design.files {
        *text = text.replace("inout ", "output ");
    }
    for port in design
        .ports
        .iter_mut()
        .filter(|port| port.direction == PortDirection::InOut)
    {
        port.direction = PortDirection::Output;
    }
    design
        .files
        .push(("sb_io_model.v".into(), include_str!("sb_io_model.v").into()));
    Library::build(&design).unwrap()
}

fn set(model: &mut Model, name: &str, value: u64) {
    model.set(model.pin(name).unwrap(), value);
    model.eval();
}

fn get(model: &Model, name: &str) -> u64 {
    model.get(model.pin(name).unwrap())
}

/// Times are in steps of 0.1 ns.
const SAMPLE: usize = 25;
const WORD: usize = 8 * SAMPLE;
/// The DAC clock at which `stable` rises.
const START: usize = 2;

/// Sends `words` with each DAC clock edge late by `delay(index)`, and returns both pads' samples.
fn serialize(
    model: &mut Model,
    words: &[[u8; 2]],
    mut delay: impl FnMut(usize) -> usize,
) -> Vec<[u64; 2]> {
    let edges: Vec<usize> = (0..words.len())
        .map(|index| index * WORD + delay(index))
        .collect();
    set(model, "p_out_drive", 1);
    set(model, "bco_drive", 1);
    let mut samples = Vec::new();
    for time in 0..words.len() * WORD {
        if let Ok(index) = edges.binary_search(&time) {
            set(model, "dac_clock", 0);
            set(model, "stable", (index >= START).into());
            set(model, "p_out", words[index][0].into());
            set(model, "bco", words[index][1].into());
            set(model, "dac_clock", 1);
        }
        if time % SAMPLE == 0 {
            set(model, "fast_clock", (time / SAMPLE % 2) as u64);
            samples.push([get(model, "p_out_pad"), get(model, "bco_pad")]);
        }
    }
    samples
}

#[test]
fn every_sample_is_sent_in_order_at_any_skew() {
    let library = with_io_model(ClockOutputs::default());
    let mut random = StdRng::seed_from_u64(1);
    for skew in 0..WORD {
        let words: Vec<[u8; 2]> = (0..60).map(|_| random.gen()).collect();
        // Moving the edges stands in for path delays: words come from 4.9 ns sooner than the start
        // signal to 9.9 ns later.
        let delay = |index| {
            skew + if index == START {
                50
            } else {
                random.gen_range(1..150)
            }
        };
        let sent = serialize(&mut library.instantiate(), &words, delay);
        let bits =
            |word: &[u8; 2]| [0, 1, 2, 3, 4, 5, 6, 7].map(|i| word.map(|w| u64::from(w >> i & 1)));
        let expected: Vec<[u64; 2]> = words[4..56].iter().flat_map(bits).collect();
        assert!(
            sent.windows(expected.len()).any(|run| run == expected),
            "skew {skew}"
        );
    }
}

#[test]
fn each_clock_pad_is_released_by_its_own_input() {
    let mut model = with_io_model(ClockOutputs::default()).instantiate();
    for (p_out, bco) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
        set(&mut model, "p_out_drive", p_out);
        set(&mut model, "bco_drive", bco);
        assert_eq!(get(&model, "p_out_pad"), 1 - p_out);
        assert_eq!(get(&model, "bco_sensed"), 1 - bco);
    }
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
    let model = &mut with_io_model(ResetHold::default()).instantiate();
    assert_eq!(clocks_until(model, ("request_n", 1), 1), None);
    assert_eq!(clocks_until(model, ("locked", 1), 1), Some(2051));

    assert_eq!(clocks_until(model, ("request_n", 0), 0), Some(2));
    assert_eq!(get(model, "stable"), 1);
    assert_eq!(clocks_until(model, ("request_n", 1), 1), Some(2));

    assert_eq!(clocks_until(model, ("locked", 0), 0), Some(4));
    assert_eq!(clocks_until(model, ("locked", 1), 1), Some(2051));
}
