use colorburst_verilog::prelude::*;

use super::flicker::KernelChooser;
use super::modes::{table, HostTiming};
use super::Tables;
use crate::colour::{ColourConverter, Encoding};
use crate::crossing::{SettingsCrossing, Synchronizer};
use crate::input::{
    Aligner, Beat, BeatCounter, BusSettings, BusWord, Deserializer, HostRaster, Pattern,
    PatternSource, PixelFormat, RasterSettings, Rgb, SyncSource, Unpacker,
};
use crate::picture::LineWrite;
use crate::scaler::{Scaler, ScalerSettings};

/// What the pixel clock domain needs of the registers.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct HostSettings {
    /// The mode's index.
    pub mode: Bits<7>,
    pub format: PixelFormat,
    pub double_rate: Bit,
    pub rising: Bit,
    pub h_positive: Bit,
    pub v_positive: Bit,
    /// With YCbCr, the syncs are codes in the data.
    pub embedded: Bit,
    pub start_x: Bits<9>,
    pub data_start: Bit,
    pub data_enable: Bit,
    pub luma_flicker: Bits<2>,
    pub text_flicker: Bits<2>,
    pub chroma_flicker: Bits<2>,
    pub longer_filter: Bit,
    /// A step of more than this many sixteenths of white is text.
    pub text_step: Bits<4>,
    pub pattern: Pattern,
    /// The pattern fills the mode's window, not the DE pin's.
    pub pattern_in_mode: Bit,
    pub ctl: Bits<4>,
}

/// The host's own levels on H, V and DE.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct HostSync {
    pub h: Bit,
    pub v: Bit,
    pub de: Bit,
}

/// From the pixel bus to TV lines, and the beat that the TV raster locks to.
///
/// `SHARES` is the address width of the scaler's table. Pixel clock domain, which it makes from XCLK.
#[derive(Module)]
pub struct HostSide<const SHARES: usize> {
    /// In the DAC clock domain, as are the next two.
    pub settings: Signal<In, HostSettings>,
    pub steady: Signal<In, Bit>,
    /// Use the weakest flicker filter for now.
    pub unfiltered: Signal<In, Bit>,
    pub xclk: Signal<In, Clock>,
    pub pins: Signal<In, BusWord>,

    pub pixel_clock: Signal<Out, Clock>,
    /// `settings`, on the pixel clock.
    pub set: Signal<Out, HostSettings>,
    /// The host's picture, or the test pattern, with its syncs in step.
    pub pixel: Signal<Out, Rgb>,
    pub sync: Signal<Out, HostSync>,
    /// Syncs for a host that takes them from the chip.
    pub h_out: Signal<Out, Bit>,
    pub v_out: Signal<Out, Bit>,
    pub write: Signal<Out, LineWrite>,
    pub beat_strobe: Signal<Out, Bit>,
    pub beat: Signal<Out, Beat>,

    crossing: SettingsCrossing<HostSettings>,
    is_unfiltered: Synchronizer<Bit>,
    timings: Rom<HostTiming, 7>,
    /// In logic, since there are few values and block RAM is scarce.
    spacings: Table<Bits<16>, 7>,
    last_columns: Table<Bits<10>, 7>,
    timing: DFF<RasterSettings>,
    not_spacing: DFF<Bits<16>>,
    ycbcr: DFF<Bit>,
    chooser: KernelChooser,

    deserializer: Deserializer,
    aligner: Aligner,
    unpacker: Unpacker,
    levels: DFF<HostSync>,
    raster: HostRaster,
    patterns: PatternSource,
    beats: BeatCounter,
    converter: ColourConverter,
    scaler: Scaler<SHARES>,
    syncs: SyncSource,
    h_level: DFF<Bit>,
    v_level: DFF<Bit>,
}

impl<const SHARES: usize> HostSide<SHARES> {
    pub fn new(tables: &Tables) -> Self {
        Self {
            settings: Signal::default(),
            steady: Signal::default(),
            unfiltered: Signal::default(),
            xclk: Signal::default(),
            pins: Signal::default(),
            pixel_clock: Signal::default(),
            set: Signal::default(),
            pixel: Signal::default(),
            sync: Signal::default(),
            h_out: Signal::default(),
            v_out: Signal::default(),
            write: Signal::default(),
            beat_strobe: Signal::default(),
            beat: Signal::default(),
            crossing: SettingsCrossing::default(),
            is_unfiltered: Synchronizer::default(),
            timings: Rom::new(table(tables.modes, |mode| mode.host_timing())),
            spacings: Table::new(table(tables.modes, |mode| mode.spacing())),
            last_columns: Table::new(table(tables.modes, |mode| bits(u64::from(mode.width) - 1))),
            timing: DFF::default(),
            not_spacing: DFF::default(),
            ycbcr: DFF::default(),
            chooser: KernelChooser::new(tables.modes, &tables.flicker),
            deserializer: Deserializer::default(),
            aligner: Aligner::default(),
            unpacker: Unpacker::new(tables.short_lsb),
            levels: DFF::default(),
            raster: HostRaster::default(),
            patterns: PatternSource::default(),
            beats: BeatCounter::default(),
            converter: ColourConverter::default(),
            scaler: Scaler::new(tables.flicker.lanes, tables.flicker.kernels),
            syncs: SyncSource::default(),
            h_level: DFF::default(),
            v_level: DFF::default(),
        }
    }
}

