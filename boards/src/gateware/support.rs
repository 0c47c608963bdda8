//! What every chip needs from its board.

use super::cells::{Cells, DdrPad, TristatePads};
use super::clock_outputs::ClockOutputs;
use super::clocks::Clocks;
use super::reset::ResetHold;
use colorburst_verilog::prelude::*;

/// The clocks, the reset, the serializers, and the pins that the chips have in common.
///
/// Ports that face the chip carry the chip's own names.
#[derive(Module, Default)]
pub struct Support<C: Cells> {
    pub oscillator: Signal<In, Clock>,
    pub fast_clock: Signal<Out, Clock>,
    pub dac_clock: Signal<Out, Clock>,
    /// Asynchronous.
    pub request_n: Signal<In, Bit>,
    pub reset_n: Signal<Out, Bit>,

    pub sd_pad: Signal<InOut, Bits<1>>,
    pub sd_low: Signal<In, Bit>,
    pub sd: Signal<Out, Bit>,

    pub h_pad: Signal<InOut, Bits<1>>,
    pub v_pad: Signal<InOut, Bits<1>>,
    pub h_out: Signal<In, Bit>,
    pub v_out: Signal<In, Bit>,
    pub sync_drive: Signal<In, Bit>,
    pub h: Signal<Out, Bit>,
    pub v: Signal<Out, Bit>,

    pub p_out_pad: Signal<InOut, Bit>,
    pub p_out: Signal<In, Bits<8>>,
    pub p_out_drive: Signal<In, Bit>,

    /// The chips differ in these two pins, so they go back as two samples for each fast clock.
    pub bco: Signal<In, Bits<8>>,
    pub csync: Signal<In, Bits<8>>,
    pub bco_pair: Signal<Out, Bits<2>>,
    pub csync_pair: Signal<Out, Bits<2>>,

    clocks: Clocks<C>,
    hold: ResetHold,
    serializers: ClockOutputs,
    sd_io: TristatePads<C, 1>,
    h_io: TristatePads<C, 1>,
    v_io: TristatePads<C, 1>,
    p_out_io: DdrPad<C>,
}

impl<C: Cells> Logic for Support<C> {
    #[hdl_gen]
    fn update(&mut self) {
        self.clocks.oscillator.next = self.oscillator.val();
        self.fast_clock.next = self.clocks.fast_clock.val();
        self.dac_clock.next = self.clocks.dac_clock.val();
        self.hold.clock.next = self.clocks.dac_clock.val();
        self.hold.locked.next = self.clocks.locked.val();
        self.hold.request_n.next = self.request_n.val();
        self.reset_n.next = self.hold.reset_n.val();

        // Open drain: the level is a constant, so nothing can drive SD high.
        Signal::<InOut, Bits<1>>::link(&mut self.sd_pad, &mut self.sd_io.pads);
        self.sd_io.levels.next = 0.into();
        self.sd_io.drive.next = bit_cast::<1, _>(self.sd_low.val());
        self.sd.next = self.sd_io.sensed.val().any();

        Signal::<InOut, Bits<1>>::link(&mut self.h_pad, &mut self.h_io.pads);
        self.h_io.levels.next = bit_cast::<1, _>(self.h_out.val());
        self.h_io.drive.next = bit_cast::<1, _>(self.sync_drive.val());
        self.h.next = self.h_io.sensed.val().any();
        Signal::<InOut, Bits<1>>::link(&mut self.v_pad, &mut self.v_io.pads);
        self.v_io.levels.next = bit_cast::<1, _>(self.v_out.val());
        self.v_io.drive.next = bit_cast::<1, _>(self.sync_drive.val());
        self.v.next = self.v_io.sensed.val().any();

        self.serializers.dac_clock.next = self.clocks.dac_clock.val();
        self.serializers.fast_clock.next = self.clocks.fast_clock.val();
        self.serializers.stable.next = self.hold.stable.val();
        self.serializers.samples[0].next = self.p_out.val();
        self.serializers.samples[1].next = self.bco.val();
        self.serializers.samples[2].next = self.csync.val();
        self.bco_pair.next = self.serializers.pairs[1].val();
        self.csync_pair.next = self.serializers.pairs[2].val();
        Signal::<InOut, Bit>::link(&mut self.p_out_pad, &mut self.p_out_io.pad);
        self.p_out_io.clock.next = self.clocks.fast_clock.val();
        self.p_out_io.pair.next = self.serializers.pairs[0].val();
        self.p_out_io.drive.next = self.p_out_drive.val();
    }
}
