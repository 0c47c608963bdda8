//! Measures how fast each whole chip simulates on one core, with its host sending a picture.
//!
//! `cargo run --release -p colorburst-testbenches --example benchmark`

use std::time::Instant;

use colorburst_hdl::{Chip, DAC_HZ};
use colorburst_testbenches::internal::{test_card, Trial};
use colorburst_testbenches::{Clocking, SetUp};

const SIMULATED_S: f64 = 0.04;
const RUNS: usize = 5;

/// Linux only.
fn peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.trim_end_matches("kB").trim().parse::<f64>().ok()? / 1024.0)
}

fn main() -> anyhow::Result<()> {
    println!("chip    mode  million DAC clocks a second (median of {RUNS})");
    for (chip, mode) in [(Chip::Ch7008, 17), (Chip::Ch7008, 14), (Chip::Ch7008, 24)] {
        let set_up = SetUp::new(chip, mode, None, Clocking::POut)?;
        let mut bench = Trial::new(&set_up, test_card()).start()?.bench;
        let mut speeds = [(); RUNS].map(|()| {
            let start = Instant::now();
            bench.watch("cvbs_b", SIMULATED_S);
            SIMULATED_S * DAC_HZ / start.elapsed().as_secs_f64() / 1e6
        });
        speeds.sort_by(f64::total_cmp);
        println!("{chip}  {mode:4}  {:.2}", speeds[RUNS / 2]);
    }
    if let Some(megabytes) = peak_megabytes() {
        println!("peak memory {megabytes:.0} MB");
    }
    Ok(())
}
