use colorburst_verilog::prelude::*;

use super::{LineRead, LineRing, LineWrite, RingPlane, Sharpener};
use crate::input::Beat;

/// Ticks by which the stages here outlast a plain line buffer, and so read ahead.
const LUMA_LEAD: u64 = 15;
const CHROMA_LEAD: u64 = 2;

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct StretchSettings {
    /// Stored lines for each TV line, times 2^13: at most one.
    pub line_step: Bits<14>,
    /// A stored pixel lasts this many pairs of ticks more than one: 0, 1 or 3.
    pub repeats: Bits<2>,
    pub last_column: Bits<10>,
    /// Four is neutral.
    pub sharpness: Bits<3>,
}

/// A line buffer that scales up: it interpolates between its lines, and between its pixels.
///
/// A wide pixel is read two or four times, which keeps the sample clock high enough for the filters
/// to shape blanking. The mean of as many reads is then a straight line from pixel to pixel. Chroma
/// is left to its own filters. DAC clock domain, but for the lines and beats from the host's side.
#[derive(Module, Default)]
pub struct Stretcher {
    pub pixel_clock: Signal<In, Clock>,
    pub write: Signal<In, LineWrite>,
    pub beat_strobe: Signal<In, Bit>,
    pub beat: Signal<In, Beat>,

    pub clock: Signal<In, Clock>,
    pub settings: Signal<In, StretchSettings>,
    pub read: Signal<In, LineRead>,
    pub luma: Signal<Out, Bits<10>>,
    pub chroma: Signal<Out, Bits<9>>,

    ring: LineRing,
    luma_plane: RingPlane<10>,
    chroma_plane: RingPlane<9>,
    /// One tick further ahead than the lead, since this is a register.
    luma_ticks: DFF<Bits<13>>,
    chroma_ticks: Signal<Local, Bits<13>>,
    /// Before it is held within the picture.
    luma_column: Signal<Local, Bits<11>>,
    chroma_pair: Signal<Local, Bits<9>>,
    sharpener: Sharpener,
    sharp_before: DFF<Bits<10>>,
    /// Means of two reads, from the newest.
    pairs: [DFF<Bits<10>>; 3],
    smooth: DFF<Bits<10>>,
}

impl Logic for Stretcher {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, luma_ticks, sharp_before, smooth);
        clock!(self, clock, ring, luma_plane, chroma_plane, sharpener);
        self.ring.pixel_clock.next = self.pixel_clock.val();
        self.ring.writing.next = self.write.val().strobe;
        self.ring.beat_strobe.next = self.beat_strobe.val();
        self.ring.beat.next = self.beat.val();
        self.ring.restart.next = self.read.val().restart;
        self.ring.step.next = self.settings.val().line_step;

        if self.read.val().tick {
            // The means are late by as many ticks as there are repeats.
            self.luma_ticks.d.next = self.read.val().luma_ticks
                + (bit_cast::<13, _>(self.settings.val().repeats) + (LUMA_LEAD + 1));
        }
        self.chroma_ticks.next = self.read.val().chroma_ticks + CHROMA_LEAD;
        if self.settings.val().repeats.get_bit(1) {
            self.luma_column.next = bit_cast::<11, _>(self.luma_ticks.q.val().get_bits::<9>(3));
            self.chroma_pair.next = self.chroma_ticks.val().get_bits::<9>(4);
        } else if self.settings.val().repeats.get_bit(0) {
            self.luma_column.next = bit_cast::<11, _>(self.luma_ticks.q.val().get_bits::<10>(2));
            self.chroma_pair.next = self.chroma_ticks.val().get_bits::<9>(3);
        } else {
            self.luma_column.next = self.luma_ticks.q.val().get_bits::<11>(1);
            self.chroma_pair.next = self.chroma_ticks.val().get_bits::<9>(2);
        }

        self.luma_plane.pixel_clock.next = self.pixel_clock.val();
        self.luma_plane.write_enable.next = self.write.val().strobe;
        self.luma_plane.write_line.next = self.ring.write_line.val();
        self.luma_plane.write_column.next = self.write.val().column;
        self.luma_plane.write_data.next = self.write.val().luma;
        self.luma_plane.tick.next = self.read.val().tick;
        self.luma_plane.position.next = self.ring.position.val();
        self.luma_plane.second.next = self.luma_ticks.q.val().get_bit(0);
        // Beyond the edges the filters see the outermost pixels again.
        self.luma_plane.column.next = if self.luma_ticks.q.val().get_bit(12) {
            0.into()
        } else if self.luma_column.val() > bit_cast::<11, _>(self.settings.val().last_column) {
            self.settings.val().last_column
        } else {
            self.luma_column.val().get_bits::<10>(0)
        };

        self.chroma_plane.pixel_clock.next = self.pixel_clock.val();
        self.chroma_plane.write_enable.next = self.write.val().strobe;
        self.chroma_plane.write_line.next = self.ring.write_line.val();
        self.chroma_plane.write_column.next = self.write.val().column;
        self.chroma_plane.write_data.next = self.write.val().chroma;
        self.chroma_plane.tick.next = self.read.val().tick;
        self.chroma_plane.position.next = self.ring.position.val();
        self.chroma_plane.second.next = self.chroma_ticks.val().get_bit(0);
        self.chroma_plane.column.next = (bit_cast::<10, _>(self.chroma_pair.val()) << 1)
            | bit_cast::<10, _>(self.chroma_ticks.val().get_bit(1));
        self.chroma.next = self.chroma_plane.blend.val();

        self.sharpener.enable.next = self.luma_plane.due.val();
        self.sharpener.sharpness.next = self.settings.val().sharpness;
        self.sharpener.x.next = self.luma_plane.blend.val();
        for i in 0..3 {
            self.pairs[i].clock.next = self.clock.val();
            self.pairs[i].d.next = self.pairs[i].q.val();
        }
        if self.luma_plane.due.val() {
            self.sharp_before.d.next = self.sharpener.y.val();
            self.pairs[0].d.next = if self.settings.val().repeats.get_bit(0) {
                (bit_cast::<11, _>(self.sharpener.y.val())
                    + bit_cast::<11, _>(self.sharp_before.q.val()))
                .get_bits::<10>(1)
            } else {
                self.sharpener.y.val()
            };
            self.pairs[1].d.next = self.pairs[0].q.val();
            self.pairs[2].d.next = self.pairs[1].q.val();
            self.smooth.d.next = if self.settings.val().repeats.get_bit(1) {
                (bit_cast::<11, _>(self.pairs[0].q.val())
                    + bit_cast::<11, _>(self.pairs[2].q.val()))
                .get_bits::<10>(1)
            } else {
                self.pairs[0].q.val()
            };
        }
        self.luma.next = self.smooth.q.val();
    }
}
