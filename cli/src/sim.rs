//! The options of `sim`.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use colorburst_formats::{load_image, InputError, RegisterWrite, Script, Window};
use colorburst_hdl::Chip;
use colorburst_testbenches::{overlay, simulate, Load, Outcome, Request};

use crate::set_up::SetUp;

#[derive(Args)]
pub struct Sim {
    /// The picture to send [default: a test card]
    image: Option<PathBuf>,
    /// The CH8439's graphics, under which IMAGE is the video [default: a desktop]
    #[arg(long, value_name = "IMAGE")]
    graphics: Option<PathBuf>,
    #[command(flatten)]
    set_up: SetUp,
    /// Replay this I²C script in place of a generated set-up
    #[arg(long, value_name = "FILE", conflicts_with_all = ["mode", "standard"])]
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
    /// Fields, or frames of DVI and VGA, to record once the output has settled
    #[arg(long, value_name = "N", default_value_t = 4)]
    fields: u32,
    /// Also write trace.vcd, with every signal from START..END or for START+LENGTH. Times count from
    /// the recording's first sample, or in set-up:0..1ms from the start of the I²C set-up
    #[arg(long, value_name = "WINDOW", num_args = 0..=1, default_missing_value = "0..200us")]
    vcd: Option<Window>,
    #[arg(long, value_name = "DIR", default_value = "out")]
    pub out: PathBuf,
}

impl Sim {
    pub fn run(&self) -> Result<Outcome> {
        match self.set_up.chip.encoder() {
            Some(chip) => simulate(&self.request(chip)?, &self.out),
            None => overlay::simulate(&self.overlay_request()?, &self.out),
        }
    }

    fn overlay_request(&self) -> Result<overlay::Request, InputError> {
        if self.loads.is_some() {
            return Err(InputError::new(
                "--loads is for the TV encoders; the ch8439 senses no load",
            ));
        }
        let mut request = self.set_up.overlay_request()?;
        request.script = self.script.as_ref().map(Script::read).transpose()?;
        request.video = self.image.as_ref().map(load_image).transpose()?;
        request.graphics = self.graphics.as_ref().map(load_image).transpose()?;
        request.writes = self.set.clone();
        request.host_ppm = self.host_ppm;
        request.host_jitter_ns = self.host_jitter_ns;
        request.frames = self.fields;
        request.vcd = self.vcd;
        Ok(request)
    }

    /// Reads the files that the arguments name.
    fn request(&self, chip: Chip) -> Result<Request, InputError> {
        if self.graphics.is_some() {
            return Err(InputError::new(format!(
                "--graphics is for the ch8439; the {chip} has one input"
            )));
        }
        let mut request = self.set_up.request(chip);
        if request.dvi && self.script.is_some() {
            return Err(InputError::new(format!(
                "--dvi cannot be used with --script, which chooses the {chip}'s outputs itself"
            )));
        }
        request.script = self.script.as_ref().map(Script::read).transpose()?;
        request.image = self.image.as_ref().map(load_image).transpose()?;
        request.writes = self.set.clone();
        request.host_ppm = self.host_ppm;
        request.host_jitter_ns = self.host_jitter_ns;
        request.fields = self.fields;
        request.vcd = self.vcd;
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
