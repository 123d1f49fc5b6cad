//! The edges of the window, and inputs that make a match finder quadratic.

use codecs::steps::Match;

use crate::matches;

#[test]
fn a_repeat_is_found_up_to_the_size_of_the_search_buffer_and_no_farther() {
    for search in [64, 84, 256, 384, 400, 4096, 8176, 65_534, 65_535, 65_536] {
        let window = search + 16;
        let mut codecs = vec![
            format!("lz77:window={window}"),
            format!("lz77:window={window},finder=scan"),
            format!("lzss:window={window}"),
        ];
        codecs.extend((search <= 400).then(|| format!("lz77-compressor:window={search}")));
        for distance in [search - 1, search, search + 1] {
            for lead in [0, 9000] {
                // The bytes seen nowhere else end any token that comes before a phrase.
                let (filler, phrase) = (|len| vec![b'.'; len], b"phrase");
                let input =
                    [&filler(lead), &b"<"[..], phrase, &filler(distance - 7), b">", phrase, b"!"];
                let (input, repeat) =
                    (input.concat(), (lead + 1 + distance, Match { distance, length: 6 }));
                for codec in &codecs {
                    let found = matches(codec, &input).contains(&repeat);
                    assert_eq!(found, distance <= search, "{codec}, distance {distance}");
                }
            }
        }
    }
}

#[test]
fn zeros_at_the_start_match_the_first_search_buffer() {
    let input = b"\0\0\0\0\0ab\0\0\0\0\0\0\0\0ac";
    let expected = [(0, Match { distance: 1, length: 5 }), (7, Match { distance: 10, length: 9 })];
    for codec in ["lz77:window=100", "lz77:window=100,finder=scan", "lz77:window=64m"] {
        assert_eq!(matches(codec, input), expected, "{codec}");
    }
    assert_eq!(matches("lzss:window=100", input), expected);
    assert_eq!(matches("lz77-compressor", input)[0], (1, Match { distance: 1, length: 4 }));
}

/// A finder that is quadratic on these takes hours.
#[test]
fn runs_and_short_periods_round_trip_in_the_largest_windows() {
    let mut rng = fastrand::Rng::with_seed(1);
    for (period, run) in [(&b"a"[..], 300), (b"a", 100_000), (b"abc", 3000), (b"\0", 1 << 20)] {
        let mut input = Vec::new();
        while input.len() < 1 << 20 {
            input.extend(period.iter().cycle().take(rng.usize(run / 2..run)));
            input.push(rng.u8(..));
        }
        for codec in
            ["lz77:window=64m", "lz77:window=16m,lookahead=264", "lzss:window=64m,lookahead=64k"]
        {
            let covered: usize = matches(codec, &input).iter().map(|(_, copy)| copy.length).sum();
            assert!(covered > input.len() / 10 * 9, "{codec} matches {covered} bytes");
        }
    }
}
