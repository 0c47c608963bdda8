use colorburst_verilog::prelude::*;

use crate::registers::register_map;

/// Page 2 has one register, at 10h. The map keeps it at an address that page 1 does not use.
pub const PAGE_2_PLACE: u64 = 0x70;

register_map! {
    REGISTERS, Ch7024Fields, Ch7024Latches;

    0x00 "Device" = 0x45 {} without_latch {
        "DID"[0] at 0, 8, Status, "";
    }
    0x01 "Version" = 0x00 {} without_latch {
        "VID"[0] at 0, 8, Status, "";
    }
    0x02 "Page" = 0x00 {
        page: Bit = "PG"[0] at 0, Live, "Selects page 2.";
    }
    0x03 "Reset" = 0x03 {
        reset_db: Bit = "RESETDB"[0] at 0, Live, "While 0, no video comes out. The registers keep their values.";
    } without_latch {
        "RESETIB"[0] at 1, 1, Live, "While 0, every other field keeps its reset value.";
    }
    0x04 "Power" = 0x01 {
        pddac: Bits<2> = "PDDAC"[0] at 2, Held, "Turns each DAC off.";
        fpd: Bit = "FPD"[0] at 0, Held, "Turns video, P-OUT and the sync outputs off.";
    }
    0x05 "Hue" = 0x40 {
        hue: Bits<7> = "HUE"[0] at 0, Held, "Turns red towards magenta by (HUE − 64) / 2 degrees.";
    }
    0x06 "Saturation" = 0x40 {
        sat: Bits<7> = "SAT"[0] at 0, Held, "Chroma's gain is SAT / 64.";
    }
    0x07 "Contrast" = 0x40 {
        cta: Bits<7> = "CTA"[0] at 0, Held, "Luma's gain is (CTA + 64) / 128.";
    }
    0x08 "Brightness" = 0x80 {
        bri: Bits<8> = "BRI"[0] at 0, Held, "Adds BRI − 128 to luma, the border's too, before the contrast.";
    }
    0x09 "Sharpness" = 0x04 {
        te: Bits<3> = "TE"[0] at 0, Held, "Softens luma below 4, and sharpens it above.";
    }
    0x0a "Output format" = 0x10 {
        tv_bp: Bit = "TV_BP"[0] at 7, Held, "The host is interlaced, and its lines are the TV's.";
        svideo: Bit = "SVIDEO"[0] at 6, Held, "DAC 0 carries luma and DAC 1 chroma. At 0, DAC 0 carries composite.";
        dacsw: Bits<2> = "DACSW"[0] at 4, Held, "DAC 0 goes to: nothing, the CVBS pin, the Y pin, nothing. With nothing, DAC 1 is off too.";
        vos: Bits<3> = "VOS"[0] at 0, Held, "NTSC-M, NTSC-J, NTSC-4.43, PAL, PAL-M, PAL-N, PAL-Nc, PAL-60.";
    } without_latch {
        "-"[0] at 3, 1, Reserved, "VOS[3], which no standard uses.";
    }
    0x0b "Crystal" = 0x04 {
        xtalsel: Bit = "XTALSEL"[0] at 7, Held, "The crystal is what the port `crystal_hz` says, not XTAL.";
        xtal: Bits<4> = "XTAL"[0] at 0, Held, "3.6864, 3.579545, 4, 12, 13, 13.5, 14.318, 14.7456, 16, 18.432, 20, 26, 27, 32, 40, 49 MHz.";
    }
    0x0c "Input format" = 0x00 {
        ducvbs: Bit = "DUCVBS"[0] at 7, Held, "Both DACs carry composite, whatever SVIDEO is.";
        multi: Bit = "MULTI"[0] at 0, Held, "A pixel is two words on D[11:0].";
    } without_latch {
        "DCKSEL"[0] at 6, 1, Analog, "The PLL's reference.";
    }
    0x0d "Input format" = 0x00 {
        high: Bit = "HIGH"[0] at 7, Held, "Short colours, or 4:2:2, are on the high data lines.";
        reverse: Bit = "REVERSE"[0] at 6, Held, "Each byte's bits are in reverse order.";
        swap: Bits<3> = "SWAP"[0] at 3, Held, "RGB, RBG, GRB, GBR, BRG, BGR; short colours packed, or with green split. In 4:2:2, bit 0 swaps Y and C.";
        idf: Bits<3> = "IDF"[0] at 0, Held, "RGB 888, the same in the special order, 666, 565, 555, YCbCr 4:2:2, 4:4:4.";
    }
    0x0e "Sync" = 0x0c {
        pouten: Bit = "POUTEN"[0] at 7, Held, "Drives P-OUT.";
        des: Bit = "DES"[0] at 6, Held, "With 4:2:2, the syncs and DE are codes in the data.";
        fldsen: Bit = "FLDSEN"[0] at 5, Held, "Shows one field only; the other is black.";
        flds: Bit = "FLDS"[0] at 4, Held, "That field is the odd one.";
        hpo: Bit = "HPO"[0] at 3, Held, "H is active high.";
        vpo: Bit = "VPO"[0] at 2, Held, "V is active high.";
        syo: Bit = "SYO"[0] at 1, Held, "The chip drives H and V.";
    } without_latch {
        "DIFFEN"[0] at 0, 1, Analog, "The kind of input buffer.";
    }
    0x0f "Filters" = 0x00 {
        xch: Bit = "XCH"[0] at 7, Held, "With MULTI, both edges of XCLK carry a word. At 0, XCLK is at twice the pixel rate.";
        cfrb: Bit = "CFRB"[0] at 6, Held, "Without ACIV, ties the subcarrier to the lines, and restarts it every eight fields.";
        cfbp: Bit = "CFBP"[0] at 5, Held, "Bypasses the chroma filter.";
        cbw: Bit = "CBW"[0] at 4, Held, "Chroma bandwidth: low, high.";
        ysv: Bits<2> = "YSV"[0] at 2, Held, "S-Video luma bandwidth, from lowest to highest.";
        ycv: Bits<2> = "YCV"[0] at 0, Held, "Composite luma bandwidth, from lowest to highest.";
    }
    0x10 "Flicker filter" = 0x01 {
        aff: Bits<3> = "AFF"[0] at 0, Held, "From two host lines to four. Text gets half the setting.";
    } without_latch {
        "-"[0] at 7, 1, Reserved, "UPSCL, which the datasheet only names.";
    }
    0x11 "Input timing" = 0x09 {
        hvauto: Bit = "HVAUTO"[0] at 7, Held, "The picture's size is DE's, not HAI and VAI.";
        hti_high: Bits<3> = "HTI"[8] at 3, Held, "";
        hai_high: Bits<2> = "HAI"[8] at 0, Held, "";
    } without_latch {
        "-"[0] at 2, 1, Reserved, "HAI[10]: no picture is that wide.";
    }
    0x12 "Input timing" = 0x40 {
        hai: Bits<8> = "HAI"[0] at 0, Held, "The picture's width in host pixels.";
    }
    0x13 "Input timing" = 0x80 {
        hti: Bits<8> = "HTI"[0] at 0, Held, "With SYO, the pixels in a line.";
    }
    0x14 "Input timing" = 0x00 {
        hw_high: Bits<2> = "HW"[8] at 3, Held, "";
        ho_high: Bits<3> = "HO"[8] at 0, Held, "";
    }
    0x15 "Input timing" = 0x04 {
        ho: Bits<8> = "HO"[0] at 0, Held, "With no DE, the pixels from the picture to H.";
    }
    0x16 "Input timing" = 0x02 {
        hw: Bits<8> = "HW"[0] at 0, Held, "With SYO, the width of H in pixels.";
    }
    0x17 "Input timing" = 0x00 {
        vo_high: Bits<2> = "VO"[8] at 4, Held, "";
        vti_high: Bits<2> = "VTI"[8] at 2, Held, "";
        vai_high: Bits<2> = "VAI"[8] at 0, Held, "";
    }
    0x18 "Input timing" = 0xf0 {
        vai: Bits<8> = "VAI"[0] at 0, Held, "The picture's height in host lines; with TV_BP, of both fields.";
    }
    0x19 "Input timing" = 0xfb {
        vti: Bits<8> = "VTI"[0] at 0, Held, "With SYO, the lines in a frame.";
    }
    0x1a "Input timing" = 0x04 {
        vo: Bits<8> = "VO"[0] at 0, Held, "With no DE, the lines from the picture to V.";
    }
    0x1b "Input timing" = 0x03 {
        vw: Bits<6> = "VW"[0] at 0, Held, "With SYO, the width of V in lines.";
    }
    0x1c "Burst" = 0x80 {
        aciv: Bit = "ACIV"[0] at 4, Held, "SCFREQ and FSCISPP give the subcarrier. At 0 it is the standard's.";
        bstadj: Bits<3> = "BSTADJ"[0] at 1, Held, "Raises the burst by 14 mV a step; 6 and 7 lower it by one step and two.";
        dotcrb: Bit = "DOTCRB"[0] at 0, Held, "Without ACIV, ties the subcarrier to the lines. NTSC-M and NTSC-J gain half a cycle a frame.";
    } without_latch {
        "-"[0] at 5, 3, Reserved, "";
    }
    0x1d "Clock tree" = 0x9c {
        ckinv: Bit = "CKINV"[0] at 1, Held, "Words, or first words, come on the falling edge of XCLK.";
    } without_latch {
        "-"[0] at 5, 3, Reserved, "";
        "DACCKINV"[0] at 4, 1, Analog, "The phase of a clock inside the original, as are the next two and UKINV.";
        "DKINV"[0] at 3, 1, Analog, "";
        "PKINV"[0] at 2, 1, Analog, "";
        "UKINV"[0] at 0, 1, Analog, "";
    }
    0x1e "Output width" = 0x05 {
        tvha_high: Bits<3> = "TVHA"[8] at 0, Held, "";
    }
    0x1f "Output width" = 0xa0 {
        tvha: Bits<8> = "TVHA"[0] at 0, Held, "The picture's width in samples of 27 MHz; at least 9/8 of its pixels.";
    }
    0x20 "Vertical position" = 0x00 {
        vp_low: Bits<2> = "VP"[0] at 0, Held, "Moves the picture up from the centre by VP − 512 lines of each field. It wraps at a field.";
    }
    0x21 "Vertical position" = 0x80 {
        vp: Bits<8> = "VP"[2] at 0, Held, "";
    }
    0x22 "Horizontal position" = 0x00 {
        hp_low: Bits<2> = "HP"[0] at 0, Held, "Moves the picture right from the centre by HP − 512 samples of 27 MHz.";
    }
    0x23 "Horizontal position" = 0x80 {
        hp: Bits<8> = "HP"[2] at 0, Held, "";
    }
    0x24 "P-OUT" = 0x04 {
        a_3: Bits<8> = "A"[24] at 0, Held, "P-OUT is the crystal × A / 2^26.";
    }
    0x25 "P-OUT" = 0x00 {
        a_2: Bits<8> = "A"[16] at 0, Held, "";
    }
    0x26 "P-OUT" = 0x00 {
        a_1: Bits<8> = "A"[8] at 0, Held, "";
    }
    0x27 "P-OUT" = 0x00 {
        a_0: Bits<8> = "A"[0] at 0, Held, "";
    }
    0x28 "PLL" = 0x03 {} without_latch {
        "P"[16] at 0, 8, Analog, "The PLL's ratio is T + P / N.";
    }
    0x29 "PLL" = 0x8f {} without_latch {
        "P"[8] at 0, 8, Analog, "";
    }
    0x2a "PLL" = 0x78 {} without_latch {
        "P"[0] at 0, 8, Analog, "";
    }
    0x2b "PLL" = 0x04 {} without_latch {
        "N"[16] at 0, 8, Analog, "";
    }
    0x2c "PLL" = 0x95 {} without_latch {
        "N"[8] at 0, 8, Analog, "";
    }
    0x2d "PLL" = 0x0c {} without_latch {
        "N"[0] at 0, 8, Analog, "";
    }
    0x2e "PLL" = 0x36 {} without_latch {
        "T"[0] at 0, 8, Analog, "";
    }
    0x2f "PLL" = 0x12 {} without_latch {
        "PLL2N2"[0] at 3, 3, Analog, "The PLLs' dividers, down to 31h.";
        "PLL1N1"[0] at 0, 3, Analog, "";
    }
    0x30 "PLL" = 0x09 {} without_latch {
        "PLL3N4"[0] at 3, 3, Analog, "";
        "PLL3N3"[0] at 0, 3, Analog, "";
    }
    0x31 "PLL" = 0x14 {} without_latch {
        "-"[0] at 3, 5, Reserved, "";
        "PLL3N5"[0] at 0, 3, Analog, "";
    }
    0x32 "Subcarrier trim" = 0x00 {
        fscispp_1: Bits<8> = "FSCISPP"[8] at 0, Held, "With ACIV, adds 12.87 Hz a step, in two's complement.";
    }
    0x33 "Subcarrier trim" = 0x00 {
        fscispp_0: Bits<8> = "FSCISPP"[0] at 0, Held, "";
    }
    0x34 "Subcarrier" = 0x01 {
        scfreq_3: Bits<3> = "SCFREQ"[24] at 0, Held, "With ACIV, the subcarrier is the crystal × SCFREQ / 2^26.";
    }
    0x35 "Subcarrier" = 0x19 {
        scfreq_2: Bits<8> = "SCFREQ"[16] at 0, Held, "";
    }
    0x36 "Subcarrier" = 0xf5 {
        scfreq_1: Bits<8> = "SCFREQ"[8] at 0, Held, "";
    }
    0x37 "Subcarrier" = 0x3f {
        scfreq_0: Bits<8> = "SCFREQ"[0] at 0, Held, "";
    }
    0x62 "DAC trim" = 0x34 {
        senseen: Bit = "SENSEEN"[0] at 7, Live, "Holds the three outputs at 0.9 V, and shows their loads in 7Eh.";
    } without_latch {
        "-"[0] at 0, 7, Reserved, "";
    }
    0x63 "DAC termination" = 0xc0 {} without_latch {
        "-"[0] at 2, 6, Reserved, "";
        "SEL_R"[0] at 1, 1, Analog, "The DACs' current, for single or double termination.";
        "-"[0] at 0, 1, Reserved, "";
    }
    0x70 "stands for 10h of page 2" = 0x00 {
        cbcrsw: Bit = "CBCRSW"[0] at 3, Held, "In 4:2:2, Cb comes first. At 0, Cr does.";
    }
    0x7e "Attached display" = 0x00 {} without_latch {
        "ATTACH2"[0] at 4, 2, Status, "1 if C has a load.";
        "ATTACH1"[0] at 2, 2, Status, "The same for Y.";
        "ATTACH0"[0] at 0, 2, Status, "The same for CVBS.";
    }
}
