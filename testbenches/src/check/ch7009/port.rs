//! The CH7009's serial port and register map.

use anyhow::Result;
use colorburst_hdl::Chip;
use colorburst_tv::{Case, Figure};

use crate::bench::Bench;
use crate::check::register_map::{declaration, reads, storage, Row};
use crate::check::Suite;

/// Table 9, with each register's default.
const MAP: [Row; 37] = [
    (0x00, 0x6a, "IR2 IR1 IR0 VOS1 VOS0 SR2 SR1 SR0"),
    (0x01, 0x27, ". VOF CFF1 CFF0 YFFT1 YFFT0 YFFNT1 YFFNT0"),
    (0x02, 0x1e, "VBID CFRB CVBWB CBW YSV1 YSV0 YCV1 YCV0"),
    (0x03, 0x05, ". . SAV8 HP8 VP8 TE2 TE1 TE0"),
    (0x04, 0x50, "SAV7 SAV6 SAV5 SAV4 SAV3 SAV2 SAV1 SAV0"),
    (0x05, 0x50, "HP7 HP6 HP5 HP4 HP3 HP2 HP1 HP0"),
    (0x06, 0x00, "VP7 VP6 VP5 VP4 VP3 VP2 VP1 VP0"),
    (0x07, 0x83, "BL7 BL6 BL5 BL4 BL3 BL2 BL1 BL0"),
    (0x08, 0x03, ". . . . . CE2 CE1 CE0"),
    (0x09, 0x80, "MEM2 MEM1 IBI N9 N8 M8 PLLCPI PLLCAP"),
    (0x0a, 0x3f, "M7 M6 M5 M4 M3 M2 M1 M0"),
    (0x0b, 0x7e, "N7 N6 N5 N4 N3 N2 N1 N0"),
    (0x0c, 0x00, "FSCI31 FSCI30 FSCI29 FSCI28 FSCI27 FSCI26 FSCI25 FSCI24"),
    (0x0d, 0x00, "FSCI23 FSCI22 FSCI21 FSCI20 FSCI19 FSCI18 FSCI17 FSCI16"),
    (0x0e, 0x00, "FSCI15 FSCI14 FSCI13 FSCI12 FSCI11 FSCI10 FSCI9 FSCI8"),
    (0x0f, 0x00, "FSCI7 FSCI6 FSCI5 FSCI4 FSCI3 FSCI2 FSCI1 FSCI0"),
    (0x10, 0x01, ". . =CIV25 =CIV24 CIVC1 CIVC0 PALN CIVEN"),
    (0x11, 0x00, "=CIV23 =CIV22 =CIV21 =CIV20 =CIV19 =CIV18 =CIV17 =CIV16"),
    (0x12, 0x00, "=CIV15 =CIV14 =CIV13 =CIV12 =CIV11 =CIV10 =CIV9 =CIV8"),
    (0x13, 0x00, "=CIV7 =CIV6 =CIV5 =CIV4 =CIV3 =CIV2 =CIV1 =CIV0"),
    (0x1c, 0x00, ". . . . M/S* MCP PCM XCM"),
    (0x1d, 0x88, "- - - - XCMD3 XCMD2 XCMD1 XCMD0"),
    (0x1e, 0xc0, "GOENB1 GOENB0 GPIOL1 GPIOL0 HPIR HPIE POUTE POUTP"),
    (0x1f, 0x00, "IBS DES SYO VSP HSP IDF2 IDF1 IDF0"),
    (0x20, 0x00, "HPIE2 XOSC2 =DVIT =DACT3 =DACT2 =DACT1 =DACT0 SENSE"),
    (0x21, 0x00, "XOSC1 XOSC0 . SYNCO1 SYNCO0 DACG1 DACG0 DACBP"),
    (0x22, 0x00, "SHF2 SHF1 SHF0 BCOEN BCOP BCO2 BCO1 BCO0"),
    (0x31, 0x80, "TPPD3 TPPD2 TPPD1 TPPD0 CTL3 CTL2 CTL1 CTL0"),
    (0x32, 0xa0, "TPVCO7 TPVCO6 TPVCO5 TPVCO4 TPVCO3 TPVCO2 TPVCO1 TPVCO0"),
    (0x33, 0xe4, "DVID2 DVID1 DVID0 DVII - - TPCP1 TPCP0"),
    (0x35, 0x30, "- - TPVT5 TPVT4 TPVT3 TPVT2 TPVT1 TPVT0"),
    (0x36, 0x00, "TPLPF3 TPLPF2 TPLPF1 TPLPF0 - - - -"),
    (0x37, 0x00, "TPVCO10 TPVCO9 TPVCO8 - - - - -"),
    (0x48, 0x18, ". . . ResetIB ResetDB - TSTP1 TSTP0"),
    (0x49, 0x01, "DVIP DVIL TV DACPD3 DACPD2 DACPD1 DACPD0 FPD"),
    (0x4a, 0x84, "=VID7 =VID6 =VID5 =VID4 =VID3 =VID2 =VID1 =VID0"),
    (0x4b, 0x17, "=DID7 =DID6 =DID5 =DID4 =DID3 =DID2 =DID1 =DID0"),
];

