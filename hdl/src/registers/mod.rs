//! Register maps as data, and the register file that is built from one.

mod control;
mod declare;
mod file;
mod map;

pub use control::ControlPort;
pub(crate) use declare::register_map;
pub use file::{RegisterFile, RegisterWrite};
pub use map::{Access, Field, Register};
