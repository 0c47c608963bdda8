//! The standard test signals through the CH7008.

use std::ops::Range;

use anyhow::Result;
use colorburst_hdl::Chip;
use colorburst_tv::{Case, Channel, Colour, Figure, Standard, Tv};

use super::chart::{Band, Chart, BAR, MODULATED_PULSE, RAMP, SHORT_PULSE, SWING};
use super::largest;
use super::latency::latency;
use crate::check::chart::Screen;
use crate::check::Suite;
use crate::chips::modal;
use crate::pictures::BARS;
use crate::recording::Cable;
use crate::set_up::SetUp;
use crate::trial::Trial;

const NOISE_MHZ: f64 = 5.0;
const SPUR_MHZ: f64 = 10.0;
const SPUR_DB: f64 = -45.0;
/// NTSC's whole colour sequence.
const FIELDS: f64 = 4.2;

/// Every figure against its target.
pub fn signal() -> Vec<Case> {
    let mut suite = Suite::empty(Chip::Ch7008);
    add_signal_cases(&mut suite);
    suite.run()
}

/// The CH7008's conformance suite has them too.
pub fn add_signal_cases(suite: &mut Suite) {
    // 640×480, unscaled.
    for (standard, mode) in [(Standard::Ntsc, 16), (Standard::Pal, 14)] {
        let set_up = suite.set_up(mode);
        let signals = TestSignals { chart: Chart::new(Screen::of(&set_up), standard), set_up };
        let name = standard.to_string().to_uppercase();
        suite
            .add(format!("Test signals in {name}, mode {mode}"), move |case| signals.measure(case));
    }
}

struct TestSignals {
    set_up: SetUp,
    chart: Chart,
}

impl TestSignals {
    fn measure(&self, case: &mut Case) -> Result<()> {
        self.modulated_ramp(case)?;
        let recording =
            Trial { fields: FIELDS, ..Trial::new(&self.set_up, self.chart.image()) }.run()?;
        let tv = recording.tv(Cable::Composite)?;
        self.levels_and_timing(&tv, case);
        self.chroma_delays(case)?;
        case.figures.push(latency(&self.set_up)?);
        self.spurs(&tv, "", case);
        self.spurs(&recording.tv(Cable::SVideo)?, " on S-Video", case);
        self.frequencies(&tv, case);
        Ok(())
    }

    fn modulated_ramp(&self, case: &mut Case) -> Result<()> {
        let mut trial = Trial::new(&self.set_up.clone().with_ycbcr(), self.chart.image());
        trial.words = Some(self.chart.modulated_ramp());
        let recording = trial.run()?;
        let tv = recording.tv(Cable::Composite)?;
        let (screen, lines) = (&self.chart.screen, tv.lines(self.chart.rows(Band::Magenta)));
        let span = screen.time(0.0) + 2.0..screen.time(1.0) - 2.0;
        case.figures.extend([
            Figure::at_most("differential gain", "%", 0.4, lines.differential_gain(span.clone())),
            Figure::at_most("differential phase", "°", 0.4, lines.differential_phase(span.clone())),
        ]);
        case.plots
            .extend(lines.plot("Modulated ramp").into_iter().chain(lines.differential_plot(span)));
        Ok(())
    }

    fn levels_and_timing(&self, tv: &Tv, case: &mut Case) {
        let (chart, lines) = (&self.chart, |band| tv.lines(self.chart.rows(band)));
        let colours =
            (1..7).map(|bar| (chart.middle(bar, BARS.len()), Colour::from_rgb(BARS[bar].1)));
        let bars = lines(Band::Bars);
        let hue = largest(colours.clone().map(|(time, colour)| bars.hue_error(time, colour)));
        let saturation = largest(colours.map(|(time, colour)| bars.saturation_error(time, colour)));
        let treads: Vec<f64> = (0..6).map(|tread| chart.middle(tread, 6)).collect();
        let ramp = chart.screen.time(RAMP.start) + 0.5..chart.screen.time(RAMP.end) - 0.5;
        case.figures.extend([
            Figure::at_most("hue error", "°", 0.5, hue),
            Figure::at_most("saturation error", "%", 1.0, saturation),
            Figure::at_most(
                "luma non-linearity",
                "%",
                0.5,
                lines(Band::Staircase).non_linearity(&treads),
            ),
            Figure::at_least(
                "SNR on a ramp",
                "dB",
                60.0,
                lines(Band::Ramp).signal_to_noise(ramp, NOISE_MHZ),
            ),
            Figure::at_most("line-to-line sync jitter", "ns", 2.0, tv.sync_jitter_ns()),
        ]);
        if self.set_up.standard == Standard::Ntsc {
            let phase = largest(tv.fields().iter().map(|field| field.sch_deg));
            case.figures.push(Figure::at_most("subcarrier-to-sync phase", "°", 5.0, phase));
        }
    }

