use colorburst_verilog::prelude::*;

use super::formats::{YCBCR_422, YCBCR_444};
use super::host_side::HostRates;
use super::rates::Ch7024Rates;
use super::registers::Ch7024Fields;
use super::standards::{self, StandardRow};
use crate::arithmetic::TapWeight;
use crate::input::{Beat, Measured};
use crate::picture::{
    ChromaSettings, LineWrite, LumaLevels, LumaShape, Placement, StretchSettings, Stretcher,
};
use crate::scaler::ONE_LINE;
use crate::sync::HalfLine;
use crate::time_base::{ClockOut, LockSettings};
use crate::tv::{Encoder, TvRaster, Video};

/// The raster, the encoder and P-OUT, for any standard and scale.
///
/// DAC clock domain, but for what comes from the host's side.
#[derive(Module)]
pub struct Ch7024TvSide {
    pub pixel_clock: Signal<In, Clock>,
    pub write: Signal<In, LineWrite>,
    pub beat_strobe: Signal<In, Bit>,
    pub beat: Signal<In, Beat>,
    pub measured: Signal<In, Measured>,

    pub clock: Signal<In, Clock>,
    pub fields: Signal<In, Ch7024Fields>,
    /// The registers' new values are being put into force.
    pub applying: Signal<In, Bit>,
    pub crystal_hz: Signal<In, Bits<26>>,
    /// Luma gets S-Video's bandwidth, not composite's.
    pub s_video: Signal<In, Bit>,

    pub host_rates: Signal<Out, HostRates>,
    pub own_lines: Signal<Out, Bit>,
    pub locked: Signal<Out, Bit>,
    pub half_line: Signal<Out, HalfLine>,
    /// One luma serves, as `composite_luma`: the chip never sends both kinds.
    pub video: Signal<Out, Video>,
    /// Eight samples a clock.
    pub p_out: Signal<Out, Bits<8>>,

    standards: Table<StandardRow, 3>,
    standard: DFF<StandardRow>,
    bursts: Table<Bits<9>, 6>,
    burst: DFF<Bits<9>>,
    /// For the high and the low bits of HUE. With an adder, they are a third of one table's size.
    coarse_hues: Table<Bits<12>, 4>,
    fine_hues: Table<Bits<12>, 3>,
    hue: DFF<Bits<10>>,
    shapes: Table<LumaShape, 2>,
    shape: DFF<LumaShape>,
    ycbcr: DFF<Bit>,
    /// The host's luma that is black.
    not_offset: DFF<Bits<9>>,
    rates: Ch7024Rates,
    raster: TvRaster,
    stretcher: Stretcher,
    encoder: Encoder,
    pixel_clock_out: ClockOut<28>,
}

impl Ch7024TvSide {
    pub fn new(clock_hz: f64) -> Self {
        Self {
            pixel_clock: Signal::default(),
            write: Signal::default(),
            beat_strobe: Signal::default(),
            beat: Signal::default(),
            measured: Signal::default(),
            clock: Signal::default(),
            fields: Signal::default(),
            applying: Signal::default(),
            crystal_hz: Signal::default(),
            s_video: Signal::default(),
            host_rates: Signal::default(),
            own_lines: Signal::default(),
            locked: Signal::default(),
            half_line: Signal::default(),
            video: Signal::default(),
            p_out: Signal::default(),
            standards: standards::rows(),
            standard: DFF::default(),
            bursts: standards::bursts(),
            burst: DFF::default(),
            // 64 − HUE, as two parts of which the fine one is positive. A third more rounds the sum.
            coarse_hues: standards::hues(|eights| 57.0 - 8.0 * eights),
            fine_hues: standards::hues(|ones| 7.0 + 1.0 / 3.0 - ones),
            hue: DFF::default(),
            shapes: LumaShape::four_steps(false),
            shape: DFF::default(),
            ycbcr: DFF::default(),
            not_offset: DFF::default(),
            rates: Ch7024Rates::new(clock_hz),
            raster: TvRaster::default(),
            stretcher: Stretcher::default(),
            encoder: Encoder::new(clock_hz, false),
            pixel_clock_out: ClockOut::default(),
        }
    }
}

