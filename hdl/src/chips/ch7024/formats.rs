use colorburst_verilog::prelude::*;

use crate::colour::Encoding;
use crate::input::{BusPixel, PixelFormat, Rgb, Unpacker};

/// Values of IDF.
const SPECIAL_ORDER: u64 = 1;
const RGB_666: u64 = 2;
const RGB_565: u64 = 3;
const RGB_555: u64 = 4;
pub const YCBCR_422: u64 = 5;
pub const YCBCR_444: u64 = 6;
/// Values of SWAP that place the short formats' bits, not their colours.
const PACKED: u64 = 6;
const SPLIT_GREEN: u64 = 7;

/// Registers, by the datasheet's names.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Format {
    pub multi: Bit,
    pub idf: Bits<3>,
    pub swap: Bits<3>,
    pub reverse: Bit,
    pub high: Bit,
    pub cbcrsw: Bit,
}

/// Makes eight bits of a colour from its byte of the bus. The missing bits are ones. No latency.
#[derive(Module, Default)]
struct Widener {
    pub byte: Signal<In, Bits<8>>,
    /// 0, 2 or 3.
    pub missing: Signal<In, Bits<2>>,
    pub reverse: Signal<In, Bit>,
    /// The colour is in the byte's high bits.
    pub high: Signal<In, Bit>,
    pub colour: Signal<Out, Bits<8>>,
    reversed: [Signal<Local, Bits<8>>; 9],
    ordered: Signal<Local, Bits<8>>,
    at_top: Signal<Local, Bit>,
}

impl Logic for Widener {
    #[hdl_gen]
    fn update(&mut self) {
        self.reversed[0].next = 0.into();
        for i in 0..8 {
            self.reversed[i + 1].next =
                self.reversed[i].val().replace_bit(i, self.byte.val().get_bit(7 - i));
        }
        self.ordered.next =
            if self.reverse.val() { self.reversed[8].val() } else { self.byte.val() };
        self.at_top.next = self.high.val() != self.reverse.val();
        self.colour.next = self.ordered.val();
        if self.missing.val().get_bit(0) {
            self.colour.next = if self.at_top.val() {
                self.ordered.val() | 7
            } else {
                (self.ordered.val() << 3) | 7
            };
        } else if self.missing.val().get_bit(1) {
            self.colour.next = if self.at_top.val() {
                self.ordered.val() | 3
            } else {
                (self.ordered.val() << 2) | 3
            };
        }
    }
}

/// The byte of the bus that red, green and blue each come from: 0 is D\[23:16\], and 3 is none.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct Sources {
    r: Bits<2>,
    g: Bits<2>,
    b: Bits<2>,
}

/// By MULTI, IDF and SWAP, from the top bit.
fn sources(index: u64) -> Sources {
    let (multi, idf, swap) = (index >> 6 == 1, index >> 3 & 7, index as usize & 7);
    let order = ["RGB", "RBG", "GRB", "GBR", "BRG", "BGR", "RGB", "RGB"][swap];
    let swapped = |colours: [char; 3]| colours.map(|colour| order.find(colour).unwrap_or(0) as u64);
    let [r, g, b] = match (multi, idf) {
        (_, 7) | (true, RGB_666..=RGB_555) => [3; 3],
        (_, YCBCR_422) if swap % 2 == 1 => [1, 2, 1],
        (_, YCBCR_422) => [2, 1, 2],
        (true, _) | (_, SPECIAL_ORDER) => [0, 1, 2],
        // Y, Cr and Cb are where R, G and B would be.
        (_, YCBCR_444) => swapped(['G', 'R', 'B']),
        _ => swapped(['R', 'G', 'B']),
    };
    Sources { r: r.into(), g: g.into(), b: b.into() }
}

/// Sorts the bus into a pixel, in each of the CH7024's formats.
///
/// Pixel clock domain. Latency: [`Self::LATENCY`] clocks.
#[derive(Module)]
pub struct FormatDecoder {
    pub clock: Signal<In, Clock>,
    pub format: Signal<In, Format>,
    pub bus: Signal<In, BusPixel>,
    pub pixel: Signal<Out, Rgb>,
    pub encoding: Signal<Out, Encoding>,

    unpacker: Unpacker,
    wide: Signal<Local, Bits<24>>,
    short: DFF<Bit>,
    /// The three bytes as they would be if packed or split colours each had their own.
    placed: DFF<Rgb>,
    wideners: [Widener; 3],
    widened: [DFF<Bits<8>>; 3],
    table: Table<Sources, 7>,
    sources: DFF<Sources>,
    source: [Signal<Local, Bits<2>>; 3],
    sorted: [DFF<Bits<8>>; 3],
    kind: DFF<Encoding>,
}

impl FormatDecoder {
    pub const LATENCY: usize = 4;
}

