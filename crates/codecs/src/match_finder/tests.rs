//! Every exact finder against the definition of a longest match.

use std::ops::Range;

use super::select::{Strategy, choose};
use super::*;
use crate::InstructionSet;
use crate::instruction_set::test_each_instruction_set;
use crate::steps::Match;

test_each_instruction_set!(
    each_window_gets_its_strategy,
    short_texts_match_the_reference,
    small_windows_match_the_reference,
    phrases_in_small_windows_match_the_reference,
    the_farthest_distance_is_found_and_no_farther_one,
    phrases_in_larger_windows_match_the_reference,
    sliding_windows_match_the_reference,
    positions_past_16_bits_match_the_reference,
    keys_that_grow_and_shrink_match_the_reference,
    messages_after_a_history_match_the_reference,
);

/// Texts that reach the finders' special cases: noise over few and many symbols, runs and periods
/// broken by rare bytes, and pieces copied from earlier on.
pub(super) fn sample_text(rng: &mut fastrand::Rng, len: usize) -> Vec<u8> {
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

/// Parses a text greedily, and compares each answer with the reference's on a buffer of real zeros.
/// It gives the number of phrases that the finder had ready, which it takes only if `PHRASES`.
struct Compare<'a, const PHRASES: bool> {
    text: Text<'a>,
    limits: Limits,
}

impl<const PHRASES: bool> Parser for Compare<'_, PHRASES> {
    type Output = usize;

    const TAKES_PHRASES: bool = PHRASES;

    fn parse(self, finder: impl MatchFinder) -> usize {
        let Self { text: Text { bytes, start }, limits } = self;
        let Limits { max_distance, min_len, max_len } = limits;
        let mut finder = ZeroHistory::new(finder, bytes, max_distance);
        let padded = [&vec![0; max_distance], bytes].concat();
        let mut rng = fastrand::Rng::with_seed(0);
        // A phrase needs a byte after its match.
        let max_len_at =
            |position: usize| max_len.min(bytes.len() - position - usize::from(PHRASES));
        let mut check = |position: usize, found: Match| {
            let (at, max_len) = (max_distance + position, max_len_at(position));
            // The reference is slow, so it checks a sample. The linear search has a test of its
            // own, and checks every answer in windows of up to a few thousand bytes.
            let oracle = match rng.usize(..=max_distance / 8) {
                0 => reference::longest_match,
                draw if draw <= 200 => linear::longest_match,
                _ => return,
            };
            let expected = oracle(&padded, at, max_distance, max_len);
            if expected.length.max(found.length) >= min_len || min_len == 1 {
                assert_eq!(found, expected, "at {position} of {}, {limits:?}", bytes.len());
            }
        };
        let (mut position, mut ready_phrases) = (start, 0);
        while position < bytes.len() {
            if PHRASES && let Some(phrases) = finder.phrases_from(position) {
                let end = position + phrases.bytes;
                for phrase in phrases.list {
                    check(position, phrase.found());
                    position += phrase.found().length + 1;
                    assert_eq!(phrase.next_byte(), bytes[position - 1]);
                }
                assert_eq!(position, end);
                ready_phrases += phrases.list.len();
                continue;
            }
            let found = finder.longest_match(position, max_len_at(position));
            check(position, found);
            // Without phrases, the next search comes after the match or one byte later.
            position += (found.length + if PHRASES { 1 } else { position / 3 % 2 }).max(1);
        }
        ready_phrases
    }
}

fn compare<const PHRASES: bool>(finder: Finder, input: &[u8], limits: Limits) -> usize {
    let text = Text::without_history(input);
    finder.run(text, limits, &mut ExactTables::default(), Compare::<PHRASES> { text, limits })
}

fn random_limits(rng: &mut fastrand::Rng, max_distance: usize) -> Limits {
    let max_len = rng.choice([0, 1, 2, 5, 15, 15, 16, 17, 40, 263, 3000]).unwrap();
    Limits { max_distance, min_len: rng.choice([1, 1, 2, 3, 5]).unwrap(), max_len }
}

fn compare_random_cases(cases: usize, max_distances: Range<usize>, lens: Range<usize>) {
    let mut rng = fastrand::Rng::with_seed(max_distances.end as u64);
    for _ in 0..cases {
        let (max_distance, len) = (rng.usize(max_distances.clone()), rng.usize(lens.clone()));
        let (input, limits) = (sample_text(&mut rng, len), random_limits(&mut rng, max_distance));
        compare::<false>(Finder::Hash, &input, limits);
    }
}

