//! An I²C controller that moves the pins of a simulated chip.

use std::time::Duration;

use colorburst_formats::{Action, Message, Script, Step, CHIP_SELECT};
use colorburst_hdl::DAC_HZ;
use colorburst_tv::Figure;

use crate::bench::Bench;

/// Fast mode, at which the benches program a chip.
pub const BUS_HZ: f64 = 400e3;
const LONGEST_SLEEP: Duration = Duration::from_millis(1);

/// What came of a script.
#[derive(Clone, Debug, Default)]
pub struct Replay {
    /// Every byte that was read, in order.
    pub read: Vec<u8>,
    pub reads_checked: usize,
    /// For each read that differs from the script, its line and the difference.
    pub mismatches: Vec<String>,
    /// The address of each message that was not acknowledged whole.
    pub refused: Vec<u8>,
}

/// A simulated chip's end of the bus.
pub trait TwoWire {
    /// Drives the open-drain lines for some DAC clocks, and returns the level of SDA after them.
    fn drive_bus(&mut self, scl: bool, sda: bool, clocks: usize) -> bool;
    fn wait(&mut self, seconds: f64);
    /// Drives the chip select, if there is one.
    fn select(&mut self, _selected: bool) {}
}

impl TwoWire for Bench {
    fn drive_bus(&mut self, scl: bool, sda: bool, clocks: usize) -> bool {
        Bench::drive_bus(self, scl, sda, clocks)
    }

    fn wait(&mut self, seconds: f64) {
        Bench::wait(self, seconds);
    }
}

pub struct Controller<'a> {
    bench: &'a mut dyn TwoWire,
    /// DAC clocks in a quarter of a bus clock.
    quarter: usize,
    /// Ends a read as the SiS driver does: an acknowledge, with STOP in the same clock.
    pub stops_in_acknowledge: bool,
    /// SCL in bit 0 and SDA in bit 1, four times a bus clock.
    pub capture: Vec<u8>,
}

impl<'a> Controller<'a> {
    pub fn new(bench: &'a mut dyn TwoWire, bus_hz: f64) -> Self {
        Self {
            bench,
            quarter: (DAC_HZ / bus_hz / 4.0).ceil() as usize,
            stops_in_acknowledge: false,
            capture: Vec::new(),
        }
    }

    /// Drives the lines for a quarter of a bus clock, and returns SDA's level at the end.
    fn hold(&mut self, scl: bool, sda: bool) -> bool {
        let level = self.bench.drive_bus(scl, sda, self.quarter);
        self.capture.push(u8::from(scl) | u8::from(level) << 1);
        level
    }

    /// SDA changes with the fall of SCL: the hold time is zero.
    fn bit(&mut self, sda: bool) -> bool {
        self.hold(false, sda);
        self.hold(false, sda);
        self.hold(true, sda);
        self.hold(true, sda)
    }

    /// Returns the byte that was on the bus.
    fn byte(&mut self, byte: u8) -> u8 {
        (0..8).fold(0, |seen, i| seen << 1 | u8::from(self.bit(byte << i & 0x80 != 0)))
    }

    /// Returns whether the byte was acknowledged.
    fn send(&mut self, byte: u8) -> bool {
        self.byte(byte);
        !self.bit(true)
    }

    /// A START or a STOP, with SCL high and SDA at the other level.
    fn condition(&mut self, sda: bool) {
        self.hold(true, sda);
        self.hold(true, sda);
    }

    /// Like Linux, it gives up on a transfer at the first byte that is not acknowledged.
    fn transfer(&mut self, messages: &[Message], place: &str, replay: &mut Replay) {
        let mut sda_is_low = false;
        let selects = matches!(
            messages.first(),
            Some(
                Message::Write { address: CHIP_SELECT, .. }
                    | Message::Read { address: CHIP_SELECT, .. }
            )
        );
        if selects {
            self.bench.select(true);
            self.condition(true);
        }
        for (index, message) in messages.iter().enumerate() {
            if index > 0 {
                self.bit(true);
            }
            self.condition(false);
            let (address, acknowledged) = match message {
                Message::Write { address, bytes } => {
                    let found = selects || self.send(address << 1);
                    (*address, found && bytes.iter().all(|&byte| self.send(byte)))
                }
                Message::Read { address, count, .. } => {
                    let acknowledged = selects || self.send(address << 1 | 1);
                    sda_is_low =
                        acknowledged && self.stops_in_acknowledge && index + 1 == messages.len();
                    let first = replay.read.len();
                    for left in (0..*count).rev().filter(|_| acknowledged) {
                        replay.read.push(self.byte(0xff));
                        self.bit(left == 0 && !sda_is_low);
                    }
                    if acknowledged {
                        replay.compare(message, Some(first), place);
                    }
                    (*address, acknowledged)
                }
            };
            if !acknowledged {
                replay.refused.push(address);
                messages[index..].iter().for_each(|unsent| replay.compare(unsent, None, place));
                break;
            }
        }
        if !sda_is_low {
            self.bit(false);
        }
        self.condition(true);
        self.condition(true);
        self.bench.select(false);
    }

    /// One transfer.
    pub fn exchange(&mut self, messages: Vec<Message>) -> Replay {
        let steps = vec![Step { line: 0, action: Action::Transfer(messages) }];
        self.replay(&Script { steps, ..Script::default() })
    }

    pub fn replay(&mut self, script: &Script) -> Replay {
        let mut replay = Replay::default();
        self.condition(true);
        for step in &script.steps {
            match &step.action {
                Action::Transfer(messages) => {
                    self.transfer(messages, &format!("{}:{}", script.name, step.line), &mut replay);
                }
                Action::Sleep(time) => self.bench.wait(LONGEST_SLEEP.min(*time).as_secs_f64()),
            }
        }
        replay
    }
}

impl Replay {
    /// For the chip at `address`. Other devices may be absent.
    pub fn figures(&self, address: u8) -> Vec<Figure> {
        let refused = self.refused.iter().filter(|&&refuser| refuser == address);
        let (checked, wrong) = (self.reads_checked, self.mismatches.len());
        vec![
            Figure::equals("Transfers that the chip refused", "", 0, refused.count()),
            Figure::equals("Reads that match the script", "", checked, checked - wrong),
        ]
    }

    /// Checks a read whose bytes start at `first` in `self.read`, or that did not happen.
    fn compare(&mut self, message: &Message, first: Option<usize>, place: &str) {
        let Message::Read { expected, .. } = message else {
            return;
        };
        for (index, expect) in expected.iter().enumerate() {
            self.reads_checked += 1;
            let got = match first.map(|first| self.read[first + index]) {
                Some(byte) if expect.matches(byte) => continue,
                Some(byte) => format!("read {byte:#04x}"),
                None => "no device answered".to_owned(),
            };
            let (value, mask) = (expect.value, expect.mask);
            self.mismatches.push(format!("{place}: {got}, expected {value:#04x}/{mask:#04x}"));
        }
    }
}
