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

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pull {
    None,
    Up,
    /// The iCE40 has none.
    Down,
}

/// Where one port of a board top goes.
#[derive(Clone, Copy)]
pub(crate) struct Wiring {
    pub port: &'static str,
    /// A label for each bit, least significant first, with spaces between them.
    pins: &'static str,
    pub pull: Pull,
    /// Each pin's partner sends the complement. Only the ECP5 does this by itself.
    pub differential: bool,
    /// For a DDR output of the iCE40, the logic cell beside the pin. The register that feeds the
    /// pin's falling edge has half a clock to reach it, and on a full device the placer puts it too
    /// far away.
    pub feeder: Option<&'static str>,
}

impl Wiring {
    pub const fn new(port: &'static str, pins: &'static str) -> Self {
        Self { port, pins, pull: Pull::None, differential: false, feeder: None }
    }

    /// A port that gets no pins. If it is an input, it reads high.
    pub const fn left_out(port: &'static str) -> Self {
        Self::new(port, "")
    }

    pub const fn pulled(self, pull: Pull) -> Self {
        Self { pull, ..self }
    }

    pub const fn differential(self) -> Self {
        Self { differential: true, ..self }
    }

    pub const fn fed_from(self, cell: &'static str) -> Self {
        Self { feeder: Some(cell), ..self }
    }

    pub fn is_left_out(&self) -> bool {
        self.pins.is_empty()
    }

    pub fn pins(&self) -> impl Iterator<Item = &'static str> {
        self.pins.split_whitespace()
    }

    /// Each bit as nextpnr names it, with its pin.
    pub fn bits(&self) -> impl Iterator<Item = (String, &'static str)> + '_ {
        bit_names(self.port, self.pins().count()).zip(self.pins())
    }
}

pub(crate) fn bit_names(port: &str, width: usize) -> impl Iterator<Item = String> + '_ {
    (0..width).map(move |bit| match width {
        1 => port.to_owned(),
        _ => format!("{port}[{bit}]"),
    })
}
