use colorburst_verilog::prelude::*;

use super::modes::MODES;
use super::registers::Ch7008Fields;
use crate::chips::modes::{table, HostTiming, ModeIndex};
use crate::crossing::SettingsCrossing;
use crate::input::{
    Aligner, Beat, BusSettings, BusWord, Deserializer, PixelFormat, RasterSettings, SyncSource,
    Unpacker,
};
use crate::picture::LineWrite;
use crate::scaler::{Kernel, ScalerSettings};
use crate::tv::Capture;

const KERNELS: [Kernel; 8] = [
    Kernel::Triangle(2.0),
    Kernel::Hann(3.0),
    Kernel::Hann(4.0),
    Kernel::Flat(5.0),
    Kernel::Triangle(3.2),
    Kernel::Flat(3.2),
    Kernel::Hann(5.0),
    Kernel::Nearest,
];

/// The kernel for a setting of FY, FT or FC. Setting 3 is chroma's dot crawl reduction.
fn kernel_table() -> Table<Bits<3>, 4> {
    let by_scale = [[0, 1, 2, 3], [0, 1, 4, 5], [0, 1, 6, 6], [7, 7, 7, 7]];
    Table::new(by_scale.concat().into_iter().map(bits).collect())
}

/// The rows of [`kernel_table`].
const USUAL: u64 = 0;
/// At 5/4 a kernel can span only 3.2 lines.
const ENLARGED: u64 = 1;
const FIVE_LINES: u64 = 2;
const BYPASSED: u64 = 3;
/// The index of the one mode that scales by 7/10.
const SEVEN_TENTHS: u64 = 0x4d;

/// The CH7008's pixel bus and scaler, with the settings that they take from the registers.
///
/// Pixel clock domain, which it makes from XCLK.
#[derive(Module)]
pub struct Ch7008HostSide {
    /// In the DAC clock domain.
    pub fields: Signal<In, Ch7008Fields>,
    pub steady: Signal<In, Bit>,
    pub xclk: Signal<In, Clock>,
    pub pins: Signal<In, BusWord>,
    pub pixel_clock: Signal<Out, Clock>,
    pub h_out: Signal<Out, Bit>,
    pub v_out: Signal<Out, Bit>,
    pub write: Signal<Out, LineWrite>,
    pub beat_strobe: Signal<Out, Bit>,
    pub beat: Signal<Out, Beat>,

    deserializer: Deserializer,
    crossing: SettingsCrossing<Ch7008Fields>,
    set: Signal<Local, Ch7008Fields>,
    mode: ModeIndex,
    timings: Rom<HostTiming, 7>,
    /// In logic, since there are few values and block RAM is scarce.
    spacings: Table<Bits<16>, 7>,
    spacing: DFF<Bits<16>>,
    last_columns: Table<Bits<10>, 7>,
    format: DFF<PixelFormat>,
    ycbcr: DFF<Bit>,
    raster: Signal<Local, RasterSettings>,
    kernel_row: Signal<Local, Bits<4>>,
    luma_kernels: Table<Bits<3>, 4>,
    text_kernels: Table<Bits<3>, 4>,
    chroma_kernels: Table<Bits<3>, 4>,
    aligner: Aligner,
    unpacker: Unpacker,
    capture: Capture,
    syncs: SyncSource,
    h_level: DFF<Bit>,
    v_level: DFF<Bit>,
}

impl Default for Ch7008HostSide {
    fn default() -> Self {
        Self {
            fields: Signal::default(),
            steady: Signal::default(),
            xclk: Signal::default(),
            pins: Signal::default(),
            pixel_clock: Signal::default(),
            h_out: Signal::default(),
            v_out: Signal::default(),
            write: Signal::default(),
            beat_strobe: Signal::default(),
            beat: Signal::default(),
            deserializer: Deserializer::default(),
            crossing: SettingsCrossing::default(),
            set: Signal::default(),
            mode: ModeIndex::default(),
            last_columns: Table::new(table(MODES, |mode| mode.last_column())),
            timings: Rom::new(table(MODES, |mode| mode.host_timing())),
            spacings: Table::new(table(MODES, |mode| mode.spacing())),
            spacing: DFF::default(),
            format: DFF::default(),
            ycbcr: DFF::default(),
            raster: Signal::default(),
            kernel_row: Signal::default(),
            luma_kernels: kernel_table(),
            text_kernels: kernel_table(),
            chroma_kernels: kernel_table(),
            aligner: Aligner::default(),
            unpacker: Unpacker::new(0),
            capture: Capture::new(&KERNELS),
            syncs: SyncSource::default(),
            h_level: DFF::default(),
            v_level: DFF::default(),
        }
    }
}

