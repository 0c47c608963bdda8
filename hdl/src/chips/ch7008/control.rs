use colorburst_verilog::prelude::*;

use super::registers::{Ch7008Fields, Ch7008Latches, REGISTERS};
use crate::crossing::Synchronizer;
use crate::registers::RegisterFile;
use crate::serial::{Protocol, SerialPort};

const DEVICE_ADDRESS: u64 = 0x75;
const PROTOCOL: Protocol = Protocol {
    auto_increment_bit: true,
    pointer_register: 0x3f,
    last_read: 0x2a,
};

/// The CH7008's serial port and registers, with the status that reads show. DAC clock domain.
#[derive(Module)]
pub struct Ch7008Control {
    pub clock: Signal<In, Clock>,
    /// Pins.
    pub reset_n: Signal<In, Bit>,
    pub sc: Signal<In, Bit>,
    pub sd: Signal<In, Bit>,
    pub sd_low: Signal<Out, Bit>,
    pub gpio: Signal<In, Bits<2>>,
    pub loaded: Signal<In, Bits<3>>,

    pub civ: Signal<In, Bits<26>>,
    pub at_boundary: Signal<In, Bit>,
    pub fields: Signal<Out, Ch7008Fields>,
    /// `fields` may be copied to another clock domain.
    pub steady: Signal<Out, Bit>,
    /// `fields` means nothing yet.
    pub resetting: Signal<Out, Bit>,

    running: Synchronizer<Bit>,
    gpio_levels: Synchronizer<Bits<2>>,
    loads: Synchronizer<Bits<3>>,
    port: SerialPort,
    file: RegisterFile,
    latches: Ch7008Latches,
    was_sensing: DFF<Bit>,
    unloaded: DFF<Bits<3>>,
    stored: Signal<Local, Bits<8>>,
    read_data: DFF<Bits<8>>,
}

impl Ch7008Control {
    pub fn new(clock_hz: f64) -> Self {
        Self {
            clock: Signal::default(),
            reset_n: Signal::default(),
            sc: Signal::default(),
            sd: Signal::default(),
            sd_low: Signal::default(),
            gpio: Signal::default(),
            loaded: Signal::default(),
            civ: Signal::default(),
            at_boundary: Signal::default(),
            fields: Signal::default(),
            steady: Signal::default(),
            resetting: Signal::default(),
            running: Synchronizer::default(),
            gpio_levels: Synchronizer::default(),
            loads: Synchronizer::default(),
            port: SerialPort::new(clock_hz, PROTOCOL),
            file: RegisterFile::new(REGISTERS, "RESET*"),
            latches: Ch7008Latches::default(),
            was_sensing: DFF::default(),
            unloaded: DFF::default(),
            stored: Signal::default(),
            read_data: DFF::default(),
        }
    }
}

impl Logic for Ch7008Control {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, was_sensing, unloaded, read_data);
        clock!(
            self,
            clock,
            running,
            gpio_levels,
            loads,
            port,
            file,
            latches
        );
        self.running.x.next = self.reset_n.val();
        self.gpio_levels.x.next = self.gpio.val();
        self.loads.x.next = self.loaded.val();

        self.port.reset.next = !self.running.y.val();
        self.port.device_address.next = DEVICE_ADDRESS.into();
        self.port.scl.next = self.sc.val();
        self.port.sda.next = self.sd.val();
        self.port.read_data.next = self.read_data.q.val();
        self.sd_low.next = self.port.sda_low.val();
        self.file.reset.next = !self.running.y.val();
        self.file.write.next = self.port.write.val();
        self.file.at_boundary.next = self.at_boundary.val();
        self.latches.live.next = self.file.live.val();
        self.latches.held.next = self.file.held.val();
        self.fields.next = self.latches.fields.val();
        self.steady.next = self.file.steady.val();
        self.resetting.next = self.file.resetting.val();

        self.was_sensing.d.next = self.fields.val().sense;
        if self.resetting.val() {
            self.unloaded.d.next = 0.into();
        } else if self.was_sensing.q.val() & !self.fields.val().sense {
            self.unloaded.d.next = !self.loads.y.val();
        }

        self.stored.next = self.file.stored.val();
        self.read_data.d.next = match self.port.write.val().address.index() {
            0x01 => {
                (self.stored.val() & 0xf0)
                    | ((self.stored.val() & 0x03) << 2)
                    | ((self.stored.val() & 0x0c) >> 2)
            }
            0x10 => self.stored.val() | (bit_cast::<8, _>(self.unloaded.q.val()) << 1),
            0x1b => {
                (self.stored.val() & !(bit_cast::<8, _>(self.fields.val().goenb) << 6))
                    | (bit_cast::<8, _>(self.gpio_levels.y.val() & self.fields.val().goenb) << 6)
            }
            0x21 => self.stored.val() | (bit_cast::<8, _>(self.civ.val().get_bits::<2>(24)) << 3),
            0x22 => self.civ.val().get_bits::<8>(16),
            0x23 => self.civ.val().get_bits::<8>(8),
            0x24 => self.civ.val().get_bits::<8>(0),
            0x3f => 0x3f.into(),
            _ => self.stored.val(),
        };
    }
}