impl Logic for Ch7024TvSide {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, standard, burst, hue, shape, ycbcr, not_offset);
        clock!(self, clock, rates, raster, stretcher, encoder, pixel_clock_out);
        self.standards.address.next = self.fields.val().vos;
        self.standard.d.next = self.standards.data.val();
        self.bursts.address.next = (bit_cast::<6, _>(self.fields.val().bstadj) << 3)
            | bit_cast::<6, _>(self.fields.val().vos);
        self.burst.d.next = self.bursts.data.val();
        self.coarse_hues.address.next = self.fields.val().hue.get_bits::<4>(3);
        self.fine_hues.address.next = self.fields.val().hue.get_bits::<3>(0);
        self.hue.d.next =
            (self.coarse_hues.data.val() + self.fine_hues.data.val()).get_bits::<10>(2);
        self.shapes.address.next =
            if self.s_video.val() { self.fields.val().ysv } else { self.fields.val().ycv };
        self.shape.d.next = self.shapes.data.val();
        self.ycbcr.d.next =
            (self.fields.val().idf == YCBCR_422) | (self.fields.val().idf == YCBCR_444);
        self.not_offset.d.next = !(bits::<9>(128) | (bit_cast::<9, _>(self.ycbcr.q.val()) << 4))
            + bit_cast::<9, _>(self.fields.val().bri);

        self.rates.fields.next = self.fields.val();
        self.rates.lines_625.next = self.standard.q.val().sync.lines_625;
        self.rates.ycbcr.next = self.ycbcr.q.val();
        self.rates.crystal_hz.next = self.crystal_hz.val();
        self.rates.measured.next = self.measured.val();
        self.rates.error.next = self.raster.error.val();
        self.rates.host_present.next = self.raster.timing.val().host_present;
        self.rates.applying.next = self.applying.val();
        self.host_rates.next = self.rates.results.val().host;
        self.own_lines.next = self.rates.own_lines.val();
        self.pixel_clock_out.step.next =
            bit_cast::<40, _>(self.rates.results.val().rates.p_out >> 8);
        self.p_out.next = self.pixel_clock_out.samples.val();

        self.raster.pixel_clock.next = self.pixel_clock.val();
        self.raster.beat_strobe.next = self.beat_strobe.val();
        self.raster.beat.next = self.beat.val();
        self.raster.error_taken.next = self.rates.error_taken.val();
        self.raster.line_step.next = self.rates.results.val().rates.line;
        self.raster.sync_settings.next = self.standard.q.val().sync;
        self.raster.lock_settings.next = LockSettings {
            last_half_line: if self.standard.q.val().sync.lines_625 {
                624.into()
            } else {
                524.into()
            },
            vertical_delay: self.rates.results.val().vertical_delay,
            count_at_frame: 0.into(),
        };
        self.locked.next = self.raster.locked.val();
        self.half_line.next = self.raster.half_line.val();

        self.stretcher.pixel_clock.next = self.pixel_clock.val();
        self.stretcher.write.next = self.write.val();
        self.stretcher.beat_strobe.next = self.beat_strobe.val();
        self.stretcher.beat.next = self.beat.val();
        self.stretcher.read.next = self.encoder.read.val();
        self.stretcher.settings.next = StretchSettings {
            line_step: if self.own_lines.val() & !self.fields.val().tv_bp {
                self.host_rates.val().spacing.get_bits::<14>(0)
            } else {
                ONE_LINE.into()
            },
            repeats: self.rates.results.val().repeats,
            last_column: self.measured.val().last_column,
            sharpness: self.fields.val().te,
        };

        self.encoder.stored_luma.next = self.stretcher.luma.val();
        self.encoder.stored_chroma.next = self.stretcher.chroma.val();
        self.encoder.smooth.next = false;
        self.encoder.rates.next = self.rates.results.val().rates;
        self.encoder.timing.next = self.raster.timing.val();
        if self.fields.val().fldsen & (self.fields.val().flds == self.half_line.val().second_field)
        {
            self.encoder.timing.next.host_present = false;
        }
        self.encoder.alignment.next = self.raster.alignment.val();
        self.encoder.half_line.next = self.half_line.val();
        self.encoder.sync_settings.next = self.standard.q.val().sync;
        self.encoder.locked_subcarrier.next =
            self.fields.val().cfrb & !self.fields.val().aciv & self.standard.q.val().repeats;
        self.encoder.luma_levels.next = LumaLevels {
            offset: bit_cast::<11, _>(!self.not_offset.q.val()) << 2,
            gain: self.rates.results.val().gains.luma,
            range: self.standard.q.val().range,
            black: self.standard.q.val().black,
            blanking: self.standard.q.val().blanking,
        };
        self.encoder.burst_level.next = self.burst.q.val();
        self.encoder.hue.next = self.hue.q.val();
        self.encoder.placement.next = Placement {
            left: self.rates.results.val().left,
            last_column: self.rates.results.val().last_pair,
            cosited: self.fields.val().idf == YCBCR_422,
        };
        self.encoder.composite_shape.next = self.shape.q.val();
        self.encoder.s_video_shape.next = LumaShape::default();
        self.encoder.chroma_settings.next = ChromaSettings {
            u_gain: self.rates.results.val().gains.u,
            v_gain: self.rates.results.val().gains.v,
            smoothing: if self.fields.val().cbw | self.fields.val().cfbp {
                TapWeight::Zero
            } else {
                TapWeight::Half
            },
            unfiltered: self.fields.val().cfbp,
        };
        self.video.next = self.encoder.video.val();
    }
}
