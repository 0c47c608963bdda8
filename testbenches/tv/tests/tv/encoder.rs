//! An exact encoder with a knob for every fault. It counts lines as the standards' tables do, and
//! shares no timing or colour arithmetic with the TV.

use crate::BARS;
use colorburst_tv::{Standard, Waveform};
use rand::{rngs::StdRng, Rng, SeedableRng};
use std::f64::consts::{PI, TAU};
use Standard::*;

/// RGB from 0 to 1, by µs from the sync edge and line number.
pub type Scene = fn(f64, i64) -> [f64; 3];

/// Ends in white again, so that the picture shows where the front porch begins.
fn bars(us: f64, _line: i64) -> [f64; 3] {
    let bar = if us < 61.0 { ((us - 10.0) / 6.5) as usize } else { 0 };
    BARS[bar].map(|level| f64::from(level) / 255.0)
}

#[derive(Clone)]
pub struct Encoder {
    pub rate_hz: f64,
    /// The recording's start and length, in fields from line 1.
    pub from: f64,
    pub fields: f64,
    pub lines: i64,
    pub line_hz: f64,
    /// Half lines from the start of line 1 to the first broad pulse of each field.
    pub broad_at: [i64; 2],
    /// Pre-equalizing, broad and post-equalizing pulses.
    pub pulses: [i64; 3],
    pub blanked_half_lines: i64,
    pub sync_mv: f64,
    pub sync_us: f64,
    pub equalizing_us: f64,
    pub serration_us: f64,
    pub edge_us: f64,
    /// Every other line is this late.
    pub jitter_us: f64,
    pub active_from_us: f64,
    pub front_porch_us: f64,
    pub black_mv: f64,
    pub white_mv: f64,
    pub subcarrier_hz: f64,
    pub sch_deg: f64,
    pub burst_mv: f64,
    pub burst_from_us: f64,
    pub burst_cycles: f64,
    pub burst_edge_us: f64,
    /// 45° for PAL, 0 for NTSC.
    pub swing_deg: f64,
    /// A fault: the PAL switch starts afresh each frame.
    pub switch_restarts: bool,
    /// The first and last line without burst before fields 1 to 4.
    pub no_burst: [(i64, i64); 4],
    pub hue_deg: f64,
    pub chroma_gain: f64,
    pub noise_mv: f64,
    pub scene: Scene,
}

impl Encoder {
    pub fn new(standard: Standard) -> Self {
        let (short, levels) = (standard.lines() == 525, standard.levels());
        let pick = |with_525: f64, with_625: f64| if short { with_525 } else { with_625 };
        Self {
            rate_hz: 50e6,
            from: 0.8,
            fields: 2.4,
            lines: standard.lines().into(),
            line_hz: standard.line_hz(),
            broad_at: match standard {
                PalM => [0, 525],
                _ if short => [6, 531],
                _ => [0, 625],
            },
            pulses: [if matches!(standard, Pal | PalNc) { 5 } else { 6 }; 3],
            blanked_half_lines: if short { 40 } else { 50 },
            sync_mv: levels.sync_mv,
            sync_us: 4.7,
            equalizing_us: pick(2.3, 2.35),
            serration_us: 4.7,
            edge_us: pick(0.14, 0.2),
            jitter_us: 0.0,
            active_from_us: pick(9.3, 10.5),
            front_porch_us: pick(1.5, 1.6),
            black_mv: levels.black_mv,
            white_mv: levels.white_mv,
            subcarrier_hz: standard.subcarrier_hz(),
            sch_deg: 0.0,
            burst_mv: levels.burst_mv,
            burst_from_us: pick(5.3, 5.6),
            burst_cycles: if standard == Pal { 10.0 } else { 9.0 },
            burst_edge_us: 0.3,
            swing_deg: if standard.is_pal() { 45.0 } else { 0.0 },
            switch_restarts: false,
            no_burst: match standard {
                PalM => [(523, 8), (260, 270), (522, 7), (259, 269)],
                _ if short => [(1, 9), (264, 272), (1, 9), (264, 272)],
                _ => [(623, 6), (310, 318), (622, 5), (311, 319)],
            },
            hue_deg: 0.0,
            chroma_gain: 1.0,
            noise_mv: 0.0,
            scene: bars,
        }
    }

    pub fn with(mut self, change: impl FnOnce(&mut Self)) -> Self {
        change(&mut self);
        self
    }

    pub fn composite(&self) -> Waveform {
        self.record(310.0, |at| self.sync(at) + self.luma(at) + self.chroma(at))
    }

    pub fn s_video(&self) -> (Waveform, Waveform) {
        (
            self.record(310.0, |at| self.sync(at) + self.luma(at)),
            self.record(600.0, |at| self.chroma(at)),
        )
    }

    /// Red, green and blue, each on a pedestal of its own.
    pub fn rgb(&self) -> [Waveform; 3] {
        [0, 1, 2].map(|n| {
            self.record(40.0 * n as f64, |at| {
                700.0 * self.gate(at) * (self.scene)(at.us, at.number)[n]
            })
        })
    }