    fn most_of_line(&self) -> Range<f64> {
        self.chart.screen.time(0.05)..self.chart.screen.time(0.95)
    }

    /// The set-up has each cable's widest filter, which is the worst for images.
    fn spurs(&self, tv: &Tv, suffix: &str, case: &mut Case) {
        let (chart, line) = (&self.chart, self.most_of_line());
        for (tone, mhz) in chart.packets_mhz.into_iter().enumerate() {
            let lines = tv.lines(chart.rows(Band::Tone(tone)));
            let spur = lines.worst_spur(line.clone(), mhz, SPUR_MHZ);
            let name = format!("worst spur with {mhz} MHz{suffix}");
            case.figures.push(Figure::at_most(name, "dB", SPUR_DB, spur));
        }
    }

    fn frequencies(&self, tv: &Tv, case: &mut Case) {
        let (chart, screen) = (&self.chart, &self.chart.screen);
        let (lines, line) = (|band| tv.lines(chart.rows(band)), self.most_of_line());
        let spur =
            lines(Band::Magenta).worst_spur(line.clone(), tv.subcarrier_hz() / 1e6, SPUR_MHZ);
        case.figures.push(Figure::at_most("worst spur with flat colour", "dB", SPUR_DB, spur));

        let levels = self.set_up.standard.levels();
        let sent_mv = SWING / 255.0 * (levels.white_mv - levels.black_mv);
        for (packet, mhz) in chart.packets_mhz.into_iter().enumerate() {
            let span = screen.times(packet as f64 / 6.0..(packet + 1) as f64 / 6.0);
            let mv = tv.tone(chart.rows(Band::Multiburst), span, mhz * 1e6, Channel::Luma);
            let db = 20.0 * (mv / sent_mv).log10();
            case.figures.push(Figure::reading(format!("multiburst at {mhz} MHz"), "dB", db));
        }
        let (pulse, bar) = (screen.time(SHORT_PULSE), screen.time((BAR.start + BAR.end) / 2.0));
        let height = lines(Band::Pulses).pulse_to_bar(pulse - 2.0..pulse + 2.0, bar);
        case.figures.push(Figure::reading("2T pulse to bar", "%", height));
        let plots = [
            lines(Band::Pulses).plot("2T pulse, modulated pulse and bar"),
            lines(Band::Multiburst).plot("Multiburst"),
            lines(Band::Tone(3)).spectrum_plot(line, chart.packets_mhz[3], SPUR_MHZ + 5.0),
        ];
        case.plots.extend(plots.into_iter().flatten());
    }

    /// The runs between them take in every setting of each luma and chroma filter.
    fn chroma_delays(&self, case: &mut Case) -> Result<()> {
        let (middle, reach) =
            (self.chart.screen.time(MODULATED_PULSE), self.chart.modulated_us + 1.5);
        let mut delays = Vec::new();
        for run in modal(Chip::Ch7008).bandwidth_settings {
            let settings = run.iter().flat_map(|(_, settings)| settings.iter());
            let set_up = settings
                .fold(self.set_up.clone(), |set_up, &(symbol, value)| set_up.with(symbol, value));
            let recording =
                Trial { settle: Some(1.1), ..Trial::new(&set_up, self.chart.image()) }.run()?;
            for cable in [Cable::Composite, Cable::SVideo] {
                let tv = recording.tv(cable)?;
                let lines = tv.lines(self.chart.rows(Band::Pulses));
                delays.push(lines.chroma_delay(middle - reach..middle + reach));
            }
        }
        let worst = largest(delays);
        case.figures.push(Figure::at_most("chroma to luma delay, any filter", "ns", 10.0, worst));
        Ok(())
    }
}
