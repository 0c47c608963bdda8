//! Line sync and the vertical interval.

use crate::dsp::{mean, median, worst};
use crate::separator::Kind;
use crate::{Expected, Figure, Parity, Standard, Tv};

impl Tv<'_> {
    pub(super) fn line_figures(&self, expected: &Expected) -> Vec<Figure> {
        let standard = expected.standard;
        let syncs = || self.raster.line_syncs().map(|(_, pulse)| pulse);
        let line_tolerance = expected.line_hz * expected.line_tolerance_ppm / 1e6;
        let width = worst(syncs().map(|pulse| pulse.width()), 4.7);
        let mut figures = vec![
            Figure::equals("lines per frame", "", expected.lines, self.lines_per_frame()),
            Figure::within("line rate", "Hz", expected.line_hz, line_tolerance, self.line_hz()),
            Figure::within("sync width", "µs", 4.7, standard.by_raster(0.1, 0.2), width),
            Figure::equals("missing or stray syncs", "", 0, self.sync_faults(standard)),
        ];
        if expected.shaped_sync {
            let level = expected.gain * standard.levels().sync_mv;
            let tip = median(syncs().map(|p| self.sync.mean(p.fall + 1.0..p.rise - 1.0)));
            let (edge, tolerance) = standard.by_raster((140.0, 20.0), (200.0, 100.0));
            // A prime stride, so that the edges fall at every phase of the sample clock.
            let some = || syncs().step_by(7);
            let fall = mean(some().map(|pulse| self.edge_ns(pulse.fall, tip, -1.0)));
            let rise = mean(some().map(|pulse| self.edge_ns(pulse.rise, tip, 1.0)));
            figures.extend([
                Figure::within("sync level", "mV", level, 0.025 * -level, tip),
                Figure::within("sync fall time", "ns", edge, tolerance, fall),
                Figure::within("sync rise time", "ns", edge, tolerance, rise),
                Figure::at_most("sync jitter", "ns", 4.0, self.sync_jitter_ns()),
            ]);
        }
        figures
    }

    /// The 10 to 90 % time of the edge at `centre`. `direction` is 1 if it rises, −1 if it falls.
    fn edge_ns(&self, centre: f64, tip_mv: f64, direction: f64) -> f64 {
        const STEP_NS: f64 = 10.0;
        let reach = |side: f64| {
            let swing = |step: i32| {
                let mv = self.sync.at(centre + side * f64::from(step) * STEP_NS / 1e3);
                (0.5 - mv / tip_mv) * side * direction
            };
            (1..60).find(|&step| swing(step) >= 0.4).map_or(f64::NAN, |step| {
                let (before, after) = (swing(step - 1), swing(step));
                STEP_NS * (f64::from(step) - (after - 0.4) / (after - before))
            })
        };
        reach(-1.0) + reach(1.0)
    }

    /// Outside the vertical intervals every line has one line sync, and nothing else.
    fn sync_faults(&self, standard: Standard) -> usize {
        let (raster, pulses) = (&self.raster, standard.pulses());
        let bounds: Vec<i64> =
            raster.spans().iter().flat_map(|span| [span.start, span.end]).collect();
        let vertical = |slot: i64| {
            bounds.iter().any(|anchor| (-pulses..2 * pulses).contains(&(slot - anchor)))
        };
        let sound = |slot: i64| match slot % 2 {
            0 => raster.is(slot, Kind::Line),
            _ => raster.pulse(slot).is_none(),
        };
        raster.strays + raster.slots.clone().filter(|&slot| !vertical(slot) && !sound(slot)).count()
    }

    pub(super) fn field_figures(&self, expected: &Expected) -> Vec<Figure> {
        let raster = &self.raster;
        let pairs = || raster.anchors.windows(2).map(|pair| (pair[0], pair[1]));
        // Each broad pulse is timed from a line sync close by, so a drifting line rate cancels.
        let place = |anchor: i64| {
            let sync = (anchor + 14) & !1;
            sync as f64 / 2.0 + (raster.time(anchor) - raster.time(sync)) / raster.line_us()
        };
        let length = |(from, to)| place(to) - place(from);
        let half_frame = f64::from(expected.lines) / 2.0;
        let alternate = pairs().all(|(a, b)| Parity::of(a) != Parity::of(b));
        let mut figures = vec![
            Figure::within(
                "lines per field",
                "",
                half_frame,
                0.002,
                worst(pairs().map(length), half_frame),
            ),
            Figure::holds("fields alternate", alternate),
        ];
        figures.extend(self.interval_figures(expected.standard, Parity::First, "field 1"));
        figures.extend(self.interval_figures(expected.standard, Parity::Second, "field 2"));
        figures
    }

    /// The worst of all the recorded intervals of one parity.
    fn interval_figures(&self, standard: Standard, parity: Parity, field: &str) -> Vec<Figure> {
        let raster = &self.raster;
        let mut counts: [Vec<f64>; 3] = Default::default();
        let (mut equalizing, mut broad, mut serrations) = (Vec::new(), Vec::new(), Vec::new());
        for anchor in raster.intervals().filter(|&anchor| Parity::of(anchor) == parity) {
            let before = raster.run((anchor - 20..anchor).rev(), Kind::Equalizing);
            let end = anchor + raster.run(anchor.., Kind::Broad);
            let after = raster.run(end.., Kind::Equalizing);
            for (list, count) in counts.iter_mut().zip([before, end - anchor, after]) {
                list.push(count as f64);
            }
            let width = |slot| raster.pulse(slot).map_or(f64::NAN, |pulse| pulse.width());
            equalizing.extend((anchor - before..anchor).chain(end..end + after).map(width));
            broad.extend((anchor..end).map(width));
            let gap = |slot| Some(raster.pulse(slot + 1)?.fall - raster.pulse(slot)?.rise);
            serrations.extend((anchor..end).map(|slot| gap(slot).unwrap_or(f64::NAN)));
        }

        let figure = |name: &str, unit, nominal, tolerance, values: Vec<f64>| {
            Figure::within(
                format!("{field} {name}"),
                unit,
                nominal,
                tolerance,
                worst(values, nominal),
            )
        };
        let pulses = standard.pulses() as f64;
        let tolerance = if standard == Standard::PalNc { 0.2 } else { 0.1 };
        let [before, during, after] = counts;
        vec![
            figure("pre-equalizing pulses", "", pulses, 0.0, before),
            figure("broad pulses", "", pulses, 0.0, during),
            figure("post-equalizing pulses", "", pulses, 0.0, after),
            figure("equalizing width", "µs", standard.by_raster(2.3, 2.35), 0.1, equalizing),
            figure("broad width", "µs", raster.line_us() / 2.0 - 4.7, tolerance, broad),
            figure("serration width", "µs", 4.7, tolerance, serrations),
        ]
    }
}
