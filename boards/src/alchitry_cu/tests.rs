//! The files that are generated from the pin table. `COLORBURST_REGENERATE=1` rewrites them.

use super::CH7008;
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

fn wiring_table() -> String {
    let mut table =
        "| Port | Pins, from bit 0 | Balls | Pull-up |\n| --- | --- | --- | --- |\n".to_owned();
    for wiring in CH7008.wiring {
        let balls: Vec<_> = wiring
            .pins
            .iter()
            .map(|pin| CH7008.connector.ball(pin).unwrap())
            .collect();
        let (pins, balls) = (wiring.pins.join(" "), balls.join(" "));
        let pull_up = if wiring.pull_up { "yes" } else { "no" };
        table += &format!("| `{}` | {pins} | {balls} | {pull_up} |\n", wiring.port);
    }
    table
}

#[test]
fn the_constraints_file_is_current() {
    let path = in_repository("constraints/ch7008_alchitry-cu.pcf");
    assert_current(&path, &CH7008.constraints().unwrap());
}

#[test]
fn the_wiring_table_in_the_docs_is_current() {
    const START: &str = "<!-- Generated from the pin table in boards/. -->\n";
    const END: &str = "<!-- End of the generated table. -->";
    let path = in_repository("docs/alchitry-cu.md");
    let page = fs::read_to_string(&path).unwrap();
    let (before, rest) = page.split_once(START).unwrap();
    let (_, after) = rest.split_once(END).unwrap();
    assert_current(
        &path,
        &[before, START, &wiring_table(), END, after].concat(),
    );
}

#[test]
fn no_ball_is_used_twice_and_xclk_is_on_a_clock_input() {
    let mut used = HashSet::new();
    for (port, pin) in CH7008.wiring.iter().flat_map(|wiring| wiring.bits()) {
        let ball = CH7008.connector.ball(pin).unwrap();
        assert!(used.insert(ball), "{port} shares ball {ball}");
        assert!(port != "xclk" || ["G1", "H1", "F14", "G14"].contains(&ball));
    }
}
