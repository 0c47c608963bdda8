//! The chip as slave of a host whose clock is off and jittery.

use anyhow::Result;
use colorburst_tv::{Case, Expected, Figure};
use indicatif::ProgressBar;

use super::chart::Screen;
use super::Suite;
use crate::recording::Cable;
use crate::set_up::{Clocking, SetUp};
use crate::trial::Trial;

const JITTER_NS: f64 = 2.0;
/// N and M, and others whose CIV is less by 26, 71, 269, 1145.
const PLL_START: (u32, u32) = (896, 459);
const PLL_STEPS: [(u32, u32); 4] = [(709, 363), (522, 267), (485, 248), (863, 442)];

pub fn add_offset(suite: &mut Suite, mode: u32, ppm: f64) {
    let (chip, name) = (
        suite.chip,
        format!("Slave in mode {mode}, host {ppm:+} ppm with {JITTER_NS} ns of jitter"),
    );
    suite.add(name, move |case| offset(&SetUp::new(chip, mode, None, Clocking::Host)?, ppm, case));
}

pub fn add(suite: &mut Suite) {
    let interlaced = suite.mode_where(|mode| mode.interlaced);
    let fastest = suite.mode_where(|mode| mode.pixel_hz > 45e6);
    let chip = suite.chip;
    let cases = [
        (17, 500.0),
        (17, -500.0),
        (14, 500.0),
        (14, -500.0),
        (fastest, 500.0),
        (interlaced, -500.0),
    ];
    for (mode, ppm) in cases {
        add_offset(suite, mode, ppm);
    }
    for (setting, band) in [(0_u32, 0), (1, 32), (2, 128), (3, 512)] {
        suite.add(format!("CIV with a hysteresis of {band}"), move |case| {
            let set_up = SetUp::new(chip, 17, None, Clocking::Host)?;
            hysteresis(&set_up.with(crate::chips::modal(chip).hysteresis, setting), band, case)
        });
    }
}

/// The top 26 bits of the FSCI that gives the standard's subcarrier from this host's clock.
fn exact_civ(set_up: &SetUp, ppm: f64) -> f64 {
    set_up.standard.subcarrier_hz() / (set_up.mode.sample_hz() * (1.0 + ppm * 1e-6))
        * 2_f64.powi(26)
}

fn offset(set_up: &SetUp, ppm: f64, case: &mut Case) -> Result<()> {
    let screen = Screen::of(set_up).with_host_ppm(ppm);
    let trial =
        Trial { host_ppm: ppm, host_jitter_ns: JITTER_NS, ..Trial::new(set_up, screen.chart()) };
    let mut running = trial.start()?;
    // The recording starts in the sixth field.
    running.bench.wait(5.0 * running.field_s);
    let recording = running.record(4.1, &ProgressBar::hidden());
    let tv = recording.tv(Cable::SVideo)?;
    case.figures = tv.figures(&Expected {
        line_hz: set_up.mode.line_hz() * (1.0 + ppm * 1e-6),
        subcarrier_tolerance_hz: 2.0,
        ..Expected::of(set_up.standard)
    });
    case.figures.push(Figure::at_most("sync wander", "ns", 4.0, tv.sync_wander_ns()));
    let picture = tv.picture();
    case.figures.extend(screen.place_figures(&picture)?);
    case.figures.extend(screen.colour_figures(&picture));
    let centres = [tv.picture_at(0), Some(picture)].map(|picture| {
        picture
            .and_then(|picture| picture.extent())
            .map_or((f64::NAN, f64::NAN), |extent| extent.centre())
    });
    case.figures.push(Figure::within(
        "movement across",
        "ns",
        0.0,
        4.0,
        1e3 * (centres[1].0 - centres[0].0),
    ));
    case.figures.push(Figure::within(
        "movement down",
        "lines",
        0.0,
        0.05,
        centres[1].1 - centres[0].1,
    ));
    // One step of CIV is about 0.1 ppm, and the loop's rate moves by up to 2 ppm.
    let civ = running.bench.value("CIV");
    case.figures.push(Figure::within("CIV", "", exact_civ(set_up, ppm), 20.0, civ.into()));
    Ok(())
}

/// CIV must stay within its band of the exact value, and hold still through smaller changes.
fn hysteresis(set_up: &SetUp, band: u32, case: &mut Case) -> Result<()> {
    let set_up = set_up.clone().with("M/S*", true).with("N", PLL_START.0).with("M", PLL_START.1);
    let mut running = Trial::new(&set_up, image::RgbImage::new(1, 1)).start()?;
    // With no host the rate is exactly what M and N give, and they can step it finely.
    running.bench.raster = None;
    running.bench.clock = None;
    let exact = |(n, m): (u32, u32)| {
        exact_civ(&set_up, (f64::from(n + 2) / f64::from(m + 2) * 65.0 / 128.0 - 1.0) * 1e6)
    };
    let mut shown = f64::from(running.bench.value("CIV"));
    let mut held = exact(PLL_START);
    case.figures.push(Figure::within("CIV", "", held, 2.0, shown));
    for (n, m) in PLL_STEPS {
        running.bench.change("N", n);
        running.bench.change("M", m);
        running.bench.wait(running.field_s + crate::trial::APPLY_S);
        let (before, change) = (shown, exact((n, m)) - held);
        shown = running.bench.value("CIV").into();
        if change.abs() > f64::from(band) {
            held += change;
            case.figures.push(Figure::within(
                format!("CIV after a change of {change:.0}"),
                "",
                held,
                2.0,
                shown,
            ));
        } else {
            case.figures.push(Figure::within(
                format!("CIV held through a change of {change:.0}"),
                "",
                before,
                0.0,
                shown,
            ));
        }
    }
    Ok(())
}
