//! From a board top to a bitstream: yosys, nextpnr and icepack, with a check after each.

mod netlist;
mod report;
mod synthesis;
#[cfg(test)]
mod tests;

pub use report::{BuildReport, ClockTiming, CrossingTiming, Usage};

use crate::target::Target;
use crate::Error;
use anyhow::Context;
use colorburst_toolchain::{lock, run_logged, write_atomic, Tool};
use netlist::Netlist;
use std::path::Path;
use std::{fs, io};

/// What may differ between builds of one design.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Options {
    /// The placer's seed. The same seed gives the same bitstream.
    pub seed: u32,
}

impl Default for Options {
    fn default() -> Self {
        Self { seed: 1 }
    }
}

// The files in the work folder. The tools see only relative paths.
const NETLIST: &str = "netlist.json";
const CONSTRAINTS: &str = "constraints.pcf";
const REPORT: &str = "nextpnr.json";
const LAYOUT: &str = "layout.asc";
const PACKED: &str = "packed.tmp";

/// Builds `target` as `name.bin`, which appears only as the last step.
pub(crate) fn run(
    name: &str,
    target: &Target,
    options: &Options,
    out_dir: &Path,
) -> Result<BuildReport, Error> {
    let work = out_dir.join("build");
    let _lock = lock(&work.join("lock"))?;
    let bitstream = out_dir.join(format!("{name}.bin"));
    let summary = out_dir.join("build.json");
    // Whatever an earlier build left could be mistaken for a result of this one.
    remove(&bitstream)?;
    remove(&summary)?;
    for file in [REPORT, LAYOUT, PACKED, "nextpnr.log", "icepack.log"] {
        remove(&work.join(file))?;
    }

    let design = (target.design)().map_err(|error| Error::Design(error.to_string()))?;
    let json = synthesis::synthesize(&design, target.clocks, &work.join("yosys.log"))?;
    let mut netlist = Netlist::parse(&json, &design.top)?;
    netlist.check_pins(target.wiring)?;
    netlist.configure_io_cells(target.wiring)?;
    netlist.name_clocks(target.clocks)?;
    write_atomic(work.join(NETLIST), netlist.into_json()?)?;
    write_atomic(work.join(CONSTRAINTS), target.constraints()?)?;

    place_and_route(target, options, &work)?;
    let report = BuildReport::from_nextpnr(&read(&work.join(REPORT))?, target, options)?;
    let text = serde_json::to_string_pretty(&report).context("cannot format build.json")?;
    write_atomic(summary, text + "\n")?;
    report.check(&work.join("nextpnr.log"))?;

    let mut icepack = Tool::Icepack.command()?;
    icepack.current_dir(&work).args([LAYOUT, PACKED]);
    run_logged("Packing the bitstream", icepack, &work.join("icepack.log"))?;
    write_atomic(bitstream, read(&work.join(PACKED))?)?;
    remove(&work.join(PACKED))?;
    Ok(report)
}

fn place_and_route(target: &Target, options: &Options, work: &Path) -> anyhow::Result<()> {
    let mut nextpnr = Tool::NextpnrIce40.command()?;
    nextpnr
        .current_dir(work)
        .args(target.device)
        .args([
            "--json",
            NETLIST,
            "--pcf",
            CONSTRAINTS,
            "--asc",
            LAYOUT,
            "--report",
            REPORT,
        ])
        .args(["--seed", &options.seed.to_string()])
        // The report is judged afterwards, so that a miss still gives the figures of every clock.
        .arg("--timing-allow-fail");
    let title = format!("Placing and routing with seed {}", options.seed);
    run_logged(&title, nextpnr, &work.join("nextpnr.log"))
}

fn read(path: &Path) -> anyhow::Result<Vec<u8>> {
    fs::read(path).with_context(|| format!("cannot read {}", path.display()))
}

fn remove(path: &Path) -> anyhow::Result<()> {
    match fs::remove_file(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
        result => result.with_context(|| format!("cannot remove {}", path.display())),
    }
}
