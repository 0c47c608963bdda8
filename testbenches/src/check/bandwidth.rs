//! The −3 dB points of the datasheets' bandwidth tables.

use std::f64::consts::TAU;

use anyhow::Result;
use colorburst_tv::{Case, Channel, Figure};
use image::{Rgb, RgbImage};

use super::chart::Screen;
use super::Suite;
use crate::chips::modal;
use crate::modes::{number, rows, Mode};
use crate::recording::Cable;
use crate::set_up::SetUp;
use crate::trial::Trial;

/// Each output gets a band of rows at each of these shares of its documented bandwidth. The first
/// is the reference.
const SHARES: [f64; 6] = [0.15, 0.8, 0.9, 1.0, 1.1, 1.2];
/// Composite luma, S-Video luma and chroma.
const OUTPUTS: [(&str, Cable, Channel); 3] = [
    ("composite luma", Cable::Composite, Channel::Luma),
    ("S-Video luma", Cable::SVideo, Channel::Luma),
    ("chroma", Cable::SVideo, Channel::Chroma),
];
const BANDS: usize = SHARES.len() * OUTPUTS.len();

pub fn add(suite: &mut Suite, mode: &Mode) {
    let sheet = modal(suite.chip);
    let row = rows(sheet.bandwidths).nth(mode.number as usize).expect("every mode has a row");
    for run in sheet.bandwidth_settings {
        let settings = run.iter().flat_map(|(_, settings)| settings.iter());
        let set_up = settings
            .clone()
            .fold(suite.set_up(mode.number), |set_up, &(symbol, value)| set_up.with(symbol, value));
        let settings: Vec<_> =
            settings.map(|(symbol, value)| format!("{symbol}={value}")).collect();
        let mhz = run.map(|(column, _)| number(row[column]));
        let name = format!("Bandwidth in mode {} with {}", mode.number, settings.join(" "));
        suite.add(name, move |case| measure(&set_up, mhz, case));
    }
}

/// The rows of a band, as shares of the height. The outer eighths may be off the screen.
fn band(index: usize) -> std::ops::Range<f64> {
    let edge = |index: usize| 0.125 + 0.75 * index as f64 / BANDS as f64;
    edge(index)..edge(index + 1)
}

fn measure(set_up: &SetUp, mhz: [f64; 3], case: &mut Case) -> Result<()> {
    let screen = Screen::of(set_up);
    // A tone at the pixels' Nyquist frequency or beyond cannot be sent.
    let limit = 0.49 / screen.pixel_us;
    let tone_mhz =
        |index: usize| (mhz[index / SHARES.len()] * SHARES[index % SHARES.len()]).min(limit);
    let image = RgbImage::from_fn(screen.width, screen.height, |x, y| {
        let share = (f64::from(y) + 0.5) / f64::from(screen.height);
        let Some(index) = (0..BANDS).find(|&index| band(index).contains(&share)) else {
            return Rgb([128; 3]);
        };
        let wave = (TAU * tone_mhz(index) * f64::from(x) * screen.pixel_us).sin();
        // The chroma tone is along V, and leaves luma alone.
        let swing = if OUTPUTS[index / SHARES.len()].2 == Channel::Luma {
            [100.0; 3]
        } else {
            [100.0, -51.0, 0.0]
        };
        Rgb(swing.map(|swing| (128.0 + swing * wave).round() as u8))
    });
    let recording = Trial { settle: Some(1.1), ..Trial::new(set_up, image) }.run()?;

    for (output, (name, cable, channel)) in OUTPUTS.into_iter().enumerate() {
        let tv = recording.tv(cable)?;
        let response = (output * SHARES.len()..).take(SHARES.len()).map(|index| {
            let times = screen.time(0.1)..screen.time(0.9);
            (
                tone_mhz(index),
                tv.tone(screen.rows(band(index)), times, tone_mhz(index) * 1e6, channel),
            )
        });
        let response: Vec<(f64, f64)> = response.collect();
        let half_power = response[0].1 / 2_f64.sqrt();
        let crossing =
            response.windows(2).find(|pair| pair[0].1 >= half_power && pair[1].1 < half_power);
        let found = crossing.map(|pair| {
            pair[0].0 + (pair[1].0 - pair[0].0) * (pair[0].1 - half_power) / (pair[0].1 - pair[1].1)
        });
        // Still above half power at the highest tone there is: the pixels set the bandwidth.
        let (last_mhz, last) = response[SHARES.len() - 1];
        let found =
            found.or((last_mhz == limit && last >= half_power).then_some(0.5 / screen.pixel_us));
        let documented = mhz[output];
        case.figures.push(Figure::within(
            name,
            "MHz",
            documented,
            0.1 * documented,
            found.unwrap_or(f64::NAN),
        ));
    }
    Ok(())
}
