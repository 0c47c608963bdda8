//! The flow, with the real tools, on a design that builds in seconds.

use super::*;
use crate::alchitry_cu;
use crate::pins::Wiring;
use crate::target::{ClockLimit, CrossingLimit};
use colorburst_verilog::Design;

/// A counter on a pin's clock, and one on a clock made in logic.
const COUNTERS: &str = "module tiny (input clock, output [1:0] q);
    reg [7:0] first = 0, second = 0;
    wire my_slow_clock = first[0] & first[1];
    always @(posedge clock) first <= first + 1;
    always @(posedge my_slow_clock) second <= second + first;
    assign q = {first[7], second[7]};
endmodule";

fn design(verilog: &str) -> Design {
    let files = vec![("tiny.v".to_owned(), verilog.to_owned())];
    Design {
        top: "tiny".to_owned(),
        files,
        ports: Vec::new(),
    }
}

const CLOCK: ClockLimit = ClockLimit {
    name: "clock",
    mhz: 100.0,
    needs_buffer: true,
};
const SLOW: ClockLimit = ClockLimit {
    name: "slow_clock",
    mhz: 50.0,
    needs_buffer: true,
};
const CROSSING: CrossingLimit = CrossingLimit {
    from: "clock",
    to: "slow_clock",
    max_ns: 10.0,
};
const CLOCK_PIN: Wiring = Wiring::new("clock", &["A8"]);

const TINY: Target = Target {
    design: || Ok(design(COUNTERS)),
    wiring: &[CLOCK_PIN, Wiring::new("q", &["A2", "A3"])],
    clocks: &[CLOCK, SLOW],
    crossings: &[CROSSING],
    ..alchitry_cu::CH7008
};

/// Builds over an earlier bitstream, which must be gone afterwards, and returns the error.
fn failure(target: Target) -> Error {
    let out = tempfile::tempdir().unwrap();
    let bitstream = out.path().join("tiny.bin");
    fs::write(&bitstream, "earlier").unwrap();
    let error = run("tiny", &target, &Options::default(), out.path()).unwrap_err();
    assert!(!bitstream.exists());
    error
}

