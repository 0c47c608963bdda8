//! Prints `always` blocks.

use super::print::INDENT;
use super::scope::Scope;
use super::statement::{Arm, Choice, Statement};

/// An `always` block that waits for `event` and assigns with `operator`; nothing for no `body`.
pub fn always(scope: &Scope, event: &str, operator: &str, body: &[Statement]) -> String {
    let mut printer = Printer { scope, operator, text: String::new() };
    if !body.is_empty() {
        printer.line(1, &format!("always @{event} begin"));
        printer.body(2, body);
        printer.line(1, "end");
    }
    printer.text
}

struct Printer<'a> {
    scope: &'a Scope,
    operator: &'a str,
    text: String,
}

impl Printer<'_> {
    fn line(&mut self, depth: usize, text: &str) {
        self.text += &format!("{}{text}\n", INDENT.repeat(depth));
    }

    fn body(&mut self, depth: usize, body: &[Statement]) {
        for statement in body {
            match statement {
                Statement::Assign(net, value) => self.line(depth, &self.assign(*net, &value.text)),
                Statement::Branch(Choice::If(test), arms) => self.chain(depth, "if", test, arms),
                Statement::Branch(Choice::Case(selector), arms) => self.case(depth, selector, arms),
            }
        }
    }

    fn assign(&self, net: usize, value: &str) -> String {
        format!("{} {} {value};", self.scope.nets[net].name, self.operator)
    }

    /// Prints an `if` and the `else if`s that follow it.
    fn chain(&mut self, depth: usize, opening: &str, test: &str, arms: &[Arm]) {
        let (mut then, mut otherwise) = (&arms[0].body[..], &arms[1].body[..]);
        if then.is_empty() {
            (then, otherwise) = (otherwise, then);
            self.line(depth, &format!("{opening} (!({test})) begin"));
        } else {
            self.line(depth, &format!("{opening} ({test}) begin"));
        }
        self.body(depth + 1, then);
        match otherwise {
            [] => {}
            [Statement::Branch(Choice::If(test), arms)] => {
                return self.chain(depth, "end else if", test, arms);
            }
            _ => {
                self.line(depth, "end else begin");
                self.body(depth + 1, otherwise);
            }
        }
        self.line(depth, "end");
    }

    fn case(&mut self, depth: usize, selector: &str, arms: &[Arm]) {
        let Some((default, arms)) = arms.split_last() else {
            return;
        };
        self.line(depth, &format!("case ({selector})"));
        for arm in arms {
            if !(arm.body.is_empty() && default.body.is_empty()) {
                self.arm(depth + 1, &arm.labels.join(", "), &arm.body);
            }
        }
        if !default.labels.is_empty() && !default.body.is_empty() {
            self.line(depth + 1, &format!("// {}", default.labels.join(", ")));
        }
        self.arm(depth + 1, "default", &default.body);
        self.line(depth, "endcase");
    }

    fn arm(&mut self, depth: usize, labels: &str, body: &[Statement]) {
        match body {
            [] => self.line(depth, &format!("{labels}: ;")),
            [Statement::Assign(net, value)] => {
                self.line(depth, &format!("{labels}: {}", self.assign(*net, &value.text)));
            }
            _ => {
                self.line(depth, &format!("{labels}: begin"));
                self.body(depth + 1, body);
                self.line(depth, "end");
            }
        }
    }
}
