//! The command as a user runs it.

use std::fs;
use std::path::Path;
use std::process::Command;

use colorburst_tv::Waveform;

/// The exit status, the standard output and the standard error.
fn run(folder: &Path, arguments: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_colorburst"));
    // An underscore stands for a space within an argument.
    command.current_dir(folder).args(arguments.split(' ').map(|word| word.replace('_', " ")));
    let output = command.output().unwrap();
    let text = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn files(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    let mut names: Vec<_> =
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn a_photograph_comes_out_on_the_tv() {
    let folder = tempfile::tempdir().unwrap();
    let photo = image::RgbImage::from_fn(900, 675, |x, _| {
        image::Rgb(if x < 450 { [200, 40, 40] } else { [30, 90, 180] })
    });
    photo.save(folder.path().join("my photo.jpg")).unwrap();
    let (status, _, errors) =
        run(folder.path(), "sim my_photo.jpg --chip ch7008 --mode 14 --out out");
    assert_eq!(status, 0, "{errors}");
    let out = folder.path().join("out");
    assert_eq!(
        files(&out),
        ["c.wav", "cvbs.wav", "report.html", "report.json", "tv-svideo.png", "tv.png", "y.wav"]
    );

    let tv = image::open(out.join("tv.png")).unwrap().to_rgb8();
    for (x, due) in [(250, [200, 40, 40]), (520, [30, 90, 180])] {
        let seen = tv.get_pixel(x, 288).0;
        assert!((0..3).all(|i| seen[i].abs_diff(due[i]) <= 4), "{seen:?}");
    }
    let cvbs = Waveform::read_wav(out.join("cvbs.wav")).unwrap();
    assert_eq!((cvbs.rate_hz, cvbs.samples.len()), (50e6, 4_000_000));
    let report: serde_json::Value =
        serde_json::from_slice(&fs::read(out.join("report.json")).unwrap()).unwrap();
    assert_eq!(report["format"], 1);

    // Another run leaves none of this one's waveforms behind.
    let (status, ..) =
        run(folder.path(), "sim --chip ch7008 --mode 14 --set 0x0e=0x1b --fields 1 --out out");
    assert_eq!(status, 0);
    assert_eq!(
        files(&out),
        ["b.wav", "csync.wav", "g.wav", "r.wav", "report.html", "report.json", "tv.png"]
    );
}

#[test]
fn the_script_that_regs_prints_works_in_sim() {
    let folder = tempfile::tempdir().unwrap();
    let (status, script, _) =
        run(folder.path(), "regs --chip ch7008 --mode 18 --standard pal-m --clock host");
    assert_eq!(status, 0);
    assert!(
        script.contains("# modeline: 30.209790 640 656 720 800 480 490 493 630 -hsync -vsync"),
        "{script}"
    );
    fs::write(folder.path().join("set-up.i2c"), script).unwrap();
    let (status, report, errors) =
        run(folder.path(), "sim --chip ch7008 --script set-up.i2c --host-ppm -200 --fields 3");
    assert_eq!(status, 0, "{report}{errors}");
    assert!(report.contains("3575611.89 ±1 Hz"), "{report}");
}

#[test]
fn a_proposed_timing_works_with_its_script() {
    let folder = tempfile::tempdir().unwrap();
    let (status, script, _) = run(
        folder.path(),
        "regs --chip ch7024 --resolution 480x272 --standard pal-n --clock pout --crystal 25",
    );
    assert_eq!(status, 0);
    fs::write(folder.path().join("set-up.i2c"), script).unwrap();
    let (status, report, errors) =
        run(folder.path(), "sim --chip ch7024 --script set-up.i2c --crystal 25 --fields 3");
    assert_eq!(status, 0, "{report}{errors}");
    assert!(report.contains("4433618.75 ±1 Hz") && report.contains(" 15625 Hz"), "{report}");
}

#[test]
fn a_read_that_differs_from_the_script_is_a_failure_with_its_line() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("id.i2c"), "w1@0x75 0x25 r1 # = 0x40\nw1@0x50 0x00\n").unwrap();
    assert_eq!(run(folder.path(), "sim --chip ch7008 --script id.i2c").0, 0);
    fs::write(folder.path().join("id.i2c"), "\nw1@0x75 0x25 r1 # = 0x41\n").unwrap();
    let (status, _, errors) = run(folder.path(), "sim --chip ch7008 --script id.i2c");
    assert_eq!(status, 1);
    assert!(errors.contains("id.i2c:2: read 0x40, expected 0x41"), "{errors}");
}

#[test]
fn a_missed_limit_is_a_failure() {
    // A VP beyond the field, which loses vertical sync.
    let (status, report, errors) = run(
        tempfile::tempdir().unwrap().path(),
        "sim --chip ch7008 --set 0x08=1 --set 0x0b=0x40 --fields 3",
    );
    assert_eq!(status, 1);
    assert!(report.contains("FAIL") && errors.contains("no field sync"), "{report}{errors}");
}

