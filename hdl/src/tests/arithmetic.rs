//! The arithmetic primitives' Verilog against ordinary integers.

use colorburst_verilog::emit;
use colorburst_verilog::prelude::*;
use rand::{rngs::StdRng, Rng, SeedableRng};
use verilator_sys::{Library, Model, Profile};

use crate::arithmetic::{Lerp, Multiplier, Saturate, ShiftAdd, ThreeTap};
use crate::calculator::{Calculator, Program};
use crate::picture::HalfBand;

struct Circuit(Model);

impl Circuit {
    fn new(mut block: impl Block) -> Self {
        Self::with_prefix(&mut block, "")
    }

    /// `prefix` goes before the Verilog of each module.
    fn with_prefix(block: &mut impl Block, prefix: &str) -> Self {
        let mut design = emit(block, "block_under_test").unwrap();
        design.files.iter_mut().for_each(|(_, text)| text.insert_str(0, prefix));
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

/// Tries these values of `x` and `carried` with every `k`, in both forms of the Verilog.
fn check_shift_add<const W: usize>(rows: usize, pairs: &[[i64; 2]]) {
    for prefix in ["", "`define SYNTHESIS\n"] {
        let mut circuit = Circuit::with_prefix(&mut ShiftAdd::<W>::new(rows), prefix);
        for &[x, carried] in pairs {
            for k in 0..1 << rows {
                circuit.run(&[("x", x), ("k", k | x << rows), ("carried", carried)], 0);
                let due = (carried + x * k) >> rows;
                assert_eq!(circuit.signed("total", W as u32), due, "{prefix}{carried} + {x} × {k}");
            }
        }
    }
}

#[test]
fn the_rows_for_synthesis_and_the_formula_for_simulation_give_the_same_sum() {
    let every: Vec<_> =
        (-32..32).flat_map(|x| (-32..32).map(move |carried| [x, carried])).collect();
    check_shift_add::<6>(6, &every);
    let mut random = StdRng::seed_from_u64(4);
    let mut value = || [-16_384, 16_383, random.gen_range(-16_384..16_384)][random.gen_range(0..3)];
    check_shift_add::<15>(5, &(0..5000).map(|_| [value(), value()]).collect::<Vec<_>>());
}

#[test]
fn the_multiplier_rounds_to_nearest() {
    for stages in [1, 2, 4] {
        let mut circuit = Circuit::new(Multiplier::<12, 9>::new(stages));
        for x in (-2048..2048).step_by(13).chain([2047]) {
            for k in (0..512).step_by(7) {
                circuit.run(&[("enable", 1), ("x", x), ("k", k)], stages);
                assert_eq!(circuit.signed("product", 12), (x * k + 256) >> 9, "{x} × {k}");
            }
        }
    }
}

#[test]
fn the_symmetric_multiplier_takes_the_middle_of_each_step_and_keeps_zero() {
    let mut circuit = Circuit::new(Multiplier::<11, 8>::symmetric());
    for x in (-1024..1024).step_by(31).chain([-1, 0, 1023]) {
        for k in 0..256 {
            circuit.run(&[("enable", 1), ("x", x), ("k", k)], 2);
            let product = circuit.signed("product", 11);
            assert_eq!(product, ((2 * x + 1) * k + 256) >> 9, "{x} × {k}");
            assert!(product == 0 || (x != 0 && x != -1));
        }
    }
}

#[test]
fn the_interpolator_rounds_to_nearest_and_reaches_both_ends() {
    let (mut circuit, mut random) =
        (Circuit::new(Lerp::<10, 12>::default()), StdRng::seed_from_u64(1));
    let random_ends = (0..300).map(|_| (random.gen_range(0..1024), random.gen_range(0..1024)));
    for (from, to) in random_ends.chain([(0, 1023), (1023, 0), (1023, 1023)]) {
        for code in 0..32 {
            circuit.run(&[("from", from), ("to", to), ("weight", code)], 3);
            let weight = code % 16 + code / 16;
            assert_eq!(circuit.get("mix"), (from * (16 - weight) + to * weight + 8) >> 4);
        }
    }
}

#[test]
fn the_half_band_filter_keeps_each_pixel_and_rounds_and_clips_between() {
    const WEIGHTS: [i64; 14] = [1, -2, 4, -7, 13, -25, 80, 80, -25, 13, -7, 4, -2, 1];
    let (mut circuit, mut random) = (Circuit::new(HalfBand::default()), StdRng::seed_from_u64(3));
    let pixels: Vec<i64> =
        (0..2000).map(|_| [0, 1023, random.gen_range(0..1024)][random.gen_range(0..3)]).collect();
    let mut run = |on: i64, samples: &[i64]| -> Vec<i64> {
        let seen = samples.iter().zip([1, 0].into_iter().cycle()).map(|(&x, first)| {
            circuit.run(&[("tick", 1), ("on", on), ("first", first), ("x", x)], 1);
            circuit.get("y")
        });
        seen.skip(HalfBand::LATENCY as usize - 1).collect()
    };
    let doubled = run(1, &pixels.iter().flat_map(|&pixel| [pixel; 2]).collect::<Vec<_>>());
    for (window, samples) in pixels.windows(14).zip(doubled[12..].chunks_exact(2)) {
        let sum: i64 = window.iter().zip(WEIGHTS).map(|(pixel, weight)| pixel * weight).sum();
        assert_eq!(samples, [window[6], ((sum + 64) >> 7).clamp(0, 1023)]);
    }
    let passed = run(0, &pixels);
    assert_eq!(passed, pixels[..passed.len()]);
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
