//! A store of four lines that is read between its lines, for scaling up.

use colorburst_verilog::prelude::*;

use super::LineWrite;
use crate::arithmetic::Lerp;
use crate::crossing::EventCrossing;
use crate::input::Beat;

/// Luma or chroma of four lines of 768 columns, and the blend of two of them.
///
/// A column takes two ticks, one for each line. Its blend is there from the sixth tick after the
/// first, for two ticks. DAC clock domain, but for the write port.
#[derive(Module, Default)]
pub struct RingPlane<const W: usize> {
    pub pixel_clock: Signal<In, Clock>,
    pub write_enable: Signal<In, Bit>,
    pub write_line: Signal<In, Bits<2>>,
    pub write_column: Signal<In, Bits<10>>,
    pub write_data: Signal<In, Bits<W>>,

    pub clock: Signal<In, Clock>,
    pub tick: Signal<In, Bit>,
    /// In sixteenths of a line.
    pub position: Signal<In, Bits<6>>,
    pub column: Signal<In, Bits<10>>,
    /// This is the column's second tick.
    pub second: Signal<In, Bit>,
    pub blend: Signal<Out, Bits<W>>,
    /// Strobe: the second of the blend's two ticks.
    pub due: Signal<Out, Bit>,

    /// The first 512 columns and the rest, so that no block RAM is part empty.
    left: Ram<Bits<W>, 11>,
    right: Ram<Bits<W>, 10>,
    read_line: DFF<Bits<2>>,
    read_column: DFF<Bits<10>>,
    /// `second`, one and two ticks ago.
    seconds: DFF<Bits<2>>,
    from_right: DFF<Bit>,
    word: Signal<Local, Bits<W>>,
    upper: DFF<Bits<W>>,
    between: Lerp<W, 4>,
}

impl<const W: usize> Logic for RingPlane<W> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, read_line, read_column, seconds, from_right, upper);
        clock!(self, clock, between);
        self.left.write_clock.next = self.pixel_clock.val();
        self.left.write_enable.next = self.write_enable.val() & !self.write_column.val().get_bit(9);
        self.left.write_address.next = (bit_cast::<11, _>(self.write_column.val()) << 2)
            | bit_cast::<11, _>(self.write_line.val());
        self.left.write_data.next = self.write_data.val();
        self.right.write_clock.next = self.pixel_clock.val();
        self.right.write_enable.next = self.write_enable.val() & self.write_column.val().get_bit(9);
        self.right.write_address.next =
            (self.write_column.val() << 2) | bit_cast::<10, _>(self.write_line.val());
        self.right.write_data.next = self.write_data.val();

        self.left.read_clock.next = self.clock.val();
        self.left.read_enable.next = self.tick.val();
        self.left.read_address.next = (bit_cast::<11, _>(self.read_column.q.val()) << 2)
            | bit_cast::<11, _>(self.read_line.q.val());
        self.right.read_clock.next = self.clock.val();
        self.right.read_enable.next = self.tick.val();
        self.right.read_address.next =
            (self.read_column.q.val() << 2) | bit_cast::<10, _>(self.read_line.q.val());
        self.word.next = if self.from_right.q.val() {
            self.right.read_data.val()
        } else {
            self.left.read_data.val()
        };
        if self.tick.val() {
            self.read_line.d.next =
                self.position.val().get_bits::<2>(4) + bit_cast::<2, _>(self.second.val());
            self.read_column.d.next = self.column.val();
            self.seconds.d.next = (self.seconds.q.val() << 1) | bit_cast::<2, _>(self.second.val());
            self.from_right.d.next = self.read_column.q.val().get_bit(9);
            self.upper.d.next = self.word.val();
        }

        self.due.next = self.tick.val() & self.seconds.q.val().get_bit(1);
        self.between.enable.next = self.due.val();
        self.between.from.next = self.upper.q.val();
        self.between.to.next = self.word.val();
        self.between.weight.next = self.position.val().get_bits::<4>(0);
        self.between.one_more.next = false;
        self.blend.next = self.between.mix.val();
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct FrameMark {
    /// The line that was written last.
    line: Bits<2>,
    second_half: Bit,
}

/// Keeps the writer's and the reader's places in a ring of four lines.
///
/// The reader stays two stored lines behind the writer: that far, both of its lines are whole, and
/// neither is overwritten while it reads. Each host frame sets it there anew.
#[derive(Module, Default)]
pub struct LineRing {
    /// Pixel clock domain.
    pub pixel_clock: Signal<In, Clock>,
    pub write: Signal<In, LineWrite>,
    pub beat_strobe: Signal<In, Bit>,
    pub beat: Signal<In, Beat>,
    /// `write` a clock later, and its line.
    pub written: Signal<Out, LineWrite>,
    pub write_line: Signal<Out, Bits<2>>,

    /// DAC clock domain.
    pub clock: Signal<In, Clock>,
    pub restart: Signal<In, Bit>,
    /// Stored lines for each TV line, times 2^13: at most one.
    pub step: Signal<In, Bits<14>>,
    /// The reader's, in sixteenths of a line. With a whole step it is a whole line.
    pub position: Signal<Out, Bits<6>>,

    delayed: DFF<LineWrite>,
    line: DFF<Bits<2>>,
    mark: DFF<FrameMark>,
    crossing: EventCrossing<FrameMark>,
    to_next_line: Signal<Local, Bits<14>>,
    /// For the next TV line, times 2^13.
    coming: DFF<Bits<15>>,
    current: DFF<Bits<6>>,
}

impl Logic for LineRing {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, pixel_clock, delayed, line, mark);
        dff_setup!(self, clock, coming, current);
        clock!(self, clock, crossing);
        self.delayed.d.next = self.write.val();
        if self.write.val().strobe & !self.delayed.q.val().strobe {
            self.line.d.next = self.line.q.val() + 1;
        }
        self.written.next = self.delayed.q.val();
        self.write_line.next = self.line.q.val();

        if self.beat_strobe.val() & self.beat.val().frame {
            self.mark.d.next =
                FrameMark { line: self.line.q.val(), second_half: self.beat.val().second_half };
        }
        self.crossing.source_clock.next = self.pixel_clock.val();
        self.crossing.send.next = self.beat_strobe.val() & self.beat.val().frame;
        self.crossing.message.next = self.mark.q.val();

        self.to_next_line.next = if self.crossing.received.val().second_half {
            self.step.val() >> 1
        } else {
            self.step.val()
        };
        if self.crossing.arrived.val() {
            self.coming.d.next = (bit_cast::<15, _>(self.crossing.received.val().line - 1) << 13)
                + bit_cast::<15, _>(self.to_next_line.val());
        } else if self.restart.val() {
            self.coming.d.next = self.coming.q.val() + bit_cast::<15, _>(self.step.val());
        }
        if self.restart.val() {
            self.current.d.next = if self.step.val().get_bit(13) {
                self.coming.q.val().get_bits::<6>(9) & 0x30
            } else {
                self.coming.q.val().get_bits::<6>(9)
            };
        }
        self.position.next = self.current.q.val();
    }
}
