//! The manifest, and the bytes that must never change.

use std::collections::HashSet;
use std::path::PathBuf;

use corpora::{Generated, Library, namesake_notice, original, originals, recognise, sha256_hex};

/// The hash of each kind's first mebibyte. Users' baselines hold such hashes.
const KINDS: [(&str, &str); 7] = [
    ("text", "3ab38aa9c33b6d6f63c5cb2b87835da687fd38843fe2a364dde8eaac2057c2a5"),
    ("image", "2f1e9a0e71f925484e5bd6b08b7affc6d4cfd7e4a0a82efb2fc80df475a37701"),
    ("sound", "f32c6f1442bbb6bb97ce6b3ed41f9ff37ec9b4ed71690d8097e960cc63a7e964"),
    ("noise", "85b66b3a5816d686deb42f2d2473d9a7121ceb75c822b838f958c76ca86ed8ea"),
    ("runs", "15440b7ba5d397a3de77b93520d553df7ae52b02cfa41bfd5a892fd799666957"),
    ("periodic", "35bda7337df497dc4ed8c30fbc1b1dd08364f1604fb56d65817874d53f09023a"),
    ("two-symbol", "67ab20231d2ed562827ede2036fa50b8dec7fa7fda9642eb7763837920d2775f"),
];

fn generate(text: &str) -> Vec<u8> {
    text.parse::<Generated>().unwrap().bytes()
}

#[test]
fn generated_inputs_never_change() {
    for (kind, hash) in KINDS {
        assert_eq!(sha256_hex(&generate(&format!("{kind}:1m"))), hash, "{kind}");
    }
}

#[test]
fn stand_ins_never_change() {
    for (id, hash) in [
        ("alice", "7467306ee0feed4971260f3c87421154a05be571d944e9cb021a5713700c38f0"),
        ("smiley", "a0763680237604c536ec5ab17869d5e7cc3fe8dbff3b1e106227592062aa6bef"),
        ("snail", "23aa0996436055e755284c557ebbd6bad9774fb24688d9bdee6c262840447abe"),
    ] {
        assert_eq!(sha256_hex(&original(id).unwrap().stand_in.unwrap().bytes()), hash, "{id}");
    }
}

#[test]
fn a_shorter_input_is_a_prefix_of_a_longer() {
    for (kind, _) in KINDS {
        let long = generate(&format!("{kind}:100k"));
        for size in [0, 1, 7, 1537, 50_001] {
            assert!(generate(&format!("{kind}:{size}")) == long[..size], "{kind}:{size}");
        }
    }
}

#[test]
fn generated_text_keeps_bringing_new_words() {
    let text = generate("text:1m").to_ascii_lowercase();
    let vocabulary =
        |text: &[u8]| text.split(|byte| !byte.is_ascii_alphabetic()).collect::<HashSet<_>>().len();
    assert!(vocabulary(&text) * 10 > vocabulary(&text[..text.len() / 2]) * 13);
}

#[test]
fn a_generated_input_has_one_name_however_it_is_written() {
    for text in ["two-symbol:4m", " Two-Symbol : 4096 kB", "two-symbol:4194304"] {
        let generated: Generated = text.parse().unwrap();
        assert_eq!(generated.name(), "generated-two-symbol-4m");
        assert_eq!(generated.to_string(), "two-symbol:4m");
    }
}

#[test]
fn a_bad_generated_input_is_refused_with_the_reason() {
    for (text, reason) in [
        ("text", "KIND:SIZE"),
        ("video:1k", "the kinds are text, image"),
        ("text:1,5m", "such as 50k or 1.5m"),
        ("text:1537m", "at most 1536m"),
        ("text:99999999999999999999g", "at most 1536m"),
    ] {
        let message = text.parse::<Generated>().unwrap_err().to_string();
        assert!(message.contains(reason), "{message}");
    }
}

#[test]
fn ids_and_hashes_each_name_one_original() {
    for entry in originals() {
        assert_eq!(original(entry.id).unwrap().sha256, entry.sha256);
        assert_eq!(recognise(&entry.sha256.to_uppercase()).unwrap().id, entry.id);
    }
}

#[test]
fn only_a_namesake_gets_a_notice() {
    assert_eq!(namesake_notice("notes.txt", b"x"), None);
    assert_eq!(
        namesake_notice("books/alice.txt", b"xy").unwrap(),
        "books/alice.txt is not the original alice.txt: it has 2 bytes where the original has 154573"
    );
}

#[test]
#[ignore = "needs the originals"]
fn the_real_alice_is_recognised_and_her_changed_line_ends_explained() {
    let folder = std::env::var_os("EXPERIMENTS_CORPORA").map(PathBuf::from);
    let library = Library::open(folder.as_deref()).unwrap();
    let path = library.find(original("alice").unwrap()).expect("alice.txt is at hand");
    let mut bytes = std::fs::read(path).unwrap();
    assert_eq!(namesake_notice("alice.txt", &bytes), None);
    bytes.retain(|&byte| byte != b'\r');
    assert!(namesake_notice("alice.txt", &bytes).unwrap().ends_with("the original's are CRLF)"));
}
