//! The wires that one block can see, and their Verilog names.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use rust_hdl_core::prelude::{AtomKind, Verilog};

use super::{fault, Interface, Result};
use crate::hierarchy::{Member, Node};
use crate::names::Names;
use crate::wire::{Kind, Type, MAX_WIDTH};
use crate::{Port, PortDirection, PortKind};

/// An index into [`Scope::nets`].
pub type NetId = usize;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Port(PortDirection),
    Local,
    Constant,
    /// A port of a sub-block.
    Pin(PortDirection),
    RegisterClock,
    RegisterInput,
    RegisterOutput,
}

pub struct Net {
    /// As in the syntax tree, such as `taps$3$q$luma`.
    pub path: String,
    pub name: String,
    pub ty: Type,
    pub role: Role,
    /// A constant's value, or a register's at power-up.
    pub value: u128,
    pub docs: String,
    pub is_read: bool,
}

/// One wire of a register.
pub struct Register {
    pub edge: &'static str,
    pub clock: NetId,
    pub input: NetId,
}

pub struct Instance {
    pub module: String,
    pub name: String,
    pub docs: String,
    /// Each port's name, and the net on this side of it.
    pub pins: Vec<(String, NetId)>,
}

/// A wire that holds part of an expression, because Verilog selects bits only from a name.
pub struct Temporary {
    pub name: String,
    pub ty: Type,
    pub value: String,
}

#[derive(Default)]
pub struct Scope {
    pub nets: Vec<Net>,
    pub registers: Vec<Register>,
    pub instances: Vec<Instance>,
    pub temporaries: Vec<Temporary>,
    /// The local parameter for each enum value in use, by type, value, variant and width.
    pub states: BTreeMap<(String, u128, String, usize), String>,
    /// The block's own pad for each pad of a sub-block.
    pub pads: HashMap<NetId, NetId>,
    pub names: Names,
    /// The nets read on the way to the statement being lowered.
    pub reads: BTreeSet<NetId>,
    /// How many reads of anything but a constant have been lowered.
    pub varying_reads: usize,
    /// The path that the statement being lowered assigns, to name temporaries and faults.
    pub subject: String,
    /// The nets at and under each path.
    paths: HashMap<String, Vec<NetId>>,
}

impl Scope {
    pub fn new(node: &Node, instances: &[Option<Interface>]) -> Result<Self> {
        let mut scope = Self::default();
        let has_tree = matches!(node.code, Verilog::Combinatorial(_));
        // Ports go first, so that they win any contest for a name.
        let mut members: Vec<_> = node.members.iter().collect();
        members.sort_by_key(|member| direction(member).is_none());
        for member in members {
            let (role, name) = match (direction(member), member.kind) {
                (Some(direction), _) => (Role::Port(direction), member.name.clone()),
                (_, AtomKind::Constant) if has_tree => (Role::Constant, member.name.to_uppercase()),
                (_, AtomKind::Constant) => (Role::Constant, member.name.clone()),
                _ => (Role::Local, member.name.clone()),
            };
            let docs = node.field_docs(&member.name);
            scope.add(member, &member.name, &name, role, docs)?;
        }
        for (child, interface) in node.children.iter().zip(instances) {
            let docs = node.field_docs(&child.name);
            match interface {
                Some(interface) => scope.add_instance(child, interface, docs)?,
                None => scope.add_register(child, docs)?,
            }
        }
        Ok(scope)
    }

    fn add_instance(&mut self, child: &Node, interface: &Interface, docs: &str) -> Result<()> {
        let mut nets = Vec::new();
        for member in &child.members {
            if let Some(direction) = direction(member) {
                let path = format!("{}${}", child.name, member.name);
                nets.extend(self.add(member, &path, &path, Role::Pin(direction), "")?);
            }
        }
        let ports = interface.ports.iter().map(|port| port.name.clone());
        self.instances.push(Instance {
            module: interface.module.clone(),
            // The prefix keeps an instance from being hidden by a signal of the same name in it.
            name: self.names.claim(&format!("u_{}", child.name)),
            docs: docs.to_string(),
            pins: ports.zip(nets).collect(),
        });
        Ok(())
    }

    fn add_register(&mut self, child: &Node, docs: &str) -> Result<()> {
        let ([clock, d, q], Some(edge)) = (&child.members[..], child.register_edge()) else {
            return fault(&child.name, "is not a register");
        };
        let [clock_path, d_path, q_path] =
            [clock, d, q].map(|m| format!("{}${}", child.name, m.name));
        let outputs = self.add(q, &q_path, &child.name, Role::RegisterOutput, docs)?;
        let inputs = self.add(d, &d_path, &d_path, Role::RegisterInput, "")?;
        let clock = self.add(clock, &clock_path, &clock_path, Role::RegisterClock, "")?[0];
        for (input, output) in inputs.into_iter().zip(outputs) {
            self.nets[input].name = self.nets[output].name.clone();
            self.registers.push(Register { edge, clock, input });
        }
        Ok(())
    }

    fn add(
        &mut self,
        member: &Member,
        path: &str,
        name: &str,
        role: Role,
        mut docs: &str,
    ) -> Result<Vec<NetId>> {
        let first = self.nets.len();
        for wire in &member.wires {
            let full_path = format!("{path}{}", wire.suffix);
            if !(1..=MAX_WIDTH).contains(&wire.ty.width) {
                return fault(&full_path, format!("must be 1 to {MAX_WIDTH} bits wide"));
            }
            let ends = full_path.match_indices('$').map(|(end, _)| end);
            for end in ends.chain([full_path.len()]).filter(|end| *end >= path.len()) {
                let nets = self.paths.entry(full_path[..end].to_string()).or_default();
                nets.push(self.nets.len());
            }
            self.nets.push(Net {
                path: full_path,
                name: self.names.claim(&format!("{name}{}", wire.suffix)),
                ty: wire.ty.clone(),
                role,
                value: wire.value,
                docs: std::mem::take(&mut docs).to_string(),
                is_read: false,
            });
        }
        Ok((first..self.nets.len()).collect())
    }

    /// The net at `path`, or the net of each field if it is a struct.
    pub fn find(&self, path: &str) -> Result<Vec<NetId>> {
        // The level of a `Clock` is its field `clk`.
        let clock = || self.paths.get(path.strip_suffix("$clk")?);
        match self.paths.get(path).or_else(clock) {
            Some(nets) => Ok(nets.clone()),
            None => fault(path, "is not a signal of this block or a port of a sub-block"),
        }
    }

    pub fn ports(&self) -> Vec<Port> {
        let port = |net: &Net| match net.role {
            Role::Port(direction) => Some(Port {
                name: net.name.clone(),
                width: net.ty.width,
                direction,
                kind: match &net.ty.kind {
                    Kind::Clock => PortKind::Clock,
                    Kind::Unsigned => PortKind::Unsigned,
                    Kind::Signed => PortKind::Signed,
                    Kind::Enum(variants) => PortKind::Enum(variants.len()),
                },
            }),
            _ => None,
        };
        self.nets.iter().filter_map(port).collect()
    }
}

fn direction(member: &Member) -> Option<PortDirection> {
    match member.kind {
        AtomKind::InputParameter => Some(PortDirection::Input),
        AtomKind::OutputParameter => Some(PortDirection::Output),
        AtomKind::InOutParameter => Some(PortDirection::InOut),
        _ => None,
    }
}
