use colorburst_verilog::prelude::*;

use super::{Sample, TextDetector};
use crate::arithmetic::Delay;
use crate::input::{Rgb, Scan};

/// What a pixel's three channels hold.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub enum Encoding {
    Rgb,
    /// 4:2:2 with Cb in the even pixels.
    CbFirst,
    CrFirst,
    /// 4:4:4.
    YCbCr,
}

/// Converts RGB to 4:2:2 with the luma weights of BT.601. YCbCr passes through.
///
/// `Y = G + 9 × (34 (R − G) + 13 (B − G)) / 1024`, which weighs red by 0.2988 and blue by 0.1143
/// and is exact for greys. Chroma is the mean of each pair of pixels. Every gain waits until after
/// the line buffer. Pixel clock domain. Latency: [`Self::LATENCY`] clocks.
#[derive(Module)]
pub struct ColourConverter {
    pub clock: Signal<In, Clock>,
    pub encoding: Signal<In, Encoding>,
    /// The text detector's threshold.
    pub text_step: Signal<In, Bits<4>>,
    pub pixel: Signal<In, Rgb>,
    pub scan: Signal<In, Scan>,
    pub sample: Signal<Out, Sample>,
    /// `sample` is in the window.
    pub valid: Signal<Out, Bit>,

    /// R − G and B − G.
    red: DFF<Signed<9>>,
    blue: DFF<Signed<9>>,
    red_17: DFF<Signed<14>>,
    blue_13: DFF<Signed<14>>,
    weighted: DFF<Signed<15>>,
    /// Y − G in quarter steps.
    excess: DFF<Signed<11>>,
    green: Delay<Bits<8>>,
    luma: DFF<Bits<10>>,
    text: TextDetector,

    /// Bit `i` is set when stage `i + 1` holds an odd column.
    odd: DFF<Bits<4>>,
    red_before: DFF<Signed<9>>,
    blue_before: DFF<Signed<9>>,
    excess_before: DFF<Signed<11>>,
    /// Sums over a pair of pixels, each held for two clocks.
    red_pair: DFF<Signed<10>>,
    blue_pair: DFF<Signed<10>>,
    excess_pair: DFF<Signed<12>>,
    interleaved: Delay<Signed<10>>,
    chroma: DFF<Bits<9>>,
    window: Delay<Bit>,
}

impl ColourConverter {
    pub const LATENCY: usize = 7;
}

impl Default for ColourConverter {
    fn default() -> Self {
        Self {
            clock: Signal::default(),
            encoding: Signal::default(),
            text_step: Signal::default(),
            pixel: Signal::default(),
            scan: Signal::default(),
            sample: Signal::default(),
            valid: Signal::default(),
            red: DFF::default(),
            blue: DFF::default(),
            red_17: DFF::default(),
            blue_13: DFF::default(),
            weighted: DFF::default(),
            excess: DFF::default(),
            green: Delay::new(4),
            luma: DFF::default(),
            text: TextDetector::default(),
            odd: DFF::default(),
            red_before: DFF::default(),
            blue_before: DFF::default(),
            excess_before: DFF::default(),
            red_pair: DFF::default(),
            blue_pair: DFF::default(),
            excess_pair: DFF::default(),
            interleaved: Delay::new(3),
            chroma: DFF::default(),
            window: Delay::new(Self::LATENCY),
        }
    }
}

