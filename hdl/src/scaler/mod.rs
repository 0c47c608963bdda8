//! The vertical scaler and flicker filter.
//!
//! No host line is stored. Each one is blended, as it arrives, into the two TV lines that it
//! touches, and the older of them goes to the line buffer with its last host line.

mod kernel;
mod lane;
mod sequencer;

use colorburst_verilog::prelude::*;

pub use kernel::Kernel;
pub use lane::Lane;
pub use sequencer::{LineSequencer, ScalerSettings};

use crate::arithmetic::Delay;
use crate::colour::Sample;
use crate::input::Beat;
use crate::picture::LineWrite;

/// Makes TV lines from host lines, a line and a half after the host line at their centre.
///
/// Pixel clock domain.
#[derive(Module)]
pub struct Scaler {
    pub clock: Signal<In, Clock>,
    pub settings: Signal<In, ScalerSettings>,
    pub beat_strobe: Signal<In, Bit>,
    pub beat: Signal<In, Beat>,
    /// Strobe, at least seven clocks before a line's first sample.
    pub line_starts: Signal<In, Bit>,
    pub sample: Signal<In, Sample>,
    pub valid: Signal<In, Bit>,
    pub write: Signal<Out, LineWrite>,
    sequencer: LineSequencer,
    older: Lane,
    newer: Lane,
    incoming: DFF<Sample>,
    read_column: DFF<Bits<10>>,
    blended: Delay<Bit>,
    write_column: DFF<Bits<10>>,
}

impl Scaler {
    /// The settings choose among up to eight `kernels`.
    pub fn new(kernels: &[Kernel]) -> Self {
        Self {
            clock: Signal::default(),
            settings: Signal::default(),
            beat_strobe: Signal::default(),
            beat: Signal::default(),
            line_starts: Signal::default(),
            sample: Signal::default(),
            valid: Signal::default(),
            write: Signal::default(),
            sequencer: LineSequencer::new(kernels),
            older: Lane::default(),
            newer: Lane::default(),
            incoming: DFF::default(),
            read_column: DFF::default(),
            blended: Delay::new(Lane::LATENCY),
            write_column: DFF::default(),
        }
    }
}

impl Logic for Scaler {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, incoming, read_column, write_column);
        clock!(self, clock, sequencer, older, newer, blended);
        self.sequencer.settings.next = self.settings.val();
        self.sequencer.beat_strobe.next = self.beat_strobe.val();
        self.sequencer.beat.next = self.beat.val();
        self.sequencer.line_starts.next = self.line_starts.val();

        self.incoming.d.next = self.sample.val();
        self.blended.enable.next = true;
        self.blended.x.next = self.valid.val();
        self.read_column.d.next = if self.valid.val() {
            self.read_column.q.val() + 1
        } else {
            0.into()
        };
        self.write_column.d.next = if self.blended.y.val() {
            self.write_column.q.val() + 1
        } else {
            0.into()
        };

        self.newer.weights.next = self.sequencer.newer.val();
        self.newer.fresh.next = self.sequencer.starting.val();
        self.newer.read_column.next = self.read_column.q.val();
        self.newer.incoming.next = self.incoming.q.val();
        self.newer.write_enable.next = self.blended.y.val();
        self.newer.write_column.next = self.write_column.q.val();
        self.newer.kept.next = self.newer.blend.val();

        self.older.weights.next = self.sequencer.older.val();
        self.older.fresh.next = false;
        self.older.read_column.next = self.read_column.q.val();
        self.older.incoming.next = self.incoming.q.val();
        self.older.write_enable.next = self.blended.y.val();
        self.older.write_column.next = self.write_column.q.val();
        self.older.kept.next = if self.sequencer.finishing.val() {
            self.newer.blend.val()
        } else {
            self.older.blend.val()
        };

        self.write.next = LineWrite {
            strobe: self.blended.y.val() & self.sequencer.finishing.val(),
            bank: self.sequencer.bank.val(),
            column: self.write_column.q.val(),
            luma: self.older.blend.val().luma,
            chroma: self.older.blend.val().chroma,
        };
    }
}
