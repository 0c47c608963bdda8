use colorburst_verilog::prelude::*;

use super::formats::{Format, FormatDecoder};
use super::window::{WindowFinder, WindowSettings};
use crate::arithmetic::Delay;
use crate::colour::ColourConverter;
use crate::crossing::SettingsCrossing;
use crate::input::{
    Aligner, Beat, BeatOscillator, BusPixel, BusSettings, BusWord, Deserializer, Measured,
    RasterSettings, Rgb, SyncSource,
};
use crate::picture::LineWrite;
use crate::scaler::Kernel::{self, Hann, Triangle};
use crate::scaler::{Scaler, ScalerSettings, ONE_LINE};

/// By AFF. At 1:1 each leaves less flicker than the one before, also once its weights are rounded.
const KERNELS: [Kernel; 8] = [
    Hann(2.2),
    Triangle(2.0),
    Hann(2.7),
    Hann(2.92),
    Hann(3.2),
    Hann(3.55),
    Triangle(4.0),
    Hann(4.0),
];
/// A step of more than a quarter of white is text.
const TEXT_STEP: u64 = 4;

/// What the pixel clock domain needs of the registers, by the datasheet's names.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct HostSettings {
    pub bus: BusSettings,
    pub format: Format,
    pub window: WindowSettings,
    pub aff: Bits<3>,
    /// HTI and VTI, less one.
    pub last_x: Bits<11>,
    pub last_y: Bits<10>,
    pub hw: Bits<10>,
    pub vw: Bits<6>,
}

/// What the calculator makes of the measured raster.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct HostRates {
    /// TV half lines a pixel, times 2^34.
    pub beat_step: Bits<28>,
    /// Host lines from one TV line of a field to the next, times 2^13.
    pub spacing: Bits<15>,
}

/// From the pixel bus to stored lines, and the beat that the TV raster locks to.
///
/// The lines are the TV's when scaling down, and the host's own otherwise. Pixel clock domain,
/// which it makes from XCLK.
#[derive(Module)]
pub struct Ch7024HostSide {
    /// In the DAC clock domain, as are the next two.
    pub settings: Signal<In, HostSettings>,
    pub steady: Signal<In, Bit>,
    pub rates: Signal<In, HostRates>,
    /// On the pixel clock.
    pub own_lines: Signal<In, Bit>,
    pub xclk: Signal<In, Clock>,
    pub pins: Signal<In, BusWord>,

    pub pixel_clock: Signal<Out, Clock>,
    pub measured: Signal<Out, Measured>,
    /// Syncs for a host that takes them from the chip.
    pub h_out: Signal<Out, Bit>,
    pub v_out: Signal<Out, Bit>,
    pub write: Signal<Out, LineWrite>,
    pub beat_strobe: Signal<Out, Bit>,
    pub beat: Signal<Out, Beat>,

    crossing: SettingsCrossing<HostSettings>,
    set: Signal<Local, HostSettings>,
    deserializer: Deserializer,
    aligner: Aligner,
    decoder: FormatDecoder,
    /// Only its syncs are used.
    bus_late: Delay<BusPixel>,
    pixel: DFF<Rgb>,
    window: WindowFinder,
    beats: BeatOscillator,
    converter: ColourConverter,
    not_spacing: DFF<Bits<16>>,
    scaler: Scaler<9>,
    syncs: SyncSource,
    h_level: DFF<Bit>,
    v_level: DFF<Bit>,
}

impl Default for Ch7024HostSide {
    fn default() -> Self {
        Self {
            settings: Signal::default(),
            steady: Signal::default(),
            rates: Signal::default(),
            own_lines: Signal::default(),
            xclk: Signal::default(),
            pins: Signal::default(),
            pixel_clock: Signal::default(),
            measured: Signal::default(),
            h_out: Signal::default(),
            v_out: Signal::default(),
            write: Signal::default(),
            beat_strobe: Signal::default(),
            beat: Signal::default(),
            crossing: SettingsCrossing::default(),
            set: Signal::default(),
            deserializer: Deserializer::default(),
            aligner: Aligner::default(),
            decoder: FormatDecoder::default(),
            bus_late: Delay::new(FormatDecoder::LATENCY),
            pixel: DFF::default(),
            window: WindowFinder::default(),
            beats: BeatOscillator::default(),
            converter: ColourConverter::default(),
            not_spacing: DFF::default(),
            scaler: Scaler::new(2, &KERNELS),
            syncs: SyncSource::default(),
            h_level: DFF::default(),
            v_level: DFF::default(),
        }
    }
}

