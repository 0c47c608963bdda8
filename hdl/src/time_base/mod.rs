//! Arithmetic in place of the original chips' PLL.
//!
//! One accumulator counts TV lines on the DAC clock. The sample clock, the subcarrier and the
//! clock outputs are accumulators whose steps are exact multiples of its step.

mod clock_out;
mod follower;
mod line_clock;
mod lock;
mod program;
mod rates;
mod steering;

pub use clock_out::ClockOut;
pub use follower::Follower;
pub use line_clock::{Alignment, LineClock, ALIGNMENT_CLOCKS};
pub use lock::{HostLock, LockSettings};
pub use rates::{RateCalculator, RateSettings, Rates};
pub use steering::{steer, SteeredCalculator};
