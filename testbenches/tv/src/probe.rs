//! Reads a waveform by time and in millivolts.

use crate::dsp::{bell, interpolator, mean, median};
use crate::Waveform;
use num_complex::Complex64;
use std::f64::consts::TAU;
use std::ops::Range;

const MV_PER_COUNT: f64 = 1.0 / Waveform::COUNTS_PER_MV;

#[derive(Clone, Copy)]
pub struct Probe<'a> {
    samples: &'a [i16],
    /// Samples a microsecond.
    pub rate: f64,
    zero_mv: f64,
}

impl<'a> Probe<'a> {
    pub fn new(waveform: &'a Waveform) -> Self {
        Self { samples: &waveform.samples, rate: waveform.rate_hz / 1e6, zero_mv: 0.0 }
    }

    /// Takes the back porch after these sync edges as zero. The window is smooth, so the burst
    /// averages out of it.
    pub fn clamped(mut self, edges: impl Iterator<Item = f64>) -> Self {
        self.zero_mv += median(edges.map(|edge| self.level(edge + 6.9, 1.5)));
        self
    }

    pub fn duration(&self) -> f64 {
        self.samples.len() as f64 / self.rate
    }

    fn indices(&self, time: Range<f64>) -> Range<usize> {
        let index = |t: f64| ((t * self.rate).ceil() as usize).min(self.samples.len());
        index(time.start).min(index(time.end))..index(time.end)
    }

    fn mv(&self, count: f64) -> f64 {
        count * MV_PER_COUNT - self.zero_mv
    }

    /// The time and level of each recorded sample in the range.
    pub fn points(&self, time: Range<f64>) -> impl Iterator<Item = (f64, f64)> + '_ {
        let period = 1.0 / self.rate;
        self.indices(time).map(move |i| (i as f64 * period, self.mv(self.samples[i].into())))
    }

    pub fn mean(&self, time: Range<f64>) -> f64 {
        self.mean_of(&self.samples[self.indices(time)])
    }

    fn mean_of(&self, samples: &[i16]) -> f64 {
        // The sum cannot overflow, and without the check the loop vectorizes.
        let sum = samples.iter().fold(0i64, |sum, &s| sum.wrapping_add(s.into()));
        self.mv(sum as f64 / samples.len() as f64)
    }

    /// The mean of every `length` samples.
    pub fn block_means(&self, length: usize) -> Vec<f64> {
        self.samples.chunks_exact(length).map(|block| self.mean_of(block)).collect()
    }

    /// The mean under a smooth window that spans `reach` each way.
    pub fn level(&self, centre: f64, reach: f64) -> f64 {
        let (mut sum, mut total) = (0.0, 0.0);
        for (t, mv) in self.points(centre - reach..centre + reach) {
            let weight = bell((t - centre) / reach);
            sum += weight * mv;
            total += weight;
        }
        sum / total
    }

    pub fn rms(&self, time: Range<f64>) -> f64 {
        mean(self.points(time).map(|(_, mv)| mv * mv)).sqrt()
    }

    /// `A·exp(jφ)` of the component `A·cos(2π·mhz·t + φ)`, under the window of [`Self::level`].
    pub fn phasor(&self, centre: f64, reach: f64, mhz: f64) -> Complex64 {
        let mut points = self.points(centre - reach..centre + reach).peekable();
        let start = points.peek().map_or(0.0, |point| point.0);
        let mut turn = Complex64::cis(-TAU * mhz * start);
        let step = Complex64::cis(-TAU * mhz / self.rate);
        let (mut sum, mut leak) = (Complex64::ZERO, Complex64::ZERO);
        let (mut level, mut total) = (0.0, 0.0);
        for (t, mv) in points {
            let weight = bell((t - centre) / reach);
            sum += turn * (weight * mv);
            leak += turn * weight;
            level += weight * mv;
            total += weight;
            turn *= step;
        }
        (sum - leak * (level / total)) * (2.0 / total)
    }

    /// `count` values one sample period apart, the first at `start`. Zero outside the recording.
    pub fn resample(&self, start: f64, count: usize) -> Vec<f32> {
        let position = start * self.rate;
        let first = position.floor() as i64 - 3;
        let input: Vec<f32> = (first..first + count as i64 + 7)
            .map(|i| self.samples.get(i as usize).map_or(0.0, |&s| self.mv(s.into()) as f32))
            .collect();
        let mut output = vec![0.0; count];
        for (n, tap) in interpolator(position - position.floor()).into_iter().enumerate() {
            for (sum, x) in output.iter_mut().zip(&input[n..]) {
                *sum += tap as f32 * x;
            }
        }
        output
    }

    /// The level between samples. NaN outside the recording.
    pub fn at(&self, time: f64) -> f64 {
        let position = time * self.rate;
        let first = (position as usize).checked_sub(3);
        let near = first.and_then(|first| self.samples.get(first..)?.get(..8));
        near.map_or(f64::NAN, |near| {
            let taps = interpolator(position.fract());
            self.mv(near.iter().zip(taps).map(|(&s, tap)| f64::from(s) * tap).sum())
        })
    }
}
