//! ECP5 cells.

use super::{Cells, FAST_MHZ};
use crate::dvi_clock::{PllLimits, PllSetting};

/// An ECP5 with a 25 MHz oscillator.
#[derive(Default)]
pub struct Ecp5;

impl Cells for Ecp5 {
    const PLL: PllLimits = PllLimits {
        detector_mhz: 10.0..=400.0,
        vco_mhz: 400.0..=800.0,
        output_mhz: 3.125..=400.0,
        dividers: &[2, 3, 4, 5, 6, 8, 10],
    };
    const FIRST_WHILE_HIGH: bool = true;

    fn fast_pll() -> String {
        // The VCO runs at 600 MHz.
        pll(FAST_MHZ as u32 / 25, 3, ".CLKI(oscillator), .LOCK(locked)")
    }

    fn serial_pll(setting: &PllSetting) -> String {
        pll(5, setting.divider, ".CLKI(pixel_clock)")
    }

    fn global_buffer() -> String {
        "DCCA buffer (.CLKI(level), .CE(1'b1), .CLKO(clock));".into()
    }

    fn tristate_pads(count: usize) -> String {
        let top = count - 1;
        format!("BB io [{top}:0] (.B(pads), .I(levels), .T(~drive), .O(sensed));")
    }

    /// As a DDR output, so that the words and their latch clock have the same delay.
    fn registered_pads(count: usize) -> String {
        outputs(count, ".D0(levels), .D1(levels)")
    }

    fn ddr_outputs(count: usize) -> String {
        outputs(count, ".D0(first), .D1(second)")
    }

    fn ddr_pad() -> String {
        "wire level;
ODDRX1F ddr (.SCLK(clock), .RST(1'b0), .D0(pair[0]), .D1(pair[1]), .Q(level));
BB io (.B(pad), .I(level), .T(~drive), .O(sensed));"
            .into()
    }
}

/// A PLL whose output `clock` is also its feedback, with the VCO at `divider` times that.
///
/// The loop filter's attributes are those that `ecppll` writes.
fn pll(multiplier: u32, divider: u32, connections: &str) -> String {
    format!(
        "(* ICP_CURRENT = \"12\", LPF_RESISTOR = \"8\", MFG_ENABLE_FILTEROPAMP = \"1\", MFG_GMCREF_SEL = \"2\" *)
EHXPLLL #(
    .FEEDBK_PATH(\"CLKOP\"), .CLKI_DIV(1), .CLKFB_DIV({multiplier}),
    .CLKOP_ENABLE(\"ENABLED\"), .CLKOP_DIV({divider}), .CLKOP_CPHASE({no_shift}), .CLKOP_FPHASE(0)
) pll (
    {connections}, .CLKOP(clock), .CLKFB(clock),
    .RST(1'b0), .STDBY(1'b0), .PLLWAKESYNC(1'b0), .ENCLKOP(1'b0),
    .PHASESEL0(1'b0), .PHASESEL1(1'b0), .PHASEDIR(1'b1), .PHASESTEP(1'b1), .PHASELOADREG(1'b1)
);",
        no_shift = divider - 1
    )
}

/// One DDR output for each bit of `pads`.
fn outputs(count: usize, data: &str) -> String {
    format!(
        "wire [{top}:0] sent;
ODDRX1F ddr [{top}:0] (.SCLK(clock), .RST(1'b0), {data}, .Q(sent));
OB io [{top}:0] (.O(pads), .I(sent));",
        top = count - 1
    )
}
