//! Turns the statements of the syntax tree into statements on single wires.

use std::collections::BTreeSet;

use rust_hdl_core::ast::{
    VerilogBlockOrConditional as Otherwise, VerilogConditional, VerilogExpression as Expression,
    VerilogLink, VerilogMatch, VerilogStatement as Source,
};

use super::scope::{NetId, Role, Scope};
use super::statement::{Arm, Choice, Statement};
use super::{fault, term::Term, Result};
use crate::syntax::WILDCARD;
use crate::PortDirection::{InOut, Input, Output};

impl Scope {
    pub fn block(&mut self, source: &[Source]) -> Result<Vec<Statement>> {
        let mut body = Vec::new();
        for statement in source {
            match statement {
                Source::Assignment(Expression::Signal(path), value) => {
                    body.extend(self.assignment(path, value)?);
                }
                Source::If(conditional) => body.push(self.conditional(conditional)?),
                Source::Match(selection) => body.push(self.selection(selection)?),
                Source::Macro(inner) => body.extend(self.block(inner)?),
                Source::Link(links) => links.iter().try_for_each(|link| self.link(link))?,
                Source::Comment(_) => {}
                _ => return fault("update", "needs the `hdl_gen` of colorburst_verilog::prelude"),
            }
        }
        Ok(body)
    }

    fn assignment(&mut self, path: &str, value: &Expression) -> Result<Vec<Statement>> {
        self.subject = path.to_string();
        let targets = self.find(path)?;
        let values = match (&targets[..], value) {
            ([target], _) => vec![self.expression(value, Some(&self.nets[*target].ty.clone()))?],
            (_, Expression::Signal(source)) => {
                let fields = self.find(source)?.into_iter();
                fields.map(|net| self.read(net)).collect::<Result<_>>()?
            }
            _ => Vec::new(),
        };
        if values.len() != targets.len() {
            return fault(path, "is a struct, and its value is not one of the same type");
        }
        let pairs = targets.into_iter().zip(values);
        pairs.map(|(net, value)| self.assign(net, value)).collect()
    }

    fn assign(&self, id: NetId, value: Term) -> Result<Statement> {
        let net = &self.nets[id];
        match net.role {
            // The Rust model gives a reader the value so far; a wire has only its final value.
            Role::Local | Role::Port(Output) if self.reads.contains(&id) => {
                fault(&net.path, "is read before its last assignment")
            }
            _ if value.ty.width != net.ty.width => {
                let (wanted, given) = (net.ty.width, value.ty.width);
                fault(&net.path, format!("has {wanted} bits and is given {given}"))
            }
            Role::Local | Role::Port(Output) | Role::Pin(Input) => Ok(Statement::Assign(id, value)),
            Role::RegisterClock | Role::RegisterInput => Ok(Statement::Assign(id, value)),
            _ => fault(&net.path, "cannot be assigned by this block"),
        }
    }

    fn conditional(&mut self, source: &VerilogConditional) -> Result<Statement> {
        let test = self.test(&source.test)?;
        let otherwise = match &source.otherwise {
            Otherwise::Block(block) => &block[..],
            Otherwise::Conditional(next) => std::slice::from_ref(&**next),
            Otherwise::None => &[],
        };
        let arms = self.arms(vec![(vec![], &source.then), (vec![], otherwise)])?;
        Ok(Statement::Branch(Choice::If(test.text), arms))
    }

    fn selection(&mut self, source: &VerilogMatch) -> Result<Statement> {
        let selector = self.test(&source.test)?;
        let mut seen = BTreeSet::new();
        let mut arms = Vec::new();
        for case in &source.cases {
            if case.condition.split('|').any(|label| label == WILDCARD) {
                arms.push((vec![], &case.block[..]));
                break;
            }
            let mut labels = Vec::new();
            for label in case.condition.split_terminator('|') {
                let Some(Ok(value)) = label.rsplit('=').next().map(str::parse::<u128>) else {
                    return fault(label, "is not a pattern that can be translated");
                };
                // A value that is out of range, or that an earlier arm has, never gets here.
                if value <= selector.ty.mask() && seen.insert(value) {
                    labels.push(self.constant(value, &selector.ty).text);
                }
            }
            if !labels.is_empty() {
                arms.push((labels, &case.block[..]));
            }
        }
        // A Rust `match` is exhaustive, so its last arm can be the default.
        let arms = self.arms(arms)?;
        Ok(Statement::Branch(Choice::Case(selector.text), arms))
    }

    /// Lowers what an `if` or a `match` looks at.
    fn test(&mut self, source: &Expression) -> Result<Term> {
        self.subject = "condition".to_string();
        let reads_before = self.varying_reads;
        let term = self.index(source)?;
        // An `always @*` that reads only constants would never run.
        Ok(if self.varying_reads == reads_before { self.temporary(term) } else { term })
    }

    /// Lowers alternatives: what one of them reads does not come before what another assigns.
    fn arms(&mut self, sources: Vec<(Vec<String>, &[Source])>) -> Result<Vec<Arm>> {
        let before = self.reads.clone();
        let mut after = before.clone();
        let mut arms = Vec::new();
        for (labels, source) in sources {
            self.reads.clone_from(&before);
            let body = self.block(source)?;
            after.append(&mut self.reads);
            arms.push(Arm { labels, body });
        }
        self.reads = after;
        Ok(arms)
    }

    fn link(&mut self, link: &VerilogLink) -> Result<()> {
        let (VerilogLink::Forward(link)
        | VerilogLink::Backward(link)
        | VerilogLink::Bidirectional(link)) = link;
        let (outer, inner) = (self.find(&link.owner_name)?, self.find(&link.other_name)?);
        for (outer, inner) in outer.into_iter().zip(inner) {
            let roles = (self.nets[outer].role, self.nets[inner].role);
            if roles != (Role::Port(InOut), Role::Pin(InOut)) {
                let problem = "cannot be linked: link an InOut port to an InOut of a sub-block";
                return fault(&link.owner_name, problem);
            }
            self.pads.insert(inner, outer);
        }
        Ok(())
    }
}
