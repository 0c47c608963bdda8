use colorburst_verilog::prelude::*;

use crate::colour::ColourConverter;
use crate::input::{Beat, BeatCounter, BusPixel, HostRaster, RasterSettings, Rgb};
use crate::picture::LineWrite;
use crate::scaler::{Kernel, Scaler, ScalerSettings};

/// The host's half of the TV encoder: pixels in, TV lines and the beat to lock to out.
///
/// Pixel clock domain.
#[derive(Module)]
pub struct Capture {
    pub clock: Signal<In, Clock>,
    pub raster_settings: Signal<In, RasterSettings>,
    pub scaler_settings: Signal<In, ScalerSettings>,
    pub ycbcr: Signal<In, Bit>,
    pub bus: Signal<In, BusPixel>,
    /// One clock behind `bus`.
    pub pixel: Signal<In, Rgb>,
    pub write: Signal<Out, LineWrite>,
    pub beat_strobe: Signal<Out, Bit>,
    pub beat: Signal<Out, Beat>,
    raster: HostRaster,
    beats: BeatCounter,
    converter: ColourConverter,
    scaler: Scaler,
}

impl Capture {
    pub fn new(kernels: &[Kernel]) -> Self {
        Self {
            clock: Signal::default(),
            raster_settings: Signal::default(),
            scaler_settings: Signal::default(),
            ycbcr: Signal::default(),
            bus: Signal::default(),
            pixel: Signal::default(),
            write: Signal::default(),
            beat_strobe: Signal::default(),
            beat: Signal::default(),
            raster: HostRaster::default(),
            beats: BeatCounter::default(),
            converter: ColourConverter::default(),
            scaler: Scaler::new(kernels),
        }
    }
}

impl Logic for Capture {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, raster, beats, converter, scaler);
        self.raster.settings.next = self.raster_settings.val();
        self.raster.bus.next = self.bus.val();
        self.beats.settings.next = self.raster_settings.val();
        self.beats.frame.next = self.raster.frame.val();
        self.beat_strobe.next = self.beats.strobe.val();
        self.beat.next = self.beats.beat.val();

        self.converter.ycbcr.next = self.ycbcr.val();
        self.converter.pixel.next = self.pixel.val();
        self.converter.scan.next = self.raster.scan.val();
        self.scaler.settings.next = self.scaler_settings.val();
        self.scaler.beat_strobe.next = self.beats.strobe.val();
        self.scaler.beat.next = self.beats.beat.val();
        self.scaler.line_starts.next = self.raster.scan.val().first;
        self.scaler.sample.next = self.converter.sample.val();
        self.scaler.valid.next = self.converter.valid.val();
        self.write.next = self.scaler.write.val();
    }
}
