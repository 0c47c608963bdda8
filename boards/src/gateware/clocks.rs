//! The board's two clocks.

use super::cells::{Cells, FastPll, GlobalBuffer};
use colorburst_verilog::prelude::*;

pub const FAST_MHZ: f64 = 200.0;
pub const DAC_MHZ: f64 = FAST_MHZ / 4.0;

/// Makes the serializers' 200 MHz clock and the 50 MHz DAC clock from the board's oscillator.
///
/// The DAC clock is divided in logic, because on the Alchitry Cu a second PLL output would take the
/// reset button's pin. The two clocks keep step, but with a skew that depends on the placement.
#[derive(Module, Default)]
pub struct Clocks<C: Cells> {
    pub oscillator: Signal<In, Clock>,
    pub fast_clock: Signal<Out, Clock>,
    pub dac_clock: Signal<Out, Clock>,
    /// Asynchronous. Both clocks may run at any rate while this is low.
    pub locked: Signal<Out, Bit>,
    pll: FastPll<C>,
    divider: DFF<Bits<2>>,
    buffer: GlobalBuffer<C>,
}

impl<C: Cells> Logic for Clocks<C> {
    #[hdl_gen]
    fn update(&mut self) {
        self.pll.oscillator.next = self.oscillator.val();
        self.fast_clock.next = self.pll.clock.val();
        self.locked.next = self.pll.locked.val();

        self.divider.clock.next = self.pll.clock.val();
        self.divider.d.next = self.divider.q.val() + 1;
        self.buffer.level.next = self.divider.q.val().get_bit(1);
        self.dac_clock.next = self.buffer.clock.val();
    }
}