pub fn add(suite: &mut Suite) {
    suite.add("Register map", |case| {
        declaration(Chip::Ch7009, &MAP, case);
        storage(&mut Bench::new(Chip::Ch7009, &[])?, &MAP, &[0x1e, 0x48, 0x4f], 0x80, case)
    });
    suite.add("Serial port", transfers);
    suite.add("Software resets", resets);
}

fn transfers(case: &mut Case) -> Result<()> {
    let (mut bench, figures) = (Bench::new(Chip::Ch7009, &[])?, &mut case.figures);
    bench.write(&[0x84, 0x11, 0x22, 0x33]);
    figures.push(reads("bytes go to the next register", &[0x11, 0x22], bench.read(0x04, 2)));
    figures.push(reads("the pointer survives STOP", &[0x33], bench.read_on(1)));
    bench.write(&[0x4e, 0xff, 0x0a, 0xa1, 0xa2]);
    figures.push(reads("at 4Fh a write moves the pointer", &[0xa1, 0xa2], bench.read(0x0a, 2)));
    figures.push(reads("a read wraps after 4Fh", &[0x17, 0, 0, 0, 0, 0x6a], bench.read(0xcb, 6)));
    for (strap, address) in [(0, 0x76), (1, 0x75)] {
        bench.set("address_select", strap);
        let answers = (0x08..0x78).filter(|&tried| {
            bench.address = tried;
            bench.write(&[])
        });
        figures.push(reads(
            &format!("addresses that answer with AS={strap}"),
            &[address],
            answers.collect(),
        ));
    }
    Ok(())
}

fn resets(case: &mut Case) -> Result<()> {
    let (mut bench, figures) = (Bench::new(Chip::Ch7009, &[])?, &mut case.figures);
    bench.write(&[0x04, 0x11, 0x22]);
    bench.write(&[0x48, 0x10]);
    figures.push(reads("ResetDB keeps the registers", &[0x11, 0x22], bench.read(0x04, 2)));
    bench.write(&[0x1e, 0x00]);
    bench.write(&[0x48, 0x08]);
    bench.write(&[0x05, 0x33]);
    figures.push(reads(
        "ResetIB holds them at their reset values",
        &[0x50, 0x50],
        bench.read(0x04, 2),
    ));
    figures.push(reads("and itself stays low", &[0x08, 0x01], bench.read(0x48, 2)));
    figures.push(Figure::equals("GPIO pins driven in reset", "", 0, bench.get("gpio_drive")));
    bench.write(&[0x48, 0x18]);
    bench.write(&[0x05, 0x33]);
    figures.push(reads("afterwards they can be written", &[0x50, 0x33], bench.read(0x04, 2)));
    Ok(())
}
