//! Output pins that take more than one I/O cell's logic.

use super::cells::{Cells, DdrOutputs, TristatePads};
use colorburst_verilog::prelude::*;

/// The clock for DAC chips. It rises halfway between two changes of words that share its `clock`.
#[derive(Module, Default)]
pub struct LatchPad<C: Cells> {
    pub pad: Signal<InOut, Bits<1>>,
    pub clock: Signal<In, Clock>,
    io: DdrOutputs<C, 1>,
}

impl<C: Cells> Logic for LatchPad<C> {
    #[hdl_gen]
    fn update(&mut self) {
        Signal::<InOut, Bits<1>>::link(&mut self.pad, &mut self.io.pads);
        self.io.clock.next = self.clock.val();
        self.io.first.next = u64::from(!C::FIRST_WHILE_HIGH).into();
        self.io.second.next = u64::from(C::FIRST_WHILE_HIGH).into();
    }
}

/// A pin that sends either two samples a clock, or a level from any clock domain, unsampled.
///
/// Sampling the host's sync would shift VGA lines against each other. An I/O cell's DDR register
/// cannot be bypassed at run time, so this one is made in logic: the pin is the XOR of a register on
/// each clock edge, and only one of them changes at a time.
#[derive(Module, Default)]
pub struct SyncPad<C: Cells> {
    pub pad: Signal<InOut, Bits<1>>,
    pub clock: Signal<In, Clock>,
    /// Bit 0 is sent first.
    pub pair: Signal<In, Bits<2>>,
    /// Sends `level` in place of `pair`. Not registered, and neither is `drive`.
    pub direct: Signal<In, Bit>,
    pub level: Signal<In, Bit>,
    pub drive: Signal<In, Bit>,
    at_rise: DFF<Bit>,
    before_fall: DFF<Bit>,
    at_fall: NegDFF<Bit>,
    io: TristatePads<C, 1>,
}

impl<C: Cells> Logic for SyncPad<C> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, at_rise, before_fall, at_fall);
        self.at_rise.d.next = self.before_fall.q.val() ^ self.pair.val().get_bit(0);
        self.before_fall.d.next =
            self.before_fall.q.val() ^ self.pair.val().get_bit(0) ^ self.pair.val().get_bit(1);
        self.at_fall.d.next = self.before_fall.q.val();

        Signal::<InOut, Bits<1>>::link(&mut self.pad, &mut self.io.pads);
        self.io.drive.next = bit_cast::<1, _>(self.drive.val());
        self.io.levels.next = if self.direct.val() {
            bit_cast::<1, _>(self.level.val())
        } else {
            bit_cast::<1, _>(self.at_rise.q.val() ^ self.at_fall.q.val())
        };
    }
}

/// The four DVI lanes, on `PINS` pins: four where the I/O cells make the complements, or else eight.
#[derive(Module, Default)]
pub struct TmdsPads<C: Cells, const PINS: usize> {
    /// Data lanes 0 to 2 and the clock lane, then their complements.
    pub pads: Signal<InOut, Bits<PINS>>,
    pub clock: Signal<In, Clock>,
    /// Bit 0 is sent first.
    pub lanes: [Signal<In, Bits<2>>; 4],
    /// Bit 0 of every lane, and bit 1 of every lane.
    halves: [Signal<Local, Bits<8>>; 2],
    /// Three for each half. At 394 MHz, one clock covers a fifth of the way across an ECP5.
    stages: [DFF<Bits<PINS>>; 6],
    io: DdrOutputs<C, PINS>,
}

impl<C: Cells, const PINS: usize> Logic for TmdsPads<C, PINS> {
    #[hdl_gen]
    fn update(&mut self) {
        for half in 0..2 {
            self.halves[half].next = bit_cast::<8, _>(self.lanes[0].val().get_bit(half))
                | (bit_cast::<8, _>(self.lanes[1].val().get_bit(half)) << 1)
                | (bit_cast::<8, _>(self.lanes[2].val().get_bit(half)) << 2)
                | (bit_cast::<8, _>(self.lanes[3].val().get_bit(half)) << 3);
            self.stages[half].d.next =
                (self.halves[half].val() | (!self.halves[half].val() << 4)).get_bits::<PINS>(0);
        }
        for stage in 0..6 {
            self.stages[stage].clock.next = self.clock.val();
            if stage >= 2 {
                self.stages[stage].d.next = self.stages[stage - 2].q.val();
            }
        }
        Signal::<InOut, Bits<PINS>>::link(&mut self.pads, &mut self.io.pads);
        self.io.clock.next = self.clock.val();
        self.io.first.next = self.stages[4].q.val();
        self.io.second.next = self.stages[5].q.val();
    }
}
