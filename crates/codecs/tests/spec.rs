//! Reading and printing specs.

use codecs::spec::{format_size, parse_size};
use codecs::{Registry, SpecError};

fn canonical(text: &str) -> String {
    Registry::builtin().parse(text).unwrap_or_else(|error| panic!("{text}: {error}")).to_string()
}

fn expand(text: &str) -> Vec<String> {
    Registry::builtin().expand(text).unwrap().iter().map(ToString::to_string).collect()
}

fn numbers(text: &str, key: &str) -> Vec<u64> {
    Registry::builtin().expand(text).unwrap().iter().map(|spec| spec.number(key).unwrap()).collect()
}

fn refusal(text: &str) -> String {
    Registry::builtin().expand(text).expect_err(text).to_string()
}

#[test]
fn input_is_lenient() {
    for text in [
        "lz77",
        "lz77:",
        "lz77:window=8192",
        "lz77:window=8K",
        "lz77:window=8kB",
        "lz77:window=8KiB,",
        " LZ77 : Finder = HASH , lookahead = 16 , window = 8 k ",
    ] {
        assert_eq!(canonical(text), "lz77:window=8k,lookahead=16", "{text}");
    }
    assert_eq!(canonical("unix_z:max_bits=12"), "unix-z:max-bits=12");
}

#[test]
fn window_lookahead_and_level_are_always_printed_and_other_defaults_never() {
    for (text, printed) in [
        ("lzss:entropy=none,parse=greedy", "lzss:window=8k,lookahead=16"),
        ("lz77-compressor", "lz77-compressor:window=400"),
        ("lz78:index-bits=growing,dictionary=hash", "lz78"),
        ("lzw:max-bits=unbounded,width=growing,full=freeze", "lzw"),
        ("unix-z:max-bits=16", "unix-z"),
        ("tunstall:bits=12", "tunstall"),
        ("arithmetic:order=0", "arithmetic"),
        ("hashlz:effort=fast", "hashlz:level=1"),
    ] {
        assert_eq!(canonical(text), printed);
    }
}

#[test]
fn keys_are_printed_in_a_fixed_order() {
    for printed in [
        "lz77:window=400,lookahead=8,finder=scan",
        "lzss:window=32k,lookahead=258,parse=lazy,entropy=huffman",
        "lz78:index-bits=24,dictionary=trie",
        "lzw:max-bits=12,width=fixed,full=lru,dictionary=trie",
        "hashlz:level=2,effort=best",
    ] {
        let (name, settings) = printed.split_once(':').unwrap();
        let reversed: Vec<_> = settings.rsplit(',').collect();
        assert_eq!(canonical(&format!("{name}:{}", reversed.join(","))), printed);
    }
}

#[test]
fn sizes_take_k_or_m_where_they_divide() {
    for (size, text) in
        [(0, "0"), (1000, "1000"), (1025, "1025"), (1536 << 10, "1536k"), (16 << 20, "16m")]
    {
        assert_eq!((format_size(size).as_str(), parse_size(text)), (text, Some(size)));
    }
    for text in [
        "",
        "k",
        "-1",
        "1.500",
        "1.5b",
        ".k",
        "1.2.3k",
        "1,5k",
        "8 kk",
        "0x10",
        "18446744073709551616",
        "18014398509481984k",
    ] {
        assert_eq!(parse_size(text), None, "{text}");
    }
}

#[test]
fn lists_keep_their_order_and_count_repeats_once() {
    assert_eq!(numbers("lz77:window=400/100/8k/8192", "window"), [400, 100, 8192]);
    assert_eq!(expand("lzw:max-bits=12/unbounded"), ["lzw:max-bits=12", "lzw"]);
}

#[test]
fn ranges_of_sizes_double_and_other_ranges_count() {
    assert_eq!(numbers("lz77:window=100..400/1k..5k", "window"), [100, 200, 400, 1024, 2048, 4096]);
    assert_eq!(numbers("lzw:max-bits=9..12", "max-bits"), [9, 10, 11, 12]);
}

