//! Memories and look-up tables of 2^`A` words.

use crate::module::refusal;
use crate::prelude::*;
use crate::wire::wires_of;

/// Block RAM with one write port and one read port, each on its own clock. It powers up zeroed.
///
/// Latency: one read clock. In hardware, a word that is read while it is written is undefined, and
/// so is `read_data` before the first read.
#[derive(Module)]
pub struct Ram<T: Synth, const A: usize> {
    pub write_clock: Signal<In, Clock>,
    pub write_enable: Signal<In, Bit>,
    pub write_address: Signal<In, Bits<A>>,
    pub write_data: Signal<In, T>,
    pub read_clock: Signal<In, Clock>,
    /// While this is low, `read_data` holds.
    pub read_enable: Signal<In, Bit>,
    pub read_address: Signal<In, Bits<A>>,
    pub read_data: Signal<Out, T>,
    _words: Vec<T>,
}

impl<T: Synth, const A: usize> Default for Ram<T, A> {
    fn default() -> Self {
        Self {
            write_clock: Signal::default(),
            write_enable: Signal::default(),
            write_address: Signal::default(),
            write_data: Signal::default(),
            read_clock: Signal::default(),
            read_enable: Signal::default(),
            read_address: Signal::default(),
            read_data: Signal::default(),
            _words: vec![T::default(); 1 << A],
        }
    }
}

impl<T: Synth, const A: usize> Logic for Ram<T, A> {
    fn update(&mut self) {
        if self.read_clock.pos_edge() && self.read_enable.val() {
            self.read_data.next = self._words[self.read_address.val().index()];
        }
        if self.write_clock.pos_edge() && self.write_enable.val() {
            self._words[self.write_address.val().index()] = self.write_data.val();
        }
    }

    fn hdl(&self) -> Verilog {
        Verilog::Custom(format!(
            "{storage}
integer i;
initial for (i = 0; i < {depth}; i = i + 1) words[i] = {blank};

always @(posedge write_clock) if (write_enable) words[write_address] <= {written};
always @(posedge read_clock) if (read_enable) word <= words[read_address];",
            storage = block_ram::<T>(A, "read_data"),
            depth = 1_usize << A,
            blank = literal(T::default()),
            written = port::<T>("write_data"),
        ))
    }
}

/// Read-only memory in block RAM.
///
/// Latency: one clock. In hardware, `data` is undefined before the first clock.
#[derive(Module)]
pub struct Rom<T: Synth, const A: usize> {
    pub clock: Signal<In, Clock>,
    pub address: Signal<In, Bits<A>>,
    pub data: Signal<Out, T>,
    _words: Vec<T>,
}

impl<T: Synth, const A: usize> Rom<T, A> {
    /// Addresses past the end of `words` read the default value.
    pub fn new(words: Vec<T>) -> Self {
        Self {
            clock: Signal::default(),
            address: Signal::default(),
            data: Signal::default(),
            _words: words,
        }
    }
}

impl<T: Synth, const A: usize> Logic for Rom<T, A> {
    fn update(&mut self) {
        if self.clock.pos_edge() {
            self.data.next = word_at(&self._words, self.address.val().index());
        }
    }

    fn hdl(&self) -> Verilog {
        let contents: String = (0..1 << A)
            .map(|at| format!("    words[{at}] = {};\n", literal(word_at(&self._words, at))))
            .collect();
        let body = format!(
            "{storage}
always @(posedge clock) word <= words[address];

initial begin
{contents}end",
            storage = block_ram::<T>(A, "data"),
        );
        if_it_fits(self._words.len(), A, body)
    }
}

/// A look-up table in logic. No latency.
#[derive(Module)]
pub struct Table<T: Synth, const A: usize> {
    pub address: Signal<In, Bits<A>>,
    pub data: Signal<Out, T>,
    _words: Vec<T>,
}

impl<T: Synth, const A: usize> Table<T, A> {
    /// Addresses past the end of `words` read the default value.
    pub fn new(words: Vec<T>) -> Self {
        Self { address: Signal::default(), data: Signal::default(), _words: words }
    }
}

impl<T: Synth, const A: usize> Logic for Table<T, A> {
    fn update(&mut self) {
        self.data.next = word_at(&self._words, self.address.val().index());
    }

    fn hdl(&self) -> Verilog {
        let rows: String = (self._words.iter().enumerate())
            .map(|(at, word)| format!("        {A}'d{at}: word = {};\n", literal(*word)))
            .collect();
        // Without the attribute, yosys may move a large table and a register into block RAM.
        let body = format!(
            "reg [{top}:0] word;
assign {data} = word;

always @* begin
    (* rom_style = \"logic\" *)
    case (address)
{rows}        default: word = {blank};
    endcase
end",
            top = T::BITS.saturating_sub(1),
            data = port::<T>("data"),
            blank = literal(T::default()),
        );
        if_it_fits(self._words.len(), A, body)
    }
}

fn word_at<T: Synth>(words: &[T], address: usize) -> T {
    words.get(address).copied().unwrap_or_default()
}

fn if_it_fits(words: usize, address_width: usize, body: String) -> Verilog {
    if words <= 1 << address_width {
        Verilog::Custom(body)
    } else {
        refusal("address", &format!("is too narrow for {words} words"))
    }
}

/// Declares the array `words` and its read register `word`, which drives the port `output`.
fn block_ram<T: Synth>(address_width: usize, output: &str) -> String {
    format!(
        "(* ram_style = \"block\", no_rw_check *)
reg [{top}:0] words [0:{last}];
reg [{top}:0] word;
assign {output} = word;

// A block RAM's read register has no power-up value; emulating one costs a gate for each bit.
`ifndef SYNTHESIS
initial word = {blank};
`endif
",
        top = T::BITS.saturating_sub(1),
        last = (1_usize << address_width) - 1,
        output = port::<T>(output),
        blank = literal(T::default()),
    )
}

/// All the wires of a port as one word.
fn port<T: Synth>(name: &str) -> String {
    let wires = wires_of(T::default()).into_iter();
    word(wires.map(|wire| name.to_string() + &wire.suffix.replace('$', "_")))
}

fn literal<T: Synth>(value: T) -> String {
    word(wires_of(value).iter().map(|wire| wire.ty.literal(wire.value)))
}

fn word(fields: impl Iterator<Item = String>) -> String {
    match &fields.collect::<Vec<_>>()[..] {
        [only] => only.clone(),
        fields => format!("{{{}}}", fields.join(", ")),
    }
}
