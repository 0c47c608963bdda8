use colorburst_verilog::prelude::*;

use super::several;

/// Delays a value by a fixed number of enabled clocks.
#[derive(Module)]
pub struct Delay<T: Synth> {
    pub clock: Signal<In, Clock>,
    pub enable: Signal<In, Bit>,
    pub x: Signal<In, T>,
    pub y: Signal<Out, T>,
    stages: Vec<DFF<T>>,
}

impl<T: Synth> Delay<T> {
    pub fn new(clocks: usize) -> Self {
        Self {
            clock: Signal::default(),
            enable: Signal::default(),
            x: Signal::default(),
            y: Signal::default(),
            stages: several(clocks),
        }
    }
}

impl<T: Synth> Logic for Delay<T> {
    #[hdl_gen]
    fn update(&mut self) {
        for i in 0..self.stages.len() {
            self.stages[i].clock.next = self.clock.val();
            self.stages[i].d.next = self.stages[i].q.val();
        }
        if self.stages.is_empty() {
            self.y.next = self.x.val();
        } else {
            if self.enable.val() {
                self.stages[0].d.next = self.x.val();
                for i in 1..self.stages.len() {
                    self.stages[i].d.next = self.stages[i - 1].q.val();
                }
            }
            self.y.next = self.stages[self.stages.len() - 1].q.val();
        }
    }
}
