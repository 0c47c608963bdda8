//! RGB and monochrome composite.

use colorburst_tv::Figure;

use super::chart::Screen;
use super::modes::whole_signal;
use super::Suite;
use crate::chips::Output;
use crate::recording::Cable;
use crate::set_up::SetUp;
use crate::trial::Trial;

/// The set-up has RGB on, with composite sync on its own pin.
pub fn add_rgb(suite: &mut Suite, set_up: SetUp) {
    suite.add(format!("RGB in mode {}", set_up.mode.number), move |case| {
        let screen = Screen::of(&set_up);
        let recording = Trial::new(&set_up, screen.chart()).run()?;
        // RGB keeps the composite signal's levels, set-up included.
        let levels = set_up.standard.levels();
        let tv = recording.tv(Cable::Rgb)?.with_levels(levels.black_mv, levels.white_mv);
        let picture = tv.picture();
        case.figures = tv.figures(&recording.expected(Cable::Rgb)?);
        case.figures.push(Figure::at_most("sync pin's jitter", "ns", 4.0, tv.sync_jitter_ns()));
        case.figures.extend(screen.colour_figures(&picture));
        let centre = picture.extent().map_or(f64::NAN, |extent| extent.centre().0);
        case.figures.push(Figure::within(
            "picture centre across",
            "µs",
            screen.time(0.5),
            0.15,
            centre,
        ));
        Ok(())
    });
}

pub fn add_monochrome(suite: &mut Suite, set_up: SetUp) {
    suite.add("Monochrome composite", move |case| {
        let recording = whole_signal(&set_up, case)?;
        let samples = |output: Output| recording.waveform(output).map(|waveform| &waveform.samples);
        case.figures.push(Figure::holds(
            "CVBS is the same as Y",
            samples(Output::Cvbs) == samples(Output::Y),
        ));
        Ok(())
    });
}
