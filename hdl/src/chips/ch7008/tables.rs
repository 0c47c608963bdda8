use crate::chips::pc::{FlickerFilters, Levels, Mode, Tables};
use crate::scaler::Kernel::{Flat, Hann, Nearest, Triangle};

pub const TABLES: Tables = Tables {
    modes: MODES,
    flicker: FlickerFilters {
        lanes: 2,
        kernels: &[
            Triangle(2.0),
            Hann(3.0),
            Hann(4.0),
            Flat(5.0),
            Triangle(3.2),
            Flat(3.2),
            Hann(5.0),
            Nearest,
        ],
        luma: &FLICKER,
        chroma: &FLICKER,
        group,
    },
    levels: Levels {
        black_step_mv: [[2.86; 2], [2.68; 2], [2.68; 2], [2.86; 2]],
        contrasts: [
            (5.0 / 4.0, 102.0),
            (9.0 / 8.0, 57.0),
            (17.0 / 16.0, 30.0),
            (1.0, 0.0),
            (17.0 / 16.0, 0.0),
            (9.0 / 8.0, 0.0),
            (5.0 / 4.0, 0.0),
            (3.0 / 2.0, 0.0),
        ],
    },
    short_lsb: 0,
    vp_wraps: false,
};

/// Setting 3 is chroma's dot crawl reduction.
const FLICKER: [[u64; 4]; 4] = [[0, 1, 2, 3], [0, 1, 4, 5], [0, 1, 6, 6], [7; 4]];

fn group(mode: &Mode, flff: bool) -> u64 {
    match mode.scale() {
        _ if mode.interlaced() => 3,
        // Two lanes span only 3.2 lines here.
        (5, 4) => 1,
        (7, 10) if flff => 2,
        _ => 0,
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
    Mode::new(0x21, [720, 1116, 625, 625, 9]),
    Mode::new(0x28, [720, 945, 420, 525, 9]),
    Mode::new(0x29, [720, 936, 525, 525, 9]),
    Mode::new(0x40, [640, 1000, 500, 625, 9]),
    Mode::new(0x41, [640, 1008, 625, 625, 9]),
    Mode::new(0x48, [640, 840, 420, 525, 9]),
    Mode::new(0x49, [640, 840, 525, 525, 9]),
    Mode::new(0x4a, [640, 840, 600, 525, 9]),
    Mode::new(0x60, [640, 840, 500, 625, 9]),
    Mode::new(0x61, [640, 840, 625, 625, 9]),
    Mode::new(0x63, [640, 840, 750, 625, 9]),
    Mode::new(0x69, [640, 784, 525, 525, 8]),
    Mode::new(0x6a, [640, 784, 600, 525, 8]),
    Mode::new(0x6b, [640, 800, 630, 525, 8]),
    Mode::new(0x81, [800, 944, 625, 625, 8]),
    Mode::new(0x83, [800, 960, 750, 625, 8]),
    Mode::new(0x84, [800, 936, 836, 627, 8]),
    Mode::new(0x8b, [800, 1040, 630, 525, 6]),
    Mode::new(0x8c, [800, 1040, 700, 525, 6]),
    Mode::new(0x8d, [800, 1064, 750, 525, 6]),
    Mode::new(0xa1, [720, 864, 625, 625, 16]),
    Mode::new(0xa9, [720, 858, 525, 525, 16]),
];