impl Default for FormatDecoder {
    fn default() -> Self {
        Self {
            clock: Signal::default(),
            format: Signal::default(),
            bus: Signal::default(),
            pixel: Signal::default(),
            encoding: Signal::default(),
            unpacker: Unpacker::default(),
            wide: Signal::default(),
            short: DFF::default(),
            placed: DFF::default(),
            wideners: Default::default(),
            widened: Default::default(),
            table: Table::new((0..128).map(sources).collect()),
            sources: DFF::default(),
            source: Default::default(),
            sorted: Default::default(),
            kind: DFF::default(),
        }
    }
}

impl Logic for FormatDecoder {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, short, placed, sources, kind);
        clock!(self, clock, unpacker);
        self.unpacker.bus.next = self.bus.val();
        if !self.format.val().multi {
            self.unpacker.bus.next.b = self.bus.val().a.get_bits::<12>(12);
        }
        self.unpacker.format.next = if self.format.val().idf == SPECIAL_ORDER {
            PixelFormat::Rgb888I
        } else if self.format.val().multi & (self.format.val().idf == YCBCR_422) {
            PixelFormat::YCbCr
        } else {
            PixelFormat::Rgb888C
        };

        self.wide.next = (bit_cast::<24, _>(self.unpacker.pixel.val().r) << 16)
            | (bit_cast::<24, _>(self.unpacker.pixel.val().g) << 8)
            | bit_cast::<24, _>(self.unpacker.pixel.val().b);
        self.short.d.next = (self.format.val().idf >= RGB_666) & (self.format.val().idf <= RGB_555);
        self.placed.d.next = self.unpacker.pixel.val();
        if self.short.q.val() & (self.format.val().swap == PACKED) {
            self.placed.d.next.r = if self.format.val().idf == RGB_666 {
                self.wide.val().get_bits::<8>(12)
            } else if self.format.val().idf == RGB_565 {
                self.wide.val().get_bits::<8>(11)
            } else {
                self.wide.val().get_bits::<8>(10)
            };
            self.placed.d.next.g = if self.format.val().idf == RGB_666 {
                self.wide.val().get_bits::<8>(6)
            } else {
                self.wide.val().get_bits::<8>(5)
            };
        } else if self.short.q.val() & (self.format.val().swap == SPLIT_GREEN) {
            self.placed.d.next.g = (self.wide.val().get_bits::<8>(10) & 0x30)
                | (self.wide.val().get_bits::<8>(8) & 0xcf);
        } else if (self.format.val().idf == YCBCR_422)
            & self.format.val().high
            & !self.format.val().multi
        {
            self.placed.d.next.g = self.unpacker.pixel.val().r;
            self.placed.d.next.b = self.unpacker.pixel.val().g;
        }

        self.wideners[0].byte.next = self.placed.q.val().r;
        self.wideners[1].byte.next = self.placed.q.val().g;
        self.wideners[2].byte.next = self.placed.q.val().b;
        self.table.address.next = (bit_cast::<7, _>(self.format.val().multi) << 6)
            | (bit_cast::<7, _>(self.format.val().idf) << 3)
            | bit_cast::<7, _>(self.format.val().swap);
        self.sources.d.next = self.table.data.val();
        self.source[0].next = self.sources.q.val().r;
        self.source[1].next = self.sources.q.val().g;
        self.source[2].next = self.sources.q.val().b;
        for i in 0..3 {
            self.wideners[i].missing.next = if !self.short.q.val() {
                0.into()
            } else if (self.format.val().idf == RGB_666)
                | ((self.format.val().idf == RGB_565) & (i == 1))
            {
                2.into()
            } else {
                3.into()
            };
            self.wideners[i].reverse.next = self.format.val().reverse
                & ((self.format.val().idf == YCBCR_422)
                    | (!self.format.val().multi & (self.format.val().idf != SPECIAL_ORDER)));
            self.wideners[i].high.next = self.format.val().high & (self.format.val().swap < PACKED);
            self.widened[i].clock.next = self.clock.val();
            self.widened[i].d.next = self.wideners[i].colour.val();
            self.sorted[i].clock.next = self.clock.val();
            self.sorted[i].d.next = match self.source[i].val().index() {
                0 => self.widened[0].q.val(),
                1 => self.widened[1].q.val(),
                2 => self.widened[2].q.val(),
                _ => 0.into(),
            };
        }
        self.pixel.next =
            Rgb { r: self.sorted[0].q.val(), g: self.sorted[1].q.val(), b: self.sorted[2].q.val() };

        self.kind.d.next = if self.format.val().idf == YCBCR_444 {
            Encoding::YCbCr
        } else if self.format.val().idf != YCBCR_422 {
            Encoding::Rgb
        } else if self.format.val().cbcrsw {
            Encoding::CbFirst
        } else {
            Encoding::CrFirst
        };
        self.encoding.next = self.kind.q.val();
    }
}
