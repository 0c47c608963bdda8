//! The CH7008's power states, and its pins other than the bus and the DACs.

use anyhow::Result;
use colorburst_hdl::Chip;
use colorburst_tv::{Case, Figure};

use crate::bench::Bench;
use crate::check::clock_pins::{duty, frequency, period_jitter_ns};
use crate::check::register_map::reads;
use crate::check::Suite;
use crate::host::Load;
use crate::modes::CRYSTAL_HZ;
use crate::set_up::SetUp;
use crate::trial::Trial;

const DACS: [&str; 3] = ["cvbs_b", "c_g", "y_r"];

fn started(set_up: &SetUp) -> Result<Bench> {
    Ok(Trial::new(set_up, image::RgbImage::new(1, 1))
        .start()?
        .bench)
}

pub fn add(suite: &mut Suite) {
    let set_up = suite.set_up(17);
    let cases: [(&str, fn(&SetUp, &mut Case) -> Result<()>); 3] = [
        ("Power states", power),
        ("BCO", buffered_clock),
        ("P-OUT's polarity", polarity),
    ];
    for (name, measure) in cases {
        let set_up = set_up.clone();
        suite.add(name, move |case| measure(&set_up, case));
    }
    for (mode, pcm, multiple) in [(25, 0_u32, 1.0), (24, 1, 2.0), (9, 2, 3.0), (17, 3, 3.0)] {
        let set_up = suite.set_up(mode).with("PCM", pcm);
        suite.add(
            format!("P-OUT in mode {mode} with PCM={pcm}"),
            move |case| {
                let (samples, hz) = (
                    started(&set_up)?.watch("p_out", 2e-3),
                    multiple * set_up.mode.pixel_hz,
                );
                case.figures.push(Figure::within(
                    "frequency",
                    "Hz",
                    hz,
                    hz * 1e-6,
                    frequency(&samples),
                ));
                case.figures.push(Figure::within(
                    "duty",
                    "%",
                    50.0,
                    1.0,
                    100.0 * duty(&samples),
                ));
                case.figures.push(Figure::at_most(
                    "period jitter",
                    "ns",
                    5.0,
                    period_jitter_ns(&samples),
                ));
                Ok(())
            },
        );
    }
    suite.add("Load sense", load_sense);
    suite.add("GPIO", gpio);
}

