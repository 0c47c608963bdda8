use colorburst_verilog::prelude::*;

/// The width of `k`, more than any needs; synthesis keeps only the bits that are used.
pub const FACTOR: usize = 16;

/// `total = (carried + x × k) / 2^rows`, rounded down, with one bit of `k` for each row.
///
/// For synthesis, each row adds `x` if its bit is set, then halves the sum. As a choice after the
/// adder, that takes one look-up table a bit on the iCE40. The formula gives the same bits, larger
/// and faster. It is for simulators, and for synthesis with `COLORBURST_MULTIPLY`. No latency.
#[derive(Module)]
pub struct ShiftAdd<const W: usize> {
    pub x: Signal<In, Signed<W>>,
    /// From bit 0.
    pub k: Signal<In, Bits<FACTOR>>,
    pub carried: Signal<In, Signed<W>>,
    pub total: Signal<Out, Signed<W>>,
    _rows: usize,
}

impl<const W: usize> ShiftAdd<W> {
    pub fn new(rows: usize) -> Self {
        Self {
            x: Signal::default(),
            k: Signal::default(),
            carried: Signal::default(),
            total: Signal::default(),
            _rows: rows,
        }
    }
}

impl<const W: usize> Logic for ShiftAdd<W> {
    fn update(&mut self) {
        let number =
            |value: Signed<W>| (unsigned_cast(value).to_u64() << (64 - W)) as i64 >> (64 - W);
        let k = self.k.val().to_u64() as i64 % (1 << self._rows);
        let total = (number(self.carried.val()) + number(self.x.val()) * k) >> self._rows;
        self.total.next = signed_cast((total as u64 % (1 << W)).into());
    }

    fn hdl(&self) -> Verilog {
        let (top, last) = (W - 1, self._rows);
        let row = |bit: usize| {
            let (before, after) = (format!("row_{bit}"), bit + 1);
            format!(
                "wire [{W}:0] sum_{after} = {{{before}[{top}], {before}}} + {{x[{top}], x}};
wire [{top}:0] row_{after} = k[{bit}] ? sum_{after}[{W}:1] : {{{before}[{top}], {before}[{top}:1]}};
"
            )
        };
        let extended = |port: &str| format!("{{{{{}{{{port}[{top}]}}}}, {port}}}", 32 - W);
        Verilog::Custom(format!(
            "wire [31:0] formula = {carried} + {x} * {{{zeros}'d0, k[{k_top}:0]}};

`ifdef COLORBURST_MULTIPLY
assign total = formula[{sum_top}:{last}];
`elsif SYNTHESIS
wire [{top}:0] row_0 = carried;
{rows}assign total = row_{last};
`else
assign total = formula[{sum_top}:{last}];
`endif",
            rows = (0..last).map(row).collect::<String>(),
            carried = extended("carried"),
            x = extended("x"),
            zeros = 32 - last,
            k_top = last - 1,
            sum_top = top + last,
        ))
    }
}
