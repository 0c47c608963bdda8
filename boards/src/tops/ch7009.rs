//! The board top for the CH7009.

use super::{common_clocks, common_crossings, half_period_ns};
use crate::dvi_clock::{DviRates, PllSetting, SERIAL_RATIO};
use crate::gateware::{
    Cells, DacRetimer, LatchPad, RegisteredPads, SerialPll, Support, SyncPad, TmdsPads,
    TristatePads, DAC_MHZ,
};
use crate::pins::Wiring;
use crate::target::{ClockLimit, CrossingLimit, Device, Target};
use crate::Error;
use colorburst_hdl::Ch7009;
use colorburst_verilog::prelude::*;

/// What a board chooses.
pub(crate) struct Variant {
    /// Makes the chip for a DAC clock, with TV or without.
    pub chip: fn(f64) -> Ch7009,
    pub rates: DviRates,
    pub left_out: &'static [&'static str],
}

pub(crate) fn target<C: Cells, const TMDS_PINS: usize>(
    device: Device,
    wiring: Vec<Wiring>,
    variant: Variant,
    dvi_mhz: Option<f64>,
) -> Result<Target, Error> {
    let setting = C::PLL.setting(&variant.rates, dvi_mhz)?;
    let (pixel_mhz, serial_mhz) = (variant.rates.max_mhz, setting.range.max_mhz * SERIAL_RATIO);
    let mut clocks = common_clocks(pixel_mhz);
    clocks.extend([
        ClockLimit::new("serial_clock", serial_mhz),
        ClockLimit::new("word_clock", pixel_mhz.max(DAC_MHZ)),
    ]);
    let mut crossings = common_crossings(pixel_mhz);
    crossings.extend([
        // The transmitter's hand-over allows two serial clocks.
        CrossingLimit::new("pixel_clock", "serial_clock", 2e3 / serial_mhz),
        CrossingLimit::new("dac_clock", "word_clock", half_period_ns(DAC_MHZ)),
        CrossingLimit::new("pixel_clock", "word_clock", half_period_ns(pixel_mhz)),
    ]);
    let design = move || {
        let mut top = Ch7009Top::<C, TMDS_PINS>::new((variant.chip)(DAC_MHZ * 1e6), setting);
        colorburst_verilog::emit(&mut top, "ch7009_board")
    };
    Ok(Target {
        design: Box::new(design),
        device,
        wiring,
        clocks,
        crossings,
        dvi: Some(setting.range),
        left_out: variant.left_out,
    })
}

/// A CH7009 on a board: its clocks, its reset and its I/O cells.
#[derive(Module)]
pub struct Ch7009Top<C: Cells, const TMDS_PINS: usize> {
    pub oscillator: Signal<In, Clock>,
    /// The board's reset button.
    pub button_n: Signal<In, Bit>,

    /// The chip's own pins, from here to `tmds`.
    pub reset_n: Signal<In, Bit>,
    pub sc: Signal<In, Bit>,
    pub sd: Signal<InOut, Bits<1>>,
    pub xclk: Signal<In, Clock>,
    pub d: Signal<In, Bits<12>>,
    pub h: Signal<InOut, Bits<1>>,
    pub v: Signal<InOut, Bits<1>>,
    pub p_out: Signal<InOut, Bit>,
    pub gpio: Signal<InOut, Bits<2>>,
    pub de: Signal<In, Bit>,
    pub address_select: Signal<In, Bit>,
    pub hpdet: Signal<In, Bit>,
    pub bco: Signal<InOut, Bits<1>>,
    pub c_h_sync: Signal<InOut, Bits<1>>,
    pub tmds: Signal<InOut, Bits<TMDS_PINS>>,

    /// High where a TV is connected: DAC0 to DAC3.
    pub loaded: Signal<In, Bits<4>>,
    pub dac_latch: Signal<InOut, Bits<1>>,
    /// The top eight bits of each word.
    pub cvbs_b: Signal<InOut, Bits<8>>,
    pub y_g: Signal<InOut, Bits<8>>,
    pub c_r: Signal<InOut, Bits<8>>,
    pub cvbs: Signal<InOut, Bits<8>>,

    /// The flow finds the clocks by these names.
    fast_clock: Signal<Local, Clock>,
    dac_clock: Signal<Local, Clock>,
    serial_clock: Signal<Local, Clock>,
    word_clock: Signal<Local, Clock>,

