//! The boards, and what is built for each chip on them.

use crate::target::Target;
use crate::{alchitry_cu, flow, ulx3s, BuildReport, Error, Options};
use colorburst_hdl::Chip;
use std::fmt;
use std::path::Path;
use std::str::FromStr;

/// A supported FPGA board. It parses from its name and prints as it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Board {
    AlchitryCu,
    Ulx3s,
}

impl Board {
    pub const ALL: [Board; 2] = [Board::AlchitryCu, Board::Ulx3s];

    pub fn name(self) -> &'static str {
        match self {
            Board::AlchitryCu => "alchitry-cu",
            Board::Ulx3s => "ulx3s",
        }
    }
}

impl fmt::Display for Board {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Board {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let known = Board::ALL.into_iter().find(|board| board.name().eq_ignore_ascii_case(name));
        known.ok_or_else(|| {
            let names = Board::ALL.map(Board::name).join(", ");
            Error::Unsupported(format!("the board {name:?} is not supported; choose from: {names}"))
        })
    }
}

/// Writes the bitstream (`CHIP.bin` for an iCE40, `CHIP.bit` for an ECP5) and `build.json` into
/// `out_dir`, and the logs into `out_dir/build`.
///
/// After a failed build there is no bitstream, not even an earlier one. [`Error::Unsupported`]
/// comes before the build starts, and touches nothing.
pub fn build(
    chip: Chip,
    board: Board,
    options: &Options,
    out_dir: &Path,
) -> Result<BuildReport, Error> {
    flow::run(chip.name(), &target(chip, board, options)?, options, out_dir)
}

pub(crate) fn target(chip: Chip, board: Board, options: &Options) -> Result<Target, Error> {
    match (chip, board, options.dvi_mhz) {
        (Chip::Ch7009, Board::AlchitryCu, mhz) => alchitry_cu::ch7009(mhz),
        (Chip::Ch7009, Board::Ulx3s, mhz) => ulx3s::ch7009(mhz),
        (_, _, Some(_)) => Err(Error::Unsupported(format!("the {chip} has no DVI"))),
        (Chip::Ch7008, Board::AlchitryCu, None) => Ok(alchitry_cu::ch7008()),
        (Chip::Ch7008, Board::Ulx3s, None) => Ok(ulx3s::ch7008()),
        (Chip::Ch7024, Board::AlchitryCu, None) => Ok(alchitry_cu::ch7024()),
        (Chip::Ch7024, Board::Ulx3s, None) => Ok(ulx3s::ch7024()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_board_parses_from_its_name_and_others_are_refused() {
        assert_eq!("alchitry-cu".parse::<Board>().unwrap(), Board::AlchitryCu);
        for name in ["alchitry-cu-v2", ""] {
            let message = name.parse::<Board>().unwrap_err().to_string();
            assert!(message.ends_with("is not supported; choose from: alchitry-cu, ulx3s"));
        }
    }
}