impl<const SHARES: usize> Logic for HostSide<SHARES> {
    #[hdl_gen]
    fn update(&mut self) {
        self.deserializer.xclk.next = self.xclk.val();
        self.deserializer.pins.next = self.pins.val();
        self.deserializer.double_rate.next = self.settings.val().double_rate;
        self.deserializer.rising.next = self.settings.val().rising;
        self.pixel_clock.next = self.deserializer.pixel_clock.val();
        dff_setup!(self, pixel_clock, timing, not_spacing, ycbcr, levels, h_level, v_level);
        clock!(self, pixel_clock, crossing, is_unfiltered, timings, chooser, aligner);
        clock!(self, pixel_clock, unpacker, raster, patterns, beats, converter, scaler, syncs);
        self.crossing.source.next = self.settings.val();
        self.crossing.steady.next = self.steady.val();
        self.set.next = self.crossing.settings.val();

        self.timings.address.next = self.set.val().mode;
        self.spacings.address.next = self.set.val().mode;
        self.last_columns.address.next = self.set.val().mode;
        self.not_spacing.d.next = !self.spacings.data.val();
        self.ycbcr.d.next = (self.set.val().format == PixelFormat::YCbCr)
            & (self.set.val().pattern == Pattern::Off);
        self.timing.d.next = RasterSettings {
            last_x: self.timings.data.val().last_x,
            last_y: self.timings.data.val().last_y,
            start_x: bit_cast::<11, _>(self.set.val().start_x),
            coded_x: bit_cast::<11, _>(self.set.val().start_x),
            last_column: self.last_columns.data.val(),
            last_of_half_line: self.timings.data.val().last_of_half_line,
            thirds: self.timings.data.val().thirds,
            interlaced: self.timings.data.val().interlaced,
            embedded: self.set.val().embedded & (self.set.val().format == PixelFormat::YCbCr),
            data_start: self.set.val().data_start,
            data_enable: self.set.val().data_enable,
        };
        self.is_unfiltered.x.next = self.unfiltered.val();
        self.chooser.mode.next = self.set.val().mode;
        self.chooser.longer.next = self.set.val().longer_filter;
        self.chooser.settings[0].next = self.set.val().luma_flicker;
        self.chooser.settings[1].next = self.set.val().text_flicker;
        self.chooser.settings[2].next = self.set.val().chroma_flicker;
        if self.is_unfiltered.y.val() {
            for i in 0..3 {
                self.chooser.settings[i].next = 0.into();
            }
        }

        self.aligner.settings.next = BusSettings {
            double_rate: self.set.val().double_rate,
            rising: self.set.val().rising,
            h_positive: self.set.val().h_positive,
            v_positive: self.set.val().v_positive,
            embedded: self.timing.q.val().embedded,
        };
        self.aligner.first.next = self.deserializer.first.val();
        self.aligner.second.next = self.deserializer.second.val();
        self.unpacker.format.next = self.set.val().format;
        self.unpacker.bus.next = self.aligner.pixel.val();
        self.levels.d.next = HostSync {
            h: self.aligner.pixel.val().h == self.set.val().h_positive,
            v: self.aligner.pixel.val().v == self.set.val().v_positive,
            de: self.aligner.pixel.val().de,
        };
        self.sync.next = self.levels.q.val();
        self.raster.settings.next = self.timing.q.val();
        self.raster.bus.next = self.aligner.pixel.val();
        self.patterns.pattern.next = self.set.val().pattern;
        self.patterns.host.next = self.unpacker.pixel.val();
        self.patterns.active.next = if self.set.val().pattern_in_mode {
            self.raster.scan.val().in_window
        } else {
            self.levels.q.val().de
        };
        self.pixel.next = self.patterns.pixel.val();

        self.beats.settings.next = self.timing.q.val();
        self.beats.frame.next = self.raster.frame.val();
        self.beat_strobe.next = self.beats.strobe.val();
        self.beat.next = self.beats.beat.val();
        self.converter.encoding.next =
            if self.ycbcr.q.val() { Encoding::CbFirst } else { Encoding::Rgb };
        self.converter.text_step.next = self.set.val().text_step;
        self.converter.pixel.next = self.patterns.pixel.val();
        self.converter.scan.next = self.raster.scan.val();
        self.scaler.settings.next = ScalerSettings {
            spacing: !self.not_spacing.q.val(),
            luma_kernel: self.chooser.kernels[0].val(),
            text_kernel: self.chooser.kernels[1].val(),
            chroma_kernel: self.chooser.kernels[2].val(),
            unfiltered: false,
        };
        self.scaler.beat_strobe.next = self.beats.strobe.val();
        self.scaler.beat.next = self.beats.beat.val();
        self.scaler.line_starts.next = self.raster.scan.val().first;
        self.scaler.sample.next = self.converter.sample.val();
        self.scaler.valid.next = self.converter.valid.val();
        self.write.next = self.scaler.write.val();

        self.syncs.settings.next = self.timing.q.val();
        self.syncs.pixels.next = 64.into();
        self.syncs.lines.next = 1.into();
        self.h_level.d.next = self.syncs.h.val() == self.set.val().h_positive;
        self.v_level.d.next = self.syncs.v.val() == self.set.val().v_positive;
        self.h_out.next = self.h_level.q.val();
        self.v_out.next = self.v_level.q.val();
    }
}
