//! From ten bits a pixel clock to two bits a serial clock.
//!
//! Symbols cross between the clocks in pairs. One symbol lasts only five serial clocks, too few for
//! the delay of a long route and the jitter of a host's clock together.

use colorburst_verilog::prelude::*;

use super::hand_over::PairTimer;

/// Serializes four lanes in step.
///
/// Latency, to a symbol's first bits: two pixel clocks and three to eight serial clocks.
#[derive(Module, Default)]
pub struct TmdsSerializer {
    pub pixel_clock: Signal<In, Clock>,
    /// Exactly five times the pixel clock, at any phase.
    pub serial_clock: Signal<In, Clock>,
    pub symbols: [Signal<In, Bits<10>>; 4],
    /// Bit 0 is sent first.
    pub bits: [Signal<Out, Bits<2>>; 4],
    fresh: DFF<Bit>,
    timer: PairTimer,
    lanes: [SerialLane; 4],
}

impl Logic for TmdsSerializer {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, pixel_clock, fresh);
        self.fresh.d.next = !self.fresh.q.val();
        clock!(self, serial_clock, timer);
        self.timer.fresh.next = self.fresh.q.val();
        for lane in 0..4 {
            self.lanes[lane].pixel_clock.next = self.pixel_clock.val();
            self.lanes[lane].symbol.next = self.symbols[lane].val();
            self.lanes[lane].completes_pair.next = !self.fresh.q.val();
            self.lanes[lane].serial_clock.next = self.serial_clock.val();
            self.lanes[lane].due.next = self.timer.due.val();
            self.bits[lane].next = self.lanes[lane].bits.val();
        }
    }
}

/// Collects two symbols on the pixel clock, and shifts them out on the serial clock.
#[derive(Module, Default)]
pub struct SerialLane {
    pub pixel_clock: Signal<In, Clock>,
    pub symbol: Signal<In, Bits<10>>,
    pub completes_pair: Signal<In, Bit>,
    pub serial_clock: Signal<In, Clock>,
    pub due: Signal<In, Bit>,
    pub bits: Signal<Out, Bits<2>>,
    previous: DFF<Bits<10>>,
    pair: DFF<Bits<20>>,
    /// `due` on its way to the lane.
    relays: [DFF<Bit>; 2],
    load: DFF<Bit>,
    shifter: DFF<Bits<20>>,
}

impl Logic for SerialLane {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, pixel_clock, previous, pair);
        self.previous.d.next = self.symbol.val();
        if self.completes_pair.val() {
            self.pair.d.next = (bit_cast::<20, _>(self.symbol.val()) << 10)
                | bit_cast::<20, _>(self.previous.q.val());
        }

        dff_setup!(self, serial_clock, load, shifter);
        for relay in 0..2 {
            self.relays[relay].clock.next = self.serial_clock.val();
        }
        // The feedback stops synthesis from merging the lanes' strobes into one slow net.
        self.relays[0].d.next = self.due.val() & !self.relays[0].q.val();
        self.relays[1].d.next = self.relays[0].q.val();
        self.load.d.next = self.relays[1].q.val();
        // Shifting zeros in would use the registers' reset inputs, which are slower to reach.
        self.shifter.d.next = if self.load.q.val() {
            self.pair.q.val()
        } else {
            (self.shifter.q.val() >> 2) | (self.shifter.q.val() << 18)
        };
        self.bits.next = self.shifter.q.val().get_bits::<2>(0);
    }
}
