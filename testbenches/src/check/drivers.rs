//! The register traffic of real drivers.

use anyhow::{Context, Result};
use colorburst_formats::Script;
use colorburst_hdl::Chip;
use colorburst_tv::{Case, Figure, Snapshot, Standard};

use super::{named, Suite};
use crate::chips::Output::{self, Cvbs, Sync, B, C, G, R, Y};
use crate::set_up::Clocking;
use crate::trial::Trial;

struct Driver {
    name: &'static str,
    script: &'static str,
    standard: Standard,
    outputs: &'static [Output],
    /// It sends a picture that the chip can show, and centres it.
    centred: bool,
}

macro_rules! driver {
    ($name:literal, $standard:ident, $outputs:expr, centred: $centred:literal) => {
        Driver {
            name: $name,
            script: include_str!(concat!("../../data/drivers/", $name, ".i2c")),
            standard: Standard::$standard,
            outputs: &$outputs,
            centred: $centred,
        }
    };
}

/// The SiS driver was written for a sibling chip, and selects a bus format that this one lacks.
const CH7008: [Driver; 4] = [
    driver!("ch7008_nouveau_ntsc_640x480_svideo", Ntsc, [Y, C], centred: true),
    driver!("ch7008_nouveau_pal_800x600_scart", Pal, [B, R, G, Sync], centred: true),
    driver!("ch7008_sis_ntsc_800x600_fsci", Ntsc, [Cvbs, Y, C], centred: false),
    driver!("ch7008_sis_pal_640x480_aciv", Pal, [Cvbs, Y, C], centred: false),
];

pub fn add(suite: &mut Suite) {
    let chip = suite.chip;
    let drivers: &'static [Driver] = match chip {
        Chip::Ch7008 => &CH7008,
    };
    for driver in drivers {
        suite.add(format!("Driver {}", driver.name), move |case| {
            replay(chip, driver, case)
        });
    }
}

fn replay(chip: Chip, driver: &Driver, case: &mut Case) -> Result<()> {
    let script = Script::parse(driver.name, driver.script)?;
    let run = script
        .run
        .clone()
        .context("the script has no `# run:` line")?;
    let option = |name: &str| {
        run.split(name)
            .nth(1)
            .and_then(|rest| rest.split(" --").next())
            .map(str::trim)
    };
    let white = image::RgbImage::from_pixel(4, 3, image::Rgb([255; 3]));
    let mut trial = Trial::of_script(chip, script, white);
    trial.modeline = option("--modeline")
        .map(|text| text.trim_matches('"').parse())
        .transpose()?;
    trial.clocking = Some(if option("--clock") == Some("host") {
        Clocking::Host
    } else {
        Clocking::POut
    });
    if let Some(loads) = option("--loads") {
        trial.loads = loads
            .split(',')
            .map(str::parse)
            .collect::<Result<_, String>>()
            .map_err(anyhow::Error::msg)?;
    }
    trial.stops_in_acknowledge = driver.name.contains("sis");
    let recording = trial.run()?;

    case.figures = recording.bus_figures();
    let outputs: Vec<_> = recording
        .waveforms
        .iter()
        .map(|(output, _)| *output)
        .collect();
    case.figures.push(Figure::holds(
        format!("the outputs are {:?}", driver.outputs),
        outputs == driver.outputs,
    ));
    let standard = recording.promise()?.standard;
    case.figures.push(Figure::holds(
        format!("the standard is {}", driver.standard),
        standard == driver.standard,
    ));
    for cable in recording.cables() {
        let tv = recording.tv(cable)?;
        let mut figures = tv.figures(&recording.expected(cable)?);
        if driver.centred {
            let picture = tv.picture();
            let centre = picture.extent().context("the picture is dark")?.centre();
            figures.push(Figure::within(
                "centre across",
                "µs",
                standard.centre().0,
                1.0,
                centre.0,
            ));
            figures.push(Figure::within(
                "centre down",
                "lines",
                standard.centre().1,
                6.0,
                centre.1,
            ));
            case.pictures
                .push(Snapshot::jpeg(cable.name(), &picture.to_image())?);
        }
        case.figures.extend(named(cable.name(), figures));
    }
    Ok(())
}
