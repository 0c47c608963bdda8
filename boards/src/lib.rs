//! Puts a chip on an FPGA board: board tops, pin tables, and the flow that makes a bitstream.

mod alchitry_cu;
mod board;
mod error;
mod flow;
mod gateware;
mod pins;
mod target;

pub use board::{build, Board};
pub use error::Error;
pub use flow::{BuildReport, ClockTiming, CrossingTiming, Options, Usage};
