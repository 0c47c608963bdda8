//! The blocks that carry a signal from one clock domain to another.
//!
//! The line buffer and the input deserializer are the only other places where domains meet.

mod event;
mod settings;
mod synchronizer;

pub use event::EventCrossing;
pub use settings::SettingsCrossing;
pub use synchronizer::Synchronizer;
