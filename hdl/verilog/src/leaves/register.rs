//! Registers. They get no module: the block that holds one declares it as a `reg`.

use crate::prelude::*;

macro_rules! register {
    ($(#[$docs:meta])* $name:ident, $edge:ident) => {
        $(#[$docs])*
        #[derive(Module)]
        pub struct $name<T: Synth> {
            pub clock: Signal<In, Clock>,
            pub d: Signal<In, T>,
            pub q: Signal<Out, T>,
        }

        impl<T: Synth> $name<T> {
            /// A register that holds `initial` at power-up.
            pub fn new(initial: T) -> Self {
                Self {
                    clock: Signal::default(),
                    d: Signal::default(),
                    q: Signal::new_with_default(initial),
                }
            }
        }

        impl<T: Synth> Default for $name<T> {
            fn default() -> Self {
                Self::new(T::default())
            }
        }

        impl<T: Synth> Logic for $name<T> {
            fn update(&mut self) {
                if self.clock.$edge() {
                    self.q.next = self.d.val();
                }
            }
        }
    };
}

register! {
    /// A register: `q` takes the value of `d` at each rising edge of `clock`.
    DFF, pos_edge
}

register! {
    /// A register: `q` takes the value of `d` at each falling edge of `clock`.
    NegDFF, neg_edge
}

/// `dff_setup!(self, clock, a, b)` clocks the registers `a` and `b`, and makes them hold their
/// values unless a later statement assigns them.
#[macro_export]
macro_rules! dff_setup {
    ($this:ident, $clock:ident, $($register:ident),+ $(,)?) => {
        $(
            $this.$register.clock.next = $this.$clock.val();
            $this.$register.d.next = $this.$register.q.val();
        )+
    };
}
