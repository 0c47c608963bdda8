use colorburst_verilog::prelude::*;

use super::registers::Ch7009Fields;
use crate::arithmetic::TapWeight;
use crate::chips::pc::{HostSettings, LevelSettings, TvSettings};
use crate::input::{Pattern, PixelFormat};
use crate::picture::LumaShape;

/// Translates the CH7009's registers into the core's settings. No latency.
#[derive(Module)]
pub struct Ch7009Settings {
    pub fields: Signal<In, Ch7009Fields>,
    pub host: Signal<Out, HostSettings>,
    pub tv: Signal<Out, TvSettings>,
    pub levels: Signal<Out, LevelSettings>,
    pub composite: Signal<Out, LumaShape>,
    pub s_video: Signal<Out, LumaShape>,
    mode: Signal<Local, Bits<7>>,
    composite_shapes: Table<LumaShape, 2>,
    s_video_shapes: Table<LumaShape, 2>,
}

impl Default for Ch7009Settings {
    fn default() -> Self {
        Self {
            fields: Signal::default(),
            host: Signal::default(),
            tv: Signal::default(),
            levels: Signal::default(),
            composite: Signal::default(),
            s_video: Signal::default(),
            mode: Signal::default(),
            composite_shapes: LumaShape::four_steps(true),
            s_video_shapes: LumaShape::four_steps(true),
        }
    }
}

impl Logic for Ch7009Settings {
    #[hdl_gen]
    fn update(&mut self) {
        self.mode.next = (bit_cast::<7, _>(self.fields.val().ir) << 4)
            | (bit_cast::<7, _>(self.fields.val().vos.any()) << 3)
            | bit_cast::<7, _>(self.fields.val().sr);
        self.host.next = HostSettings {
            mode: self.mode.val(),
            format: match self.fields.val().idf.index() {
                0 => PixelFormat::Rgb888C,
                1 => PixelFormat::Rgb888I,
                2 => PixelFormat::Rgb565,
                3 => PixelFormat::Rgb555,
                4 => PixelFormat::YCbCr,
                _ => PixelFormat::Invalid,
            },
            double_rate: self.fields.val().xcm,
            rising: !self.fields.val().mcp,
            h_positive: self.fields.val().hsp,
            v_positive: self.fields.val().vsp,
            embedded: self.fields.val().des,
            start_x: (bit_cast::<9, _>(self.fields.val().sav_8) << 8)
                | bit_cast::<9, _>(self.fields.val().sav),
            data_start: false,
            data_enable: false,
            luma_flicker: self.fields.val().yffnt,
            text_flicker: self.fields.val().yfft,
            chroma_flicker: self.fields.val().cff,
            longer_filter: false,
            text_step: bits::<4>(9) - bit_cast::<4, _>(self.fields.val().te),
            pattern: match self.fields.val().tstp.index() {
                0 => Pattern::Off,
                1 => Pattern::Bars,
                _ => Pattern::Ramp,
            },
            pattern_in_mode: self.fields.val().tv & !self.fields.val().dvil,
            ctl: self.fields.val().ctl,
        };
        self.tv.next = TvSettings {
            mode: self.mode.val(),
            hp: (bit_cast::<9, _>(self.fields.val().hp_8) << 8)
                | bit_cast::<9, _>(self.fields.val().hp),
            vp: (bit_cast::<9, _>(self.fields.val().vp_8) << 8)
                | bit_cast::<9, _>(self.fields.val().vp),
            master: self.fields.val().master,
            pll_n: (bit_cast::<10, _>(self.fields.val().n_high) << 8)
                | bit_cast::<10, _>(self.fields.val().n),
            pll_m: (bit_cast::<9, _>(self.fields.val().m_8) << 8)
                | bit_cast::<9, _>(self.fields.val().m),
            fsci: (bit_cast::<32, _>(self.fields.val().fsci_3) << 24)
                | (bit_cast::<32, _>(self.fields.val().fsci_2) << 16)
                | (bit_cast::<32, _>(self.fields.val().fsci_1) << 8)
                | bit_cast::<32, _>(self.fields.val().fsci_0),
            cfrb: self.fields.val().cfrb,
            automatic: self.fields.val().civen,
            pal_nc: self.fields.val().paln,
            hysteresis: self.fields.val().civc,
            p_out_multiple: if self.fields.val().pcm { 2.into() } else { 1.into() },
            p_out_inverted: self.fields.val().poutp,
            buffered_crystal: !self.fields.val().bco.any(),
            shf: self.fields.val().shf,
            chroma_smoothing: if self.fields.val().cbw { TapWeight::Zero } else { TapWeight::Half },
        };
        // A test pattern is RGB, whatever the bus carries.
        self.levels.next = LevelSettings {
            vos: self.fields.val().vos,
            higher_gain: self.fields.val().dacg.get_bit(0),
            ycbcr: (self.fields.val().idf == 4) & !self.fields.val().tstp.any(),
            studio_gain: self.fields.val().dacg.get_bit(1),
            contrast: self.fields.val().ce,
            black_level: self.fields.val().bl,
        };
        self.composite_shapes.address.next = self.fields.val().ycv;
        self.composite.next = self.composite_shapes.data.val();
        self.s_video_shapes.address.next = self.fields.val().ysv;
        self.s_video.next = self.s_video_shapes.data.val();
    }
}
