//! The emitted Verilog against DVI 1.0, and against the Rust models.

use std::collections::btree_map::{BTreeMap, Entry};

use colorburst_verilog::emit;
use colorburst_verilog::prelude::Block;
use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};
use verilator_sys::{agree, Library, Model, Profile};

use super::encoder::TmdsEncoder;
use super::DviTransmitter;

const CONTROL: [u64; 4] = [0x354, 0x0ab, 0x154, 0x2ab];

/// The specification's flow chart, step for step.
fn specified(byte: u64, count: &mut i32) -> u64 {
    let xnor = byte.count_ones() > 4 || (byte.count_ones() == 4 && byte & 1 == 0);
    let q = (1..8)
        .fold(byte & 1, |q, bit| q | ((q >> (bit - 1) ^ byte >> bit ^ u64::from(xnor)) & 1) << bit);
    let (ones, zeros) = (q.count_ones() as i32, 8 - q.count_ones() as i32);
    let invert;
    if *count == 0 || ones == zeros {
        invert = xnor;
        *count += if xnor { zeros - ones } else { ones - zeros };
    } else if (*count > 0 && ones > zeros) || (*count < 0 && zeros > ones) {
        invert = true;
        *count += 2 * i32::from(!xnor) + zeros - ones;
    } else {
        invert = false;
        *count += -2 * i32::from(xnor) + ones - zeros;
    }
    u64::from(invert) << 9 | u64::from(!xnor) << 8 | if invert { q ^ 0xff } else { q }
}

fn compile(mut block: impl Block) -> Library {
    Library::build_with(&emit(&mut block, "block_under_test").unwrap(), Profile::Quick).unwrap()
}

fn set(model: &mut Model, name: &str, value: u64) {
    model.set(model.pin(name).unwrap(), value);
}

fn get(model: &Model, name: &str) -> u64 {
    model.get(model.pin(name).unwrap())
}

fn pulse(model: &mut Model, clock: &str) {
    for level in [0, 1] {
        set(model, clock, level);
        model.eval();
    }
}

#[test]
fn the_rust_models_agree_with_the_verilog() {
    agree(TmdsEncoder::default(), 1, 1000, |_| {}).unwrap();
    agree(DviTransmitter::default(), 1, 1000, |inputs| {
        inputs.hold("on", 40).hold("invert", 30);
    })
    .unwrap();
}

#[test]
fn every_byte_in_every_disparity_state_is_encoded_as_specified() {
    const LATENCY: usize = 9;
    // For each reachable disparity, bytes that lead to it from blanking.
    let mut routes = BTreeMap::from([(0, Vec::new())]);
    let mut open = vec![0];
    while let Some(start) = open.pop() {
        for byte in 0..256 {
            let (mut count, route) = (start, [&routes[&start][..], &[byte]].concat());
            specified(byte, &mut count);
            if let Entry::Vacant(entry) = routes.entry(count) {
                entry.insert(route);
                open.push(count);
            }
        }
    }
    assert!(routes.keys().copied().eq((-8..=8).step_by(2)));

    // Each input is DE and a value. The bytes after the one under test would show a wrong count.
    let (mut inputs, mut expected) = (Vec::new(), Vec::new());
    for (route, byte) in routes.values().flat_map(|r| (0..256).map(move |b| (r, b))) {
        for probe in [0x00, 0xff] {
            inputs.push((0, byte));
            expected.push(CONTROL[byte as usize % 4]);
            let mut count = 0;
            for &byte in route.iter().chain(&[byte]).chain(&[probe; 8]) {
                inputs.push((1, byte));
                expected.push(specified(byte, &mut count));
            }
        }
    }
    let model = &mut compile(TmdsEncoder::default()).instantiate();
    for (at, &(de, value)) in inputs.iter().chain(&[(0, 0); LATENCY]).enumerate() {
        if let Some(at) = at.checked_sub(LATENCY) {
            assert_eq!(get(model, "symbol"), expected[at], "symbol {at}");
        }
        set(model, "de", de);
        set(model, "data", value);
        set(model, "control", value);
        pulse(model, "clock");
    }
}

