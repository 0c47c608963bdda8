//! One bit-serial machine for all the slow sums: products and quotients of register values.

mod program;

use colorburst_verilog::prelude::*;

pub use program::{Instruction, Operation, Program, Word};

/// Bits in the accumulator and in a word of memory. Values are two's complement.
pub const WIDTH: usize = 48;

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Phase {
    Stopped,
    Fetch,
    Decode,
    /// Reads this pass's bit of the multiplier.
    Pick,
    /// Streams the operand through the adder.
    Stream,
    Drain,
    Finish,
}

/// Runs a [`Program`] once for each `start`. An instruction takes up to `WIDTH + 5` clocks, and a
/// multiplication or division one such pass for each bit. DAC clock domain.
#[derive(Module)]
pub struct Calculator {
    pub clock: Signal<In, Clock>,
    /// Strobe. Ignored while the program runs.
    pub start: Signal<In, Bit>,
    /// The input or output that the current instruction names.
    pub port: Signal<Out, Bits<5>>,
    /// Strobe: `value` is sampled.
    pub reading: Signal<Out, Bit>,
    pub value: Signal<In, Bits<WIDTH>>,
    /// Strobe: `result` is for `port`.
    pub writing: Signal<Out, Bit>,
    pub result: Signal<Out, Bits<WIDTH>>,

    program: Rom<Instruction, 8>,
    counter: DFF<Bits<8>>,
    now: Signal<Local, Instruction>,
    phase: DFF<Phase>,
    /// Clock within a pass, and pass within an instruction.
    position: DFF<Bits<6>>,
    pass: DFF<Bits<5>>,
    /// Thirty-two words, one bit wide.
    memory: Ram<Bit, 11>,
    word_start: Signal<Local, Bits<11>>,
    written_bit: DFF<Bits<6>>,
    /// The memory's output is a bit of the multiplier, or a bit of the operand.
    picked: DFF<Bit>,
    streaming: DFF<Bit>,
    accumulator: DFF<Bits<WIDTH>>,
    negative: Signal<Local, Bit>,
    /// The operand takes part in this pass, and is subtracted.
    used: DFF<Bit>,
    subtracting: DFF<Bit>,
    carry: DFF<Bit>,
    /// The accumulator's bit of a clock ago, which doubles it.
    lower_bit: DFF<Bit>,
    left: Signal<Local, Bit>,
    right: Signal<Local, Bit>,
    flag: DFF<Bit>,
}

impl Calculator {
    pub fn new(program: Program) -> Self {
        Self {
            clock: Signal::default(),
            start: Signal::default(),
            port: Signal::default(),
            reading: Signal::default(),
            value: Signal::default(),
            writing: Signal::default(),
            result: Signal::default(),
            program: Rom::new(program.into_instructions()),
            counter: DFF::default(),
            now: Signal::default(),
            phase: DFF::default(),
            position: DFF::default(),
            pass: DFF::default(),
            memory: Ram::default(),
            word_start: Signal::default(),
            written_bit: DFF::default(),
            picked: DFF::default(),
            streaming: DFF::default(),
            accumulator: DFF::default(),
            negative: Signal::default(),
            used: DFF::default(),
            subtracting: DFF::default(),
            carry: DFF::default(),
            lower_bit: DFF::default(),
            left: Signal::default(),
            right: Signal::default(),
            flag: DFF::default(),
        }
    }
}

