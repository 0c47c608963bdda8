use colorburst_verilog::prelude::*;

/// A follower is realigned to a 32nd of a clock.
pub(super) const NUDGE_SHIFT: u64 = 5;
const NUDGES: u64 = 1 << NUDGE_SHIFT;
/// From the exact start of a line to the exact instant at which the followers restart.
pub const ALIGNMENT_CLOCKS: f64 = NUDGES as f64 + 1.0;

/// Restarts the followers at each line with the fraction of a clock by which the line began early.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Alignment {
    /// Strobe on a line's first clock.
    pub restart: Bit,
    /// High for the next 32 clocks.
    pub hold: Bit,
    /// High on as many of those as there were 32nds of a clock.
    pub nudge: Bit,
}

/// The position in the TV line.
///
/// A line is not a whole number of clocks, so everything that is placed in it uses this phase or a
/// follower, never a count of clocks. A line starts [`ALIGNMENT_CLOCKS`] before its sync edge.
/// DAC clock domain.
#[derive(Module, Default)]
pub struct LineClock {
    pub clock: Signal<In, Clock>,
    /// Lines a clock, times 2^36.
    pub step: Signal<In, Bits<26>>,
    /// Strobe: go to an eighth of a line into the half line that `second_half` names.
    pub jump: Signal<In, Bit>,
    pub second_half: Signal<In, Bit>,
    /// 2^17 steps to the line.
    pub phase: Signal<Out, Bits<17>>,
    /// Strobe on the first clock of each half line.
    pub half_starts: Signal<Out, Bit>,
    pub alignment: Signal<Out, Alignment>,
    lines: DFF<Bits<36>>,
    was_second_half: DFF<Bit>,
    jumped: DFF<Bit>,
    /// The phase on the line's first clock, less a 32nd of a step for each nudge so far.
    not_remainder: DFF<Bits<15>>,
    hold_left: DFF<Bits<6>>,
}

impl Logic for LineClock {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, lines, was_second_half, jumped, not_remainder, hold_left);
        self.lines.d.next = if self.jump.val() {
            (bit_cast::<36, _>(self.second_half.val()) << 35)
                | (1 << 33)
                | ((self.lines.q.val() + bit_cast::<36, _>(self.step.val())) & 0xff_ffff)
        } else {
            self.lines.q.val() + bit_cast::<36, _>(self.step.val())
        };
        self.jumped.d.next = self.jump.val();
        self.was_second_half.d.next = self.lines.q.val().get_bit(35);
        self.phase.next = self.lines.q.val().get_bits::<17>(19);
        self.half_starts.next =
            (self.lines.q.val().get_bit(35) != self.was_second_half.q.val()) & !self.jumped.q.val();

        self.alignment.next = Alignment {
            restart: self.half_starts.val() & self.was_second_half.q.val(),
            hold: self.hold_left.q.val().any(),
            nudge: self.not_remainder.q.val().get_bit(14),
        };
        if self.alignment.val().restart {
            self.hold_left.d.next = NUDGES.into();
            self.not_remainder.d.next = !bit_cast::<15, _>(self.lines.q.val().get_bits::<14>(12));
        } else if self.alignment.val().hold {
            self.hold_left.d.next = self.hold_left.q.val() - 1;
            self.not_remainder.d.next = self.not_remainder.q.val()
                + bit_cast::<15, _>(self.step.val().get_bits::<9>(12 + NUDGE_SHIFT as usize));
        }
    }
}
