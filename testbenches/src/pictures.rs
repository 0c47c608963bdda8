//! Pictures for the host to send.

use image::{Rgb, RgbImage};

/// The 75 % colour bars, with their names.
pub const BARS: [(&str, [u8; 3]); 8] = [
    ("Grey", [191, 191, 191]),
    ("Yellow", [191, 191, 0]),
    ("Cyan", [0, 191, 191]),
    ("Green", [0, 191, 0]),
    ("Magenta", [191, 0, 191]),
    ("Red", [191, 0, 0]),
    ("Blue", [0, 0, 191]),
    ("Black", [0, 0, 0]),
];

/// Bars, a grey ramp, a frequency sweep and a circle on a grid, inside a white border.
pub fn test_card() -> RgbImage {
    const WIDTH: u32 = 640;
    const HEIGHT: u32 = 480;
    RgbImage::from_fn(WIDTH, HEIGHT, |x, y| {
        let radius = (f64::from(x) - 319.5).hypot(f64::from(y) - 239.5);
        let along = (f64::from(x) - 80.0) / 480.0;
        let grey = |level: f64| [(255.0 * level).round() as u8; 3];
        let border = !(4..WIDTH - 4).contains(&x) || !(4..HEIGHT - 4).contains(&y);
        Rgb(match y {
            _ if border || (radius - 220.0).abs() < 2.0 => grey(1.0),
            120..240 if (0.0..1.0).contains(&along) => BARS[(along * 8.0) as usize].1,
            240..300 if (0.0..1.0).contains(&along) => grey(along),
            300..360 if (0.0..1.0).contains(&along) => {
                grey(0.5 + 0.4 * (300.0 * along * along).sin())
            }
            _ if (x + 1) % 40 < 2 || (y + 1) % 40 < 2 => grey(0.8),
            _ => grey(0.3),
        })
    })
}