/// Sends random video, with each pixel clock edge `late` by some serial clocks. Returns whether,
/// after a few pixels to settle, the four lanes carry exactly its symbols after `change`.
fn carries(model: &mut Model, mut late: impl FnMut() -> usize, change: fn(u64) -> u64) -> bool {
    const PIXELS: usize = 200;
    let mut random = StdRng::seed_from_u64(1);
    let edges: Vec<usize> = (0..PIXELS).map(|pixel| 5 * pixel + late()).collect();
    let (mut counts, mut expected, mut sent) = ([0; 3], Vec::new(), Vec::new());
    for time in 0..5 * PIXELS {
        if let Ok(pixel) = edges.binary_search(&time) {
            let de = pixel % 20 >= 6;
            let control: u64 = random.gen_range(0..64);
            set(model, "de", de.into());
            set(model, "h", control);
            set(model, "v", control >> 1);
            set(model, "ctl", control >> 2);
            let mut symbols = [0x01f; 4];
            for (lane, port) in ["pixel_b", "pixel_g", "pixel_r"].into_iter().enumerate() {
                let byte = random.gen_range(0..256);
                set(model, port, byte);
                if de {
                    symbols[lane] = specified(byte, &mut counts[lane]);
                } else {
                    symbols[lane] = CONTROL[(control >> (2 * lane)) as usize % 4];
                    counts[lane] = 0;
                }
            }
            expected.extend((0..5).map(|pair| symbols.map(|s| change(s) >> (2 * pair) & 3)));
            pulse(model, "pixel_clock");
        }
        pulse(model, "serial_clock");
        sent.push(["tdc0", "tdc1", "tdc2", "tlc"].map(|lane| get(model, lane)));
    }
    let expected = &expected[5 * 20..5 * (PIXELS - 20)];
    sent.windows(expected.len()).any(|run| run == expected)
}

fn switched_on(library: &Library) -> Model {
    let mut model = library.instantiate();
    set(&mut model, "on", 1);
    model
}

#[test]
fn every_bit_is_sent_in_order_at_any_phase_and_with_two_serial_clocks_of_jitter() {
    let library = compile(DviTransmitter::default());
    let mut random = StdRng::seed_from_u64(2);
    for (phase, jitter) in (0..10).flat_map(|phase| [(phase, 0), (phase, 1), (phase, 2)]) {
        // The first pairs visit both extremes, so that the one restart comes early.
        let mut extremes = [0, 0, jitter, jitter].repeat(3).into_iter();
        let late = || phase + (extremes.next()).unwrap_or_else(|| random.gen_range(0..=jitter));
        let is_exact = carries(&mut switched_on(&library), late, |symbol| symbol);
        assert!(is_exact, "phase {phase}, jitter {jitter}");
    }
}

#[test]
fn the_serializer_recovers_after_the_clocks_stop_or_run_apart() {
    let model = &mut switched_on(&compile(DviTransmitter::default()));
    let mut random = StdRng::seed_from_u64(3);
    for round in 0..60 {
        let pixel_share = [0.0, 0.1, 0.5, 1.0][round % 4];
        for _ in 0..random.gen_range(1..100) {
            match random.gen_bool(pixel_share) {
                true => pulse(model, "pixel_clock"),
                false => pulse(model, "serial_clock"),
            }
        }
        assert!(carries(model, || 0, |symbol| symbol), "round {round}");
    }
}

#[test]
fn invert_and_on_act_on_all_four_lanes() {
    let model = &mut switched_on(&compile(DviTransmitter::default()));
    set(model, "invert", 1);
    assert!(carries(model, || 0, |symbol| !symbol));
    set(model, "on", 0);
    assert!(carries(model, || 0, |_| 0));
}
