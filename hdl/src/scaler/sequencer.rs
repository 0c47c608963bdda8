use colorburst_verilog::prelude::*;

use super::lane::Weights;
use super::Kernel;
use crate::arithmetic::several;
use crate::input::Beat;

/// Positions are in host lines with this many bits after the point.
const FRACTION: usize = 13;
pub const ONE_LINE: u64 = 1 << FRACTION;

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct ScalerSettings {
    /// Host lines from one TV line of a field to the next, 1 to 4: see [`Self::spacing_of`].
    pub spacing: Bits<16>,
    pub luma_kernel: Bits<4>,
    pub text_kernel: Bits<4>,
    pub chroma_kernel: Bits<4>,
    /// Each TV line is its last host line as it is, whatever the kernels.
    pub unfiltered: Bit,
}

impl ScalerSettings {
    /// Rounds down, so that the position at the end of a frame is never short of the exact one
    /// that replaces it, which would drop a TV line.
    pub fn spacing_of(host_lines: u32, tv_lines: u32) -> Bits<16> {
        (u64::from(host_lines) * ONE_LINE / u64::from(tv_lines)).into()
    }
}

/// Tracks where each host line falls between TV lines, and looks up its weights.
///
/// `A` is the address width of the table: a kernel's number above a position. Pixel clock domain.
/// The outputs hold from [`Self::latency`] clocks after `line_starts` until the next one.
/// Only the last lane's chroma takes that long: the rest are there a clock earlier.
#[derive(Module)]
pub struct LineSequencer<const A: usize> {
    pub clock: Signal<In, Clock>,
    pub settings: Signal<In, ScalerSettings>,
    pub beat_strobe: Signal<In, Bit>,
    pub beat: Signal<In, Beat>,
    pub line_starts: Signal<In, Bit>,
    /// For each lane, from the oldest TV line.
    pub weights: Vec<Signal<Out, Weights>>,
    /// This is the first host line of the newest TV line.
    pub starting: Signal<Out, Bit>,
    /// This is the last host line of the oldest TV line.
    pub finishing: Signal<Out, Bit>,
    /// The oldest TV line's bank in the line buffer.
    pub bank: Signal<Out, Bit>,

    frame_pending: DFF<Bit>,
    new_frame: Signal<Local, Bit>,
    /// From the moment that the last TV line was finished to this host line.
    past: DFF<Bits<16>>,
    /// From the moment that the next one is, so negative.
    before: DFF<Bits<16>>,
    is_finishing: DFF<Bit>,
    odd_line: DFF<Bit>,
    /// One hot. Bit 0 starts the look-ups, and each further bit addresses one: luma, text and
    /// chroma for each lane in turn. A result comes one bit later.
    step: DFF<Bits<11>>,
    /// From the centre of the TV line being looked up to this host line, signed.
    position: DFF<Bits<17>>,
    kernel: Signal<Local, Bits<4>>,
    shares: Rom<Bits<5>, A>,
    results: Vec<DFF<Bits<5>>>,
    _position_bits: usize,
}

impl<const A: usize> LineSequencer<A> {
    /// There are two or three `lanes`.
    pub fn new(lanes: usize, kernels: &[Kernel]) -> Self {
        let position_bits = A - clog2(kernels.len());
        let shares = kernels.iter().flat_map(|kernel| kernel.shares(position_bits));
        Self {
            clock: Signal::default(),
            settings: Signal::default(),
            beat_strobe: Signal::default(),
            beat: Signal::default(),
            line_starts: Signal::default(),
            weights: several(lanes),
            starting: Signal::default(),
            finishing: Signal::default(),
            bank: Signal::default(),
            frame_pending: DFF::default(),
            new_frame: Signal::default(),
            past: DFF::default(),
            before: DFF::default(),
            is_finishing: DFF::default(),
            odd_line: DFF::default(),
            step: DFF::default(),
            position: DFF::default(),
            kernel: Signal::default(),
            shares: Rom::new(shares.collect()),
            results: several(3 * lanes),
            _position_bits: position_bits,
        }
    }

