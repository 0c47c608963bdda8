use colorburst_verilog::prelude::*;

use crate::input::Beat;

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct LockSettings {
    /// Half lines in a field, less one.
    pub last_half_line: Bits<10>,
    /// Half lines from the host's vertical sync to the TV's. Past the field, there is none.
    pub vertical_delay: Bits<10>,
    /// The half line at which a host frame starts, counted as `vertical_delay` is.
    pub count_at_frame: Bits<4>,
}

/// Compares the TV raster with the host's beats.
///
/// A beat belongs an eighth of a line into its half line. Within an eighth of a line of that, the
/// difference goes into `error` for the slow loop. Otherwise the raster jumps there. With no
/// frames from the host the raster runs free. DAC clock domain.
#[derive(Module)]
pub struct HostLock {
    pub clock: Signal<In, Clock>,
    pub settings: Signal<In, LockSettings>,
    pub beat_strobe: Signal<In, Bit>,
    pub beat: Signal<In, Beat>,
    pub phase: Signal<In, Bits<17>>,
    pub half_starts: Signal<In, Bit>,
    pub jump: Signal<Out, Bit>,
    pub jump_to_second_half: Signal<Out, Bit>,
    /// The sum of how far the TV was ahead at each beat, in 2^-17 lines, since `error_taken`.
    pub error: Signal<Out, Signed<20>>,
    pub error_taken: Signal<In, Bit>,
    /// With `half_starts`: the host's frame calls for the vertical sequence.
    pub field_starts: Signal<Out, Bit>,
    pub odd_line: Signal<Out, Bit>,
    pub host_present: Signal<Out, Bit>,
    /// Half lines, in step with the host's frames.
    count: DFF<Bits<10>>,
    line_parity: DFF<Bit>,
    /// Fields since the host's last frame, up to three.
    missed: DFF<Bits<2>>,
    sum: DFF<Signed<20>>,
    /// A beat is too far from its place.
    slipping: Signal<Local, Bit>,
    jumping: DFF<Bit>,
    target_half: DFF<Bit>,
}

impl Default for HostLock {
    fn default() -> Self {
        Self {
            clock: Signal::default(),
            settings: Signal::default(),
            beat_strobe: Signal::default(),
            beat: Signal::default(),
            phase: Signal::default(),
            half_starts: Signal::default(),
            jump: Signal::default(),
            jump_to_second_half: Signal::default(),
            error: Signal::default(),
            error_taken: Signal::default(),
            field_starts: Signal::default(),
            odd_line: Signal::default(),
            host_present: Signal::default(),
            count: DFF::default(),
            line_parity: DFF::default(),
            missed: DFF::new(3.into()),
            sum: DFF::default(),
            slipping: Signal::default(),
            jumping: DFF::default(),
            target_half: DFF::default(),
        }
    }
}

impl Logic for HostLock {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, count, line_parity, missed, sum, jumping, target_half);
        self.host_present.next = !self.missed.q.val().all();
        self.field_starts.next = self.count.q.val() == self.settings.val().vertical_delay;
        self.slipping.next =
            self.beat_strobe.val() & self.host_present.val() & self.phase.val().get_bit(15);
        // A half line that starts as the raster leaves it is not counted. A slip is, or fast beats
        // with no frames would hold the raster in one half line for ever.
        if (self.half_starts.val() & !self.jumping.q.val()) | self.slipping.val() {
            self.line_parity.d.next = self.line_parity.q.val() == self.phase.val().get_bit(16);
            self.count.d.next = self.count.q.val() + 1;
            if self.count.q.val() >= self.settings.val().last_half_line {
                self.count.d.next = 0.into();
                if self.host_present.val() {
                    self.missed.d.next = self.missed.q.val() + 1;
                }
            }
        }

        self.jumping.d.next = false;
        if self.beat_strobe.val() & self.beat.val().frame {
            self.missed.d.next = 0.into();
            self.count.d.next = bit_cast::<10, _>(self.settings.val().count_at_frame);
            self.line_parity.d.next = self.beat.val().odd_line;
            self.target_half.d.next = self.beat.val().second_half;
            self.jumping.d.next = self.phase.val().get_bit(15)
                | (self.phase.val().get_bit(16) != self.beat.val().second_half)
                | (self.count.q.val() != bit_cast::<10, _>(self.settings.val().count_at_frame));
        } else if self.slipping.val() {
            // Slipping back each time keeps the error's sign, so the loop pulls in from afar.
            self.target_half.d.next = self.phase.val().get_bit(16);
            self.jumping.d.next = true;
        } else if self.beat_strobe.val() & self.host_present.val() {
            self.sum.d.next = self.sum.q.val()
                + bit_cast::<20, _>(
                    bit_cast::<16, _>(signed_cast(self.phase.val().get_bits::<15>(0) ^ 0x4000))
                        - signed_cast(bit_cast::<16, _>(!self.beat.val().not_late)),
                );
        }
        if self.error_taken.val() {
            self.sum.d.next = 0.into();
        }
        self.jump.next = self.jumping.q.val();
        self.jump_to_second_half.next = self.target_half.q.val();
        self.error.next = self.sum.q.val();
        self.odd_line.next = self.line_parity.q.val();
    }
}
