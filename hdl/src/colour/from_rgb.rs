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

    neutral: Signal<Local, Bits<8>>,
    /// R − G and B − G, or Cr and Cb about zero.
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
    subsampled: Signal<Local, Bit>,
    red_before: DFF<Signed<9>>,
    /// The two that make the next sum: of a pair's blues, then of its reds.
    earlier: DFF<Signed<9>>,
    later: Signal<Local, Signed<9>>,
    pair: DFF<Signed<10>>,
    /// Cr waits here while Cb overtakes it.
    waiting: DFF<Signed<10>>,
    interleaved: DFF<Signed<10>>,
    scaled: DFF<Signed<10>>,
    excess_before: DFF<Signed<11>>,
    /// Held for two clocks.
    not_excess_pair: DFF<Bits<12>>,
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
            neutral: Signal::default(),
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
            subsampled: Signal::default(),
            red_before: DFF::default(),
            earlier: DFF::default(),
            later: Signal::default(),
            pair: DFF::default(),
            waiting: DFF::default(),
            interleaved: DFF::default(),
            scaled: DFF::default(),
            excess_before: DFF::default(),
            not_excess_pair: DFF::default(),
            chroma: DFF::default(),
            window: Delay::new(Self::LATENCY),
        }
    }
}

impl Logic for ColourConverter {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, red, blue, red_17, blue_13, weighted, excess, luma, odd);
        dff_setup!(self, clock, red_before, earlier, pair, waiting, interleaved, scaled);
        dff_setup!(self, clock, excess_before, not_excess_pair, chroma);
        clock!(self, clock, green, text, window);
        self.green.enable.next = true;
        self.window.enable.next = true;
        self.window.x.next = self.scan.val().in_window;
        self.odd.d.next = (self.odd.q.val() << 1) | bit_cast::<4, _>(self.scan.val().odd_column);

        self.neutral.next =
            if self.encoding.val() == Encoding::Rgb { self.pixel.val().g } else { 0x80.into() };
        if self.scan.val().black {
            self.green.x.next = 0.into();
            self.red.d.next = 0.into();
            self.blue.d.next = 0.into();
        } else {
            self.green.x.next = self.pixel.val().g;
            self.red.d.next = signed_cast(
                bit_cast::<9, _>(self.pixel.val().r) - bit_cast::<9, _>(self.neutral.val()),
            );
            self.blue.d.next = signed_cast(
                bit_cast::<9, _>(self.pixel.val().b) - bit_cast::<9, _>(self.neutral.val()),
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

        // In 4:2:2, red and blue are alike, and each sum is one pixel's chroma twice.
        self.subsampled.next =
            (self.encoding.val() == Encoding::CbFirst) | (self.encoding.val() == Encoding::CrFirst);
        self.red_before.d.next = self.red.q.val();
        self.earlier.d.next = if self.odd.q.val().get_bit(0) & !self.subsampled.val() {
            self.red_before.q.val()
        } else {
            self.blue.q.val()
        };
        self.later.next = if self.odd.q.val().get_bit(0) & !self.subsampled.val() {
            self.blue.q.val()
        } else {
            self.red_before.q.val()
        };
        self.pair.d.next =
            bit_cast::<10, _>(self.earlier.q.val()) + bit_cast::<10, _>(self.later.val());
        if (self.encoding.val() == Encoding::CrFirst) & self.odd.q.val().get_bit(2) {
            self.interleaved.d.next = self.pair.q.val();
        } else {
            self.waiting.d.next = self.pair.q.val();
            self.interleaved.d.next = self.waiting.q.val();
        }
        self.scaled.d.next = if self.encoding.val() == Encoding::Rgb {
            self.interleaved.q.val()
        } else {
            signed_cast(unsigned_cast(self.interleaved.q.val()) << 1)
        };

        self.excess_before.d.next = self.excess.q.val();
        if self.odd.q.val().get_bit(3) {
            self.not_excess_pair.d.next = !unsigned_cast(
                bit_cast::<12, _>(self.excess.q.val())
                    + bit_cast::<12, _>(self.excess_before.q.val()),
            );
        }
        // In eighths. The three low bits round, and the top bit adds 256.
        self.chroma.d.next = (((unsigned_cast(bit_cast::<12, _>(self.scaled.q.val())) << 2) | 3)
            - !self.not_excess_pair.q.val())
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
