//! What only the CH7009 has.

mod dvi;
mod pins;
mod port;

use anyhow::Result;
use colorburst_tv::{colour_figures, Case, Colour, Figure, Standard};
use image::{Rgb, RgbImage};

use super::chart::Screen;
use super::flicker::{self, Content, Stripes};
use super::host_bus::add_working;
use super::modes::whole_signal;
use super::{geometry, levels, outputs, slave, Suite};
use crate::chips::Output;
use crate::recording::Cable;
use crate::set_up::{Clocking, SetUp};
use crate::trial::Trial;

const FLICKER: [&str; 3] = ["YFFNT", "YFFT", "CFF"];
/// The test pattern's bars.
const FULL_BARS: [[u8; 3]; 8] = [
    [255; 3],
    [255, 255, 0],
    [0, 255, 255],
    [0, 255, 0],
    [255, 0, 255],
    [255, 0, 0],
    [0, 0, 255],
    [0; 3],
];

pub fn add(suite: &mut Suite) {
    widest_modes(suite);
    flicker_filter(suite);
    output_choices(suite);
    tv_levels(suite);
    for pattern in [1_u32, 2] {
        let set_up = suite.set_up(14).with("TSTP", pattern);
        suite.add(format!("Test pattern {pattern} on the TV"), move |case| {
            tv_pattern(&set_up, case)
        });
    }
    let wrapped = suite.set_up(17);
    let vp = wrapped.registers.get("VP");
    add_working(suite, "VP past the field wraps", wrapped.with("VP", vp + 263));
    dvi::add(suite);
    pins::add(suite);
    port::add(suite);
}

/// 1024 pixels of a sample and a half each, at up to 78.75 MHz.
fn widest_modes(suite: &mut Suite) {
    geometry::add_marks(suite, 36);
    geometry::add_edges(suite, suite.set_up(33));
    geometry::add_edges(suite, suite.set_up(36).with_ycbcr());
    add_working(
        suite,
        "XCLK at 2× in mode 33",
        suite.set_up(33).with("XCM", true).with("PCM", true),
    );
    slave::add_offset(suite, 33, -500.0);
}

fn flicker_filter(suite: &mut Suite) {
    flicker::add(suite, FLICKER, 17, &[Content::Lines, Content::Text, Content::Colour]);
    flicker::add_adaptation(suite, FLICKER);
    // One mode of each row of Table 12. Far apart, stripes tell the longest filters apart too.
    for mode in [13, 14, 30, 33, 36] {
        let settings = flicker::settings(&suite.set_up(mode), FLICKER, "YFFNT", &[0, 1, 2, 3]);
        let stripes = Stripes { content: Content::Lines, period: if mode == 13 { 3 } else { 5 } };
        flicker::add_steps(
            suite,
            format!("Flicker of every setting in mode {mode}"),
            settings,
            stripes,
            1,
        );
    }
    flicker::add_dot_crawl(suite, FLICKER);
    for (mode, lines) in [(14, 5), (36, 7)] {
        let set_up = suite.set_up(mode).with("YFFNT", 3_u32);
        suite.add(format!("The longest flicker filter in mode {mode}"), move |case| {
            reach(&set_up, lines, case)
        });
    }

    // Dashes of 6/16 of white: text from TE = 4 up.
    for (te, is_text) in [(0_u32, false), (3, false), (4, true), (7, true)] {
        let set_up = suite.set_up(14).with("TE", te).with("YFFT", 0_u32).with("YFFNT", 2_u32);
        suite.add(format!("Text enhancement TE={te}"), move |case| {
            let profile = profile(&set_up, |x, y| if x % 8 < 4 && y % 2 == 0 { 104 } else { 0 })?;
            let contrast = (profile[280] - profile[281]).abs() / (0.5 * 104.0 / 255.0);
            let due = if is_text { 50.0 } else { 0.0 };
            case.figures.push(Figure::within(
                "contrast of one-line dashes",
                "%",
                due,
                5.0,
                100.0 * contrast,
            ));
            Ok(())
        });
    }
    for defeated in [false, true] {
        // This picture starts in the TV's vertical blanking.
        let set_up = suite.set_up(14).with("VP", 80_u32).with("VBID", defeated);
        suite.add(format!("VBID={}", u8::from(defeated)), move |case| {
            let profile = profile(&set_up, |_, y| if y % 2 == 0 { 255 } else { 0 })?;
            let contrast = |row: usize| 100.0 * (profile[row] - profile[row + 1]).abs();
            let due = if defeated { 50.0 } else { 0.0 };
            case.figures.push(Figure::within(
                "contrast of the first whole lines",
                "%",
                due,
                5.0,
                contrast(1),
            ));
            case.figures.push(Figure::within("contrast further down", "%", 0.0, 5.0, contrast(20)));
            Ok(())
        });
    }
}