    chip: Ch7009,
    support: Support<C>,
    gpio_io: TristatePads<C, 2>,
    bco_io: SyncPad<C>,
    sync_io: SyncPad<C>,
    pll: SerialPll<C>,
    tmds_io: TmdsPads<C, TMDS_PINS>,
    retimer: DacRetimer<C>,
    latch: LatchPad<C>,
    dacs: [RegisteredPads<C, 8>; 4],
}

impl<C: Cells, const TMDS_PINS: usize> Ch7009Top<C, TMDS_PINS> {
    fn new(chip: Ch7009, setting: PllSetting) -> Self {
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
            de: Default::default(),
            address_select: Default::default(),
            hpdet: Default::default(),
            bco: Default::default(),
            c_h_sync: Default::default(),
            tmds: Default::default(),
            loaded: Default::default(),
            dac_latch: Default::default(),
            cvbs_b: Default::default(),
            y_g: Default::default(),
            c_r: Default::default(),
            cvbs: Default::default(),
            fast_clock: Default::default(),
            dac_clock: Default::default(),
            serial_clock: Default::default(),
            word_clock: Default::default(),
            chip,
            support: Default::default(),
            gpio_io: Default::default(),
            bco_io: Default::default(),
            sync_io: Default::default(),
            pll: SerialPll::new(setting),
            tmds_io: Default::default(),
            retimer: Default::default(),
            latch: Default::default(),
            dacs: Default::default(),
        }
    }
}

impl<C: Cells, const TMDS_PINS: usize> Logic for Ch7009Top<C, TMDS_PINS> {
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
        self.support.csync.next = self.chip.c_h_sync.val();
        self.chip.de.next = self.de.val();
        self.chip.address_select.next = self.address_select.val();
        self.chip.hpdet.next = self.hpdet.val();

        clock!(self, fast_clock, bco_io, sync_io);
        Signal::<InOut, Bits<1>>::link(&mut self.bco, &mut self.bco_io.pad);
        self.bco_io.pair.next = self.support.bco_pair.val();
        self.bco_io.direct.next = self.chip.bco_direct.val();
        self.bco_io.level.next = self.chip.bco.val().get_bit(0);
        self.bco_io.drive.next = self.chip.bco_drive.val();
        Signal::<InOut, Bits<1>>::link(&mut self.c_h_sync, &mut self.sync_io.pad);
        self.sync_io.pair.next = self.support.csync_pair.val();
        self.sync_io.direct.next = self.chip.c_h_sync_direct.val();
        self.sync_io.level.next = self.chip.c_h_sync.val().get_bit(0);
        self.sync_io.drive.next = true;

        self.pll.pixel_clock.next = self.chip.pixel_clock.val();
        self.serial_clock.next = self.pll.clock.val();
        self.chip.serial_clock.next = self.serial_clock.val();
        Signal::<InOut, Bits<TMDS_PINS>>::link(&mut self.tmds, &mut self.tmds_io.pads);
        clock!(self, serial_clock, tmds_io);
        self.tmds_io.lanes[0].next = self.chip.tdc0.val();
        self.tmds_io.lanes[1].next = self.chip.tdc1.val();
        self.tmds_io.lanes[2].next = self.chip.tdc2.val();
        self.tmds_io.lanes[3].next = self.chip.tlc.val();

        self.retimer.dac_clock.next = self.dac_clock.val();
        self.retimer.pixel_clock.next = self.chip.pixel_clock.val();
        self.retimer.bypass.next = self.chip.bypass.val();
        self.retimer.words[0].next = self.chip.cvbs_b.val();
        self.retimer.words[1].next = self.chip.y_g.val();
        self.retimer.words[2].next = self.chip.c_r.val();
        self.retimer.words[3].next = self.chip.cvbs.val();
        self.word_clock.next = self.retimer.word_clock.val();
        Signal::<InOut, Bits<1>>::link(&mut self.dac_latch, &mut self.latch.pad);
        Signal::<InOut, Bits<8>>::link(&mut self.cvbs_b, &mut self.dacs[0].pads);
        Signal::<InOut, Bits<8>>::link(&mut self.y_g, &mut self.dacs[1].pads);
        Signal::<InOut, Bits<8>>::link(&mut self.c_r, &mut self.dacs[2].pads);
        Signal::<InOut, Bits<8>>::link(&mut self.cvbs, &mut self.dacs[3].pads);
        clock!(self, word_clock, latch);
        for dac in 0..4 {
            self.dacs[dac].clock.next = self.word_clock.val();
            self.dacs[dac].levels.next = self.retimer.top_bits[dac].val();
        }
    }
}
