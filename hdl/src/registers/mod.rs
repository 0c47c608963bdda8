//! Register maps as data, and the register file that is built from one.

mod declare;
mod file;
mod map;

pub(crate) use declare::register_map;
pub use file::{RegisterFile, RegisterWrite};
pub use map::{Access, Field, Register};
