use colorburst_verilog::prelude::*;

/// Brings a pin, or a level from another clock domain, into this one.
///
/// Bits of a wider value may arrive a clock apart. Latency: two clocks.
#[derive(Module, Default)]
pub struct Synchronizer<T: Synth> {
    pub clock: Signal<In, Clock>,
    pub x: Signal<In, T>,
    pub y: Signal<Out, T>,
    metastable: DFF<T>,
    settled: DFF<T>,
}

impl<T: Synth> Synchronizer<T> {
    /// Powers up at `idle`, so that an idle input shows no edge.
    pub fn new(idle: T) -> Self {
        Self { metastable: DFF::new(idle), settled: DFF::new(idle), ..Self::default() }
    }
}

impl<T: Synth> Logic for Synchronizer<T> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, metastable, settled);
        self.metastable.d.next = self.x.val();
        self.settled.d.next = self.metastable.q.val();
        self.y.next = self.settled.q.val();
    }
}
