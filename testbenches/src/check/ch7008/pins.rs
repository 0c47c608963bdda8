//! The CH7008's power states, and its pins other than the bus and the DACs.

use anyhow::Result;
use colorburst_hdl::Chip;
use colorburst_tv::{Case, Figure};

use crate::check::clock_pins::frequency;
use crate::check::pins::{self, is_active, started, Timing};
use crate::check::Suite;
use crate::host::Load::{self, Cvbs, C, Y};
use crate::set_up::SetUp;

const DACS: [&str; 3] = ["cvbs_b", "c_g", "y_r"];

pub fn add(suite: &mut Suite) {
    let set_up = suite.set_up(17);
    let timings = &[(3, Timing::Field), (6, Timing::LineSync), (7, Timing::VerticalSync)];
    pins::add_buffered_clock(suite, set_up.clone(), "SCO", timings);
    pins::add_inversion(suite, set_up.clone(), "P-OUTP", "p_out");
    for (mode, pcm, multiple) in [(25, 0, 1.0), (24, 1, 2.0), (9, 2, 3.0), (17, 3, 3.0)] {
        pins::add_p_out(suite, mode, pcm, multiple);
    }
    suite.add("Power states", move |case| power(&set_up, case));
    suite.add("Load sense", |case| {
        let results: [(&[Load], u8); 5] =
            [(&[Cvbs, C, Y], 0), (&[Cvbs], 0x0c), (&[C], 0x0a), (&[Y], 0x06), (&[], 0x0e)];
        pins::load_sense(Chip::Ch7008, 0x10, &DACS, &results, case)
    });
    suite.add("GPIO", |case| pins::gpio(Chip::Ch7008, "GPIOIN", case));
}

fn power(set_up: &SetUp, case: &mut Case) -> Result<()> {
    // By PD: CVBS, S-Video, the clock outputs.
    let states =
        [(false, true, true), (false, false, true), (true, false, true), (true, true, true)];
    for pd in 0..8_u32 {
        let (composite, s_video, clocks) = states.get(pd as usize).copied().unwrap_or_default();
        let mut bench = started(&set_up.clone().with("PD", pd))?;
        for (port, on) in DACS.into_iter().zip([composite, s_video, s_video]) {
            case.figures.push(Figure::equals(
                format!("PD={pd}: {port} is on"),
                "",
                on,
                is_active(&mut bench, port),
            ));
        }
        for pin in ["p_out", "bco"] {
            let running =
                bench.get(&format!("{pin}_drive")) == 1 && frequency(&bench.watch(pin, 1e-5)) > 1e7;
            case.figures.push(Figure::equals(format!("PD={pd}: {pin} runs"), "", clocks, running));
        }
    }
    let slave = started(&set_up.clone().with("M/S*", false).with("DSEN", true))?;
    for pin in ["p_out_drive", "bco_drive", "sync_drive", "csync"] {
        case.figures.push(Figure::equals(
            format!("{pin} of a slave with DSEN"),
            "",
            0,
            slave.get(pin),
        ));
    }
    Ok(())
}
