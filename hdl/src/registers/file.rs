use colorburst_verilog::prelude::*;

use super::{Access, Register};

/// Writes less than 2^16 clocks apart (1.3 ms at 50 MHz) are one burst.
const QUIET_BIT: usize = 16;
/// A burst waits at most 2^20 clocks for a field boundary, since bad settings may stop the raster.
const OVERDUE_BIT: usize = 20;

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct RegisterWrite {
    pub strobe: Bit,
    pub address: Bits<7>,
    pub data: Bits<8>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct Layout {
    reset: Bits<8>,
    writable: Bits<8>,
    has_held_fields: Bit,
}

/// What the host has written, in block RAM, and the sweep that puts it into force.
///
/// A value that spans registers must never be used half-written. So once a burst of writes has
/// ended, a sweep replays the whole RAM to the chip's latches at a field boundary. Reset is the same
/// sweep, writing the reset values as it goes. DAC clock domain.
#[derive(Module)]
pub struct RegisterFile {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub write: Signal<In, RegisterWrite>,
    /// The register at `write.address`, at most three clocks late.
    pub stored: Signal<Out, Bits<8>>,
    /// High while new settings would tear no picture.
    pub at_boundary: Signal<In, Bit>,
    /// Each write as it happens.
    pub live: Signal<Out, RegisterWrite>,
    /// The sweep.
    pub held: Signal<Out, RegisterWrite>,
    /// Low from the first write of a burst until its sweep is over.
    pub steady: Signal<Out, Bit>,
    /// The latches do not hold their reset values yet.
    pub resetting: Signal<Out, Bit>,

    layout: Table<Layout, 7>,
    ram: Ram<Bits<8>, 7>,
    /// Address in bits 7 to 1. The sweep reads on odd counts and the host on even ones.
    sweep: DFF<Bits<8>>,
    sweeping: DFF<Bit>,
    clearing: DFF<Bit>,
    swept: DFF<Bit>,
    swept_address: DFF<Bits<7>>,
    pending: DFF<Bit>,
    /// Clocks since the last write of a pending burst.
    age: DFF<Bits<21>>,
    is_steady: DFF<Bit>,
    read_back: DFF<Bits<8>>,
    /// The software reset bit is at zero.
    soft_reset: DFF<Bit>,
    at_reset_register: Signal<Local, Bit>,
    host_writes: Signal<Local, Bit>,
    address: Signal<Local, Bits<7>>,
    _reset_register: u64,
    _reset_bit: usize,
}

impl RegisterFile {
    /// While the one-bit field `reset_symbol` is zero, every other field keeps its reset value.
    /// A chip with no such field must keep its pointer below 7Fh.
    pub fn new(map: &[Register], reset_symbol: Option<&str>) -> Self {
        let mut layouts = vec![Layout::default(); 128];
        let (mut reset_register, mut reset_bit) = (0x7f, 0);
        for register in map {
            layouts[usize::from(register.address)] = Layout {
                reset: register.reset.to_bits(),
                writable: register.mask(|access| access != Access::Status).to_bits(),
                has_held_fields: register.mask(|access| access == Access::Held) != 0,
            };
            if let Some(field) = register.fields.iter().find(|f| Some(f.symbol) == reset_symbol) {
                (reset_register, reset_bit) = (register.address.into(), field.lsb);
            }
        }
        Self {
            clock: Signal::default(),
            reset: Signal::default(),
            write: Signal::default(),
            stored: Signal::default(),
            at_boundary: Signal::default(),
            live: Signal::default(),
            held: Signal::default(),
            steady: Signal::default(),
            resetting: Signal::default(),
            layout: Table::new(layouts),
            ram: Ram::default(),
            sweep: DFF::default(),
            sweeping: DFF::new(true),
            clearing: DFF::new(true),
            swept: DFF::default(),
            swept_address: DFF::default(),
            pending: DFF::default(),
            age: DFF::default(),
            is_steady: DFF::default(),
            read_back: DFF::default(),
            soft_reset: DFF::default(),
            at_reset_register: Signal::default(),
            host_writes: Signal::default(),
            address: Signal::default(),
            _reset_register: reset_register,
            _reset_bit: reset_bit,
        }
    }
}

impl Logic for RegisterFile {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, sweep, sweeping, clearing, swept, swept_address);
        dff_setup!(self, clock, pending, age, is_steady, read_back, soft_reset);
        self.ram.write_clock.next = self.clock.val();
        self.ram.read_clock.next = self.clock.val();

        // In software reset, only the write that ends it gets through.
        self.at_reset_register.next = self.write.val().address == self._reset_register;
        self.host_writes.next = self.write.val().strobe & !self.soft_reset.q.val();
        if self.write.val().strobe & self.at_reset_register.val() {
            self.host_writes.next = self.write.val().data.get_bit(self._reset_bit);
        }
        self.address.next = if self.clearing.q.val() {
            self.sweep.q.val().get_bits::<7>(1)
        } else {
            self.write.val().address
        };
        self.layout.address.next = self.address.val();
        self.live.next = RegisterWrite {
            strobe: self.host_writes.val(),
            address: self.address.val(),
            data: (self.write.val().data & self.layout.data.val().writable)
                | (self.layout.data.val().reset & !self.layout.data.val().writable),
        };
        if self.clearing.q.val() {
            self.live.next.strobe = !self.sweep.q.val().get_bit(0);
            self.live.next.data = self.layout.data.val().reset;
        }
        self.ram.write_enable.next = self.live.val().strobe;
        self.ram.write_address.next = self.live.val().address;
        self.ram.write_data.next = self.live.val().data;

        self.ram.read_enable.next = true;
        self.ram.read_address.next = if self.sweep.q.val().get_bit(0) {
            self.sweep.q.val().get_bits::<7>(1)
        } else {
            self.write.val().address
        };
        self.swept.d.next = self.sweep.q.val().get_bit(0);
        self.swept_address.d.next = self.sweep.q.val().get_bits::<7>(1);
        self.held.next = RegisterWrite {
            strobe: self.swept.q.val(),
            address: self.swept_address.q.val(),
            data: self.ram.read_data.val(),
        };
        if !self.swept.q.val() {
            self.read_back.d.next = self.ram.read_data.val();
        }
        self.stored.next = self.read_back.q.val();
        if self.soft_reset.q.val() & self.at_reset_register.val() {
            self.stored.next = self.read_back.q.val().replace_bit(self._reset_bit, false);
        }

        if self.sweeping.q.val() {
            self.sweep.d.next = self.sweep.q.val() + 1;
            if self.sweep.q.val().all() {
                self.sweeping.d.next = false;
                self.clearing.d.next = false;
            }
        }
        if self.host_writes.val() & self.layout.data.val().has_held_fields {
            self.pending.d.next = true;
            self.age.d.next = 0.into();
        } else if self.pending.q.val() {
            self.age.d.next = self.age.q.val() + 1;
            if (self.age.q.val().get_bits::<4>(QUIET_BIT).any() & self.at_boundary.val())
                | self.age.q.val().get_bit(OVERDUE_BIT)
            {
                self.pending.d.next = false;
                self.sweeping.d.next = true;
            }
        }
        if self.write.val().strobe & self.at_reset_register.val() {
            self.soft_reset.d.next = !self.host_writes.val();
        }
        if self.reset.val() {
            self.soft_reset.d.next = false;
        }
        if self.reset.val()
            | (self.write.val().strobe & self.at_reset_register.val() & !self.host_writes.val())
        {
            self.sweep.d.next = 0.into();
            self.sweeping.d.next = true;
            self.clearing.d.next = true;
        }
        self.is_steady.d.next = !self.pending.q.val() & !self.sweeping.q.val();
        self.steady.next = self.is_steady.q.val();
        self.resetting.next = self.clearing.q.val();
    }
}
