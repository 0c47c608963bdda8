//! Access to the ports of a block's Rust model as plain numbers, for test harnesses.

use rust_hdl_core::prelude::{signed_cast, Bit, Bits, Clock, In, Out, Signal, Signed, Synth};

use crate::{cast::bit_cast, wire::wires_of};

/// Inputs and outputs, one number for each wire, in the order of [`Design::ports`](crate::Design).
///
/// `#[derive(Module)]` implements it.
pub trait Ports {
    /// Sets each input wire to the low bits of the next number.
    fn drive(&mut self, next: &mut dyn FnMut() -> u64);

    /// Appends the value of each output wire.
    fn observe(&self, values: &mut Vec<u128>);
}

/// A value that can be made from one number for each of its wires.
///
/// `#[derive(LogicStruct)]` and `#[derive(LogicState)]` implement it.
pub trait Unpack: Synth {
    /// Builds the value, ignoring bits that do not fit.
    fn unpack(next: &mut dyn FnMut() -> u64) -> Self;
}

impl<T: Unpack> Ports for Signal<In, T> {
    fn drive(&mut self, next: &mut dyn FnMut() -> u64) {
        self.next = T::unpack(next);
    }

    fn observe(&self, _values: &mut Vec<u128>) {}
}

impl<T: Synth> Ports for Signal<Out, T> {
    fn drive(&mut self, _next: &mut dyn FnMut() -> u64) {}

    fn observe(&self, values: &mut Vec<u128>) {
        values.extend(wires_of(self.val()).iter().map(|wire| wire.value));
    }
}

impl<P: Ports, const N: usize> Ports for [P; N] {
    fn drive(&mut self, next: &mut dyn FnMut() -> u64) {
        self.iter_mut().for_each(|port| port.drive(next));
    }

    fn observe(&self, values: &mut Vec<u128>) {
        self.iter().for_each(|port| port.observe(values));
    }
}

impl<P: Ports> Ports for Vec<P> {
    fn drive(&mut self, next: &mut dyn FnMut() -> u64) {
        self.iter_mut().for_each(|port| port.drive(next));
    }

    fn observe(&self, values: &mut Vec<u128>) {
        self.iter().for_each(|port| port.observe(values));
    }
}

impl Unpack for Bit {
    fn unpack(next: &mut dyn FnMut() -> u64) -> Self {
        next() & 1 == 1
    }
}

impl Unpack for Clock {
    fn unpack(next: &mut dyn FnMut() -> u64) -> Self {
        Bit::unpack(next).into()
    }
}

impl<const N: usize> Unpack for Bits<N> {
    fn unpack(next: &mut dyn FnMut() -> u64) -> Self {
        bit_cast::<N, _>(Bits::<64>::from(next()))
    }
}

impl<const N: usize> Unpack for Signed<N> {
    fn unpack(next: &mut dyn FnMut() -> u64) -> Self {
        signed_cast(Bits::unpack(next))
    }
}
