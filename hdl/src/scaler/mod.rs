//! The vertical scaler and flicker filter.
//!
//! No host line is stored. Each one is blended, as it arrives, into the two or three TV lines
//! that it touches, and the oldest of them goes to the line buffer with its last host line.

mod kernel;
mod lane;
mod sequencer;

use colorburst_verilog::prelude::*;

pub use kernel::Kernel;
pub use lane::Lane;
pub use sequencer::{LineSequencer, ScalerSettings, ONE_LINE};

use crate::arithmetic::{several, Delay};
use crate::colour::{ColourConverter, Sample};
use crate::input::Beat;
use crate::picture::LineWrite;

/// Makes TV lines from host lines. `A` is the address width of its table of weights.
///
/// Pixel clock domain.
#[derive(Module)]
pub struct Scaler<const A: usize> {
    pub clock: Signal<In, Clock>,
    pub settings: Signal<In, ScalerSettings>,
    pub beat_strobe: Signal<In, Bit>,
    pub beat: Signal<In, Beat>,
    /// Strobe, as a line's first pixel enters the colour converter.
    pub line_starts: Signal<In, Bit>,
    pub sample: Signal<In, Sample>,
    pub valid: Signal<In, Bit>,
    pub write: Signal<Out, LineWrite>,
    sequencer: LineSequencer<A>,
    /// The samples wait here for the line's weights.
    not_incoming: Delay<Sample>,
    incoming: Signal<Local, Sample>,
    reading: Delay<Bit>,
    read_column: DFF<Bits<10>>,
    /// From the oldest TV line. When that is finished, each lane's line moves down one.
    lanes: Vec<Lane>,
    writing: Delay<Bit>,
    write_column: DFF<Bits<10>>,
}

impl<const A: usize> Scaler<A> {
    /// The settings choose among `kernels`.
    pub fn new(lanes: usize, kernels: &[Kernel]) -> Self {
        let sequencer = LineSequencer::new(lanes, kernels);
        let wait = sequencer.latency() - ColourConverter::LATENCY - 1;
        Self {
            clock: Signal::default(),
            settings: Signal::default(),
            beat_strobe: Signal::default(),
            beat: Signal::default(),
            line_starts: Signal::default(),
            sample: Signal::default(),
            valid: Signal::default(),
            write: Signal::default(),
            sequencer,
            not_incoming: Delay::new(wait),
            incoming: Signal::default(),
            reading: Delay::new(wait - 1),
            read_column: DFF::default(),
            lanes: several(lanes),
            writing: Delay::new(Lane::LATENCY),
            write_column: DFF::default(),
        }
    }
}

impl<const A: usize> Logic for Scaler<A> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, read_column, write_column);
        clock!(self, clock, sequencer, not_incoming, reading, writing);
        self.sequencer.settings.next = self.settings.val();
        self.sequencer.beat_strobe.next = self.beat_strobe.val();
        self.sequencer.beat.next = self.beat.val();
        self.sequencer.line_starts.next = self.line_starts.val();

        self.not_incoming.enable.next = true;
        self.not_incoming.x.next = Sample {
            luma: !self.sample.val().luma,
            chroma: !self.sample.val().chroma,
            text: !self.sample.val().text,
        };
        self.incoming.next = Sample {
            luma: !self.not_incoming.y.val().luma,
            chroma: !self.not_incoming.y.val().chroma,
            text: !self.not_incoming.y.val().text,
        };
        self.reading.enable.next = true;
        self.reading.x.next = self.valid.val();
        self.writing.enable.next = true;
        self.writing.x.next = self.reading.y.val();
        self.read_column.d.next =
            if self.reading.y.val() { self.read_column.q.val() + 1 } else { 0.into() };
        self.write_column.d.next =
            if self.writing.y.val() { self.write_column.q.val() + 1 } else { 0.into() };

        for i in 0..self.lanes.len() {
            self.lanes[i].clock.next = self.clock.val();
            self.lanes[i].weights.next = self.sequencer.weights[i].val();
            self.lanes[i].read_column.next = self.read_column.q.val();
            self.lanes[i].incoming.next = self.incoming.val();
            self.lanes[i].write_enable.next = self.writing.y.val();
            self.lanes[i].write_column.next = self.write_column.q.val();
            self.lanes[i].kept.next = self.lanes[i].blend.val();
            if i + 1 == self.lanes.len() {
                self.lanes[i].fresh.next = self.sequencer.starting.val();
            } else {
                self.lanes[i].fresh.next = false;
                if self.sequencer.finishing.val() {
                    self.lanes[i].kept.next = self.lanes[i + 1].blend.val();
                }
            }
        }

        self.write.next = LineWrite {
            strobe: self.writing.y.val() & self.sequencer.finishing.val(),
            bank: self.sequencer.bank.val(),
            column: self.write_column.q.val(),
            luma: self.lanes[0].blend.val().luma,
            chroma: self.lanes[0].blend.val().chroma,
        };
    }
}
