//! What `colorburst sim` does.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use colorburst_formats::{InputError, Modeline, RegisterWrite, Script};
use colorburst_hdl::{Chip, DAC_HZ};
use colorburst_toolchain::write_atomic;
use colorburst_tv::{Case, Figure, Report, Snapshot, Standard};
use image::RgbImage;
use indicatif::{ProgressBar, ProgressStyle};

use crate::chips::{datasheet, Output};
use crate::host::Load;
use crate::panel::Resolution;
use crate::pictures::test_card;
use crate::recording::{Cable, Recording};
use crate::registers::DEFAULT_CRYSTAL_HZ;
use crate::set_up::{write_step, Clocking, SetUp};
use crate::trial::{Trial, FEWEST_FIELDS};

/// Each field takes about 2 MB for each output.
pub const MAX_FIELDS: u32 = 120;
/// From the host's first vertical sync: time for a slave to lock from any state.
const SETTLE_FIELDS: f64 = 5.0;
/// The mode that the chips reset to.
const DEFAULT_MODE: u32 = 17;
const DEFAULT_625_LINE_MODE: u32 = 14;
const DEFAULT_RESOLUTION: Resolution = Resolution::new(640, 480);

/// The options of a simulation. Start from [`Request::new`].
#[non_exhaustive]
pub struct Request {
    pub chip: Chip,
    /// By default, a test card.
    pub image: Option<RgbImage>,
    pub mode: Option<u32>,
    pub standard: Option<Standard>,
    pub modeline: Option<Modeline>,
    /// CH7024: propose a modeline of this size.
    pub resolution: Option<Resolution>,
    /// CH7024: its nominal crystal.
    pub crystal_mhz: Option<f64>,
    /// Set up DVI, at the modeline's timing.
    pub dvi: bool,
    pub address: u8,
    /// Replayed in place of a generated set-up.
    pub script: Option<Script>,
    pub writes: Vec<RegisterWrite>,
    pub clocking: Option<Clocking>,
    pub host_ppm: f64,
    pub host_jitter_ns: f64,
    pub loads: Vec<Load>,
    pub fields: u32,
}

#[non_exhaustive]
pub struct Outcome {
    pub report: Report,
    /// What went wrong that no figure can say, such as the line of a read that differs.
    pub problems: Vec<String>,
}

impl Request {
    pub fn new(chip: Chip) -> Self {
        Self {
            chip,
            image: None,
            mode: None,
            standard: None,
            modeline: None,
            resolution: None,
            crystal_mhz: None,
            dvi: false,
            address: datasheet(chip).addresses[0],
            script: None,
            writes: Vec::new(),
            clocking: None,
            host_ppm: 0.0,
            host_jitter_ns: 0.0,
            loads: Load::ALL.to_vec(),
            fields: 4,
        }
    }

    /// Refuses what this chip cannot be wired for, and returns its crystal in hertz.
    fn check_wiring(&self) -> Result<u32, InputError> {
        let (chip, sheet) = (self.chip, datasheet(self.chip));
        let refuse = |cause: String| Err(InputError::new(cause));
        if !sheet.addresses.contains(&self.address) {
            let addresses: Vec<_> =
                sheet.addresses.iter().map(|address| format!("{address:#04x}")).collect();
            return refuse(format!("the {chip}'s address is {}", addresses.join(" or ")));
        } else if self.resolution.is_some() && (sheet.modal.is_some() || self.script.is_some()) {
            return refuse(
                "a resolution is only for a generated set-up of the ch7024; give a whole modeline"
                    .into(),
            );
        }
        match self.crystal_mhz {
            None => Ok(DEFAULT_CRYSTAL_HZ),
            Some(_) if sheet.modal.is_some() => {
                refuse(format!("the {chip}'s crystal is always 14.31818 MHz"))
            }
            Some(mhz) if (2.3..=64.0).contains(&mhz) => Ok((mhz * 1e6).round() as u32),
            Some(mhz) => refuse(format!("the crystal is {mhz} MHz; it must be from 2.3 to 64")),
        }
    }

