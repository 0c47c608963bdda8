//! Whole builds. The tools fail a build that misses timing, so these check what is left to check.

use crate::flow::Folder;
use crate::{build, ulx3s, Board, BoardModel, Build, BuildReport, Options};
use colorburst_hdl::{Ch7009, Chip, Part};

fn built(chip: Chip, board: Board, seed: u32, dvi_mhz: Option<f64>) -> BuildReport {
    let out = tempfile::tempdir().unwrap();
    let report = build(chip, board, &Options { seed, dvi_mhz }, out.path()).unwrap();
    let extension = match board {
        Board::AlchitryCu => "bin",
        Board::Ulx3s => "bit",
    };
    assert!(out.path().join(format!("{chip}.{extension}")).is_file());
    println!("{chip} on {board}, seed {seed}: {report}");
    report
}

/// With the spare seeds, as the command builds when it is given no seed.
fn by_default(build: &Build) -> BuildReport {
    let report = build.run(tempfile::tempdir().unwrap().path()).unwrap();
    println!("{} on {}, seed {}: {report}", build.part, build.board, report.seed);
    report
}

fn assert_reaches(report: &BuildReport, clocks: &[(&str, f64)]) {
    for &(name, mhz) in clocks {
        let clock = report.clocks.iter().find(|clock| clock.name == name);
        assert!(clock.is_some_and(|c| c.achieved_mhz >= mhz), "{name}: {report}");
    }
}

fn assert_follows(report: &BuildReport, mhz: f64) {
    let range = report.dvi.unwrap();
    assert!((range.min_mhz..=range.max_mhz).contains(&mhz), "{range}");
    assert_reaches(report, &[("serial_clock", 5.0 * mhz)]);
}

fn assert_a_fifth_is_free(report: &BuildReport) {
    assert!(5 * report.logic.used <= 4 * report.logic.available, "{report}");
}

fn ch7008_leaves_a_fifth_of_the_cu_free(seed: u32) {
    let report = built(Chip::Ch7008, Board::AlchitryCu, seed, None);
    assert_a_fifth_is_free(&report);
    assert_reaches(&report, &[("pixel_clock", 50.0), ("xclk", 100.0)]);
}

#[test]
fn the_ch7008_fits_the_alchitry_cu() {
    ch7008_leaves_a_fifth_of_the_cu_free(1);
}

#[test]
#[ignore = "takes minutes"]
fn the_ch7008_fits_the_alchitry_cu_with_other_seeds() {
    (2..=3).for_each(ch7008_leaves_a_fifth_of_the_cu_free);
}

#[test]
#[ignore = "takes minutes"]
fn the_ch7008_fits_the_ulx3s() {
    let report = built(Chip::Ch7008, Board::Ulx3s, 1, None);
    assert_reaches(&report, &[("pixel_clock", 50.0), ("xclk", 100.0)]);
    assert!(report.left_out.is_empty());
}

#[test]
#[ignore = "takes minutes"]
fn the_ch7024_fits_both_boards_at_64_mhz() {
    for board in Board::ALL {
        let report = by_default(&Build::new(Chip::Ch7024, board));
        assert_reaches(&report, &[("pixel_clock", 64.0), ("xclk", 128.0)]);
        assert_a_fifth_is_free(&report);
    }
}

#[test]
fn the_ch7009_fits_the_ulx3s_with_tv_and_dvi() {
    let report = built(Chip::Ch7009, Board::Ulx3s, 1, None);
    assert_reaches(&report, &[("pixel_clock", 78.75), ("xclk", 157.5)]);
    assert_follows(&report, 65.0);
    assert_follows(&report, 74.25);
    assert!(!report.left_out.iter().any(|part| part.contains("TV")));
}

#[test]
#[ignore = "takes minutes"]
fn the_ch7009_fits_the_alchitry_cu_with_dvi_and_says_that_it_has_no_tv() {
    for (option, mhz) in [(None, 25.175), (Some(40.0), 40.0)] {
        let report = built(Chip::Ch7009, Board::AlchitryCu, 1, option);
        assert_follows(&report, mhz);
        assert!(report.to_string().contains("Left out: TV"));
    }
}

#[test]
#[ignore = "takes minutes"]
fn the_ch8439_fits_both_boards_at_133_mhz() {
    for board in Board::ALL {
        let report = by_default(&Build::new(Part::Ch8439, board));
        assert_reaches(&report, &[("sample_clock", 133.3), ("clk", 50.0)]);
    }
}

#[test]
#[ignore = "takes many minutes"]
fn every_chip_meets_timing_on_the_later_boards() {
    use BoardModel::*;
    for (&part, size) in Part::ALL.iter().zip([Ulx3s12f, Ulx3s45f, Ulx3s85f, Ulx3s25f]) {
        for board in [AlchitryCuV2, size] {
            assert_reaches(&by_default(&Build::new(part, board)), &[("dac_clock", 50.0)]);
        }
    }
}

#[test]
#[ignore = "takes many minutes"]
fn every_self_test_meets_timing() {
    for (&part, board) in Part::ALL.iter().flat_map(|part| Board::ALL.map(|board| (part, board))) {
        let build = Build { self_test: true, ..Build::new(part, board) };
        assert_reaches(&by_default(&build), &[("host_clock", 25.0)]);
    }
}

/// The serializer and the DAC pins keep their limits: only a faster device would lift those.
#[test]
fn the_demultiplexer_and_the_tmds_encoders_reach_165_mhz_on_the_ecp5() {
    let core = Build { console: Some(false), ..Build::new(Chip::Ch7009, Board::Ulx3s) };
    let mut target = ulx3s::ch7009_from(Ch7009::without_tv, &core.fittings().unwrap()).unwrap();
    let hand_over = target.crossings.iter_mut().find(|limit| limit.from == "xclk");
    hand_over.unwrap().max_ns = 1e3 / 165.0 / 2.0;
    let clocks = [("pixel_clock", 165.0), ("xclk", 165.0)];
    for (name, mhz) in clocks {
        let limit = target.clocks.iter_mut().find(|limit| limit.name == name);
        limit.unwrap().mhz = mhz;
    }
    let out = tempfile::tempdir().unwrap();
    let report =
        Folder::open("ch7009", &target, &core.options, out.path()).unwrap().build(0).unwrap();
    println!("{report}");
    assert_reaches(&report, &clocks);
}
