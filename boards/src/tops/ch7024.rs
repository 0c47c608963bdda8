//! The board top for the CH7024.

use super::{common_clocks, common_crossings};
use crate::gateware::{Cells, LatchPad, RegisteredPads, Support, DAC_MHZ};
use crate::pins::Wiring;
use crate::target::{Device, Target};
use colorburst_hdl::Ch7024;
use colorburst_verilog::prelude::*;

/// The datasheet's limit.
const PIXEL_MHZ: f64 = 64.0;
/// What the chip assumes at reset.
const CRYSTAL_HZ: u64 = 13_000_000;

pub(crate) fn target<C: Cells>(device: Device, wiring: Vec<Wiring>) -> Target {
    Target {
        design: Box::new(|| colorburst_verilog::emit(&mut Ch7024Top::<C>::new(), "ch7024_board")),
        device,
        wiring,
        clocks: common_clocks(PIXEL_MHZ),
        crossings: common_crossings(PIXEL_MHZ),
        dvi: None,
        left_out: &[
            "the switch after DAC 0: CVBS and Y are on the same pins",
            "a crystal that XTAL does not list: with XTALSEL it counts as 13 MHz",
        ],
    }
}

/// A CH7024 on a board: its clocks, its reset and its I/O cells.
#[derive(Module)]
pub struct Ch7024Top<C: Cells> {
    pub oscillator: Signal<In, Clock>,
    /// The board's reset button.
    pub button_n: Signal<In, Bit>,

    /// The chip's own pins, from here to `p_out`.
    pub reset_n: Signal<In, Bit>,
    pub sc: Signal<In, Bit>,
    pub sd: Signal<InOut, Bits<1>>,
    pub xclk: Signal<In, Clock>,
    pub d: Signal<In, Bits<24>>,
    pub de: Signal<In, Bit>,
    pub h: Signal<InOut, Bits<1>>,
    pub v: Signal<InOut, Bits<1>>,
    pub p_out: Signal<InOut, Bit>,

    /// High where a TV is connected: CVBS, Y and C from bit 0.
    pub loaded: Signal<In, Bits<3>>,
    pub dac_latch: Signal<InOut, Bits<1>>,
    pub cvbs_y: Signal<InOut, Bits<10>>,
    pub c_cvbs: Signal<InOut, Bits<10>>,

    /// The flow finds the clocks by these names.
    fast_clock: Signal<Local, Clock>,
    dac_clock: Signal<Local, Clock>,

    chip: Ch7024,
    support: Support<C>,
    latch: LatchPad<C>,
    dacs: [RegisteredPads<C, 10>; 2],
}

impl<C: Cells> Ch7024Top<C> {
    fn new() -> Self {
        Self {
            oscillator: Default::default(),
            button_n: Default::default(),
            reset_n: Default::default(),
            sc: Default::default(),
            sd: Default::default(),
            xclk: Default::default(),
            d: Default::default(),
            de: Default::default(),
            h: Default::default(),
            v: Default::default(),
            p_out: Default::default(),
            loaded: Default::default(),
            dac_latch: Default::default(),
            cvbs_y: Default::default(),
            c_cvbs: Default::default(),
            fast_clock: Default::default(),
            dac_clock: Default::default(),
            chip: Ch7024::new(DAC_MHZ * 1e6),
            support: Default::default(),
            latch: Default::default(),
            dacs: Default::default(),
        }
    }
}

impl<C: Cells> Logic for Ch7024Top<C> {
    #[hdl_gen]
    fn update(&mut self) {
        self.support.oscillator.next = self.oscillator.val();
        self.support.request_n.next = self.button_n.val() & self.reset_n.val();
        self.fast_clock.next = self.support.fast_clock.val();
        self.dac_clock.next = self.support.dac_clock.val();
        self.chip.dac_clock.next = self.dac_clock.val();
        self.chip.crystal_hz.next = CRYSTAL_HZ.into();
        self.chip.reset_n.next = self.support.reset_n.val();

        Signal::<InOut, Bits<1>>::link(&mut self.sd, &mut self.support.sd_pad);
        self.support.sd_low.next = self.chip.sd_low.val();
        self.chip.sd.next = self.support.sd.val();
        self.chip.sc.next = self.sc.val();
        self.chip.loaded.next = self.loaded.val();

        self.chip.xclk.next = self.xclk.val();
        self.chip.d.next = self.d.val();
        self.chip.de.next = self.de.val();
        Signal::<InOut, Bits<1>>::link(&mut self.h, &mut self.support.h_pad);
        Signal::<InOut, Bits<1>>::link(&mut self.v, &mut self.support.v_pad);
        self.support.h_out.next = self.chip.h_out.val();
        self.support.v_out.next = self.chip.v_out.val();
        self.support.sync_drive.next = self.chip.sync_drive.val();
        self.chip.h.next = self.support.h.val();
        self.chip.v.next = self.support.v.val();

        Signal::<InOut, Bit>::link(&mut self.p_out, &mut self.support.p_out_pad);
        self.support.p_out.next = self.chip.p_out.val();
        self.support.p_out_drive.next = self.chip.p_out_drive.val();
        self.support.bco.next = 0.into();
        self.support.csync.next = 0.into();

        Signal::<InOut, Bits<1>>::link(&mut self.dac_latch, &mut self.latch.pad);
        Signal::<InOut, Bits<10>>::link(&mut self.cvbs_y, &mut self.dacs[0].pads);
        Signal::<InOut, Bits<10>>::link(&mut self.c_cvbs, &mut self.dacs[1].pads);
        self.dacs[0].levels.next = self.chip.cvbs.val() | self.chip.y.val();
        self.dacs[1].levels.next = self.chip.c_cvbs.val();
        clock!(self, dac_clock, latch);
        for dac in 0..2 {
            self.dacs[dac].clock.next = self.dac_clock.val();
        }
    }
}
