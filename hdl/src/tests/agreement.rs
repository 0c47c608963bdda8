//! Each block runs on seeded random input in its Rust model and in its Verilog, and every output
//! must agree on every clock.

use colorburst_verilog::prelude::*;
use verilator_sys::agree;

use crate::arithmetic::{Delay, Lerp, Multiplier, Saturate, ShiftAdd, ThreeTap};
use crate::calculator::{Calculator, Program};
use crate::chips::ch7008::TABLES;
use crate::chips::ch7024::{Ch7024Rates, FormatDecoder, WindowFinder};
use crate::chips::pc::LevelTables;
use crate::colour::{ColourConverter, RgbMatrix, TextDetector};
use crate::crossing::{EventCrossing, SettingsCrossing, StreamCrossing, Synchronizer};
use crate::dac::{DacChannel, VgaChannel};
use crate::genlock::Genlock;
use crate::input::{
    Aligner, BeatCounter, BeatOscillator, Deserializer, HostRaster, PatternSource, SyncSource,
    Unpacker,
};
use crate::modulator::Modulator;
use crate::overlay::{MixToDvi, Mixer, VideoPath};
use crate::picture::{
    ChromaPath, HalfBand, LineBuffer, LineScanner, LumaFilter, LumaLevel, LumaOutput, Narrower,
    Sharpener, SlopeTable, Stretcher,
};
use crate::pins::{Gpio, HotPlug, LoadSense};
use crate::registers::RegisterFile;
use crate::scaler::{Kernel, Scaler};
use crate::serial::{BusConditions, Protocol, SerialBytes, SerialPort};
use crate::sync::{FieldSequencer, PulseShaper};
use crate::time_base::{ClockOut, Follower, HostLock, LineClock, RateCalculator};
use crate::{Chip, DAC_HZ};

/// `name: block, clocks;` or, with a bias on the random input, `name: block, clocks, |i| bias;`.
macro_rules! agreement {
    ($($name:ident: $block:expr, $clocks:expr $(, |$input:ident| $bias:expr)?;)*) => {$(
        #[test]
        fn $name() {
            agree($block, 1, $clocks, |_input| {
                $(let $input = _input; $bias;)?
            })
            .unwrap();
        }
    )*};
}

fn every_operation() -> Program {
    let mut program = Program::default();
    let [a, b] = [(); 2].map(|()| program.word());
    program.input(0).store(a).input(1).store(b).add(a).output(0);
    program.if_negative_is(true, |program| {
        program.subtract(b).output(1);
    });
    program.times(a, 5).shift_right(3).output(2).ratio(a, b, 6).output(3);
    program
}

/// The levels of SCL and SDA at this step of an endless run of transfers to address 0x75.
fn bus_levels(step: usize) -> (u64, u64) {
    let (transfer, bit, quarter) = (step / (38 * 4), step / 4 % 38, step % 4);
    let bytes = [0xea | (transfer % 2), transfer * 0x4d, transfer * 0x31, 0xff];
    let sda = match bit {
        0 => quarter < 2,
        37 => quarter == 3,
        _ if (bit - 1) % 9 == 8 => transfer % 2 == 0 || bit == 36,
        _ => bytes[(bit - 1) / 9] << ((bit - 1) % 9) & 0x80 != 0 || (transfer % 2 == 1 && bit > 9),
    };
    ((bit == 0 || quarter >= 2).into(), sda.into())
}

const PROTOCOL: Protocol =
    Protocol { auto_increment_bit: true, pointer_register: Some(0x3f), last_read: 0x2a };

