//! The sums behind every rate. A rate is in cycles a DAC clock; `×2^n` gives a value's scale.

use super::steering::steer;
use crate::calculator::{Program, Word};

/// The calculator's inputs, beside the steered calculator's own. A flag is negative when set.
pub mod input {
    /// The crystal's rate ×2^42.
    pub const CRYSTAL: usize = 0;
    /// The crystal's rate ×2^24.
    pub const CRYSTAL_STEP: usize = 1;
    pub const PLL_N: usize = 2;
    pub const PLL_M: usize = 3;
    pub const LINE_PIXELS: usize = 4;
    pub const LINE_SAMPLES: usize = 5;
    pub const FSCI: usize = 6;
    /// The standard's line rate ×2^42.
    pub const NOMINAL_LINE: usize = 7;
    /// The standard's subcarrier ×2^36.
    pub const NOMINAL_SUBCARRIER: usize = 8;
    pub const MASTER: usize = 10;
    pub const AUTOMATIC: usize = 11;
    pub const BUFFERED_CRYSTAL: usize = 12;
    pub const P_OUT_MULTIPLE: usize = 13;
    /// Twice the buffered clock's divisor, ×2^36.
    pub const BUFFERED_DIVISOR: usize = 14;
    pub const HYSTERESIS: usize = 15;
    /// Fractions of a line after the sync edge, ×2^12.
    pub const BLANKING_END: usize = 16;
    pub const BLANKING_START: usize = 17;
    pub const THIRDS: usize = 21;
    /// ×2^32.
    pub const A_THIRD: usize = 22;
    /// Powers of two.
    pub const TWO_TO_1: usize = 18;
    pub const TWO_TO_45: usize = 20;
}

/// The calculator's outputs.
pub mod output {
    pub const LINE: usize = 0;
    pub const SAMPLE: usize = 1;
    pub const SUBCARRIER: usize = 2;
    pub const P_OUT: usize = 3;
    pub const BUFFERED: usize = 4;
    pub const CIV: usize = 5;
    pub const BLANKING_END: usize = 6;
    pub const BLANKING_START: usize = 7;
}

pub fn rates() -> Program {
    let mut p = Program::default();
    let [line, pixel, sample, scale, two, a, b] = [(); 7].map(|()| p.word());
    p.input(input::TWO_TO_45).store(scale);
    p.input(input::TWO_TO_1).store(two);

    // Master: line = crystal × (N + 2) / ((M + 2) × pixels a line). Slave: the standard's.
    p.input(input::PLL_M).add(two).times(scale, 10).store(a);
    p.input(input::LINE_PIXELS).times(a, 14).store(b);
    p.input(input::CRYSTAL).store(a);
    p.input(input::PLL_N).add(two).times(a, 11).store(a);
    p.ratio(a, b, 32).store(line);
    p.input(input::THIRDS).if_negative_is(true, |p| {
        p.load(line).add(line).add(line).store(line);
    });
    p.input(input::MASTER).if_negative_is(false, |p| {
        p.input(input::NOMINAL_LINE).store(line);
    });
    steer(&mut p, line, [a, b], Some(input::MASTER)).store(line);

    // Every rate is an exact multiple of one value: that of the line, or of three, rounded to 2^-36.
    p.input(input::THIRDS).if_negative_is(true, |p| {
        p.input(input::A_THIRD).times(line, 32).store(line);
    });
    p.load(line).shift_right(4).add(two).shift_right(2).store(line);
    p.times(scale, 31).store(a);
    p.input(input::LINE_PIXELS).times(a, 14).store(pixel);
    p.input(input::THIRDS).if_negative_is(true, |p| {
        p.load(a).add(a).add(a).store(a);
        p.load(line).add(line).add(line).store(line);
    });
    p.load(line).output(output::LINE);
    p.input(input::LINE_SAMPLES).times(a, 14).store(sample);
    p.output(output::SAMPLE);

    p.load(pixel).add(pixel).store(a).add(a).store(a);
    p.input(input::P_OUT_MULTIPLE).times(a, 2);
    p.output(output::P_OUT);
    p.input(input::BUFFERED_DIVISOR).store(a);
    p.ratio(pixel, a, 25).store(a);
    p.input(input::BUFFERED_CRYSTAL).if_negative_is(true, |p| {
        p.input(input::CRYSTAL_STEP).store(a);
    });
    p.load(a).output(output::BUFFERED);

    subcarrier(&mut p, sample, [a, b]);

    for (fraction, samples) in [
        (input::BLANKING_END, output::BLANKING_END),
        (input::BLANKING_START, output::BLANKING_START),
    ] {
        p.input(input::LINE_SAMPLES).store(a);
        p.input(fraction).times(a, 12).output(samples);
    }
    p
}

/// The subcarrier's step, and CIV: the top 26 bits of the FSCI that would give the nominal one.
fn subcarrier(p: &mut Program, sample: Word, [a, b]: [Word; 2]) {
    let (shown, band) = (p.word(), p.word());
    p.input(input::FSCI).times(sample, 32).store(a);
    p.input(input::NOMINAL_SUBCARRIER).store(b);
    p.input(input::AUTOMATIC).if_negative_is(true, |p| {
        p.load(b).store(a);
    });
    p.load(a).output(output::SUBCARRIER);

    p.ratio(b, sample, 26).store(a);
    p.input(input::HYSTERESIS).store(band);
    for (low, high) in [(a, shown), (shown, a)] {
        p.load(low).add(band).subtract(high);
        p.if_negative_is(true, |p| {
            p.load(a).store(shown);
        });
    }
    p.load(shown).output(output::CIV);
}
