//! The receiver: locks to a signal and says what it found.

use crate::burst::BurstLock;
use crate::dsp::{peak_to_peak, wrap};
use crate::inputs::{sync_input, Inputs};
use crate::probe::Probe;
use crate::raster::{Parity, Raster};
use crate::separator::{separate, Kind};
use crate::{Signal, Standard};

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum LockError {
    #[error("a sample rate of {0} Hz is outside 13 to 200 MHz")]
    SampleRate(f64),
    #[error("the waveforms of one signal differ in rate or length")]
    Mismatched,
    #[error("no line sync")]
    NoSync,
    #[error("the sync pulses keep no steady line rate")]
    UnstableSync,
    #[error("line sync, but no field sync at 50 or 60 Hz")]
    NoFieldSync,
    #[error("the recording is too short: it must hold two vertical intervals")]
    TooShort,
}

/// A field whose picture lines were all recorded.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Field {
    pub parity: Parity,
    /// The edge of its first broad pulse; negative if that came before the recording.
    pub start_us: f64,
    /// Subcarrier-to-sync phase, within ±90°, with the standard's own advance from field to field
    /// taken out: constant when the subcarrier is locked to sync. NaN without a burst.
    pub sch_deg: f64,
    pub(crate) anchor: i64,
}

/// A TV locked to one recording.
pub struct Tv<'a> {
    pub(crate) sync: Probe<'a>,
    pub(crate) video: Inputs<'a>,
    pub(crate) raster: Raster,
    pub(crate) burst: Option<BurstLock>,
    pub(crate) standard: Standard,
    pub(crate) black_mv: f64,
    pub(crate) white_mv: f64,
    fields: Vec<Field>,
}

/// A picture with nothing darker than this is taken to have set-up.
const SET_UP_THRESHOLD_MV: f64 = 27.0;

impl<'a> Tv<'a> {
    /// Locks, and takes the standard nearest to the signal. NTSC-J is told from NTSC by the
    /// darkest patch of the picture, so use [`Tv::lock_as`] for one that has no black.
    pub fn lock(signal: Signal<'a>) -> Result<Self, LockError> {
        Self::acquire(signal, None)
    }

    /// Locks, and decodes with this standard's levels and active area. Line count, line rate and
    /// subcarrier are still measured.
    pub fn lock_as(signal: Signal<'a>, standard: Standard) -> Result<Self, LockError> {
        Self::acquire(signal, Some(standard))
    }

    /// Decodes pictures with these levels above blanking in place of the standard's.
    pub fn with_levels(self, black_mv: f64, white_mv: f64) -> Self {
        Self { black_mv, white_mv, ..self }
    }

    fn acquire(signal: Signal<'a>, standard: Option<Standard>) -> Result<Self, LockError> {
        let sync = Probe::new(sync_input(signal)?);
        if sync.duration() < 1000.0 {
            return Err(LockError::TooShort);
        }
        let raster = Raster::lock(&separate(&sync))?;
        let clamp = |waveform| {
            let edges = raster.line_syncs().step_by(3).map(|(_, pulse)| pulse.fall);
            Probe::new(waveform).clamped(edges)
        };
        let video = match signal {
            Signal::Composite(cvbs) => Inputs::Composite(clamp(cvbs)),
            Signal::SVideo { y, c } => Inputs::SVideo(clamp(y), clamp(c)),
            Signal::Rgb { r, g, b, .. } => Inputs::Rgb([r, g, b].map(clamp)),
            Signal::Luma(y) => Inputs::Luma(clamp(y)),
        };
        let sync = clamp(sync_input(signal)?);
        let burst = video.chroma().and_then(|chroma| BurstLock::lock(&chroma, &raster));
        let nearest = standard.unwrap_or_else(|| nearest_standard(&raster, burst.as_ref()));
        let levels = nearest.levels();
        let mut tv = Self {
            sync,
            video,
            raster,
            burst,
            standard: nearest,
            black_mv: levels.black_mv,
            white_mv: levels.white_mv,
            fields: Vec::new(),
        };
        tv.fields = tv.whole_fields();

        let may_be_ntsc_j = standard.is_none() && nearest == Standard::Ntsc;
        if matches!(video, Inputs::Rgb(_)) {
            return Ok(tv.with_levels(0.0, 700.0));
        } else if (may_be_ntsc_j || nearest == Standard::PalM)
            && tv.darkest_mv() < SET_UP_THRESHOLD_MV
        {
            tv.black_mv = 0.0;
            if may_be_ntsc_j {
                tv.standard = Standard::NtscJ;
            }
        }
        Ok(tv)
    }

