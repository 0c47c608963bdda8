use colorburst_verilog::prelude::*;

use super::{Register, RegisterFile, RegisterWrite};
use crate::crossing::Synchronizer;
use crate::serial::{Protocol, SerialPort};

/// A chip's reset pin, serial port and register file. DAC clock domain.
#[derive(Module)]
pub struct ControlPort {
    pub clock: Signal<In, Clock>,
    /// Pins.
    pub reset_n: Signal<In, Bit>,
    pub sc: Signal<In, Bit>,
    pub sd: Signal<In, Bit>,
    pub sd_low: Signal<Out, Bit>,
    pub device_address: Signal<In, Bits<7>>,

    /// The host's register address, and where the chip keeps that register in its map.
    pub pointer: Signal<Out, Bits<7>>,
    pub place: Signal<In, Bits<7>>,
    /// The chip answers a read with `shown`: what is `stored` there, with its status put in.
    pub stored: Signal<Out, Bits<8>>,
    pub shown: Signal<In, Bits<8>>,

    /// As the register file's.
    pub at_boundary: Signal<In, Bit>,
    pub live: Signal<Out, RegisterWrite>,
    pub held: Signal<Out, RegisterWrite>,
    pub steady: Signal<Out, Bit>,
    pub resetting: Signal<Out, Bit>,

    running: Synchronizer<Bit>,
    port: SerialPort,
    file: RegisterFile,
    read_data: DFF<Bits<8>>,
}

impl ControlPort {
    /// `reset_symbol` names the field of the software reset.
    pub fn new(clock_hz: f64, protocol: Protocol, map: &[Register], reset_symbol: &str) -> Self {
        Self {
            clock: Signal::default(),
            reset_n: Signal::default(),
            sc: Signal::default(),
            sd: Signal::default(),
            sd_low: Signal::default(),
            device_address: Signal::default(),
            pointer: Signal::default(),
            place: Signal::default(),
            stored: Signal::default(),
            shown: Signal::default(),
            at_boundary: Signal::default(),
            live: Signal::default(),
            held: Signal::default(),
            steady: Signal::default(),
            resetting: Signal::default(),
            running: Synchronizer::default(),
            port: SerialPort::new(clock_hz, protocol),
            file: RegisterFile::new(map, Some(reset_symbol)),
            read_data: DFF::default(),
        }
    }
}

impl Logic for ControlPort {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, read_data);
        clock!(self, clock, running, port, file);
        self.running.x.next = self.reset_n.val();
        self.read_data.d.next = self.shown.val();
        self.port.reset.next = !self.running.y.val();
        self.port.device_address.next = self.device_address.val();
        self.port.scl.next = self.sc.val();
        self.port.sda.next = self.sd.val();
        self.port.read_data.next = self.read_data.q.val();
        self.sd_low.next = self.port.sda_low.val();
        self.pointer.next = self.port.write.val().address;

        self.file.reset.next = !self.running.y.val();
        self.file.write.next = self.port.write.val();
        self.file.write.next.address = self.place.val();
        self.file.at_boundary.next = self.at_boundary.val() & !self.port.may_write.val();
        self.stored.next = self.file.stored.val();
        self.live.next = self.file.live.val();
        self.held.next = self.file.held.val();
        self.steady.next = self.file.steady.val();
        self.resetting.next = self.file.resetting.val();
    }
}
