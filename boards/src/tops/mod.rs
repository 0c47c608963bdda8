//! The board tops, one for each chip and for any family, with the ports and the timing of each.

pub(crate) mod ch7008;
pub(crate) mod ch7009;
pub(crate) mod ch7024;
pub(crate) mod ch8439;
mod frame;

use crate::gateware::{DAC_MHZ, FAST_MHZ, HAND_OVER_NS};
use crate::pins::{Kind, Port, Pull, Table, Wiring};
use crate::target::{ClockLimit, CrossingLimit, Device, Target};
use colorburst_hdl::Chip;
use colorburst_service::Plan;
use colorburst_verilog::prelude::Block;

const DAC_HZ: f64 = DAC_MHZ * 1e6;
pub(crate) const SELF_TEST_MHZ: f64 = DAC_MHZ / 2.0;
/// The self-test's bus changes 10 ns before an edge of its clock.
const SELF_TEST_SETUP_NS: f64 = 9.0;

/// What a build puts around its chip.
#[derive(Clone)]
pub(crate) struct Fittings {
    pub device: Device,
    pub plan: Plan,
    pub dac_bits: Option<usize>,
    pub dvi_mhz: Option<f64>,
    pub has_jack: bool,
}

/// Those of `board_top!`, but for `dac_latch`, whose clock differs.
const BOARD_PORTS: &[Port] = &[
    Port::new("oscillator", 1, Kind::Oscillator),
    Port::new("button_n", 1, Kind::Input).pulled(Pull::Up),
    Port::new("leds", 3, Kind::Output),
    Port::new("uart_rx", 1, Kind::Input).pulled(Pull::Up),
    Port::new("uart_tx", 1, Kind::Output),
    Port::new("sc", 1, Kind::Input).pulled(Pull::Up),
    Port::new("sd", 1, Kind::Output).pulled(Pull::Up),
];

/// Those that `encoder_top!` adds, but for `d` and `p_out`.
const ENCODER_PORTS: &[Port] = &[
    Port::new("reset_n", 1, Kind::Input).pulled(Pull::Up),
    Port::new("xclk", 1, Kind::Clock),
    Port::new("h", 1, Kind::Output),
    Port::new("v", 1, Kind::Output),
    Port::new("jack", 4, Kind::Output).on("dac_clock"),
];

/// Four pins where the I/O cells make the complements, or else eight.
fn tmds_port(pins: usize) -> Port {
    let kind = if pins == 4 { Kind::Differential } else { Kind::Output };
    Port::new("tmds", pins, kind).on("serial_clock")
}

fn half_period_ns(mhz: f64) -> f64 {
    500.0 / mhz
}

impl Fittings {
    /// A target with the board's own clocks, and `ports` beside the board's own.
    fn target<T: Block>(
        &self,
        top: impl Fn(&Self) -> T + 'static,
        ports: &[Port],
        table: &Table,
    ) -> Target {
        let (fittings, name) = (self.clone(), format!("{}_board", self.plan.part()));
        let mut target = Target {
            design: Box::new(move || colorburst_verilog::emit(&mut top(&fittings), &name)),
            device: self.device,
            is_large: matches!(self.plan.part().encoder(), Some(Chip::Ch7008 | Chip::Ch7024)),
            wiring: Wiring::from_table(
                &[BOARD_PORTS, ports].concat(),
                table,
                self.device.connector,
            ),
            clocks: vec![
                ClockLimit::new("fast_clock", FAST_MHZ),
                ClockLimit::new("dac_clock", DAC_MHZ),
            ],
            crossings: vec![CrossingLimit::new("dac_clock", "fast_clock", HAND_OVER_NS)],
            dvi: None,
            left_out: &[],
            unwired: Vec::new(),
        };
        if self.plan.has_self_test() {
            let bus = CrossingLimit::new("dac_clock", "host_clock", SELF_TEST_SETUP_NS);
            target.crossings.push(bus);
        }
        target
    }

    /// The limit of the clock on the pin `port`, or of the self-test's in its place.
    fn host_clock(&self, port: &'static str, mhz: f64) -> ClockLimit {
        match self.plan.has_self_test() {
            true => ClockLimit::new("host_clock", SELF_TEST_MHZ).made_in_logic(),
            false => ClockLimit::new(port, mhz),
        }
    }

    /// A TV encoder's target, for pixels at up to `pixel_mhz`.
    fn encoder_target<T: Block>(
        &self,
        top: impl Fn(&Self) -> T + 'static,
        ports: &[Port],
        table: &Table,
        pixel_mhz: f64,
    ) -> Target {
        let mut target = self.target(top, &[ENCODER_PORTS, ports].concat(), table);
        // The host may clock the bus at twice the pixel rate.
        let xclk = self.host_clock("xclk", 2.0 * pixel_mhz);
        let pixel_mhz = pixel_mhz.min(xclk.mhz);
        // The pixel clock rises half a pixel after the deserializer's words change.
        let words = CrossingLimit::new(xclk.name, "pixel_clock", half_period_ns(pixel_mhz));
        target.crossings.push(words);
        target.clocks.extend([xclk, ClockLimit::new("pixel_clock", pixel_mhz).made_in_logic()]);
        target
    }
}
