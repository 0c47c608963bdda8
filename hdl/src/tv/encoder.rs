use colorburst_verilog::prelude::*;

use super::TvTiming;
use crate::arithmetic::fixed;
use crate::colour::{Differences, RgbMatrix};
use crate::modulator::Modulator;
use crate::picture::{
    ChromaPath, ChromaSettings, HalfBand, LineRead, LineScanner, LumaFilter, LumaLevel, LumaLevels,
    LumaOutput, LumaShape, Placement, SlopeTable,
};
use crate::sync::{HalfLine, PulseShaper, SyncSettings};
use crate::time_base::{Alignment, Follower, Rates};

/// Where a field that ends in mid-line stops reading its picture, in 64ths of the half line. With
/// the filters' latency at any sample clock, that leaves a whole front porch.
const HALF_LINE_CUT: u64 = 59;
/// Between the burst and the picture, in 128ths of a line.
const AFTER_BURST: u64 = 19;
/// Between the two families of subcarrier.
const SHORT_BURST_HZ: f64 = 4e6;

/// The parts that a chip's outputs are sums of, in half DAC steps.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Video {
    /// Each with sync.
    pub composite_luma: Signed<13>,
    pub s_video_luma: Signed<13>,
    /// Modulated, with the burst.
    pub chroma: Signed<12>,
    /// S-Video's luma without sync, in step with the colour differences.
    pub rgb_luma: Signed<13>,
}

/// The TV's half of the encoder: stored lines in, video signals out. DAC clock domain.
#[derive(Module)]
pub struct Encoder {
    pub clock: Signal<In, Clock>,
    pub read: Signal<Out, LineRead>,
    pub stored_luma: Signal<In, Bits<10>>,
    pub stored_chroma: Signal<In, Bits<9>>,
    /// Luma gets the half-band filter and the curved resampler, which remove its images. That needs
    /// a stored pixel to last two ticks, and an encoder that has the filter.
    pub smooth: Signal<In, Bit>,

    pub rates: Signal<In, Rates>,
    pub timing: Signal<In, TvTiming>,
    pub alignment: Signal<In, Alignment>,
    pub half_line: Signal<In, HalfLine>,

    pub sync_settings: Signal<In, SyncSettings>,
    pub placement: Signal<In, Placement>,
    pub luma_levels: Signal<In, LumaLevels>,
    pub burst_level: Signal<In, Bits<9>>,
    pub composite_shape: Signal<In, LumaShape>,
    pub s_video_shape: Signal<In, LumaShape>,
    pub chroma_settings: Signal<In, ChromaSettings>,
    /// Turns every colour from U towards V, in 1024ths of a turn.
    pub hue: Signal<In, Bits<10>>,
    /// The subcarrier restarts at the sync edge that starts each colour sequence.
    pub locked_subcarrier: Signal<In, Bit>,

    pub video: Signal<Out, Video>,
    pub differences: Signal<Out, Differences>,
    /// Composite sync, active low, as eight samples a clock from bit 0.
    pub sync_samples: Signal<Out, Bits<8>>,

    short_burst_step: Constant<Bits<8>>,
    samples: Follower<18>,
    subcarrier: Follower<30>,
    pulses: PulseShaper,
    scanner: LineScanner,
    /// The border is a stored zero, so it gets the same brightness as the host's blank lines.
    shown_luma: Signal<Local, Bits<10>>,
    /// One, or none.
    half_band: Vec<HalfBand>,
    level: LumaLevel,
    filter: LumaFilter,
    slopes: SlopeTable,
    composite: LumaOutput,
    s_video: LumaOutput,
    chroma: ChromaPath,
    /// The hue as a lead of the subcarrier, which the burst must not have.
    lead: DFF<Bits<10>>,
    modulator: Modulator,
    matrix: RgbMatrix,
    sync: Signal<Local, Signed<13>>,
    composite_with_sync: DFF<Signed<13>>,
    s_video_with_sync: DFF<Signed<13>>,
}

impl Encoder {
    pub fn new(clock_hz: f64, has_half_band: bool) -> Self {
        Self {
            clock: Signal::default(),
            read: Signal::default(),
            stored_luma: Signal::default(),
            stored_chroma: Signal::default(),
            smooth: Signal::default(),
            hue: Signal::default(),
            rates: Signal::default(),
            timing: Signal::default(),
            alignment: Signal::default(),
            half_line: Signal::default(),
            sync_settings: Signal::default(),
            placement: Signal::default(),
            luma_levels: Signal::default(),
            burst_level: Signal::default(),
            composite_shape: Signal::default(),
            s_video_shape: Signal::default(),
            chroma_settings: Signal::default(),
            locked_subcarrier: Signal::default(),
            video: Signal::default(),
            differences: Signal::default(),
            sync_samples: Signal::default(),
            short_burst_step: Constant::new(fixed(SHORT_BURST_HZ / clock_hz, 8)),
            // A tick marks the middle of its sample, so the first comes half a period after sync.
            samples: Follower::new(0.5),
            subcarrier: Follower::new(0.0),
            pulses: PulseShaper::new(clock_hz),
            scanner: LineScanner::new(if has_half_band { HalfBand::LATENCY } else { 0 }),
            shown_luma: Signal::default(),
            half_band: Vec::from_iter(has_half_band.then(HalfBand::default)),
            slopes: SlopeTable::default(),
            lead: DFF::default(),
            level: LumaLevel::default(),
            filter: LumaFilter::default(),
            composite: LumaOutput::default(),
            s_video: LumaOutput::default(),
            chroma: ChromaPath::default(),
            modulator: Modulator::default(),
            matrix: RgbMatrix::default(),
            sync: Signal::default(),
            composite_with_sync: DFF::default(),
            s_video_with_sync: DFF::default(),
        }
    }
}

