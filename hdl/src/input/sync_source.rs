use colorburst_verilog::prelude::*;

use super::RasterSettings;

/// Makes the host's syncs, for a host that takes them from the chip, active high.
/// The chip reads them back from its own pins. Pixel clock domain.
#[derive(Module, Default)]
pub struct SyncSource {
    pub clock: Signal<In, Clock>,
    pub settings: Signal<In, RasterSettings>,
    /// The syncs' widths.
    pub pixels: Signal<In, Bits<10>>,
    pub lines: Signal<In, Bits<6>>,
    pub h: Signal<Out, Bit>,
    pub v: Signal<Out, Bit>,
    pixel: DFF<Bits<11>>,
    /// Lines of the frame, or half lines of the field if interlaced: the totals are the same.
    line: DFF<Bits<11>>,
    line_ends: Signal<Local, Bit>,
}

impl Logic for SyncSource {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, pixel, line);
        self.line_ends.next = self.pixel.q.val() == self.settings.val().last_x;
        self.pixel.d.next = if self.line_ends.val() { 0.into() } else { self.pixel.q.val() + 1 };
        if self.line_ends.val()
            | (self.settings.val().interlaced
                & (self.pixel.q.val() == (self.settings.val().last_x >> 1)))
        {
            self.line.d.next = if self.line.q.val() >= self.settings.val().last_y {
                0.into()
            } else {
                self.line.q.val() + 1
            };
        }
        self.h.next = self.pixel.q.val() < bit_cast::<11, _>(self.pixels.val());
        self.v.next = if self.settings.val().interlaced {
            (self.line.q.val() >> 1) < bit_cast::<11, _>(self.lines.val())
        } else {
            self.line.q.val() < bit_cast::<11, _>(self.lines.val())
        };
    }
}
