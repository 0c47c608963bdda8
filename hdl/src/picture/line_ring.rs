//! A store of four lines that is read between its lines, for scaling up.

use colorburst_verilog::prelude::*;

use crate::arithmetic::Sixteenths;
use crate::crossing::EventCrossing;
use crate::input::Beat;

/// Luma or chroma of four lines of 768 columns, and the blend of two of them.
///
/// A column takes two ticks, one for each line. Its blend is there for one tick, the fifth after
/// the first. DAC clock domain, but for the write port.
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
    /// Strobe: the blend's tick.
    pub due: Signal<Out, Bit>,

    /// The first 512 columns and the rest, so that no block RAM is part empty.
    left: Ram<Bits<W>, 11>,
    right: Ram<Bits<W>, 10>,
    read_line: DFF<Bits<2>>,
    read_column: DFF<Bits<10>>,
    /// `second`, one and two ticks ago. The older one is that of `word`.
    seconds: DFF<Bits<2>>,
    from_right: DFF<Bit>,
    word: Signal<Local, Bits<W>>,
    /// Each line's part in turn, and their sum, in halves.
    weighted: Sixteenths<12>,
    part: DFF<Bits<11>>,
    sum: DFF<Bits<11>>,
}

impl<const W: usize> Logic for RingPlane<W> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, read_line, read_column, seconds, from_right, part, sum);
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
        self.weighted.x.next = signed_cast(bit_cast::<12, _>(self.word.val()) << 1);
        self.weighted.one_more.next = !self.seconds.q.val().get_bit(1);
        self.weighted.k.next = if self.seconds.q.val().get_bit(1) {
            self.position.val().get_bits::<4>(0)
        } else {
            !self.position.val().get_bits::<4>(0)
        };
        if self.tick.val() {
            self.read_line.d.next =
                self.position.val().get_bits::<2>(4) + bit_cast::<2, _>(self.second.val());
            self.read_column.d.next = self.column.val();
            self.seconds.d.next = (self.seconds.q.val() << 1) | bit_cast::<2, _>(self.second.val());
            self.from_right.d.next = self.read_column.q.val().get_bit(9);
            self.part.d.next = unsigned_cast(self.weighted.share.val()).get_bits::<11>(0);
            self.sum.d.next = if self.seconds.q.val().get_bit(1) {
                self.part.q.val()
            } else {
                self.sum.q.val() + self.part.q.val() + 1
            };
        }

        self.due.next = self.tick.val() & self.seconds.q.val().get_bit(1);
        self.blend.next = self.sum.q.val().get_bits::<W>(1);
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
    pub writing: Signal<In, Bit>,
    pub beat_strobe: Signal<In, Bit>,
    pub beat: Signal<In, Beat>,
    pub write_line: Signal<Out, Bits<2>>,

    /// DAC clock domain.
    pub clock: Signal<In, Clock>,
    pub restart: Signal<In, Bit>,
    /// Stored lines for each TV line, times 2^13: at most one.
    pub step: Signal<In, Bits<14>>,
    /// The reader's, in sixteenths of a line. With a whole step it is a whole line.
    pub position: Signal<Out, Bits<6>>,

    was_writing: DFF<Bit>,
    line: DFF<Bits<2>>,
    mark: DFF<FrameMark>,
    crossing: EventCrossing<FrameMark>,
    /// A bit for each half of a step that is yet to be added.
    halves: DFF<Bits<2>>,
    /// For the next TV line, times 2^14.
    coming: DFF<Bits<16>>,
    current: DFF<Bits<6>>,
}

impl Logic for LineRing {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, pixel_clock, was_writing, line, mark);
        dff_setup!(self, clock, halves, coming, current);
        clock!(self, clock, crossing);
        self.was_writing.d.next = self.writing.val();
        self.write_line.next =
            self.line.q.val() + bit_cast::<2, _>(self.writing.val() & !self.was_writing.q.val());
        self.line.d.next = self.write_line.val();

        if self.beat_strobe.val() & self.beat.val().frame {
            self.mark.d.next =
                FrameMark { line: self.line.q.val(), second_half: self.beat.val().second_half };
        }
        self.crossing.source_clock.next = self.pixel_clock.val();
        self.crossing.send.next = self.beat_strobe.val() & self.beat.val().frame;
        self.crossing.message.next = self.mark.q.val();

        self.halves.d.next = self.halves.q.val() >> 1;
        if self.crossing.arrived.val() {
            self.coming.d.next = bit_cast::<16, _>(self.crossing.received.val().line - 1) << 14;
            self.halves.d.next =
                if self.crossing.received.val().second_half { 1.into() } else { 3.into() };
        } else if self.restart.val() {
            self.halves.d.next = 3.into();
        } else if self.halves.q.val().get_bit(0) {
            self.coming.d.next = self.coming.q.val() + bit_cast::<16, _>(self.step.val());
        }
        if self.restart.val() {
            self.current.d.next = if self.step.val().get_bit(13) {
                self.coming.q.val().get_bits::<6>(10) & 0x30
            } else {
                self.coming.q.val().get_bits::<6>(10)
            };
        }
        self.position.next = self.current.q.val();
    }
}
