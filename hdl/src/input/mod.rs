//! From the pins of the pixel bus to pixels with a place in the host's raster.

mod aligner;
mod beat;
mod deserializer;
mod meter;
mod patterns;
mod raster;
mod sync_source;
mod unpacker;

use colorburst_verilog::prelude::*;

pub use aligner::{Aligner, BusSettings};
pub use beat::{Beat, BeatCounter, BeatOscillator};
pub use deserializer::Deserializer;
pub use meter::{Measured, RasterMeter};
pub use patterns::{Pattern, PatternSource};
pub use raster::{HostRaster, RasterSettings, Scan, Sighting};
pub use sync_source::SyncSource;
pub use unpacker::{PixelFormat, Rgb, Unpacker};

/// The data lines that can carry two words a pixel, and the rest, which carry one.
const MULTIPLEXED: u64 = 0xfff;
const UNITARY: u64 = 0xfff << 12;

/// The pixel bus at one clock edge.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct BusWord {
    /// A multiplexed bus has only the low twelve bits.
    pub data: Bits<24>,
    pub h: Bit,
    pub v: Bit,
    /// The data start or data enable pin.
    pub de: Bit,
}

/// The two words of one pixel, with its syncs made active high.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct BusPixel {
    pub a: Bits<24>,
    pub b: Bits<12>,
    pub h: Bit,
    pub v: Bit,
    pub de: Bit,
}
