use crate::chips::modes::Mode;

/// In the datasheet's order: the DM register, then the picture's width, the host's total pixels
/// and lines, the TV's lines, and the sample clock in eighths of the pixel clock.
pub const MODES: &[Mode] = &[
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
