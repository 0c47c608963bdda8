use colorburst_verilog::prelude::*;

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct LineWrite {
    pub strobe: Bit,
    pub bank: Bit,
    pub column: Bits<10>,
    pub luma: Bits<10>,
    pub chroma: Bits<9>,
}

/// Two TV lines, written on the pixel clock and read on the DAC clock.
///
/// There is no handshake: the lock to the host keeps the reader over half a line from the writer.
/// Chroma has its own read address, so that it can start early for its longer filters.
/// Latency: one enabled clock.
#[derive(Module, Default)]
pub struct LineBuffer {
    pub pixel_clock: Signal<In, Clock>,
    pub write: Signal<In, LineWrite>,
    pub clock: Signal<In, Clock>,
    pub bank: Signal<In, Bit>,
    pub luma_enable: Signal<In, Bit>,
    pub luma_column: Signal<In, Bits<10>>,
    pub luma: Signal<Out, Bits<10>>,
    pub chroma_enable: Signal<In, Bit>,
    pub chroma_column: Signal<In, Bits<10>>,
    pub chroma: Signal<Out, Bits<9>>,
    write_address: Signal<Local, Bits<11>>,
    luma_ram: Ram<Bits<10>, 11>,
    chroma_ram: Ram<Bits<9>, 11>,
}

impl Logic for LineBuffer {
    #[hdl_gen]
    fn update(&mut self) {
        self.write_address.next = (bit_cast::<11, _>(self.write.val().bank) << 10)
            | bit_cast::<11, _>(self.write.val().column);
        self.luma_ram.write_clock.next = self.pixel_clock.val();
        self.luma_ram.write_enable.next = self.write.val().strobe;
        self.luma_ram.write_address.next = self.write_address.val();
        self.luma_ram.write_data.next = self.write.val().luma;
        self.chroma_ram.write_clock.next = self.pixel_clock.val();
        self.chroma_ram.write_enable.next = self.write.val().strobe;
        self.chroma_ram.write_address.next = self.write_address.val();
        self.chroma_ram.write_data.next = self.write.val().chroma;

        self.luma_ram.read_clock.next = self.clock.val();
        self.luma_ram.read_enable.next = self.luma_enable.val();
        self.luma_ram.read_address.next =
            (bit_cast::<11, _>(self.bank.val()) << 10) | bit_cast::<11, _>(self.luma_column.val());
        self.luma.next = self.luma_ram.read_data.val();
        self.chroma_ram.read_clock.next = self.clock.val();
        self.chroma_ram.read_enable.next = self.chroma_enable.val();
        self.chroma_ram.read_address.next = (bit_cast::<11, _>(self.bank.val()) << 10)
            | bit_cast::<11, _>(self.chroma_column.val());
        self.chroma.next = self.chroma_ram.read_data.val();
    }
}
