//! Contrast, black level and DAC gain.

use anyhow::Result;
use colorburst_tv::Figure;

use super::chart::Screen;
use super::Suite;
use crate::chips::Output;
use crate::recording::{Cable, Recording};
use crate::set_up::SetUp;
use crate::trial::Trial;

const GREYS: [u8; 8] = [0, 32, 64, 110, 150, 190, 230, 255];

/// Sends a staircase of [`GREYS`], and gives each step's level above blanking in millivolts.
fn staircase(set_up: &SetUp) -> Result<(Recording, Vec<f64>)> {
    let screen = Screen::of(set_up);
    let image = screen.draw(|x, _| [GREYS[(x * 8.0) as usize]; 3]);
    let recording = Trial { settle: Some(0.2), ..Trial::new(set_up, image) }.run()?;
    let picture = recording.tv(Cable::SVideo)?.picture();
    let step = |index: u8| f64::from(index) / 8.0;
    let levels =
        (0..8).map(|i| picture.luma_mv(screen.times(step(i)..step(i + 1)), screen.rows(0.0..1.0)));
    let levels = levels.collect();
    Ok((recording, levels))
}

/// For each CE, luma must become `gain × (luma − offset)`, clipped.
pub fn add_contrasts(suite: &mut Suite, contrasts: [(f64, f64); 8]) {
    for (setting, (gain, offset)) in (0_u32..).zip(contrasts) {
        // Half of them from YCbCr, whose range the chip must expand first.
        let set_up = suite.set_up(17).with("CE", setting);
        let set_up = if setting % 2 == 1 { set_up.with_ycbcr() } else { set_up };
        suite.add(format!("Contrast CE={setting}"), move |case| {
            for (grey, measured) in GREYS.into_iter().zip(staircase(&set_up)?.1) {
                let due =
                    54.0 + 660.0 * (gain * (f64::from(grey) - offset) / 255.0).clamp(0.0, 1.0);
                case.figures.push(Figure::within(format!("grey {grey}"), "mV", due, 4.0, measured));
            }
            Ok(())
        });
    }
}

/// Every level must be `gain` times the standard's, and black BL steps of `step_mv` above the tip.
pub fn add_gain(suite: &mut Suite, set_up: SetUp, gain: f64, step_mv: f64) {
    let [dacg, black] = ["DACG", "BL"].map(|symbol| set_up.registers.get(symbol));
    suite.add(
        format!("Mode {} with DACG={dacg} and BL={black}", set_up.mode.number),
        move |case| {
            let standard = set_up.standard.levels();
            let (sync, range) =
                (-gain * standard.sync_mv, gain * (standard.white_mv - standard.black_mv));
            let (recording, levels) = staircase(&set_up)?;
            // Of the samples anywhere near blanking, most are blanking.
            let mut samples =
                recording.waveform(Output::Y).map_or(Vec::new(), |y| y.samples.clone());
            samples.retain(|&counts| (f64::from(counts) / 20.0 - sync).abs() < 25.0);
            samples.sort_unstable();
            let blanking =
                samples.get(samples.len() / 2).map_or(f64::NAN, |&counts| f64::from(counts) / 20.0);
            case.figures.extend([
                Figure::within("blanking", "mV", sync, 1.5, blanking),
                Figure::within(
                    "black",
                    "mV",
                    f64::from(black) * step_mv,
                    1.5,
                    blanking + levels[0],
                ),
                Figure::within(
                    "grey 150 above black",
                    "mV",
                    range * 150.0 / 255.0,
                    2.5,
                    levels[4] - levels[0],
                ),
            ]);
            Ok(())
        },
    );
}
