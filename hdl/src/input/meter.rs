use colorburst_verilog::prelude::*;

use super::Sighting;

/// A raster as it was last seen. Lines are counted from the frame strobe.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Measured {
    /// Pixels in a line, less one.
    pub last_x: Bits<11>,
    pub lines: Bits<10>,
    /// Pixels from horizontal sync to the picture, and in its width less one.
    pub start_x: Bits<11>,
    pub last_column: Bits<10>,
    /// The picture's first line, from one, and its lines. If interlaced, those of field 1.
    pub top: Bits<10>,
    pub height: Bits<10>,
}

/// Measures the host's totals, and the place of its picture.
///
/// Each figure changes only when the host's timing does. Pixel clock domain.
#[derive(Module, Default)]
pub struct RasterMeter {
    pub clock: Signal<In, Clock>,
    pub sighting: Signal<In, Sighting>,
    pub frame: Signal<In, Bit>,
    pub interlaced: Signal<In, Bit>,
    /// For a host that marks no pixel as picture: this line is part of it.
    pub assumed_active: Signal<In, Bit>,
    pub measured: Signal<Out, Measured>,
    /// The host has marked pixels in this frame or the last.
    pub marked: Signal<Out, Bit>,
    /// This frame is so far as long as the last one. With `frame`, the totals can be trusted.
    pub repeats: Signal<Out, Bit>,
    /// Strobe, a clock after `x` is zero.
    pub line_ended: Signal<Out, Bit>,

    seen: DFF<Sighting>,
    was_active: DFF<Bit>,
    frame_late: DFF<Bit>,
    ending: DFF<Bit>,
    pixels: DFF<Bits<11>>,
    columns: DFF<Bits<10>>,
    /// Counts from one, since it is read as a line ends.
    line: DFF<Bits<10>>,
    rows: DFF<Bits<10>>,
    line_active: DFF<Bit>,
    line_was_active: DFF<Bit>,
    /// The picture that is passing is the one to measure.
    wanted: DFF<Bit>,
    /// Bit 0 for this frame, bit 1 for this or the last.
    marks: DFF<Bits<2>>,
    same_length: DFF<Bit>,
    result: DFF<Measured>,
}

impl Logic for RasterMeter {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, seen, was_active, frame_late, ending, pixels, columns, line, rows);
        dff_setup!(self, clock, line_active, line_was_active, wanted, marks, same_length, result);
        self.marked.next = self.marks.q.val().get_bit(1);
        self.seen.d.next = self.sighting.val();
        self.was_active.d.next = self.seen.q.val().active;
        self.frame_late.d.next = self.frame.val();
        self.ending.d.next = !self.sighting.val().x.any();

        self.pixels.d.next = self.pixels.q.val() + 1;
        if self.seen.q.val().line {
            self.pixels.d.next = 0.into();
            self.result.d.next.last_x = self.pixels.q.val();
        }

        if self.ending.q.val() {
            self.line.d.next = self.line.q.val() + 1;
            self.rows.d.next = self.rows.q.val() + 1;
            self.line_was_active.d.next = self.line_active.q.val();
            self.line_active.d.next = false;
            if self.line_active.q.val() & !self.line_was_active.q.val() {
                self.rows.d.next = 1.into();
                self.wanted.d.next = false;
                if !self.interlaced.val() | !self.line.q.val().get_bits::<2>(8).any() {
                    self.wanted.d.next = true;
                    self.result.d.next.top = self.line.q.val();
                }
            } else if self.line_was_active.q.val() & !self.line_active.q.val() & self.wanted.q.val()
            {
                self.result.d.next.height = self.rows.q.val();
            }
        } else if !self.marked.val() {
            self.line_active.d.next = self.assumed_active.val();
        }
        self.same_length.d.next = self.line.q.val() == self.result.q.val().lines;
        if self.frame_late.q.val() {
            self.line.d.next = 1.into();
            self.result.d.next.lines = self.line.q.val();
            self.marks.d.next = self.marks.q.val() << 1;
        }

        if self.sighting.val().active & !self.seen.q.val().active {
            self.result.d.next.start_x = self.sighting.val().x;
        }
        self.columns.d.next = self.columns.q.val() + 1;
        if self.seen.q.val().active & !self.was_active.q.val() {
            self.columns.d.next = 0.into();
            self.line_active.d.next = true;
            self.marks.d.next = 3.into();
        } else if self.was_active.q.val() & !self.seen.q.val().active {
            self.result.d.next.last_column = self.columns.q.val();
        }

        self.measured.next = self.result.q.val();
        self.repeats.next = self.same_length.q.val();
        self.line_ended.next = self.ending.q.val();
    }
}
