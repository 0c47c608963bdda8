//! The flow, with the real tools, on a design that builds in seconds.

use super::*;
use crate::pins::{Kind, Port, Pull, Wiring};
use crate::target::{ClockLimit, CrossingLimit, Device};
use crate::{alchitry_cu, ulx3s, DviRange};

const CU: Device = alchitry_cu::V1;
const ULX3S: Device = ulx3s::device("--25k");

/// A counter on a pin's clock, and one on a clock made in logic.
const COUNTERS: &str = "module tiny (input clock, input count, output [1:0] q);
    reg [7:0] first = 0, second = 0;
    wire my_slow_clock = first[0] & first[1];
    always @(posedge clock) if (count) first <= first + 1;
    always @(posedge my_slow_clock) second <= second + first;
    assign q = {first[7], second[7]};
endmodule";

fn run(name: &str, target: &Target, options: &Options, out: &Path) -> Result<BuildReport, Error> {
    Folder::open(name, target, options, out)?.build(0)
}

fn design(verilog: &str) -> Design {
    let files = vec![("tiny.v".to_owned(), verilog.to_owned())];
    Design { top: "tiny".to_owned(), files, ports: Vec::new() }
}

fn tiny(device: Device, clock_pin: &'static str, q_pins: &'static str) -> Target {
    Target {
        design: Box::new(|| Ok(design(COUNTERS))),
        device,
        is_large: true,
        wiring: vec![
            Wiring::new(Port::new("clock", 1, Kind::Clock), clock_pin, device.connector),
            Wiring::new(Port::new("q", 2, Kind::Output), q_pins, device.connector),
            Wiring::new(Port::new("count", 1, Kind::Input).pulled(Pull::Up), "-", device.connector),
        ],
        clocks: vec![
            ClockLimit::new("clock", 100.0).made_in_logic(),
            ClockLimit::new("slow_clock", 50.0).made_in_logic(),
        ],
        crossings: vec![CrossingLimit::new("clock", "slow_clock", 10.0)],
        dvi: None,
        left_out: &[],
        unwired: Vec::new(),
    }
}

fn on_each_family() -> [Target; 2] {
    [tiny(CU, "A8", "A2 A3"), tiny(ULX3S, "gp0", "gp1 gp2")]
}

/// Builds over an earlier bitstream, which must be gone afterwards, and returns the errors.
fn failures(spoil: impl Fn(&mut Target)) -> [Error; 2] {
    on_each_family().map(|mut target| {
        spoil(&mut target);
        let out = tempfile::tempdir().unwrap();
        let bitstream = (out.path().join("tiny")).with_extension(target.device.family.bitstream);
        fs::write(&bitstream, "earlier").unwrap();
        let error = run("tiny", &target, &Options::default(), out.path()).unwrap_err();
        assert!(!bitstream.exists());
        error
    })
}

fn assert_unsound(cause: &str, spoil: impl Fn(&mut Target)) {
    for error in failures(spoil) {
        assert!(matches!(&error, Error::Design(text) if text.contains(cause)), "{error:?}");
    }
}

fn assert_tool_fails(quote: &str, spoil: impl Fn(&mut Target)) {
    for error in failures(spoil) {
        assert!(matches!(error, Error::Tool(_)), "{error:?}");
        assert!(error.to_string().contains(quote), "{error}");
    }
}

#[test]
fn a_sound_design_gives_a_bitstream_and_its_figures() {
    let expected = [
        ("tiny.bin", [0x7e, 0xaa, 0x99, 0x7e], "icepack", 7680, 32),
        ("tiny.bit", [0xff, 0xff, 0xbd, 0xb3], "ecppack", 24288, 56),
    ];
    for (mut target, (file, preamble, packer, cells, rams)) in
        on_each_family().into_iter().zip(expected)
    {
        let dir = tempfile::tempdir().unwrap();
        let out = dir.path().join("déjà vu");
        target.left_out = &["the counter's enable"];
        target.dvi = Some(DviRange { min_mhz: 20.0, max_mhz: 40.0 });
        let report = run("tiny", &target, &Options::default(), &out).unwrap();
        assert!((16..50).contains(&report.logic.used));
        let ending = "pixel clocks of 20 to 40 MHz\nLeft out: the counter's enable";
        assert!(report.to_string().ends_with(ending), "{report}");

        let bitstream = fs::read(out.join(file)).unwrap();
        assert!(bitstream.windows(4).any(|word| word == preamble));

        let json: serde_json::Value =
            serde_json::from_slice(&read(&out.join("build.json")).unwrap()).unwrap();
        assert_eq!(json["format"], 1);
        assert_eq!(json["logic"]["available"], cells);
        assert_eq!(json["ram"], serde_json::json!({ "used": 0, "available": rams }));
        assert_eq!(json["clocks"][1]["name"], "slow_clock");
        assert_eq!(json["clocks"][1]["required_mhz"], 50.0);
        assert!(json["clocks"][1]["achieved_mhz"].as_f64().unwrap() > 100.0);
        assert_eq!(json["dvi"]["max_mhz"], 40.0);
        assert_eq!(json["left_out"][0], "the counter's enable");
        for tool in ["yosys", "nextpnr", packer] {
            assert!(out.join(format!("build/{tool}.log")).is_file());
        }
    }
}

