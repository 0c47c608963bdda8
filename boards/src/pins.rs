//! Pin tables: which connector pin carries each port, and which ball is behind each pin.

use crate::Error;

/// A board's pins, each as its label and its FPGA ball.
pub(crate) struct Connector(pub &'static [(&'static str, &'static str)]);

impl Connector {
    pub fn ball(&self, pin: &str) -> Result<&'static str, Error> {
        let known = self.0.iter().find(|(label, _)| *label == pin);
        known
            .map(|(_, ball)| *ball)
            .ok_or_else(|| Error::Design(format!("the board has no pin {pin}")))
    }
}

/// Where one port of a board top goes.
pub(crate) struct Wiring {
    pub port: &'static str,
    /// One label for each bit, least significant first.
    pub pins: &'static [&'static str],
    pub pull_up: bool,
    /// For a DDR output, the logic cell beside the pin. The register that feeds the pin's falling
    /// edge has half a clock to reach it, and on a full device the placer puts it too far away.
    pub feeder: Option<&'static str>,
}

impl Wiring {
    pub const fn new(port: &'static str, pins: &'static [&'static str]) -> Self {
        Self {
            port,
            pins,
            pull_up: false,
            feeder: None,
        }
    }

    pub const fn pulled_up(self) -> Self {
        Self {
            pull_up: true,
            ..self
        }
    }

    pub const fn fed_from(self, cell: &'static str) -> Self {
        Self {
            feeder: Some(cell),
            ..self
        }
    }

    /// Each bit as nextpnr names it, with its pin.
    pub fn bits(&self) -> impl Iterator<Item = (String, &'static str)> + '_ {
        bit_names(self.port, self.pins.len()).zip(self.pins.iter().copied())
    }
}

pub(crate) fn bit_names(port: &str, width: usize) -> impl Iterator<Item = String> + '_ {
    (0..width).map(move |bit| match width {
        1 => port.to_owned(),
        _ => format!("{port}[{bit}]"),
    })
}
