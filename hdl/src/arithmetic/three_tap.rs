use colorburst_verilog::prelude::*;

use super::Delay;

/// The weight of each outer tap of a [`ThreeTap`].
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub enum TapWeight {
    Zero,
    Sixteenth,
    Eighth,
    Quarter,
    Half,
}

/// A symmetric filter of unit gain: taps `w, 1 − 2w, w` to smooth, or `−w, 1 + 2w, −w` to sharpen.
///
/// `WIDE` is `W + 2`. Latency to the centre tap: the taps' spacing plus two enabled clocks.
#[derive(Module)]
pub struct ThreeTap<const W: usize, const WIDE: usize> {
    pub clock: Signal<In, Clock>,
    pub enable: Signal<In, Bit>,
    pub weight: Signal<In, TapWeight>,
    pub x: Signal<In, Signed<W>>,
    pub y: Signal<Out, Signed<W>>,
    /// One clock past the centre tap, in step with `not_outer`.
    centre: Delay<Signed<W>>,
    /// From there to the last tap, unless the spacing is one.
    tail: Vec<Delay<Signed<W>>>,
    last: Signal<Local, Signed<W>>,
    not_outer: DFF<Bits<WIDE>>,
    curvature: Signal<Local, Signed<WIDE>>,
    correction: Signal<Local, Signed<W>>,
    result: DFF<Signed<W>>,
    _sharpen: bool,
}

impl<const W: usize, const WIDE: usize> ThreeTap<W, WIDE> {
    /// A `spacing` of two filters two interleaved channels.
    pub fn smoothing(spacing: usize) -> Self {
        Self {
            clock: Signal::default(),
            enable: Signal::default(),
            weight: Signal::default(),
            x: Signal::default(),
            y: Signal::default(),
            centre: Delay::new(spacing + 1),
            tail: Vec::from_iter((spacing > 1).then(|| Delay::new(spacing - 1))),
            last: Signal::default(),
            not_outer: DFF::default(),
            curvature: Signal::default(),
            correction: Signal::default(),
            result: DFF::default(),
            _sharpen: false,
        }
    }

    /// The input must leave room for the overshoot.
    pub fn sharpening() -> Self {
        Self { _sharpen: true, ..Self::smoothing(1) }
    }
}

impl<const W: usize, const WIDE: usize> Logic for ThreeTap<W, WIDE> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, not_outer, result);
        clock!(self, clock, centre);
        self.centre.enable.next = self.enable.val();
        self.centre.x.next = self.x.val();
        if self.tail.is_empty() {
            self.last.next = self.centre.y.val();
        } else {
            self.tail[0].clock.next = self.clock.val();
            self.tail[0].enable.next = self.enable.val();
            self.tail[0].x.next = self.centre.y.val();
            self.last.next = self.tail[0].y.val();
        }
        self.curvature.next = signed_cast(
            !(self.not_outer.q.val()
                + (unsigned_cast(bit_cast::<WIDE, _>(self.centre.y.val())) << 1)),
        );
        self.correction.next = match self.weight.val() {
            TapWeight::Half => self.curvature.val().get_bits::<W>(1),
            TapWeight::Quarter => self.curvature.val().get_bits::<W>(2),
            TapWeight::Eighth => bit_cast::<24, _>(self.curvature.val()).get_bits::<W>(3),
            TapWeight::Sixteenth => bit_cast::<24, _>(self.curvature.val()).get_bits::<W>(4),
            _ => 0.into(),
        };
        if self.enable.val() {
            self.not_outer.d.next = !unsigned_cast(
                bit_cast::<WIDE, _>(self.x.val()) + bit_cast::<WIDE, _>(self.last.val()),
            );
            self.result.d.next = if self._sharpen {
                self.centre.y.val() - self.correction.val()
            } else {
                self.centre.y.val() + self.correction.val()
            };
        }
        self.y.next = self.result.q.val();
    }
}
