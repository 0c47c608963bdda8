//! The leaves that hold vendor cells, with the same ports for every family.
//!
//! They have no Rust model: simulate their Verilog with models of the cells.

use crate::dvi_clock::{PllLimits, PllSetting};
use colorburst_verilog::prelude::*;
use std::marker::PhantomData;

/// An FPGA family's Verilog for each leaf of this file, in terms of that leaf's ports.
pub trait Cells: Default + 'static {
    const PLL: PllLimits;
    /// Whether a DDR output sends its first bit while the clock is high.
    const FIRST_WHILE_HIGH: bool;

    fn fast_pll() -> String;
    fn serial_pll(setting: &PllSetting) -> String;
    fn global_buffer() -> String;
    fn tristate_pads(count: usize) -> String;
    fn registered_pads(count: usize) -> String;
    fn ddr_outputs(count: usize) -> String;
    fn ddr_pad() -> String;
}

/// Declares a leaf whose Verilog is the expression after `=>`.
macro_rules! leaf {
    ($(#[$docs:meta])* $name:ident<C $(, $count:ident)?> { $($ports:tt)* } => $body:expr) => {
        $(#[$docs])*
        #[derive(Module, Default)]
        pub struct $name<C: Cells $(, const $count: usize)?> {
            $($ports)*
            _cells: PhantomData<C>,
        }

        impl<C: Cells $(, const $count: usize)?> Logic for $name<C $(, $count)?> {
            fn update(&mut self) {}

            fn hdl(&self) -> Verilog {
                Verilog::Custom($body)
            }
        }
    };
}

leaf! {
    /// Makes 200 MHz from the board's oscillator.
    FastPll<C> {
        pub oscillator: Signal<In, Clock>,
        pub clock: Signal<Out, Clock>,
        /// Asynchronous.
        pub locked: Signal<Out, Bit>,
    } => C::fast_pll()
}

leaf! {
    /// Puts a level that was made in logic on a global clock net.
    GlobalBuffer<C> {
        pub level: Signal<In, Bit>,
        pub clock: Signal<Out, Clock>,
    } => C::global_buffer()
}

leaf! {
    /// Bidirectional pins with no registers.
    TristatePads<C, N> {
        pub pads: Signal<InOut, Bits<N>>,
        pub levels: Signal<In, Bits<N>>,
        pub drive: Signal<In, Bits<N>>,
        pub sensed: Signal<Out, Bits<N>>,
    } => C::tristate_pads(N)
}

leaf! {
    /// Outputs registered in their I/O cells, so that all bits change together at a rising edge.
    RegisteredPads<C, N> {
        pub pads: Signal<InOut, Bits<N>>,
        pub clock: Signal<In, Clock>,
        pub levels: Signal<In, Bits<N>>,
    } => C::registered_pads(N)
}

leaf! {
    /// Outputs that send two bits a clock. Both come from registers on the rising edge.
    DdrOutputs<C, N> {
        pub pads: Signal<InOut, Bits<N>>,
        pub clock: Signal<In, Clock>,
        pub first: Signal<In, Bits<N>>,
        pub second: Signal<In, Bits<N>>,
    } => C::ddr_outputs(N)
}

leaf! {
    /// A bidirectional pin that sends two bits a clock.
    DdrPad<C> {
        pub pad: Signal<InOut, Bit>,
        pub clock: Signal<In, Clock>,
        /// From a register on the rising edge. Bit 0 is sent first.
        pub pair: Signal<In, Bits<2>>,
        /// Not registered, and neither is `sensed`.
        pub drive: Signal<In, Bit>,
        pub sensed: Signal<Out, Bit>,
    } => C::ddr_pad()
}

/// Multiplies the pixel clock by five.
#[derive(Module)]
pub struct SerialPll<C: Cells> {
    pub pixel_clock: Signal<In, Clock>,
    pub clock: Signal<Out, Clock>,
    _setting: PllSetting,
    _cells: PhantomData<C>,
}

impl<C: Cells> SerialPll<C> {
    pub fn new(setting: PllSetting) -> Self {
        Self {
            pixel_clock: Signal::default(),
            clock: Signal::default(),
            _setting: setting,
            _cells: PhantomData,
        }
    }
}

impl<C: Cells> Logic for SerialPll<C> {
    fn update(&mut self) {}

    fn hdl(&self) -> Verilog {
        Verilog::Custom(C::serial_pll(&self._setting))
    }
}
