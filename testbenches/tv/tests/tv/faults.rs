//! Each instrument fails on the fault it is for, reads the planted value, and raises no other alarm.

use crate::encoder::Encoder;
use crate::{assert_near, failures, reading};
use colorburst_tv::{Expected, Figure, Signal, Standard, Standard::*, Tv};

fn measure(standard: Standard, fault: impl FnOnce(&mut Encoder)) -> Vec<Figure> {
    let cvbs = Encoder::new(standard).with(fault).composite();
    let tv = Tv::lock_as(Signal::Composite(&cvbs), standard).unwrap();
    let expected = Expected::of(standard);
    [tv.figures(&expected), tv.blanking_figures(&expected)].concat()
}

/// Just these figures fail, and each reads `planted`.
#[track_caller]
fn assert_caught(figures: &[Figure], names: &[&str], planted: f64, tolerance: f64) {
    assert_eq!(failures(figures), names);
    for name in names {
        assert_near(reading(figures, name), planted, tolerance);
    }
}

#[test]
fn missing_equalizing_pulses() {
    let figures = measure(Ntsc, |e| e.pulses = [0, 6, 0]);
    for name in ["field 1 pre-equalizing pulses", "field 2 post-equalizing pulses"] {
        assert!(failures(&figures).contains(&name));
        assert_eq!(reading(&figures, name), 0.0);
    }
}

#[test]
fn a_broad_pulse_too_few() {
    let failed = measure(Ntsc, |e| e.pulses = [6, 5, 6]);
    assert_caught(&failed, &["field 1 broad pulses", "field 2 broad pulses"][..], 5.0, 0.0);
}

#[test]
fn wrong_vertical_pulse_widths() {
    let figures = measure(Pal, |e| e.equalizing_us = 2.2);
    assert_caught(&figures, &["field 1 equalizing width", "field 2 equalizing width"], 2.2, 0.002);
    let figures = measure(Pal, |e| e.serration_us = 4.5);
    assert_eq!(failures(&figures).len(), 4);
    assert_near(reading(&figures, "field 1 serration width"), 4.5, 0.002);
    assert_near(reading(&figures, "field 2 broad width"), 27.5, 0.002);
}

#[test]
fn no_half_line_offset() {
    let figures = measure(Ntsc, |e| e.broad_at = [6, 530]);
    for name in ["lines per field", "fields alternate", "field 2 broad pulses"] {
        assert!(failures(&figures).contains(&name), "{name}");
    }
    assert_near((reading(&figures, "lines per field") - 262.5).abs(), 0.5, 0.001);
}

#[test]
fn a_lost_line_sync() {
    let mut cvbs = Encoder::new(Pal).with(|e| e.from = 0.8).composite();
    cvbs.samples[200 * 3200 - 50..][..300].fill(6200);
    let tv = Tv::lock(Signal::Composite(&cvbs)).unwrap();
    assert_caught(&tv.figures(&Expected::of(Pal)), &["missing or stray syncs"], 1.0, 0.0);
}

#[test]
fn wrong_sync_level() {
    assert_caught(&measure(Ntsc, |e| e.sync_mv = -300.0), &["sync level"], -300.0, 0.7);
    assert_caught(&measure(Pal, |e| e.sync_mv = -150.0), &["sync level"], -150.0, 0.7);
}

#[test]
fn wrong_sync_width() {
    assert_caught(&measure(Ntsc, |e| e.sync_us = 4.55), &["sync width"], 4.55, 0.002);
}

#[test]
fn slow_sync_edges() {
    assert_caught(
        &measure(Ntsc, |e| e.edge_us = 0.17),
        &["sync fall time", "sync rise time"],
        170.0,
        2.0,
    );
}

