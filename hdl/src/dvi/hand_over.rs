//! Finds the moment at which the serial clock can safely read a pair of symbols.
//!
//! A pair lasts ten serial clocks. The serial side counts them for itself, and restarts its count
//! only if a pair arrives more than two clocks from where it was expected:
//!
//! ```text
//! serial clocks             0   1   2   3   4   5   6   7   8   9   10
//! pair                      X=======================================X
//! `fresh` is first seen     |<->|
//! load, after a restart                         |<->|
//! load, at any other time               |<----------------->|
//! ```
//!
//! Following every arrival would drop and repeat bits at a phase where `fresh` meets a clock edge.
//! As it is, a restart spoils a pair or two, and the pixel clock can then wander two serial clocks
//! either way without another. No path between the clocks may take more than two serial clocks.

use colorburst_verilog::prelude::*;

use crate::crossing::Synchronizer;

/// Marks one serial clock in ten. Serial clock domain.
#[derive(Module, Default)]
pub struct PairTimer {
    pub clock: Signal<In, Clock>,
    /// From a register of the pixel clock domain. It rises as the pair changes.
    pub fresh: Signal<In, Bit>,
    /// High four clock edges ahead of the load, since the lanes can lie far apart.
    pub due: Signal<Out, Bit>,
    synchronizer: Synchronizer<Bit>,
    was_fresh: DFF<Bit>,
    restart: DFF<Bit>,
    /// A Johnson counter, so that each bit takes one LUT. Bit 0 is low while a pair is expected.
    count: [DFF<Bit>; 5],
    is_zero: Signal<Local, Bit>,
    at_eight: DFF<Bit>,
}

impl Logic for PairTimer {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, was_fresh, restart, at_eight);
        clock!(self, clock, synchronizer);
        self.synchronizer.x.next = self.fresh.val();
        self.was_fresh.d.next = self.synchronizer.y.val();
        self.restart.d.next =
            self.synchronizer.y.val() & !self.was_fresh.q.val() & self.count[0].q.val();

        // Clearing the middle bits at zero ends any pattern that an unlocked PLL may have left.
        // An `if` would use the registers' reset inputs, which are slower to reach.
        self.is_zero.next = !self.count[0].q.val() & !self.count[4].q.val();
        self.count[0].d.next = !self.count[4].q.val() & !self.restart.q.val();
        for bit in 0..5 {
            self.count[bit].clock.next = self.clock.val();
            if bit > 0 {
                self.count[bit].d.next =
                    self.count[bit - 1].q.val() & !self.is_zero.val() & !self.restart.q.val();
            }
        }
        self.at_eight.d.next = self.count[2].q.val() & !self.count[1].q.val();
        self.due.next = self.at_eight.q.val();
    }
}
