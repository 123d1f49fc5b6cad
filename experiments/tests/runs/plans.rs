//! Plan files.

use crate::sandbox::Sandbox;

fn cases(sandbox: &Sandbox, arguments: &str) -> Vec<String> {
    let outcome = sandbox.run(&format!("sweep {arguments} --dry-run")).exits(0);
    outcome
        .stdout
        .lines()
        .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect()
}

#[test]
fn paths_are_relative_to_the_plan_and_groups_add_cases_once() {
    let sandbox = Sandbox::new();
    sandbox.write("study/a/x.txt", "one");
    sandbox.write("study/b/x.txt", "two");
    sandbox.write(
        "study/plan.toml",
        r#"inputs = ["a", 'b\x.txt']
           codecs = "lzw:max-bits=9..10"
           [[group]]
           inputs = ["a/x.txt"]
           codecs = ["fano", "lzw:max-bits=10"]"#,
    );
    let expected = [
        "a/x.txt lzw:max-bits=9",
        "a/x.txt lzw:max-bits=10",
        "a/x.txt fano",
        "b/x.txt lzw:max-bits=9",
        "b/x.txt lzw:max-bits=10",
    ];
    assert_eq!(cases(&sandbox, "study/plan.toml"), expected);
    assert_eq!(cases(&sandbox, "study/plan.toml -i notes.txt -c lz4"), ["notes.txt lz4"]);
}

#[test]
fn a_mistake_is_named_by_line_and_key() {
    let sandbox = Sandbox::new();
    for (text, expected) in [
        (
            "inputs = 'notes.txt'\ncodec = 'lzw'",
            "line 2, key codec: unknown key \"codec\"; the nearest is codecs",
        ),
        (
            "inputs = 'notes.txt'\ncodecs = [\n'lzw',\n'lzw:max-bits=8',\n]",
            "line 4, key codecs: max-bits cannot be \"8\"",
        ),
        ("codecs = 'lzw'\n\ninputs = ['absent']", "line 3, key inputs: cannot read absent"),
        (
            "codecs = 'lzw'\ninputs = 'corpus:alise'",
            "line 2, key inputs: unknown corpus file \"alise\"; the nearest is alice",
        ),
        ("[timing]\nbudget = 5", "line 2, key budget: expected a time with its unit"),
        ("[timing]\nsamples = 0", "line 2, key samples: expected a whole number from 1"),
        ("block-size = '0'", "line 1, key block-size: a block size cannot be \"0\""),
        ("title = “Mine”", "use straight quotes"),
        ("codecs = 'lzw'\nCodecs = 'lz78'", "this key is given twice"),
        ("[[external]]\nname = 'zstd'", "line 2, key name: \"zstd\" is a built-in codec"),
        (
            "[[external]]\nname = 'z'\ncompress = 'gzip -c'",
            "line 3, key compress: expected a program and its arguments",
        ),
        (
            "codecs = 'lzw'\n[[figure]]\nid = 'a'\nmetric = 'ratio'\ncodecs = ['hufman']",
            "line 5, key codecs: unknown codec \"hufman\"; the nearest is huffman",
        ),
        (
            "codecs = 'lzw'\n[[table]]\nid = 'a'\ntitle = 'A'\n[[table.column]]\ntitle = 'B'\n\
             metric = 'ratio'\nrelative_to = 'zsdt'",
            "line 8, key relative_to: unknown codec \"zsdt\"; the nearest is zstd",
        ),
        ("codecs = 'lzw'", "the plan has no inputs"),
        ("", "the plan has no codecs"),
    ] {
        sandbox.write("plan.toml", text);
        sandbox.run("sweep plan.toml").refuses(2, expected);
    }
}

#[test]
fn every_built_in_plan_lists_its_cases_or_says_how_to_get_its_inputs() {
    let sandbox = Sandbox::new();
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/plans")).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let outcome = sandbox.run(&format!("sweep {name} --dry-run"));
        match name {
            "lz78-report" => outcome.refuses(2, "--fetch"),
            _ => drop(outcome.exits(0).says("cases; nothing was measured")),
        }
    }
}
