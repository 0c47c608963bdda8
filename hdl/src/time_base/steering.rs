//! The loop that steers the line rate to the host's.

use colorburst_verilog::prelude::*;

use crate::calculator::{Calculator, Program, Word, WIDTH};

/// A program runs once in 2^15 clocks, which at 50 MHz is about 20 beats.
const PERIOD_BITS: usize = 15;
/// The inputs that the loop keeps for itself: the phase detector's sum times 16, and the most that
/// it may pull, which is about 0.6 % of the line rate.
const ERROR: usize = 30;
const LIMIT: usize = 31;

/// The loop filter: leaves the steered line rate ×2^42 in the accumulator. While the input `off` is
/// negative, that is the nominal rate.
///
/// With 20 beats a run, these gains give a natural frequency of 47 Hz and a damping of 0.8.
pub fn steer(
    p: &mut Program,
    nominal: Word,
    [error, limit]: [Word; 2],
    off: Option<usize>,
) -> &mut Program {
    let (integral, zero) = (p.word(), p.zero);
    p.input(ERROR).store(error);
    p.shift_right(3).add(integral).store(integral);
    p.input(LIMIT).store(limit);
    p.subtract(integral).if_negative_is(true, |p| {
        p.load(limit).store(integral);
    });
    p.load(limit).add(integral).if_negative_is(true, |p| {
        p.load(zero).subtract(limit).store(integral);
    });
    if let Some(off) = off {
        p.input(off).if_negative_is(true, |p| {
            p.load(zero).store(integral).store(error);
        });
    }
    p.load(nominal).subtract(integral).subtract(error)
}

/// Runs a program that calls [`steer`], over and over. The other ports are the calculator's.
///
/// DAC clock domain.
#[derive(Module)]
pub struct SteeredCalculator {
    pub clock: Signal<In, Clock>,
    pub error: Signal<In, Signed<20>>,
    pub error_taken: Signal<Out, Bit>,
    /// While low, the loop may not pull, so the line rate is the nominal one.
    pub host_present: Signal<In, Bit>,
    /// The settings are changing. This run may have read old and new ones, so it writes no more.
    pub applying: Signal<In, Bit>,
    pub port: Signal<Out, Bits<5>>,
    /// Zero for the two highest ports, which are the loop's own.
    pub value: Signal<In, Bits<WIDTH>>,
    pub writing: Signal<Out, Bit>,
    pub result: Signal<Out, Bits<WIDTH>>,
    calculator: Calculator,
    own_value: Signal<Local, Bits<WIDTH>>,
    timer: DFF<Bits<PERIOD_BITS>>,
    spoilt: DFF<Bit>,
}

impl SteeredCalculator {
    pub fn new(program: Program) -> Self {
        assert!(
            program.clocks() < 1 << PERIOD_BITS,
            "a run of {} clocks outlasts the period",
            program.clocks()
        );
        Self {
            clock: Signal::default(),
            error: Signal::default(),
            error_taken: Signal::default(),
            host_present: Signal::default(),
            applying: Signal::default(),
            port: Signal::default(),
            value: Signal::default(),
            writing: Signal::default(),
            result: Signal::default(),
            calculator: Calculator::new(program),
            own_value: Signal::default(),
            timer: DFF::default(),
            spoilt: DFF::default(),
        }
    }
}

impl Logic for SteeredCalculator {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, timer, spoilt);
        clock!(self, clock, calculator);
        self.timer.d.next = self.timer.q.val() + 1;
        self.calculator.start.next = self.timer.q.val().all();
        self.spoilt.d.next =
            self.applying.val() | (self.spoilt.q.val() & !self.timer.q.val().all());
        self.error_taken.next =
            self.calculator.reading.val() & (self.calculator.port.val() == ERROR as u64);
        self.own_value.next = match self.calculator.port.val().index() {
            ERROR => unsigned_cast(bit_cast::<WIDTH, _>(self.error.val())) << 4,
            LIMIT => bit_cast::<WIDTH, _>(self.host_present.val()) << 23,
            _ => 0.into(),
        };
        self.calculator.value.next = self.value.val() | self.own_value.val();
        self.port.next = self.calculator.port.val();
        self.writing.next = self.calculator.writing.val() & !self.spoilt.q.val();
        self.result.next = self.calculator.result.val();
    }
}
