use colorburst_verilog::prelude::*;

use super::modes::{table, LineCounts};
use super::{LevelSettings, LevelTables, Tables};
use crate::arithmetic::TapWeight;
use crate::colour::Differences;
use crate::input::Beat;
use crate::picture::{ChromaSettings, LineBuffer, LineWrite, LumaShape, Narrower, Placement};
use crate::standard::Subcarrier;
use crate::sync::{HalfLine, SyncSettings};
use crate::time_base::{ClockOut, LockSettings, RateCalculator, RateSettings};
use crate::tv::{Encoder, TvRaster, Video};

/// Registers, by the datasheets' names where they have one.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct TvSettings {
    /// The mode's index.
    pub mode: Bits<7>,
    pub hp: Bits<9>,
    pub vp: Bits<9>,
    pub master: Bit,
    pub pll_n: Bits<10>,
    pub pll_m: Bits<9>,
    pub fsci: Bits<32>,
    pub cfrb: Bit,
    /// The subcarrier is the one that VOS names, or with `pal_nc` the Argentine one.
    pub automatic: Bit,
    pub pal_nc: Bit,
    pub hysteresis: Bits<2>,
    pub p_out_multiple: Bits<2>,
    pub p_out_inverted: Bit,
    /// The buffered clock is the crystal, or else the pixel clock over the K3 that `shf` selects.
    pub buffered_crystal: Bit,
    pub shf: Bits<3>,
    pub chroma_smoothing: TapWeight,
}

/// The raster, the encoder and the clock outputs, for a display mode.
///
/// DAC clock domain, but for the lines and beats from the host's side.
#[derive(Module)]
pub struct TvSide {
    pub pixel_clock: Signal<In, Clock>,
    pub write: Signal<In, LineWrite>,
    pub beat_strobe: Signal<In, Bit>,
    pub beat: Signal<In, Beat>,

    pub clock: Signal<In, Clock>,
    pub settings: Signal<In, TvSettings>,
    pub level_settings: Signal<In, LevelSettings>,
    pub composite_shape: Signal<In, LumaShape>,
    pub s_video_shape: Signal<In, LumaShape>,
    /// The registers' new values are being put into force.
    pub applying: Signal<In, Bit>,

    pub civ: Signal<Out, Bits<26>>,
    pub locked: Signal<Out, Bit>,
    pub half_line: Signal<Out, HalfLine>,
    pub line_sync: Signal<Out, Bit>,
    pub video: Signal<Out, Video>,
    pub differences: Signal<Out, Differences>,
    /// Eight samples a clock, as are the next two.
    pub sync_samples: Signal<Out, Bits<8>>,
    pub p_out: Signal<Out, Bits<8>>,
    pub buffered_clock: Signal<Out, Bits<8>>,

    counts: Rom<LineCounts, 7>,
    last_columns: Table<Bits<10>, 7>,
    last_column: DFF<Bits<10>>,
    levels: LevelTables,
    standard: Signal<Local, SyncSettings>,
    last_half_line: Signal<Local, Bits<10>>,
    vp_halves: Signal<Local, Bits<10>>,
    lock: DFF<LockSettings>,
    raster: TvRaster,
    calculator: RateCalculator,
    buffer: LineBuffer,
    narrow: Signal<Local, Bit>,
    narrower: Narrower,
    encoder: Encoder,
    pixel_clock_out: ClockOut<36>,
    buffered_clock_out: ClockOut<24>,
    _lanes: u64,
    _vp_wraps: bool,
    _has_narrow_pixels: bool,
}