#[test]
fn several_keys_cross_and_the_last_changes_fastest() {
    assert_eq!(
        expand("hashlz:effort=fast/best,level=1..2"),
        [
            "hashlz:level=1",
            "hashlz:level=2",
            "hashlz:level=1,effort=best",
            "hashlz:level=2,effort=best"
        ]
    );
}

#[test]
fn a_list_is_refused_where_one_codec_is_needed() {
    let error = Registry::builtin().parse("lz77:window=100/400").unwrap_err();
    assert!(error.to_string().contains("names 2 codecs"), "{error}");
}

#[test]
fn too_many_combinations_are_refused_before_any_is_built() {
    let list = |from: u32| (from..from + 1001).map(|n| n.to_string()).collect::<Vec<_>>().join("/");
    let error = refusal(&format!("lz77:window={},lookahead={}", list(2000), list(1)));
    assert_eq!(error, "the spec names 1002001 codecs; the limit is 1000000");
}

#[test]
fn a_value_just_out_of_range_is_refused_with_the_range() {
    let registry = Registry::builtin();
    for family in registry.families() {
        for key in family.keys() {
            let Some(range) = key.numbers() else { continue };
            let (min, max) = (i128::from(*range.start()), i128::from(*range.end()));
            for value in [min - 1, max + 1, min + (1 << 32), min + (1 << 64)] {
                let error = registry.parse(&format!("{}:{}={value}", family.name(), key.name()));
                let (value, allowed) = (value.to_string(), key.allowed_values());
                assert_eq!(error, Err(SpecError::BadValue { key: key.name(), value, allowed }));
            }
        }
    }
}

#[test]
fn a_refusal_names_its_cause_in_one_line() {
    for (text, cause) in [
        ("hufman", r#"unknown codec "hufman"; the nearest is huffman"#),
        ("lz77:windw=8k", r#"lz77 has no key "windw"; the nearest is window"#),
        ("fano:window=8k", "it takes none"),
        ("lz77:finder=tree", r#"finder cannot be "tree"; it takes hash, scan"#),
        ("lz77-compressor:window=401", "it takes 1 to 400"),
        ("lzw:max-bits=8", "it takes 9 to 24, or unbounded"),
        ("lz77:window=", r#"window cannot be """#),
        ("lz77:window=100,400", "a list is written with slashes"),
        ("lz77:window=1k,WINDOW=2k", "window is given twice"),
        ("lz77:window=8\nk..1k", "the range 8k..1k of window must run from a smaller number"),
        ("lz77:window=16", "must be larger than its lookahead of 16"),
        ("lzw:full=lru", "needs max-bits"),
        ("a\nb", r#""a\nb""#),
    ] {
        let message = refusal(text);
        assert!(message.contains(cause) && !message.contains('\n'), "{text}: {message}");
    }
}

#[test]
fn a_pattern_leaves_unwritten_keys_open() {
    let registry = Registry::builtin();
    let pattern = registry.pattern("lz77:window=1k..4k").unwrap();
    let matches = |text| pattern.matches(&registry.parse(text).unwrap());
    assert!(matches("lz77:window=2k") && matches("lz77:window=4k,lookahead=264,finder=scan"));
    assert!(!matches("lz77:window=3k") && !matches("lzss:window=2k"));
}

#[test]
fn every_example_reads_back_from_its_printed_form() {
    let registry = Registry::builtin();
    for example in registry.families().iter().flat_map(|family| family.examples()) {
        assert_eq!(registry.parse(&canonical(example)), registry.parse(example));
    }
}

#[test]
fn a_size_with_a_unit_may_have_a_decimal_point() {
    for (text, size) in [("1.5k", 1536), ("5.1kB", 5222), (".5 MiB", 1 << 19), ("2.g", 2 << 30)] {
        assert_eq!(parse_size(text), Some(size), "{text}");
    }
}
