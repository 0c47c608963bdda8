use colorburst_verilog::prelude::*;

use super::lane::Weights;
use super::Kernel;
use crate::input::Beat;

/// Positions are in host lines with this many bits after the point.
const FRACTION: usize = 13;
const ONE_LINE: u64 = 1 << FRACTION;

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct ScalerSettings {
    /// Host lines from one TV line of a field to the next, 1 to 4: see [`Self::spacing_of`].
    pub spacing: Bits<16>,
    pub luma_kernel: Bits<3>,
    pub text_kernel: Bits<3>,
    pub chroma_kernel: Bits<3>,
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
/// Pixel clock domain. The outputs hold from eight clocks after `line_starts` until the next one.
#[derive(Module)]
pub struct LineSequencer {
    pub clock: Signal<In, Clock>,
    pub settings: Signal<In, ScalerSettings>,
    pub beat_strobe: Signal<In, Bit>,
    pub beat: Signal<In, Beat>,
    pub line_starts: Signal<In, Bit>,
    pub older: Signal<Out, Weights>,
    pub newer: Signal<Out, Weights>,
    /// This is the first host line of the newer TV line.
    pub starting: Signal<Out, Bit>,
    /// This is the last host line of the older TV line.
    pub finishing: Signal<Out, Bit>,
    /// The older TV line's bank in the line buffer.
    pub bank: Signal<Out, Bit>,

    frame_pending: DFF<Bit>,
    new_frame: Signal<Local, Bit>,
    /// From the older TV line's centre to this host line.
    past_older: DFF<Bits<16>>,
    /// From the newer one's, so negative.
    past_newer: DFF<Bits<16>>,
    is_finishing: DFF<Bit>,
    odd_line: DFF<Bit>,
    shares: Rom<Bits<5>, 9>,
    /// One hot: which of the six look-ups is being addressed. Its result comes one bit later.
    step: DFF<Bits<7>>,
    kernel: Signal<Local, Bits<3>>,
    position: Signal<Local, Bits<6>>,
    older_weights: DFF<Weights>,
    newer_weights: DFF<Weights>,
}

impl LineSequencer {
    pub fn new(kernels: &[Kernel]) -> Self {
        Self {
            clock: Signal::default(),
            settings: Signal::default(),
            beat_strobe: Signal::default(),
            beat: Signal::default(),
            line_starts: Signal::default(),
            older: Signal::default(),
            newer: Signal::default(),
            starting: Signal::default(),
            finishing: Signal::default(),
            bank: Signal::default(),
            frame_pending: DFF::default(),
            new_frame: Signal::default(),
            past_older: DFF::default(),
            past_newer: DFF::default(),
            is_finishing: DFF::default(),
            odd_line: DFF::default(),
            shares: Rom::new(kernels.iter().flat_map(|kernel| kernel.shares()).collect()),
            step: DFF::default(),
            kernel: Signal::default(),
            position: Signal::default(),
            older_weights: DFF::default(),
            newer_weights: DFF::default(),
        }
    }
}

impl Logic for LineSequencer {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(
            self,
            clock,
            frame_pending,
            past_older,
            past_newer,
            is_finishing
        );
        dff_setup!(self, clock, odd_line, step, older_weights, newer_weights);
        clock!(self, clock, shares);

        self.new_frame.next =
            self.frame_pending.q.val() | (self.beat_strobe.val() & self.beat.val().frame);
        self.frame_pending.d.next = self.new_frame.val() & !self.line_starts.val();
        if self.line_starts.val() {
            if self.new_frame.val() {
                // TV lines are centred a line and a half before the beats that start them.
                self.past_older.d.next = if self.beat.val().second_half {
                    0.into()
                } else {
                    self.settings.val().spacing >> 1
                };
                self.odd_line.d.next = self.beat.val().odd_line == self.beat.val().second_half;
            } else if self.is_finishing.q.val() {
                self.past_older.d.next = self.past_newer.q.val() & (ONE_LINE - 1);
                self.odd_line.d.next = !self.odd_line.q.val();
            } else {
                self.past_older.d.next = self.past_older.q.val() + ONE_LINE;
            }
        }
        self.past_newer.d.next = self.past_older.q.val() - self.settings.val().spacing;
        self.is_finishing.d.next = self.past_newer.q.val().get_bits::<3>(FRACTION).all();

        self.step.d.next = (self.step.q.val() << 1) | bit_cast::<7, _>(self.line_starts.val());
        self.kernel.next = if (self.step.q.val() & 0b001_001).any() {
            self.settings.val().luma_kernel
        } else if (self.step.q.val() & 0b010_010).any() {
            self.settings.val().text_kernel
        } else {
            self.settings.val().chroma_kernel
        };
        self.position.next = if (self.step.q.val() & 0b000_111).any() {
            self.past_older.q.val().get_bits::<6>(FRACTION - 3)
        } else {
            self.past_newer.q.val().get_bits::<6>(FRACTION - 3)
        };
        self.shares.address.next =
            (bit_cast::<9, _>(self.kernel.val()) << 6) | bit_cast::<9, _>(self.position.val());
        if (self.step.q.val() >> 1).any() {
            self.newer_weights.d.next = Weights {
                chroma: self.shares.data.val(),
                text: self.newer_weights.q.val().chroma,
                luma: self.newer_weights.q.val().text,
            };
            self.older_weights.d.next = Weights {
                chroma: self.newer_weights.q.val().luma,
                text: self.older_weights.q.val().chroma,
                luma: self.older_weights.q.val().text,
            };
        }

        self.older.next = self.older_weights.q.val();
        self.newer.next = self.newer_weights.q.val();
        self.starting.next = !self.past_older.q.val().get_bits::<3>(FRACTION).any();
        self.finishing.next = self.is_finishing.q.val();
        self.bank.next = self.odd_line.q.val();
    }
}