impl Logic for Encoder {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, lead, composite_with_sync, s_video_with_sync);
        clock!(self, clock, samples, subcarrier, pulses, scanner, level);
        clock!(self, clock, filter, slopes, composite, s_video, chroma, modulator, matrix);
        self.samples.step.next = self.rates.val().sample;
        self.samples.alignment.next = self.alignment.val();
        self.samples.armed.next = true;
        self.subcarrier.step.next = self.rates.val().subcarrier;
        self.subcarrier.alignment.next = self.alignment.val();
        self.subcarrier.armed.next =
            self.locked_subcarrier.val() & self.half_line.val().ends_sequence;

        self.pulses.lines_625.next = self.sync_settings.val().lines_625;
        self.pulses.short_burst.next =
            self.rates.val().subcarrier.get_bits::<8>(22) >= self.short_burst_step.val();
        self.pulses.sync_level.next = self.luma_levels.val().blanking;
        self.pulses.burst_level.next = self.burst_level.val();
        self.pulses.phase.next = self.timing.val().phase.get_bits::<16>(0);
        self.pulses.half_line.next = self.half_line.val();
        self.sync_samples.next = self.pulses.sync_samples.val();

        self.scanner.restart.next = self.alignment.val().restart;
        self.scanner.tick.next = self.samples.tick.val();
        self.scanner.placement.next = self.placement.val();
        self.scanner.blanking_end.next = self.rates.val().blanking_end;
        self.scanner.blanking_start.next = self.rates.val().blanking_start;
        self.scanner.has_source.next = self.timing.val().host_present;
        self.scanner.picture.next = self.half_line.val().picture
            & !(self.half_line.val().ends_field
                & !self.timing.val().phase.get_bit(16)
                & (self.timing.val().phase.get_bits::<6>(10) >= HALF_LINE_CUT));
        self.read.next = LineRead {
            restart: self.alignment.val().restart,
            tick: self.samples.tick.val(),
            luma_ticks: self.scanner.luma_position.val(),
            chroma_ticks: self.scanner.chroma_position.val(),
        };

        self.level.tick.next = self.samples.tick.val();
        self.level.levels.next = self.luma_levels.val();
        self.shown_luma.next =
            if self.scanner.luma_shown.val() { self.stored_luma.val() } else { 0.into() };
        if self.half_band.is_empty() {
            self.level.stored.next = self.shown_luma.val();
        } else {
            self.half_band[0].clock.next = self.clock.val();
            self.half_band[0].tick.next = self.samples.tick.val();
            self.half_band[0].on.next = self.smooth.val();
            self.half_band[0].first.next = self.scanner.luma_position.val().get_bit(0);
            self.half_band[0].x.next = self.shown_luma.val();
            self.level.stored.next = self.half_band[0].y.val();
        }
        self.level.unblanked.next = self.scanner.unblanked.val();
        self.filter.tick.next = self.samples.tick.val();
        self.filter.level.next = self.level.level.val();
        self.slopes.fraction.next = self.samples.phase.val().get_bits::<6>(12);
        self.slopes.curved.next = self.smooth.val();
        self.composite.tick.next = self.samples.tick.val();
        self.composite.slopes.next = self.slopes.slopes.val();
        self.composite.shape.next = self.composite_shape.val();
        self.composite.bands.next = self.filter.bands.val();
        self.s_video.tick.next = self.samples.tick.val();
        self.s_video.slopes.next = self.slopes.slopes.val();
        self.s_video.shape.next = self.s_video_shape.val();
        self.s_video.bands.next = self.filter.bands.val();
        self.sync.next = signed_cast(bit_cast::<13, _>(self.pulses.sync.val()));
        self.composite_with_sync.d.next = self.composite.luma.val() - self.sync.val();
        self.s_video_with_sync.d.next = self.s_video.luma.val() - self.sync.val();

        self.chroma.restart.next = self.alignment.val().restart;
        self.chroma.tick.next = self.samples.tick.val();
        self.chroma.chroma_tick.next = self.scanner.chroma_tick.val();
        self.chroma.odd_column.next = self.scanner.chroma_position.val().get_bit(1);
        self.chroma.settings.next = self.chroma_settings.val();
        self.chroma.stored.next = self.stored_chroma.val();
        self.chroma.shown.next = self.scanner.chroma_shown.val();
        self.lead.d.next = if self.timing.val().phase.get_bits::<7>(10) < AFTER_BURST {
            0.into()
        } else if self.half_line.val().v_negative {
            // The negative, in a form that takes one look-up table a bit with the choice.
            !(self.hue.val() + 0x3ff)
        } else {
            self.hue.val()
        };
        self.modulator.phase.next =
            self.subcarrier.phase.val().get_bits::<10>(20) + self.lead.q.val();
        self.modulator.chroma.next = self.chroma.chroma.val();
        self.modulator.burst.next = self.pulses.burst.val();
        self.modulator.alternating.next = self.sync_settings.val().alternating;
        self.modulator.v_negative.next = self.half_line.val().v_negative;
        self.matrix.chroma.next = self.chroma.chroma.val();

        self.differences.next = self.matrix.differences.val();
        self.video.next = Video {
            composite_luma: self.composite_with_sync.q.val(),
            s_video_luma: self.s_video_with_sync.q.val(),
            chroma: self.modulator.modulated.val(),
            rgb_luma: self.s_video.luma.val(),
        };
    }
}
