//! The subcarrier, the burst, P-OUT, the DACs' routing and power.

use anyhow::{Context, Result};
use colorburst_hdl::Chip;
use colorburst_tv::Standard::{Ntsc, Pal};
use colorburst_tv::{Case, Figure};
use image::RgbImage;

use super::{composite, judge};
use crate::bench::Bench;
use crate::check::clock_pins::frequency;
use crate::check::pins::{is_active, started};
use crate::check::register_map::reads;
use crate::check::Suite;
use crate::chips::Output;
use crate::host::Load;
use crate::recording::Cable;
use crate::set_up::SetUp;
use crate::trial::{Trial, APPLY_S};

const PORTS: [&str; 3] = ["cvbs", "y", "c_cvbs"];
const PRESETS_MHZ: [f64; 16] = [
    3.6864, 3.579545, 4.0, 12.0, 13.0, 13.5, 14.31818, 14.7456, 16.0, 18.432, 20.0, 26.0, 27.0,
    32.0, 40.0, 49.0,
];

pub fn add(suite: &mut Suite) {
    let (ntsc, pal) = (composite("320x240", Ntsc), composite("320x240", Pal));
    let programmed =
        pal.clone().with("ACIV", true).with("XTAL", 2_u32).with("SCFREQ", 74_383_780_u32);
    let mut own_crystal =
        ntsc.clone().with("ACIV", true).with("XTALSEL", true).with("SCFREQ", 9_608_769_u32);
    own_crystal.registers.crystal_hz = 25_000_000;
    // The host is 100 ppm fast, so only a subcarrier that is tied to the lines moves with it.
    for (name, set_up, hz) in [
        ("SCFREQ", programmed.clone(), 4_433_618.75),
        ("FSCISPP=-300", programmed.with("FSCISPP", 65_236_u32), 4_433_618.75 - 3861.0),
        ("XTALSEL and FSCISPP=7", own_crystal.with("FSCISPP", 7_u32), 3_579_545.45 + 90.09),
        (
            "SCFREQ and FSCISPP ignored",
            ntsc.clone().with("SCFREQ", 1_u32).with("FSCISPP", 99_u32),
            3_579_545.45,
        ),
        ("DOTCRB", ntsc.clone().with("DOTCRB", true), 3_579_560.44 * 1.0001),
        ("CFRB", pal.clone().with("CFRB", true), 4_433_618.75 * 1.0001),
    ] {
        suite.add(format!("Subcarrier with {name}"), move |case| {
            let trial = Trial::new(&set_up, RgbImage::new(1, 1));
            let recording = Trial { host_ppm: 100.0, ..trial }.run()?;
            case.figures.push(Figure::within(
                "subcarrier",
                "Hz",
                hz,
                1.0,
                recording.tv(Cable::Composite)?.subcarrier_hz(),
            ));
            Ok(())
        });
    }
    let locked = ntsc.clone().with("CFRB", true);
    suite.add("CFRB holds the subcarrier's phase at sync", move |case| {
        let recording = judge(&locked, |trial| trial.fields = 4.2, case)?;
        for field in recording.tv(Cable::Composite)?.fields() {
            case.figures.push(Figure::within(
                "subcarrier-to-sync phase",
                "°",
                0.0,
                10.0,
                field.sch_deg,
            ));
        }
        Ok(())
    });
    for (set_up, nominal, step, values) in [
        (ntsc.clone(), 285.7, 14.29, [(1, 1.0), (3, 3.0), (5, 5.0), (7, -2.0)]),
        (pal, 300.0, 14.0, [(2, 2.0), (4, 4.0), (5, 5.0), (6, -1.0)]),
    ] {
        suite.add(format!("BSTADJ in {}", set_up.standard), move |case| {
            let mut running =
                Trial { settle: Some(0.0), ..Trial::new(&set_up, RgbImage::new(1, 1)) }.start()?;
            for (value, steps) in values {
                let recording = running.record_with(&[("BSTADJ", value)]);
                let figures =
                    recording.tv(Cable::Composite)?.figures(&recording.expected(Cable::Composite)?);
                let burst = figures
                    .iter()
                    .find(|figure| figure.name.contains("burst") && figure.unit == "mV");
                let measured = burst.map(|figure| figure.measured).context("there is no burst")?;
                case.figures.push(Figure::within(
                    format!("burst with BSTADJ={value}"),
                    "mV",
                    nominal + steps * step,
                    4.0,
                    measured,
                ));
            }
            Ok(())
        });
    }

    let master = ntsc.clone().with("POUTEN", true);
    suite.add("P-OUT from each crystal", move |case| p_out(&master, case));
    let dual = ntsc.clone().with("DUCVBS", true).with("SVIDEO", true);
    suite.add("Dual composite", move |case| {
        let recording = judge(&dual, |_| (), case)?;
        let [first, second] = [Output::Cvbs, Output::Cvbs2]
            .map(|output| recording.waveform(output).map(|wave| &wave.samples));
        case.figures
            .push(Figure::holds("both DACs carry the same", first.is_some() && first == second));
        Ok(())
    });
    suite.add("DAC switch, power and RESETDB", move |case| routing(&ntsc, case));
    suite.add("Load sense", load_sense);
}

