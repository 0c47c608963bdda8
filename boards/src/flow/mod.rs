//! From a board top to a bitstream: yosys, nextpnr and the packer, with a check after each.

mod netlist;
mod report;
mod synthesis;
#[cfg(test)]
mod tests;

pub use report::{BuildReport, ClockTiming, CrossingTiming, Usage};

use crate::target::Target;
use crate::Error;
use anyhow::Context;
use colorburst_toolchain::{lock, run_logged, write_atomic};
use netlist::Netlist;
use std::path::Path;
use std::{fs, io};

/// What may differ between builds of one design.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The placer's seed. The same seed gives the same bitstream.
    pub seed: u32,
    /// A DVI pixel clock that the bitstream must follow. One bitstream follows an octave at most.
    /// The default is 640×480 on the Alchitry Cu, and 1024×768 and 1280×720 on the ULX3S.
    pub dvi_mhz: Option<f64>,
}

impl Default for Options {
    fn default() -> Self {
        Self { seed: 1, dvi_mhz: None }
    }
}

// The files in the work folder. The tools see only relative paths.
const NETLIST: &str = "netlist.json";
const REPORT: &str = "nextpnr.json";
const PACKED: &str = "packed.tmp";

/// Builds `target` as `name.bin` or `name.bit`, which appears only as the last step.
pub(crate) fn run(
    name: &str,
    target: &Target,
    options: &Options,
    out_dir: &Path,
) -> Result<BuildReport, Error> {
    let family = target.device.family;
    let [_, layout] = family.layout;
    let packer_log = format!("{}.log", family.packer);
    let work = out_dir.join("build");
    let _lock = lock(&work.join("lock"))?;
    let bitstream = out_dir.join(format!("{name}.{}", family.bitstream));
    let summary = out_dir.join("build.json");
    // Whatever an earlier build left could be mistaken for a result of this one.
    remove(&bitstream)?;
    remove(&summary)?;
    for file in [REPORT, layout, PACKED, "nextpnr.log", &packer_log] {
        remove(&work.join(file))?;
    }

    let design = (target.design)().map_err(|error| Error::Design(error.to_string()))?;
    let json = synthesis::synthesize(&design, target, &work.join("yosys.log"))?;
    let mut netlist = Netlist::parse(&json, &design.top)?;
    netlist.leave_out(&target.wiring);
    netlist.merge_repeated_inputs();
    netlist.check_pins(&target.wiring)?;
    netlist.configure_io_cells(&target.wiring)?;
    netlist.name_clocks(target)?;
    write_atomic(work.join(NETLIST), netlist.into_json()?)?;
    let constraints = format!("constraints.{}", family.constraints);
    write_atomic(work.join(&constraints), target.constraints()?)?;

    place_and_route(target, options, &constraints, &work)?;
    let report = BuildReport::from_nextpnr(&read(&work.join(REPORT))?, target, options)?;
    let text = serde_json::to_string_pretty(&report).context("cannot format build.json")?;
    write_atomic(summary, text + "\n")?;
    report.check(&work.join("nextpnr.log"))?;

    let mut packer = family.packer.command()?;
    packer.current_dir(&work).args([layout, PACKED]);
    run_logged("Packing the bitstream", packer, &work.join(packer_log))?;
    write_atomic(bitstream, read(&work.join(PACKED))?)?;
    remove(&work.join(PACKED))?;
    Ok(report)
}

fn place_and_route(
    target: &Target,
    options: &Options,
    constraints: &str,
    work: &Path,
) -> anyhow::Result<()> {
    let family = target.device.family;
    let mut nextpnr = family.nextpnr.command()?;
    nextpnr
        .current_dir(work)
        .args(target.device.options)
        .args(["--json", NETLIST, "--report", REPORT])
        .args([&format!("--{}", family.constraints), constraints])
        .args(family.layout)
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