impl Logic for Ch7024HostSide {
    #[hdl_gen]
    fn update(&mut self) {
        self.deserializer.xclk.next = self.xclk.val();
        self.deserializer.pins.next = self.pins.val();
        self.deserializer.double_rate.next = self.settings.val().bus.double_rate;
        self.deserializer.rising.next = self.settings.val().bus.rising;
        self.pixel_clock.next = self.deserializer.pixel_clock.val();
        dff_setup!(self, pixel_clock, pixel, not_spacing, h_level, v_level);
        clock!(self, pixel_clock, crossing, aligner, decoder, bus_late, window, beats);
        clock!(self, pixel_clock, converter, scaler, syncs);
        self.crossing.source.next = self.settings.val();
        self.crossing.steady.next = self.steady.val();
        self.set.next = self.crossing.settings.val();

        self.aligner.settings.next = self.set.val().bus;
        self.aligner.first.next = self.deserializer.first.val();
        self.aligner.second.next = self.deserializer.second.val();
        self.decoder.format.next = self.set.val().format;
        self.decoder.bus.next = self.aligner.pixel.val();
        self.bus_late.enable.next = true;
        self.bus_late.x.next = self.aligner.pixel.val();
        // Embedded codes are read after decoding, where C and Y are in one place in every format.
        self.window.settings.next = self.set.val().window;
        self.window.bus.next = self.bus_late.y.val();
        self.window.bus.next.a = bit_cast::<24, _>(self.decoder.pixel.val().b);
        self.window.bus.next.b = bit_cast::<12, _>(self.decoder.pixel.val().g);
        self.measured.next = self.window.measured.val();

        self.beats.step.next = self.rates.val().beat_step;
        self.beats.interlaced.next = self.set.val().window.interlaced;
        self.beats.frame.next = self.window.frame.val();
        self.beat_strobe.next = self.beats.strobe.val();
        self.beat.next = self.beats.beat.val();

        self.pixel.d.next = self.decoder.pixel.val();
        self.converter.encoding.next = self.decoder.encoding.val();
        self.converter.text_step.next = TEXT_STEP.into();
        self.converter.pixel.next = self.pixel.q.val();
        self.converter.scan.next = self.window.scan.val();
        self.not_spacing.d.next = if self.own_lines.val() {
            !bits::<16>(ONE_LINE)
        } else {
            !bit_cast::<16, _>(self.rates.val().spacing)
        };
        self.scaler.settings.next = ScalerSettings {
            spacing: !self.not_spacing.q.val(),
            luma_kernel: bit_cast::<4, _>(self.set.val().aff),
            text_kernel: bit_cast::<4, _>(self.set.val().aff >> 1),
            chroma_kernel: bit_cast::<4, _>(self.set.val().aff),
            unfiltered: self.own_lines.val(),
        };
        self.scaler.beat_strobe.next = self.beats.strobe.val();
        self.scaler.beat.next = self.beats.beat.val();
        self.scaler.line_starts.next = self.window.scan.val().first;
        self.scaler.sample.next = self.converter.sample.val();
        self.scaler.valid.next = self.converter.valid.val();
        self.write.next = self.scaler.write.val();

        self.syncs.settings.next = RasterSettings::default();
        self.syncs.settings.next.last_x = self.set.val().last_x;
        self.syncs.settings.next.last_y = bit_cast::<11, _>(self.set.val().last_y);
        self.syncs.settings.next.interlaced = self.set.val().window.interlaced;
        self.syncs.pixels.next = self.set.val().hw;
        self.syncs.lines.next = self.set.val().vw;
        self.h_level.d.next = self.syncs.h.val() == self.set.val().bus.h_positive;
        self.v_level.d.next = self.syncs.v.val() == self.set.val().bus.v_positive;
        self.h_out.next = self.h_level.q.val();
        self.v_out.next = self.v_level.q.val();
    }
}
