//! Planted faults of colour, and colour under noise.

use crate::encoder::Encoder;
use crate::{assert_all_pass, assert_near, bar_figures, failures, reading};
use colorburst_tv::{Figure, Signal, Standard, Standard::*, Tv};

fn colours(standard: Standard, fault: impl FnOnce(&mut Encoder)) -> Vec<Figure> {
    let cvbs = Encoder::new(standard).with(fault).composite();
    bar_figures(&Tv::lock(Signal::Composite(&cvbs)).unwrap().picture())
}

#[test]
fn hue_rotated() {
    let figures = colours(Ntsc, |e| e.hue_deg = 5.0);
    assert_eq!(failures(&figures).len(), 6);
    for figure in figures.iter().filter(|figure| figure.name.ends_with("hue")) {
        assert_near(figure.measured - figure.documented, 5.0, 0.2);
    }
}

#[test]
fn pal_turns_a_phase_error_into_lost_saturation() {
    let figures = colours(Pal, |e| e.hue_deg = 20.0);
    assert_eq!(failures(&figures).len(), 6);
    assert_near(reading(&figures, "bar 5 saturation"), 100.0 * 20f64.to_radians().cos(), 0.3);
}

#[test]
fn chroma_halved() {
    let figures = colours(Pal, |e| e.chroma_gain = 0.5);
    assert_eq!(failures(&figures).len(), 6);
    assert_near(reading(&figures, "bar 1 saturation"), 50.0, 0.3);
}

#[test]
fn white_too_dim() {
    let figures = colours(Pal, |e| e.white_mv = 683.0);
    assert_eq!(failures(&figures), ["bar 0 luma"]);
    assert_near(reading(&figures, "bar 0 luma"), 97.6, 0.2);
}

#[test]
fn noise_averages_out_of_flat_colours() {
    assert_all_pass(&colours(Pal, |e| e.noise_mv = 10.0));
}
