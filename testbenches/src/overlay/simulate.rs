//! What `colorburst sim` does for the CH8439.

use std::path::Path;

use anyhow::Result;
use colorburst_formats::{fit, InputError, Modeline, RegisterWrite, Script, Window, CHIP_SELECT};
use colorburst_hdl::Part;
use colorburst_monitor::Symbols;
use colorburst_tv::{Case, Figure, Report, Waveform};
use image::RgbImage;

use super::bench::Bench;
use super::card::Card;
use super::datasheet::WORD_V;
use super::desktop::desktop;
use super::scene::Scene;
use super::set_up::{check_timing, SetUp, VGA};
use super::Registers;
use crate::bench::{library, Tracer};
use crate::chips::{Dvi, Output};
use crate::displays::DviCable;
use crate::monitors::Monitors;
use crate::pictures::test_card;
use crate::set_up::write_step;
use crate::simulate::{check_run, open_results, progress_bar, publish, Outcome, Sight, View};
use crate::simulate::{SymbolFile, WaveFile, DVI_PICTURE, VGA_PICTURE};

/// The options of a simulation. Start from the default.
#[non_exhaustive]
pub struct Request {
    /// By default, a test card.
    pub video: Option<RgbImage>,
    /// By default, a desktop with a magenta window.
    pub graphics: Option<RgbImage>,
    /// The graphics' timing. By default, VGA's 640×480.
    pub modeline: Option<Modeline>,
    /// Replayed in place of a generated set-up.
    pub script: Option<Script>,
    pub writes: Vec<RegisterWrite>,
    /// Of the graphics card's clock.
    pub host_ppm: f64,
    /// Of HG, from peak to peak.
    pub host_jitter_ns: f64,
    /// Decode the DVI output too.
    pub dvi: bool,
    pub frames: u32,
    /// Also write a trace of every signal in this window.
    pub vcd: Option<Window>,
}

impl Default for Request {
    fn default() -> Self {
        Self {
            video: None,
            graphics: None,
            modeline: None,
            script: None,
            writes: Vec::new(),
            host_ppm: 0.0,
            host_jitter_ns: 0.0,
            dvi: false,
            frames: 4,
            vcd: None,
        }
    }
}

impl Request {
    fn timing(&self) -> Result<Modeline, InputError> {
        self.modeline.map_or_else(|| VGA.parse(), Ok)
    }

    /// The set-up that the options ask for.
    pub fn set_up(&self) -> Result<SetUp, InputError> {
        SetUp::new(self.timing()?)
    }

    /// The script to replay and the card to run, once the options are known to be good.
    fn plan(&self) -> Result<(Script, Card), InputError> {
        check_run(self.frames, self.host_ppm, self.host_jitter_ns)?;
        let mut timing = self.timing()?;
        check_timing(&timing)?;
        if self.dvi && timing.interlaced {
            return Err(InputError::new("DVI needs a progressive modeline"));
        }
        let mut script = self.script.clone().map_or_else(|| Ok(self.set_up()?.script()), Ok)?;
        let writes =
            self.writes.iter().map(|write| write_step(CHIP_SELECT, (write.register, write.value)));
        script.steps.extend(writes);
        timing.mhz *= 1.0 + self.host_ppm * 1e-6;
        Ok((script, Card::new(timing, 0, 0, self.host_jitter_ns)))
    }
}

/// Decodes what the DVI cable has carried since the frame before `shown`, which it must match.
pub(super) fn dvi_figures(
    bench: &mut Bench,
    shown: &RgbImage,
) -> Result<(Symbols, RgbImage, Vec<Figure>)> {
    // A frame is whole once the next has started.
    bench.wait_lines(2);
    let link = bench.dvi.take().and_then(|cable| cable.link);
    let monitors = Monitors {
        timing: bench.card.timing,
        sent: None,
        dvi: link.map(|link| (link, Dvi { inverted: false, ctl: 0 })),
        vga: None,
    };
    let symbols = monitors.symbols()?;
    let (image, mut figures) = monitors.dvi(&symbols)?;
    // A level halfway between two values may round either way.
    let largest = image.iter().zip(shown.iter()).map(|(dvi, vga)| dvi.abs_diff(*vga)).max();
    figures.push(Figure::at_most(
        "largest difference from the DACs",
        "steps",
        1.0,
        largest.map_or(f64::NAN, f64::from),
    ));
    Ok((symbols, image, figures))
}

