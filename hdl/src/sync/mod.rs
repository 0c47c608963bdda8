//! The sync generator: what each half line holds, and the shape of its pulses.

mod field;
mod pulse;

pub use field::{FieldSequencer, HalfLine, Pulse, SyncSettings};
pub use pulse::PulseShaper;