    pub fn latency(&self) -> usize {
        self.results.len() + 3
    }

    /// The bits of `step` that address luma. Those for text and chroma follow each.
    fn luma_steps(&self) -> u64 {
        (0..self.weights.len()).map(|lane| 2 << (3 * lane)).sum()
    }
}

impl<const A: usize> Logic for LineSequencer<A> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(
            self,
            clock,
            frame_pending,
            past,
            before,
            is_finishing,
            odd_line,
            step,
            position
        );
        clock!(self, clock, shares);

        self.new_frame.next =
            self.frame_pending.q.val() | (self.beat_strobe.val() & self.beat.val().frame);
        self.frame_pending.d.next = self.new_frame.val() & !self.line_starts.val();
        if self.line_starts.val() {
            if self.new_frame.val() {
                // A TV line is finished half a line before the beat that starts it.
                self.past.d.next = if self.beat.val().second_half {
                    0.into()
                } else {
                    self.settings.val().spacing >> 1
                };
                self.odd_line.d.next = self.beat.val().odd_line == self.beat.val().second_half;
            } else if self.is_finishing.q.val() {
                self.past.d.next = self.before.q.val() & (ONE_LINE - 1);
                self.odd_line.d.next = !self.odd_line.q.val();
            } else {
                self.past.d.next = self.past.q.val() + ONE_LINE;
            }
        }
        self.before.d.next = self.past.q.val() - self.settings.val().spacing;
        self.is_finishing.d.next = self.before.q.val().get_bits::<3>(FRACTION).all();

        // A TV line's centre is in the middle of the time that it spends in the lanes.
        self.step.d.next = (self.step.q.val() << 1) | bit_cast::<11, _>(self.line_starts.val());
        if self.step.q.val().get_bit(0) {
            self.position.d.next = if self.weights.len() == 2 {
                bit_cast::<17, _>(self.past.q.val())
            } else {
                bit_cast::<17, _>(self.past.q.val())
                    + bit_cast::<17, _>(self.settings.val().spacing >> 1)
            };
        } else if (self.step.q.val() & (self.luma_steps() << 2)).any() {
            self.position.d.next = if self.weights.len() == 2 {
                bit_cast::<17, _>(self.before.q.val())
            } else {
                self.position.q.val() - bit_cast::<17, _>(self.settings.val().spacing)
            };
        }
        self.kernel.next = if (self.step.q.val() & self.luma_steps()).any() {
            self.settings.val().luma_kernel
        } else if (self.step.q.val() & (self.luma_steps() << 1)).any() {
            self.settings.val().text_kernel
        } else {
            self.settings.val().chroma_kernel
        };
        self.shares.address.next = (bit_cast::<A, _>(self.kernel.val())
            << self._position_bits as u64)
            | (bit_cast::<A, _>(self.position.q.val() >> (FRACTION - 3) as u64)
                & ((1_u64 << self._position_bits) - 1));
        self.starting.next = !self.past.q.val().get_bits::<3>(FRACTION).any();
        for i in 0..self.results.len() {
            self.results[i].clock.next = self.clock.val();
            self.results[i].d.next = if !self.step.q.val().get_bit(i + 2) {
                self.results[i].q.val()
            } else if self.settings.val().unfiltered
                | (self.starting.val() & (i + 3 >= self.results.len()))
            {
                0.into()
            } else {
                self.shares.data.val()
            };
        }

        for lane in 0..self.weights.len() {
            self.weights[lane].next = Weights {
                luma: self.results[3 * lane].q.val(),
                text: self.results[3 * lane + 1].q.val(),
                chroma: self.results[3 * lane + 2].q.val(),
            };
        }
        self.finishing.next = self.is_finishing.q.val();
        self.bank.next = self.odd_line.q.val();
    }
}
