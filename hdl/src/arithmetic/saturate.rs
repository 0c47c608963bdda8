use colorburst_verilog::prelude::*;

/// Clips a signed value to the range of `M` unsigned bits. No latency.
#[derive(Module, Default)]
pub struct Saturate<const W: usize, const M: usize> {
    pub x: Signal<In, Signed<W>>,
    pub y: Signal<Out, Bits<M>>,
}

impl<const W: usize, const M: usize> Logic for Saturate<W, M> {
    #[hdl_gen]
    fn update(&mut self) {
        self.y.next = if self.x.val().get_bit(W - 1) {
            0.into()
        } else if (unsigned_cast(self.x.val()) >> M as u64).any() {
            Bits::<M>::mask()
        } else {
            bit_cast::<M, _>(unsigned_cast(self.x.val()))
        };
    }
}
