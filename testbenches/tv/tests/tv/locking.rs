//! What the TV locks to, how exactly it reads a perfect signal, and what it refuses.

use crate::encoder::Encoder;
use crate::{assert_all_pass, assert_near, bar_figures, failures, reading};
use colorburst_tv::{Expected, LockError, Parity, Signal, Standard, Standard::*, Tv, Waveform};
use rand::{rngs::StdRng, Rng, SeedableRng};

fn lock(cvbs: &Waveform) -> Tv<'_> {
    Tv::lock(Signal::Composite(cvbs)).unwrap()
}

fn refusal(cvbs: &Waveform) -> Option<LockError> {
    Tv::lock(Signal::Composite(cvbs)).err()
}

#[test]
fn every_standard_is_recognized_and_passes() {
    for standard in Standard::ALL {
        assert_eq!(standard.to_string().parse::<Standard>().unwrap(), standard);
        let cvbs = Encoder::new(standard).with(|e| e.fields = 4.4).composite();
        let tv = lock(&cvbs);
        assert_eq!(tv.standard(), standard);
        assert_all_pass(&tv.figures(&Expected::of(standard)));
        assert_all_pass(&tv.blanking_figures(&Expected::of(standard)));
        assert_all_pass(&bar_figures(&tv.picture()));
    }
    assert!("secam".parse::<Standard>().unwrap_err().to_string().contains("pal-nc"));
}

#[test]
fn readings_are_far_finer_than_the_limits_at_any_rate() {
    for (standard, rate_hz) in
        [(Ntsc, 27e6), (Pal, 27e6), (Ntsc, 50e6), (Pal, 50e6), (Pal, 50.0001e6), (Ntsc, 60e6)]
    {
        let encoder = Encoder::new(standard).with(|e| e.rate_hz = rate_hz);
        let cvbs = encoder.composite();
        let tv = lock(&cvbs);
        let figures = tv.figures(&Expected::of(standard));
        println!("{standard} at {rate_hz}");
        figures.iter().filter(|f| f.unit == "ns").for_each(|f| println!("{f}"));
        for (name, planted, tolerance) in [
            ("subcarrier", encoder.subcarrier_hz, 0.02),
            ("line rate", encoder.line_hz, 0.001),
            ("sync level", encoder.sync_mv, 0.7),
            ("sync width", 4.7, 0.002),
            ("sync fall time", 1e3 * encoder.edge_us, 2.0),
            ("sync rise time", 1e3 * encoder.edge_us, 2.0),
            ("sync jitter", 0.0, 0.8),
            ("burst start", encoder.burst_from_us, 0.005),
            ("burst cycles", encoder.burst_cycles, 0.03),
            ("burst amplitude", encoder.burst_mv, 0.7),
            ("burst rise time", 300.0, 10.0),
            ("burst fall time", 300.0, 10.0),
        ] {
            assert_near(reading(&figures, name), planted, tolerance);
        }
    }
}

#[test]
fn two_fields_lock_wherever_they_start() {
    // In the pre-equalizing, broad and post-equalizing pulses, and in the picture.
    for from in [0.996, 1.0, 1.003, 1.012, 1.5] {
        let cvbs = Encoder::new(Pal).with(|e| (e.from, e.fields) = (from, 2.0)).composite();
        let tv = lock(&cvbs);
        assert_eq!(tv.lines_per_frame(), 625, "from {from}");
        assert_near(tv.subcarrier_hz(), Pal.subcarrier_hz(), 0.02);
        let first = tv.fields()[0];
        let (parity, start) = if from < 1.5 { (Parity::Second, 1.0) } else { (Parity::First, 2.0) };
        assert_eq!(first.parity, parity);
        assert_near(first.start_us, (start - from) * 20_000.0, 0.002);
        assert!(tv.picture().row_profile(20.0..30.0).iter().filter(|c| c.y.is_nan()).count() <= 2);
    }
}

#[test]
fn the_burst_is_found_wherever_the_recording_ends() {
    let mut cvbs = Encoder::new(Pal).with(|e| (e.from, e.fields) = (0.9, 2.05)).composite();
    for microsecond in 0..64 {
        cvbs.samples.truncate(cvbs.samples.len() - (cvbs.rate_hz / 1e6) as usize);
        assert!(lock(&cvbs).has_burst(), "{microsecond} µs shorter");
    }
}

#[test]
fn pal_with_627_lines_passes_when_expected() {
    let line_hz = 25.0 * 627.0;
    let cvbs = Encoder::new(Pal)
        .with(|e| {
            (e.lines, e.line_hz, e.broad_at, e.fields) = (627, line_hz, [0, 627], 4.4);
            e.no_burst = [(625, 6), (312, 320), (624, 5), (311, 319)];
        })
        .composite();
    let tv = lock(&cvbs);
    assert_eq!((tv.standard(), tv.picture().rows()), (Pal, 578));
    assert_all_pass(&tv.figures(&Expected { lines: 627, line_hz, ..Expected::of(Pal) }));
    assert_all_pass(&bar_figures(&tv.picture()));
    assert_eq!(
        failures(&tv.figures(&Expected::of(Pal))),
        ["lines per frame", "line rate", "lines per field"]
    );
}

