//! The chip-neutral TV encoder, in its two clock domains. A chip's shell joins the two halves and
//! gives them their settings.

mod capture;
mod encoder;
mod raster;

pub use capture::Capture;
pub use encoder::{Encoder, Video};
pub use raster::{TvRaster, TvTiming};
