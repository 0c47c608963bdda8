//! Whole builds. The tools fail a build that misses timing, so these check what is left to check.

use crate::{build, Board, BuildReport, Options};
use colorburst_hdl::Chip;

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
        assert!(
            clock.is_some_and(|c| c.achieved_mhz >= mhz),
            "{name}: {report}"
        );
    }
}

fn ch7008_leaves_a_tenth_of_the_cu_free(seed: u32) {
    let report = built(Chip::Ch7008, Board::AlchitryCu, seed, None);
    assert!(
        10 * report.logic.used <= 9 * report.logic.available,
        "{report}"
    );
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