#[test]
fn dvi_carries_an_image_exactly() {
    let folder = tempfile::tempdir().unwrap();
    let sent = image::RgbImage::from_fn(64, 48, |x, y| {
        image::Rgb([4 * x as u8, 5 * y as u8, (x * y) as u8])
    });
    sent.save(folder.path().join("in.png")).unwrap();
    let (status, report, errors) = run(
        folder.path(),
        "sim in.png --chip ch7009 --dvi --address 0x76 --modeline 25_64_80_176_224_48_58_60_93_-hsync_+vsync",
    );
    assert_eq!(status, 0, "{report}{errors}");
    let out = folder.path().join("out");
    assert_eq!(files(&out), ["dvi.png", "report.html", "report.json", "tmds.bin"]);
    assert!(image::open(out.join("dvi.png")).unwrap().to_rgb8() == sent);
    assert!(fs::read(out.join("tmds.bin")).unwrap().len() >= 4 * 224 * 93 * 6);
}

#[test]
fn the_raspberry_pi_guide_gives_a_centred_picture_with_square_pixels() {
    let guide = include_str!("../../docs/raspberry-pi.md");
    let value = |name: &str| -> u32 {
        let mut settings = guide.split([',', '\n']).map(|text| text.trim_start_matches("dtparam="));
        settings
            .find_map(|text| text.strip_prefix(name)?.strip_prefix('='))
            .unwrap()
            .parse()
            .unwrap()
    };
    let axis = |axis: char| {
        let mut sum = 0;
        let ends = ["active", "fp", "sync", "bp"].map(|part| {
            sum += value(&format!("{axis}{part}"));
            sum.to_string()
        });
        ends.join("_")
    };
    let mhz = f64::from(value("clock-frequency")) / 1e6;
    let script = guide.lines().filter_map(|line| line.strip_prefix("i2ctransfer -y 3 "));
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("pi.i2c"), script.collect::<Vec<_>>().join("\n")).unwrap();
    let square = |x, y| (170..470).contains(&x) && (90..390).contains(&y);
    let sent = image::RgbImage::from_fn(640, 480, |x, y| {
        image::Rgb(if square(x, y) { [63, 191, 127] } else { [0; 3] })
    });
    sent.save(folder.path().join("in.png")).unwrap();
    let (status, report, errors) = run(
        folder.path(),
        &format!(
            "sim in.png --chip ch7024 --script pi.i2c --modeline {mhz}_{}_{}_+hsync_+vsync",
            axis('h'),
            axis('v')
        ),
    );
    assert_eq!(status, 0, "{report}{errors}");

    let tv = image::open(folder.path().join("out/tv.png")).unwrap().to_rgb8();
    let seen = tv.get_pixel(324, 243).0;
    assert!((0..3).all(|i| seen[i].abs_diff([63, 191, 127][i]) <= 4), "{seen:?}");
    let across: Vec<u32> = (0..648).filter(|&x| tv.get_pixel(x, 243)[1] > 96).collect();
    let down: Vec<u32> = (0..486).filter(|&y| tv.get_pixel(324, y)[1] > 96).collect();
    assert!(across.len().abs_diff(down.len()) <= 2, "{} by {}", across.len(), down.len());
    assert!(across[across.len() / 2].abs_diff(324) <= 2 && down[down.len() / 2].abs_diff(243) <= 2);
}

#[test]
fn bad_input_names_its_cause_and_writes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("bad"), "w2@0x75 0x00\n").unwrap();
    for (arguments, cause) in [
        ("sim --chip ch9999", "ch9999"),
        ("sim missing.png --chip ch7008", "missing.png"),
        ("sim bad --chip ch7008", "bad"),
        ("sim --chip ch7008 --script bad", "bad:1"),
        ("sim --chip ch7008 --mode 27", "modes are 0 to 26"),
        ("sim --chip ch7008 --mode 17 --standard pal", "525 lines"),
        ("sim --chip ch7008 --standard pal-n", "pal-nc"),
        ("sim --chip ch7008 --fields 0", "from 1 to 1000"),
        ("sim --chip ch7008 --host-ppm 50", "--clock host"),
        ("sim --chip ch7008 --clock host --host-ppm NaN", "ppm"),
        ("sim --chip ch7008 --loads y,scart", "scart"),
        ("sim --chip ch7008 --set 0x0e", "REG=VALUE"),
        ("sim --chip ch7008 --out bad", "cannot create bad"),
        ("regs --chip ch7008 --modeline 25_640_656_752_800_480_490_492_525_-hsync_-vsync", "784"),
        ("sim --chip ch7008 --address 0x76", "address is 0x75"),
        ("sim --chip ch7024 --mode 17", "--modeline"),
        ("sim --chip ch7024 --crystal 1", "2.3 to 64"),
        ("regs --chip ch7024 --modeline 800x600", "160 to 720"),
        ("regs --chip ch7024 --modeline 720x576i", "too few lines"),
        ("regs --chip ch7008 --modeline 640x480", "whole modeline"),
        (
            "regs --chip ch7024 --standard pal --modeline 25.175_640_656_752_800_480_490_492_525_-hsync_-vsync",
            "21.000000 640 656 752 800 480 490 492 525",
        ),
        ("sim --chip ch7009 --dvi", "--modeline"),
        ("sim --chip ch7009 --dvi --script bad", "--dvi cannot be used with --script"),
        (
            "regs --chip ch7008 --dvi --modeline 25_640_656_752_800_480_490_492_525_-hsync_-vsync",
            "DVI",
        ),
        ("sim --chip ch7008 --graphics bad", "for the ch8439"),
        ("sim --chip ch8439 --graphics missing.png", "missing.png"),
        ("sim --chip ch8439 --standard pal", "--standard is for the TV encoders"),
        ("regs --chip ch8439 --modeline 5_640_656_752_800_480_490_492_525_-hsync_-vsync", "15 to 120"),
        ("check --chip ch8439 --mode 20", "1 to 19"),
        ("check --chip ch7008 --only nothing-like-it", "no case"),
        ("build --chip ch7008 --board icebreaker", "icebreaker"),
    ] {
        let (status, _, errors) = run(folder.path(), arguments);
        assert_eq!(status, 2, "{arguments}: {errors}");
        assert!(errors.contains(cause), "{arguments}: {errors}");
        assert_eq!(files(folder.path()), ["bad"], "{arguments}");
    }
}

