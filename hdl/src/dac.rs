//! The last stage before a DAC.

use colorburst_verilog::prelude::*;

use crate::arithmetic::{nearest, Saturate};
use crate::crossing::Synchronizer;
use crate::standard::DAC_STEP_MV;

/// The level that chroma alone swings around, in half DAC steps: the middle of the range.
pub const CHROMA_REST: i64 = 1024;
/// Below the datasheets' threshold of 1.235 V with a TV's load, and above it without.
const SENSE_MV: f64 = 900.0;

/// Adds two signals in half DAC steps into a 10-bit word, which clips and never wraps.
///
/// A run of odd sums rounds up and down in turn, so a flat level keeps its half step in the mean.
/// DAC clock domain. Latency: two clocks.
#[derive(Module, Default)]
pub struct DacChannel {
    pub clock: Signal<In, Clock>,
    pub base: Signal<In, Signed<13>>,
    pub colour: Signal<In, Signed<12>>,
    /// While low, the word is zero.
    pub on: Signal<In, Bit>,
    /// A steady level for the load comparator, whether on or not.
    pub sensing: Signal<In, Bit>,
    pub word: Signal<Out, Bits<10>>,
    rounds_down: DFF<Bit>,
    sum: DFF<Signed<13>>,
    clipped: Saturate<13, 10>,
    result: DFF<Bits<10>>,
}

impl Logic for DacChannel {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, rounds_down, sum, result);
        self.rounds_down.d.next =
            !self.rounds_down.q.val() & (self.base.val().get_bit(0) ^ self.colour.val().get_bit(0));
        self.sum.d.next = (bit_cast::<14, _>(self.base.val())
            + bit_cast::<14, _>(self.colour.val())
            + signed_cast(bit_cast::<14, _>(!self.rounds_down.q.val())))
        .get_bits::<13>(1);
        self.clipped.x.next = self.sum.q.val();
        self.result.d.next = if self.sensing.val() {
            nearest::<10>(SENSE_MV / DAC_STEP_MV)
        } else if self.on.val() {
            self.clipped.y.val()
        } else {
            0.into()
        };
        self.word.next = self.result.q.val();
    }
}

/// Scales eight bits of a VGA colour into a 10-bit word, with 255 at 0.66 V.
///
/// Pixel clock domain. Latency: two clocks.
#[derive(Module, Default)]
pub struct VgaChannel {
    pub clock: Signal<In, Clock>,
    pub level: Signal<In, Bits<8>>,
    /// While low, the word is zero. From any clock domain.
    pub on: Signal<In, Bit>,
    pub word: Signal<Out, Bits<10>>,
    is_on: Synchronizer<Bit>,
    held: DFF<Bits<8>>,
    /// A sixteenth and a 128th of the level, rounded.
    excess: DFF<Bits<5>>,
    result: DFF<Bits<10>>,
}

impl Logic for VgaChannel {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, held, excess, result);
        clock!(self, clock, is_on);
        self.is_on.x.next = self.on.val();
        self.held.d.next = self.level.val();
        self.excess.d.next = (bit_cast::<9, _>(self.level.val())
            + bit_cast::<9, _>((self.level.val() >> 3) + 8))
        .get_bits::<5>(4);
        self.result.d.next = if self.is_on.y.val() {
            (bit_cast::<10, _>(self.held.q.val()) << 1) + bit_cast::<10, _>(self.excess.q.val())
        } else {
            0.into()
        };
        self.word.next = self.result.q.val();
    }
}
