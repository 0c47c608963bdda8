//! The shape of the burst.

use crate::burst::BurstLock;
use crate::dsp::{bell, crossing, solve};
use crate::probe::Probe;
use crate::Tv;
use std::f64::consts::TAU;

/// The envelope is gathered in bins of this width, from the end of sync to the picture.
const BIN_US: f64 = 0.01;
const FIRST_BIN_US: f64 = 4.8;
const BINS: usize = 430;

/// The burst's envelope, timed from the sync edge.
pub struct Shape {
    pub start: f64,
    pub end: f64,
    pub rise: f64,
    pub fall: f64,
}

impl Tv<'_> {
    /// Fits an amplitude to each instant of the back porch, over many lines whose phase is known.
    /// Unlike a demodulator, this needs no filter that would slow the edges it measures.
    pub(super) fn burst_shape(&self, chroma: &Probe, lock: &BurstLock, peak_mv: f64) -> Shape {
        let (mut product, mut power) = (vec![0.0; BINS], vec![0.0; BINS]);
        let stride = (lock.present.len() / 200) | 1;
        for (field, burst) in lock.bursts().step_by(stride) {
            let first = self.raster.time(burst.slot) + FIRST_BIN_US;
            let phase = field.theta(burst.time) + field.swing(burst);
            for (t, mv) in chroma.points(first..first + (BINS - 1) as f64 * BIN_US) {
                let carrier = -(phase + TAU * lock.mhz * (t - burst.time)).sin();
                let bin = ((t - first) / BIN_US).round() as usize;
                product[bin] += mv * carrier;
                power[bin] += carrier * carrier;
            }
        }
        // Wide enough to bridge the gaps between samples, and the subcarrier's zero crossings.
        let span = 0.09f64.max(2.6 / chroma.rate) / BIN_US;
        let droop: Vec<f64> =
            (0..BINS).map(|bin| 1.0 - envelope(&product, &power, bin, span) / peak_mv).collect();

        let middle = (((lock.centre - FIRST_BIN_US) / BIN_US) as usize).min(BINS - 1);
        let earlier: Vec<f64> = droop[..=middle].iter().rev().copied().collect();
        let reach = |side: &[f64], level| crossing(side, level).unwrap_or(f64::NAN) * BIN_US;
        let (later, centre) = (&droop[middle..], FIRST_BIN_US + middle as f64 * BIN_US);
        Shape {
            start: centre - reach(&earlier, 0.5),
            end: centre + reach(later, 0.5),
            rise: reach(&earlier, 0.9) - reach(&earlier, 0.1),
            fall: reach(later, 0.9) - reach(later, 0.1),
        }
    }
}

/// The amplitude at `bin`, from a parabola through the bins within `span`. A plain mean would lean
/// towards the subcarrier's peaks, and round the envelope's corners.
fn envelope(product: &[f64], power: &[f64], bin: usize, span: f64) -> f64 {
    let mut equations = vec![vec![0.0; 4]; 3];
    for other in bin.saturating_sub(span as usize)..BINS.min(bin + span as usize + 1) {
        let x = (other as f64 - bin as f64) / span;
        let row = [power[other], power[other] * x, power[other] * x * x, product[other]];
        for (equation, term) in equations.iter_mut().zip([1.0, x, x * x]) {
            equation.iter_mut().zip(row).for_each(|(sum, value)| *sum += bell(x) * term * value);
        }
    }
    solve(equations).map_or(f64::NAN, |parabola| parabola[0])
}
