//! Models of a host: its I²C controller, its pixel clock and its raster.

mod clock;
mod format;
mod i2c;
mod packing;
mod video;

use std::str::FromStr;

pub use clock::PixelClock;
pub use format::{bt601, Format, Frame};
pub use i2c::{Controller, Replay, TwoWire, BUS_HZ};
pub use packing::Packing;
#[cfg(test)]
pub use video::Word;
pub use video::{Bus, Raster, Syncs, LEAD_LINES};

/// Something plugged into an output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Load {
    Cvbs,
    Cvbs2,
    Y,
    C,
    Dvi,
}

impl Load {
    pub const ALL: [Self; 5] = [Self::Cvbs, Self::Cvbs2, Self::Y, Self::C, Self::Dvi];
}

impl FromStr for Load {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let names = ["cvbs", "cvbs2", "y", "c", "dvi"];
        let index = names.iter().position(|known| known.eq_ignore_ascii_case(name.trim()));
        let load = index.map(|index| Self::ALL[index]);
        load.ok_or_else(|| format!("there is no such load; choose from {}", names.join(", ")))
    }
}