fn power(set_up: &SetUp, case: &mut Case) -> Result<()> {
    // By PD: CVBS, S-Video, the clock outputs.
    let states = [
        (false, true, true),
        (false, false, true),
        (true, false, true),
        (true, true, true),
    ];
    for pd in 0..8_u32 {
        let (composite, s_video, clocks) = states.get(pd as usize).copied().unwrap_or_default();
        let mut bench = started(&set_up.clone().with("PD", pd))?;
        for (port, on) in DACS.into_iter().zip([composite, s_video, s_video]) {
            let active = bench.watch(port, 1e-3).iter().any(|&word| word != 0);
            case.figures.push(Figure::equals(
                format!("PD={pd}: {port} is on"),
                "",
                on,
                active,
            ));
        }
        for pin in ["p_out", "bco"] {
            let running =
                bench.get(&format!("{pin}_drive")) == 1 && frequency(&bench.watch(pin, 1e-5)) > 1e7;
            case.figures.push(Figure::equals(
                format!("PD={pd}: {pin} runs"),
                "",
                clocks,
                running,
            ));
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

fn buffered_clock(set_up: &SetUp, case: &mut Case) -> Result<()> {
    let divided = (0..)
        .zip([2.5, 3.0, 3.5, 4.0, 4.5, 5.0, 6.0, 7.0])
        .map(|(shf, k3)| (2, shf, set_up.mode.pixel_hz / k3));
    for (sco, shf, hz) in divided.chain([(0_u32, 5_u32, CRYSTAL_HZ)]) {
        let samples =
            started(&set_up.clone().with("SCO", sco).with("SHF", shf))?.watch("bco", 2e-3);
        case.figures.push(Figure::within(
            format!("SCO={sco} SHF={shf}"),
            "Hz",
            hz,
            hz * 2e-6,
            frequency(&samples),
        ));
    }
    let line_hz = set_up.mode.line_hz();
    // Each with the share of the time that it is low.
    let timings = [
        (3_u32, "field", line_hz / 525.0, 0.5),
        (6, "line sync", line_hz, 4.7e-6 * line_hz),
        (7, "vertical sync", line_hz / 262.5, 3.0 / 262.5),
    ];
    for (sco, name, hz, low) in timings {
        let mut bench = started(&set_up.clone().with("SCO", sco))?;
        bench.wait(0.02);
        let samples = bench.watch("bco", if sco == 6 { 100.0 } else { 2.0 } / hz);
        case.figures.push(Figure::within(
            format!("SCO={sco}: {name}"),
            "Hz",
            hz,
            hz * 1e-4,
            frequency(&samples),
        ));
        case.figures.push(Figure::within(
            format!("SCO={sco}: time low"),
            "%",
            100.0 * low,
            6.0 * low,
            100.0 * (1.0 - duty(&samples)),
        ));
    }
    Ok(())
}

fn polarity(set_up: &SetUp, case: &mut Case) -> Result<()> {
    let watch = |inverted: bool| {
        started(&set_up.clone().with("P-OUTP", inverted))
            .map(|mut bench| bench.watch("p_out", 1e-4))
    };
    let (plain, inverted) = (watch(false)?, watch(true)?);
    let opposite = plain
        .iter()
        .zip(&inverted)
        .all(|(plain, inverted)| plain ^ inverted == 0xff);
    case.figures.push(Figure::holds(
        "P-OUTP inverts every sample",
        opposite && frequency(&plain) > 0.0,
    ));
    Ok(())
}

fn load_sense(case: &mut Case) -> Result<()> {
    let all = [Load::Cvbs, Load::C, Load::Y];
    for (loads, status) in [
        (&all[..], 0x00),
        (&all[..1], 0x0c),
        (&all[1..2], 0x0a),
        (&all[2..], 0x06),
        (&[], 0x0e),
    ] {
        let mut bench = Bench::new(Chip::Ch7008, loads)?;
        bench.write(&[0x0e, 0x0b]);
        case.figures
            .push(reads("before sensing", &[0], bench.read(0x10, 1)));
        bench.write(&[0x10, 0x01]);
        for port in DACS {
            let words = bench.watch(port, 1e-4);
            // An open output doubles its level, and must then be above the threshold.
            let steady = words.iter().all(|&word| word == words[0]);
            let level = if steady {
                1.25 * f64::from(words[0])
            } else {
                f64::NAN
            };
            case.figures.push(Figure::between(
                format!("{port} while sensing"),
                "mV",
                1235.0 / 2.0,
                1235.0,
                level,
            ));
        }
        bench.write(&[0x10, 0x00]);
        // The result stays until the next sensing.
        bench.set("loaded", u64::from(status) >> 1);
        case.figures.push(reads(
            &format!("with {loads:?}"),
            &[status],
            bench.read(0x10, 1),
        ));
    }
    Ok(())
}

fn gpio(case: &mut Case) -> Result<()> {
    let mut bench = Bench::new(Chip::Ch7008, &[])?;
    case.figures.push(Figure::equals(
        "pins driven at reset",
        "",
        0,
        bench.get("gpio_drive"),
    ));
    for (inputs, written, pins) in [
        (3, 0, 1),
        (3, 3, 2),
        (0, 1, 2),
        (0, 2, 1),
        (1, 2, 0),
        (2, 0, 3_u8),
    ] {
        bench.set("gpio", pins.into());
        bench.write(&[0x1c, inputs << 6]);
        bench.write(&[0x1b, written << 6]);
        let name = format!("GOENB={inputs} GPIOIN={written} pins={pins}");
        case.figures.push(Figure::equals(
            format!("{name}: driven"),
            "",
            u64::from(!inputs & 3),
            bench.get("gpio_drive"),
        ));
        case.figures.push(Figure::equals(
            format!("{name}: levels"),
            "",
            u64::from(written),
            bench.get("gpio_out"),
        ));
        case.figures.push(reads(
            &name,
            &[(pins & inputs | written & !inputs) << 6],
            bench.read(0x1b, 1),
        ));
    }
    Ok(())
}
