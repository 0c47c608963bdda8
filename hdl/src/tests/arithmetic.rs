//! The arithmetic primitives' Verilog against ordinary integers.

use colorburst_verilog::emit;
use colorburst_verilog::prelude::*;
use rand::{rngs::StdRng, Rng, SeedableRng};
use verilator_sys::{Library, Model, Profile};

use crate::arithmetic::{Lerp, Multiplier, Saturate, ThreeTap};
use crate::calculator::{Calculator, Program};

struct Circuit(Model);

impl Circuit {
    fn new(mut block: impl Block) -> Self {
        let design = emit(&mut block, "block_under_test").unwrap();
        Self(Library::build_with(&design, Profile::Quick).unwrap().instantiate())
    }

    fn run(&mut self, inputs: &[(&str, i64)], clocks: usize) {
        for &(port, value) in inputs {
            self.0.set(self.0.pin(port).unwrap(), value as u64);
        }
        self.0.eval();
        for level in [1, 0].repeat(clocks) {
            self.0.set(self.0.pin("clock").unwrap(), level);
            self.0.eval();
        }
    }

    fn get(&self, port: &str) -> i64 {
        self.0.get(self.0.pin(port).unwrap()) as i64
    }

    fn signed(&self, port: &str, width: u32) -> i64 {
        self.get(port) << (64 - width) >> (64 - width)
    }
}

#[test]
fn the_multiplier_rounds_to_nearest() {
    let mut circuit = Circuit::new(Multiplier::<12, 9>::default());
    for x in (-2048..2048).step_by(13).chain([2047]) {
        for k in (0..512).step_by(7) {
            circuit.run(&[("enable", 1), ("x", x), ("k", k)], 2);
            assert_eq!(circuit.signed("product", 12), (x * k + 256) >> 9, "{x} × {k}");
        }
    }
}

#[test]
fn the_interpolator_rounds_to_nearest_and_reaches_both_ends() {
    let (mut circuit, mut random) =
        (Circuit::new(Lerp::<13, 5>::default()), StdRng::seed_from_u64(1));
    let random_ends = (0..300).map(|_| (random.gen_range(0..8192), random.gen_range(0..8192)));
    for (from, to) in random_ends.chain([(0, 8191), (8191, 0), (8191, 8191)]) {
        for weight in 0..=32 {
            let inputs =
                [("from", from), ("to", to), ("weight", weight.min(31)), ("one_more", weight / 32)];
            circuit.run(&[&inputs[..], &[("enable", 1)]].concat(), 2);
            assert_eq!(circuit.get("mix"), (from * (32 - weight) + to * weight + 16) >> 5);
        }
    }
}

#[test]
fn saturation_clips_every_value() {
    let mut circuit = Circuit::new(Saturate::<13, 10>::default());
    for x in -4096..4096 {
        circuit.run(&[("x", x)], 0);
        assert_eq!(circuit.get("y"), x.clamp(0, 1023));
    }
}

#[test]
fn the_three_tap_filters_have_their_impulse_responses() {
    let cases = [(ThreeTap::<13, 15>::smoothing(2), 2, 1), (ThreeTap::sharpening(), 1, -1)];
    for (block, spacing, sign) in cases {
        let mut circuit = Circuit::new(block);
        for (weight, sixteenths) in (0..).zip([0, 1, 2, 4, 8]) {
            let response = (1..10).map(|clock| {
                circuit.run(
                    &[("enable", 1), ("weight", weight), ("x", if clock == 1 { -1600 } else { 0 })],
                    1,
                );
                circuit.signed("y", 13)
            });
            let (mut due, outer) = ([0; 9], -100 * sign * sixteenths);
            (due[1], due[1 + spacing], due[1 + 2 * spacing]) = (outer, -1600 - 2 * outer, outer);
            assert_eq!(response.collect::<Vec<_>>(), due);
        }
    }
}

#[test]
fn the_calculator_multiplies_divides_and_decides() {
    let mut program = Program::default();
    let [a, b] = [(); 2].map(|()| program.word());
    program.input(0).store(a).input(1).store(b);
    program.load(a).times(b, 32).output(0).ratio(a, b, 30).output(1);
    program.load(a).subtract(b).shift_right(5).output(2);
    program.if_negative_is(false, |program| {
        program.output(3);
    });
    let clocks = program.clocks();
    let (mut circuit, mut random) =
        (Circuit::new(Calculator::new(program)), StdRng::seed_from_u64(2));
    for _ in 0..10 {
        let inputs: [i64; 2] = [random.gen_range(0..1 << 32), random.gen_range(1 << 32..1 << 44)];
        let mut outputs = Vec::new();
        for clock in 0..clocks {
            let value = inputs[circuit.get("port") as usize % 2];
            circuit.run(&[("start", (clock == 0).into()), ("value", value)], 1);
            outputs.extend(
                (circuit.get("writing") == 1).then(|| i128::from(circuit.signed("result", 48))),
            );
        }
        let [a, b] = inputs.map(i128::from);
        assert_eq!(outputs, [(a * b) >> 32, (a << 30) / b, (a - b) >> 5]);
    }
}