impl Logic for ColourConverter {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, red, blue, red_17, blue_13, weighted, excess, luma, odd);
        dff_setup!(self, clock, red_before, blue_before, excess_before);
        dff_setup!(self, clock, red_pair, blue_pair, excess_pair, chroma);
        clock!(self, clock, green, text, interleaved, window);
        self.green.enable.next = true;
        self.interleaved.enable.next = true;
        self.window.enable.next = true;
        self.window.x.next = self.scan.val().in_window;
        self.odd.d.next = (self.odd.q.val() << 1) | bit_cast::<4, _>(self.scan.val().odd_column);

        self.green.x.next = self.pixel.val().g;
        if self.scan.val().black {
            self.green.x.next = 0.into();
            self.red.d.next = 0.into();
            self.blue.d.next = 0.into();
        } else if self.encoding.val() != Encoding::Rgb {
            self.red.d.next = signed_cast(bit_cast::<9, _>(self.pixel.val().r ^ 0x80) << 1);
            self.blue.d.next = signed_cast(bit_cast::<9, _>(self.pixel.val().b ^ 0x80) << 1);
        } else {
            self.red.d.next = signed_cast(
                bit_cast::<9, _>(self.pixel.val().r) - bit_cast::<9, _>(self.pixel.val().g),
            );
            self.blue.d.next = signed_cast(
                bit_cast::<9, _>(self.pixel.val().b) - bit_cast::<9, _>(self.pixel.val().g),
            );
        }

        self.red_17.d.next = signed_cast(unsigned_cast(bit_cast::<14, _>(self.red.q.val())) << 4)
            + bit_cast::<14, _>(self.red.q.val());
        self.blue_13.d.next = signed_cast(
            unsigned_cast(
                signed_cast(unsigned_cast(bit_cast::<14, _>(self.blue.q.val())) << 1)
                    + bit_cast::<14, _>(self.blue.q.val()),
            ) << 2,
        ) + bit_cast::<14, _>(self.blue.q.val());
        self.weighted.d.next =
            signed_cast(unsigned_cast(bit_cast::<15, _>(self.red_17.q.val())) << 1)
                + bit_cast::<15, _>(self.blue_13.q.val());
        self.excess.d.next = if self.encoding.val() != Encoding::Rgb {
            0.into()
        } else {
            (bit_cast::<14, _>(self.weighted.q.val().get_bits::<13>(2))
                + bit_cast::<14, _>(self.weighted.q.val().get_bits::<10>(5)))
            .get_bits::<11>(3)
        };
        self.luma.d.next = (bit_cast::<10, _>(self.green.y.val()) << 2)
            + unsigned_cast(self.excess.q.val()).get_bits::<10>(0);
        self.text.threshold.next = self.text_step.val();
        self.text.luma.next = self.luma.q.val();

        self.red_before.d.next = self.red.q.val();
        self.blue_before.d.next = self.blue.q.val();
        self.excess_before.d.next = self.excess.q.val();
        if self.odd.q.val().get_bit(0) {
            if self.encoding.val() == Encoding::CbFirst {
                self.blue_pair.d.next =
                    signed_cast(unsigned_cast(bit_cast::<10, _>(self.blue_before.q.val())) << 1);
                self.red_pair.d.next =
                    signed_cast(unsigned_cast(bit_cast::<10, _>(self.red.q.val())) << 1);
            } else if self.encoding.val() == Encoding::CrFirst {
                self.blue_pair.d.next =
                    signed_cast(unsigned_cast(bit_cast::<10, _>(self.blue.q.val())) << 1);
                self.red_pair.d.next =
                    signed_cast(unsigned_cast(bit_cast::<10, _>(self.red_before.q.val())) << 1);
            } else {
                self.blue_pair.d.next = bit_cast::<10, _>(self.blue.q.val())
                    + bit_cast::<10, _>(self.blue_before.q.val());
                self.red_pair.d.next = bit_cast::<10, _>(self.red.q.val())
                    + bit_cast::<10, _>(self.red_before.q.val());
            }
        }
        self.interleaved.x.next = if self.odd.q.val().get_bit(1) {
            self.blue_pair.q.val()
        } else {
            self.red_pair.q.val()
        };
        if self.odd.q.val().get_bit(3) {
            self.excess_pair.d.next = bit_cast::<12, _>(self.excess.q.val())
                + bit_cast::<12, _>(self.excess_before.q.val());
        }
        // In eighths. The three low bits round, and the top bit adds 256.
        self.chroma.d.next = (((unsigned_cast(bit_cast::<12, _>(self.interleaved.y.val())) << 2)
            | 3)
            - unsigned_cast(self.excess_pair.q.val()))
        .get_bits::<9>(3)
            ^ 0x100;

        self.sample.next = Sample {
            luma: self.text.delayed.val(),
            chroma: self.chroma.q.val(),
            text: self.text.found.val(),
        };
        self.valid.next = self.window.y.val();
    }
}
