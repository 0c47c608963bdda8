use colorburst_verilog::prelude::*;

use super::modes::MODES;
use super::registers::Ch7008Fields;
use crate::arithmetic::TapWeight;
use crate::chips::levels::LevelTables;
use crate::chips::modes::{table, LineCounts, ModeIndex};
use crate::colour::Differences;
use crate::input::Beat;
use crate::picture::{Band, ChromaSettings, LineWrite, LumaShape, Placement};
use crate::standard::Subcarrier;
use crate::sync::{HalfLine, SyncSettings};
use crate::time_base::{LockSettings, RateSettings, Rates};
use crate::tv::{Encoder, TvRaster, Video};

/// The CH7008's raster and encoder, with the settings that they take from the registers.
///
/// DAC clock domain, but for the lines and beats from the host's side.
#[derive(Module)]
pub struct Ch7008TvSide {
    pub pixel_clock: Signal<In, Clock>,
    pub write: Signal<In, LineWrite>,
    pub beat_strobe: Signal<In, Bit>,
    pub beat: Signal<In, Beat>,
    pub clock: Signal<In, Clock>,
    pub fields: Signal<In, Ch7008Fields>,
    pub rates: Signal<Out, Rates>,
    pub half_line: Signal<Out, HalfLine>,
    pub line_sync: Signal<Out, Bit>,
    pub video: Signal<Out, Video>,
    pub differences: Signal<Out, Differences>,
    pub sync_samples: Signal<Out, Bits<8>>,
    mode: ModeIndex,
    counts: Rom<LineCounts, 7>,
    last_columns: Table<Bits<10>, 7>,
    levels: LevelTables,
    standard: Signal<Local, SyncSettings>,
    raster: TvRaster,
    encoder: Encoder,
}

impl Ch7008TvSide {
    pub fn new(clock_hz: f64) -> Self {
        Self {
            pixel_clock: Signal::default(),
            write: Signal::default(),
            beat_strobe: Signal::default(),
            beat: Signal::default(),
            clock: Signal::default(),
            fields: Signal::default(),
            rates: Signal::default(),
            half_line: Signal::default(),
            line_sync: Signal::default(),
            video: Signal::default(),
            differences: Signal::default(),
            sync_samples: Signal::default(),
            mode: ModeIndex::default(),
            last_columns: Table::new(table(MODES, |mode| mode.last_column())),
            counts: Rom::new(table(MODES, |mode| mode.line_counts())),
            levels: LevelTables::default(),
            standard: Signal::default(),
            raster: TvRaster::new(clock_hz),
            encoder: Encoder::new(clock_hz),
        }
    }
}

