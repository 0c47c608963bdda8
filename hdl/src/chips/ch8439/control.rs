use colorburst_verilog::prelude::*;

use super::registers::{Ch8439Fields, Ch8439Latches, REGISTERS};
use crate::crossing::Synchronizer;
use crate::registers::RegisterFile;
use crate::serial::{Protocol, SerialPort};

const PROTOCOL: Protocol =
    Protocol { auto_increment_bit: true, pointer_register: Some(0x12), last_read: 0x12 };

/// The CH8439's serial port and registers.
///
/// The chip never sees a vertical sync, so a burst of writes takes effect as soon as it has ended.
/// DAC clock domain.
#[derive(Module)]
pub struct Ch8439Control {
    pub clock: Signal<In, Clock>,
    /// Pins.
    pub reset: Signal<In, Bit>,
    pub cs: Signal<In, Bit>,
    pub sc: Signal<In, Bit>,
    pub sd: Signal<In, Bit>,
    pub sd_low: Signal<Out, Bit>,

    pub fields: Signal<Out, Ch8439Fields>,
    /// `fields` may be copied to another clock domain.
    pub steady: Signal<Out, Bit>,
    /// `fields` means nothing yet.
    pub resetting: Signal<Out, Bit>,

    in_reset: Synchronizer<Bit>,
    selected: Synchronizer<Bit>,
    port: SerialPort,
    file: RegisterFile,
    latches: Ch8439Latches,
}

impl Ch8439Control {
    pub fn new(clock_hz: f64) -> Self {
        Self {
            clock: Signal::default(),
            reset: Signal::default(),
            cs: Signal::default(),
            sc: Signal::default(),
            sd: Signal::default(),
            sd_low: Signal::default(),
            fields: Signal::default(),
            steady: Signal::default(),
            resetting: Signal::default(),
            in_reset: Synchronizer::default(),
            selected: Synchronizer::default(),
            port: SerialPort::without_address(clock_hz, PROTOCOL),
            file: RegisterFile::new(REGISTERS, None),
            latches: Ch8439Latches::default(),
        }
    }
}

impl Logic for Ch8439Control {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, in_reset, selected, port, file, latches);
        self.in_reset.x.next = self.reset.val();
        self.selected.x.next = self.cs.val();
        self.port.reset.next = self.in_reset.y.val() | !self.selected.y.val();
        self.port.device_address.next = 0.into();
        self.port.scl.next = self.sc.val();
        self.port.sda.next = self.sd.val();
        self.port.read_data.next = self.file.stored.val();
        self.sd_low.next = self.port.sda_low.val();

        self.file.reset.next = self.in_reset.y.val();
        self.file.write.next = self.port.write.val();
        self.file.at_boundary.next = !self.port.may_write.val();
        self.latches.live.next = self.file.live.val();
        self.latches.held.next = self.file.held.val();
        self.fields.next = self.latches.fields.val();
        self.steady.next = self.file.steady.val();
        self.resetting.next = self.file.resetting.val();
    }
}
