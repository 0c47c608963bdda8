//! The Alchitry Cu V1: an iCE40HX8K with a 100 MHz oscillator.
//!
//! The host is on connector A, the DACs are on connector B, and DVI is on connector C. Two pins of
//! one I/O tile share their register clocks, so a registered pin's partner has the same clock or none.

mod connector;

use crate::dvi_clock::DviRates;
use crate::family::ICE40;
use crate::gateware::Ice40;
use crate::pins::{Pull, Wiring};
use crate::target::{Device, Target};
use crate::tops::{self, ch7009::Variant};
use crate::Error;
use colorburst_hdl::Ch7009;

pub(crate) const DEVICE: Device = Device {
    family: &ICE40,
    options: &["--hx8k", "--package", "cb132"],
    connector: &connector::CONNECTOR,
};

const COMMON: &[Wiring] = &[
    Wiring::new("oscillator", "CLOCK"),
    Wiring::new("button_n", "RESET").pulled(Pull::Up),
    Wiring::new("reset_n", "A21").pulled(Pull::Up),
    Wiring::new("sc", "A24").pulled(Pull::Up),
    Wiring::new("sd", "A23").pulled(Pull::Up),
    Wiring::new("xclk", "A8"),
    Wiring::new("h", "A2"),
    Wiring::new("v", "A3"),
    Wiring::new("dac_latch", "B49"),
];

/// For the CH7008 and CH7009.
const MULTIPLEXED: &[Wiring] = &[
    Wiring::new("d", "A49 A48 A46 A45 A43 A42 A40 A39 A37 A36 A34 A33"),
    Wiring::new("gpio", "A27 A28").pulled(Pull::Up),
];

/// P-OUT, DS/BCO and CSYNC are close together because one strobe loads them all.
const CH7008: &[Wiring] = &[
    Wiring::new("p_out", "A11").fed_from("X1/Y25/lc0"),
    Wiring::new("ds_bco", "A17").fed_from("X1/Y27/lc0"),
    Wiring::new("csync", "A14").fed_from("X1/Y30/lc0"),
    Wiring::new("loaded", "A30 A31 A20").pulled(Pull::Up),
    Wiring::new("cvbs_b", "B3 B5 B6 B8 B9 B11 B12 B14 B15 B17"),
    Wiring::new("c_g", "B18 B20 B21 B23 B24 B27 B28 B30 B31 B33"),
    Wiring::new("y_r", "B34 B36 B37 B39 B40 B42 B43 B45 B46 B48"),
];

/// Blue, green and red are where the CH7008 has them.
const CH7009: &[Wiring] = &[
    Wiring::new("p_out", "A11"),
    Wiring::new("de", "A17"),
    Wiring::new("bco", "A18"),
    Wiring::new("c_h_sync", "A14"),
    Wiring::new("address_select", "A5").pulled(Pull::Up),
    Wiring::new("hpdet", "C42"),
    Wiring::new("tmds", "C2 C5 C8 C49 C3 C6 C9 C48"),
    Wiring::new("cvbs_b", "B6 B8 B9 B11 B12 B14 B15 B17"),
    Wiring::new("y_g", "B21 B23 B24 B27 B28 B30 B31 B33"),
    Wiring::new("c_r", "B37 B39 B40 B42 B43 B45 B46 B48"),
    Wiring::left_out("cvbs"),
    Wiring::left_out("loaded"),
];

/// The high half of the bus is on connector C.
const CH7024: &[Wiring] = &[
    Wiring::new(
        "d",
        "A49 A48 A46 A45 A43 A42 A40 A39 A37 A36 A34 A33 C2 C3 C5 C6 C8 C9 C42 C43 C45 C46 C48 C49",
    ),
    Wiring::new("de", "A17"),
    Wiring::new("p_out", "A11").fed_from("X1/Y25/lc0"),
    Wiring::new("loaded", "A30 A20 A31").pulled(Pull::Up),
    Wiring::new("cvbs_y", "B3 B5 B6 B8 B9 B11 B12 B14 B15 B17"),
    Wiring::new("c_cvbs", "B18 B20 B21 B23 B24 B27 B28 B30 B31 B33"),
];

pub(crate) fn ch7008() -> Target {
    tops::ch7008::target::<Ice40>(DEVICE, [COMMON, MULTIPLEXED, CH7008].concat())
}

pub(crate) fn ch7009(dvi_mhz: Option<f64>) -> Result<Target, Error> {
    let variant = Variant {
        chip: Ch7009::without_tv,
        rates: DviRates { default_mhz: 25.175, timed_mhz: 26.65, max_mhz: 50.0 },
        left_out: &[
            "TV output, and with it the clocks on P-OUT and BCO, the H and V outputs and CIV",
            "DAC3 (cvbs), and the low two bits of the other DACs",
            "the load sense pins: every DAC reads as connected",
        ],
    };
    tops::ch7009::target::<Ice40, 8>(
        DEVICE,
        [COMMON, MULTIPLEXED, CH7009].concat(),
        variant,
        dvi_mhz,
    )
}

pub(crate) fn ch7024() -> Target {
    tops::ch7024::target::<Ice40>(DEVICE, [COMMON, CH7024].concat())
}
