use crate::chips::pc::{FlickerFilters, Levels, Mode, Tables};
use crate::scaler::Kernel::{Flat, Hann, Nearest, Triangle};

pub const TABLES: Tables = Tables {
    modes: MODES,
    flicker: FlickerFilters {
        // Five lines at 1/1 reach into three TV lines.
        lanes: 3,
        // The longer windows are widened, so that their outer lines still weigh a sixteenth.
        kernels: &[
            Nearest,
            Flat(3.2),
            Triangle(2.0),
            Hann(3.0),
            Hann(4.0),
            Hann(5.0),
            Hann(6.8),
            Triangle(7.5),
            Triangle(3.0),
            Hann(5.8),
            Flat(5.0),
            Flat(6.0),
            Flat(7.0),
        ],
        luma: &[[2, 3, 8, 1], [2, 3, 4, 9], [2, 3, 4, 6], [3, 4, 5, 6], [3, 5, 9, 7], [0; 4]],
        chroma: &[[2, 3, 8, 1], [2, 3, 4, 10], [2, 3, 4, 10], [3, 4, 5, 11], [3, 5, 9, 12], [0; 4]],
        group,
    },
    levels: Levels {
        // The black of each standard, over the BL that the datasheet recommends for it.
        black_step_mv: [
            [300.0 / 110.0, 300.0 / 94.0],
            [339.3 / 131.0, 339.3 / 112.0],
            [339.3 / 131.0, 339.3 / 112.0],
            [285.7 / 102.0, 285.7 / 88.0],
        ],
        contrasts: [
            (31.0 / 32.0, 0.0),
            about_grey(32.0),
            about_grey(33.0),
            about_grey(34.0),
            about_grey(35.0),
            about_grey(36.0),
            about_grey(37.0),
            about_grey(38.0),
        ],
    },
    short_lsb: 4,
    vp_wraps: true,
};

/// A gain in 32nds, with the offset that leaves mid-grey where it is.
const fn about_grey(gain: f64) -> (f64, f64) {
    (gain / 32.0, 128.0 * (1.0 - 32.0 / gain))
}

/// The rows of the datasheet's Tables 12 and 13.
fn group(mode: &Mode, _: bool) -> u64 {
    match mode.scale() {
        _ if mode.interlaced() => 5,
        (5, 4) => 0,
        (5, 8) => 2,
        (5, 9) => 3,
        (1, 2) => 4,
        _ => 1,
    }
}

/// In the datasheet's order: the DM register, then the picture's width, the host's total pixels
/// and lines, the TV's lines, and the sample clock in eighths of the pixel clock.
const MODES: &[Mode] = &[
    Mode::new(0x00, [512, 840, 500, 625, 9]),
    Mode::new(0x01, [512, 840, 625, 625, 9]),
    Mode::new(0x08, [512, 800, 420, 525, 8]),
    Mode::new(0x09, [512, 784, 525, 525, 8]),
    Mode::new(0x20, [720, 1125, 500, 625, 9]),
    Mode::new(0x21, [720, 1152, 625, 625, 9]),
    Mode::new(0x28, [720, 945, 420, 525, 9]),
    Mode::new(0x29, [720, 936, 525, 525, 9]),
    Mode::new(0x40, [640, 1000, 500, 625, 9]),
    Mode::new(0x41, [640, 1008, 625, 625, 9]),
    Mode::new(0x48, [640, 840, 420, 525, 9]),
    Mode::new(0x49, [640, 832, 525, 525, 9]),
    Mode::new(0x4a, [640, 840, 600, 525, 9]),
    Mode::new(0x60, [640, 840, 500, 625, 9]),
    Mode::new(0x61, [640, 840, 625, 625, 9]),
    Mode::new(0x63, [640, 840, 750, 625, 9]),
    Mode::new(0x69, [640, 784, 525, 525, 8]),
    Mode::new(0x6a, [640, 784, 600, 525, 8]),
    Mode::new(0x6b, [640, 800, 630, 525, 8]),
    Mode::new(0x89, [720, 882, 525, 525, 8]),
    Mode::new(0x8a, [720, 882, 600, 525, 8]),
    Mode::new(0x8b, [720, 900, 630, 525, 8]),
    Mode::new(0xa1, [720, 882, 625, 625, 8]),
    Mode::new(0xa3, [720, 900, 750, 625, 8]),
    Mode::new(0xa4, [720, 900, 875, 625, 8]),
    Mode::new(0xc1, [800, 944, 625, 625, 8]),
    Mode::new(0xc3, [800, 960, 750, 625, 8]),
    Mode::new(0xc4, [800, 960, 875, 625, 8]),
    Mode::new(0xce, [800, 1040, 700, 525, 6]),
    Mode::new(0xcf, [800, 1064, 750, 525, 6]),
    Mode::new(0xcd, [800, 1040, 840, 525, 6]),
    Mode::new(0xe4, [1024, 1400, 875, 625, 4]),
    Mode::new(0xe5, [1024, 1400, 1000, 625, 4]),
    Mode::new(0xe6, [1024, 1400, 1125, 625, 4]),
    Mode::new(0xed, [1024, 1160, 840, 525, 4]),
    Mode::new(0xee, [1024, 1160, 945, 525, 4]),
    Mode::new(0xef, [1024, 1168, 1050, 525, 4]),
    Mode::new(0xa0, [720, 864, 625, 625, 16]),
    Mode::new(0x88, [720, 858, 525, 525, 16]),
];
