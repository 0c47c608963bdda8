//! The `colorburst` command. The work is done in the other crates.

mod arguments;

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;
use colorburst_boards::Options;
use colorburst_formats::InputError;
use colorburst_hdl::DAC_HZ;
use colorburst_testbenches::{check, mode_list, simulate, Scope};

use crate::arguments::Command;

const FAILED: u8 = 1;
const BAD_INPUT: u8 = 2;

fn main() -> ExitCode {
    match run(Command::parse()) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(FAILED),
        Err(error) => {
            eprintln!("error: {error:#}");
            let unsupported =
                matches!(error.downcast_ref(), Some(colorburst_boards::Error::Unsupported(_)));
            ExitCode::from(if error.is::<InputError>() || unsupported { BAD_INPUT } else { FAILED })
        }
    }
}

/// A reader that has seen enough, such as `head`, is no error.
fn show(text: impl Display) {
    let _ = writeln!(io::stdout(), "{}", text.to_string().trim_end());
}

/// Returns whether every limit was met.
fn run(command: Command) -> Result<bool> {
    match command {
        Command::Sim(sim) => {
            let outcome = simulate(&sim.request()?, &sim.out)?;
            show(&outcome.report);
            outcome.problems.iter().for_each(|problem| eprintln!("error: {problem}"));
            show(format_args!("The results are in {}", sim.out.display()));
            return Ok(outcome.report.passed());
        }
        Command::Regs(set_up) => show(set_up.request().set_up()?),
        Command::Modes { chip } => show(mode_list(chip)),
        Command::Check { chip, mode, only, full, out } => {
            let mut scope = Scope::default();
            (scope.mode, scope.only, scope.full) = (mode, only, full);
            let report = check(chip, &scope, &out)?;
            show(&report);
            return Ok(report.passed());
        }
        Command::Verilog { chip, out } => {
            let design = chip.verilog(DAC_HZ)?;
            let refusal =
                |cause| InputError::new(format!("cannot write into {}: {cause}", out.display()));
            design.write_to(&out).map_err(refusal)?;
            let (files, folder) = (design.files.len(), out.display());
            show(format_args!("Wrote {files} files into {folder}; the top module is {chip}"));
        }
        Command::Build { chip, board, seed, dvi_mhz, out } => {
            let mut options = Options::default();
            (options.seed, options.dvi_mhz) = (seed, dvi_mhz);
            show(colorburst_boards::build(chip, board, &options, &out)?);
        }
        Command::Setup => colorburst_toolchain::setup()?,
        Command::Doctor => {
            let diagnosis = colorburst_toolchain::doctor()?;
            show(&diagnosis);
            return Ok(diagnosis.is_healthy());
        }
    }
    Ok(true)
}