impl Logic for Ch7008TvSide {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, counts, levels, raster, encoder);
        self.mode.ir.next = self.fields.val().ir;
        self.mode.vos.next = self.fields.val().vos;
        self.mode.sr.next = self.fields.val().sr;
        self.last_columns.address.next = self.mode.index.val();
        self.counts.address.next = self.mode.index.val();
        self.standard.next = SyncSettings {
            lines_625: !self.fields.val().vos.any(),
            alternating: !self.fields.val().vos.get_bit(0),
        };
        self.levels.vos.next = self.fields.val().vos;
        self.levels.dacg.next = self.fields.val().dacg;
        self.levels.ycbcr.next = self.fields.val().idf > 8;
        self.levels.contrast.next = self.fields.val().ce;
        self.levels.black_level.next = self.fields.val().bl;

        self.raster.pixel_clock.next = self.pixel_clock.val();
        self.raster.beat_strobe.next = self.beat_strobe.val();
        self.raster.beat.next = self.beat.val();
        self.raster.sync_settings.next = self.standard.val();
        self.raster.lock_settings.next = LockSettings {
            last_half_line: if self.counts.data.val().two_more_lines {
                626.into()
            } else if self.standard.val().lines_625 {
                624.into()
            } else {
                524.into()
            },
            lines_625: self.standard.val().lines_625,
            interlaced: self.counts.data.val().interlaced,
            vertical_delay: (bit_cast::<10, _>(self.fields.val().vp_8) << 9)
                | (bit_cast::<10, _>(self.fields.val().vp) << 1),
        };
        self.raster.rate_settings.next = RateSettings {
            master: self.fields.val().master,
            pll_n: (bit_cast::<10, _>(self.fields.val().n_high) << 8)
                | bit_cast::<10, _>(self.fields.val().n),
            pll_m: (bit_cast::<9, _>(self.fields.val().m_8) << 8)
                | bit_cast::<9, _>(self.fields.val().m),
            line_pixels: bit_cast::<14, _>(self.counts.data.val().half_line_pixels) << 1,
            thirds: self.counts.data.val().thirds,
            line_samples: self.counts.data.val().line_samples,
            lines_625: self.standard.val().lines_625,
            fsci: (bit_cast::<32, _>(self.fields.val().fsci_7) << 28)
                | (bit_cast::<32, _>(self.fields.val().fsci_6) << 24)
                | (bit_cast::<32, _>(self.fields.val().fsci_5) << 20)
                | (bit_cast::<32, _>(self.fields.val().fsci_4) << 16)
                | (bit_cast::<32, _>(self.fields.val().fsci_3) << 12)
                | (bit_cast::<32, _>(self.fields.val().fsci_2) << 8)
                | (bit_cast::<32, _>(self.fields.val().fsci_1) << 4)
                | bit_cast::<32, _>(self.fields.val().fsci_0),
            automatic: self.fields.val().aciv,
            nominal: match self.fields.val().vos.index() {
                0 => Subcarrier::Pal,
                2 => Subcarrier::PalM,
                _ => Subcarrier::Ntsc,
            },
            hysteresis: match self.fields.val().civh.index() {
                0 => 0.into(),
                1 => 32.into(),
                2 => 128.into(),
                _ => 512.into(),
            },
            p_out_multiple: match self.fields.val().pcm.index() {
                0 => 1.into(),
                1 => 2.into(),
                _ => 3.into(),
            },
            buffered_crystal: !self.fields.val().sco.any(),
            buffered_divisor: match self.fields.val().shf.index() {
                6 => 12.into(),
                7 => 14.into(),
                _ => bit_cast::<4, _>(self.fields.val().shf) + 5,
            },
        };
        self.rates.next = self.raster.rates.val();
        self.half_line.next = self.raster.half_line.val();
        self.line_sync.next = self.raster.line_sync.val();

        self.encoder.pixel_clock.next = self.pixel_clock.val();
        self.encoder.write.next = self.write.val();
        self.encoder.rates.next = self.raster.rates.val();
        self.encoder.timing.next = self.raster.timing.val();
        self.encoder.alignment.next = self.raster.alignment.val();
        self.encoder.half_line.next = self.raster.half_line.val();
        self.encoder.sync_settings.next = self.standard.val();
        self.encoder.locked_subcarrier.next = self.fields.val().cfrb;
        self.encoder.luma_levels.next = self.levels.luma.val();
        self.encoder.burst_level.next = self.levels.burst.val();
        self.encoder.placement.next = Placement {
            left: (bit_cast::<11, _>(self.fields.val().hp_8) << 10)
                | (bit_cast::<11, _>(self.fields.val().hp) << 2),
            last_column: self.last_columns.data.val(),
            cosited: self.fields.val().idf > 8,
        };
        self.encoder.composite_shape.next = LumaShape {
            band: if self.fields.val().ycv {
                Band::Medium
            } else {
                Band::Low
            },
            peaking: TapWeight::Zero,
        };
        self.encoder.s_video_shape.next = LumaShape {
            band: match self.fields.val().ysv.index() {
                0 => Band::Low,
                1 => Band::Medium,
                _ => Band::High,
            },
            peaking: if self.fields.val().ysv.get_bit(1) {
                TapWeight::Sixteenth
            } else if self.fields.val().ypeak {
                TapWeight::Quarter
            } else {
                TapWeight::Zero
            },
        };
        self.encoder.chroma_settings.next = ChromaSettings {
            u_gain: self.levels.u_gain.val(),
            v_gain: self.levels.v_gain.val(),
            smoothing: match self.fields.val().cbw.index() {
                0 => TapWeight::Half,
                1 => TapWeight::Quarter,
                2 => TapWeight::Eighth,
                _ => TapWeight::Zero,
            },
        };
        self.video.next = self.encoder.video.val();
        self.differences.next = self.encoder.differences.val();
        self.sync_samples.next = self.encoder.sync_samples.val();
    }
}
