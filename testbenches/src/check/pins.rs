//! The clock outputs, load sense and GPIO, which the chips have in common.

use anyhow::Result;
use colorburst_hdl::Chip;
use colorburst_tv::{Case, Figure};

use super::clock_pins::{duty, frequency, period_jitter_ns};
use super::register_map::reads;
use super::Suite;
use crate::bench::Bench;
use crate::host::Load;
use crate::modes::CRYSTAL_HZ;
use crate::set_up::SetUp;
use crate::trial::Trial;

/// A chip that has been programmed, with its host sending black.
pub fn started(set_up: &SetUp) -> Result<Bench> {
    Ok(Trial::new(set_up, image::RgbImage::new(1, 1)).start()?.bench)
}

/// Whether a port leaves zero within a millisecond.
pub fn is_active(bench: &mut Bench, port: &str) -> bool {
    bench.watch(port, 1e-3).iter().any(|&word| word != 0)
}

pub fn add_p_out(suite: &mut Suite, mode: u32, pcm: u32, multiple: f64) {
    let set_up = suite.set_up(mode).with("PCM", pcm);
    suite.add(format!("P-OUT in mode {mode} with PCM={pcm}"), move |case| {
        let (samples, hz) =
            (started(&set_up)?.watch("p_out", 2e-3), multiple * set_up.mode.pixel_hz);
        case.figures.push(Figure::within("frequency", "Hz", hz, hz * 1e-6, frequency(&samples)));
        case.figures.push(Figure::within("duty", "%", 50.0, 1.0, 100.0 * duty(&samples)));
        case.figures.push(Figure::at_most("period jitter", "ns", 5.0, period_jitter_ns(&samples)));
        Ok(())
    });
}

/// The one-bit field `symbol` must invert every sample of `port`.
pub fn add_inversion(suite: &mut Suite, set_up: SetUp, symbol: &'static str, port: &'static str) {
    suite.add(format!("{symbol} inverts its pin"), move |case| {
        let watch = |set: bool| {
            started(&set_up.clone().with(symbol, set)).map(|mut bench| bench.watch(port, 1e-4))
        };
        let (clear, set) = (watch(false)?, watch(true)?);
        let opposite = clear.iter().zip(&set).all(|(clear, set)| clear ^ set == 0xff);
        case.figures
            .push(Figure::holds("every sample is inverted", opposite && frequency(&clear) > 0.0));
        Ok(())
    });
}

/// A timing signal of the TV's raster.
#[derive(Clone, Copy, Debug)]
pub enum Timing {
    Field,
    LineSync,
    VerticalSync,
}

/// `port` must carry this signal of a 525-line raster, active low.
pub fn timing_figures(set_up: &SetUp, port: &str, timing: Timing) -> Result<[Figure; 2]> {
    let line_hz = set_up.mode.line_hz();
    let (hz, low, periods) = match timing {
        Timing::Field => (line_hz / 525.0, 0.5, 2.0),
        Timing::LineSync => (line_hz, 4.7e-6 * line_hz, 100.0),
        Timing::VerticalSync => (line_hz / 262.5, 3.0 / 262.5, 2.0),
    };
    let mut bench = started(set_up)?;
    bench.wait(0.02);
    let samples = bench.watch(port, periods / hz);
    Ok([
        Figure::within(format!("{timing:?} rate"), "Hz", hz, hz * 1e-4, frequency(&samples)),
        Figure::within(
            format!("{timing:?} time low"),
            "%",
            100.0 * low,
            6.0 * low,
            100.0 * (1.0 - duty(&samples)),
        ),
    ])
}

/// The field `select` chooses BCO's signal: 0 the crystal, 2 the divided pixel clock, or `timings`.
pub fn add_buffered_clock(
    suite: &mut Suite,
    set_up: SetUp,
    select: &'static str,
    timings: &'static [(u32, Timing)],
) {
    suite.add("BCO", move |case| {
        let divisors = (0..).zip([2.5, 3.0, 3.5, 4.0, 4.5, 5.0, 6.0, 7.0]);
        let divided = divisors.map(|(shf, k3)| (2, shf, set_up.mode.pixel_hz / k3));
        for (source, shf, hz) in divided.chain([(0_u32, 5_u32, CRYSTAL_HZ)]) {
            let samples =
                started(&set_up.clone().with(select, source).with("SHF", shf))?.watch("bco", 2e-3);
            case.figures.push(Figure::within(
                format!("{select}={source} SHF={shf}"),
                "Hz",
                hz,
                hz * 2e-6,
                frequency(&samples),
            ));
        }
        for &(source, timing) in timings {
            case.figures.extend(timing_figures(
                &set_up.clone().with(select, source),
                "bco",
                timing,
            )?);
        }
        Ok(())
    });
}

/// Bit 0 of `register` senses, and then it must read as each of `results` says.
pub fn load_sense(
    chip: Chip,
    register: u8,
    dacs: &[&str],
    results: &[(&[Load], u8)],
    case: &mut Case,
) -> Result<()> {
    for &(loads, status) in results {
        let mut bench = Bench::new(chip, loads)?;
        case.figures.push(reads("before sensing", &[0], bench.read(register, 1)));
        bench.write(&[register, 0x01]);
        for port in dacs {
            let words = bench.watch(port, 1e-4);
            // An open output doubles its level, and must then be above the threshold.
            let steady = words.iter().all(|&word| word == words[0]);
            let level = if steady { 1.25 * f64::from(words[0]) } else { f64::NAN };
            case.figures.push(Figure::between(
                format!("{port} while sensing"),
                "mV",
                1235.0 / 2.0,
                1235.0,
                level,
            ));
        }
        bench.write(&[register, 0x00]);
        // The result stays until the next sensing.
        bench.set("loaded", !bench.get("loaded"));
        case.figures.push(reads(&format!("with {loads:?}"), &[status], bench.read(register, 1)));
    }
    Ok(())
}

/// `level` is the symbol of the pins' levels.
pub fn gpio(chip: Chip, level: &str, case: &mut Case) -> Result<()> {
    let mut bench = Bench::new(chip, &[])?;
    case.figures.push(Figure::equals("pins driven at reset", "", 0, bench.get("gpio_drive")));
    for (inputs, written, pins) in
        [(3, 0, 1), (3, 3, 2), (0, 1, 2), (0, 2, 1), (1, 2, 0), (2, 0, 3_u32)]
    {
        bench.set("gpio", pins.into());
        bench.change("GOENB", inputs);
        bench.change(level, written);
        let name = format!("GOENB={inputs} {level}={written} pins={pins}");
        case.figures.extend([
            Figure::equals(
                format!("{name}: driven"),
                "",
                u64::from(!inputs & 3),
                bench.get("gpio_drive"),
            ),
            Figure::equals(
                format!("{name}: levels"),
                "",
                u64::from(written),
                bench.get("gpio_out"),
            ),
            Figure::equals(
                format!("{name}: read"),
                "",
                pins & inputs | written & !inputs,
                bench.value(level),
            ),
        ]);
    }
    Ok(())
}
