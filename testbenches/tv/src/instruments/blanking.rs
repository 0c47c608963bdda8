//! Where the picture ends and blanking begins, across and down.

use crate::dsp::{first_rise, last_fall, mean, median, quantile, worst};
use crate::inputs::Inputs;
use crate::separator::Kind;
use crate::{Expected, Figure, Standard, Tv};

/// Above this a level counts as picture. Set-up is well above it.
const LIT_MV: f64 = 15.0;

impl Tv<'_> {
    /// Front porch, end of blanking, black level and the count of vertically blanked lines.
    ///
    /// The picture or its set-up must reach all four edges of blanking. The black level is that of
    /// the darkest patch, so some 4 µs by 32 rows of the picture must be black.
    pub fn blanking_figures(&self, expected: &Expected) -> Vec<Figure> {
        use Standard::*;
        let standard = expected.standard;
        let (porch, end) = self.line_blanking();
        let (shortest, longest) = match standard {
            Pal | PalN => (1.5, 1.8),
            PalNc => (1.2, 1.8),
            _ => (1.4, 1.6),
        };
        let (earliest, latest) = standard.by_raster((9.1, 9.4), (10.2, 10.8));
        let black = match (self.video, standard) {
            (Inputs::Rgb(_), _) => Figure::within("black level", "mV", 0.0, 7.0, self.darkest_mv()),
            // The margin below zero is one step of the DAC.
            (_, PalM) => Figure::between("black level", "mV", -1.25, 70.0, self.darkest_mv())
                .documented(54.0),
            _ => Figure::within(
                "black level",
                "mV",
                standard.levels().black_mv,
                7.0,
                self.darkest_mv(),
            ),
        };
        let lines = standard.blanked_lines() as f64;
        // PAL-N's sixth pre-equalizing pulse takes half a line from the usual 625-line picture.
        let most = lines + if standard == PalN { 0.5 } else { 0.0 };
        let blanked =
            worst(self.raster.intervals().filter_map(|anchor| self.blanked_lines(anchor)), lines);
        vec![
            Figure::between("front porch", "µs", shortest, longest, porch).documented(1.5),
            Figure::between("end of blanking", "µs", earliest, latest, end)
                .documented(standard.active_us().start),
            black,
            Figure::between("vertically blanked lines", "", lines, most, blanked).documented(lines),
        ]
    }

    /// The lines of the last whole field, but for a few at top and bottom.
    fn inner_lines(&self) -> Vec<i64> {
        let anchor = self.fields().last().map_or(self.raster.anchors[0], |field| field.anchor);
        let top = anchor + self.standard.top_slot();
        self.raster.lines_in(top + 8..top + self.rows() as i64 - 8).collect()
    }

    /// The front porch and the end of blanking, from the mean of a field's lines.
    fn line_blanking(&self) -> (f64, f64) {
        const FROM_US: f64 = 8.5;
        let (luma, lines) = (self.video.luma(), self.inner_lines());
        let mut profile = vec![0.0; ((self.raster.line_us() - 0.4 - FROM_US) * luma.rate) as usize];
        for &slot in &lines {
            let line = luma.resample(self.raster.time(slot) + FROM_US, profile.len());
            profile
                .iter_mut()
                .zip(line)
                .for_each(|(sum, mv)| *sum += f64::from(mv) / lines.len() as f64);
        }
        let reach = (0.5 * luma.rate) as usize;
        let time = |index: Option<f64>| FROM_US + index.unwrap_or(f64::NAN) / luma.rate;
        let porch = self.raster.line_us() - time(last_fall(&profile, LIT_MV, reach));
        (porch, time(first_rise(&profile, LIT_MV, reach)))
    }

    /// The level of the darkest patches of 2 µs by 8 lines.
    pub(crate) fn darkest_mv(&self) -> f64 {
        let (luma, active) = (self.video.luma(), self.standard.active_us());
        let columns = (self.raster.line_us() - 2.0 - active.start - 0.5) as usize / 2;
        let mut patches = Vec::new();
        for lines in self.inner_lines().chunks_exact(8) {
            let edges: Vec<f64> = lines.iter().map(|&slot| self.raster.time(slot)).collect();
            patches.extend((0..columns).map(|column| {
                let left = active.start + 0.5 + 2.0 * column as f64;
                mean(edges.iter().map(|edge| luma.mean(edge + left..edge + left + 2.0)))
            }));
        }
        // The very darkest may hold the undershoot of an edge.
        let darkest = quantile(patches.iter().copied(), 0.0);
        median(patches.into_iter().filter(|&mv| mv < darkest + 10.0))
    }

    /// The lines without picture around a vertical interval; `None` if the recording cuts them.
    fn blanked_lines(&self, anchor: i64) -> Option<f64> {
        let lit = |slot: i64| {
            let start = self.raster.time(slot);
            let bright = |us: u8| {
                self.video.luma().mean(start + f64::from(us)..start + f64::from(us + 2)) > LIT_MV
            };
            (12..28).step_by(2).any(bright)
        };
        let before = (self.raster.slots.start..anchor).rev().find(|&slot| lit(slot))?;
        let after = (anchor..self.raster.slots.end - 1).find(|&slot| lit(slot))?;
        Some((after - before - 1) as f64 / 2.0)
    }

    /// The largest r.m.s. level, over any 2 µs of any input, in the blanked lines.
    pub(super) fn vertical_blanking_figure(&self, standard: Standard) -> Figure {
        let (raster, inputs) = (&self.raster, self.video.all());
        let first = -standard.pulses();
        let mut levels = Vec::new();
        for span in raster.spans() {
            let blanked = span.start + first..span.start + first + 2 * standard.blanked_lines();
            for slot in blanked
                .filter(|slot| raster.slots.contains(slot) && raster.slots.contains(&(slot + 1)))
            {
                if raster.is(slot, Kind::Broad) {
                    continue;
                }
                // Steps over the burst or an equalizing pulse, and stops short of the next edge.
                let skip = if slot % 2 == 0 { 9.5 } else { 3.5 };
                let (start, end) = (raster.time(slot) + skip, raster.time(slot + 1) - 1.0);
                let pieces = ((end - start) / 2.0).round();
                for piece in 0..pieces as usize {
                    let at = |piece: usize| start + (end - start) * piece as f64 / pieces;
                    levels.extend(inputs.iter().map(|input| input.rms(at(piece)..at(piece + 1))));
                }
            }
        }
        Figure::at_most("picture in vertical blanking", "mV", 7.0, worst(levels, 0.0))
    }
}
