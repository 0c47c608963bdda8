//! Every input format, against the datasheet's Tables 6 and 7 and their notes.

use colorburst_tv::Figure;
use colorburst_tv::Standard::{Ntsc, Pal};

use super::{add_whole, s_video};
use crate::check::bit_by_bit::{bit_by_bit, Layout};
use crate::check::Suite;
use crate::recording::Cable;
use crate::trial::Trial;

/// Settings, and what D23 down to D0 carry; if multiplexed, the second word and then the first.
/// `R7:0` is a run of a colour's bits, and `x3` is three lines that carry nothing.
const FORMATS: [(&str, &str); 41] = [
    ("IDF=0", "R7:0 G7:0 B7:0"),
    ("IDF=0 SWAP=1", "R7:0 B7:0 G7:0"),
    ("IDF=0 SWAP=2 CKINV=1", "G7:0 R7:0 B7:0"),
    ("IDF=0 SWAP=3", "G7:0 B7:0 R7:0"),
    ("IDF=0 SWAP=4", "B7:0 R7:0 G7:0"),
    ("IDF=0 SWAP=5 REVERSE=1", "B0:7 G0:7 R0:7"),
    ("IDF=1", "R7:3 G7:5 R2:0 G1:1 G4:2 B7:3 G0:0 B2:0"),
    ("IDF=2", "x2 R5:0 x2 G5:0 x2 B5:0"),
    ("IDF=2 HIGH=1 SWAP=5", "B5:0 x2 G5:0 x2 R5:0 x2"),
    ("IDF=2 REVERSE=1", "x2 R0:5 x2 G0:5 x2 B0:5"),
    ("IDF=2 SWAP=6", "x6 R5:0 G5:0 B5:0"),
    ("IDF=2 SWAP=7", "x2 R5:0 G5:4 x2 G3:0 x2 B5:0"),
    ("IDF=3", "x3 R4:0 x2 G5:0 x3 B4:0"),
    ("IDF=3 HIGH=1", "R4:0 x3 G5:0 x2 B4:0 x3"),
    ("IDF=3 REVERSE=1 SWAP=4", "x3 B0:4 x2 R0:5 x3 G0:4"),
    ("IDF=3 SWAP=6", "x8 R4:0 G5:0 B4:0"),
    ("IDF=3 SWAP=7", "x3 R4:0 G5:4 x2 G3:0 x3 B4:0"),
    ("IDF=4", "x3 R4:0 x3 G4:0 x3 B4:0"),
    ("IDF=4 HIGH=1", "R4:0 x3 G4:0 x3 B4:0 x3"),
    ("IDF=4 REVERSE=1 SWAP=3", "x3 G0:4 x3 B0:4 x3 R0:4"),
    ("IDF=4 SWAP=6", "x9 R4:0 G4:0 B4:0"),
    ("IDF=4 SWAP=7", "x3 R4:0 x1 G4:4 x2 G3:0 x3 B4:0"),
    ("IDF=5", "x8 Y7:0 K7:0"),
    ("IDF=5 CBCRSW=1", "x8 Y7:0 C7:0"),
    ("IDF=5 SWAP=1 REVERSE=1", "x8 K0:7 Y0:7"),
    ("IDF=5 HIGH=1", "Y7:0 K7:0 x8"),
    ("IDF=6", "Y7:0 V7:0 U7:0"),
    ("IDF=6 SWAP=1 REVERSE=1", "Y0:7 U0:7 V0:7"),
    ("IDF=6 SWAP=2", "V7:0 Y7:0 U7:0"),
    ("IDF=6 SWAP=3", "V7:0 U7:0 Y7:0"),
    ("IDF=6 SWAP=4", "U7:0 Y7:0 V7:0"),
    ("IDF=6 SWAP=5", "U7:0 V7:0 Y7:0"),
    ("MULTI=1 IDF=0", "R7:0 G7:0 B7:0"),
    ("MULTI=1 IDF=0 XCH=1", "R7:0 G7:0 B7:0"),
    ("MULTI=1 IDF=1 CKINV=1", "R7:3 G7:5 R2:0 G1:1 G4:2 B7:3 G0:0 B2:0"),
    ("MULTI=1 IDF=5", "x4 Y7:0 x4 K7:0"),
    ("MULTI=1 IDF=5 CBCRSW=1 XCH=1 CKINV=1", "x4 Y7:0 x4 C7:0"),
    ("MULTI=1 IDF=5 SWAP=1", "x4 K7:0 x4 Y7:0"),
    ("MULTI=1 IDF=5 REVERSE=1", "x4 Y0:7 x4 K0:7"),
    ("MULTI=1 IDF=6", "V7:0 Y7:0 U7:0"),
    ("MULTI=1 IDF=6 SWAP=3 REVERSE=1 HIGH=1", "V7:0 Y7:0 U7:0"),
];
/// Tall enough for 32 bands of rows.
const TIMING: &str = "10 256 272 288 304 480 490 493 560 -hsync -vsync";

fn layout(pins: &str) -> Layout {
    let run = |run: &str| -> Vec<Option<(char, u32)>> {
        let (colour, digit) =
            (char::from(run.as_bytes()[0]), |at: usize| u32::from(run.as_bytes()[at] - b'0'));
        match colour {
            'x' => vec![None; digit(1) as usize],
            _ if digit(1) < digit(3) => {
                (digit(1)..=digit(3)).map(|bit| Some((colour, bit))).collect()
            }
            _ => (digit(3)..=digit(1)).rev().map(|bit| Some((colour, bit))).collect(),
        }
    };
    Layout { bits: pins.split(' ').flat_map(run).rev().collect(), repeats: false }
}

pub fn add(suite: &mut Suite) {
    for (settings, pins) in FORMATS {
        let values = settings.split(' ').filter_map(|setting| setting.split_once('='));
        let set_up = values
            .fold(s_video(TIMING, Ntsc).with("TVHA", 1300_u32), |set_up, (symbol, value)| {
                set_up.with(symbol, u32::from(value.as_bytes()[0] - b'0'))
            });
        suite.add(format!("Format {settings}"), move |case| {
            bit_by_bit(&set_up, &layout(pins), case)
        });
    }
    let picture = s_video("512x384", Pal).with("SWAP", 3_u32).with("REVERSE", true);
    add_whole(suite, "Picture in 4:4:4, swapped and reversed", picture.clone().with("IDF", 6_u32));
    add_whole(suite, "Picture in 4:2:2, swapped and reversed", picture.with("IDF", 5_u32));
    suite.add("Short colours are filled with ones", |case| {
        let set_up = s_video("320x240", Ntsc);
        let mut running = Trial::new(&set_up, image::RgbImage::new(1, 1)).start()?;
        for (idf, fill) in [(0, 0.0), (2, 3.0), (4, 7.0)] {
            let recording = running.record_with(&[("IDF", idf)]);
            let black = recording.tv(Cable::SVideo)?.picture().mean(30.0..40.0, 200..280);
            case.figures.push(Figure::within(
                format!("black with IDF={idf}"),
                "steps",
                fill,
                0.7,
                255.0 * black.y,
            ));
        }
        Ok(())
    });
}
