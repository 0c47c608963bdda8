use colorburst_verilog::prelude::*;

use crate::arithmetic::{Multiplier, TapWeight, ThreeTap};

/// The colour signals of the standards, in half DAC steps.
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
    gain: DFF<Bits<11>>,
    scaled: Multiplier<12, 11>,
    fixed: ThreeTap<11, 13>,
    chosen: ThreeTap<11, 13>,
    /// The filtered stream, one and two samples ago.
    other: DFF<Signed<11>>,
    same: DFF<Signed<11>>,
    change: Signal<Local, Signed<13>>,
    u_change: DFF<Signed<13>>,
    /// What each channel gains over four ticks, and its value times four.
    u_slope: DFF<Signed<13>>,
    v_slope: DFF<Signed<13>>,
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
            scaled: Multiplier::default(),
            fixed: ThreeTap::smoothing(2),
            chosen: ThreeTap::smoothing(2),
            other: DFF::default(),
            same: DFF::default(),
            change: Signal::default(),
            u_change: DFF::default(),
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
        dff_setup!(self, clock, gated, gain, other, same, u_change);
        dff_setup!(self, clock, u_slope, v_slope, u, v);
        clock!(self, clock, scaled, fixed, chosen);
        self.scaled.enable.next = self.chroma_tick.val();
        self.scaled.x.next = signed_cast(bit_cast::<12, _>(self.gated.q.val()) << 3);
        self.scaled.k.next = self.gain.q.val();
        self.fixed.enable.next = self.chroma_tick.val();
        self.fixed.weight.next =
            if self.settings.val().unfiltered { TapWeight::Zero } else { TapWeight::Quarter };
        // The limits stop short of −1024, which the modulator cannot negate.
        self.fixed.x.next = if self.scaled.product.val() < Signed::<12>::from(-1020) {
            Signed::<11>::from(-1020)
        } else if self.scaled.product.val() >= Signed::<12>::from(1020) {
            Signed::<11>::from(1020)
        } else {
            self.scaled.product.val().get_bits::<11>(0)
        };
        self.chosen.enable.next = self.chroma_tick.val();
        self.chosen.weight.next = self.settings.val().smoothing;
        self.chosen.x.next = self.fixed.y.val();
        self.change.next =
            bit_cast::<13, _>(self.chosen.y.val()) - bit_cast::<13, _>(self.same.q.val());

        if self.chroma_tick.val() {
            self.gated.d.next = if self.shown.val() { self.stored.val() ^ 0x100 } else { 0.into() };
            self.gain.d.next = if self.odd_column.val() {
                self.settings.val().u_gain
            } else {
                self.settings.val().v_gain
            };
            self.other.d.next = self.chosen.y.val();
            self.same.d.next = self.other.q.val();
            // The filters' output is an odd number of samples behind `stored`.
            if self.odd_column.val() {
                self.u_slope.d.next = self.u_change.q.val();
                self.v_slope.d.next = self.change.val();
            } else {
                self.u_change.d.next = self.change.val();
            }
        }
        if self.restart.val() {
            self.u.d.next = 0.into();
            self.v.d.next = 0.into();
        } else if self.tick.val() {
            self.u.d.next = self.u.q.val() + self.u_slope.q.val();
            self.v.d.next = self.v.q.val() + self.v_slope.q.val();
        }
        self.chroma.next =
            Chroma { u: self.u.q.val().get_bits::<11>(2), v: self.v.q.val().get_bits::<11>(2) };
    }
}
