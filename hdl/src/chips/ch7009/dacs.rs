use colorburst_verilog::prelude::*;

use super::registers::Ch7009Fields;
use crate::colour::Differences;
use crate::dac::{DacChannel, VgaChannel, CHROMA_REST};
use crate::input::Rgb;
use crate::tv::Video;

/// Routes the CH7009's four DACs.
///
/// | DAC | Usually | With VOF | With DACBP |
/// | --- | --- | --- | --- |
/// | 0 | composite | blue | the host's blue |
/// | 1 | luma | green | the host's green |
/// | 2 | chroma | red | the host's red |
/// | 3 | composite | composite | composite |
///
/// DAC clock domain. While `bypass` is high, DACs 0 to 2 are in the pixel clock domain.
#[derive(Module, Default)]
pub struct Ch7009Dacs {
    pub pixel_clock: Signal<In, Clock>,
    pub pixel: Signal<In, Rgb>,
    pub clock: Signal<In, Clock>,
    pub fields: Signal<In, Ch7009Fields>,
    pub powered: Signal<In, Bit>,
    pub tv_on: Signal<In, Bit>,
    pub video: Signal<In, Video>,
    pub differences: Signal<In, Differences>,
    pub bypass: Signal<Out, Bit>,
    pub words: [Signal<Out, Bits<10>>; 4],
    composite_luma: Signal<Local, Signed<13>>,
    composite_chroma: Signal<Local, Signed<12>>,
    tv: [DacChannel; 4],
    vga: [VgaChannel; 3],
    bypassing: DFF<Bit>,
}

impl Logic for Ch7009Dacs {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, bypassing);
        self.bypassing.d.next =
            self.fields.val().dacbp & self.powered.val() & !self.fields.val().sense;
        self.bypass.next = self.bypassing.q.val();
        if self.fields.val().cvbwb {
            self.composite_luma.next = self.video.val().composite_luma;
            self.composite_chroma.next = self.video.val().chroma;
        } else {
            self.composite_luma.next = self.video.val().s_video_luma;
            self.composite_chroma.next = 0.into();
        }
        self.tv[3].base.next = self.composite_luma.val();
        self.tv[3].colour.next = self.composite_chroma.val();
        if self.fields.val().vof {
            for i in 0..3 {
                self.tv[i].base.next = self.video.val().rgb_luma;
            }
            self.tv[0].colour.next = self.differences.val().blue;
            self.tv[1].colour.next = self.differences.val().green;
            self.tv[2].colour.next = self.differences.val().red;
        } else {
            self.tv[0].base.next = self.composite_luma.val();
            self.tv[0].colour.next = self.composite_chroma.val();
            self.tv[1].base.next = self.video.val().s_video_luma;
            self.tv[1].colour.next = 0.into();
            self.tv[2].base.next = CHROMA_REST.into();
            self.tv[2].colour.next = self.video.val().chroma;
        }
        for i in 0..4 {
            self.tv[i].clock.next = self.clock.val();
            self.tv[i].on.next = self.tv_on.val() & !self.fields.val().dacpd.get_bit(i);
            self.tv[i].sensing.next = self.fields.val().sense;
            self.words[i].next = self.tv[i].word.val();
        }

        self.vga[0].level.next = self.pixel.val().b;
        self.vga[1].level.next = self.pixel.val().g;
        self.vga[2].level.next = self.pixel.val().r;
        for i in 0..3 {
            self.vga[i].clock.next = self.pixel_clock.val();
            self.vga[i].on.next = !self.fields.val().dacpd.get_bit(i);
            if self.bypassing.q.val() {
                self.words[i].next = self.vga[i].word.val();
            }
        }
    }
}
