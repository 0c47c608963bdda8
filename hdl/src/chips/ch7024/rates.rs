use colorburst_verilog::prelude::*;

use super::host_side::HostRates;
use super::program::{self, input, output};
use super::registers::Ch7024Fields;
use super::standards::{self, Gains};
use crate::arithmetic::fixed;
use crate::calculator::WIDTH;
use crate::input::Measured;
use crate::standard::{LineTiming, LINES_525, LINES_625};
use crate::time_base::{Rates, SteeredCalculator};

/// TVHA and HP count samples of this clock.
const UNIT_HZ: f64 = 27e6;
/// Below this, pixels are read twice, and so the sample clock stays under twice this.
const LOWEST_SAMPLE_HZ: f64 = 21e6;
const TRIM_STEP_HZ: f64 = 12.87;
/// The value of HP and VP that centres the picture.
const CENTRED: u64 = 512;
/// Half lines from the start of the vertical sequence to the middle of the TV's picture, rounded
/// down, with 525 lines and with 625.
const TO_MIDDLE: [u64; 2] = [285, 341];
/// The scaler and the ring delay a line by two and a half TV lines and a quarter of a host line.
/// The ring alone delays it by two host lines.
const SCALER_HALF_LINES: u64 = 5;
const SCALER_QUARTERS: u64 = 1;
const RING_QUARTERS: u64 = 8;

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Ch7024Results {
    pub rates: Rates,
    pub host: HostRates,
    /// The picture's place and width, as the scanner takes them.
    pub left: Bits<13>,
    pub last_pair: Bits<11>,
    pub repeats: Bits<2>,
    pub vertical_delay: Bits<10>,
    pub gains: Gains,
}

/// Works out every rate, place and gain from the registers and the host's raster, over and over.
///
/// DAC clock domain.
#[derive(Module)]
pub struct Ch7024Rates {
    pub clock: Signal<In, Clock>,
    pub fields: Signal<In, Ch7024Fields>,
    pub lines_625: Signal<In, Bit>,
    pub ycbcr: Signal<In, Bit>,
    pub crystal_hz: Signal<In, Bits<26>>,
    /// From the pixel clock domain. It changes only with the host's timing, and a torn value spoils
    /// one run.
    pub measured: Signal<In, Measured>,
    /// These four are the steered calculator's.
    pub error: Signal<In, Signed<20>>,
    pub error_taken: Signal<Out, Bit>,
    pub host_present: Signal<In, Bit>,
    pub applying: Signal<In, Bit>,
    pub results: Signal<Out, Ch7024Results>,
    /// The ring holds the host's lines, since there are too few to scale down.
    pub own_lines: Signal<Out, Bit>,

    calculator: SteeredCalculator,
    crystals: Table<Bits<26>, 4>,
    cycles: Table<Bits<29>, 4>,
    gains: Table<Gains, 4>,
    /// The input that the port names.
    value: DFF<Bits<WIDTH>>,
    height: DFF<Bits<10>>,
    is_enlarging: DFF<Bit>,
    /// The constant parts of two inputs.
    across: Signal<Local, Bits<12>>,
    lead: Signal<Local, Bits<12>>,
    outputs: DFF<Ch7024Results>,
    _clock_hz: f64,
}

impl Ch7024Rates {
    pub fn new(clock_hz: f64) -> Self {
        Self {
            clock: Signal::default(),
            fields: Signal::default(),
            lines_625: Signal::default(),
            ycbcr: Signal::default(),
            crystal_hz: Signal::default(),
            measured: Signal::default(),
            error: Signal::default(),
            error_taken: Signal::default(),
            host_present: Signal::default(),
            applying: Signal::default(),
            results: Signal::default(),
            own_lines: Signal::default(),
            calculator: SteeredCalculator::new(program::program()),
            crystals: standards::crystals(),
            cycles: standards::cycles(),
            gains: standards::gains(),
            value: DFF::default(),
            height: DFF::default(),
            is_enlarging: DFF::default(),
            across: Signal::default(),
            lead: Signal::default(),
            outputs: DFF::default(),
            _clock_hz: clock_hz,
        }
    }

    fn rate(&self, hz: f64, fraction_bits: i32) -> Bits<WIDTH> {
        fixed(hz / self._clock_hz, fraction_bits)
    }
}

/// [`input::MIDDLE_ACROSS`] for an HP of zero.
fn middle_across(timing: &LineTiming) -> u64 {
    (2.0 * timing.middle() / timing.line_hz * UNIT_HZ).round() as u64 + 1 - 2 * CENTRED
}

/// [`input::LEAD`] for a VP of zero. Four whole fields keep it positive.
fn lead(lines_625: bool, through_scaler: bool) -> u64 {
    let field = if lines_625 { 625 } else { 525 };
    4 * field - 2 * CENTRED - TO_MIDDLE[usize::from(lines_625)] - 1
        + u64::from(through_scaler) * SCALER_HALF_LINES
}

