//! The board top for the CH7008.

use super::{common_clocks, common_crossings};
use crate::gateware::{Cells, DdrPad, LatchPad, RegisteredPads, Support, TristatePads, DAC_MHZ};
use crate::pins::Wiring;
use crate::target::{Device, Target};
use colorburst_hdl::Ch7008;
use colorburst_verilog::prelude::*;

/// The datasheet's limit.
const PIXEL_MHZ: f64 = 50.0;

pub(crate) fn target<C: Cells>(device: Device, wiring: Vec<Wiring>) -> Target {
    Target {
        design: Box::new(|| colorburst_verilog::emit(&mut Ch7008Top::<C>::new(), "ch7008_board")),
        device,
        wiring,
        clocks: common_clocks(PIXEL_MHZ),
        crossings: common_crossings(PIXEL_MHZ),
        dvi: None,
        left_out: &[],
    }
}

/// A CH7008 on a board: its clocks, its reset and its I/O cells.
#[derive(Module)]
pub struct Ch7008Top<C: Cells> {
    pub oscillator: Signal<In, Clock>,
    /// The board's reset button.
    pub button_n: Signal<In, Bit>,

    /// The chip's own pins, from here to `csync`.
    pub reset_n: Signal<In, Bit>,
    pub sc: Signal<In, Bit>,
    pub sd: Signal<InOut, Bits<1>>,
    pub xclk: Signal<In, Clock>,
    pub d: Signal<In, Bits<12>>,
    pub h: Signal<InOut, Bits<1>>,
    pub v: Signal<InOut, Bits<1>>,
    pub p_out: Signal<InOut, Bit>,
    pub gpio: Signal<InOut, Bits<2>>,
    pub ds_bco: Signal<InOut, Bit>,
    pub csync: Signal<InOut, Bit>,

    /// High where a TV is connected: CVBS, C and Y from bit 0.
    pub loaded: Signal<In, Bits<3>>,
    pub dac_latch: Signal<InOut, Bits<1>>,
    pub cvbs_b: Signal<InOut, Bits<10>>,
    pub c_g: Signal<InOut, Bits<10>>,
    pub y_r: Signal<InOut, Bits<10>>,

    /// The flow finds the clocks by these names.
    fast_clock: Signal<Local, Clock>,
    dac_clock: Signal<Local, Clock>,

    chip: Ch7008,
    support: Support<C>,
    gpio_io: TristatePads<C, 2>,
    bco_io: DdrPad<C>,
    csync_io: DdrPad<C>,
    latch: LatchPad<C>,
    dacs: [RegisteredPads<C, 10>; 3],
}

impl<C: Cells> Ch7008Top<C> {
    fn new() -> Self {
        Self {
            oscillator: Default::default(),
            button_n: Default::default(),
            reset_n: Default::default(),
            sc: Default::default(),
            sd: Default::default(),
            xclk: Default::default(),
            d: Default::default(),
            h: Default::default(),
            v: Default::default(),
            p_out: Default::default(),
            gpio: Default::default(),
            ds_bco: Default::default(),
            csync: Default::default(),
            loaded: Default::default(),
            dac_latch: Default::default(),
            cvbs_b: Default::default(),
            c_g: Default::default(),
            y_r: Default::default(),
            fast_clock: Default::default(),
            dac_clock: Default::default(),
            chip: Ch7008::new(DAC_MHZ * 1e6),
            support: Default::default(),
            gpio_io: Default::default(),
            bco_io: Default::default(),
            csync_io: Default::default(),
            latch: Default::default(),
            dacs: Default::default(),
        }
    }
}

impl<C: Cells> Logic for Ch7008Top<C> {
    #[hdl_gen]
    fn update(&mut self) {
        self.support.oscillator.next = self.oscillator.val();
        self.support.request_n.next = self.button_n.val() & self.reset_n.val();
        self.fast_clock.next = self.support.fast_clock.val();
        self.dac_clock.next = self.support.dac_clock.val();
        self.chip.dac_clock.next = self.dac_clock.val();
        self.chip.reset_n.next = self.support.reset_n.val();

        Signal::<InOut, Bits<1>>::link(&mut self.sd, &mut self.support.sd_pad);
        self.support.sd_low.next = self.chip.sd_low.val();
        self.chip.sd.next = self.support.sd.val();
        self.chip.sc.next = self.sc.val();

        // The chip samples the pixel bus itself, on both edges of XCLK.
        self.chip.xclk.next = self.xclk.val();
        self.chip.d.next = self.d.val();
        Signal::<InOut, Bits<1>>::link(&mut self.h, &mut self.support.h_pad);
        Signal::<InOut, Bits<1>>::link(&mut self.v, &mut self.support.v_pad);
        self.support.h_out.next = self.chip.h_out.val();
        self.support.v_out.next = self.chip.v_out.val();
        self.support.sync_drive.next = self.chip.sync_drive.val();
        self.chip.h.next = self.support.h.val();
        self.chip.v.next = self.support.v.val();

        Signal::<InOut, Bits<2>>::link(&mut self.gpio, &mut self.gpio_io.pads);
        self.gpio_io.levels.next = self.chip.gpio_out.val();
        self.gpio_io.drive.next = self.chip.gpio_drive.val();
        self.chip.gpio.next = self.gpio_io.sensed.val();
        self.chip.loaded.next = self.loaded.val();

        Signal::<InOut, Bit>::link(&mut self.p_out, &mut self.support.p_out_pad);
        self.support.p_out.next = self.chip.p_out.val();
        self.support.p_out_drive.next = self.chip.p_out_drive.val();
        self.support.bco.next = self.chip.bco.val();
        self.support.csync.next = self.chip.csync.val();

        clock!(self, fast_clock, bco_io, csync_io);
        Signal::<InOut, Bit>::link(&mut self.ds_bco, &mut self.bco_io.pad);
        self.bco_io.pair.next = self.support.bco_pair.val();
        self.bco_io.drive.next = self.chip.bco_drive.val();
        self.chip.ds.next = self.bco_io.sensed.val();
        Signal::<InOut, Bit>::link(&mut self.csync, &mut self.csync_io.pad);
        self.csync_io.pair.next = self.support.csync_pair.val();
        self.csync_io.drive.next = true;

        Signal::<InOut, Bits<1>>::link(&mut self.dac_latch, &mut self.latch.pad);
        Signal::<InOut, Bits<10>>::link(&mut self.cvbs_b, &mut self.dacs[0].pads);
        Signal::<InOut, Bits<10>>::link(&mut self.c_g, &mut self.dacs[1].pads);
        Signal::<InOut, Bits<10>>::link(&mut self.y_r, &mut self.dacs[2].pads);
        self.dacs[0].levels.next = self.chip.cvbs_b.val();
        self.dacs[1].levels.next = self.chip.c_g.val();
        self.dacs[2].levels.next = self.chip.y_r.val();
        clock!(self, dac_clock, latch);
        for dac in 0..3 {
            self.dacs[dac].clock.next = self.dac_clock.val();
        }
    }
}
