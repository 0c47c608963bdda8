//! The files that are generated from the pin tables. `COLORBURST_REGENERATE=1` rewrites them.

use crate::board::target;
use crate::pins::Pull;
use crate::target::Target;
use crate::{Board, Options};
use colorburst_hdl::Chip;
use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{env, fs};

fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

fn assert_current(path: &Path, expected: &str) {
    if env::var_os("COLORBURST_REGENERATE").is_some() {
        fs::write(path, expected).unwrap();
    }
    assert!(
        fs::read_to_string(path).unwrap() == expected,
        "{} is out of date; run this test with COLORBURST_REGENERATE=1",
        path.display()
    );
}

fn targets(board: Board) -> impl Iterator<Item = (Chip, Target)> {
    let on_board = move |&chip| (chip, target(chip, board, &Options::default()).unwrap());
    Chip::ALL.iter().map(on_board)
}

fn wiring_table(chip: Chip, target: &Target) -> String {
    let mut table = format!("\n### {}\n\n", chip.name().to_uppercase());
    table += "| Port | Pins, from bit 0 | Balls | Pull |\n| --- | --- | --- | --- |\n";
    for wiring in target.wiring.iter().filter(|wiring| !wiring.is_left_out()) {
        let pins: Vec<_> = wiring.pins().collect();
        let ball = |pin| target.device.connector.ball(pin).unwrap();
        let balls: Vec<_> = wiring.pins().map(ball).collect();
        let (pins, balls) = (pins.join(" "), balls.join(" "));
        let pull = match wiring.pull {
            Pull::None => "",
            Pull::Up => "up",
            Pull::Down => "down",
        };
        table += &format!("| `{}` | {pins} | {balls} | {pull} |\n", wiring.port);
    }
    if let Some(range) = target.dvi {
        table += &format!("\nBy default, DVI follows pixel clocks of {range}. Left out:\n\n");
    }
    table.extend(target.left_out.iter().map(|part| format!("- {part}\n")));
    table
}

#[test]
fn the_constraints_files_are_current() {
    for board in Board::ALL {
        for (chip, target) in targets(board) {
            let extension = target.device.family.constraints;
            let path = in_repository(&format!("constraints/{chip}_{board}.{extension}"));
            assert_current(&path, &target.constraints().unwrap());
        }
    }
}

#[test]
fn the_wiring_tables_in_the_docs_are_current() {
    const START: &str = "<!-- Generated from the pin tables in boards/. -->\n";
    const END: &str = "\n<!-- End of the generated tables. -->";
    for board in Board::ALL {
        let path = in_repository(&format!("docs/{board}.md"));
        let page = fs::read_to_string(&path).unwrap();
        let (before, rest) = page.split_once(START).unwrap();
        let (_, after) = rest.split_once(END).unwrap();
        let tables = targets(board).map(|(chip, target)| wiring_table(chip, &target));
        let tables: String = tables.collect();
        assert_current(&path, &[before, START, &tables, END, after].concat());
    }
}

#[test]
fn no_ball_is_used_twice_and_xclk_is_on_a_clock_input() {
    for (board, clock_inputs) in [
        (Board::AlchitryCu, &["G1", "H1", "F14", "G14"][..]),
        (Board::Ulx3s, &["B11", "A10", "G3"]),
    ] {
        for (chip, target) in targets(board) {
            let mut used = HashSet::new();
            for (port, pin) in target.wiring.iter().flat_map(|wiring| wiring.bits()) {
                let ball = target.device.connector.ball(pin).unwrap();
                assert!(used.insert(ball), "{chip}, {board}: {port} shares {ball}");
                assert!(port != "xclk" || clock_inputs.contains(&ball));
            }
        }
    }
}
