use colorburst_verilog::prelude::*;

use super::LineRead;

/// Reads the line buffer for the scanner: a pixel for every two ticks, or two for every three.
///
/// In the second case each sample is the mean of the pixels that it covers, so the filters behind
/// it work as in every other mode. DAC clock domain. It adds no latency to the line buffer's.
#[derive(Module, Default)]
pub struct Narrower {
    pub clock: Signal<In, Clock>,
    pub read: Signal<In, LineRead>,
    /// A pixel lasts a tick and a half.
    pub narrow: Signal<In, Bit>,

    pub luma_column: Signal<Out, Bits<10>>,
    pub luma_word: Signal<In, Bits<10>>,
    pub chroma_enable: Signal<Out, Bit>,
    pub chroma_column: Signal<Out, Bits<10>>,
    pub chroma_word: Signal<In, Bits<9>>,

    pub luma: Signal<Out, Bits<10>>,
    pub chroma: Signal<Out, Bits<9>>,

    /// Three ticks read a pixel, then the next one twice. The middle one straddles both.
    column: DFF<Bits<10>>,
    luma_third: DFF<Bits<2>>,
    luma_before: DFF<Bits<10>>,
    /// Three chroma samples cover four stored pairs. Each reads one pair's U or V, then the next's.
    pair: DFF<Bits<9>>,
    chroma_third: DFF<Bits<2>>,
    read_third: DFF<Bits<2>>,
    left: DFF<Bits<9>>,
    both: Signal<Local, Bits<11>>,
    more: Signal<Local, Bits<11>>,
    mixed: DFF<Bits<9>>,
}

impl Logic for Narrower {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, column, luma_third, luma_before);
        dff_setup!(self, clock, pair, chroma_third, read_third, left, mixed);
        self.both.next =
            bit_cast::<11, _>(self.left.q.val()) + bit_cast::<11, _>(self.chroma_word.val());
        self.more.next = match self.read_third.q.val().index() {
            0 => bit_cast::<11, _>(self.left.q.val()) << 1,
            1 => self.both.val(),
            _ => bit_cast::<11, _>(self.chroma_word.val()) << 1,
        };
        if self.read.val().tick {
            self.luma_before.d.next = self.luma_word.val();
            self.luma_third.d.next = if self.luma_third.q.val().get_bit(1) {
                0.into()
            } else {
                self.luma_third.q.val() + 1
            };
            if !self.luma_third.q.val().get_bit(0) {
                self.column.d.next = self.column.q.val() + 1;
            }
            if self.read.val().chroma_ticks.get_bit(0) {
                self.left.d.next = self.chroma_word.val();
                self.read_third.d.next = self.chroma_third.q.val();
            } else {
                self.mixed.d.next = (self.both.val() + self.more.val() + 1).get_bits::<9>(2);
            }
            if self.read.val().chroma_ticks.get_bits::<2>(0).all() {
                if self.chroma_third.q.val().get_bit(1) {
                    self.chroma_third.d.next = 0.into();
                    self.pair.d.next = self.pair.q.val() + 2;
                } else {
                    self.chroma_third.d.next = self.chroma_third.q.val() + 1;
                    self.pair.d.next = self.pair.q.val() + 1;
                }
            }
        }
        if self.read.val().restart | self.read.val().luma_ticks.get_bit(12) {
            self.column.d.next = 0.into();
            self.luma_third.d.next = 0.into();
        }
        if self.read.val().restart | self.read.val().chroma_ticks.get_bit(12) {
            self.pair.d.next = 0.into();
            self.chroma_third.d.next = 0.into();
        }

        if self.narrow.val() {
            self.luma_column.next = self.column.q.val();
            self.luma.next = if self.luma_third.q.val().get_bit(1) {
                (bit_cast::<11, _>(self.luma_word.val())
                    + bit_cast::<11, _>(self.luma_before.q.val()))
                .get_bits::<10>(1)
            } else {
                self.luma_word.val()
            };
            self.chroma_enable.next = self.read.val().tick;
            self.chroma_column.next = (bit_cast::<10, _>(
                self.pair.q.val() + bit_cast::<9, _>(self.read.val().chroma_ticks.get_bit(0)),
            ) << 1)
                | bit_cast::<10, _>(self.read.val().chroma_ticks.get_bit(1));
            self.chroma.next = self.mixed.q.val();
        } else {
            self.luma_column.next = self.read.val().luma_ticks.get_bits::<10>(1);
            self.luma.next = self.luma_word.val();
            self.chroma_enable.next =
                self.read.val().tick & self.read.val().chroma_ticks.get_bit(0);
            self.chroma_column.next = self.read.val().chroma_ticks.get_bits::<10>(1);
            self.chroma.next = self.chroma_word.val();
        }
    }
}
