/// Declares a register map once, and makes from it the map as data, a record of the fields that
/// the gateware uses, and the block that latches them.
///
/// A register is `address "title" = reset { fields }`. A field with a latch is
/// `name: type = "SYMBOL"[offset] at lsb, access, "meaning";`. Those without one follow in
/// `without_latch { "SYMBOL"[offset] at lsb, width, access, "meaning"; }`.
macro_rules! register_map {
    (
        $map:ident, $record:ident, $latches:ident;
        $($address:literal $title:tt = $reset:tt {
            $($name:ident: $type:ty = $symbol:tt[$offset:tt] at $lsb:tt, $access:ident, $meaning:tt;)*
        } $(without_latch {
            $($other:tt[$other_offset:tt] at $other_lsb:tt, $width:tt, $other_access:ident, $other_meaning:tt;)*
        })?)*
    ) => {
        pub const $map: &[$crate::Register] = &[$($crate::Register {
            address: $address,
            title: $title,
            reset: $reset,
            fields: &[
                $($crate::Field {
                    symbol: $symbol,
                    lsb: $lsb,
                    width: <$type as Synth>::BITS,
                    offset: $offset,
                    access: $crate::Access::$access,
                    meaning: $meaning,
                },)*
                $($($crate::Field {
                    symbol: $other,
                    lsb: $other_lsb,
                    width: $width,
                    offset: $other_offset,
                    access: $crate::Access::$other_access,
                    meaning: $other_meaning,
                },)*)?
            ],
        }),*];

        /// The register fields in force.
        #[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
        pub struct $record {
            $($(#[doc = concat!("`", $symbol, "` ", $meaning)] pub $name: $type,)*)*
        }

        /// Latches the register fields in force from the register file. DAC clock domain.
        #[derive(Module, Default)]
        pub struct $latches {
            pub clock: Signal<In, Clock>,
            pub live: Signal<In, $crate::registers::RegisterWrite>,
            pub held: Signal<In, $crate::registers::RegisterWrite>,
            pub fields: Signal<Out, $record>,
            latched: DFF<$record>,
        }

        impl Logic for $latches {
            #[hdl_gen]
            fn update(&mut self) {
                dff_setup!(self, clock, latched);
                if self.live.val().strobe {
                    $($(if $crate::Access::$access == $crate::Access::Live {
                        if self.live.val().address == $address {
                            self.latched.d.next.$name = self.live.val().data
                                .get_bits::<{ <$type as Synth>::BITS }>($lsb).into();
                        }
                    })*)*
                }
                if self.held.val().strobe {
                    $($(if $crate::Access::$access == $crate::Access::Held {
                        if self.held.val().address == $address {
                            self.latched.d.next.$name = self.held.val().data
                                .get_bits::<{ <$type as Synth>::BITS }>($lsb).into();
                        }
                    })*)*
                }
                self.fields.next = self.latched.q.val();
            }
        }
    };
}

pub(crate) use register_map;
