//! The chip-neutral TV encoder: its raster, and the signals that it makes from the line buffer.

mod encoder;
mod raster;

pub use encoder::{Encoder, Video};
pub use raster::{TvRaster, TvTiming};