fn assert_unsound(target: Target, cause: &str) {
    match failure(target) {
        Error::Design(message) => assert!(message.contains(cause), "{message}"),
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_sound_design_gives_a_bitstream_and_its_figures() {
    let dir = tempfile::tempdir().unwrap();
    let out = dir.path().join("déjà vu");
    let report = run("tiny", &TINY, &Options::default(), &out).unwrap();
    assert!((16..40).contains(&report.logic.used));

    let synchronization_word = [0x7e, 0xaa, 0x99, 0x7e];
    let bitstream = fs::read(out.join("tiny.bin")).unwrap();
    assert!(bitstream
        .windows(4)
        .any(|word| word == synchronization_word));

    let json: serde_json::Value =
        serde_json::from_slice(&read(&out.join("build.json")).unwrap()).unwrap();
    assert_eq!(json["format"], 1);
    assert_eq!(json["logic"]["available"], 7680);
    assert_eq!(
        json["ram"],
        serde_json::json!({ "used": 0, "available": 32 })
    );
    assert_eq!(json["clocks"][1]["name"], "slow_clock");
    assert_eq!(json["clocks"][1]["required_mhz"], 50.0);
    assert!(json["clocks"][1]["achieved_mhz"].as_f64().unwrap() > 100.0);
    for tool in ["yosys", "nextpnr", "icepack"] {
        assert!(out.join(format!("build/{tool}.log")).is_file());
    }
}

#[test]
fn a_pull_up_and_a_feeder_reach_an_io_cell_of_the_design() {
    const DDR: &str = "module tiny (input clock, inout q);
        reg [1:0] count = 0;
        always @(posedge clock) count <= count + 1;
        SB_IO #(.PIN_TYPE(6'b0100_01)) io (
            .PACKAGE_PIN(q), .OUTPUT_CLK(clock), .D_OUT_0(count[0]), .D_OUT_1(count[1]));
    endmodule";
    // Far from the pin, so that the placer would not choose it and the path is the critical one.
    const Q: Wiring = Wiring::new("q", &["A11"]).fed_from("X9/Y20/lc0");
    const PLAIN: &[Wiring] = &[CLOCK_PIN, Q];
    const PULLED_UP: &[Wiring] = &[CLOCK_PIN, Q.pulled_up()];
    let bitstream = |wiring| {
        let out = tempfile::tempdir().unwrap();
        let target = Target {
            design: || Ok(design(DDR)),
            wiring,
            clocks: &[CLOCK],
            crossings: &[],
            ..TINY
        };
        run("tiny", &target, &Options::default(), out.path()).unwrap();
        let log = fs::read_to_string(out.path().join("build/nextpnr.log")).unwrap();
        assert!(log.contains("(9,20) -> (0,25)"));
        fs::read(out.path().join("tiny.bin")).unwrap()
    };
    let plain = bitstream(PLAIN);
    assert!(bitstream(PLAIN) == plain);
    assert!(bitstream(PULLED_UP) != plain);
}

#[test]
fn only_a_changed_design_is_synthesized_again() {
    let dir = tempfile::tempdir().unwrap();
    let log = dir.path().join("yosys.log");
    // A log holds its run's timings, so two runs of yosys do not give the same one.
    let outputs = |verilog: &str| {
        let netlist = synthesis::synthesize(&design(verilog), TINY.clocks, &log).unwrap();
        (netlist, fs::read(&log).unwrap())
    };
    let first = outputs(COUNTERS);
    assert!(outputs(&COUNTERS.replace("+ 1", "+ 3")).0 != first.0);
    assert!(outputs(COUNTERS) == first);
}

#[test]
fn a_failure_of_yosys_quotes_its_log() {
    let error = failure(Target {
        design: || Ok(design("module tiny (;")),
        ..TINY
    });
    assert!(matches!(error, Error::Tool(_)));
    assert!(error.to_string().contains("syntax error"), "{error}");
}

#[test]
fn a_failure_of_nextpnr_quotes_its_log() {
    const CLASH: &[Wiring] = &[CLOCK_PIN, Wiring::new("q", &["A2", "A2"])];
    let error = failure(Target {
        wiring: CLASH,
        ..TINY
    });
    assert!(matches!(error, Error::Tool(_)));
    assert!(error.to_string().contains("ERROR"), "{error}");
}

#[test]
fn an_unplaced_pin_is_refused() {
    assert_unsound(
        Target {
            wiring: &[CLOCK_PIN],
            ..TINY
        },
        "the port q[0] has no pin",
    );
}

#[test]
fn an_unconstrained_clock_is_refused() {
    assert_unsound(
        Target {
            clocks: &[CLOCK],
            ..TINY
        },
        "has no constraint",
    );
}

#[test]
fn a_constraint_without_its_clock_is_refused() {
    let clocks = &[
        CLOCK,
        SLOW,
        ClockLimit {
            name: "renamed",
            ..SLOW
        },
    ];
    assert_unsound(Target { clocks, ..TINY }, "no clock renamed");
}

#[test]
fn a_clock_without_a_global_buffer_is_refused() {
    let device = &["--hx8k", "--package", "cb132", "--no-promote-globals"];
    assert_unsound(Target { device, ..TINY }, "no global buffer");
}

#[test]
fn a_missed_clock_is_refused() {
    let clocks = &[
        CLOCK,
        ClockLimit {
            mhz: 1000.0,
            ..SLOW
        },
    ];
    assert_unsound(
        Target { clocks, ..TINY },
        "not met with seed 1: slow_clock reaches",
    );
}

#[test]
fn a_slow_crossing_is_refused() {
    let crossings = &[CrossingLimit {
        max_ns: 0.5,
        ..CROSSING
    }];
    assert_unsound(
        Target { crossings, ..TINY },
        "not met with seed 1: clock to slow_clock takes",
    );
}