/// The luma of each of the TV's rows, for a grey picture.
fn profile(set_up: &SetUp, grey: impl Fn(u32, u32) -> u8) -> Result<Vec<f64>> {
    let screen = Screen::of(set_up);
    let image = RgbImage::from_fn(screen.width, screen.height, |x, y| Rgb([grey(x, y); 3]));
    let recording = Trial { settle: Some(0.4), ..Trial::new(set_up, image) }.run()?;
    let profile = recording.tv(Cable::SVideo)?.picture().row_profile(screen.times(0.0..1.0));
    Ok(profile.iter().map(|colour| colour.y).collect())
}

/// Counts the host lines that reach a TV line: it is the TV lines that a host line reaches, scaled.
fn reach(set_up: &SetUp, lines: u32, case: &mut Case) -> Result<()> {
    const MARKS: u32 = 8;
    let profile = profile(set_up, |_, y| if y % 41 == 40 && y < 41 * MARKS { 255 } else { 0 })?;
    let lit = profile.iter().filter(|&&luma| luma > 0.003).count() as f64;
    let measured = lit / f64::from(MARKS) / set_up.mode.vertical_scale();
    case.figures.push(Figure::within("host lines in a TV line", "", lines.into(), 0.5, measured));
    Ok(())
}

fn output_choices(suite: &mut Suite) {
    for mode in [14, 34] {
        outputs::add_rgb(suite, suite.set_up(mode).with("VOF", true).with("SYNCO", 2_u32));
    }
    outputs::add_monochrome(suite, suite.set_up(17).with("CVBWB", false));
    let set_up = suite.set_up(17);
    suite.add("Two composite outputs", move |case| {
        let recording = whole_signal(&set_up, case)?;
        let samples = [Output::Cvbs, Output::Cvbs2]
            .map(|output| recording.waveform(output).map(|wave| &wave.samples));
        case.figures.push(Figure::holds(
            "DAC 0 is the same as DAC 3",
            samples[0].is_some() && samples[0] == samples[1],
        ));
        Ok(())
    });
}

fn tv_levels(suite: &mut Suite) {
    let contrasts = std::array::from_fn(|setting| {
        let gain = 1.0 + (setting as f64 - 1.0) / 32.0;
        (gain, (128.0 - 128.0 / gain).max(0.0))
    });
    levels::add_contrasts(suite, contrasts);
    let (higher, step) = (2.86 / 2.68, 339.3 / 131.0);
    levels::add_gain(suite, suite.set_up(17).with("BL", 90_u32), 1.0, step);
    levels::add_gain(
        suite,
        suite.set_up(17).with("DACG", 1_u32).with("BL", 208_u32),
        higher,
        step * higher,
    );
    let low = suite.set_up(17).with_ycbcr().with("DACG", 0_u32).with("BL", 150_u32);
    levels::add_gain(suite, low, 219.0 / 255.0, step * 131.0 / 112.0 * 219.0 / 255.0);
    let chip = suite.chip;
    for (standard, black) in [(Standard::Pal, 94), (Standard::NtscJ, 88)] {
        suite.add(format!("YCbCr to {standard} at the recommended black level"), move |case| {
            let set_up = SetUp::new(
                chip,
                if standard == Standard::Pal { 14 } else { 17 },
                Some(standard),
                Clocking::POut,
            )?
            .with_ycbcr();
            case.figures.push(Figure::equals("BL", "", black, set_up.registers.get("BL")));
            whole_signal(&set_up, case).map(drop)
        });
    }
}

fn tv_pattern(set_up: &SetUp, case: &mut Case) -> Result<()> {
    let screen = Screen::of(set_up);
    let recording = Trial::new(set_up, RgbImage::new(1, 1)).run()?;
    let picture = recording.tv(Cable::SVideo)?.picture();
    for (index, bar) in (0_u8..).zip(FULL_BARS) {
        let due = if set_up.registers.get("TSTP") == 1 { bar } else { [index * 32 + 16; 3] };
        let times = screen.times(f64::from(index) / 8.0..f64::from(index + 1) / 8.0);
        let measured = picture.mean(times, screen.rows(0.0..1.0));
        case.figures.extend(colour_figures(
            &format!("eighth {index}"),
            Colour::from_rgb(due),
            measured,
        ));
    }
    Ok(())
}
