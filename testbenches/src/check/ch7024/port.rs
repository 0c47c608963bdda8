//! The CH7024's serial port and register map.

use anyhow::Result;
use colorburst_hdl::Chip;
use colorburst_tv::{Case, Figure};

use crate::bench::Bench;
use crate::check::register_map::{declaration, reads, storage, Row};
use crate::check::Suite;

/// Table 11 and the registers' descriptions. 70h stands for 10h of page 2.
const MAP: [Row; 60] = [
    (0x00, 0x45, "=DID7 =DID6 =DID5 =DID4 =DID3 =DID2 =DID1 =DID0"),
    (0x01, 0x00, "=VID7 =VID6 =VID5 =VID4 =VID3 =VID2 =VID1 =VID0"),
    (0x02, 0x00, ". . . . . . . PG"),
    (0x03, 0x03, ". . . . . . RESETIB RESETDB"),
    (0x04, 0x01, ". . . . PDDAC1 PDDAC0 . FPD"),
    (0x05, 0x40, ". HUE6 HUE5 HUE4 HUE3 HUE2 HUE1 HUE0"),
    (0x06, 0x40, ". SAT6 SAT5 SAT4 SAT3 SAT2 SAT1 SAT0"),
    (0x07, 0x40, ". CTA6 CTA5 CTA4 CTA3 CTA2 CTA1 CTA0"),
    (0x08, 0x80, "BRI7 BRI6 BRI5 BRI4 BRI3 BRI2 BRI1 BRI0"),
    (0x09, 0x04, ". . . . . TE2 TE1 TE0"),
    (0x0a, 0x10, "TV_BP SVIDEO DACSW1 DACSW0 - VOS2 VOS1 VOS0"),
    (0x0b, 0x04, "XTALSEL . . . XTAL3 XTAL2 XTAL1 XTAL0"),
    (0x0c, 0x00, "DUCVBS DCKSEL . . . . . MULTI"),
    (0x0d, 0x00, "HIGH REVERSE SWAP2 SWAP1 SWAP0 IDF2 IDF1 IDF0"),
    (0x0e, 0x0c, "POUTEN DES FLDSEN FLDS HPO VPO SYO DIFFEN"),
    (0x0f, 0x00, "XCH CFRB CFBP CBW YSV1 YSV0 YCV1 YCV0"),
    (0x10, 0x01, "- . . . . AFF2 AFF1 AFF0"),
    (0x11, 0x09, "HVAUTO . HTI10 HTI9 HTI8 - HAI9 HAI8"),
    (0x12, 0x40, "HAI7 HAI6 HAI5 HAI4 HAI3 HAI2 HAI1 HAI0"),
    (0x13, 0x80, "HTI7 HTI6 HTI5 HTI4 HTI3 HTI2 HTI1 HTI0"),
    (0x14, 0x00, ". . . HW9 HW8 HO10 HO9 HO8"),
    (0x15, 0x04, "HO7 HO6 HO5 HO4 HO3 HO2 HO1 HO0"),
    (0x16, 0x02, "HW7 HW6 HW5 HW4 HW3 HW2 HW1 HW0"),
    (0x17, 0x00, ". . VO9 VO8 VTI9 VTI8 VAI9 VAI8"),
    (0x18, 0xf0, "VAI7 VAI6 VAI5 VAI4 VAI3 VAI2 VAI1 VAI0"),
    (0x19, 0xfb, "VTI7 VTI6 VTI5 VTI4 VTI3 VTI2 VTI1 VTI0"),
    (0x1a, 0x04, "VO7 VO6 VO5 VO4 VO3 VO2 VO1 VO0"),
    (0x1b, 0x03, ". . VW5 VW4 VW3 VW2 VW1 VW0"),
    (0x1c, 0x80, "- - - ACIV BSTADJ2 BSTADJ1 BSTADJ0 DOTCRB"),
    (0x1d, 0x9c, "- - - DACCKINV DKINV PKINV CKINV UKINV"),
    (0x1e, 0x05, ". . . . . TVHA10 TVHA9 TVHA8"),
    (0x1f, 0xa0, "TVHA7 TVHA6 TVHA5 TVHA4 TVHA3 TVHA2 TVHA1 TVHA0"),
    (0x20, 0x00, ". . . . . . VP1 VP0"),
    (0x21, 0x80, "VP9 VP8 VP7 VP6 VP5 VP4 VP3 VP2"),
    (0x22, 0x00, ". . . . . . HP1 HP0"),
    (0x23, 0x80, "HP9 HP8 HP7 HP6 HP5 HP4 HP3 HP2"),
    (0x24, 0x04, "A31 A30 A29 A28 A27 A26 A25 A24"),
    (0x25, 0x00, "A23 A22 A21 A20 A19 A18 A17 A16"),
    (0x26, 0x00, "A15 A14 A13 A12 A11 A10 A9 A8"),
    (0x27, 0x00, "A7 A6 A5 A4 A3 A2 A1 A0"),
    (0x28, 0x03, "P23 P22 P21 P20 P19 P18 P17 P16"),
    (0x29, 0x8f, "P15 P14 P13 P12 P11 P10 P9 P8"),
    (0x2a, 0x78, "P7 P6 P5 P4 P3 P2 P1 P0"),
    (0x2b, 0x04, "N23 N22 N21 N20 N19 N18 N17 N16"),
    (0x2c, 0x95, "N15 N14 N13 N12 N11 N10 N9 N8"),
    (0x2d, 0x0c, "N7 N6 N5 N4 N3 N2 N1 N0"),
    (0x2e, 0x36, "T7 T6 T5 T4 T3 T2 T1 T0"),
    (0x2f, 0x12, ". . PLL2N22 PLL2N21 PLL2N20 PLL1N12 PLL1N11 PLL1N10"),
    (0x30, 0x09, ". . PLL3N42 PLL3N41 PLL3N40 PLL3N32 PLL3N31 PLL3N30"),
    (0x31, 0x14, "- - - - - PLL3N52 PLL3N51 PLL3N50"),
    (0x32, 0x00, "FSCISPP15 FSCISPP14 FSCISPP13 FSCISPP12 FSCISPP11 FSCISPP10 FSCISPP9 FSCISPP8"),
    (0x33, 0x00, "FSCISPP7 FSCISPP6 FSCISPP5 FSCISPP4 FSCISPP3 FSCISPP2 FSCISPP1 FSCISPP0"),
    (0x34, 0x01, ". . . . . SCFREQ26 SCFREQ25 SCFREQ24"),
    (0x35, 0x19, "SCFREQ23 SCFREQ22 SCFREQ21 SCFREQ20 SCFREQ19 SCFREQ18 SCFREQ17 SCFREQ16"),
    (0x36, 0xf5, "SCFREQ15 SCFREQ14 SCFREQ13 SCFREQ12 SCFREQ11 SCFREQ10 SCFREQ9 SCFREQ8"),
    (0x37, 0x3f, "SCFREQ7 SCFREQ6 SCFREQ5 SCFREQ4 SCFREQ3 SCFREQ2 SCFREQ1 SCFREQ0"),
    (0x62, 0x34, "SENSEEN - - - - - - -"),
    (0x63, 0xc0, "- - - - - - SEL_R -"),
    (0x70, 0x00, ". . . . CBCRSW . . ."),
    (0x7e, 0x00, ". . =ATTACH21 =ATTACH20 =ATTACH11 =ATTACH10 =ATTACH01 =ATTACH00"),
];

