//! The ULX3S: an ECP5 LFE5U-25F with a 25 MHz oscillator.
//!
//! The host is on header J1 and the DACs are on header J2. The pins that J1 shares with the ESP32
//! carry only low DAC bits. The headers run short, so the GPIO pins are on the audio jack.

mod connector;

use crate::dvi_clock::DviRates;
use crate::family::ECP5;
use crate::gateware::Ecp5;
use crate::pins::{Pull, Wiring};
use crate::target::{Device, Target};
use crate::tops::{self, ch7009::Variant};
use crate::Error;
use colorburst_hdl::Ch7009;

pub(crate) const DEVICE: Device = Device {
    family: &ECP5,
    options: &["--25k", "--package", "CABGA381", "--speed", "6"],
    connector: &connector::CONNECTOR,
};

const COMMON: &[Wiring] = &[
    Wiring::new("oscillator", "clk_25mhz"),
    Wiring::new("button_n", "btn0").pulled(Pull::Up),
    Wiring::new("reset_n", "gp10").pulled(Pull::Up),
    Wiring::new("sc", "gp9").pulled(Pull::Up),
    Wiring::new("sd", "gn9").pulled(Pull::Up),
    Wiring::new("xclk", "gp0"),
    Wiring::new("h", "gp7"),
    Wiring::new("v", "gn7"),
    Wiring::new("p_out", "gp8"),
    Wiring::new("dac_latch", "gp26"),
];

/// For the CH7008 and CH7009.
const MULTIPLEXED: &[Wiring] = &[
    Wiring::new("d", "gp1 gn1 gp2 gn2 gp3 gn3 gp4 gn4 gp5 gn5 gp6 gn6"),
    Wiring::new("gpio", "audio_l3 audio_r3").pulled(Pull::Up),
];

const CH7008: &[Wiring] = &[
    Wiring::new("ds_bco", "gn0"),
    Wiring::new("csync", "gn8"),
    Wiring::new("loaded", "gn26 gp27 gn27").pulled(Pull::Up),
    Wiring::new("cvbs_b", "gp11 gn11 gp14 gn14 gp15 gn15 gp16 gn16 gp17 gn17"),
    Wiring::new("c_g", "gp12 gn12 gp18 gn18 gp19 gn19 gp20 gn20 gp21 gn21"),
    Wiring::new("y_r", "gp13 gn13 gp22 gn22 gp23 gn23 gp24 gn24 gp25 gn25"),
];

/// Blue, green and red are where the CH7008 has them.
const CH7009: &[Wiring] = &[
    Wiring::new("de", "gn0"),
    Wiring::new("bco", "gn10"),
    Wiring::new("c_h_sync", "gn8"),
    Wiring::new("address_select", "gn26").pulled(Pull::Up),
    Wiring::new("hpdet", "gpdi_hpd").pulled(Pull::Down),
    Wiring::new("tmds", "gpdi_dp0 gpdi_dp1 gpdi_dp2 gpdi_dp3").differential(),
    Wiring::new("cvbs_b", "gp14 gn14 gp15 gn15 gp16 gn16 gp17 gn17"),
    Wiring::new("y_g", "gp18 gn18 gp19 gn19 gp20 gn20 gp21 gn21"),
    Wiring::new("c_r", "gp22 gn22 gp23 gn23 gp24 gn24 gp25 gn25"),
    Wiring::new("cvbs", "gp11 gn11 gp12 gn12 gp13 gn13 gp27 gn27"),
    Wiring::left_out("loaded"),
];

/// It takes every pin of both headers.
const CH7024: &[Wiring] = &[
    Wiring::new("d", "gp1 gn1 gp2 gn2 gp3 gn3 gp4 gn4 gp5 gn5 gp6 gn6 gn8 gn10 gn17 gn21 gp22 gn22 gp23 gn23 gp24 gn24 gp25 gn25"),
    Wiring::new("de", "gn0"),
    Wiring::new("loaded", "gn26 gn27 gp27").pulled(Pull::Up),
    Wiring::new("cvbs_y", "gp11 gn11 gp13 gp14 gn14 gp15 gn15 gp16 gn16 gp17"),
    Wiring::new("c_cvbs", "gp12 gn12 gn13 gp18 gn18 gp19 gn19 gp20 gn20 gp21"),
];

pub(crate) fn ch7008() -> Target {
    tops::ch7008::target::<Ecp5>(DEVICE, [COMMON, MULTIPLEXED, CH7008].concat())
}

pub(crate) fn ch7009(dvi_mhz: Option<f64>) -> Result<Target, Error> {
    ch7009_from(Ch7009::new, dvi_mhz)
}

pub(crate) fn ch7009_from(chip: fn(f64) -> Ch7009, dvi_mhz: Option<f64>) -> Result<Target, Error> {
    let variant = Variant {
        chip,
        rates: DviRates { default_mhz: 74.25, timed_mhz: 78.75, max_mhz: 78.75 },
        left_out: &[
            "the low two bits of each DAC",
            "composite on DAC3 during DAC bypass: all DAC pins then follow the pixel clock",
            "the load sense pins: every DAC reads as connected",
        ],
    };
    tops::ch7009::target::<Ecp5, 4>(
        DEVICE,
        [COMMON, MULTIPLEXED, CH7009].concat(),
        variant,
        dvi_mhz,
    )
}

pub(crate) fn ch7024() -> Target {
    tops::ch7024::target::<Ecp5>(DEVICE, [COMMON, CH7024].concat())
}