agreement! {
    delay: Delay::<Signed<9>>::new(3), 500;
    shift_add: ShiftAdd::<13>::new(6), 3000;
    multiplier: Multiplier::<12, 9>::default(), 3000;
    symmetric_multiplier: Multiplier::<11, 8>::symmetric(), 3000;
    deep_multiplier: Multiplier::<12, 11>::new(4), 3000;
    lerp: Lerp::<10, 12>::default(), 3000;
    saturate: Saturate::<13, 10>::default(), 1000;
    smoothing_three_tap: ThreeTap::<11, 13>::smoothing(2), 3000;
    sharpening_three_tap: ThreeTap::<13, 15>::sharpening(), 3000;
    calculator: Calculator::new(every_operation()), 8000;

    synchronizer: Synchronizer::<Bits<3>>::default(), 200;
    event_crossing: EventCrossing::<Bits<4>>::default(), 2000, |i| i.one_in("send", 9);
    settings_crossing: SettingsCrossing::<Bits<9>>::default(), 1000;

    bus_conditions: BusConditions::new(DAC_HZ), 8000, |i| i.hold("scl", 43).hold("sda", 19);
    serial_bytes: SerialBytes::default(), 4000,
        |i| i.one_in("reset", 300).one_in("events_start", 150).one_in("events_stop", 150);
    serial_port: SerialPort::new(DAC_HZ, PROTOCOL), 30_000, |i| {
        let (scl, sda) = bus_levels(i.cycle() / 25);
        i.set("reset", 0).set("device_address", 0x75).set("scl", scl).set("sda", sda)
    };
    register_file: RegisterFile::new(Chip::Ch7008.registers(), Some("RESET*")), 6000,
        |i| i.one_in("reset", 2500).one_in("write_strobe", 4).below("write_address", 0x2b);

    deserializer: Deserializer::default(), 2000, |i| i.hold("double_rate", 200).hold("rising", 90);
    aligner: Aligner::default(), 4000, |i| {
        let [first, second] = [(); 2].map(|()| [0, 0xff, i.random(4096)][i.random(3) as usize]);
        i.hold("settings", 100).set("first_data", first).set("second_data", second)
    };
    unpacker: Unpacker::new(4), 1000;
    host_raster: HostRaster::default(), 20_000, |i| {
        let [a, b] = [(); 2].map(|()| [0, 0xff, i.random(256)][i.random(3) as usize]);
        let a = if i.cycle() % 700 < 30 { a } else { 1 };
        i.below("settings_last_x", 700).below("settings_last_column", 300).hold("settings", 2000);
        i.set("bus_a", a).set("bus_b", b).one_in("bus_h", 500).one_in("bus_de", 500)
    };
    beat_counter: BeatCounter::default(), 2000,
        |i| i.below("settings_last_of_half_line", 20).one_in("frame", 100);
    sync_source: SyncSource::default(), 6000,
        |i| i.set("settings_last_x", 99).set("settings_last_y", 6).hold("settings", 1000);

    colour_converter: ColourConverter::default(), 4000, |i| i.hold("encoding", 200).one_in("scan_black", 20);
    text_detector: TextDetector::default(), 2000, |i| i.hold("luma", 7);
    rgb_matrix: RgbMatrix::default(), 2000;
    scaler: Scaler::<9>::new(3, &[Kernel::Triangle(2.0), Kernel::Hann(4.0), Kernel::Flat(5.0), Kernel::Nearest]), 6000, |i| {
        let (x, spacing) = (i.cycle() % 40, 8192 + i.random(24_576));
        i.set("settings_spacing", spacing).hold("settings", 800).one_in("beat_strobe", 900);
        i.set("line_starts", (x == 0).into()).set("valid", (10..30).contains(&x).into())
    };

    line_clock: LineClock::default(), 20_000, |i| i.hold("step", 5000).one_in("jump", 6000);
    follower: Follower::<18>::new(0.5), 2000, |i| i.one_in("alignment_restart", 50);
    clock_out: ClockOut::<36>::default(), 1000, |i| i.hold("step", 50);
    host_lock: HostLock::default(), 6000, |i| {
        i.below("settings_last_half_line", 14).below("settings_vertical_delay", 14).hold("settings", 500);
        i.one_in("beat_frame", 30).one_in("error_taken", 40)
    };
    rate_calculator: RateCalculator::new(DAC_HZ), 56_000, |i| i.hold("settings", 100_000).set("applying", 0).hold("host_present", 20_000);
    field_sequencer: FieldSequencer::default(), 8000,
        |i| i.hold("settings", 1000).one_in("field_starts", 50).one_in("jumped", 2000);
    pulse_shaper: PulseShaper::new(DAC_HZ), 20_000, |i| {
        let phase = i.cycle() as u64 * 41;
        i.set("phase", phase).hold("half_line", 1598).hold("lines_625", 3000)
    };

    line_buffer: LineBuffer::default(), 3000,
        |i| i.below("write_column", 8).below("luma_column", 8).below("chroma_column", 8);
    line_scanner: LineScanner::new(HalfBand::LATENCY), 8000, |i| {
        i.below("placement_left", 60).below("placement_last_column", 50).hold("placement", 1000);
        i.set("blanking_end", 50).set("blanking_start", 200).one_in("restart", 600)
    };
    luma_level: LumaLevel::default(), 3000, |i| i.hold("levels", 50);
    half_band: HalfBand::default(), 3000, |i| i.hold("on", 300);
    slope_table: SlopeTable::default(), 1000;
    luma_filter: LumaFilter::default(), 2000;
    luma_output: LumaOutput::default(), 3000;
    chroma_path: ChromaPath::default(), 3000, |i| i.one_in("restart", 100);
    modulator: Modulator::default(), 3000, |i| i.one_in("burst", 2);
    dac_channel: DacChannel::default(), 2000, |i| i.one_in("sensing", 10);
    level_tables: LevelTables::new(&TABLES.levels), 2000;
    vga_channel: VgaChannel::default(), 1000;
    load_sense: LoadSense::<4>::default(), 500, |i| i.one_in("resetting", 20);
    gpio: Gpio::default(), 200;
    hot_plug: HotPlug::default(), 500, |i| i.hold("pin", 9).one_in("clear", 5);
    narrower: Narrower::default(), 4000, |i| {
        let ticks = i.cycle() as u64 % 200 + 8180;
        i.set("read_luma_ticks", ticks).set("read_chroma_ticks", ticks).one_in("read_restart", 500)
    };
    beat_oscillator: BeatOscillator::default(), 4000, |i| i.hold("step", 1000).one_in("frame", 700);
    sharpener: Sharpener::default(), 2000;
    stretcher: Stretcher::default(), 6000, |i| {
        let ticks = (i.cycle() as u64 % 90 + 8150) % 8192;
        i.set("read_luma_ticks", ticks).set("read_chroma_ticks", ticks).one_in("read_restart", 90);
        i.hold("settings", 500).below("write_column", 32).one_in("beat_strobe", 200)
    };
    format_decoder: FormatDecoder::default(), 6000, |i| i.hold("format", 7);
    window_finder: WindowFinder::default(), 30_000, |i| {
        let (x, y) = (i.cycle() % 150, i.cycle() / 150 % 12);
        let de = (40..140).contains(&x) && (3..9).contains(&y) && i.cycle() % 15_000 < 8000;
        i.below("settings_hai", 99).below("settings_ho", 30).below("settings_vai", 8).below("settings_vo", 4);
        i.set("settings_embedded", 0).hold("settings", 5000);
        i.set("bus_h", (x < 9).into()).set("bus_v", (y == 0).into()).set("bus_de", de.into())
    };
    ch7024_rates: Ch7024Rates::new(DAC_HZ), 66_000, |i| i.hold("fields", 100_000).hold("measured", 100_000).set("applying", 0).hold("host_present", 20_000);
    stream_crossing: StreamCrossing::<Bits<9>>::default(), 1000;
    selected_serial_port: SerialPort::without_address(DAC_HZ, PROTOCOL), 30_000, |i| {
        let (scl, sda) = bus_levels(i.cycle() / 25);
        i.set("reset", 0).set("scl", scl).set("sda", sda)
    };
    genlock: Genlock::new(DAC_HZ, 40e-9), 36_000, |i| {
        let sync = if i.cycle() % 450 < 40 { 0xf8 } else { 0 };
        i.set("settings_n", 500).set("settings_k", 1).hold("settings", 3000).set("sync", sync)
    };
    video_path: VideoPath::default(), 3000, |i| i.hold("settings", 100).hold("word_shown", 9);
    mixer: Mixer::default(), 4000, |i| {
        i.hold("settings", 300).hold("gate", 400).below("settings_red_low", 99);
        i.below("settings_green_low", 99).below("settings_blue_low", 99)
    };
    mix_to_dvi: MixToDvi::default(), 2000, |i| i.set("on", 1).hold("syncs", 20);
    pattern_source: PatternSource::default(), 4000, |i| {
        let active = i.cycle() % 400 > 60;
        i.set("active", active.into())
    };
}
