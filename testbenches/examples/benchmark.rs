//! Measures how fast each whole chip simulates on one core, with its host sending a picture.
//!
//! `cargo run --release -p colorburst-testbenches --example benchmark`

use std::time::Instant;

use colorburst_hdl::{Chip, DAC_HZ};
use colorburst_testbenches::internal::{test_card, Trial};
use colorburst_testbenches::Request;

const SIMULATED_S: f64 = 0.04;
const RUNS: usize = 5;
/// The CH7024 gets its default of 640×480.
const MODES: [(Chip, Option<u32>); 6] = [
    (Chip::Ch7008, Some(17)),
    (Chip::Ch7008, Some(14)),
    (Chip::Ch7008, Some(24)),
    (Chip::Ch7009, Some(17)),
    (Chip::Ch7009, Some(36)),
    (Chip::Ch7024, None),
];

/// Linux only.
fn peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.trim_end_matches("kB").trim().parse::<f64>().ok()? / 1024.0)
}

fn main() -> anyhow::Result<()> {
    println!("chip    mode  million DAC clocks a second (median of {RUNS})");
    for (chip, mode) in MODES {
        let mut request = Request::new(chip);
        request.mode = mode;
        let set_up = request.set_up()?;
        let mut bench = Trial::new(&set_up, test_card()).start()?.bench;
        let mut speeds = [(); RUNS].map(|()| {
            let start = Instant::now();
            bench.watch("p_out", SIMULATED_S);
            SIMULATED_S * DAC_HZ / start.elapsed().as_secs_f64() / 1e6
        });
        speeds.sort_by(f64::total_cmp);
        let mode = mode.map_or(String::new(), |mode| mode.to_string());
        println!("{chip}  {mode:>4}  {:.2}", speeds[RUNS / 2]);
    }
    if let Some(megabytes) = peak_megabytes() {
        println!("peak memory {megabytes:.0} MB");
    }
    Ok(())
}
