//! The blocks that a board top puts around a chip. Only `ice40` and `ecp5` hold vendor cells.

mod cells;
mod clock_outputs;
mod clocks;
mod dac_retimer;
mod ecp5;
mod ice40;
mod pads;
mod reset;
mod support;
#[cfg(test)]
mod tests;

pub use cells::{Cells, DdrPad, RegisteredPads, SerialPll, TristatePads};
pub use clock_outputs::HAND_OVER_NS;
pub use clocks::{DAC_MHZ, FAST_MHZ};
pub use dac_retimer::DacRetimer;
pub use ecp5::Ecp5;
pub use ice40::Ice40;
pub use pads::{LatchPad, SyncPad, TmdsPads};
pub use support::Support;
