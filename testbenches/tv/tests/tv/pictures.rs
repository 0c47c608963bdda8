//! Geometry, bandwidth and colour of decoded pictures, on each kind of input.

use crate::encoder::{pulse, Encoder};
use crate::{assert_all_pass, assert_near, bar_figures};
use colorburst_tv::{Channel, Expected, Picture, Signal, Standard::*, Tv};
use std::f64::consts::TAU;

fn decode(encoder: &Encoder) -> Picture {
    Tv::lock(Signal::Composite(&encoder.composite())).unwrap().picture()
}

#[test]
fn lines_land_on_their_documented_rows() {
    let marks = |_, line| [f64::from([24, 100, 400].contains(&line)); 3];
    // Row 0 is line 283 or line 23, and the other field begins with line 21 or line 336.
    for (standard, rows) in [(Ntsc, [7, 159, 234]), (Pal, [2, 129, 154])] {
        for from in [0.8, 1.8] {
            let picture =
                decode(&Encoder::new(standard).with(|e| (e.scene, e.from) = (marks, from)));
            let profile = picture.row_profile(20.0..50.0);
            let lit: Vec<usize> = (0..profile.len()).filter(|&row| profile[row].y > 0.02).collect();
            assert_eq!(lit, rows);
            assert_near(
                picture.luma_mv(20.0..50.0, rows[0]..rows[0] + 1),
                standard.levels().white_mv,
                1.0,
            );
        }
    }
}

#[test]
fn extent_finds_a_window_and_nothing_on_black() {
    let window = |us: f64, line| {
        let inside = (41..141).contains(&line) || (304..404).contains(&line);
        [0.6 * f64::from(inside) * pulse(us - 15.013, 40.0, 0.2); 3]
    };
    let extent = decode(&Encoder::new(Ntsc).with(|e| e.scene = window)).extent().unwrap();
    assert_near(extent.left_us, 15.013, 0.005);
    assert_near(extent.right_us, 55.013, 0.005);
    assert_near(extent.top_row, 40.5, 0.02);
    assert_near(extent.bottom_row, 240.5, 0.02);
    assert_eq!(decode(&Encoder::new(Ntsc).with(|e| e.scene = |_, _| [0.0; 3])).extent(), None);
}

#[test]
fn a_full_picture_is_centred() {
    for (standard, size) in [(Ntsc, (648, 486)), (Pal, (768, 576))] {
        let picture = decode(&Encoder::new(standard).with(|e| e.scene = |_, _| [0.6; 3]));
        let (us, row) = picture.extent().unwrap().centre();
        assert_near(us, standard.centre().0, 0.07);
        assert_near(row, standard.centre().1, 0.1);
        let image = picture.to_image();
        assert_eq!(image.dimensions(), size);
        image
            .get_pixel(300, 200)
            .0
            .into_iter()
            .for_each(|level| assert_near(level.into(), 153.0, 1.0));
    }
}

#[test]
fn the_comb_keeps_luma_near_the_subcarrier_out_of_the_colour() {
    for standard in [Ntsc, Pal, PalM] {
        let stripes = |us: f64, _| [0.5 + 0.3 * (TAU * 4.0 * us).sin(); 3];
        let picture = decode(
            &Encoder::new(standard)
                .with(|e| (e.scene, e.black_mv) = (stripes, standard.levels().black_mv)),
        );
        for (us, colour) in &picture.trace(200)[500..2000] {
            assert_near(colour.y, stripes(*us, 0)[0], 0.01);
            assert_near(colour.saturation(), 0.0, 0.01);
        }
    }
}

#[test]
fn the_comb_leaves_no_dots_where_colour_changes_between_lines() {
    let halves = |_, line| {
        if line % 263 < 100 {
            [0.75, 0.0, 0.75]
        } else {
            [0.0, 0.5, 0.0]
        }
    };
    let picture = decode(&Encoder::new(Ntsc).with(|e| e.scene = halves));
    for row in 150..170 {
        let level = picture.mean(20.0..50.0, row..row + 1).y;
        picture.trace(row)[500..2000]
            .iter()
            .for_each(|(_, colour)| assert_near(colour.y, level, 0.01));
    }
}

