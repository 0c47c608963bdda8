//! The monitor on a software source, sound and damaged.

mod source;

use colorburst_monitor::{Frame, Link, MonitorError, Timing};
use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};
use source::{encode, noise, record, serialize, video, CONTROL, CTL};

const TIMING: Timing = Timing {
    h_active: 64,
    h_sync_start: 68,
    h_sync_end: 76,
    h_total: 80,
    v_active: 20,
    v_sync_start: 22,
    v_sync_end: 24,
    v_total: 27,
    h_positive: false,
    v_positive: true,
};
const LINE: usize = 80;
/// The fourth active line of the second picture.
const ROW: usize = 30 * LINE;

fn two_pictures() -> Vec<[u16; 3]> {
    video(&TIMING, &[noise(&TIMING, 0), noise(&TIMING, 1)])
}

fn watch(lanes: &[Vec<u8>; 4]) -> Result<Vec<Frame>, MonitorError> {
    record(lanes).recover()?.decode()
}

fn rejection(damage: impl FnOnce(&mut Vec<[u16; 3]>)) -> MonitorError {
    let mut symbols = two_pictures();
    damage(&mut symbols);
    watch(&serialize(&symbols)).unwrap_err()
}

#[test]
fn pictures_and_timing_are_recovered_at_each_polarity_and_with_empty_porches() {
    for variant in 0..16 {
        let mut timing = TIMING;
        (timing.h_positive, timing.v_positive) = (variant & 1 == 1, variant & 2 == 2);
        if variant & 4 == 4 {
            (timing.h_sync_start, timing.v_sync_start) = (64, 20);
        }
        if variant & 8 == 8 {
            (timing.h_sync_end, timing.v_sync_end) = (80, 27);
        }
        let images = [0, 1, 2].map(|seed| noise(&timing, seed));
        let expected = [1, 2].map(|index| Frame {
            image: images[index].clone(),
            timing,
            ctl: CTL,
            max_disparity: 8,
        });
        let frames = watch(&serialize(&video(&timing, &images))).unwrap();
        assert!(frames == expected, "{timing:?}");
    }
}

#[test]
fn a_line_on_either_side_of_the_sync_edges_is_enough_at_any_offset_and_skew() {
    let edge = 21 * LINE + 68;
    let lanes = serialize(&two_pictures()[edge - LINE - 2..edge + 28 * LINE + 2]);
    for (offset, skew) in (4..14).flat_map(|offset| (0..=4).map(move |skew| (offset, skew))) {
        let starts = [offset, offset + skew, offset - skew, skew];
        let frames = watch(&[0, 1, 2, 3].map(|l| lanes[l][starts[l]..].to_vec())).unwrap();
        assert_eq!(frames.len(), 1);
        assert!(frames[0].image == noise(&TIMING, 1), "{starts:?}");
    }
}

#[test]
fn the_file_has_three_little_endian_symbols_for_each_pixel_clock() {
    let symbols = [[CONTROL[0], CONTROL[1], CONTROL[3]]; 8];
    let bytes = record(&serialize(&symbols)).recover().unwrap().to_bytes();
    assert_eq!(bytes, [0x54, 3, 0xab, 0, 0xab, 2].repeat(8));
}

#[test]
fn an_inverted_link_shows_its_picture_only_once_that_is_undone() {
    let lanes = serialize(&two_pictures()).map(|l| l.iter().map(|bit| bit ^ 1).collect());
    // The complement of a TMDS stream is a valid one too, of another picture.
    let mut other = noise(&TIMING, 1);
    other.iter_mut().for_each(|byte| *byte ^= 0xfe);
    assert!(watch(&lanes).unwrap()[0].image == other);
    let frames = record(&lanes).inverted().recover().unwrap().decode();
    assert!(frames.unwrap()[0].image == noise(&TIMING, 1));
}

#[test]
fn only_control_symbols_pass_in_blanking() {
    let (at, black) = (ROW + 66, encode(0, &mut 0));
    for lane in 0..3 {
        let error = rejection(|symbols| symbols[at][lane] = black);
        assert_eq!(error, MonitorError::MixedSymbols { at });
    }
    let error = rejection(|symbols| symbols[at] = [black; 3]);
    assert_eq!(error, MonitorError::RaggedLine { at });
}

#[test]
fn a_right_byte_with_the_wrong_balance_is_rejected() {
    let (at, lane) = (ROW + 9, 1);
    let expected = two_pictures()[at][lane];
    let symbol = expected ^ 0x2ff;
    let error = MonitorError::DataSymbol { at, lane, symbol, expected };
    assert_eq!(rejection(|symbols| symbols[at][lane] = symbol), error);
}

#[test]
fn a_short_a_late_and_a_missing_line_are_rejected() {
    let short = rejection(|symbols| symbols[ROW + 63] = symbols[ROW + 64]);
    assert_eq!(short, MonitorError::RaggedLine { at: ROW });
    let late = rejection(|symbols| symbols[ROW..=ROW + 64].rotate_right(1));
    assert_eq!(late, MonitorError::RaggedLine { at: ROW + 1 });
    let blank = two_pictures()[ROW + 64];
    let missing = rejection(|symbols| symbols[ROW..ROW + 64].fill(blank));
    assert_eq!(missing, MonitorError::RaggedLine { at: ROW + LINE });
}

#[test]
fn uneven_and_misplaced_syncs_are_rejected() {
    let narrow = rejection(|symbols| symbols[ROW + 75] = symbols[ROW + 76]);
    assert_eq!(narrow, MonitorError::Sync { at: ROW + 68 });
    let long = rejection(|symbols| symbols.insert(ROW + 65, symbols[ROW + 65]));
    assert_eq!(long, MonitorError::Sync { at: ROW + 69 });
    let on_lane_2 = rejection(|symbols| symbols.iter_mut().for_each(|s| s.reverse()));
    assert_eq!(on_lane_2, MonitorError::NoFrame);
}

#[test]
fn a_slipped_bit_and_a_faulty_clock_are_rejected() {
    let sound = serialize(&two_pictures());
    for lane in 0..4 {
        let mut lanes = sound.clone();
        lanes[lane].remove(10 * ROW);
        assert!(watch(&lanes).is_err(), "lane {lane}");
    }
    let mut lanes = sound;
    lanes[3][10 * ROW + 5] = 1;
    assert_eq!(watch(&lanes), Err(MonitorError::Clock { at: ROW }));
    lanes[3].fill(0);
    assert_eq!(watch(&lanes), Err(MonitorError::Clock { at: 0 }));
}

#[test]
fn silence_noise_and_part_of_a_frame_give_errors() {
    let no_boundary = MonitorError::NoBoundary { lane: 0 };
    assert_eq!(Link::default().recover().unwrap_err(), no_boundary);
    let mut random = StdRng::seed_from_u64(1);
    let lanes = [(); 4].map(|()| (0..9999).map(|_| random.gen_range(0..2)).collect());
    assert_eq!(watch(&lanes).unwrap_err(), no_boundary);
    assert_eq!(rejection(|s| s.truncate(ROW)), MonitorError::NoFrame);
}