#[test]
fn jitter() {
    // Lines are 2.5 ns long and 2.5 ns short by turns.
    assert_caught(&measure(Ntsc, |e| e.jitter_us = 0.0025), &["sync jitter"], 5.0, 0.8);
    let cvbs = Encoder::new(Pal).with(|e| e.jitter_us = 0.02).composite();
    assert_near(Tv::lock(Signal::Composite(&cvbs)).unwrap().sync_wander_ns(), 20.0, 0.8);
}

#[test]
fn subcarrier_3_hz_off() {
    for standard in [Ntsc, Pal] {
        let hz = standard.subcarrier_hz() + 3.0;
        assert_caught(&measure(standard, |e| e.subcarrier_hz = hz), &["subcarrier"], hz, 0.02);
    }
}

#[test]
fn subcarrier_out_of_phase_with_sync() {
    let cvbs = Encoder::new(Ntsc).with(|e| e.sch_deg = -15.0).composite();
    let expected = Expected { sch_locked: true, ..Expected::of(Ntsc) };
    let figures = Tv::lock(Signal::Composite(&cvbs)).unwrap().figures(&expected);
    assert_caught(&figures, &["subcarrier-to-sync phase"], -15.0, 0.5);
}

#[test]
fn weak_burst() {
    assert_caught(&measure(Ntsc, |e| e.burst_mv = 275.0), &["burst amplitude"], 275.0, 0.7);
    assert_caught(&measure(Pal, |e| e.burst_mv = 75.0), &["burst amplitude"], 75.0, 0.7);
}

#[test]
fn misshapen_burst() {
    assert_caught(&measure(Pal, |e| e.burst_from_us = 5.8), &["burst start"], 5.8, 0.005);
    assert_caught(&measure(Pal, |e| e.burst_cycles = 8.5), &["burst cycles"], 8.5, 0.03);
    assert_caught(
        &measure(Ntsc, |e| e.burst_edge_us = 0.17),
        &["burst rise time", "burst fall time"],
        170.0,
        20.0,
    );
}

#[test]
fn wrong_pal_swing() {
    assert_caught(&measure(Pal, |e| e.swing_deg = 40.0), &["burst swing"], 140.0, 0.1);
    assert!(failures(&measure(Pal, |e| e.swing_deg = 0.0)).contains(&"burst swing"));
    assert!(
        failures(&measure(Pal, |e| e.switch_restarts = true)).contains(&"bursts out of sequence")
    );
}

#[test]
fn wrong_burst_blanking() {
    let name = ["burst blanking errors"];
    assert_caught(&measure(Ntsc, |e| e.no_burst[1] = (264, 271)), &name, 1.0, 0.0);
    // The right lines in the wrong fields: two lines are wrong in each of three intervals.
    for standard in [Pal, PalM] {
        assert_caught(&measure(standard, |e| e.no_burst.rotate_left(2)), &name, 6.0, 0.0);
    }
}

#[test]
fn picture_in_vertical_blanking() {
    let figures = measure(Pal, |e| e.blanked_half_lines = 49);
    assert_eq!(failures(&figures), ["picture in vertical blanking", "vertically blanked lines"]);
    assert_eq!(reading(&figures, "vertically blanked lines"), 24.5);
}

#[test]
fn wrong_line_blanking_or_black() {
    assert_caught(&measure(Ntsc, |e| e.front_porch_us = 1.3), &["front porch"], 1.3, 0.005);
    assert_caught(&measure(Ntsc, |e| e.active_from_us = 9.6), &["end of blanking"], 9.6, 0.005);
    assert_caught(&measure(Ntsc, |e| e.black_mv = 40.0), &["black level"], 40.0, 0.7);
}

#[test]
fn noise_fails_the_figures_but_keeps_the_lock() {
    let figures = measure(Pal, |e| e.noise_mv = 10.0);
    assert!(failures(&figures).contains(&"sync jitter"));
    assert!(failures(&figures).contains(&"picture in vertical blanking"));
    assert_near(reading(&figures, "subcarrier"), Pal.subcarrier_hz(), 0.1);
}
