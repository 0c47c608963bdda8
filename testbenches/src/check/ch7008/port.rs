//! The CH7008's serial port and register map.

use anyhow::Result;
use colorburst_hdl::Chip;
use colorburst_tv::{Case, Figure};

use crate::bench::Bench;
use crate::check::register_map::{declaration, reads, storage, Row};
use crate::check::Suite;
use crate::trial::{Trial, APPLY_S};

/// Table 12, with each register's default.
const MAP: [Row; 37] = [
    (0x00, 0x6a, "IR2 IR1 IR0 VOS1 VOS0 SR2 SR1 SR0"),
    (0x01, 0x32, ". . FC1 FC0 FY1 FY0 FT1 FT0"),
    (0x03, 0x00, "FLFF CVBW CBW1 CBW0 YPEAK YSV1 YSV0 YCV"),
    (0x04, 0x00, ". DACG - . IDF3 IDF2 IDF1 IDF0"),
    (0x06, 0x10, "CFRB M/S* - MCP XCM1 XCM0 PCM1 PCM0"),
    (0x07, 0x00, "SAV7 SAV6 SAV5 SAV4 SAV3 SAV2 SAV1 SAV0"),
    (0x08, 0x00, ". . . . . SAV8 HP8 VP8"),
    (0x09, 0x7f, "BL7 BL6 BL5 BL4 BL3 BL2 BL1 BL0"),
    (0x0a, 0x00, "HP7 HP6 HP5 HP4 HP3 HP2 HP1 HP0"),
    (0x0b, 0x00, "VP7 VP6 VP5 VP4 VP3 VP2 VP1 VP0"),
    (0x0d, 0x00, ". . . . DES SYO VSP HSP"),
    (0x0e, 0x0d, ". . . SCART RESET* PD2 PD1 PD0"),
    (0x10, 0x00, ". . . . =YT =CT =CVBST SENSE"),
    (0x11, 0x03, ". . . . . CE2 CE1 CE0"),
    (0x13, 0x00, ". . . - - N9 N8 M8"),
    (0x14, 0x41, "M7 M6 M5 M4 M3 M2 M1 M0"),
    (0x15, 0x80, "N7 N6 N5 N4 N3 N2 N1 N0"),
    (0x17, 0x00, ". . SHF2 SHF1 SHF0 SCO2 SCO1 SCO0"),
    (0x18, 0x00, ". . . . FSCI31 FSCI30 FSCI29 FSCI28"),
    (0x19, 0x00, ". . . . FSCI27 FSCI26 FSCI25 FSCI24"),
    (0x1a, 0x00, ". . . . FSCI23 FSCI22 FSCI21 FSCI20"),
    (0x1b, 0x00, "GPIOIN1 GPIOIN0 DVDD2 P-OUTP FSCI19 FSCI18 FSCI17 FSCI16"),
    (0x1c, 0xf0, "GOENB1 GOENB0 DSM DSEN FSCI15 FSCI14 FSCI13 FSCI12"),
    (0x1d, 0x00, ". . . . FSCI11 FSCI10 FSCI9 FSCI8"),
    (0x1e, 0x00, ". . . . FSCI7 FSCI6 FSCI5 FSCI4"),
    (0x1f, 0x00, ". . . . FSCI3 FSCI2 FSCI1 FSCI0"),
    (0x20, 0x0a, ". . PLLCPI PLLCAP PLLS PLL5VD PLL5VA MEM5V"),
    (0x21, 0x01, ". . . =CIV25 =CIV24 CIVH1 CIVH0 ACIV"),
    (0x22, 0x00, "=CIV23 =CIV22 =CIV21 =CIV20 =CIV19 =CIV18 =CIV17 =CIV16"),
    (0x23, 0x00, "=CIV15 =CIV14 =CIV13 =CIV12 =CIV11 =CIV10 =CIV9 =CIV8"),
    (0x24, 0x00, "=CIV7 =CIV6 =CIV5 =CIV4 =CIV3 =CIV2 =CIV1 =CIV0"),
    (0x25, 0x40, "=VID7 =VID6 =VID5 =VID4 =VID3 =VID2 =VID1 =VID0"),
    (0x26, 0x00, "- - - - - - - -"),
    (0x27, 0x00, ". . - - - - - -"),
    (0x28, 0x00, "- - - - - - - -"),
    (0x29, 0x00, "- - - - - - - -"),
    (0x3f, 0x00, ". . AR5 AR4 AR3 AR2 AR1 AR0"),
];