impl Logic for Calculator {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, counter, phase, position, pass, written_bit);
        dff_setup!(self, clock, picked, streaming, accumulator);
        dff_setup!(self, clock, used, subtracting, carry, lower_bit, flag);
        clock!(self, clock, program);
        self.program.address.next = self.counter.q.val();
        self.now.next = self.program.data.val();
        self.negative.next = self.accumulator.q.val().get_bit(WIDTH - 1);
        self.port.next = self.now.val().operand;
        self.result.next = self.accumulator.q.val();
        self.reading.next =
            (self.phase.q.val() == Phase::Pick) & (self.now.val().operation == Operation::Input);
        self.writing.next =
            (self.phase.q.val() == Phase::Pick) & (self.now.val().operation == Operation::Output);

        // Word 0 is the multiplier, read from its low end, and the quotient, filled from the top.
        self.word_start.next = bit_cast::<11, _>(self.now.val().operand) << 6;
        self.written_bit.d.next = if self.phase.q.val() == Phase::Drain {
            bit_cast::<6, _>(!(!self.now.val().last_pass + self.pass.q.val()))
        } else {
            self.position.q.val()
        };
        self.picked.d.next = self.phase.q.val() == Phase::Pick;
        self.streaming.d.next = self.phase.q.val() == Phase::Stream;
        self.memory.read_clock.next = self.clock.val();
        self.memory.read_enable.next = true;
        self.memory.read_address.next = if self.phase.q.val() == Phase::Pick {
            bit_cast::<11, _>(self.pass.q.val())
        } else {
            self.word_start.val() | bit_cast::<11, _>(self.position.q.val())
        };
        self.memory.write_clock.next = self.clock.val();
        if self.streaming.q.val() {
            self.memory.write_address.next =
                self.word_start.val() | bit_cast::<11, _>(self.written_bit.q.val());
            self.memory.write_enable.next = self.now.val().operation == Operation::Store;
            self.memory.write_data.next = self.accumulator.q.val().get_bit(0);
        } else {
            self.memory.write_address.next = bit_cast::<11, _>(self.written_bit.q.val());
            self.memory.write_enable.next = (self.phase.q.val() == Phase::Finish)
                & (self.now.val().operation == Operation::Divide);
            self.memory.write_data.next = !self.negative.val();
        }

        self.left.next = match self.now.val().operation {
            Operation::Load => false,
            Operation::Divide => self.lower_bit.q.val(),
            _ => self.accumulator.q.val().get_bit(0),
        };
        self.right.next =
            (self.memory.read_data.val() & self.used.q.val()) ^ self.subtracting.q.val();
        if self.picked.q.val() {
            self.used.d.next = match self.now.val().operation {
                Operation::Store | Operation::Halve => false,
                Operation::Multiply => self.memory.read_data.val(),
                _ => true,
            };
            self.lower_bit.d.next = false;
            self.carry.d.next = self.subtracting.q.val();
        }
        if self.reading.val() {
            self.accumulator.d.next = self.value.val();
        } else if self.streaming.q.val() {
            self.accumulator.d.next = (self.accumulator.q.val() >> 1)
                .replace_bit(WIDTH - 1, self.left.val() ^ self.right.val() ^ self.carry.q.val());
            self.carry.d.next = (self.left.val() & self.right.val())
                | (self.carry.q.val() & (self.left.val() | self.right.val()));
            self.lower_bit.d.next = self.accumulator.q.val().get_bit(0);
        } else if (self.phase.q.val() == Phase::Finish)
            & ((self.now.val().operation == Operation::Multiply)
                | (self.now.val().operation == Operation::Halve))
        {
            self.accumulator.d.next =
                (self.accumulator.q.val() >> 1).replace_bit(WIDTH - 1, self.negative.val());
        }

        match self.phase.q.val() {
            Phase::Fetch => self.phase.d.next = Phase::Decode,
            Phase::Decode => {
                self.pass.d.next = 0.into();
                if self.now.val().operation == Operation::Stop {
                    self.phase.d.next = Phase::Stopped;
                } else if (self.now.val().if_set & !self.flag.q.val())
                    | (self.now.val().if_clear & self.flag.q.val())
                {
                    self.counter.d.next = self.counter.q.val() + 1;
                    self.phase.d.next = Phase::Fetch;
                } else {
                    self.phase.d.next = Phase::Pick;
                }
            }
            Phase::Pick => {
                self.position.d.next = 0.into();
                // Non-restoring division: a negative remainder is made up for by adding next time.
                self.subtracting.d.next = (self.now.val().operation == Operation::Subtract)
                    | ((self.now.val().operation == Operation::Divide) & !self.negative.val());
                if self.now.val().operation == Operation::Test {
                    self.flag.d.next = self.negative.val();
                }
                self.phase.d.next = match self.now.val().operation {
                    Operation::Input | Operation::Output | Operation::Test => Phase::Finish,
                    _ => Phase::Stream,
                };
            }
            Phase::Stream => {
                self.position.d.next = self.position.q.val() + 1;
                if self.position.q.val() == WIDTH as u64 - 1 {
                    self.phase.d.next = Phase::Drain;
                }
            }
            Phase::Drain => self.phase.d.next = Phase::Finish,
            Phase::Finish => {
                self.pass.d.next = self.pass.q.val() + 1;
                self.phase.d.next = Phase::Pick;
                if self.pass.q.val() == self.now.val().last_pass {
                    self.counter.d.next = self.counter.q.val() + 1;
                    self.phase.d.next = Phase::Fetch;
                }
            }
            _ => {
                self.counter.d.next = 0.into();
                if self.start.val() {
                    self.phase.d.next = Phase::Fetch;
                }
            }
        }
    }
}
