//! Conversions between RGB and luma with colour differences.

mod from_rgb;
mod text;
mod to_rgb;

use colorburst_verilog::prelude::*;

pub use from_rgb::{ColourConverter, Encoding};
pub use text::TextDetector;
pub use to_rgb::{Differences, RgbMatrix};

/// One pixel in 4:2:2.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Sample {
    /// Luma in quarter steps of the host's eight bits.
    pub luma: Bits<10>,
    /// B − Y in even columns and R − Y in odd ones, plus 256. From YCbCr, twice Cb and Cr.
    pub chroma: Bits<9>,
    /// Near a sharp horizontal step.
    pub text: Bit,
}