fn bench() -> Result<Bench> {
    Bench::new(Chip::Ch7008, &crate::Load::ALL)
}

pub fn add(suite: &mut Suite) {
    suite.add("Register map", |case| {
        declaration(Chip::Ch7008, &MAP, case);
        let mut bench = bench()?;
        storage(&mut bench, &MAP, &[0x01, 0x0e, 0x1b, 0x3f], 0x40, case)?;
        case.figures.push(reads("01h at reset, FY and FT swapped", &[0x38], bench.read(0x01, 1)));
        bench.write(&[0x01, 0xd9]);
        case.figures.push(reads("01h after a write", &[0x16], bench.read(0x01, 1)));
        Ok(())
    });
    suite.add("Serial port", transfers);
    suite.add("Software reset", soft_reset);
    let set_up = suite.set_up(17);
    suite.add("A value in two registers is never used half-written", move |case| {
        let mut bench = Trial::new(&set_up, image::RgbImage::new(1, 1)).start()?.bench;
        // From 128/65 to 384/195, which is the same clock.
        let mut samples = Vec::new();
        for _ in 0..6 {
            for write in [[0x13, 0x02], [0x14, 193], [0x15, 126], [0x13, 0x00], [0x14, 63]] {
                bench.write(&write);
                samples.push(crate::check::clock_pins::frequency(&bench.watch("p_out", 0.7e-3)));
            }
        }
        let worst = samples.iter().map(|hz| (hz - set_up.mode.pixel_hz).abs()).fold(0.0, f64::max);
        case.figures.push(Figure::at_most(
            "P-OUT's departure during the writes",
            "Hz",
            100.0,
            worst,
        ));
        Ok(())
    });
}

fn transfers(case: &mut Case) -> Result<()> {
    let mut bench = bench()?;
    let figures = &mut case.figures;
    bench.write(&[0x8a, 0x11, 0x07, 0x22, 0x8b, 0x33]);
    figures.push(reads("alternating writes", &[0x22, 0x00, 0x7f, 0x11, 0x33], bench.read(0xc7, 5)));
    figures.push(reads("an alternating read stays", &[0x11, 0x11, 0x11], bench.read(0x0a, 3)));
    bench.write(&[0x49, 0x80, 0x81, 0x82]);
    figures.push(reads("incrementing writes", &[0x80, 0x81], bench.read(0x49, 2)));
    figures.push(reads("the pointer survives STOP", &[0x82], bench.read_on(1)));
    bench.write(&[0x7e, 0xff, 0x14, 0xa1, 0xa2]);
    figures.push(reads("at 3Fh a write moves the pointer", &[0xa1, 0xa2], bench.read(0x54, 2)));
    bench.write(&[0x68, 0x12, 0x34]);
    figures.push(reads("a read wraps after 2Ah", &[0x12, 0x34, 0x00, 0x6a], bench.read(0x68, 4)));
    figures.push(reads("3Fh reads the pointer", &[0x3f], bench.read(0x3f, 1)));
    bench.address = 0x76;
    figures.push(Figure::holds("another address is not acknowledged", !bench.write(&[0x0a, 0x55])));
    bench.address = 0x75;
    figures.push(reads("and writes nothing", &[0x81], bench.read(0x0a, 1)));
    Ok(())
}

fn soft_reset(case: &mut Case) -> Result<()> {
    let mut bench = bench()?;
    bench.write(&[0x09, 0x55, 0x1c, 0x00, 0x0e, 0x0b]);
    bench.wait(APPLY_S);
    let active = |bench: &mut Bench| bench.watch("y_r", 1e-3).iter().any(|&word| word != 0);
    case.figures.push(Figure::holds("Y is on before", active(&mut bench)));
    bench.write(&[0x0e, 0x03]);
    case.figures.push(Figure::holds("Y is off in reset", !active(&mut bench)));
    case.figures.push(Figure::equals("GPIO pins driven in reset", "", 0, bench.get("gpio_drive")));
    bench.write(&[0x0a, 0x12]);
    case.figures.push(reads("registers in reset", &[0x7f, 0x00], bench.read(0x49, 2)));
    case.figures.push(reads("the reset bit stays low", &[0x05], bench.read(0x0e, 1)));
    bench.write(&[0x0e, 0x0b, 0x0a, 0x12]);
    case.figures.push(reads("registers after", &[0x7f, 0x12], bench.read(0x49, 2)));
    case.figures.push(reads("the write that ends the reset counts", &[0x0b], bench.read(0x0e, 1)));
    Ok(())
}
