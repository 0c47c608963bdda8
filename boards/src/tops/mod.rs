//! The board tops, one for each chip and for any family, with the timing that each needs.

pub(crate) mod ch7008;
pub(crate) mod ch7009;
pub(crate) mod ch7024;

use crate::gateware::{DAC_MHZ, FAST_MHZ, HAND_OVER_NS};
use crate::target::{ClockLimit, CrossingLimit};

fn half_period_ns(mhz: f64) -> f64 {
    500.0 / mhz
}

/// The clocks of every chip, for pixels at up to `pixel_mhz`.
fn common_clocks(pixel_mhz: f64) -> Vec<ClockLimit> {
    vec![
        ClockLimit::new("fast_clock", FAST_MHZ),
        ClockLimit::new("dac_clock", DAC_MHZ),
        // The host may clock the bus at twice the pixel rate.
        ClockLimit::new("xclk", 2.0 * pixel_mhz),
        ClockLimit::new("pixel_clock", pixel_mhz).made_in_logic(),
    ]
}

fn common_crossings(pixel_mhz: f64) -> Vec<CrossingLimit> {
    vec![
        CrossingLimit::new("dac_clock", "fast_clock", HAND_OVER_NS),
        // The pixel clock rises half a pixel after the deserializer's words change.
        CrossingLimit::new("xclk", "pixel_clock", half_period_ns(pixel_mhz)),
    ]
}
