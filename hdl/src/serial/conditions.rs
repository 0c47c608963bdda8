use colorburst_verilog::prelude::*;

use crate::crossing::Synchronizer;

/// Spikes up to this long are not edges.
const SPIKE_S: f64 = 50e-9;
/// SDA may change this long before a falling SCL is seen to fall.
const HOLD_S: f64 = 300e-9;

/// Synchronizes one bus line and removes its spikes. Powers up high, like an idle bus.
#[derive(Module)]
struct SpikeFilter {
    pub clock: Signal<In, Clock>,
    pub pin: Signal<In, Bit>,
    pub level: Signal<Out, Bit>,
    /// `level` is about to change.
    pub turning: Signal<Out, Bit>,
    synchronizer: Synchronizer<Bit>,
    /// The most samples that a spike can cover.
    spike_clocks: Constant<Bits<3>>,
    differing: DFF<Bits<3>>,
    filtered: DFF<Bit>,
}

impl SpikeFilter {
    fn new(clock_hz: f64) -> Self {
        Self {
            clock: Signal::default(),
            pin: Signal::default(),
            level: Signal::default(),
            turning: Signal::default(),
            synchronizer: Synchronizer::new(true),
            spike_clocks: Constant::new(((SPIKE_S * clock_hz) as u64 + 1).into()),
            differing: DFF::default(),
            filtered: DFF::new(true),
        }
    }
}

impl Logic for SpikeFilter {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, differing, filtered);
        clock!(self, clock, synchronizer);
        self.synchronizer.x.next = self.pin.val();
        self.turning.next = false;
        self.differing.d.next = 0.into();
        if self.synchronizer.y.val() != self.filtered.q.val() {
            if self.differing.q.val() == self.spike_clocks.val() {
                self.turning.next = true;
                self.filtered.d.next = self.synchronizer.y.val();
            } else {
                self.differing.d.next = self.differing.q.val() + 1;
            }
        }
        self.level.next = self.filtered.q.val();
    }
}

/// What happened on the bus, as one-clock strobes.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct BusEvents {
    pub start: Bit,
    pub stop: Bit,
    /// SCL rose: the data line is valid.
    pub rise: Bit,
    /// SCL fell: the data line may change.
    pub fall: Bit,
}

/// Finds START, STOP and the clock edges on the two bus lines.
///
/// A change of SDA is a START or STOP only if SCL stays high for 300 ns after it, so a controller
/// with zero hold time makes no false ones. DAC clock domain.
#[derive(Module)]
pub struct BusConditions {
    pub clock: Signal<In, Clock>,
    pub scl: Signal<In, Bit>,
    pub sda: Signal<In, Bit>,
    pub events: Signal<Out, BusEvents>,
    /// SDA without its spikes.
    pub data: Signal<Out, Bit>,
    scl_filter: SpikeFilter,
    sda_filter: SpikeFilter,
    hold_clocks: Constant<Bits<5>>,
    /// Counts down from a change of SDA while SCL is high.
    hold: DFF<Bits<5>>,
    found: DFF<BusEvents>,
}

impl BusConditions {
    pub fn new(clock_hz: f64) -> Self {
        Self {
            clock: Signal::default(),
            scl: Signal::default(),
            sda: Signal::default(),
            events: Signal::default(),
            data: Signal::default(),
            scl_filter: SpikeFilter::new(clock_hz),
            sda_filter: SpikeFilter::new(clock_hz),
            hold_clocks: Constant::new(((HOLD_S * clock_hz).round() as u64 + 2).into()),
            hold: DFF::default(),
            found: DFF::default(),
        }
    }
}

impl Logic for BusConditions {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, hold, found);
        clock!(self, clock, scl_filter, sda_filter);
        self.scl_filter.pin.next = self.scl.val();
        self.sda_filter.pin.next = self.sda.val();
        self.data.next = self.sda_filter.level.val();

        self.found.d.next = BusEvents {
            start: false,
            stop: false,
            rise: self.scl_filter.turning.val() & !self.scl_filter.level.val(),
            fall: self.scl_filter.turning.val() & self.scl_filter.level.val(),
        };
        if !self.scl_filter.level.val() {
            self.hold.d.next = 0.into();
        } else if self.sda_filter.turning.val() {
            self.hold.d.next = self.hold_clocks.val();
        } else if self.hold.q.val().any() {
            self.hold.d.next = self.hold.q.val() - 1;
            if self.hold.q.val() == 1 {
                self.found.d.next.start = !self.data.val();
                self.found.d.next.stop = self.data.val();
            }
        }
        self.events.next = self.found.q.val();
    }
}
