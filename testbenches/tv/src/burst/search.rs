//! Finds the burst's place and rough frequency from within single bursts.
//!
//! Phase from line to line gives the frequency only modulo the line rate, or half of it in PAL.
//! The phase slope across each burst has no such ambiguity, and averaged over a field it is good
//! to a few hundred hertz.

use crate::probe::Probe;
use num_complex::Complex64;
use std::f64::consts::TAU;

/// The peak amplitude below which the colour killer acts.
const KILLER_MV: f64 = 15.0;

pub struct Rough {
    pub mhz: f64,
    /// The middle of the burst, from the sync edge.
    pub centre: f64,
}

/// `edges` are the times of ordinary line syncs. `None` for a monochrome signal.
pub fn search(probe: &Probe, edges: &[f64]) -> Option<Rough> {
    let some = |count: usize| edges.iter().step_by((edges.len() / count) | 1);
    let power = |centre: f64, reach: f64, mhz: f64| {
        crate::dsp::mean(some(16).map(|edge| probe.phasor(edge + centre, reach, mhz).norm_sqr()))
    };

    let candidates = (25..=55).map(|tenths| f64::from(tenths) / 10.0);
    let (mut mhz, peak) =
        candidates.map(|mhz| (mhz, power(6.7, 1.2, mhz))).max_by(|a, b| a.1.total_cmp(&b.1))?;
    if peak.is_nan() || peak.sqrt() < KILLER_MV {
        return None;
    }

    let places = (54..=84).map(|tenths| f64::from(tenths) / 10.0);
    let (moment, total) = places.fold((0.0, 0.0), |(moment, total), place| {
        let power = power(place, 0.4, mhz);
        (moment + power * place, total + power)
    });
    let centre = moment / total;

    const SPACING_US: f64 = 0.7;
    for count in [16, 32, 400] {
        let half =
            |edge: f64, side: f64| probe.phasor(edge + centre + side * SPACING_US / 2.0, 0.55, mhz);
        let advance: Complex64 =
            some(count).map(|&edge| half(edge, 1.0) * half(edge, -1.0).conj()).sum();
        mhz += advance.arg() / (TAU * SPACING_US);
    }
    (2.0..6.0).contains(&mhz).then_some(Rough { mhz, centre })
}