#[test]
fn a_line_rate_1000_ppm_off_is_read() {
    for (standard, ratio) in [(Ntsc, 1.001), (Pal, 0.999)] {
        let cvbs = Encoder::new(standard).with(|e| e.line_hz *= ratio).composite();
        let tv = lock(&cvbs);
        assert_near(tv.line_hz(), standard.line_hz() * ratio, 0.001);
        assert_eq!(failures(&tv.figures(&Expected::of(standard))), ["line rate"]);
        assert_all_pass(&bar_figures(&tv.picture()));
    }
}

#[test]
fn any_subcarrier_is_found_without_ambiguity() {
    let mut random = StdRng::seed_from_u64(7);
    for standard in [Ntsc, Pal] {
        let near =
            [0.25, 0.5, 1.0].map(|lines| standard.subcarrier_hz() + lines * standard.line_hz());
        let far = [3.0e6, 5.0e6, random.gen_range(3e6..5e6), random.gen_range(3e6..5e6)];
        for hz in near.into_iter().chain(far) {
            let cvbs = Encoder::new(standard)
                .with(|e| (e.subcarrier_hz, e.fields) = (hz, 1.4))
                .composite();
            assert_near(lock(&cvbs).subcarrier_hz(), hz, 0.05);
        }
    }
}

#[test]
fn monochrome_locks_and_passes_only_when_expected() {
    let (y, _) = Encoder::new(Ntsc).s_video();
    let tv = lock(&y);
    assert!(tv.subcarrier_hz().is_nan() && tv.fields()[0].sch_deg.is_nan());
    assert_eq!(failures(&tv.figures(&Expected::of(Ntsc))), ["burst present", "subcarrier"]);
    let monochrome = Expected { colour: false, ..Expected::of(Ntsc) };
    assert_all_pass(&tv.figures(&monochrome));
    assert_eq!(tv.picture().mean(20.0..50.0, 100..110).saturation(), 0.0);
    assert_eq!(failures(&lock(&Encoder::new(Ntsc).composite()).figures(&monochrome)), ["no burst"]);
}

#[test]
fn sch_stays_put_when_locked_and_drifts_when_free() {
    let phases = |standard, offset_hz: f64| -> Vec<f64> {
        let change = |e: &mut Encoder| {
            (e.sch_deg, e.fields, e.subcarrier_hz) = (20.0, 4.4, e.subcarrier_hz + offset_hz)
        };
        let cvbs = Encoder::new(standard).with(change).composite();
        lock(&cvbs).fields().iter().map(|field| field.sch_deg).collect()
    };
    for standard in [Ntsc, Pal, PalM, PalNc] {
        let locked = phases(standard, 0.0);
        assert_eq!(locked.len(), 4);
        locked.into_iter().for_each(|phase| assert_near(phase, 20.0, 0.5));
    }
    // 1 Hz turns 7.2° in a 20 ms field.
    phases(Pal, 1.0).windows(2).for_each(|pair| assert_near(pair[1] - pair[0], 7.2, 0.5));
}

#[test]
fn silence_and_noise_have_no_sync() {
    let mut random = StdRng::seed_from_u64(1);
    let noise = (0..2_000_000).map(|_| random.gen()).collect();
    for samples in [vec![6000; 2_000_000], noise] {
        assert_eq!(refusal(&Waveform { rate_hz: 50e6, samples }), Some(LockError::NoSync));
    }
}

#[test]
fn a_recording_with_one_vertical_interval_is_too_short() {
    for fields in [0.0, 0.1, 1.1] {
        let cvbs = Encoder::new(Ntsc).with(|e| e.fields = fields).composite();
        assert_eq!(refusal(&cvbs), Some(LockError::TooShort));
    }
}

#[test]
fn line_sync_alone_is_refused() {
    let cvbs = Encoder::new(Ntsc).with(|e| (e.pulses, e.fields) = ([0; 3], 3.0)).composite();
    assert_eq!(refusal(&cvbs), Some(LockError::NoFieldSync));
}

#[test]
fn unusable_waveforms_are_refused() {
    let flat = |rate_hz, length| Waveform { rate_hz, samples: vec![0; length] };
    for rate_hz in [0.0, -1.0, f64::NAN, f64::INFINITY, 48e3] {
        assert!(matches!(refusal(&flat(rate_hz, 9)), Some(LockError::SampleRate(_))));
    }
    let signal = Signal::SVideo { y: &flat(50e6, 9), c: &flat(50e6, 8) };
    assert_eq!(Tv::lock(signal).err(), Some(LockError::Mismatched));
}

#[test]
fn a_mangled_recording_is_refused_or_fails() {
    let clean = Encoder::new(Pal).with(|e| e.rate_hz = 27e6).composite();
    let mut random = StdRng::seed_from_u64(3);
    for round in 0..24 {
        let mut cvbs = clean.clone();
        let start = random.gen_range(0..cvbs.samples.len() - 500_000);
        let span = start..start + random.gen_range(5_000..500_000);
        match round % 3 {
            0 => drop(cvbs.samples.drain(span)),
            1 => cvbs.samples[span].fill(random.gen()),
            _ => cvbs.samples[span].reverse(),
        }
        if let Ok(tv) = Tv::lock(Signal::Composite(&cvbs)) {
            assert!(!failures(&tv.figures(&Expected::of(Pal))).is_empty(), "round {round}");
            assert_eq!(tv.blanking_figures(&Expected::of(Pal)).len(), 4);
            assert!(tv.plots().len() >= 2);
        }
    }
}
