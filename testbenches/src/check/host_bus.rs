//! The ways that a host can clock the bus and mark its lines.

use anyhow::Result;
use colorburst_tv::{Case, Figure};

use super::chart::Screen;
use super::modes::whole_signal;
use super::Suite;
use crate::recording::Cable;
use crate::set_up::SetUp;
use crate::trial::Trial;

/// The chart must come out whole and in its place.
pub fn add_working(suite: &mut Suite, name: impl Into<String>, set_up: SetUp) {
    suite.add(name, move |case| whole_signal(&set_up, case).map(drop));
}

pub fn add(suite: &mut Suite) {
    for (double, edge) in [(false, false), (false, true), (true, false), (true, true)] {
        let set_up = suite.set_up(17).with("XCM", double).with("PCM", double).with("MCP", edge);
        let name = format!("XCLK at {}× with MCP={}", 1 + u8::from(double), u8::from(edge));
        add_working(suite, &name, set_up.clone());
        suite.add(format!("{name}, host on the other edge"), move |case| {
            let screen = Screen::of(&set_up);
            let trial = Trial::new(&set_up, screen.chart());
            let trial =
                Trial { alter_bus: |bus| bus.rising = !bus.rising, settle: Some(0.1), ..trial };
            let picture = trial.run()?.tv(Cable::SVideo)?.picture();
            let right = screen.colour_figures(&picture).iter().all(|figure| figure.pass);
            case.figures.push(Figure::holds("the colours are wrong", !right));
            Ok(())
        });
    }
    let fastest = suite.mode_where(|mode| mode.pixel_hz > 45e6);
    add_working(
        suite,
        "XCLK at 2× near 100 MHz",
        suite.set_up(fastest).with("XCM", true).with("PCM", true),
    );
    add_working(suite, "XCLK at 2× from P-OUT at 1×", suite.set_up(14).with("XCM", true));

    for (h_positive, v_positive) in [(true, false), (false, true)] {
        let mut set_up = suite.set_up(17).with("HSP", h_positive).with("VSP", v_positive);
        (set_up.modeline.h_positive, set_up.modeline.v_positive) = (h_positive, v_positive);
        // A long pulse puts the picture far off if the chip takes the wrong edge.
        set_up.modeline.v_sync_end += 20;
        add_working(
            suite,
            format!("HSP={} VSP={}", u8::from(h_positive), u8::from(v_positive)),
            set_up,
        );
    }

    let interlaced =
        [525, 625].map(|lines| suite.mode_where(|mode| mode.interlaced && mode.tv_lines == lines));
    for (mode, double, positive) in
        [(17, false, false), (14, true, true), (interlaced[0], true, false)]
    {
        let mut set_up = suite.set_up(mode).with("SYO", true).with("XCM", double);
        set_up = set_up.with("HSP", positive).with("VSP", positive);
        (set_up.modeline.h_positive, set_up.modeline.v_positive) = (positive, positive);
        suite.add(format!("Sync output in mode {mode}"), move |case| {
            pulses(&set_up, case)?;
            whole_signal(&set_up, case).map(drop)
        });
    }
    for (mode, double) in [(17, false), (17, true), (interlaced[0], true), (interlaced[1], true)] {
        let mut set_up = suite.set_up(mode).with_ycbcr().with("DES", true).with("XCM", double);
        if !set_up.mode.interlaced {
            // The V bit rises with the first blank line.
            set_up.modeline.v_sync_start = set_up.modeline.v_active;
            set_up = set_up.clone().for_host(set_up.modeline).expect("the totals are the mode's");
        }
        add_working(
            suite,
            format!("Embedded sync in mode {mode} at {}×", 1 + u8::from(double)),
            set_up,
        );
    }
}

/// The widths and periods of the chip's own syncs.
fn pulses(set_up: &SetUp, case: &mut Case) -> Result<()> {
    let mut running = Trial::new(set_up, image::RgbImage::new(1, 1)).start()?;
    let mut levels = [Vec::new(), Vec::new()];
    running.bench.record(&["h_out", "v_out"], 2.1 * running.field_s, &mut levels);
    let mode = &set_up.mode;
    let line = f64::from(mode.h_total);
    let field = line * f64::from(mode.v_total) / if mode.interlaced { 2.0 } else { 1.0 };
    let active = u16::from(set_up.modeline.h_positive);
    for (name, levels, width, period) in
        [("H", &levels[0], 64.0, line), ("V", &levels[1], line, field)]
    {
        let changes = (1..levels.len()).filter(|&i| levels[i] != levels[i - 1]);
        let changes: Vec<_> = changes.skip_while(|&i| levels[i] != active).take(3).collect();
        let pixels = |index: usize| {
            changes.get(index).map_or(f64::NAN, |at| {
                (at - changes[0]) as f64 * mode.pixel_hz / colorburst_hdl::DAC_HZ
            })
        };
        case.figures.push(Figure::within(format!("{name} width"), "pixels", width, 0.7, pixels(1)));
        case.figures.push(Figure::within(
            format!("{name} period"),
            "pixels",
            period,
            0.7,
            pixels(2),
        ));
    }
    case.figures.push(Figure::equals("H and V are driven", "", 1, running.bench.get("sync_drive")));
    Ok(())
}
