//! Legal, distinct Verilog identifiers.

use std::collections::HashSet;

/// Reserved in Verilog, in SystemVerilog (as which many tools read a `.v` file), or in the C++
/// that Verilator makes of a port's name.
const KEYWORDS: &str = "\
    accept_on alias always always_comb always_ff always_latch and assert assign assume automatic \
    before begin bind bins binsof bit break buf bufif0 bufif1 byte case casex casez cell chandle \
    checker class clocking cmos config const constraint context continue cover covergroup \
    coverpoint cross deassign default defparam design disable dist do edge else end endcase \
    endchecker endclass endclocking endconfig endfunction endgenerate endgroup endinterface \
    endmodule endpackage endprimitive endprogram endproperty endsequence endspecify endtable \
    endtask enum event eventually expect export extends extern final first_match for force foreach \
    forever fork forkjoin function generate genvar global highz0 highz1 if iff ifnone ignore_bins \
    illegal_bins implements implies import incdir include initial inout input inside instance int \
    integer interconnect interface intersect join join_any join_none large let liblist library \
    local localparam logic longint macromodule mailbox matches medium modport module nand negedge \
    nettype new nexttime nmos nor noshowcancelled not notif0 notif1 null or output package packed \
    parameter pmos posedge primitive priority process program property protected pull0 pull1 \
    pulldown pullup pulsestyle_ondetect pulsestyle_onevent pure rand randc randcase randsequence \
    rcmos real realtime ref reg reject_on release repeat restrict return rnmos rpmos rtran \
    rtranif0 rtranif1 s_always s_eventually s_nexttime s_until s_until_with scalared semaphore \
    sequence shortint shortreal showcancelled signed small soft solve specify specparam static \
    string strong strong0 strong1 struct super supply0 supply1 sync_accept_on sync_reject_on table \
    tagged task this throughout time timeprecision timeunit tran tranif0 tranif1 tri tri0 tri1 \
    triand trior trireg type typedef union unique unique0 unsigned until until_with untyped use \
    uwire var vectored virtual void wait wait_order wand weak weak0 weak1 while wildcard wire with \
    within wone wor wreal xnor xor \
    abort asm auto bool catch char compl complex concept delete double eval explicit false far \
    float friend goto huge inline interrupt iterator list long map mutable name namespace near \
    operator override private public queue reference register requires sensitive set short sizeof \
    stack switch template throw trace true try typeid typename using vector volatile";

/// The identifiers in use in one scope.
#[derive(Default)]
pub struct Names(HashSet<String>);

impl Names {
    /// Takes a free identifier as close to the path `wanted` as there is.
    pub fn claim(&mut self, wanted: &str) -> String {
        let mut name = wanted.replace('$', "_");
        let base = name.clone();
        if is_keyword(&name) {
            name.push('_');
        }
        let mut attempt = 1;
        while !self.0.insert(name.clone()) {
            attempt += 1;
            name = format!("{base}_v{attempt}");
        }
        name
    }
}

fn is_keyword(name: &str) -> bool {
    KEYWORDS.split(' ').any(|keyword| keyword == name)
}

pub fn is_identifier(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_alphabetic())
        && name.chars().all(is_word_character)
        && !is_keyword(name)
}

pub fn is_word_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// `LineBuffer` becomes `line_buffer`, `I2cSlave` `i2c_slave` and `RGBInput` `rgb_input`.
pub fn snake_case(name: &str) -> String {
    let letters: Vec<char> = name.chars().collect();
    let mut snake = String::new();
    for (index, letter) in letters.iter().enumerate() {
        if index > 0 && letter.is_uppercase() {
            let opens_word = letters.get(index + 1).is_some_and(|c| c.is_lowercase());
            let previous = letters[index - 1];
            if previous.is_lowercase() || (opens_word && previous.is_alphanumeric()) {
                snake.push('_');
            }
        }
        snake.push(letter.to_ascii_lowercase());
    }
    snake
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn type_names_split_at_words() {
        let names = ["LineBuffer", "I2cSlave", "RGBInput", "Ch7008Top", "I2C"];
        let snake = ["line_buffer", "i2c_slave", "rgb_input", "ch7008_top", "i2c"];
        assert_eq!(names.map(snake_case), snake);
    }

    #[test]
    fn keywords_and_repeats_get_other_names() {
        let mut names = Names::default();
        let claimed = ["a$b", "a_b", "reg", "reg_"].map(|name| names.claim(name));
        assert_eq!(claimed, ["a_b", "a_b_v2", "reg_", "reg__v2"]);
    }
}
