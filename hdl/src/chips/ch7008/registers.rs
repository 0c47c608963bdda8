use colorburst_verilog::prelude::*;

use crate::registers::register_map;

register_map! {
    REGISTERS, Ch7008Fields, Ch7008Latches;

    0x00 "Display mode" = 0x6a {
        ir: Bits<3> = "IR"[0] at 5, Held, "Input size: 512×384, 720×400, 640×400, 640×480, 800×600, interlaced.";
        vos: Bits<2> = "VOS"[0] at 3, Held, "Standard: PAL, NTSC, PAL-M, NTSC-J.";
        sr: Bits<3> = "SR"[0] at 0, Held, "Scale: 5/4, 1/1, 7/8, 5/6, 3/4, 7/10.";
    }
    0x01 "Flicker filter" = 0x32 {
        fc: Bits<2> = "FC"[0] at 4, Held, "Chroma: least, slight, most, dot crawl reduction.";
        fy: Bits<2> = "FY"[0] at 2, Held, "Luma: least, slight, most. Reads back at bits 1:0.";
        ft: Bits<2> = "FT"[0] at 0, Held, "Luma of text: least, slight, most. Reads back at bits 3:2.";
    }
    0x03 "Video bandwidth" = 0x00 {
        flff: Bit = "FLFF"[0] at 7, Held, "At 7/10, the strongest flicker filter has five lines, not four.";
        cvbw: Bit = "CVBW"[0] at 6, Held, "CVBS carries S-Video's luma, with no colour.";
        cbw: Bits<2> = "CBW"[0] at 4, Held, "Chroma bandwidth, from lowest to highest.";
        ypeak: Bit = "YPEAK"[0] at 3, Held, "Peaks S-Video's luma at low and medium bandwidth.";
        ysv: Bits<2> = "YSV"[0] at 1, Held, "S-Video and RGB luma bandwidth: low, medium, high, high.";
        ycv: Bit = "YCV"[0] at 0, Held, "Composite luma bandwidth: low, medium.";
    }
    0x04 "Input data format" = 0x00 {
        dacg: Bit = "DACG"[0] at 6, Held, "Raises every level by 6.7 %. Set it for PAL and NTSC-J.";
        idf: Bits<4> = "IDF"[0] at 0, Held, "4 and 5: 24-bit RGB, schemes C and I. 7: RGB 565. 8: RGB 555. 9 to 15: YCbCr.";
    } without_latch {
        "-"[0] at 5, 1, Reserved, "";
    }
    0x06 "Clock mode" = 0x10 {
        cfrb: Bit = "CFRB"[0] at 7, Held, "Restarts the subcarrier every eight fields.";
        master: Bit = "M/S*"[0] at 6, Held, "Clock master: M and N set the rates, and P-OUT is driven.";
        mcp: Bit = "MCP"[0] at 4, Held, "A pixel's first word comes on the rising edge of XCLK, not the falling one.";
        xcm: Bits<2> = "XCM"[0] at 2, Held, "XCLK: 0 at the pixel rate, otherwise at twice that.";
        pcm: Bits<2> = "PCM"[0] at 0, Held, "P-OUT: 1, 2, 3, 3 times the pixel rate.";
    } without_latch {
        "-"[0] at 5, 1, Reserved, "";
    }
    0x07 "Start of active video" = 0x00 {
        sav: Bits<8> = "SAV"[0] at 0, Held, "Pixels from the leading edge of horizontal sync to the picture.";
    }
    0x08 "Position overflow" = 0x00 {
        sav_8: Bit = "SAV"[8] at 2, Held, "";
        hp_8: Bit = "HP"[8] at 1, Held, "";
        vp_8: Bit = "VP"[8] at 0, Held, "";
    }
    0x09 "Black level" = 0x7f {
        bl: Bits<8> = "BL"[0] at 0, Held, "Black above the sync tip, in steps of 2.68 mV, or 2.86 mV with DACG.";
    }
    0x0a "Horizontal position" = 0x00 {
        hp: Bits<8> = "HP"[0] at 0, Held, "From the TV's sync edge to the picture, in steps of four pixels.";
    }
    0x0b "Vertical position" = 0x00 {
        vp: Bits<8> = "VP"[0] at 0, Held, "TV lines from the host's vertical sync to the TV's vertical interval.";
    }
    0x0d "Sync polarity" = 0x00 {
        des: Bit = "DES"[0] at 3, Held, "With YCbCr, the syncs are codes in the data.";
        syo: Bit = "SYO"[0] at 2, Held, "The chip drives H and V.";
        vsp: Bit = "VSP"[0] at 1, Held, "V is active high.";
        hsp: Bit = "HSP"[0] at 0, Held, "H is active high.";
    }
    0x0e "Power management" = 0x0d {
        scart: Bit = "SCART"[0] at 4, Held, "The DACs carry R, G and B, and CSYNC the sync.";
        pd: Bits<3> = "PD"[0] at 0, Held, "0: composite off. 1: all DACs off. 2: S-Video off. 3: on. 4 to 7: clock outputs off too.";
    } without_latch {
        "RESET*"[0] at 3, 1, Live, "While 0, every other field keeps its reset value.";
    }
    0x10 "Connection detect" = 0x00 {
        sense: Bit = "SENSE"[0] at 0, Live, "Holds the DACs at 0.9 V. Clearing it samples the loads.";
    } without_latch {
        "YT"[0] at 3, 1, Status, "Y had no load.";
        "CT"[0] at 2, 1, Status, "C had no load.";
        "CVBST"[0] at 1, 1, Status, "CVBS had no load.";
    }
    0x11 "Contrast enhancement" = 0x03 {
        ce: Bits<3> = "CE"[0] at 0, Held, "0 to 2 pull luma toward black, 3 leaves it, 4 to 7 pull it toward white.";
    }
    0x13 "PLL overflow" = 0x00 {
        n_high: Bits<2> = "N"[8] at 1, Held, "";
        m_8: Bit = "M"[8] at 0, Held, "";
    } without_latch {
        "-"[0] at 3, 2, Reserved, "";
    }
    0x14 "PLL M" = 0x41 {
        m: Bits<8> = "M"[0] at 0, Held, "As master, the pixel clock is 14.31818 MHz × (N + 2) / (M + 2).";
    }
    0x15 "PLL N" = 0x80 {
        n: Bits<8> = "N"[0] at 0, Held, "";
    }
    0x17 "Buffered clock" = 0x00 {
        shf: Bits<3> = "SHF"[0] at 3, Held, "K3: 2.5, 3, 3.5, 4, 4.5, 5, 6, 7.";
        sco: Bits<3> = "SCO"[0] at 0, Held, "BCO. 0: 14.31818 MHz. 2: pixel clock / K3. 3: high in field 2. 6, 7: TV H and V sync, active low. Others: low.";
    }
    0x18 "Subcarrier" = 0x00 {
        fsci_7: Bits<4> = "FSCI"[28] at 0, Held, "The subcarrier is the sample clock × FSCI / 2^32.";
    }
    0x19 "Subcarrier" = 0x00 {
        fsci_6: Bits<4> = "FSCI"[24] at 0, Held, "";
    }
    0x1a "Subcarrier" = 0x00 {
        fsci_5: Bits<4> = "FSCI"[20] at 0, Held, "";
    }
    0x1b "Subcarrier and pins" = 0x00 {
        gpioin: Bits<2> = "GPIOIN"[0] at 6, Live, "The level that each GPIO output drives, or that each input reads.";
        poutp: Bit = "P-OUTP"[0] at 4, Held, "Inverts P-OUT.";
        fsci_4: Bits<4> = "FSCI"[16] at 0, Held, "";
    } without_latch {
        "DVDD2"[0] at 5, 1, Analog, "P-OUT's drive level.";
    }
    0x1c "Subcarrier and pins" = 0xf0 {
        goenb: Bits<2> = "GOENB"[0] at 6, Live, "Makes each GPIO pin an input.";
        dsm: Bit = "DSM"[0] at 5, Held, "1: only the rising edge of DS counts. 0: pixels are also black while DS is low.";
        dsen: Bit = "DSEN"[0] at 4, Held, "DS/BCO is the data start input, not the clock output.";
        fsci_3: Bits<4> = "FSCI"[12] at 0, Held, "";
    }
    0x1d "Subcarrier" = 0x00 {
        fsci_2: Bits<4> = "FSCI"[8] at 0, Held, "";
    }
    0x1e "Subcarrier" = 0x00 {
        fsci_1: Bits<4> = "FSCI"[4] at 0, Held, "";
    }
    0x1f "Subcarrier" = 0x00 {
        fsci_0: Bits<4> = "FSCI"[0] at 0, Held, "";
    }
    0x20 "PLL control" = 0x0a {} without_latch {
        "PLLCPI"[0] at 5, 1, Analog, "The PLL's charge pump.";
        "PLLCAP"[0] at 4, 1, Analog, "The PLL's loop capacitor.";
        "PLLS"[0] at 3, 1, Analog, "The PLL's supply.";
        "PLL5VD"[0] at 2, 1, Analog, "The PLL's digital supply.";
        "PLL5VA"[0] at 1, 1, Analog, "The PLL's analog supply.";
        "MEM5V"[0] at 0, 1, Analog, "The line memory's supply.";
    }
    0x21 "CIV control" = 0x01 {
        civh: Bits<2> = "CIVH"[0] at 1, Held, "CIV holds until it is wrong by more than 0, 32, 128 or 512.";
        aciv: Bit = "ACIV"[0] at 0, Held, "Ignores FSCI, and makes the subcarrier that VOS names from the oscillator.";
    } without_latch {
        "CIV"[24] at 3, 2, Status, "The top 26 bits of the FSCI that gives the subcarrier that VOS names.";
    }
    0x22 "Calculated increment" = 0x00 {} without_latch {
        "CIV"[16] at 0, 8, Status, "";
    }
    0x23 "Calculated increment" = 0x00 {} without_latch {
        "CIV"[8] at 0, 8, Status, "";
    }
    0x24 "Calculated increment" = 0x00 {} without_latch {
        "CIV"[0] at 0, 8, Status, "";
    }
    0x25 "Version" = 0x40 {} without_latch {
        "VID"[0] at 0, 8, Status, "";
    }
    0x26 "Factory test" = 0x00 {} without_latch {
        "-"[0] at 0, 8, Reserved, "";
    }
    0x27 "Factory test" = 0x00 {} without_latch {
        "-"[0] at 0, 6, Reserved, "";
    }
    0x28 "Factory test" = 0x00 {} without_latch {
        "-"[0] at 0, 8, Reserved, "";
    }
    0x29 "Factory test" = 0x00 {} without_latch {
        "-"[0] at 0, 8, Reserved, "";
    }
    0x3f "Address" = 0x00 {} without_latch {
        "AR"[0] at 0, 6, Live, "The register pointer. A write moves it.";
    }
}
