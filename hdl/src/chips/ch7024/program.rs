//! The sums behind the CH7024's rates, geometry and gains.
//!
//! A rate is in cycles a DAC clock; `×2^n` gives a value's scale.

use crate::calculator::{Program, Word};
use crate::time_base::steer;

/// The calculator's inputs. A flag is negative when set.
pub mod input {
    /// The standard's line rate ×2^42, and half a step of the line clock in that scale.
    pub const NOMINAL_LINE: usize = 0;
    pub const HALF_STEP: usize = 1;
    pub const CRYSTAL_HZ: usize = 2;
    /// The rate of 1 Hz, ×2^65.
    pub const ONE_HZ: usize = 3;
    pub const A: usize = 4;
    /// SCFREQ, or the cycles in a line ×2^23. Bit 47 is the flag for the first.
    pub const SUBCARRIER: usize = 5;
    /// The flag for a subcarrier that is tied to the lines.
    pub const TIED: usize = 6;
    /// FSCISPP plus 2^15, and the rate of 2^15 of its steps ×2^33.
    pub const TRIM: usize = 7;
    pub const TRIM_RANGE: usize = 8;

    pub const LAST_COLUMN: usize = 9;
    pub const TVHA: usize = 10;
    /// The fewest pixels in a sample of 27 MHz, ×2^16, for which a pixel is read only once.
    pub const LOWEST_DENSITY: usize = 11;
    /// Twice the samples of 27 MHz in a line, ×2^16.
    pub const LINE_SAMPLES: usize = 12;
    /// Fractions of a line after the sync edge, ×2^12.
    pub const BLANKING_END: usize = 13;
    pub const BLANKING_START: usize = 14;
    /// Twice the samples of 27 MHz from the sync edge to the picture's middle, plus one.
    pub const MIDDLE_ACROSS: usize = 15;
    pub const ONE: usize = 16;

    /// Half lines in a field.
    pub const FIELD: usize = 17;
    /// The flag for an interlaced host.
    pub const INTERLACED: usize = 18;
    pub const HOST_LINES: usize = 19;
    /// Pixels in a host line, ×2^22.
    pub const HOST_PIXELS: usize = 20;
    /// In quarters of a host line, `TOP + HEIGHT − SOONER` after the frame strobe, the picture's
    /// middle is ready.
    pub const TOP: usize = 21;
    pub const HEIGHT: usize = 28;
    pub const SOONER: usize = 29;
    /// The half lines to add to that, for the delay of the vertical sequence.
    pub const LEAD: usize = 22;

    /// CTA plus 64, SAT, and twice each neutral gain.
    pub const CONTRAST: usize = 23;
    pub const SATURATION: usize = 24;
    pub const LUMA_GAIN: usize = 25;
    pub const U_GAIN: usize = 26;
    pub const V_GAIN: usize = 27;
}

/// The calculator's outputs.
pub mod output {
    /// ×2^42.
    pub const LINE: usize = 0;
    /// ×2^33, as is the next.
    pub const P_OUT: usize = 1;
    pub const SUBCARRIER: usize = 2;
    /// ×2^27.
    pub const SAMPLE: usize = 3;
    /// In ticks ×2^16, as is the next.
    pub const BLANKING_END: usize = 4;
    pub const BLANKING_START: usize = 5;
    pub const LEFT: usize = 6;
    pub const LAST_PAIR: usize = 7;
    pub const REPEATS: usize = 8;
    pub const SPACING: usize = 9;
    pub const BEAT_STEP: usize = 10;
    pub const VERTICAL_DELAY: usize = 11;
    pub const LUMA_GAIN: usize = 12;
    pub const U_GAIN: usize = 13;
    pub const V_GAIN: usize = 14;
}

pub fn program() -> Program {
    let mut p = Program::default();
    let [nominal, line, one, a, b, c] = [(); 6].map(|()| p.word());
    p.input(input::ONE).store(one);
    p.input(input::NOMINAL_LINE).store(nominal);
    steer(&mut p, nominal, [a, b], None).store(line);
    p.input(input::HALF_STEP).add(line).output(output::LINE);
    clocks(&mut p, [nominal, line], [a, b, c]);
    across(&mut p, [line, one], [a, b, c]);
    down(&mut p, one, [a, b, c]);
    for (control, bits, neutral, gain) in [
        (input::CONTRAST, 8, input::LUMA_GAIN, output::LUMA_GAIN),
        (input::SATURATION, 7, input::U_GAIN, output::U_GAIN),
        (input::SATURATION, 7, input::V_GAIN, output::V_GAIN),
    ] {
        p.input(neutral).store(a);
        p.input(control).times(a, bits).output(gain);
    }
    p
}

