use serde_json::Value;

use crate::{Folder, NOTES};

#[test]
fn each_chart_comes_with_its_csv_and_dhat_sees_the_codec() {
    let folder = Folder::new();
    let outcome = folder.run("profile --codec huffman notes.txt --out made --dhat --lang pt");
    assert_eq!(outcome.status, Some(0), "{}", outcome.stderr);

    for chart in ["ratio", "time", "fields"] {
        for (extension, start) in [("svg", &b"<svg"[..]), ("png", b"\x89PNG"), ("pdf", b"%PDF")] {
            assert!(folder.read(&format!("made/profile-{chart}.{extension}")).starts_with(start));
        }
    }
    let text = |name| String::from_utf8(folder.read(name)).unwrap();
    assert!(text("made/profile-ratio.svg").contains("Taxa de compressão acumulada"));
    assert!(text("made/profile-time.csv").contains(&format!("\ndecode,{},", NOTES.len())));

    let heap: Value = serde_json::from_str(&text("made/dhat-decode.json")).unwrap();
    let sites = heap["pps"].as_array().unwrap();
    let peak: u64 = sites.iter().map(|site| site["gb"].as_u64().unwrap()).sum();
    assert!(heap["dhatFileVersion"] == 2 && peak >= NOTES.len() as u64);
}

#[test]
fn what_cannot_be_profiled_is_refused_and_leaves_no_folder() {
    let folder = Folder::new();
    folder.write("empty", b"");
    folder.run("profile --codec fastlz notes.txt --out made").fails(2, "does not show its steps");
    folder.run("profile --codec lzw:bits=3 notes.txt --out made").fails(2, "bits");
    folder.run("profile --codec lzw absent --out made").fails(2, "cannot read absent");
    folder.run("profile --codec lzw notes.txt --out notes.txt/made").fails(2, "cannot write");
    folder.run("profile --codec lzw empty --out made").fails(1, "empty");
    assert_eq!(folder.names(), ["empty", "notes.txt"]);
}
