//! The television standards, after SMPTE 170M, ITU-R BT.1700 and BT.470-6.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Standard {
    Ntsc,
    NtscJ,
    Ntsc443,
    Pal,
    PalM,
    /// 625 lines and 4.43 MHz with NTSC's levels and six pulses of each kind.
    PalN,
    PalNc,
    Pal60,
}

/// Nominal levels relative to blanking.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Levels {
    pub white_mv: f64,
    pub black_mv: f64,
    /// Negative.
    pub sync_mv: f64,
    /// Peak to peak.
    pub burst_mv: f64,
}

#[derive(Debug, thiserror::Error)]
#[error("unknown standard `{0}`; choose from {names}", names = Standard::ALL.map(Standard::name).join(", "))]
pub struct UnknownStandard(String);

use Standard::*;

impl Standard {
    pub const ALL: [Self; 8] = [Ntsc, NtscJ, Ntsc443, Pal, PalM, PalN, PalNc, Pal60];

    fn name(self) -> &'static str {
        match self {
            Ntsc => "ntsc",
            NtscJ => "ntsc-j",
            Ntsc443 => "ntsc-443",
            Pal => "pal",
            PalM => "pal-m",
            PalN => "pal-n",
            PalNc => "pal-nc",
            Pal60 => "pal-60",
        }
    }

    /// Lines a frame.
    pub fn lines(self) -> u32 {
        match self {
            Pal | PalN | PalNc => 625,
            Ntsc | NtscJ | Ntsc443 | PalM | Pal60 => 525,
        }
    }

    pub fn line_hz(self) -> f64 {
        self.by_raster(4.5e6 / 286.0, 15_625.0)
    }

    pub fn subcarrier_hz(self) -> f64 {
        match self {
            Ntsc | NtscJ => self.line_hz() * 455.0 / 2.0,
            PalM => self.line_hz() * 909.0 / 4.0,
            PalNc => self.line_hz() * (917.0 / 4.0 + 1.0 / 625.0),
            Pal | PalN | Pal60 | Ntsc443 => 4_433_618.75,
        }
    }

    /// Whether V changes sign from line to line.
    pub fn is_pal(self) -> bool {
        !matches!(self, Ntsc | NtscJ | Ntsc443)
    }

    /// PAL-M allows black from 0 to 70 mV; this gives the usual 7.5 % set-up.
    pub fn levels(self) -> Levels {
        let (white_mv, black_mv, sync_mv, burst_mv) = match self {
            Ntsc | Ntsc443 | PalN => (714.0, 54.0, -286.0, 286.0),
            NtscJ => (714.0, 0.0, -286.0, 286.0),
            PalM => (700.0, 54.0, -286.0, 300.0),
            Pal | PalNc | Pal60 => (700.0, 0.0, -300.0, 300.0),
        };
        Levels { white_mv, black_mv, sync_mv, burst_mv }
    }

    /// The active line, in µs from the sync edge.
    pub fn active_us(self) -> Range<f64> {
        self.by_raster(9.2, 10.5)..1e6 / self.line_hz() - 1.5
    }

    /// Rows of the woven frame, with the half lines at top and bottom.
    ///
    /// With 525 lines, rows 0, 1 and 2 are lines 283, 21 and 284 (in NTSC's numbering).
    /// With 625 they are lines 23, 336 and 24.
    pub fn rows(self) -> usize {
        self.by_raster(486, 576)
    }

    /// The middle of the active area: µs from the sync edge, and row.
    pub fn centre(self) -> (f64, f64) {
        let active = self.active_us();
        ((active.start + active.end) / 2.0, (self.rows() - 1) as f64 / 2.0)
    }

    /// Pulses in each of the three groups of the vertical interval.
    pub(crate) fn pulses(self) -> i64 {
        match self {
            Pal | PalNc => 5,
            _ => 6,
        }
    }

    pub(crate) fn blanked_lines(self) -> i64 {
        self.by_raster(20, 25)
    }

    /// Half lines from a field's first broad pulse to the sync edge of row 0.
    pub(crate) fn top_slot(self) -> i64 {
        self.by_raster(33, 44)
    }

    pub(crate) fn by_raster<T>(self, with_525: T, with_625: T) -> T {
        if self.lines() == 525 {
            with_525
        } else {
            with_625
        }
    }
}

impl fmt::Display for Standard {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Standard {
    type Err = UnknownStandard;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Self::ALL
            .into_iter()
            .find(|standard| standard.name().eq_ignore_ascii_case(text))
            .ok_or_else(|| UnknownStandard(text.into()))
    }
}
