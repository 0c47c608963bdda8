//! The colour burst: its frequency, shape, phase and blanking.

use crate::burst::BurstLock;
use crate::dsp::{mean, worst};
use crate::{Expected, Figure, Standard, Tv};
use Standard::*;

impl Tv<'_> {
    pub(super) fn burst_figures(&self, expected: &Expected) -> Vec<Figure> {
        let Some(chroma) = self.video.chroma() else {
            return Vec::new();
        };
        if !expected.colour {
            return vec![Figure::holds("no burst", !self.has_burst())];
        }
        let (hz, tolerance) = (expected.subcarrier_hz, expected.subcarrier_tolerance_hz);
        let mut figures = vec![
            Figure::holds("burst present", self.has_burst()),
            Figure::within("subcarrier", "Hz", hz, tolerance, self.subcarrier_hz()),
        ];
        let Some(lock) = &self.burst else {
            return figures;
        };

        let standard = expected.standard;
        let (start, earliest, latest) = match standard {
            Ntsc | NtscJ | Ntsc443 => {
                let start = 19e6 / Ntsc.subcarrier_hz();
                (start, start - 0.1, start + 0.1)
            }
            // BT.1700 says 5.3 µs and BT.470 5.8.
            PalM => (5.3, 5.2, 5.9),
            Pal60 => (5.3, 5.2, 5.7),
            Pal | PalN | PalNc => (5.6, 5.5, 5.7),
        };
        let (cycles, fewest, most) = match standard {
            Ntsc | NtscJ | PalM | PalNc => (9.0, 8.0, 10.0),
            Pal => (10.0, 9.0, 11.0),
            // With no standard, either parent's count will do, or NTSC's duration.
            Ntsc443 | Pal60 | PalN => (10.0, 8.0, 12.0),
        };
        let (level, tolerance) = if standard.is_pal() { (300.0, 30.0) } else { (286.0, 7.0) };
        let amplitude = 2.0 * mean(lock.bursts().map(|(_, burst)| burst.phasor.norm()));
        let shape = self.burst_shape(&chroma, lock, amplitude / 2.0);
        let (swing, name) =
            if standard.is_pal() { (135.0, "burst swing") } else { (180.0, "burst phase") };
        figures.extend([
            Figure::between("burst start", "µs", earliest, latest, shape.start).documented(start),
            Figure::between("burst cycles", "", fewest, most, (shape.end - shape.start) * lock.mhz)
                .documented(cycles),
            Figure::within("burst amplitude", "mV", expected.gain * level, tolerance, amplitude),
            Figure::between("burst rise time", "ns", 200.0, 500.0, 1e3 * shape.rise)
                .documented(300.0),
            Figure::between("burst fall time", "ns", 200.0, 500.0, 1e3 * shape.fall)
                .documented(300.0),
            Figure::within(name, "°", swing, 1.0, angle_from_u(lock)),
            Figure::equals("bursts out of sequence", "", 0, out_of_sequence(lock)),
            Figure::equals(
                "burst blanking errors",
                "lines",
                0,
                self.burst_blanking_errors(lock, standard),
            ),
        ]);
        if expected.sch_locked {
            let phase = worst(self.fields().iter().map(|field| field.sch_deg), 0.0);
            figures.push(Figure::within("subcarrier-to-sync phase", "°", 0.0, 10.0, phase));
        }
        figures
    }

    /// Lines that have a burst and should not, or the reverse.
    fn burst_blanking_errors(&self, lock: &BurstLock, standard: Standard) -> usize {
        let raster = &self.raster;
        let anchors: Vec<i64> =
            raster.spans().iter().flat_map(|span| [span.start, span.end]).collect();
        let wrong = |&slot: &i64| {
            let anchor =
                anchors.iter().copied().min_by_key(|anchor| (slot - anchor).abs()).unwrap_or(slot);
            // The switch runs on through the interval, so either field's lock gives its sign.
            let field = lock.field(anchor).or(lock.field(anchor - 1));
            let positive = field.is_some_and(|field| field.v_sign(slot) > 0.0);
            let due = burst_due(standard, slot - anchor, positive);
            due.is_some_and(|due| due != lock.present.binary_search(&slot).is_ok())
        };
        raster.lines_in(raster.slots.clone()).filter(wrong).count()
    }
}

/// Whether a line this many half lines from the first broad pulse has a burst; `None` where no
/// standard says.
///
/// PAL's four-field sequence comes to one rule: every field's first and last bursts are at +135°.
/// So a line with positive V keeps its burst a line nearer to the interval on each side.
fn burst_due(standard: Standard, offset: i64, positive_v: bool) -> Option<bool> {
    let blanked = match (standard, positive_v) {
        (Ntsc | NtscJ | Ntsc443, _) => -6..12,
        // 623–6, 310–318, 622–5 and 311–319.
        (Pal | PalNc, true) => -6..10,
        (Pal | PalNc, false) => -8..12,
        // 523–8, 260–270, 522–7 and 259–269, where line 1 begins with the first broad pulse.
        (PalM, true) => -7..13,
        (PalM, false) => -9..15,
        (PalN | Pal60, _) if (-9..0).contains(&offset) || (6..15).contains(&offset) => return None,
        (PalN | Pal60, _) => 0..6,
    };
    Some(!blanked.contains(&offset))
}

/// The mean angle between the bursts and the U axis, which is opposite to their average.
fn angle_from_u(lock: &BurstLock) -> f64 {
    let towards_v = lock.bursts().map(|(field, burst)| {
        let side = if burst.slot % 4 == 0 { field.polarity } else { -field.polarity };
        -field.swing(burst) * side
    });
    180.0 - mean(towards_v).to_degrees()
}

/// Bursts far from their due phase, and fields in which the PAL switch has skipped a beat.
fn out_of_sequence(lock: &BurstLock) -> usize {
    let astray = lock.bursts().filter(|(field, burst)| {
        (field.error(burst) - field.wander(burst.slot)).abs() > 20f64.to_radians()
    });
    let skips = lock.fields.windows(2).filter(|pair| pair[0].v_sign(0) != pair[1].v_sign(0));
    astray.count() + skips.count()
}