    /// The set-up that the options ask for.
    pub fn set_up(&self) -> Result<SetUp, InputError> {
        let crystal_hz = self.check_wiring()?;
        if datasheet(self.chip).modal.is_none() && self.mode.is_none() && !self.dvi {
            let standard = self.standard.unwrap_or(Standard::Ntsc);
            let proposed = || self.resolution.unwrap_or(DEFAULT_RESOLUTION).modeline(standard);
            let modeline = self.modeline.map_or_else(proposed, Ok)?;
            return SetUp::panel(
                modeline,
                standard,
                self.clocking.unwrap_or(Clocking::Host),
                crystal_hz,
            );
        }
        let lines_625 = self.standard.is_some_and(|standard| standard.lines() == 625);
        let mode =
            self.mode.unwrap_or(if lines_625 { DEFAULT_625_LINE_MODE } else { DEFAULT_MODE });
        let tv =
            || SetUp::new(self.chip, mode, self.standard, self.clocking.unwrap_or(Clocking::POut));
        let set_up = match (self.dvi, self.modeline) {
            (true, _) if self.clocking == Some(Clocking::POut) => {
                Err(InputError::new("for DVI the host makes the clock"))
            }
            (true, Some(modeline)) => SetUp::dvi(self.chip, modeline),
            (true, None) => Err(InputError::new("DVI needs the host's timing; add --modeline")),
            (false, Some(modeline)) => tv()?.for_host(modeline),
            (false, None) => tv(),
        };
        Ok(SetUp { address: self.address, ..set_up? })
    }

    fn trial(&self) -> Result<Trial, InputError> {
        let within = |name: &str, value: f64, low: f64, high: f64| match value {
            _ if (low..=high).contains(&value) => Ok(()),
            _ => {
                Err(InputError::new(format!("{name} is {value}; it must be from {low} to {high}")))
            }
        };
        within("the number of fields", self.fields.into(), 1.0, MAX_FIELDS.into())?;
        within("the host's offset in ppm", self.host_ppm, -5000.0, 5000.0)?;
        within("the host's jitter in ns", self.host_jitter_ns, 0.0, 10.0)?;
        if let Some(modeline) = self.modeline {
            within("the modeline's clock in MHz", modeline.mhz, 1.0, 200.0)?;
            within("the modeline's width", modeline.h_active.into(), 1.0, 4096.0)?;
            within("the modeline's height", modeline.v_active.into(), 1.0, 4096.0)?;
        }
        let crystal_hz = self.check_wiring()?;
        let own_clock = self.dvi
            || self.clocking == Some(Clocking::Host)
            || (self.clocking.is_none()
                && (self.script.is_some() || datasheet(self.chip).modal.is_none()));
        if !own_clock && (self.host_ppm != 0.0 || self.host_jitter_ns != 0.0) {
            return Err(InputError::new(
                "only a host-made clock has an offset or jitter; add --clock host",
            ));
        }

        let (mut script, modeline) = match &self.script {
            Some(script) => (script.clone(), self.modeline),
            None => {
                let set_up = self.set_up()?;
                // A write can select another mode, and the host then follows it.
                let own = datasheet(self.chip).modal.is_none().then_some(set_up.modeline);
                (set_up.script(), self.modeline.or(own))
            }
        };
        let writes =
            self.writes.iter().map(|write| write_step(self.address, (write.register, write.value)));
        script.steps.extend(writes);
        let image = self.image.clone().unwrap_or_else(test_card);
        Ok(Trial {
            address: self.address,
            crystal_hz,
            modeline,
            clocking: self.clocking,
            host_ppm: self.host_ppm,
            host_jitter_ns: self.host_jitter_ns,
            loads: self.loads.clone(),
            settle: Some(SETTLE_FIELDS),
            fields: self.fields.into(),
            progress: progress_bar(),
            ..Trial::of_script(self.chip, script, image)
        })
    }
}

/// It shows only on a terminal.
pub(crate) fn progress_bar() -> ProgressBar {
    let style = ProgressStyle::with_template("{msg:24} {bar:40} {percent:>3}%  {eta} left");
    ProgressBar::new(1).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}

