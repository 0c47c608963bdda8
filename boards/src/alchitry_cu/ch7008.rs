//! The board top for the CH7008.

use crate::gateware::{
    ClockOutputs, Clocks, DdrPad, RegisteredPads, ResetHold, TristatePads, DAC_MHZ,
};
use colorburst_hdl::Ch7008;
use colorburst_verilog::prelude::*;

/// A CH7008 on the Alchitry Cu: its clocks, its reset and its I/O cells.
#[derive(Module)]
pub struct Ch7008Top {
    /// 100 MHz.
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
    pub ds_bco: Signal<InOut, Bit>,
    pub p_out: Signal<InOut, Bit>,
    pub gpio: Signal<InOut, Bits<2>>,
    pub csync: Signal<InOut, Bit>,

    /// High where a TV is connected: CVBS, C and Y from bit 0.
    pub loaded: Signal<In, Bits<3>>,
    /// The clock for DAC chips. It rises halfway between two changes of the words.
    pub dac_latch: Signal<InOut, Bit>,
    pub cvbs_b: Signal<InOut, Bits<10>>,
    pub c_g: Signal<InOut, Bits<10>>,
    pub y_r: Signal<InOut, Bits<10>>,

    /// The flow finds the clocks by these names.
    fast_clock: Signal<Local, Clock>,
    dac_clock: Signal<Local, Clock>,

    chip: Ch7008,
    clocks: Clocks,
    hold: ResetHold,
    clock_outputs: ClockOutputs,
    sd_pad: TristatePads<1>,
    h_pad: TristatePads<1>,
    v_pad: TristatePads<1>,
    gpio_pads: TristatePads<2>,
    latch_pad: DdrPad,
    cvbs_b_pads: RegisteredPads<10>,
    c_g_pads: RegisteredPads<10>,
    y_r_pads: RegisteredPads<10>,
}

impl Default for Ch7008Top {
    fn default() -> Self {
        Self {
            chip: Ch7008::new(DAC_MHZ * 1e6),
            oscillator: Default::default(),
            button_n: Default::default(),
            reset_n: Default::default(),
            sc: Default::default(),
            sd: Default::default(),
            xclk: Default::default(),
            d: Default::default(),
            h: Default::default(),
            v: Default::default(),
            ds_bco: Default::default(),
            p_out: Default::default(),
            gpio: Default::default(),
            csync: Default::default(),
            loaded: Default::default(),
            dac_latch: Default::default(),
            cvbs_b: Default::default(),
            c_g: Default::default(),
            y_r: Default::default(),
            fast_clock: Default::default(),
            dac_clock: Default::default(),
            clocks: Default::default(),
            hold: Default::default(),
            clock_outputs: Default::default(),
            sd_pad: Default::default(),
            h_pad: Default::default(),
            v_pad: Default::default(),
            gpio_pads: Default::default(),
            latch_pad: Default::default(),
            cvbs_b_pads: Default::default(),
            c_g_pads: Default::default(),
            y_r_pads: Default::default(),
        }
    }
}

impl Logic for Ch7008Top {
    #[hdl_gen]
    fn update(&mut self) {
        self.clocks.oscillator.next = self.oscillator.val();
        self.fast_clock.next = self.clocks.fast_clock.val();
        self.dac_clock.next = self.clocks.dac_clock.val();
        self.chip.dac_clock.next = self.dac_clock.val();

        self.hold.clock.next = self.dac_clock.val();
        self.hold.locked.next = self.clocks.locked.val();
        self.hold.request_n.next = self.button_n.val() & self.reset_n.val();
        self.chip.reset_n.next = self.hold.reset_n.val();

        // Open drain: the level is a constant, so nothing can drive SD high.
        Signal::<InOut, Bits<1>>::link(&mut self.sd, &mut self.sd_pad.pads);
        self.sd_pad.levels.next = 0.into();
        self.sd_pad.drive.next = bit_cast::<1, _>(self.chip.sd_low.val());
        self.chip.sd.next = self.sd_pad.sensed.val().any();
        self.chip.sc.next = self.sc.val();

        // The chip samples the pixel bus itself, on both edges of XCLK.
        self.chip.xclk.next = self.xclk.val();
        self.chip.d.next = self.d.val();
        Signal::<InOut, Bits<1>>::link(&mut self.h, &mut self.h_pad.pads);
        self.h_pad.levels.next = bit_cast::<1, _>(self.chip.h_out.val());
        self.h_pad.drive.next = bit_cast::<1, _>(self.chip.sync_drive.val());
        self.chip.h.next = self.h_pad.sensed.val().any();
        Signal::<InOut, Bits<1>>::link(&mut self.v, &mut self.v_pad.pads);
        self.v_pad.levels.next = bit_cast::<1, _>(self.chip.v_out.val());
        self.v_pad.drive.next = bit_cast::<1, _>(self.chip.sync_drive.val());
        self.chip.v.next = self.v_pad.sensed.val().any();

        Signal::<InOut, Bit>::link(&mut self.p_out, &mut self.clock_outputs.p_out_pad);
        Signal::<InOut, Bit>::link(&mut self.ds_bco, &mut self.clock_outputs.bco_pad);
        self.clock_outputs.dac_clock.next = self.dac_clock.val();
        self.clock_outputs.fast_clock.next = self.fast_clock.val();
        self.clock_outputs.stable.next = self.hold.stable.val();
        self.clock_outputs.p_out.next = self.chip.p_out.val();
        self.clock_outputs.p_out_drive.next = self.chip.p_out_drive.val();
        self.clock_outputs.bco.next = self.chip.bco.val();
        self.clock_outputs.bco_drive.next = self.chip.bco_drive.val();
        Signal::<InOut, Bit>::link(&mut self.csync, &mut self.clock_outputs.sync_pad);
        self.clock_outputs.sync.next = self.chip.csync.val();
        self.chip.ds.next = self.clock_outputs.bco_sensed.val();

        Signal::<InOut, Bits<2>>::link(&mut self.gpio, &mut self.gpio_pads.pads);
        self.gpio_pads.levels.next = self.chip.gpio_out.val();
        self.gpio_pads.drive.next = self.chip.gpio_drive.val();
        self.chip.gpio.next = self.gpio_pads.sensed.val();
        self.chip.loaded.next = self.loaded.val();

        Signal::<InOut, Bits<10>>::link(&mut self.cvbs_b, &mut self.cvbs_b_pads.pads);
        self.cvbs_b_pads.clock.next = self.dac_clock.val();
        self.cvbs_b_pads.levels.next = self.chip.cvbs_b.val();
        Signal::<InOut, Bits<10>>::link(&mut self.c_g, &mut self.c_g_pads.pads);
        self.c_g_pads.clock.next = self.dac_clock.val();
        self.c_g_pads.levels.next = self.chip.c_g.val();
        Signal::<InOut, Bits<10>>::link(&mut self.y_r, &mut self.y_r_pads.pads);
        self.y_r_pads.clock.next = self.dac_clock.val();
        self.y_r_pads.levels.next = self.chip.y_r.val();

        Signal::<InOut, Bit>::link(&mut self.dac_latch, &mut self.latch_pad.pad);
        self.latch_pad.clock.next = self.dac_clock.val();
        self.latch_pad.while_low.next = true;
        self.latch_pad.while_high.next = false;
        self.latch_pad.drive.next = true;
    }
}
