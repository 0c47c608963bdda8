//! The sync separator: finds every pulse, and times its edges between samples.

use crate::dsp::{bell, median, quantile};
use crate::probe::Probe;
use std::ops::Range;

/// Long enough to average chroma out, short enough to resolve an equalizing pulse.
const BLOCK_US: f64 = 0.5;
/// Anything shallower is not taken for sync.
const MIN_DEPTH_MV: f64 = 50.0;
/// Half the width of the window that times an edge.
const EDGE_REACH_US: f64 = 0.2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Equalizing,
    Line,
    Broad,
}

/// A sync pulse, by the 50 % points of its edges.
#[derive(Clone, Copy, Debug)]
pub struct Pulse {
    pub fall: f64,
    pub rise: f64,
}

impl Pulse {
    pub fn width(&self) -> f64 {
        self.rise - self.fall
    }

    pub fn kind(&self) -> Kind {
        match self.width() {
            ..3.3 => Kind::Equalizing,
            ..12.0 => Kind::Line,
            _ => Kind::Broad,
        }
    }
}

/// The pulses that lie wholly in the recording; none if it has no sync.
pub fn separate(probe: &Probe) -> Vec<Pulse> {
    let length = (BLOCK_US * probe.rate).round() as usize;
    let block_us = length as f64 / probe.rate;
    let blocks = probe.block_means(length);
    let below = |level| {
        runs_below(&blocks, level)
            .map(|run| Pulse { fall: run.start as f64 * block_us, rise: run.end as f64 * block_us })
    };

    // The blanking level is unknown until some syncs are found, so slice just above the tips first.
    let sparse = || blocks.iter().step_by(7).copied();
    let (low, high) = (quantile(sparse(), 0.02), quantile(sparse(), 0.99));
    let rough: Vec<Pulse> = below(low + (0.1 * (high - low)).max(MIN_DEPTH_MV / 2.0))
        .filter(|pulse| pulse.kind() == Kind::Line)
        .collect();
    let tip = median(rough.iter().map(|p| probe.mean(p.fall + 1.0..p.rise - 1.0)));
    let porch = median(rough.iter().map(|p| probe.level(p.rise + 2.2, 1.2)));
    if rough.is_empty() || porch - tip < MIN_DEPTH_MV {
        return Vec::new();
    }

    let half = (tip + porch) / 2.0;
    below(half)
        .filter_map(|pulse| {
            Some(Pulse {
                fall: time_edge(probe, pulse.fall, half, -1.0)?,
                rise: time_edge(probe, pulse.rise, half, 1.0)?,
            })
        })
        .collect()
}

/// Runs of three or more blocks below `level`, with both ends in view.
fn runs_below(blocks: &[f64], level: f64) -> impl Iterator<Item = Range<usize>> + '_ {
    let mut start = None;
    (1..blocks.len()).filter_map(move |i| match (blocks[i - 1] < level, blocks[i] < level) {
        (false, true) => {
            start = Some(i);
            None
        }
        (true, false) => start.take().map(|start| start..i).filter(|run| run.len() >= 3),
        _ => None,
    })
}

/// The time near `guess` at which the smoothed waveform crosses `level`, rising if `direction`
/// is 1 and falling if −1.
///
/// Interpolating between two samples would turn the DAC's rounding into a nanosecond of jitter.
/// The window takes in the whole edge, and leaves the 50 % point of a symmetric one where it is.
fn time_edge(probe: &Probe, guess: f64, level: f64, direction: f64) -> Option<f64> {
    // Counting the samples on the early side of the level is proof against noise.
    let early = probe
        .points(guess - BLOCK_US..guess + BLOCK_US)
        .filter(|(_, mv)| (mv - level) * direction < 0.0);
    let mut time = guess - BLOCK_US + early.count() as f64 / probe.rate;
    for _ in 0..4 {
        let (mut value, mut slope) = (0.0, 0.0);
        for (t, mv) in probe.points(time - EDGE_REACH_US..time + EDGE_REACH_US) {
            let x = (t - time) / EDGE_REACH_US;
            value += bell(x) * (mv - level);
            slope += 4.0 * x * (1.0 - x * x) / EDGE_REACH_US * (mv - level);
        }
        time -= (value / slope).clamp(-0.1, 0.1);
    }
    time.is_finite().then_some(time)
}
