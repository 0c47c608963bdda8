//! Where the edges of XCLK fall among the DAC clocks.

use colorburst_hdl::DAC_HZ;
use rand::{rngs::StdRng, Rng, SeedableRng};

#[derive(Clone, Debug)]
pub enum PixelClock {
    /// The host's PLL makes `edges` edges of XCLK for every `per` edges of P-OUT.
    FromPOut { edges: u32, per: u32, credit: u32, level: u64 },
    /// The host's own oscillator. Times are in DAC clocks from now.
    Free { half_period: f64, jitter: f64, ideal: f64, next: f64, random: Box<StdRng> },
}

impl PixelClock {
    pub fn from_p_out(xclk_multiple: u32, p_out_multiple: u32) -> Self {
        Self::FromPOut { edges: xclk_multiple, per: p_out_multiple, credit: 0, level: 0 }
    }

    /// Each edge is displaced on its own, evenly over `jitter_ns` peak to peak.
    pub fn free(hz: f64, jitter_ns: f64) -> Self {
        // Any phase that is not on a DAC clock edge would do.
        let first = 0.37;
        Self::Free {
            half_period: DAC_HZ / hz / 2.0,
            jitter: jitter_ns * 1e-9 * DAC_HZ,
            ideal: first,
            next: first,
            random: Box::new(StdRng::seed_from_u64(1)),
        }
    }

    /// The edges of XCLK during one DAC clock, given P-OUT's eight samples if it is driven.
    #[inline]
    pub fn edges(&mut self, p_out: Option<u64>) -> u32 {
        let mut count = 0;
        match self {
            Self::FromPOut { edges, per, credit, level } => {
                let samples = p_out.unwrap_or(0);
                *credit += ((samples ^ (samples << 1 | *level)) & 0xff).count_ones() * *edges;
                *level = samples >> 7;
                while *credit >= *per {
                    *credit -= *per;
                    count += 1;
                }
            }
            Self::Free { half_period, jitter, ideal, next, random } => {
                while *next < 1.0 {
                    count += 1;
                    *ideal += *half_period;
                    *next = *ideal;
                    if *jitter > 0.0 {
                        *next += *jitter * (random.gen::<f64>() - 0.5);
                    }
                }
                *ideal -= 1.0;
                *next -= 1.0;
            }
        }
        count
    }
}
