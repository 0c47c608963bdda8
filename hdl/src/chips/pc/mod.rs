//! What the CH7008 and CH7009 share: a PC's display modes on a multiplexed bus, placed by SAV, HP
//! and VP. Each chip's shell gives these blocks its tables, and its registers as settings.

mod flicker;
mod host_side;
mod levels;
mod modes;
mod tv_side;

pub use flicker::FlickerFilters;
pub use host_side::{HostSettings, HostSide, HostSync};
pub use levels::{LevelSettings, LevelTables, Levels};
pub use modes::Mode;
pub use tv_side::{TvSettings, TvSide};

/// What makes one of these chips' TV paths its own.
pub struct Tables {
    pub modes: &'static [Mode],
    pub flicker: FlickerFilters,
    pub levels: Levels,
    /// The lowest of the eight data lines of the 15-bit and 16-bit formats.
    pub short_lsb: usize,
    /// A VP past the end of the field wraps around. Otherwise it stops vertical sync.
    pub vp_wraps: bool,
}
