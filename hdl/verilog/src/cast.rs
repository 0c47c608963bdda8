//! One width cast for bits, vectors and signed numbers.

use rust_hdl_core::prelude::{signed_cast, unsigned_cast, Bit, Bits, Signed};

/// A value that [`bit_cast`] can bring to `M` bits.
pub trait Resize<const M: usize> {
    /// `Signed<M>` for a signed value, otherwise `Bits<M>`.
    type Output;

    /// Extends or truncates the value.
    fn resize(self) -> Self::Output;
}

/// Brings `value` to `M` bits: drops high bits, or extends with zeros or, if signed, with the sign.
pub fn bit_cast<const M: usize, T: Resize<M>>(value: T) -> T::Output {
    value.resize()
}

impl<const M: usize> Resize<M> for Bit {
    type Output = Bits<M>;

    fn resize(self) -> Bits<M> {
        u64::from(self).into()
    }
}

impl<const M: usize, const N: usize> Resize<M> for Bits<N> {
    type Output = Bits<M>;

    fn resize(self) -> Bits<M> {
        rust_hdl_core::bits::bit_cast(self)
    }
}

impl<const M: usize, const N: usize> Resize<M> for Signed<N> {
    type Output = Signed<M>;

    fn resize(self) -> Signed<M> {
        let bits = unsigned_cast(self);
        signed_cast(if self.sign_bit() { !bit_cast::<M, _>(!bits) } else { bit_cast::<M, _>(bits) })
    }
}
