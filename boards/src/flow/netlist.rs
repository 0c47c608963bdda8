//! Checks a yosys netlist against the pins and clocks of its target, and marks it up for nextpnr.

use crate::pins::{bit_names, Pull, Wiring};
use crate::target::Target;
use crate::Error;
use anyhow::Context;
use serde::{Deserialize, Serialize};
use serde_json::{json, Map, Value};
use std::collections::{BTreeMap, BTreeSet};

/// The top module of a flattened design.
pub(super) struct Netlist {
    name: String,
    top: Module,
}

#[derive(Deserialize, Serialize)]
struct Module {
    ports: BTreeMap<String, Wire>,
    cells: BTreeMap<String, Value>,
    netnames: BTreeMap<String, Wire>,
    #[serde(flatten)]
    rest: Map<String, Value>,
}

#[derive(Deserialize, Serialize)]
struct Wire {
    /// For each bit, the number of its net, or a string for a constant.
    bits: Vec<Value>,
    #[serde(flatten)]
    rest: Map<String, Value>,
}

impl Netlist {
    pub fn parse(json: &[u8], top: &str) -> anyhow::Result<Self> {
        let parse = || -> serde_json::Result<Module> {
            let mut file: Value = serde_json::from_slice(json)?;
            let module = file.pointer_mut(&format!("/modules/{top}")).map(Value::take);
            serde_json::from_value(module.unwrap_or_default())
        };
        Ok(Self { name: top.to_owned(), top: parse().context("cannot read yosys's netlist")? })
    }

    pub fn into_json(self) -> anyhow::Result<Vec<u8>> {
        let file = json!({ "creator": "colorburst", "modules": { self.name: self.top } });
        Ok(serde_json::to_vec(&file)?)
    }

    /// Removes the ports that get no pins, with their iCE40 I/O cells. What read them reads high.
    pub fn leave_out(&mut self, wiring: &[Wiring]) {
        let Module { ports, cells, netnames, .. } = &mut self.top;
        let left_out = wiring.iter().filter(|wiring| wiring.is_left_out());
        let pads: Vec<Value> = left_out
            .filter_map(|wiring| ports.remove(wiring.port))
            .flat_map(|port| port.bits)
            .collect();
        cells.retain(|_, cell| !pads.contains(&cell["connections"]["PACKAGE_PIN"][0]));
        netnames.retain(|_, wire| !wire.bits.iter().any(|bit| pads.contains(bit)));
        (cells.values_mut())
            .filter_map(|cell| cell["connections"].as_object_mut())
            .flat_map(|connections| connections.values_mut().filter_map(Value::as_array_mut))
            .flatten()
            .filter(|bit| pads.contains(bit))
            .for_each(|bit| *bit = json!("1"));
    }

    /// The iCE40's router can loop for ever between two inputs of a look-up table that are on one
    /// net, as at the top of a signed adder. So each table keeps only one of them.
    pub fn merge_repeated_inputs(&mut self) {
        for cell in self.top.cells.values_mut().filter(|cell| cell["type"] == "SB_LUT4") {
            let nets = [0, 1, 2, 3].map(|i| cell["connections"][format!("I{i}")][0].clone());
            let table = cell["parameters"]["LUT_INIT"].as_str();
            let Some(mut table) = table.and_then(|bits| u16::from_str_radix(bits, 2).ok()) else {
                continue;
            };
            for dropped in (0..3).filter(|&input| nets[input].is_number()) {
                if let Some(kept) = (dropped + 1..4).rfind(|&input| nets[input] == nets[dropped]) {
                    table = with_input_tied(table, dropped, kept);
                    cell["connections"][format!("I{dropped}")] = json!(["0"]);
                    cell["parameters"]["LUT_INIT"] = json!(format!("{table:016b}"));
                }
            }
        }
    }

    /// Every port bit must have a pin, and every pin a port bit.
    pub fn check_pins(&self, wiring: &[Wiring]) -> Result<(), Error> {
        let ports = self.top.ports.iter().flat_map(|(name, port)| bit_names(name, port.bits.len()));
        let ports: BTreeSet<String> = ports.collect();
        let placed = wiring.iter().flat_map(Wiring::bits).map(|(port, _)| port).collect();
        if let Some(port) = ports.difference(&placed).next() {
            return Err(Error::Design(format!("the port {port} has no pin")));
        }
        if let Some(port) = placed.difference(&ports).next() {
            return Err(Error::Design(format!("the pin table has {port}, which is not a port")));
        }
        Ok(())
    }

