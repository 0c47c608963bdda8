//! iCE40 cells.
//!
//! In `PIN_TYPE`, the upper four bits choose the output path and the lower two the input path. A DDR
//! output takes `D_OUT_1` at the falling edge, so that bit is the first to leave.

use super::Cells;
use crate::dvi_clock::{PllLimits, PllSetting};

/// An iCE40 with a 100 MHz oscillator on a PLL's own pad.
#[derive(Default)]
pub struct Ice40;

impl Cells for Ice40 {
    const PLL: PllLimits = PllLimits {
        detector_mhz: 10.0..=133.0,
        vco_mhz: 533.0..=1066.0,
        output_mhz: 16.0..=275.0,
        dividers: &[4, 8, 16],
    };
    const FIRST_WHILE_HIGH: bool = false;

    fn fast_pll() -> String {
        "// Phase detector 100 MHz, VCO 800 MHz, output VCO / 4.
SB_PLL40_PAD #(
    .FEEDBACK_PATH(\"SIMPLE\"), .DIVR(4'd0), .DIVF(7'd7), .DIVQ(3'd2), .FILTER_RANGE(3'd5)
) pll (
    .PACKAGEPIN(oscillator), .PLLOUTGLOBAL(clock), .LOCK(locked), .RESETB(1'b1), .BYPASS(1'b0)
);"
        .into()
    }

    fn serial_pll(setting: &PllSetting) -> String {
        let (feedback, shift) = (5 * setting.divider - 1, setting.divider.ilog2());
        // The loop filter goes by the phase detector's frequency.
        let filter_starts_mhz = [0.0, 17.0, 26.0, 44.0, 66.0, 101.0];
        let filter = filter_starts_mhz.partition_point(|&mhz| mhz <= setting.pixel_mhz);
        format!(
            "SB_PLL40_CORE #(
    .FEEDBACK_PATH(\"SIMPLE\"), .DIVR(4'd0), .DIVF(7'd{feedback}), .DIVQ(3'd{shift}),
    .FILTER_RANGE(3'd{filter})
) pll (.REFERENCECLK(pixel_clock), .PLLOUTGLOBAL(clock), .RESETB(1'b1), .BYPASS(1'b0));"
        )
    }

    fn global_buffer() -> String {
        "SB_GB buffer (.USER_SIGNAL_TO_GLOBAL_BUFFER(level), .GLOBAL_BUFFER_OUTPUT(clock));".into()
    }

    fn tristate_pads(count: usize) -> String {
        let connections = ".D_OUT_0(levels), .OUTPUT_ENABLE(drive), .D_IN_0(sensed)";
        io_cells(count, "1010_01", connections)
    }

    fn registered_pads(count: usize) -> String {
        io_cells(count, "0101_01", ".OUTPUT_CLK(clock), .D_OUT_0(levels)")
    }

    fn ddr_outputs(count: usize) -> String {
        let connections = ".OUTPUT_CLK(clock), .D_OUT_0(second), .D_OUT_1(first)";
        io_cells(count, "0100_01", connections)
    }

    fn ddr_pad() -> String {
        "SB_IO #(.PIN_TYPE(6'b1000_01)) io (
    .PACKAGE_PIN(pad), .OUTPUT_CLK(clock), .D_OUT_0(pair[1]), .D_OUT_1(pair[0]),
    .OUTPUT_ENABLE(drive), .D_IN_0(sensed)
);"
        .into()
    }
}

/// One cell for each bit of `pads`.
fn io_cells(count: usize, pin_type: &str, connections: &str) -> String {
    format!(
        "SB_IO #(.PIN_TYPE(6'b{pin_type})) io [{top}:0] (.PACKAGE_PIN(pads), {connections});",
        top = count - 1
    )
}