/// Writes and judges each frame as it comes. Returns what the VGA monitor and any DVI one saw.
fn record(
    bench: &mut Bench,
    registers: &Registers,
    frames: u32,
    folder: &Path,
) -> Result<Vec<View>> {
    let waves = [Output::R, Output::G, Output::B].map(|output| WaveFile::create(folder, output));
    let mut waves = waves.into_iter().collect::<Result<Vec<_>>>()?;
    let (mut vga, mut symbols) = (View::new("VGA", VGA_PICTURE), SymbolFile::new(folder));
    let (counts, progress) = ((WORD_V * 1e3 * Waveform::COUNTS_PER_MV) as i16, progress_bar());
    progress.set_length(frames.into());
    progress.set_message("Simulating");
    bench.tracer.iter_mut().for_each(Tracer::recording_starts);
    // Otherwise a sample can fall on a pixel's edge, and no one picture is the right one.
    let is_on_grid = bench.cycles(registers).1 % f64::from(bench.card.timing.h_total) == 0.0;
    for _ in 0..frames {
        if let Some(link) = bench.dvi.as_mut().and_then(|cable| cable.link.as_mut()) {
            link.recover().iter().try_for_each(|recovered| symbols.append(recovered))?;
            symbols.shorten(link, &bench.card.timing);
        }
        let mut samples = [(); 3].map(|()| Vec::new());
        let frame = bench.watch(|bench| {
            let words = samples.iter_mut().zip(bench.shown().mix);
            words.for_each(|(samples, word)| samples.push(word as i16 * counts));
        });
        waves.iter_mut().zip(samples).try_for_each(|(file, samples)| file.append(&samples))?;
        vga.add(frame.and_then(|frame| {
            let figures = if is_on_grid { bench.judge(&frame, registers)? } else { Vec::new() };
            Ok((frame.image(), figures).into())
        }));
        progress.inc(1);
    }
    progress.finish_and_clear();
    waves.into_iter().try_for_each(WaveFile::finish)?;

    let Some(shown) = vga.image().filter(|_| bench.dvi.is_some()) else {
        return Ok(vec![vga]);
    };
    let (mut dvi, seen) = (View::new("DVI", DVI_PICTURE), dvi_figures(bench, shown));
    seen.iter().try_for_each(|(recovered, ..)| symbols.append(recovered))?;
    dvi.add(seen.map(|(_, image, figures)| Sight::from((image, figures))));
    Ok(vec![vga, dvi])
}

/// Runs the chip, and writes its waveforms, the monitor's picture and the report into `out`.
///
/// An [`InputError`] means that the request is at fault, and that nothing was written.
pub fn simulate(request: &Request, out: &Path) -> Result<Outcome> {
    let (script, card) = request.plan()?;
    let results = open_results(out)?;
    let (width, height, folder) = (card.timing.h_active, card.timing.v_active, results.aside());
    let model = match request.vcd {
        Some(_) => Tracer::model(Part::Ch8439)?,
        None => library(Part::Ch8439)?.instantiate(),
    };
    let mut bench = Bench::new(model, card)?;
    let tracer = request.vcd.map(|window| Tracer::open(&mut bench.model, window, folder));
    bench.tracer = tracer.transpose()?;
    let replay = bench.replay(&script);
    let registers = bench.read_registers();
    bench.wait_for_lock();

    let graphics = request
        .graphics
        .as_ref()
        .map_or_else(|| desktop(width, height), |image| fit(image, width, height));
    let video = fit(
        &request.video.clone().unwrap_or_else(test_card),
        bench.video_width(&registers) as u32,
        height,
    );
    bench.run_to_frame(|_| ());
    if request.dvi {
        bench.dvi = Some(DviCable::new(&bench.model)?);
    }
    bench.connect(&registers, Scene::of_images(&graphics, &video, registers.get("DIF")));
    bench.dvi.iter_mut().for_each(|cable| cable.link = Some(Default::default()));
    bench.run_to_frame(|_| ());
    bench.meters[0] = bench.meter(bench.cycles(&registers).0);
    let views = record(&mut bench, &registers, request.frames, folder)?;

    let mut cases = vec![Case { figures: replay.figures(CHIP_SELECT), ..Case::new("Serial port") }];
    if let (Some(meter), false) = (bench.meters[0].take(), registers.is_set("PD")) {
        cases.push(Case { figures: meter.figures("CLKOUT"), ..Case::new("Genlock") });
    }
    let mut problems = replay.mismatches;
    for view in views {
        cases.push(view.finish(folder, &mut problems)?);
    }
    while bench.tracer.as_ref().is_some_and(Tracer::is_waiting) {
        bench.step();
    }
    drop(bench);
    let report = Report { title: "ch8439, simulated with an ideal ADC and DAC".to_owned(), cases };
    publish(results, &report)?;
    Ok(Outcome { report, problems })
}
