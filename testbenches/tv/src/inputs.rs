//! The TV's input sockets.

use crate::probe::Probe;
use crate::{LockError, Signal, Waveform};

/// The inputs that carry the picture, each clamped to its own back porch.
#[derive(Clone, Copy)]
pub enum Inputs<'a> {
    Composite(Probe<'a>),
    SVideo(Probe<'a>, Probe<'a>),
    Rgb([Probe<'a>; 3]),
    Luma(Probe<'a>),
}

impl<'a> Inputs<'a> {
    /// Green stands in for the luma of RGB.
    pub fn luma(self) -> Probe<'a> {
        match self {
            Self::Composite(y) | Self::SVideo(y, _) | Self::Rgb([_, y, _]) | Self::Luma(y) => y,
        }
    }

    pub fn chroma(self) -> Option<Probe<'a>> {
        match self {
            Self::Composite(c) | Self::SVideo(_, c) => Some(c),
            Self::Rgb(_) | Self::Luma(_) => None,
        }
    }

    pub fn all(self) -> Vec<Probe<'a>> {
        match self {
            Self::Composite(y) | Self::Luma(y) => vec![y],
            Self::SVideo(y, c) => vec![y, c],
            Self::Rgb(colours) => colours.to_vec(),
        }
    }
}

/// The waveform that carries sync, once all are known to be usable together.
pub fn sync_input(signal: Signal<'_>) -> Result<&Waveform, LockError> {
    let (sync, others) = match signal {
        Signal::Composite(sync) | Signal::Luma(sync) => (sync, vec![]),
        Signal::SVideo { y, c } => (y, vec![c]),
        Signal::Rgb { r, g, b, sync } => (sync, vec![r, g, b]),
    };
    let differs = |other: &&Waveform| {
        other.rate_hz != sync.rate_hz || other.samples.len() != sync.samples.len()
    };
    if !(13e6..=200e6).contains(&sync.rate_hz) {
        Err(LockError::SampleRate(sync.rate_hz))
    } else if others.iter().any(differs) {
        Err(LockError::Mismatched)
    } else {
        Ok(sync)
    }
}
