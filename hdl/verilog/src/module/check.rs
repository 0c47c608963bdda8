//! Refuses latches, undriven wires and switched clocks.

use super::scope::{Role, Scope};
use super::statement::{always_assigned, drivers, Statement};
use super::{fault, Result};
use crate::wire::Kind;
use crate::PortDirection::{InOut, Input, Output};

pub fn everything_is_driven(scope: &Scope, body: &[Statement]) -> Result<()> {
    let assigned = always_assigned(body);
    for (id, net) in scope.nets.iter().enumerate() {
        let needs_value = match net.role {
            Role::Port(Output) | Role::Pin(Input) => true,
            Role::RegisterClock | Role::RegisterInput => true,
            Role::Local => net.is_read,
            Role::Pin(InOut) if !scope.pads.contains_key(&id) => {
                return fault(&net.path, "is a pad that is not linked to a port");
            }
            _ => continue,
        };
        let problem = match drivers(body, id)[..] {
            [] if needs_value => "is never assigned",
            [] | [Statement::Assign(..)] => continue,
            _ if !assigned.contains(&id) => "is not assigned on every path, which makes a latch",
            _ if net.ty.kind == Kind::Clock => "is a clock that depends on a condition",
            _ => continue,
        };
        return fault(&net.path, problem);
    }
    Ok(())
}
