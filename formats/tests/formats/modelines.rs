use colorburst_formats::Modeline;

const XGA: Modeline = Modeline {
    mhz: 63.5,
    h_active: 1024,
    h_sync_start: 1072,
    h_sync_end: 1176,
    h_total: 1328,
    v_active: 768,
    v_sync_start: 771,
    v_sync_end: 775,
    v_total: 798,
    h_positive: false,
    v_positive: true,
    interlaced: false,
};
const TIMING: &str = "1024 1072 1176 1328  768 771 775 798";

#[test]
fn the_output_of_each_tool_gives_the_same_timing() {
    for text in [
        format!("63.5 {TIMING} -hsync +vsync"),
        format!("63,50\t{TIMING} +VSync −HSync\r\n"),
        format!("1024x768_60.00 63.50 {TIMING} -hsync +vsync"),
        format!(
            "# 1024x768 59.92 Hz (CVT 0.79M3) hsync: 47.82 kHz; pclk: 63.50 MHz\n\
             Modeline \"1024x768_60.00\"   63.50  {TIMING} -hsync +vsync"
        ),
        format!("xrandr --newmode “my mode 2” 63.50 {TIMING} -hsync +vsync"),
        format!(
            "(II) modeset(0): Modeline \"1024x768\"x59.9 63.50 {TIMING} -hsync +vsync (47.8 kHz e)"
        ),
        "  1024x768 (0x4a) 63.500MHz -HSync +VSync *current +preferred\n\
         h: width  1024 start 1072 end 1176 total 1328 skew    0 clock  47.82KHz\n\
         v: height  768 start  771 end  775 total  798           clock  59.92Hz"
            .to_owned(),
    ] {
        assert_eq!(text.parse(), Ok(XGA), "{text}");
    }
}

#[test]
fn an_impossible_modeline_is_refused_with_its_cause() {
    for (text, cause) in [
        (format!("{TIMING} -hsync +vsync"), "this has 8"),
        (format!("63500 {TIMING} -hsync +vsync"), "outside 1 to 600 MHz"),
        (format!("-63.5 {TIMING} -hsync +vsync"), "not a number of MHz"),
        (format!("63.5 {TIMING} -hsync"), "one of +vsync and -vsync"),
        (format!("63.5 {TIMING} -hsync +hsync +vsync"), "one of +hsync and -hsync"),
        (format!("63.5 {TIMING} -hsync +vsync doublescan"), "`doublescan` is not supported"),
        ("25 640 600 752 800 480 490 492 525 -hsync -vsync".into(), "horizontal figures"),
        ("25 640 656 752 800 480 490 490 525 -hsync -vsync".into(), "vertical figures"),
        ("25 640 656 752 9000 480 490 492 525 -hsync -vsync".into(), "limit of 8192"),
        ("25 640.5 656 752 800 480 490 492 525 -hsync -vsync".into(), "`640.5`"),
    ] {
        let error = text.parse::<Modeline>().unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
}
