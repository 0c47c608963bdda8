//! From the line buffer to luma and chroma at the DAC clock.
//!
//! The blocks here advance on ticks of the sample clock, two to a stored pixel. So each filter's
//! bandwidth is a fixed fraction of that clock in every mode, as in the original chips.

mod chroma;
mod half_band;
mod line_buffer;
mod line_ring;
mod luma_filter;
mod luma_level;
mod luma_output;
mod narrower;
mod resampler;
mod scanner;
mod sharpener;
mod stretcher;

pub use chroma::{Chroma, ChromaPath, ChromaSettings};
pub use half_band::HalfBand;
pub use line_buffer::{LineBuffer, LineWrite};
pub use line_ring::{LineRing, RingPlane};
pub use luma_filter::{LumaBands, LumaFilter};
pub use luma_level::{LumaLevel, LumaLevels};
pub use luma_output::{Band, LumaOutput, LumaShape};
pub use narrower::Narrower;
pub use resampler::{Resampler, SlopeTable, Slopes};
pub use scanner::{LineRead, LineScanner, Placement};
pub use sharpener::Sharpener;
pub use stretcher::{StretchSettings, Stretcher};