pub fn add(suite: &mut Suite) {
    suite.add("Register map", |case| {
        declaration(Chip::Ch7024, &MAP, case);
        // The real chip's dump covers the addresses that read as constants.
        let constants = (0x38..0x40).chain(0x5b..0x62).chain(0x64..0x70);
        let special: Vec<u8> = constants.chain([0x02, 0x03, 0x70, 0x7f]).collect();
        storage(&mut Bench::new(Chip::Ch7024, &[])?, &MAP, &special, 0x80, case)
    });
    suite.add("Serial port, pages and resets", transfers);
}

fn transfers(case: &mut Case) -> Result<()> {
    let (mut bench, figures) = (Bench::new(Chip::Ch7024, &[])?, &mut case.figures);
    bench.write(&[0x85, 0x11, 0x22, 0x33]);
    figures.push(reads("bytes go to the next register", &[0x11, 0x22], bench.read(0x05, 2)));
    figures.push(reads("the pointer survives STOP", &[0x33], bench.read_on(1)));
    bench.write(&[0x70, 0xff]);
    bench.write(&[0x02, 0x01]);
    figures.push(reads("page 2 starts clear", &[0], bench.read(0x10, 1)));
    bench.write(&[0x0f, 0xff, 0xff, 0xff]);
    figures.push(reads("it has one register", &[0, 0x08, 0], bench.read(0x0f, 3)));
    figures.push(reads("and PG", &[0x01], bench.read(0x02, 1)));
    bench.write(&[0x02, 0x00]);
    figures.push(reads("page 1 is untouched", &[0, 0x01, 0x09], bench.read(0x0f, 3)));
    figures.push(reads("and does not show page 2", &[0], bench.read(0x70, 1)));

    bench.write(&[0x03, 0x02]);
    figures.push(reads("RESETDB keeps the registers", &[0x11], bench.read(0x05, 1)));
    bench.write(&[0x03, 0x01]);
    bench.write(&[0x06, 0x33]);
    figures.push(reads(
        "RESETIB holds them at their reset values",
        &[0x01, 0x01, 0x40, 0x40],
        bench.read(0x03, 4),
    ));
    bench.write(&[0x03, 0x03, 0x01, 0x12]);
    figures.push(reads("afterwards they can be written", &[0x12], bench.read(0x05, 1)));
    let answers = (0x08..0x78).filter(|&tried| {
        bench.address = tried;
        bench.write(&[])
    });
    figures.push(Figure::holds("only 0x76 answers", answers.eq([0x76])));
    Ok(())
}
