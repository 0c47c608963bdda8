use std::f64::consts::PI;

use colorburst_verilog::prelude::*;

use super::{HalfLine, Pulse};
use crate::arithmetic::{fixed, nearest, Delay, Multiplier};
use crate::standard::{LineTiming, Subcarrier, LINES_525, LINES_625};
use crate::time_base::ALIGNMENT_CLOCKS;

/// Times here are in 2^-16 lines, about a nanosecond. A sync edge takes this many, a burst's twice.
const RAMP: f64 = 256.0;
/// A raised cosine over this much of the ramp rises from 10 % to 90 % in 140 ns.
const RAMP_USED: f64 = 0.953;
/// The burst's envelope has this much further to go than sync before they meet.
const BURST_LEAD_CLOCKS: f64 = 3.0;

/// The edges of a half line, as indices of the table of their times.
const SYNC_START: u64 = 0;
const LINE_END: u64 = 1;
const EQUALIZING_END: u64 = 2;
const BROAD_END: u64 = 3;
const BURST_START: u64 = 4;
const BURST_END: u64 = 5;
const SHORT_BURST_END: u64 = 6;

/// When each edge's ramp starts.
fn ramp_starts(timing: &LineTiming, clock_hz: f64) -> [Bits<15>; 8] {
    let clock = timing.line_hz / clock_hz;
    let at =
        |lines: f64, ramp: f64| nearest((ALIGNMENT_CLOCKS * clock + lines) * 65536.0 - ramp / 2.0);
    let sync = |lines: f64| at(lines, RAMP);
    let burst = |cycles: f64, subcarrier: Subcarrier| {
        let start = timing.lines(timing.burst_start) - BURST_LEAD_CLOCKS * clock;
        at(start + cycles * timing.line_hz / subcarrier.hz(), 2.0 * RAMP)
    };
    [
        sync(0.0),
        sync(timing.lines(timing.sync)),
        sync(timing.lines(timing.equalizing)),
        sync(0.5 - timing.lines(timing.serration)),
        burst(0.0, Subcarrier::Ntsc),
        burst(9.0, Subcarrier::Ntsc),
        burst(10.0, Subcarrier::Pal),
        0.into(),
    ]
}

/// A time between two edges, in 2^-10 lines, at which attention passes from one to the next.
fn handover(microseconds: f64, clock_hz: f64) -> Constant<Bits<9>> {
    let microseconds = microseconds + ALIGNMENT_CLOCKS / clock_hz * 1e6;
    Constant::new(fixed(LINES_525.lines(microseconds), 10))
}

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct Slope {
    burst: Bit,
    ending: Bit,
    present: Bit,
}

/// Shapes the sync pulses and the burst's envelope, each edge at its exact time between clocks.
///
/// One ramp serves them all, since no two overlap. DAC clock domain. Latency: four clocks.
#[derive(Module)]
pub struct PulseShaper {
    pub clock: Signal<In, Clock>,
    pub lines_625: Signal<In, Bit>,
    /// Ten cycles of 4.43 MHz, not nine of 3.58 MHz.
    pub short_burst: Signal<In, Bit>,
    /// Full amplitudes in half DAC steps.
    pub sync_level: Signal<In, Bits<9>>,
    pub burst_level: Signal<In, Bits<9>>,
    /// 2^16 steps to the half line.
    pub phase: Signal<In, Bits<16>>,
    pub half_line: Signal<In, HalfLine>,
    /// How far below blanking sync is, in half DAC steps.
    pub sync: Signal<Out, Bits<9>>,
    pub burst: Signal<Out, Bits<9>>,
    /// Composite sync, active low, as eight samples a clock from bit 0.
    pub sync_samples: Signal<Out, Bits<8>>,

    within_sync: Constant<Bits<9>>,
    before_burst: Constant<Bits<9>>,
    within_burst: Constant<Bits<9>>,
    coarse: Signal<Local, Bits<9>>,
    next_edge: Signal<Local, Bits<3>>,
    starts: Table<Bits<15>, 4>,
    start: DFF<Bits<15>>,
    slope: DFF<Slope>,
    elapsed: Signal<Local, Bits<16>>,
    progress: Signal<Local, Bits<8>>,
    /// `progress`, a clock later.
    along_ramp: DFF<Bits<8>>,
    slope_late: DFF<Slope>,
    ramp: Rom<Bits<8>, 8>,
    amplitude: DFF<Bits<9>>,
    scaled: Multiplier<10, 8>,
    is_burst: Delay<Bit>,
    crossings: Table<Bits<8>, 8>,
    samples: DFF<Bits<8>>,
}

