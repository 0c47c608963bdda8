//! Serializes the clocks that a chip makes by arithmetic, eight samples for each DAC clock.
//!
//! A word lasts four fast clocks, and the skew between the two clocks is unknown. So the fast side
//! looks once for an edge that the DAC clock has launched, and from then on counts for itself:
//!
//! ```text
//! ns after the DAC clock    0       5       10      15      20
//! word                      X===============================X
//! `started` is first seen   |<----->|
//! every load                                |<----->|
//! ```
//!
//! If that one look falls on the edge itself, either outcome is inside the window. Looking again
//! for each word would instead drop and repeat samples at such a skew.

use super::DdrPad;
use colorburst_verilog::prelude::*;

/// The longest delay allowed from a DAC clock register to a fast clock register, setup included.
///
/// The words may take 10 ns longer than `started`, but `started` only 5 ns longer than the fastest
/// word bit, and no path is faster than 1 ns.
pub const HAND_OVER_NS: f64 = 6.0;

/// Sends P-OUT, BCO and composite sync at 400 Mbit/s.
///
/// Latency: one DAC clock and 12.5 to 17.5 ns, the same for every pin.
#[derive(Module, Default)]
pub struct ClockOutputs {
    pub dac_clock: Signal<In, Clock>,
    /// Exactly four times the DAC clock, at any skew.
    pub fast_clock: Signal<In, Clock>,
    /// Must rise only when both clocks are steady. All inputs are on the DAC clock.
    pub stable: Signal<In, Bit>,
    /// Bit 0 is sent first.
    pub p_out: Signal<In, Bits<8>>,
    pub p_out_drive: Signal<In, Bit>,
    pub p_out_pad: Signal<InOut, Bit>,
    pub bco: Signal<In, Bits<8>>,
    pub bco_drive: Signal<In, Bit>,
    pub bco_pad: Signal<InOut, Bit>,
    /// The level on the pad, for the chip's DS input.
    pub bco_sensed: Signal<Out, Bit>,
    pub sync: Signal<In, Bits<8>>,
    pub sync_pad: Signal<InOut, Bit>,
    strobe: LoadStrobe,
    p_out_lane: Serializer,
    bco_lane: Serializer,
    sync_lane: Serializer,
}

impl Logic for ClockOutputs {
    #[hdl_gen]
    fn update(&mut self) {
        self.strobe.dac_clock.next = self.dac_clock.val();
        self.strobe.fast_clock.next = self.fast_clock.val();
        self.strobe.stable.next = self.stable.val();

        Signal::<InOut, Bit>::link(&mut self.p_out_pad, &mut self.p_out_lane.pad);
        self.p_out_lane.dac_clock.next = self.dac_clock.val();
        self.p_out_lane.fast_clock.next = self.fast_clock.val();
        self.p_out_lane.load.next = self.strobe.load.val();
        self.p_out_lane.samples.next = self.p_out.val();
        self.p_out_lane.drive.next = self.p_out_drive.val();

        Signal::<InOut, Bit>::link(&mut self.bco_pad, &mut self.bco_lane.pad);
        self.bco_lane.dac_clock.next = self.dac_clock.val();
        self.bco_lane.fast_clock.next = self.fast_clock.val();
        self.bco_lane.load.next = self.strobe.load.val();
        self.bco_lane.samples.next = self.bco.val();
        self.bco_lane.drive.next = self.bco_drive.val();
        self.bco_sensed.next = self.bco_lane.sensed.val();

        Signal::<InOut, Bit>::link(&mut self.sync_pad, &mut self.sync_lane.pad);
        self.sync_lane.dac_clock.next = self.dac_clock.val();
        self.sync_lane.fast_clock.next = self.fast_clock.val();
        self.sync_lane.load.next = self.strobe.load.val();
        self.sync_lane.samples.next = self.sync.val();
        self.sync_lane.drive.next = true;
    }
}

/// Marks the one fast clock in four at which the DAC clock's registers are safe to read.
#[derive(Module, Default)]
pub struct LoadStrobe {
    pub dac_clock: Signal<In, Clock>,
    pub fast_clock: Signal<In, Clock>,
    pub stable: Signal<In, Bit>,
    /// On the fast clock.
    pub load: Signal<Out, Bit>,
    started: DFF<Bit>,
    seen_early: DFF<Bit>,
    seen: DFF<Bit>,
    phase: DFF<Bits<2>>,
    due: DFF<Bit>,
}

impl Logic for LoadStrobe {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, dac_clock, started);
        self.started.d.next = self.stable.val();

        dff_setup!(self, fast_clock, seen_early, seen, phase, due);
        self.seen_early.d.next = self.started.q.val();
        self.seen.d.next = self.seen_early.q.val();
        self.phase.d.next = 0.into();
        if self.seen.q.val() {
            self.phase.d.next = self.phase.q.val() + 1;
        }
        // The first load comes six clocks after the first look: one word and 10 ns.
        self.due.d.next = self.phase.q.val() == 3;
        self.load.next = self.due.q.val();
    }
}

/// Takes eight samples on the DAC clock, and sends two on each fast clock.
#[derive(Module, Default)]
pub struct Serializer {
    pub dac_clock: Signal<In, Clock>,
    pub fast_clock: Signal<In, Clock>,
    pub load: Signal<In, Bit>,
    pub samples: Signal<In, Bits<8>>,
    pub drive: Signal<In, Bit>,
    pub pad: Signal<InOut, Bit>,
    pub sensed: Signal<Out, Bit>,
    /// Keeps the chip's logic out of the path between the clocks.
    word: DFF<Bits<8>>,
    shifter: DFF<Bits<8>>,
    io: DdrPad,
}

impl Logic for Serializer {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, dac_clock, word);
        self.word.d.next = self.samples.val();

        dff_setup!(self, fast_clock, shifter);
        self.shifter.d.next = self.shifter.q.val() >> 2;
        if self.load.val() {
            self.shifter.d.next = self.word.q.val();
        }

        Signal::<InOut, Bit>::link(&mut self.pad, &mut self.io.pad);
        self.io.clock.next = self.fast_clock.val();
        self.io.while_low.next = self.shifter.q.val().get_bit(0);
        self.io.while_high.next = self.shifter.q.val().get_bit(1);
        self.io.drive.next = self.drive.val();
        self.sensed.next = self.io.sensed.val();
    }
}
