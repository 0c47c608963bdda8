//! What each value of VOS stands for.

use colorburst_verilog::prelude::*;

use crate::arithmetic::{fixed, nearest};
use crate::modulator::{burst_level, TABLE_GAIN};
use crate::standard::{
    chroma_gains, LineTiming, Subcarrier, Voltages, DAC_STEP_MV, LINES_525, LINES_625, NTSC_J,
    NTSC_M, PAL, PAL_M, STUDIO_LUMA,
};
use crate::sync::SyncSettings;

struct Standard {
    lines_625: bool,
    alternating: bool,
    subcarrier: Subcarrier,
    voltages: Voltages,
}

const fn standard(
    lines: u32,
    alternating: bool,
    subcarrier: Subcarrier,
    voltages: Voltages,
) -> Standard {
    Standard { lines_625: lines == 625, alternating, subcarrier, voltages }
}

const PAL_N_VOS: usize = 5;
/// NTSC's levels, with the burst shared between U and V.
const PAL_N: Voltages =
    Voltages { burst: NTSC_M.burst * std::f64::consts::FRAC_1_SQRT_2, ..NTSC_M };
const STANDARDS: [Standard; 8] = [
    standard(525, false, Subcarrier::Ntsc, NTSC_M),
    standard(525, false, Subcarrier::Ntsc, NTSC_J),
    standard(525, false, Subcarrier::Pal, NTSC_M),
    standard(625, true, Subcarrier::Pal, PAL),
    standard(525, true, Subcarrier::PalM, PAL_M),
    standard(625, true, Subcarrier::Pal, PAL_N),
    standard(625, true, Subcarrier::PalNc, PAL),
    standard(525, true, Subcarrier::Pal, PAL),
];
/// Black above blanking, by VOS.
const SET_UP_MV: [f64; 8] = [53.6, 0.0, 53.6, 0.0, 54.0, 53.6, 0.0, 0.0];

impl Standard {
    fn timing(&self) -> &'static LineTiming {
        if self.lines_625 {
            &LINES_625
        } else {
            &LINES_525
        }
    }
}

/// Levels are in half DAC steps.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct StandardRow {
    pub sync: SyncSettings,
    /// The subcarrier repeats after eight fields.
    pub repeats: Bit,
    pub range: Bits<11>,
    pub black: Bits<11>,
    pub blanking: Bits<9>,
}

/// By VOS.
pub fn rows() -> Table<StandardRow, 3> {
    let row = |(vos, standard): (usize, &Standard)| {
        let blanking = 2.0 * (standard.voltages.sync / DAC_STEP_MV).round();
        StandardRow {
            sync: SyncSettings {
                lines_625: standard.lines_625,
                five_pulses: standard.lines_625 && vos != PAL_N_VOS,
                alternating: standard.alternating,
            },
            repeats: standard.lines_625 || standard.subcarrier != Subcarrier::Pal,
            range: fixed(standard.voltages.picture / DAC_STEP_MV, 1),
            black: nearest(blanking + 2.0 * SET_UP_MV[vos] / DAC_STEP_MV),
            blanking: nearest(blanking),
        }
    };
    Table::new(STANDARDS.iter().enumerate().map(row).collect())
}

/// Subcarrier cycles in a line, times 2^20, by DOTCRB above VOS.
pub fn cycles() -> Table<Bits<29>, 4> {
    let row = |index: usize| {
        let standard = &STANDARDS[index & 7];
        let still = index >= 8 && standard.subcarrier == Subcarrier::Ntsc;
        fixed(
            standard.subcarrier.hz() / standard.timing().line_hz
                + if still { 0.5 / 525.0 } else { 0.0 },
            20,
        )
    };
    Table::new((0..16).map(row).collect())
}

/// The burst's level, by BSTADJ above VOS.
pub fn bursts() -> Table<Bits<9>, 6> {
    let row = |index: usize| {
        let standard = &STANDARDS[index & 7];
        let steps = [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, -1.0, -2.0][index >> 3];
        // A step is 14 mV, or 2 IRE, peak to peak.
        let step =
            if standard.alternating { 7.0 * std::f64::consts::FRAC_1_SQRT_2 } else { 50.0 / 7.0 };
        fixed(burst_level((standard.voltages.burst + steps * step) / DAC_STEP_MV), 1)
    };
    Table::new((0..64).map(row).collect())
}

/// As the luma and chroma paths take them.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Gains {
    pub luma: Bits<9>,
    pub u: Bits<11>,
    pub v: Bits<11>,
}

/// At the neutral contrast and saturation, by whether the host sends YCbCr above VOS.
pub fn gains() -> Table<Gains, 4> {
    let row = |index: usize| {
        let (picture, ycbcr) = (STANDARDS[index & 7].voltages.picture / DAC_STEP_MV, index >= 8);
        let [u, v] = chroma_gains(picture, ycbcr).map(|gain| fixed(gain / TABLE_GAIN, 9));
        Gains { luma: fixed(picture / if ycbcr { STUDIO_LUMA.1 } else { 255.0 }, 7), u, v }
    };
    Table::new((0..16).map(row).collect())
}

/// The lead of the subcarrier for `N` bits of HUE, in 4096ths of a turn. `lead` gives it in steps
/// of HUE.
pub fn hues<const N: usize>(lead: fn(f64) -> f64) -> Table<Bits<12>, N> {
    let row = |bits: u32| nearest((lead(bits.into()) / 720.0 * 4096.0).round().rem_euclid(4096.0));
    Table::new((0..1 << N).map(row).collect())
}

/// The crystal in hertz, by XTAL.
pub fn crystals() -> Table<Bits<26>, 4> {
    let mhz = [
        3.6864,
        315.0 / 88.0,
        4.0,
        12.0,
        13.0,
        13.5,
        315.0 / 22.0,
        14.7456,
        16.0,
        18.432,
        20.0,
        26.0,
        27.0,
        32.0,
        40.0,
        49.0,
    ];
    Table::new(mhz.map(|mhz| nearest(mhz * 1e6)).into())
}
