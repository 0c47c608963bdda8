use colorburst_verilog::prelude::*;

use super::WIDTH;

/// What an instruction does to the accumulator `A`, with the memory word `M` that it names.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub enum Operation {
    Stop,
    /// `A` takes the value of an input port.
    Input,
    Output,
    Load,
    Store,
    Add,
    Subtract,
    /// Each pass halves `A`.
    Halve,
    /// Each pass adds `M` if the next bit of word 0 is set, and halves `A`.
    Multiply,
    /// Each pass puts the next bit of `A / M` into word 0.
    Divide,
    /// The flag takes the sign of `A`.
    Test,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Instruction {
    pub operation: Operation,
    /// A word of memory, or a port.
    pub operand: Bits<5>,
    pub last_pass: Bits<5>,
    pub if_set: Bit,
    pub if_clear: Bit,
}

/// A word of the calculator's memory. It keeps its value from one run to the next.
#[derive(Clone, Copy)]
pub struct Word(u8);

/// The multiplier, and the quotient.
const SERIAL: Word = Word(0);

/// Assembles a program. There are no jumps: an instruction can only be skipped.
pub struct Program {
    instructions: Vec<Instruction>,
    words: u8,
    only_if: Option<bool>,
    /// Always holds zero.
    pub zero: Word,
}

impl Default for Program {
    fn default() -> Self {
        let mut program = Self { instructions: Vec::new(), words: 2, only_if: None, zero: Word(1) };
        program.store(Word(1)).subtract(Word(1)).store(Word(1));
        program
    }
}

impl Program {
    /// Reserves a word of memory.
    pub fn word(&mut self) -> Word {
        self.words += 1;
        Word(self.words - 1)
    }

    fn push(&mut self, operation: Operation, operand: u8, passes: u8) -> &mut Self {
        self.instructions.push(Instruction {
            operation,
            operand: u64::from(operand).into(),
            last_pass: u64::from(passes - 1).into(),
            if_set: self.only_if == Some(true),
            if_clear: self.only_if == Some(false),
        });
        self
    }

    pub fn input(&mut self, port: usize) -> &mut Self {
        self.push(Operation::Input, port as u8, 1)
    }

    pub fn output(&mut self, port: usize) -> &mut Self {
        self.push(Operation::Output, port as u8, 1)
    }

    pub fn load(&mut self, word: Word) -> &mut Self {
        self.push(Operation::Load, word.0, 1)
    }

    pub fn store(&mut self, word: Word) -> &mut Self {
        self.push(Operation::Store, word.0, 1)
    }

    pub fn add(&mut self, word: Word) -> &mut Self {
        self.push(Operation::Add, word.0, 1)
    }

    pub fn subtract(&mut self, word: Word) -> &mut Self {
        self.push(Operation::Subtract, word.0, 1)
    }

    /// `A = A / 2^bits`, rounded down.
    pub fn shift_right(&mut self, bits: u8) -> &mut Self {
        self.push(Operation::Halve, 0, bits)
    }

    /// `A = A × word / 2^bits`, rounded down, with only the low `bits` of `A`.
    pub fn times(&mut self, word: Word, bits: u8) -> &mut Self {
        let zero = self.zero;
        self.store(SERIAL).load(zero);
        self.push(Operation::Multiply, word.0, bits)
    }

    /// `A = 2^bits × numerator / denominator`, rounded down, for `0 ≤ numerator < denominator`.
    pub fn ratio(&mut self, numerator: Word, denominator: Word, bits: u8) -> &mut Self {
        let zero = self.zero;
        self.load(zero).store(SERIAL).load(numerator);
        self.push(Operation::Divide, denominator.0, bits).load(SERIAL)
    }

    /// Runs `body` only if whether `A` is negative equals `negative`. Bodies do not nest.
    pub fn if_negative_is(&mut self, negative: bool, body: impl FnOnce(&mut Self)) -> &mut Self {
        self.push(Operation::Test, 0, 1).only_if = Some(negative);
        body(self);
        self.only_if = None;
        self
    }

    /// The most clocks that one run can take.
    pub fn clocks(&self) -> usize {
        let passes = self.instructions.iter().map(|i| i.last_pass.index() + 1);
        passes.sum::<usize>() * (WIDTH + 5)
    }

    pub(super) fn into_instructions(mut self) -> Vec<Instruction> {
        // With the stop in it, a program that fills its ROM is refused.
        self.push(Operation::Stop, 0, 1);
        self.instructions
    }
}
