//! Every finder against the definition of a longest match.

use std::ops::Range;

use super::*;
use crate::Codec;
use crate::lz77::Lz77;

/// Inputs that reach the finders' special cases: noise over few and many symbols, runs and periods
/// broken by rare bytes, and pieces copied from earlier on.
fn input(rng: &mut fastrand::Rng, len: usize) -> Vec<u8> {
    let symbols = rng.choice([1, 2, 3, 15, 255]).unwrap();
    let (shape, piece) = (rng.u8(..4), rng.choice([8, 40, 700]).unwrap());
    let period: Vec<u8> = (0..rng.usize(1..6)).map(|_| rng.u8(..=symbols)).collect();
    let mut text = Vec::new();
    while text.len() < len {
        let count = rng.usize(1..piece);
        match if shape == 3 { rng.u8(..3) } else { shape } {
            0 => text.extend((0..count).map(|_| rng.u8(..=symbols))),
            1 => text.extend(period.iter().cycle().take(count)),
            _ => {
                let from = rng.usize(..=text.len());
                text.extend_from_within(from..text.len().min(from + count));
            }
        }
        text.push(rng.u8(..=symbols));
    }
    text.truncate(len);
    text
}

fn by_definition(text: &[u8], position: usize, reach: usize, limit: usize) -> Match {
    let mut best = NO_MATCH;
    for distance in 1..=reach.min(position) {
        let agrees = |&i: &usize| text[position - distance + i] == text[position + i];
        let length = (0..limit).take_while(agrees).count();
        if length > best.length {
            best = Match { distance, length };
        }
    }
    best
}

/// Parses `input` greedily, and compares each answer with the oracle's on a buffer of real zeros.
#[derive(Clone, Copy)]
struct Compare<'a> {
    input: &'a [u8],
    bounds: Bounds,
    oracle: fn(&[u8], usize, usize, usize) -> Match,
}

impl Parser for Compare<'_> {
    type Output = ();

    fn parse(self, search: impl Search) {
        let Self { input, bounds, oracle } = self;
        let mut search = AfterZeros::new(search, input, bounds.reach);
        let text = [&vec![0; bounds.reach], input].concat();
        let mut rng = fastrand::Rng::with_seed(0);
        let mut position = 0;
        while position < input.len() {
            let limit = bounds.longest.min(input.len() - position);
            let found = search.longest(position, limit);
            // The oracle's time grows with the window, so large windows are sampled.
            if rng.usize(..=(bounds.reach / 300).saturating_sub(1)) == 0 {
                let expected = oracle(&text, bounds.reach + position, bounds.reach, limit);
                if expected.length.max(found.length) >= bounds.shortest || bounds.shortest == 1 {
                    assert_eq!(found, expected, "at {position} of {}, {bounds:?}", input.len());
                }
            }
            position += (found.length + rng.usize(..2)).max(1);
        }
    }
}

fn bounds(rng: &mut fastrand::Rng, reach: usize) -> Bounds {
    let longest = rng.choice([0, 1, 2, 5, 15, 15, 16, 17, 40, 263, 3000]).unwrap();
    Bounds { reach, shortest: rng.choice([1, 1, 2, 3, 5]).unwrap(), longest }
}

#[test]
fn scan_finds_the_longest_and_nearest_match() {
    let mut rng = fastrand::Rng::with_seed(1);
    for len in 0..600 {
        let (input, reach) = (input(&mut rng, len), rng.usize(1..300));
        let bounds = bounds(&mut rng, reach);
        Finder::Scan.run(&input, bounds, Compare { input: &input, bounds, oracle: by_definition });
    }
}

/// Compares `hash` with `scan` on every instruction set that this CPU has.
fn assert_hash_equals_scan(input: &[u8], bounds: Bounds) {
    for cpu in Cpu::available() {
        run_indexed(cpu, input, bounds, Compare { input, bounds, oracle: scan::longest });
    }
}

