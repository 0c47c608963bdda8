//! The chip's reset.

use colorburst_verilog::prelude::*;

/// Holds the chip in reset on request, and for 2,048 clocks (41 µs) after the PLL has locked.
///
/// The wait is for the iCE40's block RAM, which reads zero at first after configuration. A request
/// does not restart it, so the chip answers a host that writes straight after RESET*.
///
/// Domain: the DAC clock. Latency of a request: two clocks.
#[derive(Module, Default)]
pub struct ResetHold {
    pub clock: Signal<In, Clock>,
    /// Asynchronous, as is `request_n`.
    pub locked: Signal<In, Bit>,
    pub request_n: Signal<In, Bit>,
    /// High once the wait is over.
    pub stable: Signal<Out, Bit>,
    pub reset_n: Signal<Out, Bit>,
    locked_early: DFF<Bit>,
    locked_safe: DFF<Bit>,
    request_early_n: DFF<Bit>,
    released: DFF<Bit>,
    waited: DFF<Bits<12>>,
}

impl Logic for ResetHold {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, locked_early, locked_safe, request_early_n, released, waited);
        self.locked_early.d.next = self.locked.val();
        self.locked_safe.d.next = self.locked_early.q.val();
        if !self.locked_safe.q.val() {
            self.waited.d.next = 0.into();
        } else if !self.waited.q.val().get_bit(11) {
            self.waited.d.next = self.waited.q.val() + 1;
        }
        self.stable.next = self.waited.q.val().get_bit(11);

        self.request_early_n.d.next = self.request_n.val();
        self.released.d.next = self.request_early_n.q.val() & self.waited.q.val().get_bit(11);
        self.reset_n.next = self.released.q.val();
    }
}
