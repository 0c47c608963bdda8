//! The blocks that a board top puts around a chip. Only `ice40` holds vendor cells.

mod clock_outputs;
mod clocks;
mod ice40;
mod reset;
#[cfg(test)]
mod tests;

pub use clock_outputs::{ClockOutputs, HAND_OVER_NS};
pub use clocks::{Clocks, DAC_MHZ, FAST_MHZ};
pub use ice40::{DdrPad, RegisteredPads, TristatePads};
pub use reset::ResetHold;
