//! The register traffic of real drivers.

use anyhow::{Context, Result};
use colorburst_hdl::Chip;
use colorburst_tv::Standard::{self, Ntsc, Pal};
use colorburst_tv::{Case, Figure, Snapshot};

use crate::check::drivers::trial;
use crate::check::Suite;
use crate::trial::Trial;

macro_rules! script {
    ($name:literal) => {
        ($name, include_str!(concat!("../../../data/drivers/", $name, ".i2c")))
    };
}

/// A standard, and TVHA, HP and VP.
type Aim = (Standard, [f64; 3]);

const DRIVERS: [((&str, &str), Aim); 5] = [
    (script!("ch7024_imx31_pal_640x480"), (Pal, [1248.0, 512.0, 503.0])),
    (script!("ch7024_atmel_ntsc_720x480"), (Ntsc, [1280.0, 472.0, 516.0])),
    (script!("ch7024_dingoo_ntsc_320x240"), (Ntsc, [1345.0, 508.0, 512.0])),
    (script!("ch7024_armadeus_pal_320x240_svideo"), (Pal, [1348.0, 500.0, 192.0])),
    (script!("ch7024_armadeus_pal_480x272_svideo"), (Pal, [1348.0, 500.0, 192.0])),
];
const DUMP: (&str, &str) = script!("ch7024_silicon_dump_idle");

pub fn add(suite: &mut Suite) {
    for ((name, script), aim) in DRIVERS {
        suite.add(format!("Driver {name}"), move |case| {
            picture(trial(Chip::Ch7024, name, script)?, aim, case)
        });
    }
    suite.add("The dump of a real chip", |case| {
        let recording = trial(Chip::Ch7024, DUMP.0, DUMP.1)?.run()?;
        case.figures = recording.bus_figures();
        case.figures.push(Figure::equals(
            "reads compared",
            "",
            256 - 28,
            recording.replay.reads_checked,
        ));
        Ok(())
    });
}

/// A flat colour must come out whole, in colour, and where the registers say.
fn picture(trial: Trial, (standard, [tvha, hp, vp]): Aim, case: &mut Case) -> Result<()> {
    let timing = trial.modeline.context("the script gives no modeline")?;
    let image =
        image::RgbImage::from_pixel(timing.h_active, timing.v_active, image::Rgb([255, 255, 100]));
    let recording = Trial { image, settle: Some(4.0), ..trial }.run()?;
    let cable = *recording.cables().first().context("no output is on")?;
    let tv = recording.tv(cable)?;
    let picture = tv.picture();
    let extent = picture.extent().context("the picture is dark")?;
    let (centre_us, centre_row) = standard.centre();
    let rows = f64::from(timing.v_active * standard.lines()) / f64::from(timing.v_total);
    case.figures = recording.bus_figures();
    case.figures.extend(tv.figures(&recording.expected(cable)?));
    case.figures.extend([
        Figure::holds(
            format!("the standard is {standard}"),
            recording.promise()?.standard == standard,
        ),
        Figure::within("width", "µs", tvha / 27.0, 0.1, extent.right_us - extent.left_us),
        Figure::within("height", "lines", rows, 1.0, extent.bottom_row - extent.top_row),
        Figure::within(
            "centre across",
            "µs",
            centre_us + (hp - 512.0) / 27.0,
            0.05,
            extent.centre().0,
        ),
        Figure::within(
            "centre down",
            "lines",
            (centre_row - 2.0 * (vp - 512.0)).rem_euclid(standard.lines().into()),
            1.0,
            extent.centre().1,
        ),
        Figure::within(
            "hue of yellow",
            "°",
            171.0,
            6.0,
            picture.mean(30.0..40.0, 200..280).hue_deg(),
        ),
    ]);
    case.pictures.push(Snapshot::jpeg(cable.name(), &picture.to_image())?);
    Ok(())
}
