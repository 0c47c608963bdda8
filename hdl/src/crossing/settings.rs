use colorburst_verilog::prelude::*;

use super::Synchronizer;

/// Copies a record of settings, whole, into a clock domain whose clock may stop at any time.
///
/// There is no acknowledgement to wait for: the copy follows the source while `steady` is high.
#[derive(Module, Default)]
pub struct SettingsCrossing<T: Synth> {
    pub source: Signal<In, T>,
    /// From a register. Falls at least three destination clocks before `source` changes.
    pub steady: Signal<In, Bit>,
    pub clock: Signal<In, Clock>,
    pub settings: Signal<Out, T>,
    synchronizer: Synchronizer<Bit>,
    copy: DFF<T>,
}

impl<T: Synth> Logic for SettingsCrossing<T> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, copy);
        clock!(self, clock, synchronizer);
        self.synchronizer.x.next = self.steady.val();
        if self.synchronizer.y.val() {
            self.copy.d.next = self.source.val();
        }
        self.settings.next = self.copy.q.val();
    }
}
