//! hacktv is an encoder that nobody here wrote. Its timing and colours are exact, but its sync
//! edges are hard steps and its burst envelope takes 180 ns, so those figures must fail.

use crate::{assert_all_pass, assert_near, bar_figures, failures, reading};
use colorburst_tv::{Expected, Parity, Signal, Standard, Tv, Waveform};
use std::io::Read;
use std::process::{Command, Stdio};

const EDGES: [&str; 4] = ["sync fall time", "sync rise time", "burst rise time", "burst fall time"];

/// 90 ms of colour bars from part-way through field 1, as a 10-bit DAC would give them.
fn record(mode: &str) -> Waveform {
    let mut hacktv = Command::new("hacktv")
        .args(["-m", mode, "-s", "54000000", "-G", "1.0", "-t", "int16"])
        // Without this, hacktv transmits on a radio.
        .args(["-o", "file:-", "test:colourbars"])
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .expect("these tests need hacktv: `sudo apt install hacktv`");
    let mut bytes = vec![0; 10_400_000];
    let read = hacktv.stdout.take().unwrap().read_exact(&mut bytes);
    hacktv.kill().unwrap();
    hacktv.wait().unwrap();
    read.expect("hacktv stopped early");
    let word = |pair: &[u8]| {
        let mv = f64::from(i16::from_le_bytes([pair[0], pair[1]])) / 32.767;
        ((mv + 310.0) / 1.25).round() as i16 * 25
    };
    Waveform { rate_hz: 54e6, samples: bytes.chunks(2).skip(333_333).map(word).collect() }
}

fn check(mode: &str, standard: Standard, also_failing: (&[&str], &[&str])) {
    let cvbs = record(mode);
    let tv = Tv::lock(Signal::Composite(&cvbs)).unwrap();
    assert_eq!(tv.standard(), standard);
    assert_near(tv.subcarrier_hz(), standard.subcarrier_hz(), 0.05);
    let parities: Vec<Parity> = tv.fields().iter().map(|field| field.parity).collect();
    assert_eq!(parities[..3], [Parity::Second, Parity::First, Parity::Second]);

    let figures = tv.figures(&Expected::of(standard));
    assert_eq!(failures(&figures), [also_failing.0, &EDGES, also_failing.1].concat());
    assert!(reading(&figures, "sync fall time") < 20.0);
    assert_near(reading(&figures, "burst rise time"), 180.0, 20.0);
    assert_all_pass(&bar_figures(&tv.picture()));
    if standard != Standard::PalM {
        assert_all_pass(&tv.blanking_figures(&Expected::of(standard)));
    }
}

#[test]
fn ntsc_bars_pass_but_for_their_edges() {
    check("ntsc", Standard::Ntsc, (&[], &[]));
}

#[test]
fn pal_bars_pass_but_for_their_edges() {
    check("pal", Standard::Pal, (&[], &[]));
}

/// This mode has 625-line PAL's levels and NTSC's nine-line burst blanking.
#[test]
fn pal_on_525_lines_is_pal_m_with_two_more_faults() {
    check("525pal", Standard::PalM, (&["sync level"], &["burst blanking errors"]));
}
