//! iCE40 cells. They have no Rust model: simulate their Verilog with models of the cells.
//!
//! In `PIN_TYPE`, the upper four bits choose the output path and the lower two the input path.

use colorburst_verilog::prelude::*;

/// Doubles a 100 MHz oscillator on the PLL's own pad, onto a global net.
#[derive(Module, Default)]
pub struct DoublingPll {
    pub oscillator: Signal<In, Clock>,
    pub doubled: Signal<Out, Clock>,
    /// Asynchronous.
    pub locked: Signal<Out, Bit>,
}

impl Logic for DoublingPll {
    fn update(&mut self) {}

    fn hdl(&self) -> Verilog {
        Verilog::Custom(
            "// Phase detector 100 MHz (limits 10 to 133), VCO 800 MHz (533 to 1066), output VCO / 4.
SB_PLL40_PAD #(
    .FEEDBACK_PATH(\"SIMPLE\"), .DIVR(4'd0), .DIVF(7'd7), .DIVQ(3'd2), .FILTER_RANGE(3'd5)
) pll (
    .PACKAGEPIN(oscillator), .PLLOUTGLOBAL(doubled), .LOCK(locked), .RESETB(1'b1), .BYPASS(1'b0)
);"
            .into(),
        )
    }
}

/// Puts a level that was made in logic on a global clock net.
#[derive(Module, Default)]
pub struct GlobalBuffer {
    pub level: Signal<In, Bit>,
    pub clock: Signal<Out, Clock>,
}

impl Logic for GlobalBuffer {
    fn update(&mut self) {}

    fn hdl(&self) -> Verilog {
        Verilog::Custom(
            "SB_GB buffer (.USER_SIGNAL_TO_GLOBAL_BUFFER(level), .GLOBAL_BUFFER_OUTPUT(clock));"
                .into(),
        )
    }
}

/// Bidirectional pins with no registers.
#[derive(Module, Default)]
pub struct TristatePads<const N: usize> {
    pub pads: Signal<InOut, Bits<N>>,
    pub levels: Signal<In, Bits<N>>,
    pub drive: Signal<In, Bits<N>>,
    pub sensed: Signal<Out, Bits<N>>,
}

impl<const N: usize> Logic for TristatePads<N> {
    fn update(&mut self) {}

    fn hdl(&self) -> Verilog {
        io_cells(
            N,
            "1010_01",
            ".D_OUT_0(levels), .OUTPUT_ENABLE(drive), .D_IN_0(sensed)",
        )
    }
}

/// Outputs registered in their I/O cells, so that all bits change together. Latency: one clock.
#[derive(Module, Default)]
pub struct RegisteredPads<const N: usize> {
    pub pads: Signal<InOut, Bits<N>>,
    pub clock: Signal<In, Clock>,
    pub levels: Signal<In, Bits<N>>,
}

impl<const N: usize> Logic for RegisteredPads<N> {
    fn update(&mut self) {}

    fn hdl(&self) -> Verilog {
        io_cells(N, "0101_01", ".OUTPUT_CLK(clock), .D_OUT_0(levels)")
    }
}

/// One cell for each bit of `pads`.
fn io_cells(count: usize, pin_type: &str, connections: &str) -> Verilog {
    Verilog::Custom(format!(
        "SB_IO #(.PIN_TYPE(6'b{pin_type})) io [{top}:0] (.PACKAGE_PIN(pads), {connections});",
        top = count - 1
    ))
}

/// A bidirectional pin that sends two bits a clock.
///
/// Of two bits that a rising edge puts on the inputs, `while_low` reaches the pin first.
#[derive(Module, Default)]
pub struct DdrPad {
    pub pad: Signal<InOut, Bit>,
    pub clock: Signal<In, Clock>,
    /// Taken at the falling edge, and sent until the rising edge.
    pub while_low: Signal<In, Bit>,
    /// Taken at the rising edge, and sent until the falling edge.
    pub while_high: Signal<In, Bit>,
    /// Not registered, and neither is `sensed`.
    pub drive: Signal<In, Bit>,
    pub sensed: Signal<Out, Bit>,
}

impl Logic for DdrPad {
    fn update(&mut self) {}

    fn hdl(&self) -> Verilog {
        Verilog::Custom(
            "SB_IO #(.PIN_TYPE(6'b1000_01)) io (
    .PACKAGE_PIN(pad), .OUTPUT_CLK(clock), .D_OUT_0(while_high), .D_OUT_1(while_low),
    .OUTPUT_ENABLE(drive), .D_IN_0(sensed)
);"
            .into(),
        )
    }
}
