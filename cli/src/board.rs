//! The commands that make a bitstream and put it on a board.

use std::path::PathBuf;

use anyhow::Result;
use clap::{Args, Subcommand, ValueEnum};
use colorburst_boards::{BoardModel, Build, Memory, PinFile};
use colorburst_formats::{InputError, Script};
use colorburst_hdl::Part;
use colorburst_tv::Standard;

use crate::show;

#[derive(Subcommand)]
pub enum Command {
    /// Build a bitstream and build.json
    Build(Bitstream),
    /// Program a board with openFPGALoader, after a build if one is needed
    Flash {
        #[command(flatten)]
        bitstream: Bitstream,
        /// Where the bitstream goes [default: ram, or flash if the board allows nothing else]
        #[arg(long)]
        to: Option<Destination>,
        /// Print the loader's command, and do nothing
        #[arg(long)]
        dry_run: bool,
    },
    /// Print a board's wiring as a pin file; with --pins, check that file first
    Pins(Hardware),
}

#[derive(Args)]
pub struct Hardware {
    #[arg(long)]
    chip: Part,
    /// alchitry-cu, alchitry-cu-v2, ulx3s (the 25F), ulx3s-12f, ulx3s-45f or ulx3s-85f
    #[arg(long)]
    board: BoardModel,
    /// Your own wiring; `colorburst pins` prints the default in this format
    #[arg(long, value_name = "FILE")]
    pins: Option<PathBuf>,
    /// Keep each DAC's top N bits, and carry the rest by noise shaping
    #[arg(long, value_name = "N")]
    dac_bits: Option<usize>,
}

#[derive(Args)]
pub struct Bitstream {
    #[command(flatten)]
    hardware: Hardware,
    /// Send colour bars with no host
    #[arg(long)]
    self_test: bool,
    /// The self-test's standard [default: ntsc]
    #[arg(long, requires = "self_test")]
    standard: Option<Standard>,
    /// Play this I²C script to the chip after each reset
    #[arg(long, value_name = "FILE")]
    script: Option<PathBuf>,
    /// Include the serial console for peek and poke [default: on, but for the Cu's CH7024]
    #[arg(long, conflicts_with = "no_console")]
    console: bool,
    /// Leave the serial console out
    #[arg(long)]
    no_console: bool,
    /// The placer's seed [default: the first of 1 to 4 that meets timing]
    #[arg(long)]
    seed: Option<u32>,
    /// A DVI pixel clock that the bitstream's PLL must follow [default: by board]
    #[arg(long, value_name = "MHZ")]
    dvi_mhz: Option<f64>,
    #[arg(long, value_name = "DIR", default_value = "out")]
    out: PathBuf,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Destination {
    /// The FPGA's own memory, until the power goes off
    Ram,
    /// The board's flash, from which the FPGA starts
    Flash,
}

impl Hardware {
    fn build(&self) -> Result<Build, InputError> {
        let mut build = Build::new(self.chip, self.board);
        build.pins = self.pins.as_ref().map(PinFile::read).transpose()?;
        build.dac_bits = self.dac_bits;
        Ok(build)
    }
}

impl Bitstream {
    fn build(&self) -> Result<Build, InputError> {
        let mut build = self.hardware.build()?;
        (build.self_test, build.standard) = (self.self_test, self.standard);
        build.script = self.script.as_ref().map(Script::read).transpose()?;
        build.console = (self.console || self.no_console).then_some(self.console);
        build.options.dvi_mhz = self.dvi_mhz;
        if let Some(seed) = self.seed {
            (build.options.seed, build.spare_seeds) = (seed, 0);
        }
        Ok(build)
    }
}

impl Command {
    /// Returns whether every limit was met.
    pub fn run(self) -> Result<bool> {
        match self {
            Self::Build(bitstream) => show(bitstream.build()?.run(&bitstream.out)?),
            Self::Flash { bitstream, to, dry_run } => {
                let (build, out) = (bitstream.build()?, &bitstream.out);
                let memory = to.map(|to| match to {
                    Destination::Ram => Memory::Ram,
                    Destination::Flash => Memory::Flash,
                });
                if dry_run {
                    show(build.flash_command(memory, out)?);
                } else {
                    build.flash(memory, out)?.into_iter().for_each(show);
                    show(format_args!("The {} has the {}'s bitstream", build.board, build.part));
                }
            }
            Self::Pins(hardware) => show(hardware.build()?.wiring()?),
        }
        Ok(true)
    }
}
