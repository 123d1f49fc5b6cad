//! `codecs`.

use crate::sandbox::Sandbox;

#[test]
fn codecs_lists_every_family_with_its_keys_ranges_and_defaults() {
    let (list, help) =
        (Sandbox::new().run("codecs").text(), Sandbox::new().run("compress -h").text());
    for family in peers::registry().families() {
        assert!(help.contains(family.name()), "{help}");
        let heading = format!("{}: ", family.name());
        let entry = list.split("\n\n").find(|entry| entry.starts_with(&heading)).unwrap();
        for key in family.keys() {
            let values = format!("{} (default: {})", key.allowed_values(), key.default_value());
            assert!(entry.contains(key.name()) && entry.contains(&values), "{entry}");
        }
    }
}

#[test]
fn codecs_shows_only_those_named() {
    let list = Sandbox::new().run("codecs LZW").text();
    assert!(list.starts_with("lzw: ") && !list.contains("lz77"), "{list}");
    Sandbox::new().run("codecs hufman").refuses(2, "the nearest is huffman");
}

#[test]
fn a_reader_that_has_left_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let sandbox = Sandbox::new();
    let mut command = sandbox.command(crate::sandbox::PROGRAM);
    command.arg("codecs").stdout(writer);
    assert_eq!(crate::sandbox::Outcome::of(&mut command).text(), "");
}

#[test]
fn a_spec_from_another_tools_habits_gets_the_way_to_write_it() {
    let sandbox = Sandbox::new();
    let hints = [
        ("lz4:level=9", "liblz4"),
        ("zstd:3", "zstd:level=3"),
        ("lz77:4k", "lz77:window=4k"),
        ("lzss:lazy", "lzss:parse=lazy"),
        ("lz77:window=100,400", "slashes"),
        ("all", "the plan choose"),
    ];
    for (spec, hint) in hints {
        sandbox.run(&format!("sweep -i notes.txt -c {spec}")).refuses(2, hint);
    }
}
