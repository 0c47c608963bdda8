use colorburst_verilog::prelude::*;

use crate::registers::register_map;

register_map! {
    REGISTERS, Ch7009Fields, Ch7009Latches;

    0x00 "Display mode" = 0x6a {
        ir: Bits<3> = "IR"[0] at 5, Held, "Input size: 512×384, 720×400, 640×400, 640×480, 720×480, 720×576, 800×600, 1024×768.";
        vos: Bits<2> = "VOS"[0] at 3, Held, "Standard: PAL, NTSC, PAL-M, NTSC-J.";
        sr: Bits<3> = "SR"[0] at 0, Held, "Scale, as the table of modes gives it.";
    }
    0x01 "Flicker filter" = 0x27 {
        vof: Bit = "VOF"[0] at 6, Held, "DACs 0 to 2 carry B, G and R.";
        cff: Bits<2> = "CFF"[0] at 4, Held, "Chroma, from the least to dot crawl reduction.";
        yfft: Bits<2> = "YFFT"[0] at 2, Held, "Luma of text, from least to most.";
        yffnt: Bits<2> = "YFFNT"[0] at 0, Held, "Other luma, from least to most.";
    }
    0x02 "Video bandwidth" = 0x1e {
        vbid: Bit = "VBID"[0] at 7, Held, "Lines that arrive in the TV's vertical blanking get the least flicker filtering.";
        cfrb: Bit = "CFRB"[0] at 6, Held, "Restarts the subcarrier every eight fields.";
        cvbwb: Bit = "CVBWB"[0] at 5, Held, "Composite is in colour. At 0 it carries S-Video's luma.";
        cbw: Bit = "CBW"[0] at 4, Held, "Chroma bandwidth: low, high.";
        ysv: Bits<2> = "YSV"[0] at 2, Held, "S-Video and RGB luma bandwidth, from lowest to highest.";
        ycv: Bits<2> = "YCV"[0] at 0, Held, "Composite luma bandwidth, from lowest to highest.";
    }
    0x03 "Text enhancement" = 0x05 {
        sav_8: Bit = "SAV"[8] at 5, Held, "";
        hp_8: Bit = "HP"[8] at 4, Held, "";
        vp_8: Bit = "VP"[8] at 3, Held, "";
        te: Bits<3> = "TE"[0] at 0, Held, "A horizontal step of more than (9 − TE) / 16 of white is text.";
    }
    0x04 "Start of active video" = 0x50 {
        sav: Bits<8> = "SAV"[0] at 0, Held, "Pixels from the leading edge of horizontal sync to the TV's picture.";
    }
    0x05 "Horizontal position" = 0x50 {
        hp: Bits<8> = "HP"[0] at 0, Held, "From the TV's sync edge to the picture, in steps of eight samples.";
    }
    0x06 "Vertical position" = 0x00 {
        vp: Bits<8> = "VP"[0] at 0, Held, "TV lines from the host's vertical sync to the TV's vertical interval. It wraps at a field.";
    }
    0x07 "Black level" = 0x83 {
        bl: Bits<8> = "BL"[0] at 0, Held, "Black above the sync tip.";
    }
    0x08 "Contrast enhancement" = 0x03 {
        ce: Bits<3> = "CE"[0] at 0, Held, "Luma's gain is 1 + (CE − 1) / 32, about mid-grey if that is more than one.";
    }
    0x09 "TV PLL control" = 0x80 {
        n_high: Bits<2> = "N"[8] at 3, Held, "";
        m_8: Bit = "M"[8] at 2, Held, "";
    } without_latch {
        "MEM"[1] at 6, 2, Analog, "The line memory's sense amplifiers.";
        "IBI"[0] at 5, 1, Analog, "The input latches' bias.";
        "PLLCPI"[0] at 1, 1, Analog, "The TV PLL's charge pump.";
        "PLLCAP"[0] at 0, 1, Analog, "The TV PLL's loop capacitor.";
    }
    0x0a "TV PLL M" = 0x3f {
        m: Bits<8> = "M"[0] at 0, Held, "As master, the pixel clock is 14.31818 MHz × (N + 2) / (M + 2).";
    }
    0x0b "TV PLL N" = 0x7e {
        n: Bits<8> = "N"[0] at 0, Held, "";
    }
    0x0c "Subcarrier" = 0x00 {
        fsci_3: Bits<8> = "FSCI"[24] at 0, Held, "The subcarrier is the sample clock × FSCI / 2^32.";
    }
    0x0d "Subcarrier" = 0x00 {
        fsci_2: Bits<8> = "FSCI"[16] at 0, Held, "";
    }
    0x0e "Subcarrier" = 0x00 {
        fsci_1: Bits<8> = "FSCI"[8] at 0, Held, "";
    }
    0x0f "Subcarrier" = 0x00 {
        fsci_0: Bits<8> = "FSCI"[0] at 0, Held, "";
    }
    0x10 "CIV control" = 0x01 {
        civc: Bits<2> = "CIVC"[0] at 2, Held, "CIV holds until it is wrong by more than 0, 32, 128 or 512.";
        paln: Bit = "PALN"[0] at 1, Held, "CIV is for the subcarrier of PAL-Nc, not the one that VOS names.";
        civen: Bit = "CIVEN"[0] at 0, Held, "Ignores FSCI, and makes CIV's subcarrier from the oscillator.";
    } without_latch {
        "CIV"[24] at 4, 2, Status, "The top 26 bits of the FSCI that gives that subcarrier.";
    }
    0x11 "Calculated increment" = 0x00 {} without_latch {
        "CIV"[16] at 0, 8, Status, "";
    }
    0x12 "Calculated increment" = 0x00 {} without_latch {
        "CIV"[8] at 0, 8, Status, "";
    }
    0x13 "Calculated increment" = 0x00 {} without_latch {
        "CIV"[0] at 0, 8, Status, "";
    }
    0x1c "Clock mode" = 0x00 {
        master: Bit = "M/S*"[0] at 3, Held, "Clock master: M and N set the TV's rates.";
        mcp: Bit = "MCP"[0] at 2, Held, "A pixel's first word comes on the falling edge of XCLK, not the rising one.";
        pcm: Bit = "PCM"[0] at 1, Held, "P-OUT is at twice the pixel rate.";
        xcm: Bit = "XCM"[0] at 0, Held, "XCLK is at twice the pixel rate.";
    }
    0x1d "Input clock" = 0x88 {} without_latch {
        "-"[0] at 4, 4, Reserved, "";
        "XCMD"[0] at 0, 4, Analog, "The delay of XCLK against the data.";
    }
    0x1e "GPIO control" = 0xc0 {
        goenb: Bits<2> = "GOENB"[0] at 6, Live, "Makes each GPIO pin an input.";
        gpiol: Bits<2> = "GPIOL"[0] at 4, Live, "The level that each GPIO output drives, or that each input reads.";
        hpir: Bit = "HPIR"[0] at 3, Live, "While 1, clears the hot-plug interrupt.";
        hpie: Bit = "HPIE"[0] at 2, Live, "The hot-plug interrupt pulls P-OUT low.";
        poute: Bit = "POUTE"[0] at 1, Held, "Drives the pixel clock on P-OUT.";
        poutp: Bit = "POUTP"[0] at 0, Held, "Inverts P-OUT.";
    }
    0x1f "Input data format" = 0x00 {
        des: Bit = "DES"[0] at 6, Held, "With YCbCr, the TV's syncs are codes in the data.";
        syo: Bit = "SYO"[0] at 5, Held, "The chip drives H and V, while the TV encoder is on.";
        vsp: Bit = "VSP"[0] at 4, Held, "V is active high. DVI passes it on as it is.";
        hsp: Bit = "HSP"[0] at 3, Held, "H is active high. DVI passes it on as it is.";
        idf: Bits<3> = "IDF"[0] at 0, Held, "24-bit RGB in schemes 1 and 2, RGB 565, RGB 555, YCbCr.";
    } without_latch {
        "IBS"[0] at 7, 1, Analog, "The kind of input buffer.";
    }
    0x20 "Connection detect" = 0x00 {
        hpie2: Bit = "HPIE2"[0] at 7, Live, "The hot-plug interrupt pulls GPIO[1] low.";
        sense: Bit = "SENSE"[0] at 0, Live, "Holds the DACs at 0.9 V. Clearing it samples the loads.";
    } without_latch {
        "XOSC"[2] at 6, 1, Analog, "The crystal oscillator.";
        "DVIT"[0] at 5, 1, Status, "The level of HPDET.";
        "DACT"[0] at 1, 4, Status, "Each DAC had a load.";
    }
    0x21 "DAC control" = 0x00 {
        synco: Bits<2> = "SYNCO"[0] at 3, Held, "C/H SYNC: low, the host's H, composite sync, the TV's H. The TV's are active low.";
        dacg: Bits<2> = "DACG"[0] at 1, Held, "Bit 0 raises every TV level by 6.7 %, for PAL and NTSC-J; bit 1 by 16 %, for YCbCr.";
        dacbp: Bit = "DACBP"[0] at 0, Held, "DACs 0 to 2 carry the host's B, G and R, with 255 at 0.66 V.";
    } without_latch {
        "XOSC"[0] at 6, 2, Analog, "";
    }
    0x22 "Buffered clock" = 0x00 {
        shf: Bits<3> = "SHF"[0] at 5, Held, "K3: 2.5, 3, 3.5, 4, 4.5, 5, 6, 7.";
        bcoen: Bit = "BCOEN"[0] at 4, Held, "Drives BCO.";
        bcop: Bit = "BCOP"[0] at 3, Held, "At 0, inverts BCO.";
        bco: Bits<3> = "BCO"[0] at 0, Held, "0: 14.31818 MHz. 2: pixel clock / K3. 3: high in field 2. 6: the host's V. 7: the TV's, active low. Others: low.";
    }
    0x31 "DVI control" = 0x80 {
        ctl: Bits<4> = "CTL"[0] at 0, Held, "The control bits of the green and red lanes.";
    } without_latch {
        "TPPD"[0] at 4, 4, Analog, "The DVI PLL's phase detector.";
    }
    0x32 "DVI PLL VCO" = 0xa0 {} without_latch {
        "TPVCO"[0] at 0, 8, Analog, "The DVI PLL's oscillator.";
    }
    0x33 "DVI PLL charge pump" = 0xe4 {
        dvii: Bit = "DVII"[0] at 4, Held, "Inverts all four DVI lanes.";
    } without_latch {
        "DVID"[0] at 5, 3, Analog, "The DVI outputs' drive.";
        "-"[0] at 2, 2, Reserved, "";
        "TPCP"[0] at 0, 2, Analog, "The DVI PLL's charge pump.";
    }
    0x35 "DVI PLL supply" = 0x30 {} without_latch {
        "-"[0] at 6, 2, Reserved, "";
        "TPVT"[0] at 0, 6, Analog, "The DVI PLL's supply.";
    }
    0x36 "DVI PLL filter" = 0x00 {} without_latch {
        "TPLPF"[0] at 4, 4, Analog, "The DVI PLL's loop filter.";
        "-"[0] at 0, 4, Reserved, "";
    }
    0x37 "DVI PLL VCO overflow" = 0x00 {} without_latch {
        "TPVCO"[8] at 5, 3, Analog, "";
        "-"[0] at 0, 5, Reserved, "";
    }
    0x48 "Test pattern" = 0x18 {
        reset_db: Bit = "ResetDB"[0] at 3, Live, "While 0, no video comes out. The registers keep their values.";
        tstp: Bits<2> = "TSTP"[0] at 0, Held, "The host's picture, colour bars, a grey ramp, a grey ramp.";
    } without_latch {
        "ResetIB"[0] at 4, 1, Live, "While 0, every other field keeps its reset value.";
        "-"[0] at 2, 1, Reserved, "RSA, a factory test.";
    }
    0x49 "Power management" = 0x01 {
        dvip: Bit = "DVIP"[0] at 7, Held, "With DVIL, turns DVI on.";
        dvil: Bit = "DVIL"[0] at 6, Held, "With DVIP, turns DVI on.";
        tv: Bit = "TV"[0] at 5, Held, "Turns the TV encoder on.";
        dacpd: Bits<4> = "DACPD"[0] at 1, Held, "Turns each DAC off.";
        fpd: Bit = "FPD"[0] at 0, Held, "Turns all video and the clock outputs off.";
    }
    0x4a "Version" = 0x84 {} without_latch {
        "VID"[0] at 0, 8, Status, "";
    }
    0x4b "Device" = 0x17 {} without_latch {
        "DID"[0] at 0, 8, Status, "";
    }
}
