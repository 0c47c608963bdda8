use colorburst_verilog::prelude::*;

/// Marks the pixels that look like text: those from just before to three after a step of more than
/// a threshold between neighbours. Pixel clock domain. Latency: two clocks.
#[derive(Module, Default)]
pub struct TextDetector {
    pub clock: Signal<In, Clock>,
    /// In sixteenths of white.
    pub threshold: Signal<In, Bits<4>>,
    pub luma: Signal<In, Bits<10>>,
    pub delayed: Signal<Out, Bits<10>>,
    pub found: Signal<Out, Bit>,
    before: DFF<Bits<10>>,
    earlier: DFF<Bits<10>>,
    /// Luma in sixteenths of white.
    now: Signal<Local, Bits<5>>,
    then: Signal<Local, Bits<5>>,
    recent: DFF<Bits<5>>,
}

impl Logic for TextDetector {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, before, earlier, recent);
        self.before.d.next = self.luma.val();
        self.earlier.d.next = self.before.q.val();
        self.now.next = bit_cast::<5, _>(self.luma.val().get_bits::<4>(6));
        self.then.next = bit_cast::<5, _>(self.before.q.val().get_bits::<4>(6));
        self.recent.d.next = (self.recent.q.val() << 1)
            | bit_cast::<5, _>(
                (self.now.val() > self.then.val() + bit_cast::<5, _>(self.threshold.val()))
                    | (self.then.val() > self.now.val() + bit_cast::<5, _>(self.threshold.val())),
            );
        self.delayed.next = self.earlier.q.val();
        self.found.next = self.recent.q.val().any();
    }
}
