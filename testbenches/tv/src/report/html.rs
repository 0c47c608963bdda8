//! The report as one web page, with no script and no outside file.

use super::{Case, Figure, Report};
use base64::display::Base64Display;
use base64::engine::general_purpose::STANDARD;
use std::fmt::{self, Display, Formatter, Write};

pub struct Page<'a>(pub &'a Report);

/// Text that is safe in an element or a quoted attribute.
struct Escaped<'a>(&'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            '\'' => f.write_str("&#39;"),
            c => f.write_char(c),
        })
    }
}

fn class(pass: bool) -> &'static str {
    if pass {
        "pass"
    } else {
        "fail"
    }
}

impl Display for Page<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let report = self.0;
        let title = Escaped(&report.title);
        writeln!(f, "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">")?;
        writeln!(f, "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">")?;
        writeln!(f, "<title>{title}</title>\n<style>\n{}</style>", include_str!("page.css"))?;
        writeln!(f, "<div class=\"bars\"></div>\n<main>\n<h1>{title}</h1>")?;
        summary(f, report)?;

        let (passed, failed): (Vec<_>, Vec<_>) =
            report.cases.iter().enumerate().partition(|(_, case)| case.passed());
        if !failed.is_empty() {
            writeln!(f, "<h2>Failures</h2>\n<div class=\"card\"><table>\n{HEADINGS}")?;
            for (index, case) in &failed {
                let name = Escaped(&case.name);
                writeln!(
                    f,
                    "<tr><th colspan=\"5\" class=\"group\"><a href=\"#case-{index}\">{name}</a>"
                )?;
                case.failures().try_for_each(|figure| row(f, figure))?;
            }
            writeln!(f, "</table></div>")?;
        }
        writeln!(f, "<h2>Cases</h2>")?;
        for (place, (index, case)) in failed.iter().chain(&passed).enumerate() {
            section(f, *index, case, place == 0 || report.cases.len() <= 3)?;
        }
        writeln!(f, "</main>\n</html>")
    }
}

fn summary(f: &mut Formatter, report: &Report) -> fmt::Result {
    let verdict = if report.passed() { "Pass" } else { "Fail" };
    let cases = report.cases.iter().filter(|case| case.passed()).count();
    let figures = report.figure_count();
    writeln!(f, "<div class=\"summary\">")?;
    writeln!(f, "<p class=\"card {}\"><b>{verdict}</b>verdict</p>", class(report.passed()))?;
    writeln!(f, "<p class=\"card\"><b>{cases} of {}</b>cases pass</p>", report.cases.len())?;
    writeln!(
        f,
        "<p class=\"card\"><b>{} of {figures}</b>figures within limits</p>",
        figures - report.failure_count()
    )?;
    writeln!(f, "</div>\n<nav>")?;
    for (index, case) in report.cases.iter().enumerate() {
        let (class, name) = (class(case.passed()), Escaped(&case.name));
        writeln!(f, "<a class=\"{class}\" href=\"#case-{index}\" title=\"{name}\"></a>")?;
    }
    writeln!(f, "</nav>")
}

fn section(f: &mut Formatter, index: usize, case: &Case, open: bool) -> fmt::Result {
    let (class, open) = (class(case.passed()), if open { " open" } else { "" });
    let (all, failures) = (case.figures.len(), case.failures().count());
    writeln!(
        f,
        "<details class=\"card\"{open}><summary><span class=\"badge {class}\">{class}</span>"
    )?;
    writeln!(f, "{}<small>{} of {all}</small></summary>", Escaped(&case.name), all - failures)?;
    // A link to something inside a closed section opens it.
    writeln!(f, "<div class=\"gallery\" id=\"case-{index}\">")?;
    for picture in &case.pictures {
        image(f, &picture.title, picture.media_type, &picture.bytes)?;
    }
    // As an image, an SVG can neither run a script nor restyle the page.
    for plot in &case.plots {
        image(f, &plot.title, "image/svg+xml", plot.svg.as_bytes())?;
    }
    writeln!(f, "</div>\n<table>\n{HEADINGS}")?;
    case.figures.iter().try_for_each(|figure| row(f, figure))?;
    writeln!(f, "</table></details>")
}

fn image(f: &mut Formatter, title: &str, media_type: &str, bytes: &[u8]) -> fmt::Result {
    let (title, data) = (Escaped(title), Base64Display::new(bytes, &STANDARD));
    writeln!(f, "<figure><img alt=\"{title}\" src=\"data:{media_type};base64,{data}\">")?;
    writeln!(f, "<figcaption>{title}</figcaption></figure>")
}

const HEADINGS: &str = "<tr><th>Figure<th>Documented<th>Measured<th>Place in limits<th>Verdict";

fn row(f: &mut Formatter, figure: &Figure) -> fmt::Result {
    write!(f, "<tr class=\"{}\"><td>{}", class(figure.pass), Escaped(&figure.name))?;
    write!(
        f,
        "<td>{}<td>{}<td>",
        Escaped(&figure.documented_text()),
        Escaped(&figure.measured_text())
    )?;
    if let Some(max) = figure.max {
        let min = figure.min.unwrap_or(0.0);
        if max > min && figure.measured.is_finite() {
            let percent = (100.0 * (figure.measured - min) / (max - min)).clamp(-12.0, 112.0);
            write!(f, "<i style=\"--at:{percent:.0}%\"></i>")?;
        }
    }
    writeln!(f, "<td>{}", figure.verdict())
}