impl Logic for Ch7024Rates {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, value, height, is_enlarging, outputs);
        clock!(self, clock, calculator);
        self.calculator.error.next = self.error.val();
        self.calculator.host_present.next = self.host_present.val();
        self.calculator.applying.next = self.applying.val();
        self.error_taken.next = self.calculator.error_taken.val();
        self.crystals.address.next = self.fields.val().xtal;
        self.cycles.address.next = (bit_cast::<4, _>(self.fields.val().dotcrb) << 3)
            | bit_cast::<4, _>(self.fields.val().vos);
        self.gains.address.next =
            (bit_cast::<4, _>(self.ycbcr.val()) << 3) | bit_cast::<4, _>(self.fields.val().vos);
        self.is_enlarging.d.next =
            self.fields.val().tv_bp | !self.outputs.q.val().host.spacing.get_bits::<2>(13).any();
        self.own_lines.next = self.is_enlarging.q.val();
        self.height.d.next = if self.fields.val().hvauto {
            self.measured.val().height
        } else if self.fields.val().tv_bp {
            (bit_cast::<10, _>(self.fields.val().vai_high) << 7)
                | bit_cast::<10, _>(self.fields.val().vai >> 1)
        } else {
            (bit_cast::<10, _>(self.fields.val().vai_high) << 8)
                | bit_cast::<10, _>(self.fields.val().vai)
        };

        self.across.next = if self.lines_625.val() {
            bits::<12>(middle_across(&LINES_625))
        } else {
            bits::<12>(middle_across(&LINES_525))
        };
        if self.is_enlarging.q.val() {
            self.lead.next = if self.lines_625.val() {
                bits::<12>(lead(true, false))
            } else {
                bits::<12>(lead(false, false))
            };
        } else {
            self.lead.next = if self.lines_625.val() {
                bits::<12>(lead(true, true))
            } else {
                bits::<12>(lead(false, true))
            };
        }

        // The port is there a clock before its value is sampled.
        self.calculator.value.next = self.value.q.val();
        self.value.d.next = match self.calculator.port.val().index() {
            input::NOMINAL_LINE => {
                if self.lines_625.val() {
                    self.rate(LINES_625.line_hz, 42)
                } else {
                    self.rate(LINES_525.line_hz, 42)
                }
            }
            input::HALF_STEP => fixed::<WIDTH>(0.5, 6),
            input::CRYSTAL_HZ => {
                if self.fields.val().xtalsel {
                    bit_cast::<WIDTH, _>(self.crystal_hz.val())
                } else {
                    bit_cast::<WIDTH, _>(self.crystals.data.val())
                }
            }
            input::ONE_HZ => self.rate(1.0, 55) << 10,
            input::A => {
                (bit_cast::<WIDTH, _>(self.fields.val().a_3) << 24)
                    | (bit_cast::<WIDTH, _>(self.fields.val().a_2) << 16)
                    | (bit_cast::<WIDTH, _>(self.fields.val().a_1) << 8)
                    | bit_cast::<WIDTH, _>(self.fields.val().a_0)
            }
            input::SUBCARRIER => {
                if self.fields.val().aciv {
                    (bits::<WIDTH>(1) << 47)
                        | (bit_cast::<WIDTH, _>(self.fields.val().scfreq_3) << 24)
                        | (bit_cast::<WIDTH, _>(self.fields.val().scfreq_2) << 16)
                        | (bit_cast::<WIDTH, _>(self.fields.val().scfreq_1) << 8)
                        | bit_cast::<WIDTH, _>(self.fields.val().scfreq_0)
                } else {
                    bit_cast::<WIDTH, _>(self.cycles.data.val()) << 3
                }
            }
            input::TIED => {
                bit_cast::<WIDTH, _>(
                    !self.fields.val().aciv & (self.fields.val().cfrb | self.fields.val().dotcrb),
                ) << 47
            }
            input::TRIM => {
                (bit_cast::<WIDTH, _>(self.fields.val().fscispp_1 ^ 0x80) << 8)
                    | bit_cast::<WIDTH, _>(self.fields.val().fscispp_0)
            }
            input::TRIM_RANGE => self.rate(TRIM_STEP_HZ, 47) << 1,

            // With no host the width may be nothing, and black still needs a sample clock.
            input::LAST_COLUMN => bit_cast::<WIDTH, _>(
                self.measured.val().last_column
                    | (bit_cast::<10, _>(!self.host_present.val()) << 9),
            ),
            input::TVHA => {
                (bit_cast::<WIDTH, _>(self.fields.val().tvha_high) << 8)
                    | bit_cast::<WIDTH, _>(self.fields.val().tvha)
            }
            input::LOWEST_DENSITY => fixed::<WIDTH>(LOWEST_SAMPLE_HZ / 2.0 / UNIT_HZ, 8) << 8,
            input::LINE_SAMPLES => {
                if self.lines_625.val() {
                    fixed::<WIDTH>(UNIT_HZ / LINES_625.line_hz, 17)
                } else {
                    fixed::<WIDTH>(UNIT_HZ / LINES_525.line_hz, 17)
                }
            }
            input::BLANKING_END => {
                if self.lines_625.val() {
                    fixed::<WIDTH>(LINES_625.blanking_end(), 12)
                } else {
                    fixed::<WIDTH>(LINES_525.blanking_end(), 12)
                }
            }
            input::BLANKING_START => {
                if self.lines_625.val() {
                    fixed::<WIDTH>(LINES_625.blanking_start(), 12)
                } else {
                    fixed::<WIDTH>(LINES_525.blanking_start(), 12)
                }
            }
            input::MIDDLE_ACROSS => bit_cast::<WIDTH, _>(
                ((bit_cast::<12, _>(self.fields.val().hp) << 3)
                    | (bit_cast::<12, _>(self.fields.val().hp_low) << 1))
                    + self.across.val(),
            ),
            input::ONE => 1.into(),

            input::FIELD => {
                if self.lines_625.val() {
                    625.into()
                } else {
                    525.into()
                }
            }
            input::INTERLACED => bit_cast::<WIDTH, _>(self.fields.val().tv_bp) << 47,
            input::HOST_LINES => bit_cast::<WIDTH, _>(self.measured.val().lines),
            input::HOST_PIXELS => {
                bit_cast::<WIDTH, _>(bit_cast::<12, _>(self.measured.val().last_x) + 1) << 22
            }
            // For the ring. Six less, since `top` counts from one and the middle is half a line
            // short of half the height.
            input::TOP => {
                (bit_cast::<WIDTH, _>(self.measured.val().top) << 2) | (RING_QUARTERS - 6)
            }
            input::HEIGHT => bit_cast::<WIDTH, _>(self.height.q.val()) << 1,
            input::SOONER => {
                if self.is_enlarging.q.val() {
                    0.into()
                } else {
                    (RING_QUARTERS - SCALER_QUARTERS).into()
                }
            }
            input::LEAD => bit_cast::<WIDTH, _>(
                ((bit_cast::<12, _>(self.fields.val().vp) << 3)
                    | (bit_cast::<12, _>(self.fields.val().vp_low) << 1))
                    + self.lead.val(),
            ),

            input::CONTRAST => bit_cast::<WIDTH, _>(bit_cast::<8, _>(self.fields.val().cta) + 64),
            input::SATURATION => bit_cast::<WIDTH, _>(self.fields.val().sat),
            input::LUMA_GAIN => bit_cast::<WIDTH, _>(self.gains.data.val().luma) << 1,
            input::U_GAIN => bit_cast::<WIDTH, _>(self.gains.data.val().u) << 1,
            input::V_GAIN => bit_cast::<WIDTH, _>(self.gains.data.val().v) << 1,
            _ => 0.into(),
        };

        if self.calculator.writing.val() {
            match self.calculator.port.val().get_bits::<4>(0).index() {
                output::LINE => {
                    self.outputs.d.next.rates.line = self.calculator.result.val().get_bits::<26>(6)
                }
                output::P_OUT => {
                    self.outputs.d.next.rates.p_out =
                        bit_cast::<38, _>(self.calculator.result.val().get_bits::<29>(5)) << 8
                }
                output::SUBCARRIER => {
                    self.outputs.d.next.rates.subcarrier =
                        self.calculator.result.val().get_bits::<30>(3)
                }
                output::SAMPLE => {
                    self.outputs.d.next.rates.sample =
                        self.calculator.result.val().get_bits::<18>(9)
                }
                output::BLANKING_END => {
                    self.outputs.d.next.rates.blanking_end =
                        self.calculator.result.val().get_bits::<12>(16)
                }
                output::BLANKING_START => {
                    self.outputs.d.next.rates.blanking_start =
                        self.calculator.result.val().get_bits::<12>(16)
                }
                output::LEFT => {
                    self.outputs.d.next.left = self.calculator.result.val().get_bits::<13>(0)
                }
                output::LAST_PAIR => {
                    self.outputs.d.next.last_pair = self.calculator.result.val().get_bits::<11>(0)
                }
                output::REPEATS => {
                    self.outputs.d.next.repeats = self.calculator.result.val().get_bits::<2>(0)
                }
                output::SPACING => {
                    self.outputs.d.next.host.spacing =
                        self.calculator.result.val().get_bits::<15>(0)
                }
                output::BEAT_STEP => {
                    self.outputs.d.next.host.beat_step =
                        self.calculator.result.val().get_bits::<28>(0)
                }
                output::VERTICAL_DELAY => {
                    self.outputs.d.next.vertical_delay =
                        self.calculator.result.val().get_bits::<10>(0)
                }
                output::LUMA_GAIN => {
                    self.outputs.d.next.gains.luma = self.calculator.result.val().get_bits::<9>(0)
                }
                output::U_GAIN => {
                    self.outputs.d.next.gains.u = self.calculator.result.val().get_bits::<11>(0)
                }
                _ => self.outputs.d.next.gains.v = self.calculator.result.val().get_bits::<11>(0),
            }
        }
        self.results.next = self.outputs.q.val();
    }
}
