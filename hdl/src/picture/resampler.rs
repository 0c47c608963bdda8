use colorburst_verilog::prelude::*;

use crate::arithmetic::{nearest, ShiftAdd, FACTOR};

/// What the steps to the next sample and from the last one count for, in 64ths.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Slopes {
    pub ahead: Bits<6>,
    pub behind: Bits<5>,
}

/// The resamplers' weights for the time since the last tick. DAC clock domain. Latency: two clocks.
#[derive(Module)]
pub struct SlopeTable {
    pub clock: Signal<In, Clock>,
    /// In 64ths of the sample period.
    pub fraction: Signal<In, Bits<6>>,
    /// A quadratic B-spline, which is half a tick late. Otherwise, a straight line between samples.
    /// The line's images alias into the video band at −38 dB, and the spline's are 20 dB lower.
    pub curved: Signal<In, Bit>,
    pub slopes: Signal<Out, Slopes>,
    fraction_late: DFF<Bits<6>>,
    spline: Table<Slopes, 6>,
    result: DFF<Slopes>,
}

impl Default for SlopeTable {
    fn default() -> Self {
        let weight = |steps: u32| (f64::from(steps * steps) / 128.0).min(31.0);
        let slopes =
            |steps| Slopes { ahead: nearest(weight(steps)), behind: nearest(weight(64 - steps)) };
        Self {
            clock: Signal::default(),
            fraction: Signal::default(),
            curved: Signal::default(),
            slopes: Signal::default(),
            fraction_late: DFF::default(),
            spline: Table::new((0..64).map(slopes).collect()),
            result: DFF::default(),
        }
    }
}

impl Logic for SlopeTable {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, fraction_late, result);
        self.fraction_late.d.next = self.fraction.val();
        self.spline.address.next = self.fraction_late.q.val();
        self.result.d.next = if self.curved.val() {
            self.spline.data.val()
        } else {
            Slopes { ahead: self.fraction_late.q.val() & 0x3e, behind: 0.into() }
        };
        self.slopes.next = self.result.q.val();
    }
}

/// Takes a signal from the sample clock to the DAC clock:
/// `y = centre + ahead × (next − centre) − behind × (centre − last)`.
///
/// DAC clock domain. Latency: a tick and four clocks; two clocks from `slopes`.
#[derive(Module)]
pub struct Resampler {
    pub clock: Signal<In, Clock>,
    pub tick: Signal<In, Bit>,
    pub slopes: Signal<In, Slopes>,
    /// Changes with `tick`, by less than 2^12.
    pub x: Signal<In, Signed<13>>,
    pub y: Signal<Out, Signed<13>>,
    ticked: DFF<Bit>,
    not_next: DFF<Bits<13>>,
    centre: DFF<Signed<13>>,
    step_ahead: DFF<Bits<13>>,
    /// One short of the step's negative, which rounding hides.
    not_step_behind: DFF<Bits<13>>,
    ahead: ShiftAdd<13>,
    behind: ShiftAdd<13>,
    rise: DFF<Signed<13>>,
    base: DFF<Signed<13>>,
    result: DFF<Signed<13>>,
}

impl Default for Resampler {
    fn default() -> Self {
        Self {
            clock: Signal::default(),
            tick: Signal::default(),
            slopes: Signal::default(),
            x: Signal::default(),
            y: Signal::default(),
            ticked: DFF::default(),
            not_next: DFF::default(),
            centre: DFF::default(),
            step_ahead: DFF::default(),
            not_step_behind: DFF::default(),
            ahead: ShiftAdd::new(6),
            behind: ShiftAdd::new(6),
            rise: DFF::default(),
            base: DFF::default(),
            result: DFF::default(),
        }
    }
}

impl Logic for Resampler {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, ticked, not_next, centre, step_ahead, not_step_behind);
        dff_setup!(self, clock, rise, base, result);
        self.ticked.d.next = self.tick.val();
        if self.ticked.q.val() {
            self.not_next.d.next = !unsigned_cast(self.x.val());
            self.centre.d.next = signed_cast(!self.not_next.q.val());
            self.step_ahead.d.next = unsigned_cast(self.x.val()) - !self.not_next.q.val();
            self.not_step_behind.d.next = !self.step_ahead.q.val();
        }

        // Halved six times, 32 is the half step that rounds.
        self.ahead.carried.next = 32.into();
        self.ahead.x.next = signed_cast(self.step_ahead.q.val());
        self.ahead.k.next = bit_cast::<FACTOR, _>(self.slopes.val().ahead);
        self.behind.carried.next = 32.into();
        self.behind.x.next = signed_cast(self.not_step_behind.q.val());
        self.behind.k.next = bit_cast::<FACTOR, _>(self.slopes.val().behind);
        self.rise.d.next = self.ahead.total.val();
        self.base.d.next = self.centre.q.val() + self.behind.total.val();
        self.result.d.next = self.base.q.val() + self.rise.q.val();
        self.y.next = self.result.q.val();
    }
}
