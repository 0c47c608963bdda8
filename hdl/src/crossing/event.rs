use colorburst_verilog::prelude::*;

use super::Synchronizer;

/// Carries a strobe, and a value that goes with it, to another clock domain.
///
/// Events must be at least four destination clocks apart. Latency: one source clock and three
/// destination clocks.
#[derive(Module, Default)]
pub struct EventCrossing<T: Synth> {
    pub source_clock: Signal<In, Clock>,
    pub send: Signal<In, Bit>,
    /// Holds from `send` until the next one.
    pub message: Signal<In, T>,
    pub clock: Signal<In, Clock>,
    /// One-clock strobe.
    pub arrived: Signal<Out, Bit>,
    pub received: Signal<Out, T>,
    sent: DFF<Bit>,
    synchronizer: Synchronizer<Bit>,
    seen: DFF<Bit>,
    strobe: DFF<Bit>,
    copy: DFF<T>,
}

impl<T: Synth> Logic for EventCrossing<T> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, source_clock, sent);
        dff_setup!(self, clock, seen, strobe, copy);
        clock!(self, clock, synchronizer);
        self.sent.d.next = self.sent.q.val() ^ self.send.val();
        self.synchronizer.x.next = self.sent.q.val();
        self.seen.d.next = self.synchronizer.y.val();
        self.strobe.d.next = false;
        if self.synchronizer.y.val() != self.seen.q.val() {
            self.strobe.d.next = true;
            self.copy.d.next = self.message.val();
        }
        self.arrived.next = self.strobe.q.val();
        self.received.next = self.copy.q.val();
    }
}