fn p_out(set_up: &SetUp, case: &mut Case) -> Result<()> {
    let mut bench = started(set_up)?;
    bench.clock = None;
    for (xtal, crystal_mhz) in (0_u32..).zip(PRESETS_MHZ) {
        // From the slowest to the fastest.
        let mhz = 2.3 + (64.0 - 2.3) * f64::from(15 - xtal) / 15.0;
        bench.change("XTAL", xtal);
        bench.change("A", (mhz / crystal_mhz * 2_f64.powi(26)).round() as u32);
        bench.wait(1.0 / 59.0 + APPLY_S);
        let measured = frequency(&bench.watch("p_out", 2e-3));
        case.figures.push(Figure::within(
            format!("from {crystal_mhz} MHz"),
            "Hz",
            mhz * 1e6,
            mhz,
            measured,
        ));
    }
    Ok(())
}

fn routing(set_up: &SetUp, case: &mut Case) -> Result<()> {
    let base = set_up
        .clone()
        .with("POUTEN", true)
        .with("SYO", true)
        .with("SVIDEO", true)
        .with("DACSW", 2_u32);
    for (symbol, value, on) in [
        ("DACSW", 2_u32, "y c_cvbs p_out_drive sync_drive"),
        ("DACSW", 1, "cvbs c_cvbs p_out_drive sync_drive"),
        ("DACSW", 0, "p_out_drive sync_drive"),
        ("DACSW", 3, "p_out_drive sync_drive"),
        ("SVIDEO", 0, "y p_out_drive sync_drive"),
        ("PDDAC", 1, "c_cvbs p_out_drive sync_drive"),
        ("PDDAC", 2, "y p_out_drive sync_drive"),
        ("RESETDB", 0, "p_out_drive sync_drive"),
        ("POUTEN", 0, "y c_cvbs sync_drive"),
        ("SYO", 0, "y c_cvbs p_out_drive"),
        ("FPD", 1, ""),
    ] {
        let mut bench = started(&base.clone().with(symbol, value))?;
        let ports = PORTS.into_iter().chain(["p_out_drive", "sync_drive"]);
        let active: Vec<_> = ports.filter(|port| is_active(&mut bench, port)).collect();
        case.figures.push(Figure::holds(
            format!("{symbol}={value} leaves on: {on}"),
            active.join(" ") == on,
        ));
    }
    Ok(())
}

fn load_sense(case: &mut Case) -> Result<()> {
    for (loads, status) in
        [(&[][..], 0x00), (&[Load::Cvbs], 0x01), (&[Load::Y], 0x04), (&[Load::Y, Load::C], 0x14)]
    {
        let mut bench = Bench::new(Chip::Ch7024, loads)?;
        case.figures.push(reads("before sensing", &[0], bench.read(0x7e, 1)));
        bench.write(&[0x62, 0xb4]);
        case.figures.push(reads(&format!("with {loads:?}"), &[status], bench.read(0x7e, 1)));
        for port in PORTS {
            case.figures.push(Figure::within(
                format!("{port} while sensing"),
                "mV",
                900.0,
                2.0,
                1.25 * bench.get(port) as f64,
            ));
        }
    }
    Ok(())
}
