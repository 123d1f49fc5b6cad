use serde_json::Value;

use crate::sandbox::{RAW_NOTES, Sandbox};

#[test]
fn each_chart_comes_with_its_csv_and_dhat_sees_the_codec() {
    let folder = Sandbox::with_raw_notes();
    let outcome = folder.run("profile --codec huffman notes.txt --out made --dhat --lang pt");
    assert_eq!(outcome.status, Some(0), "{}", outcome.stderr);
    assert!(outcome.stderr.contains("saved to dhat-encode.json"), "{}", outcome.stderr);

    for chart in ["ratio", "time", "fields"] {
        for (extension, start) in [("svg", &b"<svg"[..]), ("png", b"\x89PNG"), ("pdf", b"%PDF")] {
            assert!(folder.bytes(&format!("made/profile-{chart}.{extension}")).starts_with(start));
        }
    }
    assert!(folder.read("made/profile-ratio.svg").contains("Taxa de compressão acumulada"));
    assert!(
        folder.read("made/profile-time.csv").contains(&format!("\ndecode,{},", RAW_NOTES.len()))
    );

    let heap: Value = serde_json::from_str(&folder.read("made/dhat-decode.json")).unwrap();
    let sites = heap["pps"].as_array().unwrap();
    let peak: u64 = sites.iter().map(|site| site["gb"].as_u64().unwrap()).sum();
    assert!(heap["dhatFileVersion"] == 2 && peak >= RAW_NOTES.len() as u64);
}

#[test]
fn what_cannot_be_profiled_is_refused_and_leaves_no_folder() {
    let folder = Sandbox::with_raw_notes();
    folder.write("empty", b"");
    folder.run("profile --codec fastlz notes.txt --out made").refuses(2, "does not show its steps");
    folder.run("profile --codec lzw:bits=3 notes.txt --out made").refuses(2, "bits");
    folder.run("profile --codec lzw absent --out made").refuses(2, "cannot read absent");
    folder.run("profile --codec lzw notes.txt --out notes.txt/made").refuses(2, "cannot write");
    folder.run("profile --codec lzw empty --out made").refuses(1, "empty");
    assert_eq!(folder.names(), ["empty", "notes.txt"]);
}

#[test]
fn generated_data_and_corpus_files_work_wherever_one_file_does() {
    let folder = Sandbox::new();
    folder.run("profile --codec lzw generated:text:3k --out made").exits(0).prints("3072 bytes to");
    folder.run("profile --codec lzw corpus:dickens --out made").refuses(2, "needs dickens");
    folder.run("trace --codec lzw corpus:smiley --steps 2").exits(0).says("using stand-ins");
    let copy = folder.run("compress --codec store --raw generated:text:3000 -o -").succeeds();
    assert_eq!(copy, folder.bytes("notes.txt"));
    folder.run("compress --codec lzw generated:txt:1k -o -").refuses(2, "cannot generate");
}
