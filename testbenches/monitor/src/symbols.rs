//! From symbols to active lines and sync levels.

use crate::code::{control, meanings, Meaning};
use crate::frame::{frames, Line, Video};
use crate::{Frame, MonitorError};

/// The symbols of lanes 0, 1 and 2 for each pixel clock. Bit 0 was sent first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbols {
    pixels: Vec<[u16; 3]>,
}

impl Symbols {
    pub(crate) fn new(pixels: Vec<[u16; 3]>) -> Self {
        Self { pixels }
    }

    /// The content of `tmds.bin`: three little-endian `u16` for each pixel clock.
    pub fn to_bytes(&self) -> Vec<u8> {
        let symbols = self.pixels.as_flattened().iter();
        symbols.flat_map(|symbol| symbol.to_le_bytes()).collect()
    }

    /// Every frame that lies between two leading edges of vertical sync. There is at least one.
    ///
    /// Every symbol from the first blanking on must be the one that DVI 1.0 prescribes.
    pub fn decode(&self) -> Result<Vec<Frame>, MonitorError> {
        let meanings = meanings();
        let mut video = Video::default();
        let is_blank = |symbols: &[u16; 3]| control(symbols[0]).is_some();
        let mut start = 0;
        for run in self.pixels.chunk_by(|a, b| is_blank(a) == is_blank(b)) {
            if is_blank(&run[0]) {
                for (at, symbols) in (start..).zip(run) {
                    let [Some(syncs), Some(low), Some(high)] = symbols.map(control) else {
                        return Err(MonitorError::MixedSymbols { at });
                    };
                    video.controls.push(Some(syncs | low << 2 | high << 4));
                }
            } else {
                // The disparity is unknown in a line whose start was not recorded.
                if start > 0 {
                    video.lines.push(decode_line(run, start, &meanings)?);
                }
                video.controls.resize(start + run.len(), None);
            }
            start += run.len();
        }
        frames(&video)
    }
}

fn decode_line(run: &[[u16; 3]], start: usize, meanings: &[Meaning]) -> Result<Line, MonitorError> {
    let mut line = Line { start, rgb: Vec::with_capacity(3 * run.len()), max_disparity: 0 };
    let mut disparities = [0_i8; 3];
    for (at, symbols) in (start..).zip(run) {
        for lane in [2, 1, 0] {
            let (symbol, disparity) = (symbols[lane], &mut disparities[lane]);
            let meaning = &meanings[usize::from(symbol)];
            let expected = meaning.proper[(disparity.signum() + 1) as usize];
            if symbol != expected {
                return Err(match control(symbol) {
                    Some(_) => MonitorError::MixedSymbols { at },
                    None => MonitorError::DataSymbol { at, lane, symbol, expected },
                });
            }
            *disparity += meaning.disparity;
            line.max_disparity = line.max_disparity.max(disparity.unsigned_abs());
            line.rgb.push(meaning.byte);
        }
    }
    Ok(line)
}