impl Logic for Ch7008HostSide {
    #[hdl_gen]
    fn update(&mut self) {
        self.deserializer.xclk.next = self.xclk.val();
        self.deserializer.pins.next = self.pins.val();
        self.deserializer.double_rate.next = self.fields.val().xcm.any();
        self.deserializer.rising.next = self.fields.val().mcp;
        self.pixel_clock.next = self.deserializer.pixel_clock.val();
        dff_setup!(self, pixel_clock, spacing, format, ycbcr, h_level, v_level);
        clock!(
            self,
            pixel_clock,
            crossing,
            timings,
            aligner,
            unpacker,
            capture,
            syncs
        );
        self.crossing.source.next = self.fields.val();
        self.crossing.steady.next = self.steady.val();
        self.set.next = self.crossing.settings.val();

        self.mode.ir.next = self.set.val().ir;
        self.mode.vos.next = self.set.val().vos;
        self.mode.sr.next = self.set.val().sr;
        self.last_columns.address.next = self.mode.index.val();
        self.timings.address.next = self.mode.index.val();
        self.spacings.address.next = self.mode.index.val();
        self.spacing.d.next = self.spacings.data.val();
        self.format.d.next = match self.set.val().idf.index() {
            4 => PixelFormat::Rgb888C,
            5 => PixelFormat::Rgb888I,
            7 => PixelFormat::Rgb565,
            8 => PixelFormat::Rgb555,
            9..=15 => PixelFormat::YCbCr,
            _ => PixelFormat::Invalid,
        };
        self.ycbcr.d.next = self.set.val().idf > 8;
        self.raster.next = RasterSettings {
            last_x: self.timings.data.val().last_x,
            last_y: self.timings.data.val().last_y,
            start_x: (bit_cast::<9, _>(self.set.val().sav_8) << 8)
                | bit_cast::<9, _>(self.set.val().sav),
            last_column: self.last_columns.data.val(),
            last_of_half_line: self.timings.data.val().last_of_half_line,
            thirds: self.timings.data.val().thirds,
            interlaced: self.timings.data.val().interlaced,
            embedded: self.set.val().des & self.ycbcr.q.val(),
            data_start: self.set.val().dsen,
            data_enable: !self.set.val().dsm,
        };

        self.kernel_row.next = if self.timings.data.val().interlaced {
            (BYPASSED << 2).into()
        } else if self.spacing.q.val().get_bits::<2>(14) == 0 {
            (ENLARGED << 2).into()
        } else if self.set.val().flff & (self.mode.index.val() == SEVEN_TENTHS) {
            (FIVE_LINES << 2).into()
        } else {
            (USUAL << 2).into()
        };
        self.luma_kernels.address.next =
            self.kernel_row.val() | bit_cast::<4, _>(self.set.val().fy);
        self.text_kernels.address.next =
            self.kernel_row.val() | bit_cast::<4, _>(self.set.val().ft);
        self.chroma_kernels.address.next =
            self.kernel_row.val() | bit_cast::<4, _>(self.set.val().fc);

        self.aligner.settings.next = BusSettings {
            double_rate: self.set.val().xcm.any(),
            rising: self.set.val().mcp,
            h_positive: self.set.val().hsp,
            v_positive: self.set.val().vsp,
            embedded: self.raster.val().embedded,
        };
        self.aligner.first.next = self.deserializer.first.val();
        self.aligner.second.next = self.deserializer.second.val();
        self.unpacker.format.next = self.format.q.val();
        self.unpacker.bus.next = self.aligner.pixel.val();
        self.capture.raster_settings.next = self.raster.val();
        self.capture.scaler_settings.next = ScalerSettings {
            spacing: self.spacing.q.val(),
            luma_kernel: self.luma_kernels.data.val(),
            text_kernel: self.text_kernels.data.val(),
            chroma_kernel: self.chroma_kernels.data.val(),
        };
        self.capture.ycbcr.next = self.ycbcr.q.val();
        self.capture.bus.next = self.aligner.pixel.val();
        self.capture.pixel.next = self.unpacker.pixel.val();
        self.write.next = self.capture.write.val();
        self.beat_strobe.next = self.capture.beat_strobe.val();
        self.beat.next = self.capture.beat.val();

        self.syncs.settings.next = self.raster.val();
        self.h_level.d.next = self.syncs.h.val() == self.set.val().hsp;
        self.v_level.d.next = self.syncs.v.val() == self.set.val().vsp;
        self.h_out.next = self.h_level.q.val();
        self.v_out.next = self.v_level.q.val();
    }
}