    pub fn standard(&self) -> Standard {
        self.standard
    }

    pub fn lines_per_frame(&self) -> u32 {
        self.raster.lines as u32
    }

    pub fn line_hz(&self) -> f64 {
        1e6 / self.raster.line_us()
    }

    pub fn has_burst(&self) -> bool {
        self.burst.is_some()
    }

    /// NaN without a burst.
    pub fn subcarrier_hz(&self) -> f64 {
        self.burst.as_ref().map_or(f64::NAN, |burst| burst.mhz * 1e6)
    }

    /// The longest line less the shortest.
    pub fn sync_jitter_ns(&self) -> f64 {
        let raster = &self.raster;
        let period = |slot| Some(raster.pulse(slot + 2)?.fall - raster.pulse(slot)?.fall);
        1e3 * peak_to_peak(raster.lines_in(raster.slots.clone()).filter_map(period))
    }

    /// Peak-to-peak departure of the line syncs from a constant rate, slow drift included.
    pub fn sync_wander_ns(&self) -> f64 {
        let syncs = self.raster.line_syncs();
        1e3 * peak_to_peak(syncs.map(|(slot, pulse)| pulse.fall - self.raster.grid.at(slot as f64)))
    }

    /// The whole fields, oldest first.
    pub fn fields(&self) -> &[Field] {
        &self.fields
    }

    /// Rows of the woven frame. Lines beyond the standard's count add rows at the bottom.
    pub(crate) fn rows(&self) -> usize {
        (self.standard.rows() as i64 + self.raster.lines - i64::from(self.standard.lines()))
            as usize
    }

    fn whole_fields(&self) -> Vec<Field> {
        let recorded = |slot| self.raster.slots.contains(&slot);
        let top = self.standard.top_slot();
        let anchors = self.raster.spans().into_iter().map(|span| span.start);
        anchors
            .filter(|anchor| {
                recorded(anchor + top) && recorded(anchor + top + self.rows() as i64 + 1)
            })
            .map(|anchor| {
                let start_us = self.raster.start(anchor);
                let sch_deg = self.sch_deg(anchor, start_us).unwrap_or(f64::NAN);
                Field { parity: Parity::of(anchor), start_us, sch_deg, anchor }
            })
            .collect()
    }

    fn sch_deg(&self, anchor: i64, start_us: f64) -> Option<f64> {
        let lock = self.burst.as_ref()?.field(anchor)?;
        // The field's place in the four-field sequence. Four fields advance every locked
        // subcarrier by a multiple of 180°, as do two of NTSC.
        let place = match Parity::of(anchor) {
            Parity::First => 1.0 - lock.v_sign(anchor),
            Parity::Second => 2.0 - lock.v_sign(anchor + 3),
        };
        let standard = self.standard;
        let cycles =
            standard.subcarrier_hz() / standard.line_hz() * f64::from(standard.lines()) / 2.0;
        Some(wrap(lock.theta(start_us).to_degrees() - 360.0 * cycles * place, 180.0))
    }
}

fn nearest_standard(raster: &Raster, burst: Option<&BurstLock>) -> Standard {
    let high = burst.map(|burst| burst.mhz > 4.0);
    if raster.lines > 575 {
        let six_broad = raster.anchors.iter().any(|&anchor| raster.run(anchor.., Kind::Broad) == 6);
        return match high {
            Some(false) => Standard::PalNc,
            _ if six_broad => Standard::PalN,
            _ => Standard::Pal,
        };
    }
    match (burst.is_some_and(BurstLock::alternates), high == Some(true)) {
        (false, false) => Standard::Ntsc,
        (false, true) => Standard::Ntsc443,
        (true, false) => Standard::PalM,
        (true, true) => Standard::Pal60,
    }
}
