//! The flicker filter.

use anyhow::Result;
use colorburst_tv::{Colour, Figure};
use image::{Rgb, RgbImage};

use super::chart::Screen;
use super::Suite;
use crate::recording::Cable;
use crate::set_up::SetUp;
use crate::trial::Trial;

/// What the filter treats differently.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Content {
    /// White lines across the screen.
    Lines,
    /// White dashes four pixels long.
    Text,
    /// Red lines on a grey of the same luma.
    Colour,
}

/// One-line stripes, `period` host lines apart.
#[derive(Clone, Copy)]
pub struct Stripes {
    pub content: Content,
    pub period: u32,
}

impl Stripes {
    /// The r.m.s. difference between rows `apart`, in per cent of a stripe's contrast. One apart,
    /// that is the difference between the fields.
    pub fn difference(self, set_up: &SetUp, apart: usize) -> Result<f64> {
        let screen = Screen::of(set_up);
        let image = RgbImage::from_fn(screen.width, screen.height, |x, y| {
            Rgb(match (self.content, y % self.period == 0) {
                (Content::Colour, true) => [255, 0, 0],
                (Content::Colour, false) => [76; 3],
                (Content::Text, _) if x % 8 < 4 => [0; 3],
                (_, on) => [if on { 255 } else { 0 }; 3],
            })
        });
        let recording = Trial { settle: Some(0.4), ..Trial::new(set_up, image) }.run()?;
        let profile = recording.tv(Cable::SVideo)?.picture().row_profile(screen.times(0.0..1.0));
        let level = |colour: &Colour| match self.content {
            Content::Lines => colour.y,
            Content::Text => 2.0 * colour.y,
            Content::Colour => colour.v / Colour::from_rgb([255, 0, 0]).v,
        };
        let levels: Vec<f64> = profile[screen.rows(0.0..1.0)].iter().map(level).collect();
        let squares: f64 =
            levels.windows(apart + 1).map(|rows| (rows[0] - rows[apart]).powi(2)).sum();
        Ok(100.0 * (squares / (levels.len() - apart) as f64).sqrt())
    }
}

/// Each of `settings` must leave at least one per cent less difference than the one before.
pub fn add_steps(
    suite: &mut Suite,
    name: String,
    settings: Vec<(String, SetUp)>,
    stripes: Stripes,
    apart: usize,
) {
    suite.add(name, move |case| {
        let mut before = 100.0;
        for (name, set_up) in &settings {
            let difference = stripes.difference(set_up, apart)?;
            case.figures.push(Figure::at_most(
                format!("difference with {name}"),
                "%",
                before - 1.0,
                difference,
            ));
            before = difference;
        }
        Ok(())
    });
}

/// The values of one field, with every other flicker field at its weakest.
pub fn settings(
    set_up: &SetUp,
    all: [&str; 3],
    symbol: &str,
    values: &[u32],
) -> Vec<(String, SetUp)> {
    let weakest = all.into_iter().fold(set_up.clone(), |set_up, symbol| set_up.with(symbol, 0_u32));
    values
        .iter()
        .map(|&value| (format!("{symbol}={value}"), weakest.clone().with(symbol, value)))
        .collect()
}

/// Each of the fields for lines, text and colour in turn, on alternate lines.
pub fn add(suite: &mut Suite, symbols: [&str; 3], mode: u32, contents: &[Content]) {
    for &content in contents {
        let settings =
            settings(&suite.set_up(mode), symbols, symbols[content as usize], &[0, 1, 2]);
        let name = format!("Flicker of {content:?} in mode {mode}")
            .to_lowercase()
            .replace("flicker", "Flicker");
        add_steps(suite, name, settings, Stripes { content, period: 2 }, 1);
    }
}

/// The filter is adaptive: the setting for text must leave lines alone, and the other way round.
pub fn add_adaptation(suite: &mut Suite, symbols: [&'static str; 3]) {
    for (content, other) in [(Content::Lines, 1), (Content::Text, 0)] {
        let settings = settings(&suite.set_up(14), symbols, symbols[other], &[0, 2]);
        suite.add(
            format!("Flicker filter: {} leaves {content:?} alone", symbols[other]),
            move |case| {
                let stripes = Stripes { content, period: 2 };
                let (weak, strong) = (
                    stripes.difference(&settings[0].1, 1)?,
                    stripes.difference(&settings[1].1, 1)?,
                );
                case.figures.push(Figure::at_least("difference with the weakest", "%", 30.0, weak));
                case.figures.push(Figure::within(
                    "difference with the strongest",
                    "%",
                    weak,
                    1.0,
                    strong,
                ));
                Ok(())
            },
        );
    }
}

/// A comb filter makes hanging dots of whatever chroma differs between the lines of a field.
pub fn add_dot_crawl(suite: &mut Suite, symbols: [&str; 3]) {
    let settings = settings(&suite.set_up(16), symbols, symbols[2], &[2, 3]);
    add_steps(
        suite,
        "Dot crawl reduction".into(),
        settings,
        Stripes { content: Content::Colour, period: 4 },
        2,
    );
}
