//! Figures of the TV standards: SMPTE 170M and ITU-R BT.470.

use colorburst_verilog::prelude::*;

/// One step of a DAC word, into 75 Ω.
pub const DAC_STEP_MV: f64 = 1.25;

/// The timing of a line. Times are in microseconds, between half-amplitude points, from the
/// leading edge of sync.
pub struct LineTiming {
    pub line_hz: f64,
    pub sync: f64,
    pub equalizing: f64,
    pub serration: f64,
    pub burst_start: f64,
    blanking_end: f64,
    front_porch: f64,
    middle: f64,
}

/// Blanking ends and starts on a tick of the sample clock, up to 50 ns before these times.
pub const LINES_525: LineTiming = LineTiming {
    line_hz: 4.5e6 / 286.0,
    sync: 4.7,
    equalizing: 2.3,
    serration: 4.7,
    burst_start: 19.0 / (315.0 / 88.0),
    blanking_end: 9.27,
    front_porch: 1.48,
    middle: 35.63,
};

pub const LINES_625: LineTiming = LineTiming {
    line_hz: 15_625.0,
    sync: 4.7,
    equalizing: 2.35,
    serration: 4.7,
    burst_start: 5.6,
    blanking_end: 10.5,
    front_porch: 1.6,
    middle: 36.5,
};

impl LineTiming {
    /// `microseconds` as a fraction of the line.
    pub fn lines(&self, microseconds: f64) -> f64 {
        microseconds * 1e-6 * self.line_hz
    }

    pub fn blanking_end(&self) -> f64 {
        self.lines(self.blanking_end)
    }

    /// The middle of the picture, as a fraction of the line.
    pub fn middle(&self) -> f64 {
        self.lines(self.middle)
    }

    pub fn blanking_start(&self) -> f64 {
        1.0 - self.lines(self.front_porch)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub enum Subcarrier {
    Ntsc,
    Pal,
    PalM,
    PalNc,
}

impl Subcarrier {
    pub fn hz(self) -> f64 {
        match self {
            Self::Ntsc => 455.0 / 2.0 * LINES_525.line_hz,
            Self::Pal => (1135.0 / 4.0 + 1.0 / 625.0) * LINES_625.line_hz,
            Self::PalM => 909.0 / 4.0 * LINES_525.line_hz,
            Self::PalNc => (917.0 / 4.0 + 1.0 / 625.0) * LINES_625.line_hz,
        }
    }
}

/// The levels of a standard, in millivolts.
#[derive(Clone, Copy)]
pub struct Voltages {
    pub sync: f64,
    /// From black to white.
    pub picture: f64,
    /// Peak of each of the burst's components, U and V.
    pub burst: f64,
}

const PAL_BURST: f64 = 150.0 * std::f64::consts::FRAC_1_SQRT_2;

pub const NTSC_M: Voltages =
    Voltages { sync: 2000.0 / 7.0, picture: 5000.0 / 7.0 * 0.925, burst: 1000.0 / 7.0 };
pub const NTSC_J: Voltages = Voltages { picture: 5000.0 / 7.0, ..NTSC_M };
pub const PAL: Voltages = Voltages { sync: 300.0, picture: 700.0, burst: PAL_BURST };
pub const PAL_M: Voltages = Voltages { sync: NTSC_M.sync, picture: 700.0 - 54.0, burst: PAL_BURST };

/// Black, and the range from there to white, of the Y of YCbCr.
pub const STUDIO_LUMA: (f64, f64) = (16.0, 219.0);

/// U and V for a step of stored chroma, where luma has `picture` from black to white.
pub fn chroma_gains(picture: f64, ycbcr: bool) -> [f64; 2] {
    // Stored chroma is B − Y and R − Y, or twice Cb and Cr, whose range is 224.
    let [blue, red] = if ycbcr { [0.886 / 224.0, 0.701 / 224.0] } else { [1.0 / 255.0; 2] };
    [picture * 0.492_111 * blue, picture * 0.877_283 * red]
}