    /// Applies what a PCF file cannot say. Its pull-ups reach only the I/O cells that nextpnr
    /// inserts itself, and are silently ignored for those in the design.
    pub fn configure_io_cells(&mut self, wiring: &[Wiring]) -> Result<(), Error> {
        for wiring in wiring {
            let pads = self.top.ports.get(wiring.port).map(|port| port.bits.clone());
            for pad in pads.unwrap_or_default() {
                let mut falling_edge_data = None;
                if let Some(io) = self.cell_with("PACKAGE_PIN", &pad) {
                    io["parameters"]["PULLUP"] =
                        json!(if wiring.pull == Pull::Up { "1" } else { "0" });
                    falling_edge_data = io.pointer("/connections/D_OUT_1/0").cloned();
                }
                if let Some(place) = wiring.feeder {
                    let register = falling_edge_data.and_then(|net| self.cell_with("Q", &net));
                    let missing = || format!("no register feeds the DDR output {}", wiring.port);
                    register.ok_or_else(|| Error::Design(missing()))?["attributes"]["BEL"] =
                        json!(place);
                }
            }
        }
        Ok(())
    }

    fn cell_with(&mut self, port: &str, net: &Value) -> Option<&mut Value> {
        self.top.cells.values_mut().find(|cell| cell["connections"][port][0] == *net)
    }

    /// Pairs each clock net with one limit, and leaves the net only that limit's name.
    ///
    /// A flattened clock has a name for each block that it reaches, and nextpnr would report it
    /// under any one of them.
    pub fn name_clocks(&mut self, target: &Target) -> Result<(), Error> {
        let limits = &target.clocks;
        let mut found = BTreeMap::new();
        for net in self.clock_nets(target.device.family.clock_ports) {
            let names = self.names_of(net);
            let exact = limits.iter().find(|limit| names.contains(&limit.name));
            let partial = limits.iter().find(|limit| {
                !self.top.netnames.contains_key(limit.name)
                    && names.iter().any(|name| name.contains(limit.name))
            });
            let shortest = names.iter().min_by_key(|name| name.len()).unwrap_or(&"without a name");
            // A second net that fits the same limit is as unconstrained as one that fits none.
            if exact.or(partial).is_none_or(|limit| found.insert(limit.name, net).is_some()) {
                return Err(Error::Design(format!("the clock {shortest} has no constraint")));
            }
        }
        for limit in limits {
            let Some(&net) = found.get(limit.name) else {
                return Err(Error::Design(format!("the design has no clock {}", limit.name)));
            };
            let bit = Value::from(net);
            self.top.netnames.retain(|_, wire| !wire.bits.contains(&bit));
            let wire = Wire { bits: vec![bit], rest: Map::new() };
            self.top.netnames.insert(limit.name.to_owned(), wire);
        }
        Ok(())
    }

    fn clock_nets(&self, ports: &[&str]) -> BTreeSet<u64> {
        let net = |cell: &Value, port: &str| cell["connections"][port][0].as_u64();
        let cells = self.top.cells.values();
        cells.flat_map(|cell| ports.iter().map(move |port| net(cell, port))).flatten().collect()
    }

    fn names_of(&self, net: u64) -> Vec<&str> {
        let wires = self.top.netnames.iter();
        wires.filter(|(_, wire)| wire.bits == [net]).map(|(name, _)| name.as_str()).collect()
    }
}

/// The truth table that ignores the input `dropped`, and acts as if it were `kept`.
fn with_input_tied(table: u16, dropped: usize, kept: usize) -> u16 {
    let source = |row: u16| (row & !(1 << dropped)) | (((row >> kept) & 1) << dropped);
    (0..16).map(|row| ((table >> source(row)) & 1) << row).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The table's output when nets 2, 3 and 4 have the low bits of `levels`.
    fn output(cell: &Value, levels: u64) -> u8 {
        let level = |i: u64| {
            cell["connections"][format!("I{i}")][0]
                .as_u64()
                .map_or(0, |net| (levels >> (net - 2)) & 1)
        };
        let row: u64 = (0..4).map(|i| level(i) << i).sum();
        cell["parameters"]["LUT_INIT"].as_str().unwrap().as_bytes()[15 - row as usize]
    }

    #[test]
    fn a_table_with_repeated_inputs_keeps_its_function_with_each_net_once() {
        for nets in [[2, 3, 3, 4], [2, 2, 2, 3], [2, 3, 2, 3], [4, 2, 3, 4]] {
            for table in ["0110100110010110", "1101000111100100", "0010111001011011"] {
                let connections =
                    json!({ "I0": [nets[0]], "I1": [nets[1]], "I2": [nets[2]], "I3": [nets[3]] });
                let before = json!({ "type": "SB_LUT4", "connections": connections, "parameters": { "LUT_INIT": table } });
                let file = json!({ "modules": { "top": { "ports": {}, "netnames": {}, "cells": { "lut": before } } } });
                let mut netlist = Netlist::parse(file.to_string().as_bytes(), "top").unwrap();
                netlist.merge_repeated_inputs();
                let after = &netlist.top.cells["lut"];
                assert!((0..8).all(|levels| output(after, levels) == output(&before, levels)));
                let connected =
                    (0..4).filter(|i| after["connections"][format!("I{i}")][0].is_number());
                assert_eq!(connected.count(), BTreeSet::from(nets).len());
            }
        }
    }
}
