//! Widths, signs, precedence and bit selection.

use colorburst_verilog::prelude::*;

use crate::check;

/// Declares a test of a block that has one output for each expression.
macro_rules! expressions {
    ($test:ident, $this:ident: $($output:ident: $ty:ty = ($($value:tt)*);)*) => {
        #[test]
        fn $test() {
            #[derive(Module, Default)]
            struct Expressions {
                a: Signal<In, Bits<8>>,
                b: Signal<In, Bits<8>>,
                n: Signal<In, Bits<3>>,
                c: Signal<In, Bit>,
                s: Signal<In, Signed<8>>,
                t: Signal<In, Signed<8>>,
                wide: Signal<In, Bits<48>>,
                $($output: Signal<Out, $ty>,)*
            }

            impl Logic for Expressions {
                #[hdl_gen]
                fn update(&mut $this) {
                    $($this.$output.next = $($value)*;)*
                }
            }

            check(Expressions::default());
        }
    };
}

expressions! { expressions_that_stock_rust_hdl_gets_wrong_agree, self:
    wraps: Bit = ((self.a.val() + 1) == 0);
    inverts: Bit = ((!self.a.val()) == 0);
    shifts: Bits<8> = ((self.a.val() + 2) >> 1);
    widens: Bits<9> = (bit_cast::<9, _>(self.a.val() + self.b.val()));
    negative: Bit = (self.s.val() < 0.into());
    masked: Bit = (self.a.val() & self.b.val() == self.b.val());
}

expressions! { casts_extend_and_truncate, self:
    from_bit: Bits<5> = (bit_cast::<5, _>(self.c.val()));
    narrow: Bits<3> = (bit_cast::<3, _>(self.a.val() - self.b.val()));
    inverted: Bits<40> = (bit_cast::<40, _>(!self.a.val()));
    from_wide: Bits<20> = (bit_cast::<20, _>(self.wide.val()));
    extended: Signed<40> = (bit_cast::<40, _>(self.s.val()));
    negated: Signed<9> = (bit_cast::<9, _>(-self.s.val()));
    truncated: Signed<4> = (bit_cast::<4, _>(self.s.val() + self.t.val()));
    inferred: Signed<12> = (bit_cast(signed_cast(self.a.val())));
    zeroed: Bits<12> = (bit_cast::<12, _>(unsigned_cast(self.s.val())));
    carried: Bits<8> = (self.a.val() + self.b.val() + bit_cast::<8, _>(self.c.val()));
    plus_bit: Bits<8> = (self.a.val() + self.c.val());
    one_bit: Bits<1> = (self.c.val().into());
}

expressions! { comparisons_follow_the_rust_type, self:
    ordered: Bit = (self.s.val() >= self.t.val());
    as_unsigned: Bit = (unsigned_cast(self.s.val()) < unsigned_cast(self.t.val()));
    as_signed: Bit = (signed_cast(self.a.val()) <= self.t.val());
    sliced: Bit = (self.s.val().get_bits::<4>(4) > (-3).into());
    mixed: Bit = (self.s.val() + signed_cast(self.a.val()) > signed::<8>(-128));
    reversed: Bit = (100 < self.a.val() && !self.c.val() || self.b.val() != 7);
    sign: Bit = ((self.s.val() - self.t.val()).sign_bit());
    indexed: Bit = (self.n.val().index() + 1 == 8);
}

expressions! { bits_are_selected_from_any_expression, self:
    of_sum: Bits<4> = ((self.a.val() + self.b.val()).get_bits::<4>(2));
    past_top: Signed<6> = (self.s.val().get_bits::<6>(4));
    moving: Bits<4> = (self.a.val().get_bits::<4>(self.n.val().index()));
    moving_signed: Signed<4> = (self.s.val().get_bits::<4>(self.n.val().index() + 1));
    one: Bit = ((self.a.val() ^ self.b.val()).get_bit(self.n.val().index()));
    wrapped: Bit = (self.a.val().get_bit((self.n.val() + 3).index()));
    of_wide: Bit = (self.wide.val().get_bit(self.n.val().index() + 40));
    lowest: Bits<8> = ((self.a.val() << 1).replace_bit(0, self.c.val()));
    middle: Bits<8> = (self.a.val().replace_bit(3, true).replace_bit(7, self.b.val() > 9));
    anywhere: Bits<8> = (self.a.val().replace_bit(self.n.val().index(), self.c.val()));
}

expressions! { operators_keep_their_width_and_precedence, self:
    left: Bits<8> = (self.a.val() << self.n.val() >> 2);
    far: Bits<48> = (self.wide.val() >> self.a.val());
    one_hot: Bits<8> = (bits::<8>(1) << self.n.val());
    large: Bits<48> = (self.wide.val() + (1 << 40) - 0xffff_ffff);
    nested: Bits<8> = ((self.a.val() - (self.b.val() - 3)) | self.a.val() & !self.b.val());
    twice: Signed<8> = (self.t.val() - -(-self.s.val()) - (-7).into());
    reduced: Bit = (self.a.val().any() & self.n.val().all() ^ (self.a.val() + 1).xor());
    product: Signed<32> = (bit_cast::<16, _>(self.s.val()) * bit_cast::<16, _>(self.t.val()));
    square: Bits<32> = (self.wide.val().get_bits::<16>(0) * self.wide.val().get_bits::<16>(9));
    chosen: Bits<8> = (if self.c.val() { self.a.val() } else { 200.into() });
}

#[test]
fn the_most_negative_value_keeps_its_sign() {
    assert_eq!(bit_cast::<12, _>(signed::<8>(-128)), signed(-128));
    assert_eq!(bit_cast::<48, _>(signed::<8>(-128)), signed(-128));
    assert_eq!(bit_cast::<4, _>(signed::<8>(-128)), signed(0));
}
