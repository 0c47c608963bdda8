//! Interlace, embedded codes, the sync outputs, and a host with no DE.

use anyhow::Result;
use colorburst_tv::Standard::{Ntsc, Pal};
use colorburst_tv::{Case, Figure};
use image::{Rgb, RgbImage};

use super::{add_whole, judge, s_video};
use crate::check::chart::Screen;
use crate::check::pins::started;
use crate::check::Suite;
use crate::recording::Cable;
use crate::set_up::SetUp;
use crate::trial::Trial;

fn embedded(set_up: SetUp) -> SetUp {
    set_up.with("IDF", 5_u32).with("DES", true).with("CBCRSW", true)
}

pub fn add(suite: &mut Suite) {
    add_whole(suite, "Interlaced 720x480i", s_video("720x480i", Ntsc).with("HVAUTO", true));
    for (name, set_up, first_row) in [
        ("720x576i", s_video("720x576i", Pal), 0),
        ("720x480i with BT.656 codes", embedded(s_video("720x480i", Ntsc)).with("MULTI", true), 3),
        ("720x576i with the chip's syncs", s_video("720x576i", Pal).with("SYO", true), 0),
    ] {
        suite.add(format!("Interlaced lines of {name}"), move |case| {
            lines(&set_up, first_row, case)
        });
    }
    add_whole(
        suite,
        "Embedded codes on a 16-bit bus",
        embedded(s_video("640x480", Pal)).with("HVAUTO", true),
    );
    let slipped = embedded(s_video("640x480", Ntsc)).with("MULTI", true).with("XCH", true);
    suite.add("Embedded codes correct a host that starts on the wrong edge", move |case| {
        judge(&slipped, |trial| trial.alter_bus = |bus| bus.rising = !bus.rising, case).map(drop)
    });
    for (size, standard) in [("320x240", Ntsc), ("720x576i", Pal)] {
        let set_up = s_video(size, standard);
        suite.add(format!("HO and VO place {size} with no DE"), move |case| {
            judge(
                &set_up,
                |trial| {
                    trial.alter_bus = |bus| (bus.data_start, bus.blank) = (false, Some([0xfff; 2]))
                },
                case,
            )
            .map(drop)
        });
    }
    let porches = s_video("320x240", Ntsc)
        .with("HO", 3_u32)
        .with("VO", 90_u32)
        .with("HTI", 9_u32)
        .with("VTI", 9_u32);
    suite.add("DE overrules wrong porches and totals", move |case| {
        judge(&porches, |trial| trial.alter_bus = |bus| bus.blank = Some([0xfff; 2]), case)
            .map(drop)
    });

    let master = s_video("320x240", Pal).with("POUTEN", true).with("SYO", true);
    add_whole(suite, "Clock master with the chip's syncs", master.clone());
    let widths = master.with("HW", 300_u32).with("VW", 37_u32).with("VPO", true);
    suite.add("HW, VW and the polarities of the sync outputs", move |case| {
        let (mut bench, timing, mut pins) =
            (started(&widths)?, widths.modeline, [Vec::new(), Vec::new()]);
        bench.record(&["h_out", "v_out"], 0.02, &mut pins);
        let [h, v] = pins
            .map(|pin| pin.iter().map(|&level| f64::from(level)).sum::<f64>() / pin.len() as f64);
        case.figures.push(Figure::within(
            "H is low for",
            "pixels",
            300.0,
            0.3,
            (1.0 - h) * f64::from(timing.h_total),
        ));
        case.figures.push(Figure::within(
            "V is high for",
            "lines",
            37.0,
            0.1,
            v * f64::from(timing.v_total),
        ));
        Ok(())
    });
    suite.add("FLDSEN and FLDS", |case| {
        let set_up = s_video("320x240", Pal);
        let mut running = Trial::new(&set_up, RgbImage::from_pixel(4, 3, Rgb([255; 3]))).start()?;
        for odd in [true, false] {
            let recording = running.record_with(&[("FLDSEN", 1), ("FLDS", odd.into())]);
            let profile = recording.tv(Cable::SVideo)?.picture().row_profile(30.0..40.0);
            // With 625 lines, the even rows are field 1's.
            for (field, row, lit) in [(1, 300, odd), (2, 301, !odd)] {
                let name = format!("field {field} with FLDS={}", u8::from(odd));
                case.figures.push(Figure::within(
                    name,
                    "%",
                    if lit { 100.0 } else { 0.0 },
                    2.0,
                    100.0 * profile[row].y,
                ));
            }
        }
        Ok(())
    });
}

/// Each host line must be one TV line, unfiltered and in its own field.
fn lines(set_up: &SetUp, first_row: usize, case: &mut Case) -> Result<()> {
    let screen = Screen::of(set_up);
    let grey = |row: u32| (row * 97 % 256) as u8;
    let image = RgbImage::from_fn(screen.width, screen.height, |_, y| Rgb([grey(y); 3]));
    let recording = Trial::new(set_up, image).run()?;
    let tv = recording.tv(Cable::SVideo)?;
    let profile = tv.picture().row_profile(screen.times(0.0..1.0));
    // The first and last rows of 576 are half lines.
    let errors = (1..screen.height - 1)
        .map(|y| (profile[first_row + y as usize].y - f64::from(grey(y)) / 255.0).abs());
    case.figures = tv.figures(&recording.expected(Cable::SVideo)?);
    case.figures.push(Figure::at_most(
        "worst line's error",
        "%",
        2.0,
        100.0 * errors.fold(0.0, f64::max),
    ));
    Ok(())
}