/// Runs the chip, and writes its waveforms, the TV's picture and the report into `out`.
///
/// An [`InputError`] means that the request is at fault, and that nothing was written.
pub fn simulate(request: &Request, out: &Path) -> Result<Outcome> {
    let trial = request.trial()?;
    fs::create_dir_all(out)
        .map_err(|cause| InputError::new(format!("cannot create {}: {cause}", out.display())))?;
    let recording = trial.run()?;
    trial.progress.finish_and_clear();
    remove_earlier_outputs(out)?;

    let mut problems = recording.replay.mismatches.clone();
    let mut cases = vec![Case { figures: recording.bus_figures(), ..Case::new("I²C") }];
    let mut view = |name: &str, file: &str, watch: &dyn Fn(&mut Case) -> Result<RgbImage>| {
        let mut case = Case::new(name);
        match watch(&mut case) {
            Ok(image) => {
                case.pictures.push(Snapshot::jpeg(name, &image)?);
                image.save(out.join(file)).with_context(|| format!("cannot write {file}"))?;
            }
            Err(cause) => {
                case.figures.push(Figure::holds("there is a picture", false));
                problems.push(format!("{name}: {cause:#}"));
            }
        }
        cases.push(case);
        anyhow::Ok(())
    };
    for (index, cable) in recording.cables().into_iter().enumerate() {
        let file = if index == 0 { "tv.png".to_owned() } else { picture_name(cable) };
        view(cable.name(), &file, &|case| watch(&recording, cable, case))?;
    }
    let monitors = &recording.monitors;
    if monitors.dvi.is_some() {
        view("DVI", "dvi.png", &|case| {
            let symbols = monitors.symbols()?;
            write_atomic(out.join("tmds.bin"), symbols.to_bytes())?;
            let image;
            (image, case.figures) = monitors.dvi(&symbols)?;
            Ok(image)
        })?;
    }
    if monitors.vga.is_some() {
        view("VGA", "vga.png", &|case| {
            let image;
            (image, case.figures) = monitors.vga()?;
            Ok(image)
        })?;
    }
    let shortened = !recording.cables().is_empty() && f64::from(request.fields) < FEWEST_FIELDS;
    for (output, mut waveform) in recording.waveforms {
        if shortened {
            let share = f64::from(request.fields) / FEWEST_FIELDS;
            waveform.samples.truncate((waveform.samples.len() as f64 * share) as usize);
        }
        let path = out.join(wave_name(output));
        waveform.write_wav(&path).with_context(|| format!("cannot write {}", path.display()))?;
    }
    let title = format!("{}, simulated with an ideal DAC at {} MHz", request.chip, DAC_HZ / 1e6);
    let report = Report { title, cases };
    write_report(&report, out)?;
    Ok(Outcome { report, problems })
}

fn watch(recording: &Recording, cable: Cable, case: &mut Case) -> Result<RgbImage> {
    let tv = recording.tv(cable)?;
    let picture = tv.picture();
    let image = picture.to_image();
    case.figures = tv.figures(&recording.expected(cable)?);
    case.plots = tv.plots_of(&picture);
    Ok(image)
}

pub(crate) fn write_report(report: &Report, out: &Path) -> Result<()> {
    let written = report.write_json(out.join("report.json"));
    let written = written.and_then(|()| report.write_html(out.join("report.html")));
    written.with_context(|| format!("cannot write the report into {}", out.display()))
}

fn wave_name(output: Output) -> String {
    format!("{}.wav", output.name())
}

fn picture_name(cable: Cable) -> String {
    format!("tv-{}.png", cable.name().to_lowercase().replace('-', ""))
}

/// A file from an earlier run would pass for an output that is on.
fn remove_earlier_outputs(out: &Path) -> Result<()> {
    use Output::{Cvbs, Cvbs2, Sync, B, C, G, R, Y};
    let waves = [Cvbs, Cvbs2, Y, C, R, G, B, Sync].map(wave_name);
    let pictures = [
        "tv.png".to_owned(),
        "dvi.png".to_owned(),
        "vga.png".to_owned(),
        "tmds.bin".to_owned(),
        picture_name(Cable::Composite),
        picture_name(Cable::SVideo),
    ];
    for path in waves.iter().chain(&pictures).map(|name| out.join(name)) {
        if path.exists() {
            fs::remove_file(&path).with_context(|| format!("cannot replace {}", path.display()))?;
        }
    }
    Ok(())
}
