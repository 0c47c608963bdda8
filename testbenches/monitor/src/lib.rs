//! A virtual DVI monitor. It knows only the serial bits, and shares nothing with the gateware.
//!
//! ```no_run
//! # let recording: Vec<([u8; 3], u8)> = Vec::new();
//! let mut link = colorburst_monitor::Link::default();
//! for (lanes, clock) in recording {
//!     link.push(lanes, clock);
//! }
//! let frames = link.recover()?.decode()?;
//! println!("{:?}", frames[0].timing);
//! # Ok::<(), colorburst_monitor::MonitorError>(())
//! ```

mod code;
mod error;
mod frame;
mod link;
mod symbols;

pub use error::MonitorError;
pub use frame::{Frame, Timing};
pub use link::Link;
pub use symbols::Symbols;