#[test]
fn the_reference_takes_the_longest_match_and_among_equals_the_nearest() {
    let at_8 = |max_distance, max_len| {
        let Match { distance, length } =
            reference::longest_match(b"abcXabYaabcd", 8, max_distance, max_len);
        (distance, length)
    };
    assert_eq!([at_8(8, 4), at_8(8, 2), at_8(7, 4), at_8(3, 4)], [(8, 3), (4, 2), (4, 2), (1, 1)]);
    assert_eq!(reference::longest_match(b"ababab", 2, 9, 4), Match { distance: 2, length: 4 });
    assert_eq!(reference::longest_match(b"ab", 1, 9, 1), NO_MATCH);
}

#[test]
fn the_linear_search_matches_the_reference_at_every_position() {
    let mut rng = fastrand::Rng::with_seed(1);
    for len in 0..600 {
        let (text, max_distance) = (sample_text(&mut rng, len), rng.usize(1..300));
        let limits = random_limits(&mut rng, max_distance);
        for position in 0..len {
            let max_len = limits.max_len.min(len - position);
            assert_eq!(
                linear::longest_match(&text, position, max_distance, max_len),
                reference::longest_match(&text, position, max_distance, max_len)
            );
        }
        compare::<false>(Finder::Scan, &text, limits);
    }
}

fn each_window_gets_its_strategy() {
    let strategy = |len: usize, max_distance, takes_phrases| {
        let limits = Limits { max_distance, min_len: 1, max_len: 15 };
        let input = vec![0; len];
        choose(Finder::Hash, Text::without_history(&input), limits, takes_phrases, Cpu::in_use())
    };
    assert!(matches!(strategy(20, 384, true), Strategy::Reference));
    assert!(matches!(strategy(1000, 84, false), Strategy::MultiHash));
    assert!(matches!(strategy(100_000, 84, false), Strategy::LinearSimd));
    assert!(matches!(strategy(100_000, 8176, true), Strategy::Interleaved));
    assert!(matches!(strategy(100_000, 8176, false), Strategy::MultiHash));
    let expected = match InstructionSet::in_use() {
        InstructionSet::Portable => ["LinearSimd", "Interleaved", "Interleaved", "Interleaved"],
        InstructionSet::Avx2 => ["LinearSimd", "ShiftAnd", "Interleaved", "Interleaved"],
        InstructionSet::Avx512 => ["ShiftAnd", "ShiftAnd", "ShiftAnd", "Interleaved"],
    };
    let name = |max_distance| format!("{:?}", strategy(100_000, max_distance, true));
    assert_eq!([84, 384, 1008, 1530].map(name), expected);
}

fn short_texts_match_the_reference() {
    compare_random_cases(600, 1..100, 0..100);
    compare_random_cases(200, 1..600, 0..3000);
}

fn small_windows_match_the_reference() {
    compare_random_cases(60, 1..24, 8190..8200);
    compare_random_cases(100, 8..520, 8192..26_000);
}

fn phrases_in_small_windows_match_the_reference() {
    // The windows at which the strategy, the number of vectors or the number of words changes.
    const EDGES: [usize; 24] = [
        79, 80, 119, 120, 128, 129, 249, 250, 256, 384, 446, 447, 448, 505, 506, 512, 761, 762,
        1008, 1017, 1018, 1024, 1529, 1530,
    ];
    let mut rng = fastrand::Rng::with_seed(5);
    let mut ready_phrases = 0;
    for case in 0..400 {
        let max_distance = EDGES.get(case / 8).copied().unwrap_or(rng.usize(80..=1530));
        let max_len = rng.choice([0, 1, 2, 15, 15, 16, 63, 64, 199, 255, 256]).unwrap();
        let (len, limits) = (rng.usize(8192..22_000), Limits { max_distance, min_len: 1, max_len });
        ready_phrases += compare::<true>(Finder::Hash, &sample_text(&mut rng, len), limits);
    }
    assert!(ready_phrases > 10_000);
}

/// Noise that repeats at the greatest distance, or at one more, has its only long matches at the
/// far end of the window, or just beyond it.
fn the_farthest_distance_is_found_and_no_farther_one() {
    let mut rng = fastrand::Rng::with_seed(8);
    for max_distance in [120, 249, 250, 447, 448, 505, 506, 761, 762, 1017, 1018, 1529] {
        for period in [max_distance, max_distance + 1] {
            let noise: Vec<u8> = (0..period).map(|_| rng.u8(..)).collect();
            let input: Vec<u8> = noise.into_iter().cycle().take(9000).collect();
            let limits = Limits { max_distance, min_len: 1, max_len: 15 };
            compare::<true>(Finder::Hash, &input, limits);
        }
    }
}

