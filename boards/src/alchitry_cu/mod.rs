//! The Alchitry Cu V1: an iCE40HX8K with a 100 MHz oscillator.

mod ch7008;
mod connector;
#[cfg(test)]
mod tests;

use crate::gateware::{DAC_MHZ, FAST_MHZ, HAND_OVER_NS};
use crate::pins::Wiring;
use crate::target::{ClockLimit, CrossingLimit, Target};

/// The host is on connector A, and the DACs are on connector B.
///
/// Two pins of one I/O tile share their register clocks, so P-OUT, DS/BCO and CSYNC, on the fast
/// clock, have tiles to themselves. They are close together because one strobe loads them all.
const CH7008_WIRING: &[Wiring] = &[
    Wiring::new("oscillator", &["CLOCK"]),
    Wiring::new("button_n", &["RESET"]).pulled_up(),
    Wiring::new("reset_n", &["A21"]).pulled_up(),
    Wiring::new("sc", &["A24"]).pulled_up(),
    Wiring::new("sd", &["A23"]).pulled_up(),
    Wiring::new("xclk", &["A8"]),
    Wiring::new(
        "d",
        &[
            "A49", "A48", "A46", "A45", "A43", "A42", "A40", "A39", "A37", "A36", "A34", "A33",
        ],
    ),
    Wiring::new("h", &["A2"]),
    Wiring::new("v", &["A3"]),
    Wiring::new("ds_bco", &["A17"]).fed_from("X1/Y27/lc0"),
    Wiring::new("p_out", &["A11"]).fed_from("X1/Y25/lc0"),
    Wiring::new("gpio", &["A27", "A28"]).pulled_up(),
    Wiring::new("loaded", &["A30", "A31", "A20"]).pulled_up(),
    Wiring::new("csync", &["A14"]).fed_from("X1/Y30/lc0"),
    Wiring::new("dac_latch", &["B49"]),
    Wiring::new(
        "cvbs_b",
        &[
            "B3", "B5", "B6", "B8", "B9", "B11", "B12", "B14", "B15", "B17",
        ],
    ),
    Wiring::new(
        "c_g",
        &[
            "B18", "B20", "B21", "B23", "B24", "B27", "B28", "B30", "B31", "B33",
        ],
    ),
    Wiring::new(
        "y_r",
        &[
            "B34", "B36", "B37", "B39", "B40", "B42", "B43", "B45", "B46", "B48",
        ],
    ),
];

pub(crate) const CH7008: Target = Target {
    design: || colorburst_verilog::emit(&mut ch7008::Ch7008Top::default(), "ch7008_alchitry_cu"),
    device: &["--hx8k", "--package", "cb132"],
    connector: &connector::CONNECTOR,
    wiring: CH7008_WIRING,
    clocks: &[
        ClockLimit {
            name: "fast_clock",
            mhz: FAST_MHZ,
            needs_buffer: false,
        },
        ClockLimit {
            name: "dac_clock",
            mhz: DAC_MHZ,
            needs_buffer: false,
        },
        // The host may clock the bus at twice the pixel rate.
        ClockLimit {
            name: "xclk",
            mhz: 100.0,
            needs_buffer: false,
        },
        ClockLimit {
            name: "pixel_clock",
            mhz: 50.0,
            needs_buffer: true,
        },
    ],
    crossings: &[
        CrossingLimit {
            from: "dac_clock",
            to: "fast_clock",
            max_ns: HAND_OVER_NS,
        },
        // The pixel clock rises half a pixel after the deserializer's words change.
        CrossingLimit {
            from: "xclk",
            to: "pixel_clock",
            max_ns: 10.0,
        },
    ],
};
