//! What has no faithful Verilog is an error that names the block and the signal.

use colorburst_verilog::{emit, prelude::*};

/// Declares a test that a block with this `update` is refused with this message.
macro_rules! refused {
    ($test:ident, $this:ident, $message:literal, { $($body:tt)* }) => {
        #[test]
        fn $test() {
            #[derive(Module, Default)]
            struct Faulty {
                clock: Signal<In, Clock>,
                a: Signal<In, Bit>,
                y: Signal<Out, Bits<4>>,
                t: Signal<Local, Bits<4>>,
                r: [DFF<Bits<4>>; 1],
                sub: BitAsClock,
            }

            impl Logic for Faulty {
                #[hdl_gen]
                fn update(&mut $this) {
                    $this.r[0].clock.next = $this.clock.val();
                    $this.r[0].d.next = $this.r[0].q.val();
                    $($body)*
                }
            }

            let error = emit(&mut Faulty::default(), "top").unwrap_err().to_string();
            assert!(error.starts_with(concat!("Faulty (top): ", $message)), "{error}");
        }
    };
}

refused!(a_latch, self, "`y` is not assigned on every path", {
    if self.a.val() {
        self.y.next = 1.into();
    }
});

refused!(an_undriven_output, self, "`y` is never assigned", {});

refused!(an_undriven_local, self, "`t` is never assigned", {
    self.y.next = self.t.val();
});

refused!(an_undriven_pin, self, "`sub.level` is never assigned", {
    self.y.next = 1.into();
});

refused!(an_early_read, self, "`t` is read before its last", {
    self.t.next = 1.into();
    if self.a.val() {
        self.y.next = self.t.val();
    }
    self.t.next = 2.into();
});

refused!(a_read_of_d, self, "`r[0].d` cannot be read", {
    self.y.next = self.r[0].d.val();
});

refused!(a_write_to_an_input, self, "`a` cannot be assigned", {
    self.a.next = true;
});

refused!(a_large_literal, self, "`y` uses 16, which does not fit", {
    self.y.next = 16.into();
});

refused!(a_missing_bit, self, "`sub.level` reads a bit that is out", {
    self.sub.level.next = self.r[0].q.val().get_bit(4);
});

refused!(a_switched_clock, self, "`r[0].clock` is a clock that", {
    self.y.next = 1.into();
    if self.a.val() {
        self.r[0].clock.next = self.sub.clock.val();
    }
});

#[test]
fn a_table_with_too_many_words() {
    let error = emit(&mut Table::<Bit, 1>::new(vec![true; 3]), "top").unwrap_err();
    let message = "Table (top): `address` is too narrow for 3 words";
    assert_eq!(error.to_string(), message);
}

#[test]
fn a_top_name_that_is_not_an_identifier() {
    for name in ["", "../top", "module", "7008"] {
        assert!(emit(&mut BitAsClock::default(), name).is_err(), "{name}");
    }
}
