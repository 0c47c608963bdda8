//! The two-wire serial port, in three layers: bus conditions, bytes, and the register protocol.
//!
//! It follows the I²C specification up to 400 kHz, as a target that never stretches the clock.

mod bytes;
mod conditions;
mod port;

pub use bytes::SerialBytes;
pub use conditions::BusConditions;
pub use port::{Protocol, SerialPort};
