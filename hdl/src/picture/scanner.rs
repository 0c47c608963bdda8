use colorburst_verilog::prelude::*;

use crate::arithmetic::Delay;

/// Ticks from a chroma address to the DACs. It is even.
const CHROMA_TICKS: u64 = 28;
/// The same for luma.
const LUMA_TICKS: u64 = 13;
/// Ticks from a luma address to the stage that adds the black level.
const BLACK_TICKS: u64 = 5;

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Placement {
    /// Ticks from the sync edge to the picture, signed.
    pub left: Bits<13>,
    /// Pairs of ticks in the picture's width, less one.
    pub last_column: Bits<11>,
    /// Chroma was sampled at the even pixels, not between each pair.
    pub cosited: Bit,
}

/// Asks a store of lines for its samples. Luma is due a tick later, and chroma two.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct LineRead {
    /// Strobe: a line starts.
    pub restart: Bit,
    pub tick: Bit,
    /// Ticks since the picture's left edge, negative before it.
    pub luma_ticks: Bits<13>,
    pub chroma_ticks: Bits<13>,
}

/// Counts the ticks of a line, and makes the place in the picture and the blanking from them.
///
/// The counts run ahead by the filters' latency, so they name times at the DACs. Every strobe and
/// flag is for the data that the line buffer puts out. DAC clock domain.
#[derive(Module)]
pub struct LineScanner {
    pub clock: Signal<In, Clock>,
    pub restart: Signal<In, Bit>,
    pub tick: Signal<In, Bit>,
    pub placement: Signal<In, Placement>,
    /// In ticks after the sync edge.
    pub blanking_end: Signal<In, Bits<12>>,
    pub blanking_start: Signal<In, Bits<12>>,
    /// Outside vertical blanking.
    pub picture: Signal<In, Bit>,
    /// The line buffer is being filled.
    pub has_source: Signal<In, Bit>,

    /// Ticks since the picture's left edge, negative before it.
    pub luma_position: Signal<Out, Bits<13>>,
    pub luma_shown: Signal<Out, Bit>,
    /// For the stage that adds the black level.
    pub unblanked: Signal<Out, Bit>,
    /// Every second tick.
    pub chroma_tick: Signal<Out, Bit>,
    pub chroma_position: Signal<Out, Bits<13>>,
    pub chroma_shown: Signal<Out, Bit>,

    ticks: DFF<Bits<12>>,
    open: DFF<Bit>,
    chroma_ticks: DFF<Bits<13>>,
    luma_ticks: DFF<Bits<13>>,
    chroma_inside: DFF<Bit>,
    luma_inside: DFF<Bit>,
    open_late: Delay<Bit>,
    _luma_lead: u64,
}

impl LineScanner {
    /// Luma is read `luma_lead` ticks earlier still, for a filter before its level is set.
    pub fn new(luma_lead: u64) -> Self {
        Self {
            clock: Signal::default(),
            restart: Signal::default(),
            tick: Signal::default(),
            placement: Signal::default(),
            blanking_end: Signal::default(),
            blanking_start: Signal::default(),
            picture: Signal::default(),
            has_source: Signal::default(),
            luma_position: Signal::default(),
            luma_shown: Signal::default(),
            unblanked: Signal::default(),
            chroma_tick: Signal::default(),
            chroma_position: Signal::default(),
            chroma_shown: Signal::default(),
            ticks: DFF::default(),
            open: DFF::default(),
            chroma_ticks: DFF::default(),
            luma_ticks: DFF::default(),
            chroma_inside: DFF::default(),
            luma_inside: DFF::default(),
            open_late: Delay::new((CHROMA_TICKS - LUMA_TICKS + BLACK_TICKS - 1) as usize),
            _luma_lead: luma_lead,
        }
    }
}

impl Logic for LineScanner {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, ticks, open, chroma_ticks, luma_ticks);
        dff_setup!(self, clock, chroma_inside, luma_inside);
        clock!(self, clock, open_late);
        self.chroma_tick.next = self.tick.val() & self.chroma_ticks.q.val().get_bit(0);
        self.open_late.enable.next = self.tick.val();
        self.open_late.x.next = self.open.q.val() & self.picture.val();

        if self.tick.val() {
            self.ticks.d.next = self.ticks.q.val() + 1;
            self.chroma_ticks.d.next = self.chroma_ticks.q.val() + 1;
            self.luma_ticks.d.next = self.chroma_ticks.q.val()
                + (LUMA_TICKS + self._luma_lead).wrapping_sub(CHROMA_TICKS) % (1 << 13)
                + bit_cast::<13, _>(!self.placement.val().cosited);
            if self.ticks.q.val() == self.blanking_end.val() {
                self.open.d.next = true;
            } else if self.ticks.q.val() == self.blanking_start.val() {
                self.open.d.next = false;
            }
            self.luma_inside.d.next = self.has_source.val()
                & (self.luma_ticks.q.val().get_bits::<12>(1)
                    <= bit_cast::<12, _>(self.placement.val().last_column));
        }
        if self.chroma_tick.val() {
            self.chroma_inside.d.next = self.has_source.val()
                & self.open_late.x.val()
                & (self.chroma_ticks.q.val().get_bits::<12>(1)
                    <= bit_cast::<12, _>(self.placement.val().last_column));
        }
        if self.restart.val() {
            self.ticks.d.next = CHROMA_TICKS.into();
            // Cosited chroma belongs half a pixel further left, so it starts a tick earlier.
            self.chroma_ticks.d.next = !(self.placement.val().left
                + !(bits::<13>(CHROMA_TICKS) | bit_cast::<13, _>(self.placement.val().cosited)));
            self.open.d.next = false;
        }

        self.luma_position.next = self.luma_ticks.q.val();
        self.luma_shown.next = self.luma_inside.q.val();
        self.unblanked.next = self.open_late.y.val();
        self.chroma_position.next = self.chroma_ticks.q.val();
        self.chroma_shown.next = self.chroma_inside.q.val();
    }
}
