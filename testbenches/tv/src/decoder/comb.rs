//! Chroma demodulation, and the adaptive comb that parts luma from chroma.
//!
//! The comb works after demodulation. There, true chroma is alike on two lines whose subcarriers
//! are opposed, while luma that leaked into it changes sign, so their mean is chroma alone.

use crate::dsp::LowPass;
use crate::picture::Row;
use num_complex::{Complex32, Complex64};
use std::f64::consts::TAU;

/// Lines that differ by this much are trusted half as a comb's other tooth.
const LIKENESS_MV: f32 = 45.0;

/// One line, with everything near the subcarrier taken as chroma.
pub struct Demodulated {
    input: Vec<f32>,
    /// `exp(jθ)` at each sample.
    carrier: Vec<Complex32>,
    u: Vec<f32>,
    v: Vec<f32>,
}

impl Demodulated {
    /// `theta` is the subcarrier's phase at the first sample, and `turns` its advance from there.
    pub fn new(input: Vec<f32>, theta: f64, turns: &[Complex64], filter: &LowPass) -> Self {
        let start = Complex64::cis(theta);
        let narrow = |z: Complex64| Complex32::new(z.re as f32, z.im as f32);
        let carrier: Vec<Complex32> = turns.iter().map(|turn| narrow(turn * start)).collect();
        let product = |axis: fn(&Complex32) -> f32| -> Vec<f32> {
            input.iter().zip(&carrier).map(|(x, c)| 2.0 * x * axis(c)).collect()
        };
        let (u, v) = (filter.apply(&product(|c| c.im)), filter.apply(&product(|c| c.re)));
        Self { input, carrier, u, v }
    }

    pub fn with_luma(self, y: Vec<f32>) -> Row {
        Row { y, u: self.u, v: self.v }
    }

    /// The input less this chroma.
    fn luma(&self, u: &[f32], v: &[f32]) -> Vec<f32> {
        let chroma = self.carrier.iter().zip(u).zip(v).map(|((c, u), v)| u * c.im + v * c.re);
        self.input.iter().zip(chroma).map(|(x, chroma)| x - chroma).collect()
    }
}

/// The distance to the nearest line with the same sign of V and an opposed subcarrier. Some
/// subcarriers outside the standards have none, and get a notch filter in place of the comb.
pub fn spacing(cycles_per_line: f64, alternates: bool) -> Option<usize> {
    let first = if alternates { 2 } else { 1 };
    (first..=2).find(|&lines| (TAU * cycles_per_line * lines as f64).cos() < -0.85)
}

/// What two lines are compared by: both are alike in vertical stripes of any colour and pitch.
struct Outline {
    low_luma: Vec<f32>,
    amplitude: Vec<f32>,
}

/// A neighbour's case for combing with it, sample by sample.
struct Tooth {
    trust: Vec<f32>,
    du: Vec<f32>,
    dv: Vec<f32>,
}

/// Separates consecutive lines of one field.
pub fn separate(lines: &[Demodulated], spacing: Option<usize>) -> Vec<Row> {
    let outlines: Vec<Outline> = lines
        .iter()
        .map(|line| Outline {
            low_luma: line.luma(&line.u, &line.v),
            amplitude: line.u.iter().zip(&line.v).map(|(u, v)| (u * u + v * v).sqrt()).collect(),
        })
        .collect();
    let tooth = |own: usize, other: usize| {
        let luma = difference(&outlines[other].low_luma, &outlines[own].low_luma);
        let amplitude = difference(&outlines[other].amplitude, &outlines[own].amplitude);
        let trust = |(luma, amplitude): (&f32, &f32)| {
            let unlikeness = (luma.abs() + amplitude.abs()) / LIKENESS_MV;
            1.0 / (1.0 + unlikeness.powi(4))
        };
        Tooth {
            trust: luma.iter().zip(&amplitude).map(trust).collect(),
            du: difference(&lines[other].u, &lines[own].u),
            dv: difference(&lines[other].v, &lines[own].v),
        }
    };

    let row = |(index, line): (usize, &Demodulated)| {
        let above = spacing.and_then(|lines| index.checked_sub(lines));
        let below = spacing.map(|lines| index + lines).filter(|&other| other < lines.len());
        let (mut u, mut v) = (line.u.clone(), line.v.clone());
        if let (Some(above), Some(below)) = (above.or(below), below.or(above)) {
            comb(&mut u, &mut v, &tooth(index, above), &tooth(index, below));
        }
        Row { y: line.luma(&u, &v), u, v }
    };
    lines.iter().enumerate().map(row).collect()
}

/// Moves each sample halfway to its neighbours, as far as either is trusted. Where the two differ
/// only in hue, the one nearer in colour wins.
fn comb(u: &mut [f32], v: &mut [f32], a: &Tooth, b: &Tooth) {
    for n in 0..u.len() {
        let vote =
            |tooth: &Tooth| tooth.trust[n] / (tooth.du[n].powi(2) + tooth.dv[n].powi(2) + 100.0);
        let (for_a, for_b) = (vote(a), vote(b));
        let scale = 0.5 * a.trust[n].max(b.trust[n]) / (for_a + for_b);
        u[n] += scale * (for_a * a.du[n] + for_b * b.du[n]);
        v[n] += scale * (for_a * a.dv[n] + for_b * b.dv[n]);
    }
}

fn difference(a: &[f32], b: &[f32]) -> Vec<f32> {
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}
