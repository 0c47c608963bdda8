//! What a driver does to the chip over I²C.

use colorburst_formats::{Message, Script};

use super::Bench;
use crate::chips::datasheet;
use crate::host::{Controller, BUS_HZ};
use crate::registers::Registers;

impl Bench {
    /// Drives the open-drain bus for some DAC clocks, and returns the level of SDA after them.
    pub fn drive_bus(&mut self, scl: bool, sda: bool, clocks: usize) -> bool {
        let (pin, pull) = (self.pin("sd"), self.pin("sd_low"));
        self.set("sc", scl.into());
        for _ in 0..clocks {
            self.model.set(pin, u64::from(sda && self.model.get(pull) == 0));
            self.step();
        }
        sda && self.model.get(pull) == 0
    }

    pub(crate) fn controller(&mut self) -> Controller<'_> {
        Controller::new(self, BUS_HZ)
    }

    /// Replays a script, and returns the levels of SCL (bit 0) and SDA (bit 1) at 1.6 MHz.
    pub fn capture(&mut self, script: &Script) -> Vec<u8> {
        let mut controller = self.controller();
        controller.replay(script);
        controller.capture
    }

    /// Sends these bytes after the device address, and says whether all were acknowledged.
    pub fn write(&mut self, bytes: &[u8]) -> bool {
        let (address, bytes) = (self.address, bytes.to_vec());
        self.controller().exchange(vec![Message::Write { address, bytes }]).refused.is_empty()
    }

    /// Sends a register byte, then reads. A chip that does not answer reads as ones.
    pub fn read(&mut self, register_byte: u8, count: usize) -> Vec<u8> {
        let address = self.address;
        let messages = vec![
            Message::Write { address, bytes: vec![register_byte] },
            Message::Read { address, count, expected: Vec::new() },
        ];
        let mut bytes = self.controller().exchange(messages).read;
        bytes.resize(count, 0xff);
        bytes
    }

    pub(crate) fn read_registers(&mut self) -> Registers {
        let (sheet, mut registers) = (datasheet(self.chip), Registers::at_reset(self.chip));
        if let Some(page) = sheet.page_2 {
            self.write(&[page.select, 1]);
            registers.bytes[usize::from(page.place)] = self.read(page.register, 1)[0];
            self.write(&[page.select, 0]);
        }
        if let Some(port) = sheet.crystal_port {
            registers.crystal_hz = self.get(port) as u32;
        }
        let bytes = self.read(sheet.auto_increment, sheet.settings);
        registers.bytes[..sheet.settings].copy_from_slice(&bytes);
        registers
    }

    /// Reads on from the register pointer.
    pub(crate) fn read_on(&mut self, count: usize) -> Vec<u8> {
        let (address, expected) = (self.address, Vec::new());
        self.controller().exchange(vec![Message::Read { address, count, expected }]).read
    }

    /// Reads one value, in a single transfer.
    pub(crate) fn value(&mut self, symbol: &str) -> u32 {
        let (parts, mut registers) =
            (Registers::parts(self.chip, symbol), Registers::at_reset(self.chip));
        let (first, last) = (parts[0].0, parts[parts.len() - 1].0);
        let bytes =
            self.read(first | datasheet(self.chip).auto_increment, usize::from(last - first) + 1);
        registers.bytes[usize::from(first)..=usize::from(last)].copy_from_slice(&bytes);
        registers.get(symbol)
    }

    /// Changes one value by reading and writing its registers, as a driver would.
    pub(crate) fn change(&mut self, symbol: &str, value: impl Into<u32>) {
        let (value, mut registers) = (value.into(), Registers::at_reset(self.chip));
        for (address, _) in Registers::parts(self.chip, symbol) {
            registers.bytes[usize::from(address)] = self.read(address, 1)[0];
            registers.set(symbol, value);
            self.write(&[address, registers.bytes[usize::from(address)]]);
        }
    }
}
