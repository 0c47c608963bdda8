//! The boards, and what is built for each chip on them.

use crate::{alchitry_cu, flow, BuildReport, Error, Options};
use colorburst_hdl::Chip;
use std::fmt;
use std::path::Path;
use std::str::FromStr;

/// A supported FPGA board. It parses from its name and prints as it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Board {
    AlchitryCu,
}

impl Board {
    pub const ALL: [Board; 1] = [Board::AlchitryCu];

    pub fn name(self) -> &'static str {
        match self {
            Board::AlchitryCu => "alchitry-cu",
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
        let known = Board::ALL
            .into_iter()
            .find(|board| board.name().eq_ignore_ascii_case(name));
        known.ok_or_else(|| {
            let names = Board::ALL.map(Board::name).join(", ");
            Error::Unsupported(format!(
                "the board {name:?} is not supported; choose from: {names}"
            ))
        })
    }
}

/// Writes `CHIP.bin` and `build.json` into `out_dir`, and the logs into `out_dir/build`.
///
/// After an error there is no `CHIP.bin`, not even that of an earlier build.
pub fn build(
    chip: Chip,
    board: Board,
    options: &Options,
    out_dir: &Path,
) -> Result<BuildReport, Error> {
    let target = match (chip, board) {
        (Chip::Ch7008, Board::AlchitryCu) => alchitry_cu::CH7008,
    };
    flow::run(chip.name(), &target, options, out_dir)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_board_parses_from_its_name_and_others_are_refused() {
        assert_eq!("alchitry-cu".parse::<Board>().unwrap(), Board::AlchitryCu);
        for name in ["alchitry-cu-v2", "ulx3s", ""] {
            let message = name.parse::<Board>().unwrap_err().to_string();
            assert!(message.ends_with("is not supported; choose from: alchitry-cu"));
        }
    }
}
