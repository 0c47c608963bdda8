//! Display modes, as the DM register of the CH7008 and CH7009 selects them.

use colorburst_verilog::prelude::*;

use crate::scaler::ScalerSettings;

/// The geometry of one mode. Its rates come from M, N and FSCI, never from here.
pub struct Mode {
    /// The DM register, with VOS at PAL or NTSC.
    pub code: u8,
    pub width: u32,
    pub h_total: u32,
    pub v_total: u32,
    pub tv_lines: u32,
    /// The sample clock over the pixel clock, in eighths.
    pub sample_eighths: u32,
}

impl Mode {
    pub const fn new(
        code: u8,
        [width, h_total, v_total, tv_lines, sample_eighths]: [u32; 5],
    ) -> Self {
        Self { code, width, h_total, v_total, tv_lines, sample_eighths }
    }

    /// The interlaced modes are those whose sample clock is twice their pixel clock.
    pub fn interlaced(&self) -> bool {
        self.sample_eighths == 16
    }

    /// TV lines over host lines, in lowest terms.
    pub fn scale(&self) -> (u32, u32) {
        let divides_both =
            |by: &u32| self.tv_lines.is_multiple_of(*by) && self.v_total.is_multiple_of(*by);
        let common = (1..=self.tv_lines).rev().find(divides_both).unwrap_or(1);
        (self.tv_lines / common, self.v_total / common)
    }

    /// In the widest modes a pixel lasts a sample and a half, not two.
    fn narrow(&self) -> bool {
        self.width == 1024
    }

    /// Host lines in a TV frame.
    fn frame_lines(&self) -> u32 {
        self.v_total * if self.interlaced() { 1 } else { 2 }
    }

    /// Host pixels in three TV lines, which unlike those in one are always a whole number.
    fn three_line_pixels(&self) -> u32 {
        3 * self.h_total * self.frame_lines() / self.tv_lines
    }

    fn thirds(&self) -> bool {
        !self.three_line_pixels().is_multiple_of(3)
    }

    pub fn spacing(&self) -> Bits<16> {
        ScalerSettings::spacing_of(self.frame_lines(), self.tv_lines)
    }

    /// Pairs of samples in the picture's width, less one.
    pub fn last_tv_column(&self) -> Bits<10> {
        u64::from(self.width * if self.narrow() { 3 } else { 4 } / 4 - 1).into()
    }

    pub fn host_timing(&self) -> HostTiming {
        HostTiming {
            last_x: u64::from(self.h_total - 1).into(),
            last_y: u64::from(self.v_total - 1).into(),
            last_of_half_line: u64::from(self.three_line_pixels().div_ceil(6) - 1).into(),
            thirds: self.thirds(),
            interlaced: self.interlaced(),
        }
    }

    pub fn line_counts(&self) -> LineCounts {
        LineCounts {
            half_line_pixels: u64::from(
                self.three_line_pixels() / if self.thirds() { 2 } else { 6 },
            )
            .into(),
            thirds: self.thirds(),
            line_samples: u64::from(self.three_line_pixels() * self.sample_eighths / 24).into(),
            narrow: self.narrow(),
            two_more_lines: self.tv_lines == 627,
            interlaced: self.interlaced(),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct HostTiming {
    pub last_x: Bits<11>,
    pub last_y: Bits<11>,
    pub last_of_half_line: Bits<12>,
    pub thirds: Bit,
    pub interlaced: Bit,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct LineCounts {
    /// In three half lines, if `thirds`.
    pub half_line_pixels: Bits<13>,
    pub thirds: Bit,
    pub line_samples: Bits<12>,
    pub narrow: Bit,
    /// 627 lines.
    pub two_more_lines: Bit,
    pub interlaced: Bit,
}

/// A table by a mode's index: IR, whether VOS is a 525-line standard, and SR.
///
/// A code that names no mode acts as one of the same line standard: the
/// first of its resolution, or else the first of all.
pub fn table<T>(modes: &[Mode], entry: impl Fn(&Mode) -> T) -> Vec<T> {
    let row = |index: u8| {
        let code = (index & 0x70) << 1 | index & 0x0f;
        let agreeing = |mask: u8| modes.iter().find(|mode| (mode.code ^ code) & mask == 0);
        let mode = [0xff, 0xe8, 0x08].into_iter().find_map(agreeing);
        entry(mode.unwrap_or(&modes[0]))
    };
    (0..128).map(row).collect()
}
