//! Runs a block's Rust model and its Verilog side by side.

use anyhow::{bail, ensure, Context, Result};
use colorburst_verilog::prelude::Block;
use colorburst_verilog::{emit, Design, Port, PortDirection, PortKind, Ports};

use crate::{Library, Model, Pin, Profile, Stimulus};

/// A change takes one pass for each level of hierarchy it crosses, so only a loop needs this many.
const MAX_PASSES: usize = 1000;

/// Checks that `block` and its Verilog give the same outputs for `cycles` cycles of random input.
///
/// In each cycle the inputs change, the clocks rise one by one, and they fall one by one. Every
/// output is compared after each of these steps. `shape` may override or bias each cycle's inputs.
/// A run in which no output changes proves nothing, and fails.
///
/// ```no_run
/// # use colorburst_verilog::prelude::*;
/// verilator_sys::agree(ClockAsBit::default(), 1, 1000, |_| {})?;
/// verilator_sys::agree(Ram::<Bits<8>, 4>::default(), 1, 1000, |inputs| {
///     inputs.one_in("write_enable", 10).hold("read_address", 4);
/// })?;
/// # anyhow::Ok(())
/// ```
pub fn agree<B: Block + Ports>(
    mut block: B,
    seed: u64,
    cycles: usize,
    shape: impl FnMut(&mut Stimulus),
) -> Result<()> {
    let design = emit(&mut block, "block_under_test")?;
    agree_with_design(block, &design, seed, cycles, shape)
}

/// As [`agree`], against any design that has the block's ports.
pub fn agree_with_design<B: Block + Ports>(
    block: B,
    design: &Design,
    seed: u64,
    cycles: usize,
    mut shape: impl FnMut(&mut Stimulus),
) -> Result<()> {
    let mut pair = Pair::new(block, design)?;
    let inputs = ports(design, PortDirection::Input);
    let is_clock = |at: &usize| inputs[*at].kind == PortKind::Clock;
    let mut stimulus = Stimulus::new(inputs.clone(), seed);
    // The Verilog has already seen all inputs low.
    pair.settle_block(&vec![0; inputs.len()])?;

    for cycle in 0..cycles {
        let mut levels = stimulus.draw(cycle, &mut shape)?;
        let pulses: Vec<_> =
            (0..inputs.len()).filter(is_clock).filter(|at| levels[*at] == 1).collect();
        pulses.iter().for_each(|at| levels[*at] = 0);
        let mut step = |levels: &[u64]| {
            pair.step(levels).with_context(|| {
                let shown = inputs.iter().zip(levels);
                let shown: Vec<_> =
                    shown.map(|(port, level)| format!("{} = {level}", port.name)).collect();
                let block = std::any::type_name::<B>();
                format!("{block}, seed {seed}, cycle {cycle}, with {}", shown.join(", "))
            })
        };
        step(&levels)?;
        for level in [1, 0] {
            for at in &pulses {
                levels[*at] = level;
                step(&levels)?;
            }
        }
    }
    ensure!(pair.has_changed, "no output changed in {cycles} cycles");
    Ok(())
}

fn ports(design: &Design, direction: PortDirection) -> Vec<Port> {
    let ports = design.ports.iter();
    ports.filter(|port| port.direction == direction).cloned().collect()
}

/// The two models of a block.
struct Pair<B> {
    block: B,
    model: Model,
    inputs: Vec<Pin>,
    outputs: Vec<(String, Pin)>,
    first_outputs: Option<Vec<u128>>,
    has_changed: bool,
}

impl<B: Block + Ports> Pair<B> {
    fn new(block: B, design: &Design) -> Result<Self> {
        let model = Library::build_with(design, Profile::Quick)?.instantiate();
        let inputs = ports(design, PortDirection::Input).into_iter();
        let inputs = inputs.map(|port| model.pin(&port.name));
        let outputs = ports(design, PortDirection::Output).into_iter();
        let outputs = outputs.map(|port| model.pin(&port.name).map(|pin| (port.name, pin)));
        Ok(Self {
            block,
            inputs: inputs.collect::<Result<_>>()?,
            outputs: outputs.collect::<Result<_>>()?,
            model,
            first_outputs: None,
            has_changed: false,
        })
    }

    /// Applies `levels` to both models and compares their outputs.
    fn step(&mut self, levels: &[u64]) -> Result<()> {
        let expected = self.settle_block(levels)?;
        for (pin, level) in self.inputs.iter().zip(levels) {
            self.model.set(*pin, *level);
        }
        self.model.eval();
        for ((name, pin), rust) in self.outputs.iter().zip(&expected) {
            let verilog = u128::from(self.model.get(*pin));
            ensure!(verilog == *rust, "`{name}` is {rust} in Rust and {verilog} in Verilog");
        }
        self.has_changed |= *self.first_outputs.get_or_insert_with(|| expected.clone()) != expected;
        Ok(())
    }

    /// The Rust model's outputs once it has responded to `levels`.
    fn settle_block(&mut self, levels: &[u64]) -> Result<Vec<u128>> {
        let mut taken = 0;
        self.block.drive(&mut || {
            taken += 1;
            levels.get(taken - 1).copied().unwrap_or(0)
        });
        for _ in 0..MAX_PASSES {
            self.block.update_all();
            if !self.block.has_changed() {
                let mut outputs = Vec::new();
                self.block.observe(&mut outputs);
                ensure!(
                    (taken, outputs.len()) == (self.inputs.len(), self.outputs.len()),
                    "the block and the design have different ports; is a port's type an alias?"
                );
                return Ok(outputs);
            }
        }
        bail!("the Rust model does not settle, so it has a combinational loop")
    }
}
