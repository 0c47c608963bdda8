//! Contrast, black level and DAC gain.

use anyhow::Result;
use colorburst_tv::{Figure, Picture};

use super::chart::Screen;
use super::Suite;
use crate::chips::Output;
use crate::recording::{Cable, Recording};
use crate::set_up::SetUp;
use crate::trial::Trial;

const GREYS: [u8; 8] = [0, 32, 64, 110, 150, 190, 230, 255];
/// By CE, from the CH7008's Table 20: luma becomes `gain × (luma − offset)`, clipped.
const CONTRASTS: [(f64, f64); 8] = [
    (1.25, 102.0),
    (1.125, 57.0),
    (1.0625, 30.0),
    (1.0, 0.0),
    (1.0625, 0.0),
    (1.125, 0.0),
    (1.25, 0.0),
    (1.5, 0.0),
];

/// Sends a staircase of [`GREYS`], and gives each step's level above blanking in millivolts.
fn staircase(set_up: &SetUp) -> Result<(Recording, Vec<f64>)> {
    let screen = Screen::of(set_up);
    let image = screen.draw(|x, _| [GREYS[(x * 8.0) as usize]; 3]);
    let recording = Trial {
        settle: Some(0.2),
        ..Trial::new(set_up, image)
    }
    .run()?;
    let picture: Picture = recording.tv(Cable::SVideo)?.picture();
    let step = |index: u8| f64::from(index) / 8.0;
    let levels =
        (0..8).map(|i| picture.luma_mv(screen.times(step(i)..step(i + 1)), screen.rows(0.0..1.0)));
    let levels = levels.collect();
    Ok((recording, levels))
}

pub fn add(suite: &mut Suite) {
    for (setting, (gain, offset)) in (0_u32..).zip(CONTRASTS) {
        // Half of them from YCbCr, whose range the chip must expand first.
        let set_up = suite.set_up(17).with("CE", setting);
        let set_up = if setting % 2 == 1 {
            set_up.with_ycbcr()
        } else {
            set_up
        };
        suite.add(format!("Contrast CE={setting}"), move |case| {
            for (grey, measured) in GREYS.into_iter().zip(staircase(&set_up)?.1) {
                let due =
                    54.0 + 660.0 * (gain * (f64::from(grey) - offset) / 255.0).clamp(0.0, 1.0);
                case.figures.push(Figure::within(
                    format!("grey {grey}"),
                    "mV",
                    due,
                    4.0,
                    measured,
                ));
            }
            Ok(())
        });
    }

    let gain_bit = crate::chips::datasheet(suite.chip).gain_bit;
    // NTSC's sync is 107 of the original's steps, and PAL's 105.
    for (mode, sync, high_gain, black) in [
        (17, 106.7, false, 90),
        (17, 106.7, true, 208),
        (14, 104.9, false, 150_u32),
    ] {
        let set_up = suite
            .set_up(mode)
            .with(gain_bit, high_gain)
            .with("BL", black);
        suite.add(
            format!(
                "Mode {mode} with {gain_bit}={} and BL={black}",
                u8::from(high_gain)
            ),
            move |case| {
                let step = if high_gain { 2.86 } else { 2.68 };
                let range = if mode == 17 {
                    660.0 / 2.68
                } else {
                    700.0 / 2.86
                } * step;
                let (recording, levels) = staircase(&set_up)?;
                // Of the samples anywhere near blanking, most are blanking.
                let mut samples = recording
                    .waveform(Output::Y)
                    .map_or(Vec::new(), |y| y.samples.clone());
                samples.retain(|&counts| (f64::from(counts) / 20.0 - sync * step).abs() < 25.0);
                samples.sort_unstable();
                let blanking = samples
                    .get(samples.len() / 2)
                    .map_or(f64::NAN, |&counts| f64::from(counts) / 20.0);
                case.figures
                    .push(Figure::within("blanking", "mV", sync * step, 1.5, blanking));
                case.figures.push(Figure::within(
                    "black",
                    "mV",
                    f64::from(black) * step,
                    1.5,
                    blanking + levels[0],
                ));
                case.figures.push(Figure::within(
                    "grey 150 above black",
                    "mV",
                    range * 150.0 / 255.0,
                    2.5,
                    levels[4] - levels[0],
                ));
                Ok(())
            },
        );
    }
}