impl TvSide {
    pub fn new(clock_hz: f64, tables: &Tables) -> Self {
        Self {
            pixel_clock: Signal::default(),
            write: Signal::default(),
            beat_strobe: Signal::default(),
            beat: Signal::default(),
            clock: Signal::default(),
            settings: Signal::default(),
            level_settings: Signal::default(),
            composite_shape: Signal::default(),
            s_video_shape: Signal::default(),
            applying: Signal::default(),
            civ: Signal::default(),
            locked: Signal::default(),
            half_line: Signal::default(),
            line_sync: Signal::default(),
            video: Signal::default(),
            differences: Signal::default(),
            sync_samples: Signal::default(),
            p_out: Signal::default(),
            buffered_clock: Signal::default(),
            counts: Rom::new(table(tables.modes, |mode| mode.line_counts())),
            last_columns: Table::new(table(tables.modes, |mode| mode.last_tv_column())),
            last_column: DFF::default(),
            levels: LevelTables::new(&tables.levels),
            standard: Signal::default(),
            last_half_line: Signal::default(),
            vp_halves: Signal::default(),
            lock: DFF::default(),
            raster: TvRaster::default(),
            calculator: RateCalculator::new(clock_hz),
            buffer: LineBuffer::default(),
            narrow: Signal::default(),
            narrower: Narrower::default(),
            encoder: Encoder::new(clock_hz, true),
            pixel_clock_out: ClockOut::default(),
            buffered_clock_out: ClockOut::default(),
            _lanes: tables.flicker.lanes as u64,
            _vp_wraps: tables.vp_wraps,
            _has_narrow_pixels: tables.modes.iter().any(|mode| mode.line_counts().narrow),
        }
    }
}

