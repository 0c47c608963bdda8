use colorburst_verilog::prelude::*;

use crate::arithmetic::{ShiftAdd, TapWeight, ThreeTap, FACTOR};

/// The colour signals of the standards, in half DAC steps, rounded down.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Chroma {
    pub u: Signed<11>,
    pub v: Signed<11>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct ChromaSettings {
    /// DAC steps for a step of stored chroma, times 2^9.
    pub u_gain: Bits<11>,
    pub v_gain: Bits<11>,
    /// `Zero`, `Eighth`, `Quarter` and `Half` put the response 3 dB down at 0.039, 0.033, 0.030
    /// and 0.025 of the sample clock.
    pub smoothing: TapWeight,
    /// Leaves out the fixed part of the filter too.
    pub unfiltered: Bit,
}

/// Scales and filters U and V in turn, then interpolates each to the sample clock.
///
/// DAC clock domain. Latency: see the line scanner.
#[derive(Module)]
pub struct ChromaPath {
    pub clock: Signal<In, Clock>,
    pub restart: Signal<In, Bit>,
    pub tick: Signal<In, Bit>,
    pub chroma_tick: Signal<In, Bit>,
    /// The line buffer's address is of a V, so `stored` is a U.
    pub odd_column: Signal<In, Bit>,
    pub settings: Signal<In, ChromaSettings>,
    pub stored: Signal<In, Bits<9>>,
    pub shown: Signal<In, Bit>,
    pub chroma: Signal<Out, Chroma>,
    gated: DFF<Bits<9>>,
    /// A sample lasts two ticks, so it passes through half of a multiplier twice: first for the low
    /// bits of its gain, then for the high ones.
    gain: DFF<Bits<6>>,
    rows: ShiftAdd<12>,
    partial: DFF<Signed<12>>,
    scaled: DFF<Signed<11>>,
    fixed: ThreeTap<11, 13>,
    chosen: ThreeTap<11, 13>,
    /// The filtered U that waits for its V, and the last pair.
    next_u: DFF<Signed<11>>,
    not_last_u: DFF<Bits<11>>,
    not_last_v: DFF<Bits<11>>,
    /// What each channel gains over four ticks, and its value times four.
    u_slope: DFF<Signed<12>>,
    v_slope: DFF<Signed<12>>,
    u: DFF<Signed<13>>,
    v: DFF<Signed<13>>,
}

impl Default for ChromaPath {
    fn default() -> Self {
        Self {
            clock: Signal::default(),
            restart: Signal::default(),
            tick: Signal::default(),
            chroma_tick: Signal::default(),
            odd_column: Signal::default(),
            settings: Signal::default(),
            stored: Signal::default(),
            shown: Signal::default(),
            chroma: Signal::default(),
            gated: DFF::default(),
            gain: DFF::default(),
            rows: ShiftAdd::new(6),
            partial: DFF::default(),
            scaled: DFF::default(),
            fixed: ThreeTap::smoothing(2),
            chosen: ThreeTap::smoothing(2),
            next_u: DFF::default(),
            not_last_u: DFF::default(),
            not_last_v: DFF::default(),
            u_slope: DFF::default(),
            v_slope: DFF::default(),
            u: DFF::default(),
            v: DFF::default(),
        }
    }
}

impl Logic for ChromaPath {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, gated, gain, partial, scaled, next_u, not_last_u, not_last_v);
        dff_setup!(self, clock, u_slope, v_slope, u, v);
        clock!(self, clock, fixed, chosen);
        self.rows.x.next = signed_cast(bit_cast::<12, _>(self.gated.q.val()) << 3);
        self.rows.k.next = bit_cast::<FACTOR, _>(self.gain.q.val());
        self.rows.carried.next = self.partial.q.val();
        if self.chroma_tick.val() {
            self.gated.d.next = if self.shown.val() { self.stored.val() ^ 0x100 } else { 0.into() };
            self.gain.d.next = if self.odd_column.val() {
                self.settings.val().u_gain.get_bits::<6>(0) << 1
            } else {
                self.settings.val().v_gain.get_bits::<6>(0) << 1
            };
            self.partial.d.next = 0.into();
            self.scaled.d.next = if !unsigned_cast(self.rows.total.val()).get_bits::<2>(10).xor() {
                self.rows.total.val().get_bits::<11>(0)
            } else if self.rows.total.val().get_bit(11) {
                Signed::<11>::from(-1024)
            } else {
                Signed::<11>::from(1023)
            };
        } else if self.tick.val() {
            // The address has moved on to the other channel.
            self.gain.d.next = if self.odd_column.val() {
                self.settings.val().v_gain.get_bits::<6>(5)
            } else {
                self.settings.val().u_gain.get_bits::<6>(5)
            };
            self.partial.d.next = self.rows.total.val();
        }

        self.fixed.enable.next = self.chroma_tick.val();
        self.fixed.weight.next =
            if self.settings.val().unfiltered { TapWeight::Zero } else { TapWeight::Quarter };
        self.fixed.x.next = self.scaled.q.val();
        self.chosen.enable.next = self.chroma_tick.val();
        self.chosen.weight.next = self.settings.val().smoothing;
        self.chosen.x.next = self.fixed.y.val();

        // The filters' output is an even number of samples behind `stored`.
        if self.chroma_tick.val() & self.odd_column.val() {
            self.next_u.d.next = self.chosen.y.val();
        } else if self.chroma_tick.val() {
            self.not_last_u.d.next = !unsigned_cast(self.next_u.q.val());
            self.not_last_v.d.next = !unsigned_cast(self.chosen.y.val());
            self.u_slope.d.next = bit_cast::<12, _>(self.next_u.q.val())
                - bit_cast::<12, _>(signed_cast(!self.not_last_u.q.val()));
            self.v_slope.d.next = bit_cast::<12, _>(self.chosen.y.val())
                - bit_cast::<12, _>(signed_cast(!self.not_last_v.q.val()));
        }
        if self.restart.val() {
            self.u.d.next = 0.into();
            self.v.d.next = 0.into();
        } else if self.tick.val() {
            self.u.d.next = self.u.q.val() + bit_cast::<13, _>(self.u_slope.q.val());
            self.v.d.next = self.v.q.val() + bit_cast::<13, _>(self.v_slope.q.val());
        }
        self.chroma.next =
            Chroma { u: self.u.q.val().get_bits::<11>(2), v: self.v.q.val().get_bits::<11>(2) };
    }
}
