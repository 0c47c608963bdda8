//! Turns lines of samples into rows of luma and colour differences.
//!
//! Every line is first shifted by a fraction of a sample, so that all rows share one time axis at
//! the recording's own rate.

mod comb;

use crate::dsp::LowPass;
use crate::inputs::Inputs;
use crate::picture::{Picture, Row, START_US};
use crate::{Colour, Tv};
use comb::Demodulated;
use num_complex::Complex64;
use std::f64::consts::TAU;

impl Tv<'_> {
    /// The last two whole fields, woven. If only one is whole, the other's rows come from the
    /// parts of fields before and after it.
    pub fn picture(&self) -> Picture {
        self.decode(&self.row_slots(self.fields().len().saturating_sub(2)))
    }

    /// Fields `index` and `index + 1` of [`Tv::fields`], woven; `None` if there is no such pair.
    pub fn picture_at(&self, index: usize) -> Option<Picture> {
        (index < self.fields().len().saturating_sub(1)).then(|| self.decode(&self.row_slots(index)))
    }

    /// For each row, the slot of the line that shows it.
    pub(crate) fn row_slots(&self, index: usize) -> Vec<Option<i64>> {
        let anchors: Vec<i64> = match self.fields().get(index..index + 2) {
            Some(pair) => pair.iter().map(|field| field.anchor).collect(),
            None => self.raster.spans().iter().map(|span| span.start).collect(),
        };
        let top = self.standard.top_slot();
        let mut slots = vec![None; self.rows()];
        for first in anchors.iter().map(|anchor| anchor + top) {
            for slot in self.raster.lines_in(first..first + slots.len() as i64) {
                slots[(slot - first) as usize] = Some(slot);
            }
        }
        slots
    }

    fn decode(&self, slots: &[Option<i64>]) -> Picture {
        let rate = self.sync.rate;
        let width = ((self.raster.line_us() - 0.5 - START_US) * rate) as usize;
        let mut rows: Vec<Option<Row>> = slots.iter().map(|_| None).collect();
        // Lines that follow one another in the signal are decoded together, for the comb.
        let mut lines: Vec<(i64, usize)> =
            slots.iter().enumerate().filter_map(|(row, slot)| Some(((*slot)?, row))).collect();
        lines.sort_unstable();
        for run in lines.chunk_by(|a, b| b.0 - a.0 == 2) {
            let slots: Vec<i64> = run.iter().map(|line| line.0).collect();
            for (line, decoded) in run.iter().zip(self.decode_run(&slots, width)) {
                rows[line.1] = Some(decoded);
            }
        }
        let active = self.standard.active_us().start..self.raster.line_us() - 1.5;
        Picture { rows, width, rate, active, black_mv: self.black_mv, white_mv: self.white_mv }
    }

    fn decode_run(&self, slots: &[i64], width: usize) -> Vec<Row> {
        let start = |slot| self.raster.time(slot) + START_US;
        let luma = |slot| self.video.luma().resample(start(slot), width);
        if let Inputs::Rgb(inputs) = self.video {
            let row = |&slot| matrix(inputs.map(|input| input.resample(start(slot), width)));
            return slots.iter().map(row).collect();
        }
        let lock = self.burst.as_ref().and_then(|burst| burst.field(slots[0]));
        let (Some(lock), Some(chroma)) = (lock, self.video.chroma()) else {
            let grey = |&slot| Row { y: luma(slot), u: vec![0.0; width], v: vec![0.0; width] };
            return slots.iter().map(grey).collect();
        };

        let cycles_per_sample = lock.mhz() / chroma.rate;
        let filter = LowPass::sharp(cycles_per_sample / 2.0);
        let turns: Vec<Complex64> =
            (0..width).map(|n| Complex64::cis(TAU * cycles_per_sample * n as f64)).collect();
        let lines = slots.iter().map(|&slot| {
            let theta = lock.theta(start(slot)) + lock.wander(slot);
            Demodulated::new(chroma.resample(start(slot), width), theta, &turns, &filter)
        });
        let mut rows: Vec<Row> = if let Inputs::Composite(_) = self.video {
            let spacing = comb::spacing(lock.mhz() * self.raster.line_us(), lock.alternates);
            comb::separate(&lines.collect::<Vec<_>>(), spacing)
        } else {
            lines.zip(slots).map(|(line, &slot)| line.with_luma(luma(slot))).collect()
        };

        if let Inputs::Composite(_) = self.video {
            // The comb needs wide chroma to clean the luma; the screen shows less cross-colour
            // with about 1.3 MHz.
            let narrow = LowPass::gentle(0.24 * chroma.rate);
            for row in &mut rows {
                (row.u, row.v) = (narrow.apply(&row.u), narrow.apply(&row.v));
            }
        }
        if lock.alternates {
            for (row, &slot) in rows.iter_mut().zip(slots) {
                let sign = lock.v_sign(slot) as f32;
                row.v.iter_mut().for_each(|v| *v *= sign);
            }
            delay_line(&mut rows, |row| &mut row.u);
            delay_line(&mut rows, |row| &mut row.v);
        }
        rows
    }
}

fn matrix([mut r, mut g, mut b]: [Vec<f32>; 3]) -> Row {
    for ((r, g), b) in r.iter_mut().zip(&mut g).zip(&mut b) {
        let colour = Colour::from_unit_rgb([*r, *g, *b].map(f64::from));
        (*r, *g, *b) = (colour.y as f32, colour.u as f32, colour.v as f32);
    }
    Row { y: r, u: g, v: b }
}

/// PAL's average of lines with opposite V, which turns a phase error into a small loss of
/// saturation. Taking both neighbours keeps the colour from sliding down the screen.
fn delay_line(rows: &mut [Row], part: impl Fn(&mut Row) -> &mut Vec<f32>) {
    let mut above: Option<Vec<f32>> = None;
    for index in 0..rows.len() {
        let (done, rest) = rows.split_at_mut(index + 1);
        let below = rest.first_mut().map(|row| &*part(row));
        let (Some(a), Some(b)) = (above.as_ref().or(below), below.or(above.as_ref())) else {
            return;
        };
        let own = part(&mut done[index]);
        let mixed = own.iter().zip(a).zip(b).map(|((x, a), b)| 0.5 * x + 0.25 * (a + b)).collect();
        above = Some(std::mem::replace(own, mixed));
    }
}
