//! Burst lock: regenerates the subcarrier and the PAL switch.
//!
//! Chroma is `U·sin θ + V·cos θ`, with V negated on alternate PAL lines. Each field is locked on
//! its own, so an encoder that resets its phase between fields still reads true.

mod search;

use crate::dsp::{mean, median, wrap, Trend};
use crate::probe::Probe;
use crate::raster::Raster;
use num_complex::Complex64;
use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI, TAU};
use std::ops::Range;

/// Half the window over a burst. It fits inside the shortest: 8 cycles at 4.43 MHz.
const REACH_US: f64 = 0.75;
const BACK_PORCH_END_US: f64 = 9.5;
/// Fewer bursts than this in a field give no lock.
const MIN_BURSTS: usize = 8;

/// What lies in the burst's place on one line.
#[derive(Clone, Copy)]
pub struct Burst {
    pub slot: i64,
    pub time: f64,
    /// Peak mV, and phase against an oscillator at the rough frequency.
    pub phasor: Complex64,
}

/// The subcarrier over one field.
pub struct FieldLock {
    pub span: Range<i64>,
    /// The lines that have a burst.
    pub bursts: Vec<Burst>,
    pub alternates: bool,
    /// The sign of V on lines whose slot is a multiple of four.
    pub polarity: f64,
    rough_mhz: f64,
    /// The mean burst phase against the rough oscillator, over time.
    trend: Trend,
}

pub struct BurstLock {
    pub fields: Vec<FieldLock>,
    /// The slots of all lines with a burst, in order.
    pub present: Vec<i64>,
    pub mhz: f64,
    /// The middle of the burst, from the sync edge.
    pub centre: f64,
}

impl BurstLock {
    pub fn lock(probe: &Probe, raster: &Raster) -> Option<Self> {
        // The recording can end between a sync and its burst.
        let edges = raster.line_syncs().map(|(_, pulse)| pulse.fall);
        let edges: Vec<f64> =
            edges.filter(|edge| edge + BACK_PORCH_END_US < probe.duration()).collect();
        let rough = search::search(probe, &edges)?;
        let mut bursts: Vec<Burst> = raster
            .lines_in(raster.slots.clone())
            .map(|slot| {
                let time = raster.time(slot) + rough.centre;
                Burst { slot, time, phasor: probe.phasor(time, REACH_US, rough.mhz) }
            })
            .collect();
        let typical = median(bursts.iter().map(|burst| burst.phasor.norm()));
        bursts.retain(|burst| burst.phasor.norm() > 0.3 * typical);

        let fields: Vec<FieldLock> = raster
            .spans()
            .into_iter()
            .filter_map(|span| FieldLock::fit(span, &bursts, rough.mhz, raster.line_us()))
            .collect();
        let weight: f64 = fields.iter().map(|field| field.trend.weight).sum();
        let mhz = fields.iter().map(|field| field.mhz() * field.trend.weight).sum::<f64>() / weight;
        let present = bursts.iter().map(|burst| burst.slot).collect();
        mhz.is_finite().then_some(Self { fields, present, mhz, centre: rough.centre })
    }

    pub fn field(&self, slot: i64) -> Option<&FieldLock> {
        self.fields.iter().find(|field| field.span.contains(&slot))
    }

    /// Every burst, with the lock of its field.
    pub fn bursts(&self) -> impl Iterator<Item = (&FieldLock, &Burst)> {
        self.fields.iter().flat_map(|field| field.bursts.iter().map(move |burst| (field, burst)))
    }

    /// Whether most bursts swing as PAL's do.
    pub fn alternates(&self) -> bool {
        mean(self.bursts().map(|(field, _)| f64::from(field.alternates))) > 0.5
    }
}

/// 1 and −1 on alternate lines.
fn line_sign(slot: i64) -> f64 {
    if slot % 4 == 0 {
        1.0
    } else {
        -1.0
    }
}

impl FieldLock {
    fn fit(span: Range<i64>, all: &[Burst], rough_mhz: f64, line_us: f64) -> Option<Self> {
        let bursts: Vec<Burst> = all.iter().filter(|b| span.contains(&b.slot)).copied().collect();
        if bursts.len() < MIN_BURSTS {
            return None;
        }
        let advances = |lines: usize| {
            bursts
                .windows(lines + 1)
                .filter(move |run| run[lines].slot - run[0].slot == 2 * lines as i64)
                .map(move |run| (run[0].slot, run[lines].phasor * run[0].phasor.conj()))
        };
        // Two lines apart the PAL swing cancels, and only the frequency error remains.
        let per_line = advances(2).map(|(_, z)| z).sum::<Complex64>().arg() / 2.0;
        let (mut steady, mut swinging) = (0.0, 0.0);
        for (slot, advance) in advances(1) {
            let step = advance * Complex64::cis(-per_line);
            steady += step.re;
            swinging += step.im * line_sign(slot);
        }
        let alternates = swinging.abs() > 0.5 * steady.abs();
        let polarity = swinging.signum();

        let mut points: Vec<(f64, f64)> = Vec::with_capacity(bursts.len());
        let mut flywheel = None;
        for burst in &bursts {
            let swing = if alternates { FRAC_PI_4 * polarity * line_sign(burst.slot) } else { 0.0 };
            let measured = burst.phasor.arg() + swing;
            let (time, phase) = flywheel.unwrap_or((burst.time, measured));
            let predicted = phase + per_line * (burst.time - time) / line_us;
            let error = wrap(measured - predicted, TAU);
            points.push((burst.time, predicted + error));
            // Following only part of the error keeps one bad burst from slipping a cycle.
            flywheel = Some((burst.time, predicted + error / 4.0));
        }
        let trend = Trend::fit(&points);
        Some(Self { span, bursts, alternates, polarity, rough_mhz, trend })
    }

    pub fn mhz(&self) -> f64 {
        self.rough_mhz + self.trend.slope / TAU
    }

    /// θ at this time. The mean burst is `−sin θ`, which is `cos(θ + 90°)`.
    pub fn theta(&self, time: f64) -> f64 {
        TAU * self.rough_mhz * time + self.trend.at(time) - FRAC_PI_2
    }

    /// The sign of V on the line that begins in this slot.
    pub fn v_sign(&self, slot: i64) -> f64 {
        if self.alternates {
            self.polarity * line_sign(slot)
        } else {
            1.0
        }
    }

    /// A burst's angle from the −U axis: −45° where PAL's V is positive.
    pub fn swing(&self, burst: &Burst) -> f64 {
        wrap(burst.phasor.arg() - self.trend.at(burst.time), 2.0 * PI)
    }

    /// How far a burst is from where the lock expects it.
    pub fn error(&self, burst: &Burst) -> f64 {
        let nominal = if self.alternates { -FRAC_PI_4 * self.v_sign(burst.slot) } else { 0.0 };
        wrap(self.swing(burst) - nominal, TAU)
    }

    /// The mean error of the sixteen bursts around a line. A receiver's oscillator follows it.
    pub fn wander(&self, slot: i64) -> f64 {
        let index = self.bursts.partition_point(|burst| burst.slot < slot);
        let first = index.saturating_sub(8).min(self.bursts.len().saturating_sub(16));
        mean(self.bursts[first..].iter().take(16).map(|burst| self.error(burst)))
    }
}
