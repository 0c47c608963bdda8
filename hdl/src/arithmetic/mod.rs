//! Arithmetic for a device with no multipliers.
//!
//! On the iCE40, a register costs nothing after a look-up table that feeds only it, and a whole cell
//! otherwise. A carry chain cannot invert its inputs, so a subtraction takes a second cell for each
//! bit unless its operand is stored as a complement. Such registers are named `not_…`.

mod delay;
mod lerp;
mod multiplier;
mod saturate;
mod shift_add;
mod sixteenths;
mod three_tap;

use colorburst_verilog::prelude::*;

pub use delay::Delay;
pub use lerp::Lerp;
pub use multiplier::Multiplier;
pub use saturate::Saturate;
pub use shift_add::{ShiftAdd, FACTOR};
pub use sixteenths::Sixteenths;
pub use three_tap::{TapWeight, ThreeTap};

/// The whole number nearest to `value`, for constants worked out from physical quantities.
pub fn nearest<const W: usize>(value: f64) -> Bits<W> {
    (value.round() as u64).into()
}

/// `value` as a fixed-point number with `fraction_bits` bits after the point.
pub fn fixed<const W: usize>(value: f64, fraction_bits: i32) -> Bits<W> {
    nearest(value * 2_f64.powi(fraction_bits))
}

/// `count` parts of a block, such as the registers of a delay line.
pub fn several<T: Default>(count: usize) -> Vec<T> {
    (0..count).map(|_| T::default()).collect()
}