fn phrases_in_larger_windows_match_the_reference() {
    let mut rng = fastrand::Rng::with_seed(6);
    let mut ready_phrases = 0;
    for case in 0..200 {
        let max_distance = rng.choice([1, 7, 513, 1000, 3000, 65_534, 65_535, 65_536]).unwrap();
        let max_len = rng.choice([0, 1, 2, 4, 15, 15, 16, 17]).unwrap();
        let len = rng.usize(..if case % 20 == 0 { 150_000 } else { 12_000 });
        let mut input = sample_text(&mut rng, len);
        // A first window with zeros in it is searched one phrase at a time.
        if rng.bool() {
            input.iter_mut().for_each(|byte| *byte = byte.saturating_add(1));
        }
        let limits = Limits { max_distance, min_len: 1, max_len };
        ready_phrases += compare::<true>(Finder::Hash, &input, limits);
    }
    assert!(ready_phrases > 10_000);
}

fn sliding_windows_match_the_reference() {
    compare_random_cases(60, 600..30_000, 0..50_000);
    compare_random_cases(8, 600..30_000, 130_000..140_000);
}

fn positions_past_16_bits_match_the_reference() {
    compare_random_cases(4, 61_000..61_500, 80_000..90_000);
    compare_random_cases(8, 65_532..65_537, 80_000..90_000);
}

fn keys_that_grow_and_shrink_match_the_reference() {
    let mut rng = fastrand::Rng::with_seed(3);
    let mut input = Vec::new();
    for (symbols, rarity) in [(2, 1), (2, 12), (5, 1), (2, 60), (200, 1), (3, 1)] {
        input
            .extend((0..25_000).map(|_| if rng.u8(..rarity) == 0 { rng.u8(..symbols) } else { 1 }));
    }
    for (max_distance, max_len) in [(6000, 15), (6000, 16), (9000, 300), (70_000, 40)] {
        compare::<false>(Finder::Hash, &input, Limits { max_distance, min_len: 1, max_len });
    }
}

/// Small messages are undone in the tables. Larger ones slide the window or get new tables.
fn messages_after_a_history_match_the_reference() {
    let mut rng = fastrand::Rng::with_seed(7);
    for max_distance in [5, 84, 384, 1008, 1500, 8176, 70_000] {
        for history_len in [0, 1, 4, max_distance / 2, max_distance] {
            let limits = Limits { min_len: 1, ..random_limits(&mut rng, max_distance) };
            let source = sample_text(&mut rng, history_len + 20_000);
            let (mut history, mut tables) =
                (History::new(&source[..history_len]), ExactTables::default());
            for len in [100, 0, 1, 700, 30, 4000, 200, 9000, 60, 300] {
                let text = history.followed_by(&source[rng.usize(..source.len() - len)..][..len]);
                if rng.bool() {
                    Finder::Hash.run(text, limits, &mut tables, Compare::<true> { text, limits });
                } else {
                    Finder::Hash.run(text, limits, &mut tables, Compare::<false> { text, limits });
                }
            }
        }
    }
}

#[test]
fn pairs_from_their_own_table_match_the_reference() {
    let mut rng = fastrand::Rng::with_seed(4);
    let input: Vec<u8> = (0..1_100_000).map(|_| rng.u8(..)).collect();
    compare::<false>(
        Finder::Hash,
        &input,
        Limits { max_distance: 1_000_000, min_len: 1, max_len: 15 },
    );
}

#[test]
fn a_history_is_indexed_once_for_many_small_messages() {
    #[derive(Default)]
    struct Counting(usize);

    impl reuse::Rewind for Counting {
        fn index_history(&mut self, _: &[u8]) {
            self.0 += 1;
        }

        fn checkpoint(&mut self, _: &[u8]) {}

        fn rewind(&mut self) -> bool {
            true
        }
    }

    let (mut history, mut tables) = (History::new(&[7; 1000]), Reused::<Counting>::default());
    let indexings = [10, 5096, 0, 5097, 10, 10]
        .map(|len| tables.with(history.followed_by(&vec![7; len]), |_, _| {}, |tables| tables.0));
    assert_eq!(indexings, [1, 1, 1, 1, 2, 2]);
}
