//! Rates that are in no table, and the lock of the subcarrier to the fields.

use colorburst_tv::{Figure, Standard};

use super::clock_pins::frequency;
use super::modes::whole_signal;
use super::Suite;
use crate::modes::CRYSTAL_HZ;
use crate::recording::Cable;
use crate::set_up::{Clocking, SetUp};
use crate::trial::Trial;

pub fn add(suite: &mut Suite) {
    // The first is what the nouveau driver writes.
    for (mode, n, m, fsci) in [
        (17, 319_u32, 161_u32, 545_259_520_u32),
        (17, 126, 63, 551_234_567),
        (14, 933, 508, 640_000_001),
    ] {
        let set_up =
            suite.set_up(mode).with("N", n).with("M", m).with("FSCI", fsci).with("CFRB", false);
        suite.add(format!("Arithmetic: mode {mode} with N={n} M={m} FSCI={fsci}"), move |case| {
            let pixel_hz = CRYSTAL_HZ * f64::from(n + 2) / f64::from(m + 2);
            let mut running = Trial::new(&set_up, image::RgbImage::new(1, 1)).start()?;
            let measured = frequency(&running.bench.watch("p_out", 2e-3));
            case.figures.push(Figure::within(
                "pixel clock",
                "Hz",
                pixel_hz,
                pixel_hz * 1e-6,
                measured,
            ));
            let recording = running.settle_and_record();
            let tv = recording.tv(Cable::Composite)?;
            let line_hz = pixel_hz / set_up.mode.line_pixels();
            let hz = pixel_hz * set_up.mode.sample_ratio * f64::from(fsci) / 2_f64.powi(32);
            case.figures.push(Figure::within(
                "line rate",
                "Hz",
                line_hz,
                line_hz * 1e-6,
                tv.line_hz(),
            ));
            case.figures.push(Figure::within("subcarrier", "Hz", hz, 1.0, tv.subcarrier_hz()));
            Ok(())
        });
    }

    // 1 Hz off turns the subcarrier by 6° a field.
    for locked in [true, false] {
        let set_up = suite.set_up(17).with("FSCI", 545_259_520_u32 + 152).with("CFRB", locked);
        suite.add(format!("CFRB={} with a subcarrier 1 Hz high", u8::from(locked)), move |case| {
            let recording =
                Trial { fields: 10.1, ..Trial::new(&set_up, image::RgbImage::new(1, 1)) }.run()?;
            let tv = recording.tv(Cable::Composite)?;
            let turn = tv.fields()[8].sch_deg - tv.fields()[0].sch_deg;
            let due = if locked { 0.0 } else { 48.0 };
            let turn = (turn + 90.0).rem_euclid(180.0) - 90.0;
            case.figures.push(Figure::within(
                "turn against sync in eight fields",
                "°",
                due,
                6.0,
                turn,
            ));
            Ok(())
        });
    }

    let chip = suite.chip;
    for standard in [Standard::Ntsc, Standard::Pal, Standard::PalM, Standard::PalNc] {
        suite.add(format!("Slave set-up for {standard}"), move |case| {
            let mode = if standard.lines() == 525 { 18 } else { 15 };
            whole_signal(&SetUp::new(chip, mode, Some(standard), Clocking::Host)?, case).map(drop)
        });
    }
}
