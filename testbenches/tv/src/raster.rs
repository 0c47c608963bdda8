//! Places the sync pulses on a grid of half lines, and finds the fields.
//!
//! A *slot* is a half line's number. Lines begin in even slots. A field's *anchor* is the slot of
//! its first broad pulse, so a line's distance from the anchor is its height on the screen.

use crate::dsp::{median, Trend};
use crate::separator::{Kind, Pulse};
use crate::LockError;
use std::collections::BTreeMap;
use std::ops::Range;

/// How far from the grid a pulse may fall.
const CAPTURE_US: f64 = 1.5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parity {
    /// Field 1 (odd): its broad pulses begin with a line.
    First,
    /// Field 2 (even): its broad pulses begin in the middle of a line.
    Second,
}

impl Parity {
    pub(crate) fn of(anchor: i64) -> Self {
        if anchor % 2 == 0 {
            Self::First
        } else {
            Self::Second
        }
    }
}

pub struct Raster {
    pulses: BTreeMap<i64, Pulse>,
    /// Pulses that fit no slot.
    pub strays: usize,
    /// Time against slot.
    pub grid: Trend,
    /// The anchors seen in the recording: two or more.
    pub anchors: Vec<i64>,
    /// Lines a frame, which is also slots a field.
    pub lines: i64,
    /// From the first pulse to the last.
    pub slots: Range<i64>,
}

impl Raster {
    pub fn lock(found: &[Pulse]) -> Result<Self, LockError> {
        let periods = || {
            let pairs = found.windows(2).enumerate();
            pairs
                .filter(|(_, pair)| pair.iter().all(|pulse| pulse.kind() == Kind::Line))
                .map(|(index, pair)| (index, pair[1].fall - pair[0].fall))
        };
        let line_us = median(periods().map(|(_, period)| period));
        let regular = periods().find(|(_, period)| (period - line_us).abs() < CAPTURE_US);
        let (Some((origin, _)), 60.0..68.0) = (regular, line_us) else {
            return Err(LockError::NoSync);
        };

        let mut pulses = BTreeMap::new();
        follow(found[origin..].iter(), line_us / 2.0, &mut pulses);
        follow(found[..=origin].iter().rev(), line_us / 2.0, &mut pulses);
        let strays = found.len() - pulses.len();
        if strays > found.len() / 10 {
            return Err(LockError::UnstableSync);
        }

        let first = pulses.keys().next().map_or(0, |&slot| slot);
        let last = pulses.keys().next_back().map_or(0, |&slot| slot);
        let anchors = find_anchors(&pulses, first);
        let [oldest, .., newest] = anchors[..] else {
            return Err(if last - first > 1400 {
                LockError::NoFieldSync
            } else {
                LockError::TooShort
            });
        };
        let lines = ((newest - oldest) as f64 / (anchors.len() - 1) as f64).round() as i64;
        if !(480..=680).contains(&lines) {
            return Err(LockError::NoFieldSync);
        }
        let grid = fit(&pulses, first..last + 1);
        Ok(Self { pulses, strays, grid, anchors, lines, slots: first..last + 1 })
    }

    pub fn line_us(&self) -> f64 {
        2.0 * self.grid.slope
    }

    pub fn pulse(&self, slot: i64) -> Option<&Pulse> {
        self.pulses.get(&slot)
    }

    pub fn is(&self, slot: i64, kind: Kind) -> bool {
        self.pulse(slot).is_some_and(|pulse| pulse.kind() == kind)
    }

    /// How many of `slots`, from the first, hold a pulse of this kind.
    pub fn run(&self, slots: impl Iterator<Item = i64>, kind: Kind) -> i64 {
        slots.take_while(|&slot| self.is(slot, kind)).count() as i64
    }

    /// The ordinary line syncs, with their slots.
    pub fn line_syncs(&self) -> impl Iterator<Item = (i64, Pulse)> + '_ {
        let all = self.pulses.iter().map(|(&slot, &pulse)| (slot, pulse));
        all.filter(|(_, pulse)| pulse.kind() == Kind::Line)
    }

    /// When a slot begins: at its own sync edge, or else in step with the one before.
    pub fn time(&self, slot: i64) -> f64 {
        match self.pulses.range(..=slot).next_back() {
            Some((near, pulse)) => pulse.fall + (slot - near) as f64 * self.grid.slope,
            None => self.grid.at(slot as f64),
        }
    }

    /// When a field begins, by the trend of all its syncs.
    pub fn start(&self, anchor: i64) -> f64 {
        fit(&self.pulses, anchor..anchor + self.lines).at(anchor as f64)
    }

    /// The slots of every field in the recording, those cut by its ends included.
    pub fn spans(&self) -> Vec<Range<i64>> {
        let mut bounds = self.anchors.clone();
        bounds.insert(0, bounds[0] - self.lines);
        bounds.push(bounds[bounds.len() - 1] + self.lines);
        bounds.windows(2).map(|pair| pair[0]..pair[1]).collect()
    }

    /// The slots within `span` that begin a line and have been recorded to the line's end.
    pub fn lines_in(&self, span: Range<i64>) -> impl Iterator<Item = i64> {
        (span.start.max(self.slots.start)..span.end.min(self.slots.end - 2))
            .filter(|slot| slot % 2 == 0)
    }

    /// The anchors whose vertical interval is wholly recorded, with a line sync on each side.
    pub fn intervals(&self) -> impl Iterator<Item = i64> + '_ {
        let whole = |anchor: &i64| {
            self.slots.contains(&(anchor - 8)) && self.slots.contains(&(anchor + 14))
        };
        self.anchors.iter().copied().filter(whole)
    }
}

/// Numbers the pulses outwards from the first, which gets slot 0. Each is measured from the one
/// before, so a line rate that wanders is followed.
fn follow<'a>(
    pulses: impl Iterator<Item = &'a Pulse>,
    slot_us: f64,
    slots: &mut BTreeMap<i64, Pulse>,
) {
    let mut last: Option<(i64, f64)> = None;
    for &pulse in pulses {
        let (from, time) = last.unwrap_or((0, pulse.fall));
        let steps = ((pulse.fall - time) / slot_us).round();
        if (pulse.fall - time - steps * slot_us).abs() < CAPTURE_US {
            let slot = from + steps as i64;
            slots.insert(slot, pulse);
            last = Some((slot, pulse.fall));
        }
    }
}

fn find_anchors(pulses: &BTreeMap<i64, Pulse>, first: i64) -> Vec<i64> {
    let mut runs: Vec<Range<i64>> = Vec::new();
    for (&slot, _) in pulses.iter().filter(|(_, pulse)| pulse.kind() == Kind::Broad) {
        match runs.last_mut() {
            // A gap in the broad pulses is a fault in one interval, not a new field.
            Some(run) if slot - run.start < 20 => run.end = slot + 1,
            _ => runs.push(slot..slot + 1),
        }
    }
    // A run cut by the start of the recording is placed by its end.
    if let [cut, whole, ..] = &mut runs[..] {
        if cut.start == first {
            cut.start = cut.end - (whole.end - whole.start);
        }
    }
    runs.iter().map(|run| run.start).collect()
}

fn fit(pulses: &BTreeMap<i64, Pulse>, slots: Range<i64>) -> Trend {
    let edges: Vec<_> =
        pulses.range(slots).map(|(&slot, pulse)| (slot as f64, pulse.fall)).collect();
    Trend::fit(&edges)
}
