//! Figures, and the files that the crate reads and writes.

use crate::encoder::Encoder;
use colorburst_tv::{
    colour_figures, Case, Colour, Figure, Report, Signal, Snapshot, Standard, Tv, Waveform,
};
use serde_json::{json, Value};
use std::fs;

fn sample_report() -> Report {
    let case = |name, figure| Case { figures: vec![figure], ..Case::new(name) };
    Report {
        title: "<b>title".into(),
        cases: vec![
            case("good", Figure::within("width", "µs", 4.7, 0.1, 4.712)),
            case("<b>bad", Figure::at_most("<b>jitter", "<b>", 4.0, f64::NAN)),
        ],
    }
}

#[test]
fn limits_are_inclusive_and_nan_never_passes() {
    let verdicts = |x| {
        [
            Figure::within("", "", 2.0, 1.0, x),
            Figure::between("", "", 1.0, 3.0, x),
            Figure::at_most("", "", 3.0, x),
            Figure::at_least("", "", 1.0, x),
        ]
        .map(|figure| figure.pass)
    };
    assert_eq!([1.0, 3.0].map(verdicts), [[true; 4]; 2]);
    assert_eq!(verdicts(0.9), [false, false, true, false]);
    assert_eq!(verdicts(3.1), [false, false, false, true]);
    assert_eq!(verdicts(f64::NAN), [false; 4]);
    assert!(!Figure::within("", "", f64::NAN, 1.0, 0.0).pass);
    assert!(
        Figure::equals("", "", 7u8, 7).pass && !Figure::equals("", "", i64::MAX, i64::MAX - 1).pass
    );
    assert!(Figure::holds("", true).pass && !Figure::holds("", false).pass);
}

#[test]
fn hue_is_compared_across_zero_and_not_at_all_for_grey() {
    let passes = |expected, measured| {
        colour_figures("", expected, measured).iter().all(|figure| figure.pass)
    };
    let colour = |u, v| Colour { y: 0.5, u, v };
    assert!(passes(colour(0.3, 0.002), colour(0.3, -0.002)));
    assert!(!passes(colour(0.3, 0.002), colour(0.3, -0.02)));
    assert!(passes(colour(0.0, 0.0), colour(0.001, -0.002)));
    assert!(!passes(colour(0.0, 0.0), colour(0.02, 0.0)));
}

#[test]
fn a_report_passes_only_with_figures_and_no_failure() {
    let mut report = sample_report();
    assert!(!report.passed());
    report.cases.pop();
    assert!(report.passed());
    assert!(report.to_string().contains("width   4.7 ±0.1 µs  4.712 µs  pass"), "{report}");
    assert!(!Report::default().passed());
}

#[test]
fn json_has_units_limits_and_verdicts() {
    let file = tempfile::NamedTempFile::new().unwrap();
    sample_report().write_json(&file).unwrap();
    let report: Value = serde_json::from_slice(&fs::read(&file).unwrap()).unwrap();
    assert_eq!((&report["format"], &report["pass"]), (&json!(1), &json!(false)));
    assert_eq!(
        report["cases"][1]["figures"][0],
        json!({"name": "<b>jitter", "unit": "<b>", "documented": 4.0, "min": null, "max": 4.0, "measured": null, "pass": false})
    );
}

#[test]
fn the_page_is_escaped_self_contained_and_has_failures_first() {
    let cvbs = Encoder::new(Standard::Pal).composite();
    let tv = Tv::lock(Signal::Composite(&cvbs)).unwrap();
    let mut report = sample_report();
    let image = tv.picture().to_image();
    report.cases[0].pictures =
        vec![Snapshot::jpeg("\"><b>", &image).unwrap(), Snapshot::png("", &image).unwrap()];
    report.cases[0].plots = tv.plots();
    assert!(report.cases[0].plots.iter().all(|plot| plot.svg.len() < 20_000));

    let file = tempfile::NamedTempFile::new().unwrap();
    report.write_html(&file).unwrap();
    let page = fs::read_to_string(&file).unwrap();
    assert_eq!(page.matches("<b>").count(), page.matches("</b>").count());
    assert_eq!([page.matches("src=").count(), page.matches("src=\"data:").count()], [6, 6]);
    assert!(page.rfind("&lt;b&gt;bad").unwrap() < page.rfind("good").unwrap());
}

#[test]
fn a_waveform_survives_its_file_and_other_files_are_refused() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let waveform = Waveform { rate_hz: 50e6, samples: (i16::MIN..=i16::MAX).chain(0..9).collect() };
    waveform.write_wav(&file).unwrap();
    assert_eq!(Waveform::read_wav(&file).unwrap(), waveform);
    assert!(Waveform { rate_hz: f64::NAN, ..waveform }.write_wav(&file).is_err());
    fs::write(&file, "not a WAV file").unwrap();
    assert!(Waveform::read_wav(&file).is_err());
}
