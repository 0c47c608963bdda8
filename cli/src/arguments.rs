//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, ValueEnum};
use colorburst_boards::Board;
use colorburst_formats::{load_image, InputError, Modeline, RegisterWrite, Script};
use colorburst_hdl::Chip;
use colorburst_testbenches::{Clocking, Load, Request, Resolution};
use colorburst_tv::Standard;

/// FPGA gateware that stands in for Chrontel TV encoders.
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit status: 0 done; 1 the design or a tool failed; 2 bad arguments or input."
)]
pub enum Command {
    /// Program the simulated chip over I²C, feed it an image, and record and decode its outputs
    Sim(Box<Sim>),
    /// Print the I²C script for a set-up, with the host's modeline as a comment
    Regs(SetUp),
    /// List a chip's modes
    Modes {
        #[arg(long)]
        chip: Chip,
    },
    /// Run the conformance suite, and write report.json and report.html
    Check {
        #[arg(long)]
        chip: Chip,
        /// Only this mode: its picture, its subcarriers and its bandwidths
        #[arg(long)]
        mode: Option<u32>,
        /// Only the cases whose name contains this text
        #[arg(long, value_name = "TEXT")]
        only: Option<String>,
        /// Measure the bandwidths in every mode, not in one of each sample ratio
        #[arg(long)]
        full: bool,
        #[arg(long, value_name = "DIR", default_value = "out")]
        out: PathBuf,
    },
    /// Write a chip's Verilog, one file for each module
    Verilog {
        #[arg(long)]
        chip: Chip,
        #[arg(long, value_name = "DIR", default_value = "out")]
        out: PathBuf,
    },
    /// Build a bitstream and build.json
    Build {
        #[arg(long)]
        chip: Chip,
        #[arg(long)]
        board: Board,
        /// The placer's seed
        #[arg(long, default_value_t = 1)]
        seed: u32,
        /// A DVI pixel clock that the bitstream's PLL must follow [default: by board]
        #[arg(long, value_name = "MHZ")]
        dvi_mhz: Option<f64>,
        #[arg(long, value_name = "DIR", default_value = "out")]
        out: PathBuf,
    },
    /// Install Verilator, yosys and nextpnr for the current user
    Setup,
    /// Say which tools were found
    Doctor,
}

#[derive(Clone, Copy, ValueEnum)]
enum Clock {
    /// The host makes the pixel clock, and the chip is its slave
    Host,
    /// The host takes the pixel clock from the chip's P-OUT
    Pout,
}

#[derive(Args)]
pub struct SetUp {
    #[arg(long)]
    chip: Chip,
    /// A datasheet mode [default: 17, or 14 for a 625-line standard]
    #[arg(long)]
    mode: Option<u32>,
    /// ntsc, ntsc-j, ntsc-443, pal, pal-m, pal-n, pal-nc or pal-60 [default: the mode's own, or ntsc]
    #[arg(long)]
    standard: Option<Standard>,
    /// The host's timing: "MHZ HA HS HE HT VA VS VE VT ±hsync ±vsync". For the CH7024, a resolution
    /// such as 320x240 or 720x576i gets a proposed timing
    #[arg(long, visible_alias = "resolution", value_parser = timing)]
    modeline: Option<Timing>,
    /// The CH7024's nominal crystal [default: 13]
    #[arg(long, value_name = "MHZ")]
    crystal: Option<f64>,
    /// Set up DVI, at the modeline's timing
    #[arg(long, conflicts_with_all = ["mode", "standard"])]
    dvi: bool,
    /// The chip's I²C address; the CH7009 can be strapped to 0x76 [default: the chip's own]
    #[arg(long, value_name = "A", value_parser = address)]
    address: Option<u8>,
    /// Who makes the pixel clock [default: pout, unless a script makes the chip a slave; host for the CH7024]
    #[arg(long)]
    clock: Option<Clock>,
}

#[derive(Args)]
pub struct Sim {
    /// The picture to send [default: a test card]
    image: Option<PathBuf>,
    #[command(flatten)]
    set_up: SetUp,
    /// Replay this I²C script in place of a generated set-up
    #[arg(long, value_name = "FILE", conflicts_with_all = ["mode", "standard", "dvi"])]
    script: Option<PathBuf>,
    /// One more register write after the set-up; repeatable
    #[arg(long, value_name = "REG=VALUE")]
    set: Vec<RegisterWrite>,
    /// How far a host-made clock is off
    #[arg(long, value_name = "N", default_value_t = 0.0, allow_negative_numbers = true)]
    host_ppm: f64,
    /// The peak-to-peak jitter of a host-made clock
    #[arg(long, value_name = "N", default_value_t = 0.0)]
    host_jitter_ns: f64,
    /// What is plugged in: cvbs, cvbs2, y, c, dvi, or none [default: all]
    #[arg(long, value_name = "LIST")]
    loads: Option<String>,
    /// Fields to record once the output has settled
    #[arg(long, value_name = "N", default_value_t = 4)]
    fields: u32,
    #[arg(long, value_name = "DIR", default_value = "out")]
    pub out: PathBuf,
}

#[derive(Clone, Copy)]
enum Timing {
    Whole(Modeline),
    Size(Resolution),
}

fn timing(text: &str) -> Result<Timing, InputError> {
    if text.split_whitespace().count() == 1 && text.contains(['x', 'X', '×']) {
        text.parse().map(Timing::Size)
    } else {
        text.parse().map(Timing::Whole)
    }
}

fn address(text: &str) -> Result<u8, std::num::ParseIntError> {
    match text.to_lowercase().strip_prefix("0x") {
        Some(digits) => u8::from_str_radix(digits, 16),
        None => text.parse(),
    }
}

impl SetUp {
    pub fn request(&self) -> Request {
        let mut request = Request::new(self.chip);
        request.mode = self.mode;
        request.standard = self.standard;
        match self.modeline {
            Some(Timing::Whole(modeline)) => request.modeline = Some(modeline),
            Some(Timing::Size(resolution)) => request.resolution = Some(resolution),
            None => {}
        }
        request.crystal_mhz = self.crystal;
        request.dvi = self.dvi;
        request.address = self.address.unwrap_or(request.address);
        request.clocking = self.clock.map(|clock| match clock {
            Clock::Host => Clocking::Host,
            Clock::Pout => Clocking::POut,
        });
        request
    }
}

impl Sim {
    /// Reads the files that the arguments name.
    pub fn request(&self) -> Result<Request, InputError> {
        let mut request = self.set_up.request();
        request.script = self.script.as_ref().map(Script::read).transpose()?;
        request.image = self.image.as_ref().map(load_image).transpose()?;
        request.writes = self.set.clone();
        request.host_ppm = self.host_ppm;
        request.host_jitter_ns = self.host_jitter_ns;
        request.fields = self.fields;
        if let Some(list) = &self.loads {
            let names = list.split(',').filter(|name| !["", "none"].contains(name));
            let load = |name: &str| {
                let refusal = |cause: String| InputError::new(cause).at(format!("--loads {name}"));
                name.parse::<Load>().map_err(refusal)
            };
            request.loads = names.map(load).collect::<Result<_, _>>()?;
        }
        Ok(request)
    }
}
