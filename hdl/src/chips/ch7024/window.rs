use colorburst_verilog::prelude::*;

use crate::input::{BusPixel, HostRaster, Measured, RasterMeter, RasterSettings, Scan};

/// Registers, by the datasheet's names where they have one.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct WindowSettings {
    pub interlaced: Bit,
    pub embedded: Bit,
    pub hvauto: Bit,
    pub hai: Bits<10>,
    pub ho: Bits<11>,
    pub vai: Bits<10>,
    pub vo: Bits<10>,
}

/// Finds the picture in the host's raster: by DE or the codes, or failing those by the porches in
/// the registers. The totals are always measured.
///
/// Pixel clock domain. `scan` is one clock behind `bus`.
#[derive(Module, Default)]
pub struct WindowFinder {
    pub clock: Signal<In, Clock>,
    pub settings: Signal<In, WindowSettings>,
    pub bus: Signal<In, BusPixel>,
    pub scan: Signal<Out, Scan>,
    /// Strobe, in step with `bus`: a frame starts. Unless interlaced, the last two were of one length.
    pub frame: Signal<Out, Bit>,
    /// With the width that is in force.
    pub measured: Signal<Out, Measured>,

    raster: HostRaster,
    meter: RasterMeter,
    last_column: DFF<Bits<10>>,
    start_x: DFF<Bits<11>>,
    /// The pixels of the picture and its front porch, less one.
    not_to_sync: DFF<Bits<11>>,
    /// Lines of the frame from this one to the front porch. An interlaced host passes two a line.
    rows_left: DFF<Bits<11>>,
    /// One adder makes that in three steps after a line's end. Bit 0 of the other two adds the
    /// frame's lines, at its start and where field 2 wraps. Bit 1 takes VO away.
    steps: DFF<Bits<2>>,
    addend: Signal<Local, Bits<11>>,
    in_rows: DFF<Bit>,
    first_line: DFF<Bit>,
    marked_pixel: DFF<Bit>,
}

impl Logic for WindowFinder {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, last_column, start_x, not_to_sync, rows_left, steps);
        dff_setup!(self, clock, in_rows, first_line, marked_pixel);
        clock!(self, clock, raster, meter);
        self.last_column.d.next = if self.settings.val().hvauto & self.meter.marked.val() {
            self.meter.measured.val().last_column
        } else {
            self.settings.val().hai - 1
        };
        self.not_to_sync.d.next =
            !(bit_cast::<11, _>(self.last_column.q.val()) + self.settings.val().ho);
        self.start_x.d.next = if self.settings.val().embedded {
            0.into()
        } else if self.meter.marked.val() {
            self.meter.measured.val().start_x
        } else {
            self.meter.measured.val().last_x - !self.not_to_sync.q.val()
        };
        self.raster.bus.next = self.bus.val();
        self.raster.settings.next = RasterSettings {
            last_x: self.meter.measured.val().last_x,
            last_y: 0.into(),
            start_x: self.start_x.q.val(),
            coded_x: 0.into(),
            // Chroma comes in pairs.
            last_column: self.last_column.q.val() | 1,
            last_of_half_line: 0.into(),
            thirds: false,
            interlaced: self.settings.val().interlaced,
            embedded: self.settings.val().embedded,
            data_start: false,
            data_enable: false,
        };
        self.meter.sighting.next = self.raster.sighting.val();
        self.meter.frame.next = self.raster.frame.val();
        self.meter.interlaced.next = self.settings.val().interlaced;
        self.meter.assumed_active.next = self.in_rows.q.val();
        self.frame.next =
            self.raster.frame.val() & (self.meter.repeats.val() | self.settings.val().interlaced);
        self.measured.next = self.meter.measured.val();
        self.measured.next.last_column = self.last_column.q.val();

        if !self.raster.sighting.val().x.any() {
            self.first_line.d.next = self.raster.frame.val();
        }
        self.steps.d.next =
            bit_cast::<2, _>(
                self.meter.line_ended.val()
                    & (self.first_line.q.val()
                        | (self.settings.val().interlaced & self.rows_left.q.val().get_bit(10))),
            ) | (bit_cast::<2, _>(self.steps.q.val().get_bit(0) & self.first_line.q.val()) << 1);
        self.addend.next = if self.steps.q.val().get_bit(0) {
            bit_cast::<11, _>(self.meter.measured.val().lines)
        } else if self.steps.q.val().get_bit(1) {
            !bit_cast::<11, _>(self.settings.val().vo)
        } else {
            !bit_cast::<11, _>(self.settings.val().interlaced)
        };
        if self.meter.line_ended.val() & self.first_line.q.val() {
            // The frame strobe comes a line after vertical sync. VO's complement takes one more.
            self.rows_left.d.next = !bit_cast::<11, _>(self.settings.val().interlaced);
        } else if self.meter.line_ended.val() | self.steps.q.val().any() {
            self.rows_left.d.next = self.rows_left.q.val() + self.addend.val();
        }
        if !self.steps.q.val().any() {
            self.in_rows.d.next =
                self.rows_left.q.val() < bit_cast::<11, _>(self.settings.val().vai);
        }

        self.marked_pixel.d.next = self.raster.sighting.val().active;
        self.scan.next = self.raster.scan.val();
        self.scan.next.black = if self.meter.marked.val() {
            !self.marked_pixel.q.val()
        } else {
            !self.in_rows.q.val()
        };
    }
}
