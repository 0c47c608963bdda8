//! From active lines and sync levels to frames and their timing.

use std::ops::Range;

use image::RgbImage;

use crate::MonitorError;

/// One picture, from a leading edge of vertical sync to the next.
#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    pub image: RgbImage,
    pub timing: Timing,
    /// CTL3 to CTL0, just before the first pixel.
    pub ctl: u8,
    /// The largest surplus of ones or of zeros at the end of a symbol, on any lane.
    pub max_disparity: u32,
}

/// As in an X11 modeline: positions count pixels or lines from the first active one.
///
/// An edge of vertical sync belongs to the next line whose active part starts at or after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Timing {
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
}

/// A decoded recording.
#[derive(Default)]
pub(crate) struct Video {
    /// For each pixel clock in blanking: H, V and CTL0 to CTL3, from bit 0.
    pub controls: Vec<Option<u8>>,
    pub lines: Vec<Line>,
}

pub(crate) struct Line {
    pub start: usize,
    pub rgb: Vec<u8>,
    pub max_disparity: u8,
}

/// The pulses of one sync.
struct Pulses {
    positive: bool,
    spans: Vec<Range<usize>>,
}

impl Pulses {
    /// The sync is bit `bit` of the controls, and idle in most of `mostly_idle`.
    fn find(video: &Video, bit: u8, mostly_idle: &[Option<u8>]) -> Self {
        let level = |control: &Option<u8>| control.map(|bits| bits >> bit & 1 == 1);
        let highs = mostly_idle.iter().filter(|c| level(c) == Some(true));
        let positive = 2 * highs.count() < mostly_idle.len();
        let is_active = |control: &Option<u8>| level(control) == Some(positive);
        let (mut spans, mut start) = (Vec::new(), 0);
        for run in (video.controls).chunk_by(|a, b| is_active(a) == is_active(b)) {
            if start > 0 && is_active(&run[0]) {
                spans.push(start..start + run.len());
            }
            start += run.len();
        }
        Self { positive, spans }
    }
}

pub(crate) fn frames(video: &Video) -> Result<Vec<Frame>, MonitorError> {
    // A porch can be empty, so only the vertical blanking shows H idle for certain.
    let runs = video.controls.chunk_by(|a, b| a.is_some() && b.is_some());
    let vertical_blanking = runs.max_by_key(|run| run.len()).unwrap_or_default();
    let h = Pulses::find(video, 0, vertical_blanking);
    let before_lines = video.lines.iter().map(|line| before(video, line));
    let v = Pulses::find(video, 1, &before_lines.collect::<Vec<_>>());
    if v.spans.len() < 2 {
        return Err(MonitorError::NoFrame);
    }
    (0..v.spans.len() - 1).map(|index| frame(video, &h, &v, index)).collect()
}

fn before(video: &Video, line: &Line) -> Option<u8> {
    video.controls[line.start - 1]
}

fn frame(video: &Video, h: &Pulses, v: &Pulses, index: usize) -> Result<Frame, MonitorError> {
    let v_sync = &v.spans[index];
    let span = v_sync.start..v.spans[index + 1].start;
    let lines = within(&video.lines, &span, |line| line.start);
    let top = lines.first().ok_or(MonitorError::NoFrame)?;
    let h_syncs = within(&h.spans, &span, |pulse| pulse.start);
    let h_total = line_length(h_syncs, &span)?;
    for (row, line) in lines.iter().enumerate() {
        if line.start != top.start + row * h_total || line.rgb.len() != top.rgb.len() {
            return Err(MonitorError::RaggedLine { at: line.start });
        }
    }

    // Syncs come before the picture here and after it in a modeline, so a frame is added.
    let from_top = |at: usize| at + span.len() - top.start;
    let h_sync_start = from_top(h_syncs[0].start) % h_total;
    let timing = Timing {
        h_active: (top.rgb.len() / 3) as u32,
        h_sync_start: h_sync_start as u32,
        h_sync_end: (h_sync_start + h_syncs[0].len()) as u32,
        h_total: h_total as u32,
        v_active: lines.len() as u32,
        v_sync_start: from_top(v_sync.start).div_ceil(h_total) as u32,
        v_sync_end: from_top(v_sync.end).div_ceil(h_total) as u32,
        v_total: (span.len() / h_total) as u32,
        h_positive: h.positive,
        v_positive: v.positive,
    };
    let rows: Vec<&[u8]> = lines.iter().map(|line| &line.rgb[..]).collect();
    let disparities = lines.iter().map(|line| line.max_disparity);
    Ok(Frame {
        image: RgbImage::from_raw(timing.h_active, timing.v_active, rows.concat())
            .ok_or(MonitorError::RaggedLine { at: top.start })?,
        timing,
        ctl: before(video, top).unwrap_or_default() >> 2,
        max_disparity: disparities.max().unwrap_or_default().into(),
    })
}

/// The part of a sorted list that starts in `span`.
fn within<'a, T>(list: &'a [T], span: &Range<usize>, start: impl Fn(&T) -> usize) -> &'a [T] {
    let first_from = |at| list.partition_point(|item| start(item) < at);
    &list[first_from(span.start)..first_from(span.end)]
}

/// The period of `h_syncs`, which must be alike, evenly spaced, and fill the frame.
fn line_length(h_syncs: &[Range<usize>], frame: &Range<usize>) -> Result<usize, MonitorError> {
    let [first, second, ..] = h_syncs else {
        return Err(MonitorError::Sync { at: frame.start });
    };
    let period = second.start - first.start;
    for (line, pulse) in h_syncs.iter().enumerate() {
        if pulse.start != first.start + line * period || pulse.len() != first.len() {
            return Err(MonitorError::Sync { at: pulse.start });
        }
    }
    if h_syncs.len() * period != frame.len() {
        return Err(MonitorError::Sync { at: frame.end });
    }
    Ok(period)
}
