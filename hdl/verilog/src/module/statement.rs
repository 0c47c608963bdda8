//! Statements that assign single wires, and the parts of them that concern chosen wires.

use std::collections::BTreeSet;

use super::{scope::NetId, term::Term};

#[derive(Clone)]
pub enum Statement {
    Assign(NetId, Term),
    /// Exactly one arm runs: the first whose test holds, or else the last.
    Branch(Choice, Vec<Arm>),
}

#[derive(Clone)]
pub enum Choice {
    /// The condition of the first of two arms.
    If(String),
    /// The value that is compared with the arms' labels.
    Case(String),
}

#[derive(Clone)]
pub struct Arm {
    /// The values of a `case` arm. The last arm is the default, and these only describe it.
    pub labels: Vec<String>,
    pub body: Vec<Statement>,
}

/// The statements that remain when only the assignments that pass `keep` do.
pub fn slice(body: &[Statement], keep: &mut dyn FnMut(NetId, &Term) -> bool) -> Vec<Statement> {
    let mut kept = Vec::new();
    for statement in body {
        match statement {
            Statement::Assign(net, value) if keep(*net, value) => kept.push(statement.clone()),
            Statement::Assign(..) => {}
            Statement::Branch(choice, arms) => {
                let bodies: Vec<_> = arms.iter().map(|arm| slice(&arm.body, keep)).collect();
                if bodies.iter().any(|body| !body.is_empty()) {
                    let labels = arms.iter().map(|arm| arm.labels.clone());
                    let arms = labels.zip(bodies).map(|(labels, body)| Arm { labels, body });
                    kept.push(Statement::Branch(choice.clone(), arms.collect()));
                }
            }
        }
    }
    kept
}

/// The statements that decide the value of `net`.
pub fn drivers(body: &[Statement], net: NetId) -> Vec<Statement> {
    let mut drivers = slice(body, &mut |target, _| target == net);
    let overrides_all = |statement| always_assigned(std::slice::from_ref(statement)).contains(&net);
    let first = drivers.iter().rposition(overrides_all).unwrap_or(0);
    drivers.split_off(first)
}

/// The nets that `body` assigns whichever arms run.
pub fn always_assigned(body: &[Statement]) -> BTreeSet<NetId> {
    let mut assigned = BTreeSet::new();
    for statement in body {
        match statement {
            Statement::Assign(net, _) => assigned.extend([*net]),
            Statement::Branch(_, arms) => {
                let arms = arms.iter().map(|arm| always_assigned(&arm.body));
                assigned.extend(arms.reduce(|a, b| &a & &b).unwrap_or_default());
            }
        }
    }
    assigned
}