/// Builds `verilog`, whose pad is `q`. Returns the bitstream and nextpnr's log.
fn with_pad(mut target: Target, verilog: &'static str, q: Port, pins: &str) -> (Vec<u8>, String) {
    target.design = Box::new(move || Ok(design(verilog)));
    target.wiring[1] = Wiring::new(q, pins, target.device.connector);
    target.wiring.truncate(2);
    target.clocks.truncate(1);
    target.crossings.clear();
    let out = tempfile::tempdir().unwrap();
    run("tiny", &target, &Options::default(), out.path()).unwrap();
    let bitstream = (out.path().join("tiny")).with_extension(target.device.family.bitstream);
    let log = fs::read_to_string(out.path().join("build/nextpnr.log"));
    (fs::read(bitstream).unwrap(), log.unwrap())
}

#[test]
fn a_pull_up_and_a_feeder_reach_an_ice40_cell_of_the_design() {
    const DDR: &str = "module tiny (input clock, inout q);
        reg [1:0] count = 0;
        always @(posedge clock) count <= count + 1;
        SB_IO #(.PIN_TYPE(6'b0100_01)) io (
            .PACKAGE_PIN(q), .OUTPUT_CLK(clock), .D_OUT_0(count[0]), .D_OUT_1(count[1]));
    endmodule";
    // Above a column of RAMs, so that the feeder is not where the placer would put it.
    let q = Port::new("q", 1, Kind::Serialized);
    let build = |q| with_pad(tiny(CU, "A8", ""), DDR, q, "A28");
    let (plain, log) = build(q);
    assert!(log.contains("(9,32) -> (8,33)"));
    assert!(build(q).0 == plain);
    assert!(build(q.pulled(Pull::Up)).0 != plain);
}