#[test]
fn s_video_and_rgb_decode_the_bars() {
    for standard in [Ntsc, Pal] {
        let encoder = Encoder::new(standard);
        let ((y, c), [r, g, b]) = (encoder.s_video(), encoder.rgb());
        for signal in
            [Signal::SVideo { y: &y, c: &c }, Signal::Rgb { r: &r, g: &g, b: &b, sync: &y }]
        {
            let tv = Tv::lock(signal).unwrap();
            assert_eq!(tv.standard(), standard);
            assert_all_pass(&tv.figures(&Expected::of(standard)));
            assert_all_pass(&bar_figures(&tv.picture()));
        }
    }
}

#[test]
fn rgb_locks_to_a_logic_sync() {
    let encoder = Encoder::new(Pal);
    let (mut sync, [r, g, b]) = (encoder.s_video().0, encoder.rgb());
    sync.samples.iter_mut().for_each(|count| *count = if *count < 3200 { 0 } else { 30_000 });
    let tv = Tv::lock(Signal::Rgb { r: &r, g: &g, b: &b, sync: &sync }).unwrap();
    assert_all_pass(&tv.figures(&Expected { shaped_sync: false, ..Expected::of(Pal) }));
    assert_all_pass(&bar_figures(&tv.picture()));
}

#[test]
fn luma_is_traced_and_measured_at_full_bandwidth() {
    let bands = |us: f64, line: i64| {
        [0.5 + 0.4 * (TAU * if line % 313 < 150 { 0.7 } else { 6.5 } * us).sin(); 3]
    };
    let (y, _) = Encoder::new(Pal).with(|e| e.scene = bands).s_video();
    let tv = Tv::lock(Signal::Luma(&y)).unwrap();
    assert_near(tv.tone(50..60, 20.0..50.0, 0.7e6, Channel::Luma), 280.0, 0.3);
    assert_near(tv.tone(400..410, 20.0..50.0, 6.5e6, Channel::Luma), 280.0, 0.3);
    assert_near(tv.tone(50..60, 20.0..50.0, 6.5e6, Channel::Luma), 0.0, 1.0);
    assert!(tv.tone(50..60, 20.0..50.0, 0.7e6, Channel::Chroma).is_nan());
    for (us, colour) in &tv.picture().trace(400)[500..2000] {
        assert_near(colour.y, bands(*us, 200)[0], 0.003);
    }
}

#[test]
fn a_chroma_tone_reads_one_sideband() {
    let blue = |us: f64, _| [0.0, 0.0, 0.6 + 0.4 * (TAU * 1.1 * us).sin()];
    let (y, c) = Encoder::new(Pal).with(|e| e.scene = blue).s_video();
    let tv = Tv::lock(Signal::SVideo { y: &y, c: &c }).unwrap();
    // Full blue has chroma of 0.4474 of white.
    assert_near(
        tv.tone(100..110, 20.0..50.0, 1.1e6, Channel::Chroma),
        0.4 * 0.4474 * 700.0 / 2.0,
        0.2,
    );
}

#[test]
fn earlier_pairs_of_fields_can_be_decoded() {
    let mut cvbs = Encoder::new(Pal).with(|e| e.fields = 3.4).composite();
    // Whitens 20 to 30 µs of line 400, in the first whole field only.
    cvbs.samples[149 * 3200 + 1000..][..500].fill(20_200);
    let tv = Tv::lock(Signal::Composite(&cvbs)).unwrap();
    let mark = |picture: Picture| picture.mean(24.0..28.0, 129..130).y > 0.99;
    assert_eq!(
        [0, 1, 2].map(|index| tv.picture_at(index).map(mark)),
        [Some(true), Some(false), None]
    );
    assert!(!mark(tv.picture()));
}

#[test]
fn measurements_off_the_picture_read_nan() {
    let cvbs = Encoder::new(Ntsc).composite();
    let tv = Tv::lock(Signal::Composite(&cvbs)).unwrap();
    let picture = tv.picture();
    for (time, rows) in [
        (20.0..30.0, 480..usize::MAX),
        (20.0..30.0, 5..5),
        (30.0..20.0, 0..9),
        (f64::NAN..f64::NAN, 0..9),
    ] {
        assert!(picture.mean(time.clone(), rows.clone()).y.is_nan());
        assert!(tv.tone(rows, time, 1e6, Channel::Luma).is_nan());
    }
    assert!(tv.tone(5..9, 20.0..30.0, 0.0, Channel::Luma).is_nan());
    assert!(picture.trace(486).is_empty());
}
