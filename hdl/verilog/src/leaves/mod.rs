//! The blocks that everything else is made of, each with a Rust model and its Verilog.

mod clock;
mod memory;
mod register;

pub use clock::{BitAsClock, ClockAsBit};
pub use memory::{Ram, Rom, Table};
pub use register::{NegDFF, DFF};
