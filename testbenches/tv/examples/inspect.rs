//! Measures a composite recording: `inspect CVBS.wav OUT_DIR` prints the figures, and writes
//! `tv.png` and `report.html`.

use colorburst_tv::{Case, Expected, Report, Signal, Snapshot, Tv, Waveform};
use std::error::Error;
use std::path::PathBuf;
use std::time::Instant;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [input, out] = &arguments[..] else {
        return Err("usage: inspect CVBS.wav OUT_DIR".into());
    };
    let cvbs = Waveform::read_wav(input)?;

    let clock = Instant::now();
    let tv = Tv::lock(Signal::Composite(&cvbs))?;
    let expected = Expected::of(tv.standard());
    let mut case = Case::new(tv.standard().to_string());
    case.figures = tv.figures(&expected);
    let measuring = clock.elapsed();
    let picture = tv.picture();
    let decoding = clock.elapsed() - measuring;

    let image = picture.to_image();
    case.figures.extend(tv.blanking_figures(&expected));
    case.pictures.push(Snapshot::jpeg("Decoded picture", &image)?);
    case.plots = tv.plots_of(&picture);
    let report = Report { title: input.display().to_string(), cases: vec![case] };
    std::fs::create_dir_all(out)?;
    image.save(out.join("tv.png"))?;
    report.write_html(out.join("report.html"))?;

    print!("{report}");
    let fields = tv.fields().len();
    println!("{fields} whole fields: lock and figures {measuring:.0?}, picture {decoding:.0?}");
    Ok(())
}
