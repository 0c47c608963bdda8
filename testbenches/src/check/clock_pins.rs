//! Measures the pins that a chip gives as eight samples a DAC clock.

use colorburst_hdl::DAC_HZ;

const SAMPLE_HZ: f64 = 8.0 * DAC_HZ;

pub fn levels(words: &[u16]) -> impl Iterator<Item = bool> + '_ {
    words.iter().flat_map(|word| (0..8).map(move |bit| word >> bit & 1 == 1))
}

/// The sample numbers of the rising edges.
pub fn rises(words: &[u16]) -> Vec<usize> {
    let pairs = levels(words).zip(levels(words).skip(1)).enumerate();
    pairs.filter(|&(_, (before, after))| !before && after).map(|(at, _)| at).collect()
}

/// From a straight line through the rising edges; zero if there are none.
pub fn frequency(words: &[u16]) -> f64 {
    let rises = rises(words);
    let middle = (rises.len() as f64 - 1.0) / 2.0;
    let centred = rises.iter().enumerate().map(|(index, &at)| (index as f64 - middle, at as f64));
    let (spread, slope) = centred.fold((0.0, 0.0), |sums, (x, y)| (sums.0 + x * x, sums.1 + x * y));
    if rises.len() < 2 {
        0.0
    } else {
        SAMPLE_HZ * spread / slope
    }
}

/// The longest period less the shortest.
pub fn period_jitter_ns(words: &[u16]) -> f64 {
    let periods: Vec<_> = rises(words).windows(2).map(|pair| pair[1] - pair[0]).collect();
    let range = periods.iter().max().zip(periods.iter().min());
    range.map_or(f64::NAN, |(longest, shortest)| (longest - shortest) as f64 * 1e9 / SAMPLE_HZ)
}

/// The share of the time that the pin is high.
pub fn duty(words: &[u16]) -> f64 {
    levels(words).filter(|&high| high).count() as f64 / (8 * words.len()) as f64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_known_clock_reads_its_frequency_duty_and_jitter() {
        let clock = |sample: usize| (sample as f64 * 28.3e6 / SAMPLE_HZ).fract() < 0.25;
        let word = |at: usize| (0..8).map(|bit| u16::from(clock(8 * at + bit)) << bit).sum();
        let words: Vec<u16> = (0..50_000).map(word).collect();
        assert!((frequency(&words) - 28.3e6).abs() < 5.0);
        assert!((duty(&words) - 0.25).abs() < 0.001);
        assert_eq!(period_jitter_ns(&words), 2.5);
        assert_eq!(frequency(&[0xff; 100]), 0.0);
    }
}
