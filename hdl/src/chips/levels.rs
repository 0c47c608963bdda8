//! Output levels, as the CH7008 and CH7009 select them.

use colorburst_verilog::prelude::*;

use crate::arithmetic::{fixed, nearest};
use crate::modulator::TABLE_GAIN;
use crate::picture::LumaLevels;
use crate::standard::{Voltages, DAC_STEP_MV, NTSC_J, NTSC_M, PAL, PAL_M};

/// The original DACs' step without and with DACG, in millivolts. The black level counts these.
const ORIGINAL_STEP_MV: [f64; 2] = [2.68, 2.86];
/// By VOS: the standard, and the DACG that gives its levels.
const STANDARDS: [(Voltages, usize); 4] = [(PAL, 1), (NTSC_M, 0), (PAL_M, 0), (NTSC_J, 1)];
/// By CE: luma becomes `gain × (luma − offset)`.
const CONTRASTS: [(f64, f64); 8] = [
    (5.0 / 4.0, 102.0),
    (9.0 / 8.0, 57.0),
    (17.0 / 16.0, 30.0),
    (1.0, 0.0),
    (17.0 / 16.0, 0.0),
    (9.0 / 8.0, 0.0),
    (5.0 / 4.0, 0.0),
    (3.0 / 2.0, 0.0),
];
/// U and V for a unit of B − Y and R − Y.
const UV_SCALE: [f64; 2] = [0.492_111, 0.877_283];
/// B − Y and R − Y for a unit of twice Cb and Cr, whose range is 224 where RGB's is 255.
const CBCR_SCALE: [f64; 2] = [0.886 * 255.0 / 224.0, 0.701 * 255.0 / 224.0];
/// Black, and the range from there to white, of the Y of YCbCr.
const STUDIO_LUMA: (f64, f64) = (16.0, 219.0);

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct StandardLevels {
    range: Bits<11>,
    blanking: Bits<9>,
    burst: Bits<8>,
    u_gain: Bits<10>,
    v_gain: Bits<10>,
}

/// A row of the tables: `(contrast << 4) | (ycbcr << 3) | (dacg << 2) | vos`.
struct Row(usize);

impl Row {
    /// `millivolts` of the standard in DAC steps. The wrong DACG scales everything, as it did.
    fn steps(&self, millivolts: impl Fn(Voltages) -> f64) -> f64 {
        let (voltages, proper) = STANDARDS[self.0 & 3];
        let gain = ORIGINAL_STEP_MV[self.0 >> 2 & 1] / ORIGINAL_STEP_MV[proper];
        millivolts(voltages) * gain / DAC_STEP_MV
    }

    fn ycbcr(&self) -> bool {
        self.0 & 8 != 0
    }

    fn standard(&self) -> StandardLevels {
        let [u_gain, v_gain] = [0, 1].map(|i| {
            let input = if self.ycbcr() { CBCR_SCALE[i] } else { 1.0 };
            fixed(
                self.steps(|v| v.picture) / 255.0 * UV_SCALE[i] * input / TABLE_GAIN,
                9,
            )
        });
        StandardLevels {
            range: fixed(self.steps(|v| v.picture), 1),
            blanking: nearest::<9>(self.steps(|v| v.sync)) << 1,
            burst: fixed(self.steps(|v| v.burst) / TABLE_GAIN / TABLE_GAIN, 1),
            u_gain,
            v_gain,
        }
    }

    /// The offset and gain of luma.
    fn luma(&self) -> (Bits<9>, Bits<9>) {
        let (gain, offset) = CONTRASTS[self.0 >> 4];
        let (black, range) = if self.ycbcr() {
            STUDIO_LUMA
        } else {
            (0.0, 255.0)
        };
        (
            fixed(black + offset * range / 255.0, 2),
            fixed(gain * self.steps(|v| v.picture) / range, 7),
        )
    }
}

/// Looks up the core's levels and gains from the registers that set them.
///
/// DAC clock domain. Latency: one clock.
#[derive(Module)]
pub struct LevelTables {
    pub clock: Signal<In, Clock>,
    pub vos: Signal<In, Bits<2>>,
    pub dacg: Signal<In, Bit>,
    pub ycbcr: Signal<In, Bit>,
    pub contrast: Signal<In, Bits<3>>,
    pub black_level: Signal<In, Bits<8>>,
    pub luma: Signal<Out, LumaLevels>,
    pub burst: Signal<Out, Bits<8>>,
    pub u_gain: Signal<Out, Bits<10>>,
    pub v_gain: Signal<Out, Bits<10>>,
    row: Signal<Local, Bits<7>>,
    standards: Table<StandardLevels, 4>,
    standard: DFF<StandardLevels>,
    offsets: Table<Bits<9>, 4>,
    offset: DFF<Bits<9>>,
    gains: Rom<Bits<9>, 7>,
    /// The black level times 0.145, in sixteenths: what an original step has over two of ours.
    excess: DFF<Bits<10>>,
    black: DFF<Bits<11>>,
}

impl Default for LevelTables {
    fn default() -> Self {
        Self {
            clock: Signal::default(),
            vos: Signal::default(),
            dacg: Signal::default(),
            ycbcr: Signal::default(),
            contrast: Signal::default(),
            black_level: Signal::default(),
            luma: Signal::default(),
            burst: Signal::default(),
            u_gain: Signal::default(),
            v_gain: Signal::default(),
            row: Signal::default(),
            standards: Table::new((0..16).map(|row| Row(row).standard()).collect()),
            standard: DFF::default(),
            offsets: Table::new((0..16).map(|row| Row(row << 3).luma().0).collect()),
            offset: DFF::default(),
            gains: Rom::new((0..128).map(|row| Row(row).luma().1).collect()),
            excess: DFF::default(),
            black: DFF::default(),
        }
    }
}

impl Logic for LevelTables {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, standard, offset, excess, black);
        clock!(self, clock, gains);
        self.row.next = (bit_cast::<7, _>(self.contrast.val()) << 4)
            | (bit_cast::<7, _>(self.ycbcr.val()) << 3)
            | (bit_cast::<7, _>(self.dacg.val()) << 2)
            | bit_cast::<7, _>(self.vos.val());
        self.standards.address.next = self.row.val().get_bits::<4>(0);
        self.standard.d.next = self.standards.data.val();
        self.offsets.address.next = self.row.val().get_bits::<4>(3);
        self.offset.d.next = self.offsets.data.val();
        self.gains.address.next = self.row.val();

        // With DACG a step has twice as much over.
        self.excess.d.next = (bit_cast::<10, _>(self.black_level.val()) << 1)
            + bit_cast::<10, _>(
                bit_cast::<7, _>(self.black_level.val() >> 2)
                    + bit_cast::<7, _>(self.black_level.val() >> 4)
                    + 1,
            );
        self.black.d.next = if self.dacg.val() {
            (bit_cast::<11, _>(self.black_level.val()) << 2)
                + bit_cast::<11, _>(self.excess.q.val() >> 2)
        } else {
            (bit_cast::<11, _>(self.black_level.val()) << 2)
                + bit_cast::<11, _>(self.excess.q.val() >> 3)
        };

        self.luma.next = LumaLevels {
            offset: self.offset.q.val(),
            gain: self.gains.data.val(),
            range: self.standard.q.val().range,
            black: self.black.q.val(),
            blanking: self.standard.q.val().blanking,
        };
        self.burst.next = self.standard.q.val().burst;
        self.u_gain.next = self.standard.q.val().u_gain;
        self.v_gain.next = self.standard.q.val().v_gain;
    }
}
