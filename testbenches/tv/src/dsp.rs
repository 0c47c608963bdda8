//! Statistics and filters. A statistic of nothing is NaN, which no figure accepts.

use std::f64::consts::PI;

pub fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let (sum, count) = values.into_iter().fold((0.0, 0.0), |(s, n), v| (s + v, n + 1.0));
    sum / count
}

pub fn quantile(values: impl IntoIterator<Item = f64>, fraction: f64) -> f64 {
    let mut values: Vec<f64> = values.into_iter().collect();
    if values.is_empty() {
        return f64::NAN;
    }
    let rank = ((values.len() - 1) as f64 * fraction).round() as usize;
    *values.select_nth_unstable_by(rank, f64::total_cmp).1
}

pub fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    quantile(values, 0.5)
}

pub fn peak_to_peak(values: impl IntoIterator<Item = f64>) -> f64 {
    let range = |(low, high): (f64, f64), v| (low.min(v), high.max(v));
    let (low, high) = values.into_iter().fold((f64::NAN, f64::NAN), range);
    high - low
}

/// The value farthest from `nominal`. A NaN is farthest of all.
pub fn worst(values: impl IntoIterator<Item = f64>, nominal: f64) -> f64 {
    let error = |value: &f64| (value - nominal).abs();
    let farthest = values.into_iter().max_by(|a, b| error(a).total_cmp(&error(b)));
    farthest.unwrap_or(f64::NAN)
}

/// `value` brought within half a `period` of zero.
pub fn wrap(value: f64, period: f64) -> f64 {
    value - period * (value / period).round()
}

/// A least-squares straight line.
#[derive(Clone, Copy, Debug)]
pub struct Trend {
    x: f64,
    y: f64,
    pub slope: f64,
    /// The slope's weight when several are averaged.
    pub weight: f64,
}

impl Trend {
    pub fn fit(points: &[(f64, f64)]) -> Self {
        let x = mean(points.iter().map(|p| p.0));
        let y = mean(points.iter().map(|p| p.1));
        let weight: f64 = points.iter().map(|p| (p.0 - x).powi(2)).sum();
        let slope = points.iter().map(|p| (p.0 - x) * (p.1 - y)).sum::<f64>() / weight;
        Self { x, y, slope, weight }
    }

    pub fn at(&self, x: f64) -> f64 {
        self.y + self.slope * (x - self.x)
    }
}

/// A smooth window: 1 at 0, and 0 from ±1 outwards.
pub fn bell(x: f64) -> f64 {
    (1.0 - x * x).max(0.0).powi(2)
}

/// Lagrange weights for the point `fraction` of the way from the fourth of eight samples to the
/// fifth. Flat within 0.1 % up to a sixth of the sample rate.
pub fn interpolator(fraction: f64) -> [f64; 8] {
    const SCALE: [f64; 8] = [-5040.0, 720.0, -240.0, 144.0, -144.0, 240.0, -720.0, 5040.0];
    std::array::from_fn(|i| {
        let others = (0..8).filter(|&j| j != i);
        others.map(|j| fraction + 3.0 - j as f64).product::<f64>() / SCALE[i]
    })
}

/// A linear-phase filter with unit gain at DC and no delay.
pub struct LowPass {
    /// From the centre outwards.
    taps: Vec<f32>,
}

impl LowPass {
    /// A Blackman-windowed sinc. `cutoff` is its −6 dB point in cycles a sample; it is 70 dB
    /// down from twice that.
    pub fn sharp(cutoff: f64) -> Self {
        let reach = 1.5 / cutoff;
        Self::from_shape(reach, |n| {
            let (x, w) = (2.0 * PI * cutoff * n, PI * n / reach);
            let sinc = if n == 0.0 { 1.0 } else { x.sin() / x };
            sinc * (0.42 + 0.5 * w.cos() + 0.08 * (2.0 * w).cos())
        })
    }

    /// A filter without overshoot that spans `reach` samples each way.
    pub fn gentle(reach: f64) -> Self {
        Self::from_shape(reach, |n| bell(n / reach))
    }

    fn from_shape(reach: f64, shape: impl Fn(f64) -> f64) -> Self {
        let taps: Vec<f64> = (0..=reach as usize).map(|n| shape(n as f64)).collect();
        let gain = 2.0 * taps.iter().sum::<f64>() - taps[0];
        Self { taps: taps.iter().map(|tap| (tap / gain) as f32).collect() }
    }

    /// The input is taken as zero beyond its ends.
    pub fn apply(&self, input: &[f32]) -> Vec<f32> {
        let reach = self.taps.len();
        let margin = vec![0.0; reach];
        let padded = [&margin, input, &margin].concat();
        let mut output: Vec<f32> = input.iter().map(|x| x * self.taps[0]).collect();
        // Tap by tap, so that the inner loop vectorizes.
        for (n, tap) in self.taps.iter().enumerate().skip(1) {
            let pairs = padded[reach - n..].iter().zip(&padded[reach + n..]);
            for (sum, (early, late)) in output.iter_mut().zip(pairs) {
                *sum += tap * (early + late);
            }
        }
        output
    }
}

/// The fractional index at which `values` first reach `level` from below.
pub fn crossing(values: &[f64], level: f64) -> Option<f64> {
    let index = values.iter().position(|&v| v >= level)?;
    let before = values[index.checked_sub(1)?];
    Some(index as f64 - (values[index] - level) / (values[index] - before))
}

/// The 50 % point of the first rise from zero that passes `threshold`. Its top is the highest of
/// the next `reach` values.
pub fn first_rise(values: &[f64], threshold: f64, reach: usize) -> Option<f64> {
    let foot = values.iter().position(|&v| v >= threshold)?;
    let top = values[foot..].iter().take(reach).fold(0.0, |a: f64, &b| a.max(b));
    let from = foot.saturating_sub(reach);
    Some(from as f64 + crossing(&values[from..], top / 2.0)?)
}

/// [`first_rise`] from the other end.
pub fn last_fall(values: &[f64], threshold: f64, reach: usize) -> Option<f64> {
    let reversed: Vec<f64> = values.iter().rev().copied().collect();
    first_rise(&reversed, threshold, reach).map(|index| (values.len() - 1) as f64 - index)
}

/// Solves normal equations, given with the right-hand side as a last column; they need no
/// pivoting. `None` if two terms are too alike to tell apart.
pub fn solve(mut equations: Vec<Vec<f64>>) -> Option<Vec<f64>> {
    let smallest = 1e-3 * equations[0][0];
    for n in 0..equations.len() {
        let pivot = equations[n][n];
        if pivot.is_nan() || pivot <= smallest {
            return None;
        }
        let unit: Vec<f64> = equations[n].iter().map(|x| x / pivot).collect();
        for equation in &mut equations {
            let factor = equation[n];
            equation.iter_mut().zip(&unit).for_each(|(x, unit)| *x -= factor * unit);
        }
        equations[n] = unit;
    }
    equations.iter().map(|equation| equation.last().copied()).collect()
}
