use colorburst_verilog::prelude::*;

use super::RasterSettings;

/// The TV half line that the host's pixel count says is starting.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Beat {
    /// A host frame starts too.
    pub frame: Bit,
    pub second_half: Bit,
    /// Picks the bank of the line buffer.
    pub odd_line: Bit,
    /// How long before the pixel's edge it was due, in 2^-17 lines.
    pub not_late: Bits<10>,
}

/// Divides the pixel clock down to the TV's half-line rate, for the time base to lock to.
///
/// A host frame is an odd number of half lines, so frames start in the first and second half of a
/// line in turn. That alone makes the interlace, and no lost frame can swap the fields.
/// Pixel clock domain. Latency: one clock.
#[derive(Module, Default)]
pub struct BeatCounter {
    pub clock: Signal<In, Clock>,
    pub settings: Signal<In, RasterSettings>,
    pub frame: Signal<In, Bit>,
    pub strobe: Signal<Out, Bit>,
    /// Holds until the next strobe.
    pub beat: Signal<Out, Beat>,
    pixels_left: DFF<Bits<12>>,
    /// Half lines since the frame started, modulo three.
    third: DFF<Bits<2>>,
    struck: DFF<Bit>,
    current: DFF<Beat>,
}

impl Logic for BeatCounter {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, pixels_left, third, struck, current);
        self.pixels_left.d.next = self.pixels_left.q.val() - 1;
        self.struck.d.next = false;
        if self.frame.val()
            | (!self.pixels_left.q.val().get_bits::<11>(1).any()
                & (!self.pixels_left.q.val().get_bit(0)
                    | (self.settings.val().thirds & self.third.q.val().get_bit(1))))
        {
            self.third.d.next = if self.frame.val() | self.third.q.val().get_bit(1) {
                0.into()
            } else {
                self.third.q.val() + 1
            };
            self.pixels_left.d.next = self.settings.val().last_of_half_line;
            self.struck.d.next = true;
            self.current.d.next = Beat {
                frame: self.frame.val(),
                // The scaler's delay is a line and a half, so only then do interlaced lines fall
                // on TV lines.
                second_half: !self.current.q.val().second_half
                    | (self.frame.val() & self.settings.val().interlaced),
                odd_line: self.current.q.val().odd_line ^ self.current.q.val().second_half,
                not_late: Bits::mask(),
            };
        }
        self.strobe.next = self.struck.q.val();
        self.beat.next = self.current.q.val();
    }
}

/// The same beats for a host whose half line is no whole number of pixels, and more than 64.
///
/// Pixel clock domain. Latency: one clock.
#[derive(Module, Default)]
pub struct BeatOscillator {
    pub clock: Signal<In, Clock>,
    /// Half lines a pixel, times 2^34, rounded down.
    pub step: Signal<In, Bits<28>>,
    /// A frame is two fields, and starts with a TV line.
    pub interlaced: Signal<In, Bit>,
    pub frame: Signal<In, Bit>,
    pub strobe: Signal<Out, Bit>,
    /// Holds until the next strobe.
    pub beat: Signal<Out, Beat>,
    /// The top bit is the carry, which makes a beat in the next pixel.
    phase: DFF<Bits<35>>,
    struck: DFF<Bit>,
    current: DFF<Beat>,
}

impl Logic for BeatOscillator {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, phase, struck, current);
        self.phase.d.next = if self.frame.val() {
            bit_cast::<35, _>(self.step.val())
        } else {
            bit_cast::<35, _>(self.phase.q.val().get_bits::<34>(0))
                + bit_cast::<35, _>(self.step.val())
        };
        self.struck.d.next = self.frame.val() | self.phase.q.val().get_bit(34);
        if self.frame.val() | self.phase.q.val().get_bit(34) {
            self.current.d.next = Beat {
                frame: self.frame.val(),
                second_half: !self.current.q.val().second_half
                    & !(self.frame.val() & self.interlaced.val()),
                odd_line: false,
                not_late: !self.phase.q.val().get_bits::<10>(18),
            };
        }
        self.strobe.next = self.struck.q.val();
        self.beat.next = self.current.q.val();
    }
}