#[test]
fn the_ch8439_shows_the_video_exactly_where_the_desktop_is_magenta() {
    use image::{Rgb, RgbImage};
    const MAGENTA: Rgb<u8> = Rgb([255, 0, 255]);
    let folder = tempfile::tempdir().unwrap();
    let video = RgbImage::from_fn(800, 600, |x, y| Rgb([x as u8, y as u8, (x * y) as u8]));
    // The window reaches the screen's edges, and has single pixels on it.
    let desktop = RgbImage::from_fn(800, 600, |x, y| match (x + 3 * y) % 97 {
        1..80 => MAGENTA,
        _ => Rgb([(x + y) as u8, 200, x as u8]),
    });
    video.save(folder.path().join("video.png")).unwrap();
    desktop.save(folder.path().join("desktop.png")).unwrap();
    let set_up = "--chip ch8439 --modeline 40_800_840_968_1056_600_601_605_628_+hsync_+vsync";
    let (_, script, _) = run(folder.path(), &format!("regs {set_up}"));
    fs::write(folder.path().join("set-up"), script + "w1@cs 0x8e r1 # = 0x1e\n").unwrap();
    for more in ["--dvi", "--script set-up", "--script set-up --dvi"] {
        let arguments = format!("sim video.png --graphics desktop.png {set_up} --fields 1 {more}");
        let (status, report, errors) = run(folder.path(), &arguments);
        assert_eq!(status, 0, "{report}{errors}");
        let shown = image::open(folder.path().join("out/vga.png")).unwrap().to_rgb8();
        assert_eq!(shown.dimensions(), (800, 600));
        for (x, y, &pixel) in shown.enumerate_pixels() {
            let source = if desktop[(x, y)] == MAGENTA { &video } else { &desktop };
            assert_eq!(pixel, source[(x, y)], "at {x}, {y}");
        }
        assert_eq!(folder.path().join("out/dvi.png").exists(), more.contains("--dvi"));
    }
}

#[test]
fn a_ch8439_that_samples_off_the_pixel_grid_still_shows_a_picture() {
    let folder = tempfile::tempdir().unwrap();
    let timing = "25.175_64_80_140_800_8_9_10_12_-hsync_-vsync";
    let arguments = format!("sim --chip ch8439 --modeline {timing} --set 0x0e=0x8e --fields 1");
    let (status, report, errors) = run(folder.path(), &arguments);
    assert_eq!(status, 0, "{report}{errors}");
    assert!(report.contains("912") && !report.contains("largest error"), "{report}");
    assert!(folder.path().join("out/vga.png").is_file());
}

#[test]
fn modes_and_verilog_describe_the_chip() {
    let folder = tempfile::tempdir().unwrap();
    let (status, list, _) = run(folder.path(), "modes --chip ch7008");
    assert_eq!((status, list.lines().count()), (0, 2 + 27));
    assert_eq!(run(folder.path(), "verilog --chip ch7008 --out rtl --no-area").0, 0);
    assert!(fs::read_to_string(folder.path().join("rtl/ch7008.v"))
        .unwrap()
        .contains("\nmodule ch7008 ("));
}

#[test]
fn a_missing_tool_says_how_to_install_it() {
    let folder = tempfile::tempdir().unwrap();
    for arguments in [&["doctor"][..], &["sim", "--chip", "ch7008"]] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_colorburst"));
        let output = command
            .current_dir(&folder)
            .env("COLORBURST_HOME", folder.path())
            .args(arguments)
            .output()
            .unwrap();
        let text =
            String::from_utf8_lossy(&output.stdout) + String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(1), "{text}");
        assert!(text.contains("colorburst setup"), "{text}");
    }
}
