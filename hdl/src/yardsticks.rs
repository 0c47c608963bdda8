//! Parts of the gateware with their pixels registered, for comparing area and speed with other
//! cores. No chip uses these wrappers.

use colorburst_verilog::prelude::*;
use colorburst_verilog::{emit, Design, Error};

use crate::arithmetic::{fixed, Multiplier};
use crate::colour::{ColourConverter, Encoding};
use crate::dvi::TmdsEncoder;
use crate::input::{Rgb, Scan};
use crate::modulator::Modulator;
use crate::picture::Chroma;
use crate::time_base::{Alignment, Follower};

/// B − Y and R − Y times these are U and V.
const U_WEIGHT: f64 = 0.492_111;
const V_WEIGHT: f64 = 0.877_283;

pub fn tmds_lane() -> Result<Design, Error> {
    emit(&mut TmdsLane::default(), "tmds_lane")
}

pub fn colour_encoder() -> Result<Design, Error> {
    emit(&mut ColourEncoder::default(), "colour_encoder")
}

/// One lane's encoder. Latency: ten clocks.
#[derive(Module, Default)]
struct TmdsLane {
    pub clock: Signal<In, Clock>,
    pub de: Signal<In, Bit>,
    pub data: Signal<In, Bits<8>>,
    pub control: Signal<In, Bits<2>>,
    pub symbol: Signal<Out, Bits<10>>,
    de_held: DFF<Bit>,
    data_held: DFF<Bits<8>>,
    control_held: DFF<Bits<2>>,
    /// Its output is a register.
    encoder: TmdsEncoder,
}

impl Logic for TmdsLane {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, de_held, data_held, control_held);
        clock!(self, clock, encoder);
        self.de_held.d.next = self.de.val();
        self.data_held.d.next = self.data.val();
        self.control_held.d.next = self.control.val();
        self.encoder.de.next = self.de_held.q.val();
        self.encoder.data.next = self.data_held.q.val();
        self.encoder.control.next = self.control_held.q.val();
        self.symbol.next = self.encoder.symbol.val();
    }
}

/// RGB to luma and modulated chroma at a pixel a clock, with no filter and no sync.
#[derive(Module)]
struct ColourEncoder {
    pub clock: Signal<In, Clock>,
    pub pixel: Signal<In, Rgb>,
    /// Subcarrier cycles a clock, times 2^30.
    pub step: Signal<In, Bits<30>>,
    /// The next three are as the modulator's. The burst has a fixed level.
    pub burst: Signal<In, Bit>,
    pub alternating: Signal<In, Bit>,
    pub v_negative: Signal<In, Bit>,
    /// White is 1020 in both.
    pub luma: Signal<Out, Bits<10>>,
    pub chroma: Signal<Out, Signed<12>>,
    pixel_held: DFF<Rgb>,
    odd: DFF<Bit>,
    converter: ColourConverter,
    weighted: Multiplier<12, 11>,
    held: DFF<Chroma>,
    subcarrier: Follower<30>,
    modulator: Modulator,
}

impl Default for ColourEncoder {
    fn default() -> Self {
        Self {
            clock: Signal::default(),
            pixel: Signal::default(),
            step: Signal::default(),
            burst: Signal::default(),
            alternating: Signal::default(),
            v_negative: Signal::default(),
            luma: Signal::default(),
            chroma: Signal::default(),
            pixel_held: DFF::default(),
            odd: DFF::default(),
            converter: ColourConverter::default(),
            weighted: Multiplier::new(4),
            held: DFF::default(),
            subcarrier: Follower::new(0.0),
            modulator: Modulator::default(),
        }
    }
}

impl Logic for ColourEncoder {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, pixel_held, odd, held);
        clock!(self, clock, converter, weighted, subcarrier, modulator);
        self.pixel_held.d.next = self.pixel.val();
        self.odd.d.next = !self.odd.q.val();
        self.converter.encoding.next = Encoding::Rgb;
        self.converter.text_step.next = 0.into();
        self.converter.pixel.next = self.pixel_held.q.val();
        self.converter.scan.next = Scan::default();
        self.converter.scan.next.odd_column = self.odd.q.val();
        self.luma.next = self.converter.sample.val().luma;

        // The converter's latency is odd and the multiplier's even, so `odd` marks B − Y and U.
        self.weighted.enable.next = true;
        self.weighted.x.next =
            signed_cast(bit_cast::<12, _>(self.converter.sample.val().chroma ^ 0x100) << 3);
        self.weighted.k.next =
            if self.odd.q.val() { fixed::<11>(U_WEIGHT, 10) } else { fixed::<11>(V_WEIGHT, 10) };
        if self.odd.q.val() {
            self.held.d.next.u = self.weighted.product.val().get_bits::<11>(0);
        } else {
            self.held.d.next.v = self.weighted.product.val().get_bits::<11>(0);
        }

        self.subcarrier.step.next = self.step.val();
        self.subcarrier.alignment.next = Alignment::default();
        self.subcarrier.armed.next = false;
        self.modulator.phase.next = self.subcarrier.phase.val().get_bits::<10>(20);
        self.modulator.chroma.next = self.held.q.val();
        self.modulator.burst.next = if self.burst.val() { 204.into() } else { 0.into() };
        self.modulator.alternating.next = self.alternating.val();
        self.modulator.v_negative.next = self.v_negative.val();
        self.chroma.next = self.modulator.modulated.val();
    }
}