impl PulseShaper {
    pub fn new(clock_hz: f64) -> Self {
        let middle = |step: u32| f64::from(step) + 0.5 - RAMP / 2.0;
        let ramp = (0..256).map(|step| {
            let along = (middle(step) / (RAMP * RAMP_USED)).clamp(-0.5, 0.5);
            nearest(127.5 * (1.0 + (PI * along).sin()))
        });
        // Which of a clock's eight samples lie past the middle of a rising ramp.
        let sample = 65536.0 * LINES_525.line_hz / clock_hz / 8.0;
        let crossings = (0..256).map(|step| {
            let past = (0..8).filter(|&i| middle(step) + f64::from(i) * sample > 0.0);
            past.fold(0_u64, |bits, i| bits | 1 << i).into()
        });
        let starts = [&LINES_525, &LINES_625].map(|timing| ramp_starts(timing, clock_hz));
        Self {
            clock: Signal::default(),
            lines_625: Signal::default(),
            short_burst: Signal::default(),
            sync_level: Signal::default(),
            burst_level: Signal::default(),
            phase: Signal::default(),
            half_line: Signal::default(),
            sync: Signal::default(),
            burst: Signal::default(),
            sync_samples: Signal::default(),
            within_sync: handover(1.0, clock_hz),
            before_burst: handover(4.88, clock_hz),
            within_burst: handover(6.5, clock_hz),
            coarse: Signal::default(),
            next_edge: Signal::default(),
            starts: Table::new(starts.concat()),
            start: DFF::default(),
            slope: DFF::default(),
            elapsed: Signal::default(),
            progress: Signal::default(),
            along_ramp: DFF::default(),
            slope_late: DFF::default(),
            ramp: Rom::new(ramp.collect()),
            amplitude: DFF::default(),
            scaled: Multiplier::default(),
            is_burst: Delay::new(3),
            crossings: Table::new(crossings.collect()),
            samples: DFF::default(),
        }
    }
}

impl Logic for PulseShaper {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, start, slope, along_ramp, slope_late, amplitude, samples);
        clock!(self, clock, ramp, scaled, is_burst);
        self.coarse.next = self.phase.val().get_bits::<9>(7);
        self.next_edge.next = if self.coarse.val() < self.within_sync.val() {
            SYNC_START.into()
        } else if self.half_line.val().pulse == Pulse::Equalizing {
            EQUALIZING_END.into()
        } else if self.half_line.val().pulse == Pulse::Broad {
            BROAD_END.into()
        } else if self.coarse.val() < self.before_burst.val() {
            LINE_END.into()
        } else if self.coarse.val() < self.within_burst.val() {
            BURST_START.into()
        } else if self.short_burst.val() {
            SHORT_BURST_END.into()
        } else {
            BURST_END.into()
        };
        self.starts.address.next =
            (bit_cast::<4, _>(self.lines_625.val()) << 3) | bit_cast::<4, _>(self.next_edge.val());
        self.start.d.next = self.starts.data.val();
        self.slope.d.next = Slope {
            burst: self.next_edge.val().get_bit(2),
            ending: self.next_edge.val().get_bits::<2>(0).any(),
            present: (self.half_line.val().pulse != Pulse::Absent)
                & (self.half_line.val().burst | !self.next_edge.val().get_bit(2)),
        };

        self.elapsed.next = bit_cast::<16, _>(self.phase.val().get_bits::<15>(1))
            - bit_cast::<16, _>(self.start.q.val());
        self.progress.next = if self.elapsed.val().get_bit(15) {
            0.into()
        } else if self.elapsed.val().get_bits::<6>(9).any()
            | (self.elapsed.val().get_bit(8) & !self.slope.q.val().burst)
        {
            0xff.into()
        } else if self.slope.q.val().burst {
            self.elapsed.val().get_bits::<8>(1)
        } else {
            self.elapsed.val().get_bits::<8>(0)
        };
        self.along_ramp.d.next = self.progress.val();
        self.slope_late.d.next = self.slope.q.val();
        // On a half line's first clock, `slope` is still the last one's.
        self.slope_late.d.next.present = self.slope.q.val().present & self.coarse.val().any();

        self.ramp.address.next = if self.slope_late.q.val().ending {
            !self.along_ramp.q.val()
        } else {
            self.along_ramp.q.val()
        };
        self.amplitude.d.next = if !self.slope_late.q.val().present {
            0.into()
        } else if self.slope_late.q.val().burst {
            self.burst_level.val()
        } else {
            self.sync_level.val()
        };
        self.scaled.enable.next = true;
        self.scaled.x.next = signed_cast(bit_cast::<10, _>(self.amplitude.q.val()));
        self.scaled.k.next = self.ramp.data.val();
        self.is_burst.enable.next = true;
        self.is_burst.x.next = self.slope_late.q.val().burst;
        self.sync.next = 0.into();
        self.burst.next = 0.into();
        if self.is_burst.y.val() {
            self.burst.next = unsigned_cast(self.scaled.product.val()).get_bits::<9>(0);
        } else {
            self.sync.next = unsigned_cast(self.scaled.product.val()).get_bits::<9>(0);
        }

        self.crossings.address.next = self.along_ramp.q.val();
        self.samples.d.next = if self.slope_late.q.val().burst | !self.slope_late.q.val().present {
            0xff.into()
        } else if self.slope_late.q.val().ending {
            self.crossings.data.val()
        } else {
            !self.crossings.data.val()
        };
        self.sync_samples.next = self.samples.q.val();
    }
}