#[test]
fn a_pull_up_reaches_an_ecp5_cell_of_the_design() {
    const PAD: &str = "module tiny (input clock, inout q);
        reg [7:0] count = 0;
        always @(posedge clock) count <= count + 1;
        BB io (.B(q), .I(1'b0), .T(count[7]));
    endmodule";
    let q = Port::new("q", 1, Kind::Output);
    let build = |q| with_pad(tiny(ULX3S, "gp0", ""), PAD, q, "gp1").0;
    let plain = build(q);
    assert!(build(q) == plain);
    assert!(build(q.pulled(Pull::Up)) != plain);
}

#[test]
fn a_bit_without_a_pin_loses_its_cells_on_the_ecp5() {
    const PADS: &str = "module tiny (input clock, inout [2:0] q);
        reg [7:0] count = 0;
        wire [2:0] sent, seen;
        always @(posedge clock) count <= count + 1 + seen;
        ODDRX1F ddr [2:0] (.SCLK(clock), .RST(1'b0), .D0(count[7:5]), .D1(count[4:2]), .Q(sent));
        BB io [2:0] (.B(q), .I(sent), .T(count[0]), .O(seen));
    endmodule";
    let q = Port::new("q", 3, Kind::Output);
    let (_, log) = with_pad(tiny(ULX3S, "gp0", ""), PADS, q, "gp1 - gp2");
    assert!(log.contains("q[0]") && log.contains("q[2]") && !log.contains("q[1]"));
}

#[test]
fn a_bitstream_is_current_until_it_or_what_made_it_changes() {
    let out = tempfile::tempdir().unwrap();
    let (target, options) = (tiny(CU, "A8", "A2 A3"), Options::default());
    let is_current =
        |target, options| Folder::open("tiny", target, options, out.path()).unwrap().is_current();
    assert!(!is_current(&target, &options));
    run("tiny", &target, &options, out.path()).unwrap();
    assert!(is_current(&target, &options));

    let other_seed = Options { seed: 2, ..options };
    let other_pins = tiny(CU, "A8", "A3 A2");
    let mut other_design = tiny(CU, "A8", "A2 A3");
    other_design.design = Box::new(|| Ok(design(&COUNTERS.replace("+ 1", "+ 3"))));
    assert!(!is_current(&target, &other_seed));
    assert!(!is_current(&other_pins, &options) && !is_current(&other_design, &options));
    fs::write(out.path().join("tiny.bin"), "cut short").unwrap();
    assert!(!is_current(&target, &options));
}

#[test]
fn builds_into_one_folder_take_turns() {
    let [shared, alone] = [(); 2].map(|()| tempfile::tempdir().unwrap());
    let build = |seed, out: &Path| {
        let (target, options) = (tiny(CU, "A8", "A2 A3"), Options { seed, dvi_mhz: None });
        let folder = Folder::open("tiny", &target, &options, out).unwrap();
        folder.build(0).unwrap();
        fs::read(&folder.bitstream).unwrap()
    };
    let together = std::thread::scope(|scope| {
        let out = shared.path();
        [1, 2].map(|seed| scope.spawn(move || build(seed, out))).map(|run| run.join().unwrap())
    });
    assert!(together[0] != together[1]);
    assert!(together == [1, 2].map(|seed| build(seed, alone.path())));
}

#[test]
fn only_a_changed_design_is_synthesized_again() {
    let dir = tempfile::tempdir().unwrap();
    let log = dir.path().join("yosys.log");
    let [target, _] = on_each_family();
    // A log holds its run's timings, so two runs of yosys do not give the same one.
    let outputs = |verilog: &str| {
        let netlist = synthesis::synthesize(&design(verilog), &target, &log).unwrap();
        (netlist, fs::read(&log).unwrap())
    };
    let first = outputs(COUNTERS);
    assert!(outputs(&COUNTERS.replace("+ 1", "+ 3")).0 != first.0);
    assert!(outputs(COUNTERS) == first);
}

#[test]
fn a_failure_of_yosys_quotes_its_log() {
    assert_tool_fails("syntax error", |target| {
        target.design = Box::new(|| Ok(design("module tiny (;")));
    });
}

#[test]
fn a_failure_of_nextpnr_quotes_its_log() {
    assert_tool_fails("ERROR", |target| {
        target.wiring[0].pins[0] = target.wiring[1].pins[0];
    });
}

#[test]
fn an_unplaced_pin_is_refused() {
    assert_unsound("the port count has no pin", |target| target.wiring.truncate(2));
}

#[test]
fn an_unconstrained_clock_is_refused() {
    assert_unsound("has no constraint", |target| target.clocks.truncate(1));
}

#[test]
fn a_constraint_without_its_clock_is_refused() {
    assert_unsound("no clock renamed", |target| {
        target.clocks.push(ClockLimit::new("renamed", 50.0));
    });
}

#[test]
fn a_clock_without_a_global_buffer_is_refused() {
    assert_unsound("no global buffer", |target| {
        target.device.options = [target.device.options, &["--no-promote-globals"]].concat().leak();
    });
}

#[test]
fn a_missed_clock_is_refused() {
    assert_unsound("not met with seed 1: slow_clock reaches", |target| {
        target.clocks[1].mhz = 1000.0;
    });
}

#[test]
fn a_miss_is_tried_again_with_the_spare_seeds() {
    let (mut target, out) = (tiny(CU, "A8", "A2 A3"), tempfile::tempdir().unwrap());
    let build = |target: &Target| {
        Folder::open("tiny", target, &Options::default(), out.path()).unwrap().build(2)
    };
    assert_eq!(build(&target).unwrap().seed, 1);
    target.clocks[1].mhz = 1000.0;
    assert!(build(&target).unwrap_err().to_string().contains("not met with seed 3"));
}

#[test]
fn a_slow_crossing_is_refused() {
    assert_unsound("not met with seed 1: clock to slow_clock takes", |target| {
        target.crossings[0].max_ns = 0.5;
    });
}
