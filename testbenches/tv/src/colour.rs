//! Colours as the standards define them.

use crate::dsp::wrap;
use crate::Figure;

const RED: f64 = 0.299;
const BLUE: f64 = 0.114;
const GREEN: f64 = 1.0 - RED - BLUE;
const U_SCALE: f64 = 0.492_111;
const V_SCALE: f64 = 0.877_283;

/// Luma and the two weighted colour differences, with black at 0 and white at 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Colour {
    pub y: f64,
    pub u: f64,
    pub v: f64,
}

impl Colour {
    /// From gamma-corrected, full-range RGB.
    pub fn from_rgb(rgb: [u8; 3]) -> Self {
        Self::from_unit_rgb(rgb.map(|level| f64::from(level) / 255.0))
    }

    pub(crate) fn from_unit_rgb([r, g, b]: [f64; 3]) -> Self {
        let y = RED * r + GREEN * g + BLUE * b;
        Self { y, u: U_SCALE * (b - y), v: V_SCALE * (r - y) }
    }

    /// Clips colours that RGB cannot show.
    pub fn to_rgb(self) -> [u8; 3] {
        let (r, b) = (self.y + self.v / V_SCALE, self.y + self.u / U_SCALE);
        let g = (self.y - RED * r - BLUE * b) / GREEN;
        [r, g, b].map(|level| (level * 255.0).round() as u8)
    }

    /// The angle from U towards V, 0° to 360°, as on a vectorscope.
    pub fn hue_deg(self) -> f64 {
        self.v.atan2(self.u).to_degrees().rem_euclid(360.0)
    }

    /// The chroma's peak amplitude, on the scale of `y`.
    pub fn saturation(self) -> f64 {
        self.u.hypot(self.v)
    }
}

/// Holds hue to 2°, saturation to 3 % of its expected value and luma to 2 % of white.
///
/// A grey has no hue and no saturation to take 3 % of: its chroma is held to 1 % of white.
pub fn colour_figures(name: &str, expected: Colour, measured: Colour) -> Vec<Figure> {
    let luma =
        Figure::within(format!("{name} luma"), "%", 100.0 * expected.y, 2.0, 100.0 * measured.y);
    if expected.saturation() < 0.005 {
        return vec![
            Figure::at_most(format!("{name} chroma"), "%", 1.0, 100.0 * measured.saturation()),
            luma,
        ];
    }
    let hue = expected.hue_deg();
    let nearest_turn = hue + wrap(measured.hue_deg() - hue, 360.0);
    let ratio = measured.saturation() / expected.saturation();
    vec![
        Figure::within(format!("{name} hue"), "°", hue, 2.0, nearest_turn),
        Figure::within(format!("{name} saturation"), "%", 100.0, 3.0, 100.0 * ratio),
        luma,
    ]
}
