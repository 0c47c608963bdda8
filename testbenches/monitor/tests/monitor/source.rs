//! A DVI source in software, written from the specification's flow chart.

use colorburst_monitor::{Link, Timing};
use image::{Rgb, RgbImage};
use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};

pub const CONTROL: [u16; 4] = [0x354, 0x0ab, 0x154, 0x2ab];
pub const CTL: u8 = 0b0110;

pub fn encode(byte: u8, count: &mut i32) -> u16 {
    let d: Vec<bool> = (0..8).map(|bit| byte >> bit & 1 == 1).collect();
    let xnor = byte.count_ones() > 4 || (byte.count_ones() == 4 && !d[0]);
    let mut q = vec![d[0]];
    for bit in 1..8 {
        q.push(q[bit - 1] ^ d[bit] ^ xnor);
    }
    let surplus: i32 = q.iter().map(|&one| if one { 1 } else { -1 }).sum();
    let (invert, step) = if *count == 0 || surplus == 0 {
        (xnor, if xnor { -surplus } else { surplus })
    } else if (*count > 0) == (surplus > 0) {
        (true, 2 * i32::from(!xnor) - surplus)
    } else {
        (false, surplus - 2 * i32::from(xnor))
    };
    *count += step;
    let bits = q.iter().map(|bit| bit ^ invert).chain([!xnor, invert]);
    bits.rev().fold(0, |word, bit| word << 1 | u16::from(bit))
}

pub fn noise(timing: &Timing, seed: u64) -> RgbImage {
    let mut random = StdRng::seed_from_u64(seed);
    RgbImage::from_fn(timing.h_active, timing.v_active, |_, _| Rgb(random.gen()))
}

/// A frame of symbols for each image, from its first pixel. V changes with H's leading edge.
pub fn video(t: &Timing, images: &[RgbImage]) -> Vec<[u16; 3]> {
    let (mut symbols, mut counts) = (Vec::new(), [0; 3]);
    for image in images {
        for (y, x) in (0..t.v_total).flat_map(|y| (0..t.h_total).map(move |x| (y, x))) {
            if let Some(pixel) = image.get_pixel_checked(x, y) {
                symbols.push([0, 1, 2].map(|lane| encode(pixel[2 - lane], &mut counts[lane])));
                continue;
            }
            counts = [0; 3];
            let line = y + u32::from(x >= t.h_sync_start);
            let h = (t.h_sync_start..t.h_sync_end).contains(&x) == t.h_positive;
            let v = (t.v_sync_start..t.v_sync_end).contains(&line) == t.v_positive;
            let controls = [u8::from(h) | u8::from(v) << 1, CTL & 3, CTL >> 2];
            symbols.push(controls.map(|bits| CONTROL[usize::from(bits)]));
        }
    }
    symbols
}

/// The bits of the three data lanes and the clock lane.
pub fn serialize(symbols: &[[u16; 3]]) -> [Vec<u8>; 4] {
    [0, 1, 2, 3].map(|lane| {
        let words = symbols.iter().map(|s| *s.get(lane).unwrap_or(&0x01f));
        let bits = |word: u16| (0..10).map(move |bit| (word >> bit & 1) as u8);
        words.flat_map(bits).collect()
    })
}

pub fn record(lanes: &[Vec<u8>; 4]) -> Link {
    let mut link = Link::default();
    for pair in 0..lanes.iter().map(Vec::len).min().unwrap() / 2 {
        let [b, g, r, clock] = (lanes.each_ref()).map(|l| l[2 * pair] | l[2 * pair + 1] << 1);
        link.push([b, g, r], clock);
    }
    link
}
