//! Whole builds. The tools fail a build that misses timing, so these check what is left to check.

use crate::{build, flow, ulx3s, Board, BuildReport, Options};
use colorburst_hdl::{Ch7009, Chip};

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

fn ch7008_leaves_a_tenth_of_the_cu_free(seed: u32) {
    let report = built(Chip::Ch7008, Board::AlchitryCu, seed, None);
    assert!(10 * report.logic.used <= 9 * report.logic.available, "{report}");
    assert_reaches(&report, &[("pixel_clock", 50.0), ("xclk", 100.0)]);
}

#[test]
fn the_ch7008_fits_the_alchitry_cu() {
    ch7008_leaves_a_tenth_of_the_cu_free(1);
}

#[test]
#[ignore = "takes minutes"]
fn the_ch7008_fits_the_alchitry_cu_with_other_seeds() {
    (2..=3).for_each(ch7008_leaves_a_tenth_of_the_cu_free);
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
        let report = built(Chip::Ch7024, board, 1, None);
        assert_reaches(&report, &[("pixel_clock", 64.0), ("xclk", 128.0)]);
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

/// The serializer and the DAC pins keep their limits: only a faster device would lift those.
#[test]
fn the_demultiplexer_and_the_tmds_encoders_reach_165_mhz_on_the_ecp5() {
    let mut target = ulx3s::ch7009_from(Ch7009::without_tv, None).unwrap();
    let hand_over = target.crossings.iter_mut().find(|limit| limit.from == "xclk");
    hand_over.unwrap().max_ns = 1e3 / 165.0 / 2.0;
    let clocks = [("pixel_clock", 165.0), ("xclk", 165.0)];
    for (name, mhz) in clocks {
        let limit = target.clocks.iter_mut().find(|limit| limit.name == name);
        limit.unwrap().mhz = mhz;
    }
    let out = tempfile::tempdir().unwrap();
    let report = flow::run("ch7009", &target, &Options::default(), out.path()).unwrap();
    println!("{report}");
    assert_reaches(&report, &clocks);
}