/// P-OUT and the subcarrier.
fn clocks(p: &mut Program, [nominal, line]: [Word; 2], [reference, trim, half]: [Word; 3]) {
    let zero = p.zero;
    // The crystal's rate ×2^39.
    p.input(input::ONE_HZ).store(reference);
    p.input(input::CRYSTAL_HZ).times(reference, 26).store(reference);
    p.input(input::A).times(reference, 32).output(output::P_OUT);

    p.input(input::TRIM_RANGE).store(trim);
    p.input(input::TRIM).times(trim, 16).store(half).add(half).subtract(trim).store(trim);
    p.input(input::SUBCARRIER).if_negative_is(false, |p| {
        p.load(zero).store(trim).load(nominal).store(reference);
    });
    p.input(input::TIED).if_negative_is(true, |p| {
        p.load(line).store(reference);
    });
    p.input(input::SUBCARRIER).times(reference, 32).add(trim).output(output::SUBCARRIER);
}

/// The sample clock, which gives the picture its width, and the picture's place in the line.
fn across(p: &mut Program, [line, one]: [Word; 2], [pairs, tvha, a]: [Word; 3]) {
    let (density, repeats, zero) = (p.word(), p.word(), p.zero);
    // The sample clock must stay below the DAC clock.
    p.input(input::LAST_COLUMN).add(one).store(pairs).shift_right(3).add(pairs).add(one).store(a);
    p.input(input::TVHA).store(tvha).subtract(a).if_negative_is(true, |p| {
        p.load(a).store(tvha);
    });
    // Pairs of ticks in a sample of 27 MHz, ×2^16.
    p.ratio(pairs, tvha, 16).store(density);
    p.load(zero).store(repeats).input(input::LOWEST_DENSITY).store(a);
    for _ in 0..2 {
        p.load(density).subtract(a).if_negative_is(true, |p| {
            p.load(density).add(density).store(density);
            p.load(pairs).add(pairs).store(pairs);
            p.load(repeats).add(repeats).add(one).store(repeats);
        });
    }
    p.load(repeats).output(output::REPEATS);
    p.load(pairs).subtract(one).output(output::LAST_PAIR);
    p.input(input::MIDDLE_ACROSS).subtract(tvha).store(a);
    p.load(density).times(a, 16).output(output::LEFT);

    // Ticks in a line, ×2^16.
    p.input(input::LINE_SAMPLES).store(a);
    p.load(density).times(a, 16).store(a);
    p.load(line).times(a, 31).output(output::SAMPLE);
    p.input(input::BLANKING_END).times(a, 12).output(output::BLANKING_END);
    p.input(input::BLANKING_START).times(a, 12).output(output::BLANKING_START);
}

/// The vertical scale, the beat, and the delay of the TV's vertical interval that centres the
/// picture.
fn down(p: &mut Program, one: Word, [lines, a, b]: [Word; 3]) {
    let (field, frame) = (p.word(), p.word());
    p.input(input::FIELD).store(field).store(a).add(field).store(frame);
    p.input(input::HOST_LINES).store(lines);
    // An interlaced host has the TV's lines, which saves waiting four fields for their count.
    p.input(input::INTERLACED).if_negative_is(true, |p| {
        p.load(field).store(lines).load(frame).store(a);
    });
    p.ratio(lines, frame, 15).output(output::SPACING);

    // Half lines in a host line, ×2^28.
    p.load(lines).add(lines).add(lines).add(lines).store(b);
    p.ratio(a, b, 30).store(a);
    p.input(input::HOST_PIXELS).store(b);
    p.ratio(a, b, 28).output(output::BEAT_STEP);

    p.input(input::SOONER).store(b);
    p.input(input::TOP).subtract(b).store(b);
    p.input(input::HEIGHT).add(b).store(b);
    p.load(a).times(b, 30).store(a);
    p.input(input::LEAD).add(a).store(a);
    // An odd delay puts the host's field 1 in the TV's.
    p.input(input::INTERLACED).if_negative_is(true, |p| {
        p.load(a).shift_right(1).store(a).add(a).add(one).store(a);
    });
    for span in [frame, frame, frame, field] {
        p.load(a).subtract(span).if_negative_is(false, |p| {
            p.store(a);
        });
    }
    p.load(a).output(output::VERTICAL_DELAY);
}
