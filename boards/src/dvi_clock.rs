//! Chooses the setting of the PLL that makes DVI's serial clock, five times the pixel clock.
//!
//! A PLL is set when the bitstream is made, and its VCO spans an octave. So does the build, at most.

use crate::Error;
use serde::Serialize;
use std::fmt;
use std::ops::RangeInclusive;

/// Serial clocks for each pixel.
pub(crate) const SERIAL_RATIO: f64 = 5.0;

/// The pixel clocks that a bitstream's DVI output follows: its PLL is within the device's limits,
/// and timing is checked at the top.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct DviRange {
    pub min_mhz: f64,
    pub max_mhz: f64,
}

impl fmt::Display for DviRange {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} to {} MHz", self.min_mhz, self.max_mhz)
    }
}

/// A device's limits, from its datasheet.
pub struct PllLimits {
    /// The pixel clock goes to the phase detector undivided.
    pub detector_mhz: RangeInclusive<f64>,
    pub vco_mhz: RangeInclusive<f64>,
    pub output_mhz: RangeInclusive<f64>,
    /// From the VCO to the serial clock.
    pub dividers: &'static [u32],
}

/// The pixel clocks of a board.
pub(crate) struct DviRates {
    /// Followed when the user names no other.
    pub default_mhz: f64,
    /// Every build is timed up to here, if its PLL reaches that far. A build for a faster clock is
    /// timed only up to that clock, as the top of its octave may be beyond the device.
    pub timed_mhz: f64,
    /// The limit of the chip's pixel clock domain.
    pub max_mhz: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PllSetting {
    /// The pixel clock that it was chosen for.
    pub pixel_mhz: f64,
    pub divider: u32,
    pub range: DviRange,
}

impl PllLimits {
    /// The setting that puts `wanted_mhz` nearest to the middle of the VCO's range.
    pub(crate) fn setting(
        &self,
        rates: &DviRates,
        wanted_mhz: Option<f64>,
    ) -> Result<PllSetting, Error> {
        let pixel_mhz = wanted_mhz.unwrap_or(rates.default_mhz);
        let reach = |divider| self.range(divider, rates.max_mhz);
        let middle = (self.vco_mhz.start() * self.vco_mhz.end()).sqrt();
        let off_middle =
            |divider| (pixel_mhz * SERIAL_RATIO * f64::from(divider) / middle).ln().abs();
        let best = (self.dividers.iter().copied())
            .filter(|&divider| {
                (reach(divider).min_mhz..=reach(divider).max_mhz).contains(&pixel_mhz)
            })
            .min_by(|&a, &b| off_middle(a).total_cmp(&off_middle(b)));
        let Some(divider) = best else {
            let ranges = self.dividers.iter().map(|&divider| reach(divider));
            let whole = DviRange {
                min_mhz: ranges.clone().fold(f64::MAX, |low, r| low.min(r.min_mhz)),
                max_mhz: ranges.fold(0.0, |high, r| r.max_mhz.max(high)),
            };
            return Err(Error::Unsupported(format!(
                "this board cannot send DVI at {pixel_mhz} MHz; choose a pixel clock of {whole}"
            )));
        };
        Ok(PllSetting {
            pixel_mhz,
            divider,
            range: self.range(divider, rates.timed_mhz.max(pixel_mhz)),
        })
    }

    /// The pixel clocks up to `ceiling_mhz` at which every limit holds, rounded inwards to 1 kHz.
    fn range(&self, divider: u32, ceiling_mhz: f64) -> DviRange {
        let limits = [
            (&self.detector_mhz, 1.0),
            (&self.vco_mhz, SERIAL_RATIO * f64::from(divider)),
            (&self.output_mhz, SERIAL_RATIO),
        ];
        let lowest = limits.map(|(mhz, ratio)| (mhz.start() * 1e3 / ratio).ceil() / 1e3);
        let highest = limits.map(|(mhz, ratio)| (mhz.end() * 1e3 / ratio).floor() / 1e3);
        DviRange {
            min_mhz: lowest.into_iter().fold(0.0, f64::max),
            max_mhz: highest.into_iter().fold(ceiling_mhz, f64::min),
        }
    }
}
