//! The conformance suite. Each case programs a chip over I²C and measures its pins.

mod bandwidth;
mod bit_by_bit;
mod bus_formats;
mod ch7008;
mod ch7009;
mod ch7024;
mod chart;
mod clock_pins;
mod drivers;
mod flicker;
mod geometry;
mod host_bus;
mod levels;
mod modes;
mod outputs;
mod pins;
mod register_map;
mod slave;
mod subcarrier;

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fs, thread};

use anyhow::Result;
use colorburst_formats::InputError;
use colorburst_hdl::{Chip, DAC_HZ};
use colorburst_tv::{Case, Figure, Report};

use crate::bench::Bench;
use crate::modes::Mode;
use crate::set_up::{Clocking, SetUp};
use crate::simulate::{progress_bar, write_report};

/// Which cases to run. The default is all but the longest sweep.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Scope {
    /// Only this mode's picture, subcarriers and bandwidths.
    pub mode: Option<u32>,
    /// Only the cases whose name contains this, in any letter case.
    pub only: Option<String>,
    /// Measure the bandwidths in every mode, or try more random timings.
    pub full: bool,
}

type Measure = Box<dyn Fn(&mut Case) -> Result<()> + Sync>;

/// The cases of one chip.
struct Suite {
    chip: Chip,
    cases: Vec<(String, Measure)>,
}

impl Suite {
    fn add(
        &mut self,
        name: impl Into<String>,
        measure: impl Fn(&mut Case) -> Result<()> + Sync + 'static,
    ) {
        self.cases.push((name.into(), Box::new(measure)));
    }

    /// A mode as clock master, in its own standard.
    fn set_up(&self, mode: u32) -> SetUp {
        SetUp::new(self.chip, mode, None, Clocking::POut)
            .expect("the suite names only modes that exist")
    }

    /// The first mode that passes `filter`.
    fn mode_where(&self, filter: impl Fn(&Mode) -> bool) -> u32 {
        let found = Mode::all(self.chip).into_iter().find(filter);
        found.expect("the suite asks only for modes that exist").number
    }

    fn new(chip: Chip, scope: &Scope) -> Result<Self, InputError> {
        let mut suite = Self { chip, cases: Vec::new() };
        let modes = match scope.mode {
            Some(number) => vec![Mode::find(chip, number)?],
            None => Mode::all(chip),
        };
        let mut ratios = Vec::new();
        for mode in &modes {
            modes::add(&mut suite, mode);
        }
        for mode in &modes {
            if scope.full || !ratios.contains(&mode.sample_ratio) {
                ratios.push(mode.sample_ratio);
                bandwidth::add(&mut suite, mode);
            }
        }
        if scope.mode.is_none() {
            if !modes.is_empty() {
                modes::add_standards(&mut suite);
                geometry::add(&mut suite);
                subcarrier::add(&mut suite);
                slave::add(&mut suite);
                bus_formats::add(&mut suite);
                host_bus::add(&mut suite);
            }
            drivers::add(&mut suite);
            match chip {
                Chip::Ch7008 => ch7008::add(&mut suite),
                Chip::Ch7009 => ch7009::add(&mut suite),
                Chip::Ch7024 => ch7024::add(&mut suite, scope.full),
            }
        }
        if let Some(text) = &scope.only {
            suite.cases.retain(|(name, _)| name.to_lowercase().contains(&text.to_lowercase()));
            if suite.cases.is_empty() {
                return Err(InputError::new(format!("no case has {text:?} in its name")));
            }
        }
        Ok(suite)
    }

    /// Runs the cases on every core.
    fn run(&self) -> Vec<Case> {
        let (next, progress) = (AtomicUsize::new(0), progress_bar());
        progress.set_length(self.cases.len() as u64);
        progress.set_message("Checking");
        let work = || {
            let mut done = Vec::new();
            loop {
                let index = next.fetch_add(1, Ordering::Relaxed);
                let Some((name, measure)) = self.cases.get(index) else {
                    return done;
                };
                let mut case = Case::new(name);
                if let Err(cause) = measure(&mut case) {
                    case.figures.push(Figure::holds(format!("measurable ({cause:#})"), false));
                }
                progress.inc(1);
                if progress.is_hidden() {
                    let verdict = if case.passed() { "pass" } else { "FAIL" };
                    eprintln!("[{}/{}] {name}: {verdict}", index + 1, self.cases.len());
                }
                done.push((index, case));
            }
        };
        let cores = thread::available_parallelism().map_or(1, usize::from);
        let mut cases: Vec<_> = thread::scope(|scope| {
            let workers: Vec<_> = (0..cores).map(|_| scope.spawn(work)).collect();
            let results = workers.into_iter().map(|worker| worker.join());
            results
                .flat_map(|done| done.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
                .collect()
        });
        progress.finish_and_clear();
        cases.sort_by_key(|(index, _)| *index);
        cases.into_iter().map(|(_, case)| case).collect()
    }
}

/// Runs the suite, and writes `report.json` and `report.html` into `out`.
pub fn check(chip: Chip, scope: &Scope, out: &Path) -> Result<Report> {
    let suite = Suite::new(chip, scope)?;
    fs::create_dir_all(out)
        .map_err(|cause| InputError::new(format!("cannot create {}: {cause}", out.display())))?;
    // A missing tool is one error, not a failure of every case.
    Bench::new(chip, &[])?;
    let report = Report {
        title: format!("{chip} conformance, simulated with an ideal DAC at {} MHz", DAC_HZ / 1e6),
        cases: suite.run(),
    };
    write_report(&report, out)?;
    Ok(report)
}

/// Puts `prefix` before each figure's name.
fn named(prefix: &str, figures: impl IntoIterator<Item = Figure>) -> Vec<Figure> {
    let rename = |figure: Figure| Figure { name: format!("{prefix} {}", figure.name), ..figure };
    figures.into_iter().map(rename).collect()
}
