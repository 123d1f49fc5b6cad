//! Guessing which name a user meant.

/// Long garbage is no nearer to anything than its start is, and costs more to compare.
fn normalised(typed: &str) -> String {
    typed.trim().chars().take(64).collect::<String>().to_lowercase().replace(['_', ' '], "-")
}

/// The one of `names` that `typed` most resembles.
pub fn nearest_name<'a>(typed: &str, names: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let typed = normalised(typed);
    let distance = |name: &str| 1.0 - strsim::jaro_winkler(&typed, &normalised(name));
    names.into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b)))
}

/// The nearest of those `names` that `typed` could be a slip for: it has at most one wrong letter
/// in three, or one of the two is part of the other.
#[doc(hidden)]
pub fn similar_name<'a>(typed: &str, names: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const SHORTEST_PART: usize = 3;

    let typed = normalised(typed);
    let is_part = |part: &str, whole: &str| part.len() >= SHORTEST_PART && whole.contains(part);
    let is_similar = |name: &&str| {
        let name = normalised(name);
        3 * strsim::damerau_levenshtein(&typed, &name) <= typed.len().max(name.len())
            || is_part(&typed, &name)
            || is_part(&name, &typed)
    };
    nearest_name(&typed, names.into_iter().filter(is_similar))
}

/// The end of a message about an unknown name: a similar one of `names`, or else the list of them.
#[doc(hidden)]
pub fn suggestion<'a>(typed: &str, names: impl IntoIterator<Item = &'a str>) -> String {
    const MOST_LISTED: usize = 40;

    let mut seen = std::collections::HashSet::new();
    let names: Vec<_> = names.into_iter().filter(|name| seen.insert(*name)).collect();
    match (similar_name(typed, names.iter().copied()), names.len()) {
        (Some(name), _) => format!("the nearest is {name}"),
        (None, 0) => "there are none".to_owned(),
        (None, ..=MOST_LISTED) => format!("choose from {}", names.join(", ")),
        (None, _) => "none has a similar name".to_owned(),
    }
}

#[test]
fn a_slip_gets_a_guess_and_another_word_gets_the_list() {
    let suggest = |typed| suggestion(typed, ["zstd", "lz77", "lz77-compressor", "huffman", "zstd"]);
    for (typed, meant) in
        [("zsdt", "zstd"), ("LZ7", "lz77"), ("huff", "huffman"), ("zstd19", "zstd")]
    {
        assert_eq!(suggest(typed), format!("the nearest is {meant}"));
    }
    for typed in ["paq", "", "z", "文本"] {
        assert_eq!(suggest(typed), "choose from zstd, lz77, lz77-compressor, huffman");
    }
}
