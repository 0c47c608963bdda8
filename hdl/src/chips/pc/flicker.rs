use colorburst_verilog::prelude::*;

use super::modes::{table, Mode};
use crate::scaler::Kernel;

/// A chip's flicker filters, as indices into `kernels`.
pub struct FlickerFilters {
    /// The most TV lines that one host line goes into.
    pub lanes: usize,
    pub kernels: &'static [Kernel],
    /// For up to eight groups of modes, the kernel of each setting.
    pub luma: &'static [[u64; 4]],
    pub chroma: &'static [[u64; 4]],
    /// The group of a mode, without and with the option of a longer filter.
    pub group: fn(&Mode, bool) -> u64,
}

/// Chooses the kernels for the mode and the registers. Pixel clock domain. Latency: two clocks.
#[derive(Module)]
pub struct KernelChooser {
    pub clock: Signal<In, Clock>,
    pub mode: Signal<In, Bits<7>>,
    pub longer: Signal<In, Bit>,
    /// For luma, text and chroma.
    pub settings: [Signal<In, Bits<2>>; 3],
    pub kernels: [Signal<Out, Bits<4>>; 3],
    groups: Table<Bits<3>, 8>,
    group: DFF<Bits<3>>,
    tables: [Table<Bits<4>, 5>; 3],
    chosen: [DFF<Bits<4>>; 3],
}

impl KernelChooser {
    pub fn new(modes: &[Mode], filters: &FlickerFilters) -> Self {
        let groups =
            [false, true].map(|longer| table(modes, |mode| bits((filters.group)(mode, longer))));
        let kernels = |rows: &[[u64; 4]]| Table::new(rows.concat().into_iter().map(bits).collect());
        Self {
            clock: Signal::default(),
            mode: Signal::default(),
            longer: Signal::default(),
            settings: Default::default(),
            kernels: Default::default(),
            groups: Table::new(groups.concat()),
            group: DFF::default(),
            tables: [filters.luma, filters.luma, filters.chroma].map(kernels),
            chosen: Default::default(),
        }
    }
}

impl Logic for KernelChooser {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, group);
        self.groups.address.next =
            (bit_cast::<8, _>(self.longer.val()) << 7) | bit_cast::<8, _>(self.mode.val());
        self.group.d.next = self.groups.data.val();
        for i in 0..3 {
            self.tables[i].address.next = (bit_cast::<5, _>(self.group.q.val()) << 2)
                | bit_cast::<5, _>(self.settings[i].val());
            self.chosen[i].clock.next = self.clock.val();
            self.chosen[i].d.next = self.tables[i].data.val();
            self.kernels[i].next = self.chosen[i].q.val();
        }
    }
}