impl Logic for TvSide {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, last_column, lock);
        clock!(self, clock, counts, levels, raster, calculator, buffer, narrower, encoder);
        clock!(self, clock, pixel_clock_out, buffered_clock_out);
        self.counts.address.next = self.settings.val().mode;
        self.last_columns.address.next = self.settings.val().mode;
        self.last_column.d.next = self.last_columns.data.val();
        self.levels.settings.next = self.level_settings.val();
        self.standard.next = SyncSettings {
            lines_625: !self.level_settings.val().vos.any(),
            five_pulses: !self.level_settings.val().vos.any(),
            alternating: !self.level_settings.val().vos.get_bit(0),
        };

        self.last_half_line.next = if self.counts.data.val().two_more_lines {
            626.into()
        } else if self.standard.val().lines_625 {
            624.into()
        } else {
            524.into()
        };
        self.vp_halves.next = bit_cast::<10, _>(self.settings.val().vp) << 1;
        self.lock.d.next = LockSettings {
            last_half_line: self.last_half_line.val(),
            vertical_delay: if (self.vp_halves.val() > self.last_half_line.val()) & self._vp_wraps {
                self.vp_halves.val() - self.last_half_line.val() - 1
            } else {
                self.vp_halves.val()
            },
            // The scaler's delay is shorter than the original chips' three lines. Starting the count
            // here makes up for that, so that VP puts the picture in the same place.
            count_at_frame: if self.counts.data.val().interlaced {
                10.into()
            } else if self.standard.val().lines_625 {
                (11 - self._lanes).into()
            } else {
                (10 - self._lanes).into()
            },
        };

        self.raster.pixel_clock.next = self.pixel_clock.val();
        self.raster.beat_strobe.next = self.beat_strobe.val();
        self.raster.beat.next = self.beat.val();
        self.raster.sync_settings.next = self.standard.val();
        self.raster.lock_settings.next = self.lock.q.val();
        self.raster.error_taken.next = self.calculator.error_taken.val();
        self.raster.line_step.next = self.calculator.rates.val().line;
        self.calculator.error.next = self.raster.error.val();
        self.calculator.host_present.next = self.raster.timing.val().host_present;
        self.calculator.applying.next = self.applying.val();
        self.calculator.settings.next = RateSettings {
            master: self.settings.val().master,
            pll_n: self.settings.val().pll_n,
            pll_m: self.settings.val().pll_m,
            line_pixels: bit_cast::<14, _>(self.counts.data.val().half_line_pixels) << 1,
            line_samples: self.counts.data.val().line_samples,
            thirds: self.counts.data.val().thirds,
            lines_625: self.standard.val().lines_625,
            fsci: self.settings.val().fsci,
            automatic: self.settings.val().automatic,
            nominal: if self.settings.val().pal_nc {
                Subcarrier::PalNc
            } else {
                match self.level_settings.val().vos.index() {
                    0 => Subcarrier::Pal,
                    2 => Subcarrier::PalM,
                    _ => Subcarrier::Ntsc,
                }
            },
            hysteresis: match self.settings.val().hysteresis.index() {
                0 => 0.into(),
                1 => 32.into(),
                2 => 128.into(),
                _ => 512.into(),
            },
            p_out_multiple: self.settings.val().p_out_multiple,
            buffered_crystal: self.settings.val().buffered_crystal,
            buffered_divisor: match self.settings.val().shf.index() {
                6 => 12.into(),
                7 => 14.into(),
                _ => bit_cast::<4, _>(self.settings.val().shf) + 5,
            },
        };
        self.civ.next = self.calculator.rates.val().civ;
        self.locked.next = self.raster.locked.val();
        self.half_line.next = self.raster.half_line.val();
        self.line_sync.next = self.raster.line_sync.val();
        self.pixel_clock_out.step.next = bit_cast::<40, _>(self.calculator.rates.val().p_out);
        self.p_out.next = if self.settings.val().p_out_inverted {
            !self.pixel_clock_out.samples.val()
        } else {
            self.pixel_clock_out.samples.val()
        };
        self.buffered_clock_out.step.next = bit_cast::<40, _>(self.calculator.rates.val().buffered);
        self.buffered_clock.next = self.buffered_clock_out.samples.val();

        self.narrow.next = self.counts.data.val().narrow & self._has_narrow_pixels;
        self.narrower.read.next = self.encoder.read.val();
        self.narrower.narrow.next = self.narrow.val();
        self.narrower.luma_word.next = self.buffer.luma.val();
        self.narrower.chroma_word.next = self.buffer.chroma.val();
        self.buffer.pixel_clock.next = self.pixel_clock.val();
        self.buffer.write.next = self.write.val();
        self.buffer.bank.next = self.raster.timing.val().odd_line;
        self.buffer.luma_enable.next = self.encoder.read.val().tick;
        self.buffer.luma_column.next = self.narrower.luma_column.val();
        self.buffer.chroma_enable.next = self.narrower.chroma_enable.val();
        self.buffer.chroma_column.next = self.narrower.chroma_column.val();

        self.encoder.stored_luma.next = self.narrower.luma.val();
        self.encoder.stored_chroma.next = self.narrower.chroma.val();
        self.encoder.smooth.next = !self.narrow.val();
        self.encoder.hue.next = 0.into();
        self.encoder.rates.next = self.calculator.rates.val();
        self.encoder.timing.next = self.raster.timing.val();
        self.encoder.alignment.next = self.raster.alignment.val();
        self.encoder.half_line.next = self.raster.half_line.val();
        self.encoder.sync_settings.next = self.standard.val();
        self.encoder.locked_subcarrier.next = self.settings.val().cfrb;
        self.encoder.luma_levels.next = self.levels.luma.val();
        self.encoder.burst_level.next = bit_cast::<9, _>(self.levels.burst.val());
        self.encoder.placement.next = Placement {
            left: bit_cast::<13, _>(self.settings.val().hp) << 3,
            last_column: bit_cast::<11, _>(self.last_column.q.val()),
            cosited: self.level_settings.val().ycbcr,
        };
        self.encoder.composite_shape.next = self.composite_shape.val();
        self.encoder.s_video_shape.next = self.s_video_shape.val();
        self.encoder.chroma_settings.next = ChromaSettings {
            u_gain: bit_cast::<11, _>(self.levels.u_gain.val()),
            v_gain: bit_cast::<11, _>(self.levels.v_gain.val()),
            unfiltered: false,
            smoothing: self.settings.val().chroma_smoothing,
        };
        self.video.next = self.encoder.video.val();
        self.differences.next = self.encoder.differences.val();
        self.sync_samples.next = self.encoder.sync_samples.val();
    }
}
