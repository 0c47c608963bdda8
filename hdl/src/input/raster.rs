use colorburst_verilog::prelude::*;

use super::BusPixel;

/// A rising edge of the data start pin counts as this many pixels after horizontal sync.
const DATA_START_X: u64 = 11;
/// Vertical sync belongs to this line if it starts before here, and to the next one otherwise.
const VSYNC_X: u64 = 128;
/// In an interlaced raster, vertical sync that starts between `VSYNC_X` and here is field 2's.
const FIELD_2_X: u64 = 512;

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct RasterSettings {
    /// Pixels in a line, less one.
    pub last_x: Bits<11>,
    /// Lines in a frame, less one.
    pub last_y: Bits<11>,
    /// Pixels from the leading edge of horizontal sync to the picture.
    pub start_x: Bits<11>,
    /// `start_x` again, for where a start code ends. A constant here saves a multiplexer.
    pub coded_x: Bits<11>,
    /// Pixels in the picture's width, less one.
    pub last_column: Bits<10>,
    /// Pixels in half a TV line, rounded up, less one.
    pub last_of_half_line: Bits<12>,
    /// Half a TV line is a third of a pixel shorter than that.
    pub thirds: Bit,
    pub interlaced: Bit,
    /// Lines are placed by BT.656 codes, and the picture follows the start code.
    pub embedded: Bit,
    /// Lines are placed by the data start pin. A line on which it does not rise is black.
    pub data_start: Bit,
    /// Pixels are also black while the data start pin is low.
    pub data_enable: Bit,
}

/// Where a pixel lies. Every line has a window, in the host's vertical blanking too.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Scan {
    /// The first pixel of the window.
    pub first: Bit,
    pub in_window: Bit,
    pub odd_column: Bit,
    /// The bus carries no picture here.
    pub black: Bit,
}

/// What the bus itself shows of the raster, for a chip that measures it. In step with the bus.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Sighting {
    /// Horizontal sync starts, or a start code has just ended.
    pub line: Bit,
    /// Pixels since horizontal sync.
    pub x: Bits<11>,
    /// The DE pin, or the codes, mark this pixel as picture.
    pub active: Bit,
}

/// Follows the host's raster, and runs on at the mode's line length where a sync is missing.
///
/// Pixel clock domain. `scan` is one clock behind `bus`, in step with the unpacker.
#[derive(Module, Default)]
pub struct HostRaster {
    pub clock: Signal<In, Clock>,
    pub settings: Signal<In, RasterSettings>,
    pub bus: Signal<In, BusPixel>,
    pub scan: Signal<Out, Scan>,
    /// Strobe, in step with `bus`: the line after vertical sync starts. Field 2 has none.
    pub frame: Signal<Out, Bit>,
    pub sighting: Signal<Out, Sighting>,

    h_before: DFF<Bit>,
    v_before: DFF<Bit>,
    de_before: DFF<Bit>,
    /// The last pixel was FF 00, the first half of a code.
    preamble: DFF<Bit>,
    after_start_code: DFF<Bit>,
    /// From a start code outside vertical blanking to the next code.
    coded_active: DFF<Bit>,
    /// Rises with the V bit of the codes, or with field 1 if interlaced.
    coded_v: DFF<Bit>,
    v: Signal<Local, Bit>,
    de_rises: Signal<Local, Bit>,
    /// The pixel on `bus`, counted from horizontal sync.
    x: Signal<Local, Bits<11>>,
    x_expected: DFF<Bits<11>>,
    vsync_seen: DFF<Bit>,
    frame_due: DFF<Bit>,
    first: DFF<Bit>,
    in_window: DFF<Bit>,
    column: DFF<Bits<10>>,
    data_started: DFF<Bit>,
}

impl Logic for HostRaster {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, h_before, v_before, de_before);
        dff_setup!(self, clock, preamble, after_start_code, coded_active, coded_v);
        dff_setup!(self, clock, x_expected, vsync_seen, frame_due);
        dff_setup!(self, clock, first, in_window, column, data_started);

        self.preamble.d.next =
            self.bus.val().a.get_bits::<8>(0).all() & !self.bus.val().b.get_bits::<8>(0).any();
        self.after_start_code.d.next = false;
        if self.preamble.q.val() & !self.bus.val().a.get_bits::<8>(0).any() {
            self.coded_active.d.next = !self.bus.val().b.get_bits::<2>(4).any();
            self.after_start_code.d.next = !self.bus.val().b.get_bit(4);
            self.coded_v.d.next = if self.settings.val().interlaced {
                !self.bus.val().b.get_bit(6)
            } else {
                self.bus.val().b.get_bit(5)
            };
        }

        self.h_before.d.next = self.bus.val().h;
        self.de_before.d.next = self.bus.val().de;
        self.de_rises.next = self.bus.val().de & !self.de_before.q.val();
        self.x.next = self.x_expected.q.val();
        if self.settings.val().embedded {
            if self.after_start_code.q.val() {
                self.x.next = self.settings.val().coded_x;
            }
        } else if self.settings.val().data_start {
            if self.de_rises.val() {
                self.x.next = DATA_START_X.into();
            }
        } else if self.bus.val().h & !self.h_before.q.val() {
            self.x.next = 0.into();
        }
        self.sighting.next = if self.settings.val().embedded {
            Sighting {
                line: self.after_start_code.q.val(),
                x: self.x.val(),
                active: self.coded_active.q.val()
                    & !self.preamble.q.val()
                    & !self.bus.val().a.get_bits::<8>(0).all(),
            }
        } else {
            Sighting {
                line: self.bus.val().h & !self.h_before.q.val(),
                x: self.x.val(),
                active: self.bus.val().de,
            }
        };
        self.x_expected.d.next =
            if self.x.val() == self.settings.val().last_x { 0.into() } else { self.x.val() + 1 };

        self.v.next =
            if self.settings.val().embedded { self.coded_v.q.val() } else { self.bus.val().v };
        self.v_before.d.next = self.v.val();
        self.frame.next = self.frame_due.q.val() & !self.x.val().any();
        if self.frame.val() {
            self.frame_due.d.next = false;
        }
        if self.x_expected.q.val() == VSYNC_X {
            self.frame_due.d.next = self.vsync_seen.q.val();
            self.vsync_seen.d.next = false;
        } else if (self.x_expected.q.val() == FIELD_2_X) & self.settings.val().interlaced {
            self.vsync_seen.d.next = false;
        }
        if self.v.val() & !self.v_before.q.val() {
            self.vsync_seen.d.next = true;
        }

        self.first.d.next = false;
        self.column.d.next = self.column.q.val() + 1;
        if self.in_window.q.val() & (self.column.q.val() == self.settings.val().last_column) {
            self.in_window.d.next = false;
            self.data_started.d.next = false;
        }
        if self.x.val() == self.settings.val().start_x {
            self.first.d.next = true;
            self.in_window.d.next = true;
            self.column.d.next = 0.into();
        }
        if self.de_rises.val() {
            self.data_started.d.next = true;
        }
        self.scan.next = Scan {
            first: self.first.q.val(),
            in_window: self.in_window.q.val(),
            odd_column: self.column.q.val().get_bit(0),
            black: self.settings.val().data_start
                & !self.settings.val().embedded
                & (!self.data_started.q.val()
                    | (self.settings.val().data_enable & !self.de_before.q.val())),
        };
    }
}
