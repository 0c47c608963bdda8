//! The amplitude of a sine pattern, fitted to the raw samples.

use crate::dsp::{mean, solve};
use crate::probe::Probe;
use crate::Tv;
use num_complex::Complex64;
use std::f64::consts::TAU;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Channel {
    /// The tone itself, on composite, Y or green.
    Luma,
    /// The mean of the tone's two sidebands about the subcarrier, on composite or C. Each is half
    /// the amplitude of the modulation.
    Chroma,
}

impl Tv<'_> {
    /// The peak amplitude in mV of a horizontal sine pattern in a rectangle of [`Tv::picture`].
    /// No filter of the receiver is in the way. Each row is fitted alone, so phase may differ.
    ///
    /// NaN if a row or the subcarrier is missing, or the range is too short to hold the tone.
    pub fn tone(&self, rows: Range<usize>, time_us: Range<f64>, hz: f64, channel: Channel) -> f64 {
        let mhz = hz / 1e6;
        let (probe, tones, wanted) = match (channel, self.video.chroma(), &self.burst) {
            (Channel::Luma, ..) => (self.video.luma(), vec![mhz], 1),
            // The carrier is fitted too, or a mean colour would leak into the sidebands.
            (Channel::Chroma, Some(c), Some(lock)) => {
                (c, vec![lock.mhz - mhz, lock.mhz + mhz, lock.mhz], 2)
            }
            (Channel::Chroma, ..) => return f64::NAN,
        };
        let slots = self.row_slots(self.fields().len().saturating_sub(2));
        let row = |slot: &Option<i64>| {
            let edge = self.raster.time((*slot)?);
            let amplitudes = fit(&probe, edge + time_us.start..edge + time_us.end, &tones)?;
            Some(mean(amplitudes.into_iter().take(wanted)))
        };
        mean(slots.get(rows).unwrap_or_default().iter().map(|slot| row(slot).unwrap_or(f64::NAN)))
    }
}

/// Least-squares amplitudes of sines at these frequencies, on top of a constant.
fn fit(probe: &Probe, time: Range<f64>, tones_mhz: &[f64]) -> Option<Vec<f64>> {
    let terms = 1 + 2 * tones_mhz.len();
    let steps: Vec<Complex64> =
        tones_mhz.iter().map(|mhz| Complex64::cis(TAU * mhz / probe.rate)).collect();
    let mut turns = vec![Complex64::ONE; steps.len()];
    let mut equations = vec![vec![0.0; terms + 1]; terms];
    let mut basis = vec![1.0; terms + 1];
    for (_, mv) in probe.points(time) {
        for (n, (turn, step)) in turns.iter_mut().zip(&steps).enumerate() {
            (basis[1 + 2 * n], basis[2 + 2 * n]) = (turn.re, turn.im);
            *turn *= step;
        }
        basis[terms] = mv;
        for (equation, a) in equations.iter_mut().zip(&basis) {
            equation.iter_mut().zip(&basis).for_each(|(sum, b)| *sum += a * b);
        }
    }
    let solution = solve(equations)?;
    Some(solution[1..].chunks(2).map(|pair| pair[0].hypot(pair[1])).collect())
}
