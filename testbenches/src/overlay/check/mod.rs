//! The CH8439's conformance suite.

mod genlock;
mod key;
mod port;
mod video;

use std::path::Path;

use anyhow::Result;
use colorburst_formats::{InputError, Modeline};
use colorburst_hdl::Part;
use colorburst_tv::{Case, Figure, Report};
use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};

use super::bench::Bench;
use super::modes::{short_frame, Column};
use super::scene::{rows, Scene, MAGENTA};
use super::set_up::SetUp;
use super::Registers;
use crate::bench::library;
use crate::check::{named, Scope};

type Suite = crate::check::Suite<()>;

/// Runs the suite, and writes `report.json` and `report.html` into `out`.
pub fn check(scope: &Scope, out: &Path) -> Result<Report> {
    let mut suite = Suite::empty(());
    let columns = Column::all();
    let chosen = |column: &&Column| scope.mode.is_none_or(|mode| mode == column.number);
    if !columns.iter().any(|column| chosen(&column)) {
        return Err(
            InputError::new(format!("the ch8439's modes are 1 to {}", columns.len())).into()
        );
    }
    columns.iter().filter(chosen).for_each(|column| genlock::add_column(&mut suite, *column));
    if scope.mode.is_none() {
        genlock::add(&mut suite);
        port::add(&mut suite);
        video::add(&mut suite, scope.full);
        key::add(&mut suite);
    }
    suite.report("ch8439", scope, out, || library(Part::Ch8439).map(drop))
}

/// A locked chip with sources, and the registers that it was sent.
pub(super) struct Rig {
    pub bench: Bench,
    pub registers: Registers,
    pub random: StdRng,
}

/// Wide enough for a ramp of every ADC word.
pub(super) fn wide_lines(rows: u32) -> Modeline {
    short_frame(39.7, 1032, 1200, rows)
}

impl Rig {
    pub fn new(timing: Modeline) -> Result<Self> {
        Self::of(&SetUp::new(timing)?)
    }

    pub fn of(set_up: &SetUp) -> Result<Self> {
        let (bench, registers) = (Bench::locked(set_up)?, set_up.registers.clone());
        Ok(Self { bench, registers, random: StdRng::seed_from_u64(1) })
    }

    pub fn size(&self) -> (usize, usize) {
        let timing = self.bench.card.timing;
        (timing.h_active as usize, timing.v_active as usize)
    }

    /// Random video under random graphics, half of which has the key colour.
    pub fn noise(&mut self) -> Scene {
        let ((width, height), random) = (self.size(), &mut self.random);
        let graphics = rows(width, height, |_, _| {
            if random.gen() {
                MAGENTA
            } else {
                [(); 3].map(|()| random.gen_range(0..1024))
            }
        });
        let video = rows(self.bench.video_width(&self.registers), height, |_, _| random.gen());
        Scene { graphics, video, window: 0..width }
    }

    pub fn change(&mut self, values: &[(&str, u32)]) {
        // The writes are quicker to simulate with the pixel clocks stopped.
        self.bench.sources = None;
        self.bench.change(&mut self.registers, values);
    }

    pub fn show(&mut self, scene: Scene) -> Result<Vec<Figure>> {
        self.bench.connect(&self.registers, scene);
        let frame = self.bench.next_frame()?;
        self.bench.judge(&frame, &self.registers)
    }

    /// Changes some values, and judges a scene under a name made of them.
    pub fn try_with(
        &mut self,
        case: &mut Case,
        values: &[(&str, u32)],
        scene: &Scene,
    ) -> Result<()> {
        self.change(values);
        let words: Vec<_> =
            values.iter().map(|(symbol, value)| format!("{symbol}={value}")).collect();
        case.figures.extend(named(&(words.join(" ") + ":"), self.show(scene.clone())?));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// So no field can be a stub and pass, and the monitor can fail.
    #[test]
    fn a_frame_is_wrong_for_any_other_value_of_a_field() {
        let mut rig = Rig::new(wide_lines(8)).unwrap();
        let scene = Scene { window: 100..900, ..rig.noise() };
        rig.change(&[("RCKU", 50), ("GCKL", 1), ("BCKU", 50)]);
        rig.bench.connect(&rig.registers, scene);
        let frame = rig.bench.next_frame().unwrap();
        let passes = |registers: &Registers| {
            rig.bench.judge(&frame, registers).unwrap().iter().all(|f| f.pass)
        };
        assert!(passes(&rig.registers));
        let fields =
            "DIF AA DVB RV_G GY_G BU_G RCKU_ENB RCKL_ENB RCKL GCKU_ENB GCKU GCKL_ENB BCKU_ENB \
            BCKL_ENB BCKL VGAIN ACKEY OVLY XKEY_INV PS PD";
        let flips = fields.split_whitespace().map(|symbol| (symbol, 1)).chain([("MDS", 2)]);
        for (symbol, bits) in flips {
            let mut other = rig.registers.clone();
            other.set(symbol, rig.registers.get(symbol) ^ bits);
            assert!(!passes(&other), "{symbol}");
        }
    }
}
