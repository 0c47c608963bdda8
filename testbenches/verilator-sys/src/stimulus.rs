//! Seeded random input that a test can override or bias.

use anyhow::{bail, Result};
use colorburst_verilog::{Port, PortKind};
use rand::{rngs::StdRng, Rng, SeedableRng};

/// The inputs for one cycle. They start out random.
///
/// An input is named as in the Verilog: `settings_gain` is a field of the struct `settings`. The
/// name of a struct or an array stands for all of it. A clock's value is whether it pulses.
pub struct Stimulus {
    ports: Vec<Port>,
    values: Vec<u64>,
    previous: Vec<u64>,
    cycle: usize,
    random: StdRng,
    unknown_name: Option<String>,
}

impl Stimulus {
    /// The number of this cycle, from zero.
    pub fn cycle(&self) -> usize {
        self.cycle
    }

    /// A seeded random number below `limit`.
    pub fn random(&mut self, limit: u64) -> u64 {
        self.random.gen_range(0..limit.max(1))
    }

    /// The value that an input has so far.
    pub fn get(&mut self, name: &str) -> u64 {
        self.find(name).first().map_or(0, |&at| self.values[at])
    }

    /// Sets an input to the low bits of `value`.
    pub fn set(&mut self, name: &str, value: u64) -> &mut Self {
        self.update(name, |_, _| value)
    }

    /// Gives an input a random value below `limit`.
    pub fn below(&mut self, name: &str, limit: u64) -> &mut Self {
        self.update(name, |this, _| this.random(limit))
    }

    /// Makes an input 1 in one of `cycles` cycles on average, and otherwise 0.
    pub fn one_in(&mut self, name: &str, cycles: u64) -> &mut Self {
        self.update(name, |this, _| u64::from(this.random(cycles) == 0))
    }

    /// Lets an input change only in every `cycles`th cycle, starting with the first.
    pub fn hold(&mut self, name: &str, cycles: usize) -> &mut Self {
        let may_change = self.cycle.is_multiple_of(cycles);
        self.update(name, |this, at| match may_change {
            true => this.values[at],
            false => this.previous[at],
        })
    }

    pub(crate) fn new(ports: Vec<Port>, seed: u64) -> Self {
        Self {
            values: vec![0; ports.len()],
            previous: Vec::new(),
            ports,
            cycle: 0,
            random: StdRng::seed_from_u64(seed),
            unknown_name: None,
        }
    }

    /// The value of each input in `cycle`, after `shape` has had its say.
    pub(crate) fn draw(&mut self, cycle: usize, shape: impl FnOnce(&mut Self)) -> Result<Vec<u64>> {
        self.cycle = cycle;
        self.previous.clone_from(&self.values);
        let clocks = self.ports.iter().filter(|p| p.kind == PortKind::Clock).count();
        for (port, value) in self.ports.iter().zip(&mut self.values) {
            let drawn = match port.kind {
                // Several clocks skip cycles at random, and so drift against each other.
                PortKind::Clock => u64::from(clocks == 1 || self.random.gen_ratio(3, 4)),
                PortKind::Enum(_) => self.random.gen(),
                _ => number(&mut self.random, port.width),
            };
            *value = fit(port, drawn);
        }
        shape(self);
        if let Some(name) = &self.unknown_name {
            let names: Vec<_> = self.ports.iter().map(|port| &*port.name).collect();
            bail!("there is no input `{name}`; the inputs are {}", names.join(", "));
        }
        Ok(self.values.clone())
    }

    fn update(&mut self, name: &str, mut value: impl FnMut(&mut Self, usize) -> u64) -> &mut Self {
        for at in self.find(name) {
            let value = value(self, at);
            self.values[at] = fit(&self.ports[at], value);
        }
        self
    }

    fn find(&mut self, name: &str) -> Vec<usize> {
        if let Some(at) = self.ports.iter().position(|port| port.name == name) {
            return vec![at];
        }
        let prefix = format!("{name}_");
        let is_part = |at: &usize| self.ports[*at].name.starts_with(&prefix);
        let parts: Vec<_> = (0..self.ports.len()).filter(is_part).collect();
        if parts.is_empty() {
            self.unknown_name = Some(name.to_string());
        }
        parts
    }
}

/// Mostly uniform, but often at or beside the values where signed and unsigned numbers wrap.
fn number(random: &mut StdRng, width: usize) -> u64 {
    if width <= 2 || random.gen_ratio(3, 4) {
        return random.gen();
    }
    let wrap = u64::from(random.gen::<bool>()) << (width.min(64) - 1);
    wrap.wrapping_add_signed(random.gen_range(-2..=2))
}

fn fit(port: &Port, value: u64) -> u64 {
    match port.kind {
        PortKind::Enum(variants) => value % variants.max(1) as u64,
        _ => value & u64::MAX >> (64 - port.width.clamp(1, 64)),
    }
}