fn assert_random_cases(cases: usize, reaches: Range<usize>, lens: Range<usize>) {
    let mut rng = fastrand::Rng::with_seed(reaches.end as u64);
    for _ in 0..cases {
        let (reach, len) = (rng.usize(reaches.clone()), rng.usize(lens.clone()));
        assert_hash_equals_scan(&input(&mut rng, len), bounds(&mut rng, reach));
    }
}

#[test]
fn hash_equals_scan_on_short_inputs() {
    assert_random_cases(600, 1..100, 0..100);
    assert_random_cases(200, 1..600, 0..3000);
}

#[test]
fn hash_equals_scan_in_small_windows() {
    assert_random_cases(60, 1..24, 8190..8200);
    assert_random_cases(100, 8..520, 8192..26_000);
}

/// Compares whole streams, since LZ77 takes tokens that a finder has parsed ahead.
fn assert_lz77_equals_scan(input: &[u8], reach: usize, lookahead: usize) {
    let hash = Lz77::new(reach + lookahead, lookahead).unwrap();
    let same = hash.encode(input) == hash.with_finder(Finder::Scan).encode(input);
    assert!(same, "{} bytes, reach {reach}, lookahead {lookahead}", input.len());
}

#[test]
fn lz77_parsed_ahead_equals_scan_in_small_windows() {
    let mut rng = fastrand::Rng::with_seed(5);
    for case in 0..400 {
        let reach = [48, 49, 64, 65, 384, 446, 447, 448].get(case / 8).copied();
        let reach = reach.unwrap_or(rng.usize(49..=448));
        let lookahead = rng.choice([1, 2, 3, 16, 16, 17, 64, 65, 200, 256, 257]).unwrap();
        let len = rng.usize(8192..22_000);
        assert_lz77_equals_scan(&input(&mut rng, len), reach, lookahead);
    }
}

#[test]
fn lz77_parsed_in_tandem_equals_scan() {
    let mut rng = fastrand::Rng::with_seed(6);
    for case in 0..300 {
        let reach = rng.choice([1, 7, 513, 1000, 3000, 65_536, 65_537, 1 << 19, 1 << 20]).unwrap();
        let lookahead = rng.choice([1, 2, 3, 5, 16, 16, 17, 18]).unwrap();
        let len = rng.usize(..if case % 20 == 0 && reach < 4000 { 150_000 } else { 12_000 });
        let mut input = input(&mut rng, len);
        // With zeros in it, the first window's worth is searched a token at a time.
        if rng.bool() {
            input.iter_mut().for_each(|byte| *byte = byte.saturating_add(1));
        }
        assert_lz77_equals_scan(&input, reach, lookahead);
    }
}

#[test]
fn hash_equals_scan_in_sliding_windows() {
    assert_random_cases(60, 600..30_000, 0..50_000);
    assert_random_cases(8, 600..30_000, 130_000..140_000);
}

#[test]
fn hash_equals_scan_where_positions_outgrow_16_bits() {
    assert_random_cases(4, 61_000..61_500, 80_000..90_000);
    assert_random_cases(8, 65_532..65_537, 80_000..90_000);
}

#[test]
fn hash_equals_scan_while_the_grams_climb_and_come_down() {
    let mut rng = fastrand::Rng::with_seed(3);
    let mut input = Vec::new();
    for (symbols, rarity) in [(2, 1), (2, 12), (5, 1), (2, 60), (200, 1), (3, 1)] {
        input
            .extend((0..25_000).map(|_| if rng.u8(..rarity) == 0 { rng.u8(..symbols) } else { 1 }));
    }
    for (reach, longest) in [(6000, 15), (6000, 16), (9000, 300), (70_000, 40)] {
        assert_hash_equals_scan(&input, Bounds { reach, shortest: 1, longest });
    }
}

#[test]
fn hash_equals_scan_where_pairs_have_their_own_table() {
    let mut rng = fastrand::Rng::with_seed(4);
    let input: Vec<u8> = (0..1_100_000).map(|_| rng.u8(..)).collect();
    let bounds = Bounds { reach: 1_000_000, shortest: 1, longest: 15 };
    let compare = Compare { input: &input, bounds, oracle: scan::longest };
    Finder::Hash.run(&input, bounds, compare);
}
