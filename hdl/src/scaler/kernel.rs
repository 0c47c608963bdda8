use std::f64::consts::PI;

use colorburst_verilog::prelude::*;

/// A line's weight is in sixteenths.
const WHOLE: u64 = 16;
/// Positions are in eighths of a host line.
const STEPS: i32 = 8;
/// At 1:1 a centred kernel would land on a host line, and take one line fewer than its width.
const OFFSET: f64 = 0.25;

/// A vertical filter, with its width in host lines. The scaler cuts it to as many lines of a field as it has lanes.
#[derive(Clone, Copy, Debug)]
pub enum Kernel {
    /// One host line as it is.
    Nearest,
    Triangle(f64),
    Hann(f64),
    Flat(f64),
}

impl Kernel {
    /// The weight of the host line `distance` lines after the TV line's centre, not normalised.
    fn weight(self, distance: f64) -> f64 {
        let across = |width: f64| (2.0 * (distance + OFFSET) / width).abs().min(1.0);
        match self {
            Self::Nearest => f64::from((0.0..1.0).contains(&distance)),
            Self::Triangle(width) => 1.0 - across(width),
            Self::Hann(width) => 1.0 + (PI * across(width)).cos(),
            // The ends slope over one line, so that no line enters the filter with a jump.
            Self::Flat(width) => ((1.0 - across(width)) * width / 2.0).min(1.0),
        }
    }

    /// For each position of this many bits, in two's complement: the earlier lines' share of all the
    /// weight so far, as a lane takes it.
    ///
    /// Blending by that share keeps a running mean, so the gain is exactly one however the weights
    /// round, and even if the kernel changes from one line to the next.
    pub fn shares(self, position_bits: usize) -> impl Iterator<Item = Bits<5>> {
        let half = 1 << (position_bits - 1);
        (0..half).chain(-half..0).map(move |position| {
            let distance = f64::from(position) / f64::from(STEPS);
            let so_far: f64 = (0..12).map(|i| self.weight(distance - f64::from(i))).sum();
            let share = if so_far < 1e-9 { 1.0 } else { self.weight(distance) / so_far };
            match WHOLE - (WHOLE as f64 * share).round() as u64 {
                WHOLE => Bits::mask(),
                rest => rest.into(),
            }
        })
    }
}
