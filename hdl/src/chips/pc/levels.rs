//! Output levels, from VOS, the DAC gain bits, the black level and the contrast.

use colorburst_verilog::prelude::*;

use crate::arithmetic::Multiplier;
use crate::modulator::{burst_level, TABLE_GAIN};
use crate::picture::LumaLevels;
use crate::standard::{
    chroma_gains, Voltages, DAC_STEP_MV, NTSC_J, NTSC_M, PAL, PAL_M, STUDIO_LUMA,
};

/// By VOS: the standard, and whether its levels need the higher DAC gain.
const STANDARDS: [(Voltages, bool); 4] =
    [(PAL, true), (NTSC_M, false), (PAL_M, false), (NTSC_J, true)];
const HIGHER_GAIN: f64 = 2.86 / 2.68;

/// How a chip's registers set its levels.
pub struct Levels {
    /// By VOS, for RGB and for YCbCr: a step of the black level in millivolts, at the proper gain.
    pub black_step_mv: [[f64; 2]; 4],
    /// By CE: luma becomes `gain × (luma − offset)`.
    pub contrasts: [(f64, f64); 8],
}

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct LevelSettings {
    pub vos: Bits<2>,
    pub higher_gain: Bit,
    pub ycbcr: Bit,
    /// The DACs' gain makes up for the range of YCbCr. It is proper to equal `ycbcr`.
    pub studio_gain: Bit,
    pub contrast: Bits<3>,
    pub black_level: Bits<8>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct StandardLevels {
    range: Bits<11>,
    blanking: Bits<9>,
    burst: Bits<8>,
    u_gain: Bits<10>,
    v_gain: Bits<10>,
    black_step: Bits<10>,
}

/// `value` with this many bits after the point, or the most that fits. Only a wrong gain clips.
fn clipped<const W: usize>(value: f64, fraction_bits: i32) -> Bits<W> {
    ((value * 2_f64.powi(fraction_bits)).round() as u64).min((1 << W) - 1).into()
}

/// A row of the tables. From bit 0: VOS, the higher gain, the studio gain, YCbCr, the contrast.
struct Row<'a>(usize, &'a Levels);

impl Row<'_> {
    fn bit(&self, number: usize) -> bool {
        self.0 >> number & 1 == 1
    }

    /// `millivolts` of the standard in DAC steps. A wrong gain scales everything, as it did.
    fn steps(&self, millivolts: impl Fn(Voltages) -> f64) -> f64 {
        let (voltages, higher) = STANDARDS[self.0 & 3];
        let excess = |set: bool, proper: bool| i32::from(set) - i32::from(proper);
        let gain = HIGHER_GAIN.powi(excess(self.bit(2), higher))
            * (255.0 / STUDIO_LUMA.1).powi(excess(self.bit(3), self.bit(4)));
        millivolts(voltages) * gain / DAC_STEP_MV
    }

    fn standard(&self) -> StandardLevels {
        let picture = self.steps(|voltages| voltages.picture);
        let [u_gain, v_gain] =
            chroma_gains(picture, self.bit(4)).map(|gain| clipped(gain / TABLE_GAIN, 9));
        StandardLevels {
            range: clipped(picture, 1),
            blanking: bit_cast::<9, _>(clipped::<8>(self.steps(|voltages| voltages.sync), 0)) << 1,
            burst: clipped(burst_level(self.steps(|voltages| voltages.burst)), 1),
            u_gain,
            v_gain,
            black_step: clipped(
                self.steps(|_| self.1.black_step_mv[self.0 & 3][self.0 >> 4 & 1]),
                8,
            ),
        }
    }

    /// The offset and gain of luma.
    fn luma(&self) -> (Bits<9>, Bits<9>) {
        let (gain, offset) = self.1.contrasts[self.0 >> 5];
        let (black, range) = if self.bit(4) { STUDIO_LUMA } else { (0.0, 255.0) };
        (
            clipped(black + offset * range / 255.0, 2),
            clipped(gain * self.steps(|voltages| voltages.picture) / range, 7),
        )
    }
}

/// Looks up the core's levels and gains. DAC clock domain. Latency: three clocks.
#[derive(Module)]
pub struct LevelTables {
    pub clock: Signal<In, Clock>,
    pub settings: Signal<In, LevelSettings>,
    pub luma: Signal<Out, LumaLevels>,
    pub burst: Signal<Out, Bits<8>>,
    pub u_gain: Signal<Out, Bits<10>>,
    pub v_gain: Signal<Out, Bits<10>>,
    row: Signal<Local, Bits<8>>,
    standards: Table<StandardLevels, 5>,
    standard: DFF<StandardLevels>,
    offsets: Table<Bits<9>, 4>,
    offset: DFF<Bits<9>>,
    gains: Rom<Bits<9>, 8>,
    black: Multiplier<12, 10>,
}

impl LevelTables {
    pub fn new(levels: &Levels) -> Self {
        Self {
            clock: Signal::default(),
            settings: Signal::default(),
            luma: Signal::default(),
            burst: Signal::default(),
            u_gain: Signal::default(),
            v_gain: Signal::default(),
            row: Signal::default(),
            standards: Table::new((0..32).map(|row| Row(row, levels).standard()).collect()),
            standard: DFF::default(),
            offsets: Table::new((0..16).map(|row| Row(row << 4, levels).luma().0).collect()),
            offset: DFF::default(),
            gains: Rom::new((0..256).map(|row| Row(row, levels).luma().1).collect()),
            black: Multiplier::default(),
        }
    }
}

impl Logic for LevelTables {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, standard, offset);
        clock!(self, clock, gains, black);
        self.row.next = (bit_cast::<8, _>(self.settings.val().contrast) << 5)
            | (bit_cast::<8, _>(self.settings.val().ycbcr) << 4)
            | (bit_cast::<8, _>(self.settings.val().studio_gain) << 3)
            | (bit_cast::<8, _>(self.settings.val().higher_gain) << 2)
            | bit_cast::<8, _>(self.settings.val().vos);
        self.standards.address.next = self.row.val().get_bits::<5>(0);
        self.standard.d.next = self.standards.data.val();
        self.offsets.address.next = self.row.val().get_bits::<4>(4);
        self.offset.d.next = self.offsets.data.val();
        self.gains.address.next = self.row.val();
        self.black.enable.next = true;
        self.black.x.next = signed_cast(bit_cast::<12, _>(self.settings.val().black_level) << 3);
        self.black.k.next = self.standard.q.val().black_step;

        self.luma.next = LumaLevels {
            offset: bit_cast::<11, _>(self.offset.q.val()),
            gain: self.gains.data.val(),
            range: self.standard.q.val().range,
            black: unsigned_cast(self.black.product.val()).get_bits::<11>(0),
            blanking: self.standard.q.val().blanking,
        };
        self.burst.next = self.standard.q.val().burst;
        self.u_gain.next = self.standard.q.val().u_gain;
        self.v_gain.next = self.standard.q.val().v_gain;
    }
}
