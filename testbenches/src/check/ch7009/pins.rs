//! The CH7009's power bits, its sync and clock pins, and hot-plug detection.

use anyhow::Result;
use colorburst_hdl::Chip;
use colorburst_tv::{Case, Figure};

use crate::bench::Bench;
use crate::check::pins::{self, is_active, started, Timing};
use crate::check::Suite;
use crate::host::Load::{self, Cvbs, Cvbs2, C, Y};
use crate::set_up::SetUp;
use crate::trial::APPLY_S;

const DACS: [&str; 4] = ["cvbs_b", "y_g", "c_r", "cvbs"];

pub fn add(suite: &mut Suite) {
    let set_up = suite.set_up(17).with("BCOEN", true).with("BCOP", true);
    pins::add_buffered_clock(
        suite,
        set_up.clone(),
        "BCO",
        &[(3, Timing::Field), (7, Timing::VerticalSync)],
    );
    pins::add_inversion(suite, set_up.clone(), "POUTP", "p_out");
    pins::add_inversion(suite, set_up.clone(), "BCOP", "bco");
    pins::add_p_out(suite, 33, 0, 1.0);
    pins::add_p_out(suite, 33, 1, 2.0);
    let line_sync = set_up.clone().with("SYNCO", 3_u32);
    suite.add("The TV's line sync on C/H SYNC", move |case| {
        case.figures.extend(pins::timing_figures(&line_sync, "c_h_sync", Timing::LineSync)?);
        let mut bench = started(&line_sync.clone().with("SYNCO", 0_u32))?;
        case.figures
            .push(Figure::holds("with SYNCO=0 the pin is low", !is_active(&mut bench, "c_h_sync")));
        Ok(())
    });
    suite.add("Power bits", move |case| power(&set_up, case));
    suite.add("Load sense", |case| {
        let results: [(&[Load], u8); 5] =
            [(&[], 0), (&[Cvbs2], 0x02), (&[Y], 0x04), (&[C], 0x08), (&[Cvbs], 0x10)];
        pins::load_sense(Chip::Ch7009, 0x20, &DACS, &results, case)
    });
    suite.add("GPIO", |case| pins::gpio(Chip::Ch7009, "GPIOL", case));
    suite.add("Hot plug", hot_plug);
}

fn power(set_up: &SetUp, case: &mut Case) -> Result<()> {
    let everything = set_up.clone().with("DVIP", true).with("DVIL", true);
    // What must be on: DACs 0 to 3, DVI, P-OUT, BCO.
    for (symbol, value, due) in [
        ("FPD", 0_u32, "1111111"),
        ("FPD", 1, "0000000"),
        ("TV", 0, "0000111"),
        ("DACPD", 1, "0111111"),
        ("DACPD", 2, "1011111"),
        ("DACPD", 4, "1101111"),
        ("DACPD", 8, "1110111"),
        ("DVIP", 0, "1111011"),
        ("DVIL", 0, "1111011"),
        ("POUTE", 0, "1111101"),
        ("BCOEN", 0, "1111110"),
        ("ResetDB", 0, "0000011"),
    ] {
        let mut trial = crate::trial::Trial::new(
            &everything.clone().with(symbol, value),
            image::RgbImage::new(1, 1),
        );
        // The host's clock must run without P-OUT, and the board's PLL whatever the chip does.
        trial.clocking = Some(crate::Clocking::Host);
        let mut bench = trial.start()?.bench;
        bench.connect_dvi()?;
        bench.wait(1e-5);
        let mut on: Vec<bool> =
            DACS.iter().chain(&["tlc"]).map(|port| is_active(&mut bench, port)).collect();
        on.extend(["p_out_drive", "bco_drive"].map(|port| bench.get(port) == 1));
        let on: String = on.into_iter().map(|on| if on { '1' } else { '0' }).collect();
        case.figures.push(Figure::holds(
            format!("{symbol}={value}: DACs 0 to 3, DVI, P-OUT, BCO are {due}"),
            on == due,
        ));
    }
    Ok(())
}

fn hot_plug(case: &mut Case) -> Result<()> {
    let mut bench = Bench::new(Chip::Ch7009, &[Load::Dvi])?;
    // Bit 0: P-OUT is pulled low. Bit 1: GPIO[1] is.
    let mut expect = |bench: &mut Bench, name: &str, present: u32, pulled: u64| {
        bench.wait(1e-6);
        let p_out = bench.get("p_out_drive") & u64::from(bench.get("p_out") == 0);
        let gpio = bench.get("gpio_drive") & !bench.get("gpio_out") & 2;
        case.figures.push(Figure::equals(
            format!("{name}: pins pulled low"),
            "",
            pulled,
            p_out | gpio,
        ));
        case.figures.push(Figure::equals(
            format!("{name}: DVIT"),
            "",
            present,
            bench.value("DVIT"),
        ));
    };
    bench.write(&[0x1e, 0xf4]);
    bench.write(&[0x20, 0x80]);
    expect(&mut bench, "a monitor from power-up", 1, 0);
    bench.set("hpdet", 0);
    expect(&mut bench, "unplugged", 0, 3);
    bench.set("hpdet", 1);
    bench.wait(APPLY_S);
    expect(&mut bench, "plugged in again", 1, 3);
    bench.write(&[0x20, 0x00]);
    expect(&mut bench, "without HPIE2", 1, 1);
    bench.write(&[0x1e, 0xf0]);
    bench.write(&[0x20, 0x80]);
    expect(&mut bench, "without HPIE", 1, 2);
    bench.write(&[0x1e, 0xfc]);
    expect(&mut bench, "with HPIR", 1, 0);
    bench.write(&[0x1e, 0xf4]);
    expect(&mut bench, "after HPIR", 1, 0);
    bench.set("hpdet", 0);
    expect(&mut bench, "the next change", 0, 3);
    Ok(())
}
