//! Figures gathered into cases, and written as text, JSON or a web page.

mod figure;
mod html;

pub use figure::Figure;

use image::codecs::{jpeg::JpegEncoder, png::PngEncoder};
use image::{ImageResult, RgbImage};
use serde_json::json;
use std::path::Path;
use std::{fmt, fs, io};

/// A compressed picture for the web page.
#[derive(Clone, Debug)]
pub struct Snapshot {
    pub title: String,
    media_type: &'static str,
    bytes: Vec<u8>,
}

impl Snapshot {
    /// Small: 30 to 100 kB for a frame.
    pub fn jpeg(title: impl Into<String>, image: &RgbImage) -> ImageResult<Self> {
        let mut bytes = Vec::new();
        image.write_with_encoder(JpegEncoder::new_with_quality(&mut bytes, 85))?;
        Ok(Self { title: title.into(), media_type: "image/jpeg", bytes })
    }

    /// Exact.
    pub fn png(title: impl Into<String>, image: &RgbImage) -> ImageResult<Self> {
        let mut bytes = Vec::new();
        image.write_with_encoder(PngEncoder::new(&mut bytes))?;
        Ok(Self { title: title.into(), media_type: "image/png", bytes })
    }
}

#[derive(Clone, Debug)]
pub struct Plot {
    pub title: String,
    /// A whole SVG document.
    pub svg: String,
}

/// One set-up and what was measured of it.
#[derive(Clone, Debug, Default)]
pub struct Case {
    pub name: String,
    pub figures: Vec<Figure>,
    pub pictures: Vec<Snapshot>,
    pub plots: Vec<Plot>,
}

impl Case {
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    pub fn failures(&self) -> impl Iterator<Item = &Figure> {
        self.figures.iter().filter(|figure| !figure.pass)
    }

    pub fn passed(&self) -> bool {
        self.failures().next().is_none()
    }
}

#[derive(Clone, Debug, Default)]
pub struct Report {
    pub title: String,
    pub cases: Vec<Case>,
}

impl Report {
    /// Whether every figure passed. A report that measured nothing has not.
    pub fn passed(&self) -> bool {
        self.figure_count() > 0 && self.cases.iter().all(Case::passed)
    }

    /// Writes the figures, without pictures or plots. A missing limit or reading is `null`.
    pub fn write_json(&self, path: impl AsRef<Path>) -> io::Result<()> {
        let case = |case: &Case| json!({"name": case.name, "pass": case.passed(), "figures": case.figures});
        let cases: Vec<_> = self.cases.iter().map(case).collect();
        let report =
            json!({"format": 1, "title": self.title, "pass": self.passed(), "cases": cases});
        fs::write(path, format!("{report:#}\n"))
    }

    /// Writes one page that needs no other file.
    pub fn write_html(&self, path: impl AsRef<Path>) -> io::Result<()> {
        fs::write(path, html::Page(self).to_string())
    }

    fn figure_count(&self) -> usize {
        self.cases.iter().map(|case| case.figures.len()).sum()
    }

    fn failure_count(&self) -> usize {
        self.cases.iter().flat_map(Case::failures).count()
    }
}

impl fmt::Display for Figure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (measured, documented) = (self.measured_text(), self.documented_text());
        write!(f, "{}: {measured}, documented {documented}: {}", self.name, self.verdict())
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut rows = vec![["figure", "documented", "measured", "verdict"].map(String::from)];
        rows.extend(self.figures.iter().map(|figure| {
            [
                figure.name.clone(),
                figure.documented_text(),
                figure.measured_text(),
                figure.verdict().into(),
            ]
        }));
        let width =
            |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
        let (a, b, c) = (width(0), width(1), width(2));
        writeln!(f, "{}", self.name)?;
        rows.iter().try_for_each(|[name, documented, measured, verdict]| {
            writeln!(f, "  {name:a$}  {documented:>b$}  {measured:>c$}  {verdict}")
        })
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "{}\n", self.title)?;
        self.cases.iter().try_for_each(|case| writeln!(f, "{case}"))?;
        let (all, verdict) = (self.figure_count(), if self.passed() { "pass" } else { "FAIL" });
        writeln!(f, "{} of {all} figures within limits: {verdict}", all - self.failure_count())
    }
}
