use colorburst_verilog::prelude::*;

use super::BusPixel;

/// How a pixel lies in its two words, `a` then `b`, each written from its top bit down.
///
/// | Format | `a` | `b` |
/// | --- | --- | --- |
/// | `Rgb888C` | G3–0 B7–0 | R7–0 G7–4 |
/// | `Rgb888I` | G4–2 B7–3 G0 B2–0 | R7–3 G7–5 R2–0 G1 |
/// | `Rgb565` | G2–0 B4–0 | R4–0 G5–3 |
/// | `Rgb555` | G2–0 B4–0 | x R4–0 G4–3 |
/// | `YCbCr` | Cb or Cr | Y |
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub enum PixelFormat {
    /// A code that names no format gives black.
    Invalid,
    Rgb888C,
    Rgb888I,
    Rgb565,
    Rgb555,
    YCbCr,
}

/// A pixel. For YCbCr, `r` is Cr, `g` is Y and `b` is Cb. In 4:2:2, `r` and `b` are both the
/// one that this pixel carries.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Rgb {
    pub r: Bits<8>,
    pub g: Bits<8>,
    pub b: Bits<8>,
}

/// Sorts the bits of two bus words into a pixel. Short colours repeat their top bits below, so
/// that white stays white. Pixel clock domain. Latency: one clock.
#[derive(Module, Default)]
pub struct Unpacker {
    pub clock: Signal<In, Clock>,
    pub format: Signal<In, PixelFormat>,
    pub bus: Signal<In, BusPixel>,
    pub pixel: Signal<Out, Rgb>,
    /// `b` above `a`.
    wide: Signal<Local, Bits<24>>,
    /// The same for the eight data lines of the short RGB formats.
    short: Signal<Local, Bits<16>>,
    sorted: DFF<Rgb>,
    _short_lsb: usize,
}

impl Unpacker {
    /// The 15-bit and 16-bit formats use eight data lines from `short_lsb` up.
    pub fn new(short_lsb: usize) -> Self {
        Self { _short_lsb: short_lsb, ..Self::default() }
    }
}

impl Logic for Unpacker {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, sorted);
        self.wide.next = (bit_cast::<24, _>(self.bus.val().b) << 12) | (self.bus.val().a & 0xfff);
        self.short.next = (bit_cast::<16, _>(self.bus.val().b.get_bits::<8>(self._short_lsb)) << 8)
            | bit_cast::<16, _>(self.bus.val().a.get_bits::<8>(self._short_lsb));
        self.sorted.d.next = match self.format.val() {
            PixelFormat::Rgb888C => Rgb {
                r: self.wide.val().get_bits::<8>(16),
                g: self.wide.val().get_bits::<8>(8),
                b: self.wide.val().get_bits::<8>(0),
            },
            PixelFormat::Rgb888I => Rgb {
                r: (self.wide.val().get_bits::<8>(16) & 0xf8)
                    | (self.wide.val().get_bits::<8>(13) & 0x07),
                g: (self.wide.val().get_bits::<8>(11) & 0xe0)
                    | (self.wide.val().get_bits::<8>(7) & 0x1c)
                    | (self.wide.val().get_bits::<8>(11) & 0x02)
                    | (self.wide.val().get_bits::<8>(3) & 0x01),
                b: (self.wide.val().get_bits::<8>(1) & 0xf8)
                    | (self.wide.val().get_bits::<8>(0) & 0x07),
            },
            PixelFormat::Rgb565 => Rgb {
                r: (self.short.val().get_bits::<8>(8) & 0xf8)
                    | bit_cast::<8, _>(self.short.val().get_bits::<3>(13)),
                g: (self.short.val().get_bits::<8>(3) & 0xfc)
                    | bit_cast::<8, _>(self.short.val().get_bits::<2>(9)),
                b: (self.short.val().get_bits::<8>(0) << 3)
                    | bit_cast::<8, _>(self.short.val().get_bits::<3>(2)),
            },
            PixelFormat::Rgb555 => Rgb {
                r: (self.short.val().get_bits::<8>(7) & 0xf8)
                    | bit_cast::<8, _>(self.short.val().get_bits::<3>(12)),
                g: (self.short.val().get_bits::<8>(2) & 0xf8)
                    | bit_cast::<8, _>(self.short.val().get_bits::<3>(7)),
                b: (self.short.val().get_bits::<8>(0) << 3)
                    | bit_cast::<8, _>(self.short.val().get_bits::<3>(2)),
            },
            PixelFormat::YCbCr => Rgb {
                r: self.wide.val().get_bits::<8>(0),
                g: self.wide.val().get_bits::<8>(12),
                b: self.wide.val().get_bits::<8>(0),
            },
            _ => Rgb::default(),
        };
        self.pixel.next = self.sorted.q.val();
    }
}
