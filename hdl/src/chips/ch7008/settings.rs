use colorburst_verilog::prelude::*;

use super::registers::Ch7008Fields;
use crate::arithmetic::TapWeight;
use crate::chips::pc::{HostSettings, LevelSettings, TvSettings};
use crate::input::{Pattern, PixelFormat};
use crate::picture::{Band, LumaShape};

/// Translates the CH7008's registers into the core's settings. No latency.
#[derive(Module, Default)]
pub struct Ch7008Settings {
    pub fields: Signal<In, Ch7008Fields>,
    pub host: Signal<Out, HostSettings>,
    pub tv: Signal<Out, TvSettings>,
    pub levels: Signal<Out, LevelSettings>,
    pub composite: Signal<Out, LumaShape>,
    pub s_video: Signal<Out, LumaShape>,
    mode: Signal<Local, Bits<7>>,
}

impl Logic for Ch7008Settings {
    #[hdl_gen]
    fn update(&mut self) {
        self.mode.next = (bit_cast::<7, _>(self.fields.val().ir) << 4)
            | (bit_cast::<7, _>(self.fields.val().vos.any()) << 3)
            | bit_cast::<7, _>(self.fields.val().sr);
        self.host.next = HostSettings {
            mode: self.mode.val(),
            format: match self.fields.val().idf.index() {
                4 => PixelFormat::Rgb888C,
                5 => PixelFormat::Rgb888I,
                7 => PixelFormat::Rgb565,
                8 => PixelFormat::Rgb555,
                9..=15 => PixelFormat::YCbCr,
                _ => PixelFormat::Invalid,
            },
            double_rate: self.fields.val().xcm.any(),
            rising: self.fields.val().mcp,
            h_positive: self.fields.val().hsp,
            v_positive: self.fields.val().vsp,
            embedded: self.fields.val().des,
            start_x: (bit_cast::<9, _>(self.fields.val().sav_8) << 8)
                | bit_cast::<9, _>(self.fields.val().sav),
            data_start: self.fields.val().dsen,
            data_enable: !self.fields.val().dsm,
            luma_flicker: self.fields.val().fy,
            text_flicker: self.fields.val().ft,
            chroma_flicker: self.fields.val().fc,
            longer_filter: self.fields.val().flff,
            text_step: 4.into(),
            pattern: Pattern::Off,
            pattern_in_mode: false,
            ctl: 0.into(),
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
            fsci: (bit_cast::<32, _>(self.fields.val().fsci_7) << 28)
                | (bit_cast::<32, _>(self.fields.val().fsci_6) << 24)
                | (bit_cast::<32, _>(self.fields.val().fsci_5) << 20)
                | (bit_cast::<32, _>(self.fields.val().fsci_4) << 16)
                | (bit_cast::<32, _>(self.fields.val().fsci_3) << 12)
                | (bit_cast::<32, _>(self.fields.val().fsci_2) << 8)
                | (bit_cast::<32, _>(self.fields.val().fsci_1) << 4)
                | bit_cast::<32, _>(self.fields.val().fsci_0),
            cfrb: self.fields.val().cfrb,
            automatic: self.fields.val().aciv,
            pal_nc: false,
            hysteresis: self.fields.val().civh,
            p_out_multiple: match self.fields.val().pcm.index() {
                0 => 1.into(),
                1 => 2.into(),
                _ => 3.into(),
            },
            p_out_inverted: self.fields.val().poutp,
            buffered_crystal: !self.fields.val().sco.any(),
            shf: self.fields.val().shf,
            chroma_smoothing: match self.fields.val().cbw.index() {
                0 => TapWeight::Half,
                1 => TapWeight::Quarter,
                2 => TapWeight::Eighth,
                _ => TapWeight::Zero,
            },
        };
        self.levels.next = LevelSettings {
            vos: self.fields.val().vos,
            higher_gain: self.fields.val().dacg,
            ycbcr: self.fields.val().idf > 8,
            studio_gain: self.fields.val().idf > 8,
            contrast: self.fields.val().ce,
            black_level: self.fields.val().bl,
        };
        self.composite.next = LumaShape {
            band: if self.fields.val().ycv { Band::Medium } else { Band::Low },
            peaking: TapWeight::Zero,
        };
        self.s_video.next = LumaShape {
            band: match self.fields.val().ysv.index() {
                0 => Band::Low,
                1 => Band::Medium,
                _ => Band::High,
            },
            peaking: if self.fields.val().ypeak & !self.fields.val().ysv.get_bit(1) {
                TapWeight::Quarter
            } else {
                TapWeight::Zero
            },
        };
    }
}
