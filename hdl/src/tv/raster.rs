use colorburst_verilog::prelude::*;

use crate::crossing::EventCrossing;
use crate::input::Beat;
use crate::sync::{FieldSequencer, HalfLine, SyncSettings};
use crate::time_base::{
    Alignment, HostLock, LineClock, LockSettings, RateCalculator, RateSettings, Rates,
};

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct TvTiming {
    /// 2^17 steps to the line.
    pub phase: Bits<17>,
    pub odd_line: Bit,
    pub host_present: Bit,
}

/// The TV's raster, locked to the host's: the time base with the sequence of its fields.
///
/// DAC clock domain, but for the beat.
#[derive(Module)]
pub struct TvRaster {
    pub pixel_clock: Signal<In, Clock>,
    pub beat_strobe: Signal<In, Bit>,
    pub beat: Signal<In, Beat>,
    pub clock: Signal<In, Clock>,
    pub rate_settings: Signal<In, RateSettings>,
    pub lock_settings: Signal<In, LockSettings>,
    pub sync_settings: Signal<In, SyncSettings>,
    pub rates: Signal<Out, Rates>,
    pub timing: Signal<Out, TvTiming>,
    pub alignment: Signal<Out, Alignment>,
    pub half_line: Signal<Out, HalfLine>,
    /// High for about the width of each line's sync pulse, in the vertical interval too.
    pub line_sync: Signal<Out, Bit>,
    crossing: EventCrossing<Beat>,
    lock: HostLock,
    calculator: RateCalculator,
    line: LineClock,
    fields: FieldSequencer,
}

impl TvRaster {
    pub fn new(clock_hz: f64) -> Self {
        Self {
            pixel_clock: Signal::default(),
            beat_strobe: Signal::default(),
            beat: Signal::default(),
            clock: Signal::default(),
            rate_settings: Signal::default(),
            lock_settings: Signal::default(),
            sync_settings: Signal::default(),
            rates: Signal::default(),
            timing: Signal::default(),
            alignment: Signal::default(),
            half_line: Signal::default(),
            line_sync: Signal::default(),
            crossing: EventCrossing::default(),
            lock: HostLock::default(),
            calculator: RateCalculator::new(clock_hz),
            line: LineClock::default(),
            fields: FieldSequencer::default(),
        }
    }
}

impl Logic for TvRaster {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, crossing, lock, calculator, line, fields);
        self.crossing.source_clock.next = self.pixel_clock.val();
        self.crossing.send.next = self.beat_strobe.val();
        self.crossing.message.next = self.beat.val();

        self.lock.settings.next = self.lock_settings.val();
        self.lock.beat_strobe.next = self.crossing.arrived.val();
        self.lock.beat.next = self.crossing.received.val();
        self.lock.phase.next = self.line.phase.val();
        self.lock.half_starts.next = self.line.half_starts.val();
        self.lock.error_taken.next = self.calculator.error_taken.val();
        self.calculator.settings.next = self.rate_settings.val();
        self.calculator.error.next = self.lock.error.val();
        self.line.step.next = self.calculator.rates.val().line;
        self.line.jump.next = self.lock.jump.val();
        self.line.second_half.next = self.lock.jump_to_second_half.val();

        self.fields.settings.next = self.sync_settings.val();
        self.fields.half_starts.next = self.line.half_starts.val();
        self.fields.second_half.next = self.line.phase.val().get_bit(16);
        self.fields.field_starts.next = self.lock.field_starts.val();
        self.fields.jumped.next = self.lock.jump.val();

        // In 128ths of a line, which are half a microsecond.
        self.line_sync.next = (self.line.phase.val().get_bits::<7>(10) >= 2)
            & (self.line.phase.val().get_bits::<7>(10) < 11);
        self.rates.next = self.calculator.rates.val();
        self.alignment.next = self.line.alignment.val();
        self.half_line.next = self.fields.half_line.val();
        self.timing.next = TvTiming {
            phase: self.line.phase.val(),
            odd_line: self.lock.odd_line.val(),
            host_present: self.lock.host_present.val(),
        };
    }
}