    fn record(&self, blanking_mv: f64, level: impl Fn(&Instant) -> f64) -> Waveform {
        let mut random = StdRng::seed_from_u64(1);
        let field_s = self.lines as f64 / 2.0 / self.line_hz;
        let sample = |n: usize| {
            let seconds = self.from * field_s + n as f64 / self.rate_hz;
            // A line is taken to begin in its front porch, so that its sync edge is all its own.
            let line = ((seconds + 0.7e-6) * self.line_hz) as i64;
            let us =
                1e6 * (seconds - line as f64 / self.line_hz) - self.jitter_us * (line % 2) as f64;
            let mut mv =
                blanking_mv + level(&Instant { seconds, line, number: line % self.lines + 1, us });
            if self.noise_mv > 0.0 {
                mv += self.noise_mv * 3f64.sqrt() * random.gen_range(-1.0..1.0);
            }
            (mv / 1.25).round() as i16 * 25
        };
        let samples = (0..(self.fields * field_s * self.rate_hz) as usize).map(sample).collect();
        Waveform { rate_hz: self.rate_hz, samples }
    }

    fn half_us(&self) -> f64 {
        0.5e6 / self.line_hz
    }

    /// Half lines from the nearest first broad pulse to this half of the line.
    fn offset(&self, at: &Instant, half: i64) -> i64 {
        let slot = 2 * (at.number - 1) + half;
        let [first, second] = self.broad_at;
        [first + 2 * self.lines, second]
            .into_iter()
            .map(|broad| slot - broad)
            .find(|&offset| offset >= -20)
            .unwrap_or(slot - first)
    }

    fn sync(&self, at: &Instant) -> f64 {
        let half = i64::from(at.us > self.half_us() - 0.7);
        let ([before, broad, after], offset) = (self.pulses, self.offset(at, half));
        let width = if (0..broad).contains(&offset) {
            self.half_us() - self.serration_us
        } else if (-before..broad + after).contains(&offset) {
            self.equalizing_us
        } else if half == 0 {
            self.sync_us
        } else {
            return 0.0;
        };
        self.sync_mv * pulse(at.us - half as f64 * self.half_us(), width, self.edge_us)
    }

    /// 1 in the picture, 0 in blanking.
    fn gate(&self, at: &Instant) -> f64 {
        let blanked = -self.pulses[0]..self.blanked_half_lines - self.pulses[0];
        let [first, second] = [0, 1].map(|half| !blanked.contains(&self.offset(at, half)));
        let from = self.active_from_us + if first { 0.0 } else { self.half_us() };
        let to = self.half_us() * if second { 2.0 } else { 1.0 } - self.front_porch_us;
        if first || second {
            pulse(at.us - from, to - from, 0.14)
        } else {
            0.0
        }
    }

    fn yuv(&self, at: &Instant) -> [f64; 3] {
        let [r, g, b] = (self.scene)(at.us, at.number);
        let y = 0.299 * r + 0.587 * g + 0.114 * b;
        [y, (b - y) / 2.032, (r - y) / 1.140].map(|part| part * (self.white_mv - self.black_mv))
    }

    fn luma(&self, at: &Instant) -> f64 {
        self.gate(at) * (self.black_mv + self.yuv(at)[0])
    }

    fn chroma(&self, at: &Instant) -> f64 {
        let theta = TAU * (self.subcarrier_hz * at.seconds).fract() + self.sch_deg.to_radians();
        // V is positive on the odd lines of fields 1 and 2.
        let count = if self.switch_restarts { at.number - 1 } else { at.line };
        let sign = if self.swing_deg != 0.0 && count % 2 == 1 { -1.0 } else { 1.0 };
        if at.us > 8.8 {
            let [_, u, v] = self.yuv(at);
            let (sin, cos) = (theta + self.hue_deg.to_radians()).sin_cos();
            return self.gate(at) * self.chroma_gain * (u * sin + sign * v * cos);
        }
        let field = ((2 * at.line + 20) / self.lines % 4) as usize;
        let (first, last) = self.no_burst[field];
        let blanked =
            (at.number - first).rem_euclid(self.lines) <= (last - first).rem_euclid(self.lines);
        let length = 1e6 * self.burst_cycles / self.subcarrier_hz;
        let envelope =
            f64::from(!blanked) * pulse(at.us - self.burst_from_us, length, self.burst_edge_us);
        envelope * self.burst_mv / 2.0
            * (theta + sign * (180.0 - self.swing_deg).to_radians()).sin()
    }
}

struct Instant {
    seconds: f64,
    /// Counted from 0 across frames.
    line: i64,
    /// Counted from 1 in each frame.
    number: i64,
    us: f64,
}

/// 1 from 0 to `width`, with raised-cosine edges that take `edge` from 10 to 90 %.
pub fn pulse(x: f64, width: f64, edge: f64) -> f64 {
    let inside = x.min(width - x) * 0.5903 / edge;
    match inside {
        ..-0.5 => 0.0,
        ..0.5 => 0.5 + 0.5 * (PI * inside).sin(),
        _ => 1.0,
    }
}
