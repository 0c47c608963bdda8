//! The register traffic of real drivers.

use anyhow::{Context, Result};
use colorburst_formats::Script;
use colorburst_hdl::Chip;
use colorburst_tv::Standard::{self, Ntsc, Pal};
use colorburst_tv::{Case, Figure, Snapshot};

use super::clock_pins::frequency;
use super::{named, Suite};
use crate::chips::Output::{self, Cvbs, Cvbs2, Sync, B, C, G, R, Y};
use crate::set_up::Clocking;
use crate::trial::Trial;

struct Driver {
    name: &'static str,
    script: &'static str,
    /// `None` if the TV encoder is off and DVI is on.
    standard: Option<Standard>,
    outputs: &'static [Output],
    /// It sends a picture that the chip can show, and centres it.
    centred: bool,
}

macro_rules! driver {
    ($name:literal, $standard:expr, $outputs:expr, centred: $centred:literal) => {
        Driver {
            name: $name,
            script: include_str!(concat!("../../data/drivers/", $name, ".i2c")),
            standard: $standard,
            outputs: &$outputs,
            centred: $centred,
        }
    };
}

/// The SiS driver was written for a sibling chip, and selects a bus format that this one lacks.
const CH7008: [Driver; 4] = [
    driver!("ch7008_nouveau_ntsc_640x480_svideo", Some(Ntsc), [Y, C], centred: true),
    driver!("ch7008_nouveau_pal_800x600_scart", Some(Pal), [B, R, G, Sync], centred: true),
    driver!("ch7008_sis_ntsc_800x600_fsci", Some(Ntsc), [Cvbs, Y, C], centred: false),
    driver!("ch7008_sis_pal_640x480_aciv", Some(Pal), [Cvbs, Y, C], centred: false),
];

/// openchrome's values do not quite fit its own timing, so its pictures are not centred.
const CH7009: [Driver; 6] = [
    driver!("ch7009_dvi_i915_1024x768", None, [], centred: false),
    driver!("ch7009_dvi_uboot_diu_1280x1024", None, [], centred: false),
    driver!("ch7009_dvi_xilinx_tft_640x480", None, [B, G, R], centred: false),
    driver!("ch7009_tv_via_ntsc_640x480", Some(Ntsc), [Cvbs, Cvbs2, Y, C], centred: false),
    driver!("ch7009_tv_via_pal_640x480", Some(Pal), [Cvbs, Cvbs2, Y, C], centred: false),
    driver!("ch7009_tv_via_pal_800x600_rgb", Some(Pal), [Cvbs, B, G, R], centred: false),
];

pub fn add(suite: &mut Suite) {
    let chip = suite.chip;
    let drivers: &'static [Driver] = match chip {
        Chip::Ch7008 => &CH7008,
        Chip::Ch7009 => &CH7009,
        // Its drivers have their own cases.
        Chip::Ch7024 => &[],
    };
    for driver in drivers {
        suite.add(format!("Driver {}", driver.name), move |case| replay(chip, driver, case));
    }
}

/// A script with the options of its `# run:` line, and a white picture.
pub fn trial(chip: Chip, name: &str, script: &str) -> Result<Trial> {
    let script = Script::parse(name, script)?;
    let run = script.run.clone().context("the script has no `# run:` line")?;
    let option = |name: &str| {
        run.split(name).nth(1).and_then(|rest| rest.split(" --").next()).map(str::trim)
    };
    let white = image::RgbImage::from_pixel(4, 3, image::Rgb([255; 3]));
    let mut trial = Trial::of_script(chip, script, white);
    trial.modeline = option("--modeline").map(|text| text.trim_matches('"').parse()).transpose()?;
    trial.clocking =
        Some(if option("--clock") == Some("host") { Clocking::Host } else { Clocking::POut });
    if let Some(loads) = option("--loads") {
        trial.loads = loads
            .split(',')
            .map(str::parse)
            .collect::<Result<_, String>>()
            .map_err(anyhow::Error::msg)?;
    }
    if option("--address") == Some("0x76") {
        trial.address = 0x76;
    }
    Ok(trial)
}

fn replay(chip: Chip, driver: &Driver, case: &mut Case) -> Result<()> {
    let mut trial = trial(chip, driver.name, driver.script)?;
    if driver.standard.is_none() {
        (trial.image, trial.fields) = (crate::pictures::test_card(), 1.0);
    }
    trial.stops_in_acknowledge = driver.name.contains("sis");
    let recording = trial.run()?;

    case.figures = recording.bus_figures();
    let outputs: Vec<_> = recording.waveforms.iter().map(|(output, _)| *output).collect();
    case.figures.push(Figure::holds(
        format!("the outputs are {:?}", driver.outputs),
        outputs == driver.outputs,
    ));
    let Some(standard) = driver.standard else {
        let monitors = &recording.monitors;
        case.figures.extend(named("DVI", monitors.dvi(&monitors.symbols()?)?.1));
        if !driver.outputs.is_empty() {
            case.figures.extend(named("VGA", monitors.vga()?.1));
        }
        return host_syncs(&trial, driver, case);
    };
    case.figures.push(Figure::holds(
        format!("the standard is {standard}"),
        recording.promise()?.standard == standard,
    ));
    for cable in recording.cables() {
        let tv = recording.tv(cable)?;
        let mut figures = tv.figures(&recording.expected(cable)?);
        if driver.centred {
            let picture = tv.picture();
            let centre = picture.extent().context("the picture is dark")?.centre();
            figures.push(Figure::within("centre across", "µs", standard.centre().0, 1.0, centre.0));
            figures.push(Figure::within(
                "centre down",
                "lines",
                standard.centre().1,
                6.0,
                centre.1,
            ));
            case.pictures.push(Snapshot::jpeg(cable.name(), &picture.to_image())?);
        }
        case.figures.extend(named(cable.name(), figures));
    }
    Ok(())
}

/// The Intel and Xilinx drivers put the host's syncs on C/H SYNC, and Intel's also on BCO.
fn host_syncs(trial: &Trial, driver: &Driver, case: &mut Case) -> Result<()> {
    let mut running = trial.start()?;
    let (timing, mut pins) = (running.timing, [Vec::new(), Vec::new()]);
    running.bench.record(&["c_h_sync", "bco"], 1.1 * running.field_s, &mut pins);
    let line_hz = timing.mhz * 1e6 / f64::from(timing.h_total);
    if !driver.name.contains("uboot") {
        case.figures.push(Figure::within(
            "C/H SYNC",
            "Hz",
            line_hz,
            1.0,
            frequency(&pins[0][1000..]),
        ));
    }
    if driver.name.contains("i915") {
        let frame_hz = line_hz / f64::from(timing.v_total);
        case.figures.push(Figure::within("BCO", "Hz", frame_hz, 0.01, frequency(&pins[1][1000..])));
    }
    Ok(())
}
