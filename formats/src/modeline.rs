//! X11 modelines: the timing of the host's video.

use crate::error::{quote, reject, InputError};
use crate::number::decimal;
use crate::text::normalize;
use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

const CLOCK_MHZ: RangeInclusive<f64> = 1.0..=600.0;
const MAX_TOTAL: u32 = 8192;
const FORM: &str = "MHZ HA HS HE HT VA VS VE VT ±hsync ±vsync";

/// A video timing. Positions count pixels or lines from the first active one.
///
/// It parses from the bare numbers, and from the output of `cvt`, `gtf`, `xrandr --verbose` and
/// the X server's log. It prints as the bare numbers, with the clock to 1 Hz.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Modeline {
    pub mhz: f64,
    pub h_active: u32,
    pub h_sync_start: u32,
    pub h_sync_end: u32,
    pub h_total: u32,
    pub v_active: u32,
    pub v_sync_start: u32,
    pub v_sync_end: u32,
    pub v_total: u32,
    pub h_positive: bool,
    pub v_positive: bool,
    /// The vertical figures then count the lines of both fields.
    pub interlaced: bool,
}

impl FromStr for Modeline {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Self, InputError> {
        let text = without_remarks(&normalize(text).to_lowercase());
        let words: Vec<&str> = text.split_whitespace().collect();
        let words = if words.contains(&"h:") { without_labels(&words) } else { words };
        let words = without_name(&words);

        let count = words.iter().take_while(|word| starts_as_number(word)).count();
        let (numbers, flags) = words.split_at(count);
        let &[clock, ha, hs, he, ht, va, vs, ve, vt] = numbers else {
            reject!("a modeline has 9 numbers, and this has {count}; the form is \"{FORM}\"");
        };
        let Some(mhz) = decimal(clock.trim_end_matches("mhz")) else {
            reject!("the pixel clock {} is not a number of MHz", quote(clock));
        };
        if let Some(flag) = flags.iter().find(|flag| !is_known_flag(flag)) {
            reject!(
                "the flag {} is not supported; only ±hsync, ±vsync and interlace are",
                quote(flag)
            );
        }
        let modeline = Modeline {
            mhz,
            h_active: position(ha)?,
            h_sync_start: position(hs)?,
            h_sync_end: position(he)?,
            h_total: position(ht)?,
            v_active: position(va)?,
            v_sync_start: position(vs)?,
            v_sync_end: position(ve)?,
            v_total: position(vt)?,
            h_positive: polarity(flags, "hsync")?,
            v_positive: polarity(flags, "vsync")?,
            interlaced: flags.iter().any(|flag| flag.starts_with("interlace")),
        };
        modeline.validate()?;
        Ok(modeline)
    }
}

impl Modeline {
    fn validate(&self) -> Result<(), InputError> {
        if !CLOCK_MHZ.contains(&self.mhz) {
            let (low, high) = CLOCK_MHZ.into_inner();
            reject!("the pixel clock of {} MHz is outside {low} to {high} MHz", self.mhz);
        }
        for (axis, active, start, end, total) in [
            ("horizontal", self.h_active, self.h_sync_start, self.h_sync_end, self.h_total),
            ("vertical", self.v_active, self.v_sync_start, self.v_sync_end, self.v_total),
        ] {
            if !(0 < active && active <= start && start < end && end <= total) {
                reject!(
                    "the {axis} figures {active} {start} {end} {total} are out of order; \
                     they need 0 < active ≤ sync start < sync end ≤ total"
                );
            }
            if total > MAX_TOTAL {
                reject!("the {axis} total {total} is above the limit of {MAX_TOTAL}");
            }
        }
        Ok(())
    }
}

impl fmt::Display for Modeline {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let sign = |positive| if positive { '+' } else { '-' };
        write!(f, "{:.6}", self.mhz)?;
        write!(f, " {} {} {} {}", self.h_active, self.h_sync_start, self.h_sync_end, self.h_total)?;
        write!(f, " {} {} {} {}", self.v_active, self.v_sync_start, self.v_sync_end, self.v_total)?;
        write!(f, " {}hsync {}vsync", sign(self.h_positive), sign(self.v_positive))?;
        f.write_str(if self.interlaced { " interlace" } else { "" })
    }
}

/// Drops `#` comments and whatever stands in parentheses, and joins the lines.
fn without_remarks(text: &str) -> String {
    let lines = text.lines().map(|line| line.split('#').next().unwrap_or(line));
    let text = lines.collect::<Vec<_>>().join(" ");
    let mut rest = text.as_str();
    let mut kept = String::new();
    while let Some((before, (_, after))) =
        rest.split_once('(').and_then(|(before, inside)| Some((before, inside.split_once(')')?)))
    {
        kept += before;
        kept += " ";
        rest = after;
    }
    kept + rest
}

/// Brings the three lines of `xrandr --verbose` into the order of a modeline.
fn without_labels<'a>(words: &[&'a str]) -> Vec<&'a str> {
    let mut kept: Vec<&str> =
        words.iter().copied().filter(|w| w.ends_with("mhz")).take(1).collect();
    let labels = ["width", "height", "start", "end", "total"];
    kept.extend(words.windows(2).filter(|pair| labels.contains(&pair[0])).map(|pair| pair[1]));
    let flags =
        words.iter().skip_while(|w| !w.ends_with("mhz")).skip(1).take_while(|&&w| w != "h:");
    kept.extend(flags.filter(|flag| !["*current", "+preferred"].contains(flag)));
    kept
}

/// Drops what stands before the clock: `Modeline` or `xrandr --newmode`, and the mode's name.
fn without_name<'a>(words: &'a [&'a str]) -> &'a [&'a str] {
    let keyword = words.iter().position(|word| ["modeline", "--newmode"].contains(word));
    let words = &words[keyword.map_or(0, |at| at + 1)..];
    // A quoted name may hold spaces and numbers.
    if let Some(end) = words.iter().rposition(|word| word.contains(['"', '\''])) {
        return &words[end + 1..];
    }
    match words {
        [name, rest @ ..] if !starts_as_number(name) || name.contains('x') => rest,
        _ => words,
    }
}

fn starts_as_number(word: &str) -> bool {
    word.trim_start_matches(['-', '.']).starts_with(|c: char| c.is_ascii_digit())
}

fn is_known_flag(flag: &str) -> bool {
    ["+hsync", "-hsync", "+vsync", "-vsync", "interlace", "interlaced"].contains(&flag)
}

fn position(word: &str) -> Result<u32, InputError> {
    word.parse().or_else(|_| reject!("{} is not a count of pixels or lines", quote(word)))
}

/// X leaves a missing polarity to the driver, so there is no default to fall back on.
fn polarity(flags: &[&str], sync: &str) -> Result<bool, InputError> {
    let has = |sign| flags.iter().any(|flag| flag.strip_prefix(sign) == Some(sync));
    if has('+') == has('-') {
        reject!("the modeline needs one of +{sync} and -{sync}");
    }
    Ok(has('+'))
}
