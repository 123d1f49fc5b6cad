//! Illustrations, drawing a run again, and names in other scripts.

mod print;

use std::fs;

use crate::sandbox::Sandbox;

const PLAN: &str = "inputs = ['corpus:smiley', 'own/face.bmp', 'notes.txt']
    codecs = 'lzw:max-bits=9'
    [[illustration]]
    id = 'stand-in'
    bitmap = 'smiley'
    [[illustration]]
    id = 'own'
    title = 'My face'
    bitmap = 'face.bmp'
    [[illustration]]
    id = 'text'
    bitmap = 'notes.txt'
    [[illustration]]
    id = 'course'
    profile = { input = 'notes.txt', codec = 'lzw', direction = 'decode' }";

#[test]
fn a_sweep_draws_them_and_its_folder_is_enough_to_draw_them_again() {
    let sandbox = Sandbox::new();
    let mut face = corpora::original("smiley").unwrap().stand_in.as_ref().unwrap().bytes();
    face[60] ^= 0xFF;
    sandbox.write("own/face.bmp", &face);
    sandbox.write("plan.toml", PLAN);
    sandbox
        .run("sweep plan.toml --quick --out run")
        .exits(0)
        .says("notes.txt is not an uncompressed BMP");
    let figure = |folder: &str, id: &str| sandbox.read(&format!("{folder}/figures/{id}.svg"));
    assert!(figure("run", "own").contains("My face") && figure("run", "own").contains("<image"));
    assert!(figure("run", "course").contains("Dictionary entries"));

    // Neither the run's folder nor a copy of its report needs the input.
    fs::remove_file(sandbox.path("own/face.bmp")).unwrap();
    let drawn = ["stand-in", "own", "course"].map(|id| (id, figure("run", id)));
    sandbox.run("report run --lang pt --figure-width 7cm").exits(0);
    sandbox.run("report run --out copy --bare").exits(0);
    sandbox.run("report copy").exits(0);
    assert!(drawn.iter().all(|(id, svg)| figure("copy", id) == *svg));

    // Earlier releases wrote no bitmaps, so there the figures are all that is left.
    fs::remove_dir_all(sandbox.path("run/bitmaps")).unwrap();
    sandbox.run("report run --bare").exits(0);
    sandbox.run("report run").exits(0);
    assert_eq!(figure("run", "own"), drawn[1].1);

    // A file that has changed is not the one that was measured.
    fs::remove_dir_all(sandbox.path("run/bitmaps")).unwrap();
    fs::remove_dir_all(sandbox.path("run/figures")).unwrap();
    sandbox.write("moved/face.bmp", &face);
    face[61] ^= 0xFF;
    sandbox.write("own/face.bmp", &face);
    sandbox.run("report run").exits(0).says("The figure own was not drawn");
    assert!(!sandbox.path("run/figures/own.svg").exists());
    assert!(sandbox.read("run/report.html").contains("The figure own was not drawn"));

    sandbox.run("report run --corpora moved --no-titles").exits(0);
    assert!(figure("run", "own").contains("<image") && !figure("run", "own").contains("My face"));
    assert!(sandbox.read("run/report.html").contains("My face"));
}

#[test]
fn a_merged_run_has_the_pictures_of_its_shards_and_keeps_them_under_another_report() {
    let sandbox = Sandbox::new();
    let mut face = corpora::original("smiley").unwrap().stand_in.as_ref().unwrap().bytes();
    face[60] ^= 0xFF;
    sandbox.write("face.bmp", &face);
    let plan = "inputs = 'face.bmp'\ncodecs = ['lzw', 'rle']\n[[illustration]]\nid = 'it'\nbitmap = 'face.bmp'";
    sandbox.write("plan.toml", plan);
    for shard in [1, 2] {
        sandbox.run(&format!("sweep plan.toml --quick --shard {shard}/2 --out {shard}")).exits(0);
    }
    fs::remove_file(sandbox.path("face.bmp")).unwrap();
    sandbox.run("merge 1 2 --out whole").exits(0);
    assert!(sandbox.read("whole/figures/it.svg").contains("<image"));

    sandbox.run("sweep -i notes.txt -c rle --quick --out other").exits(0);
    sandbox.run("report other --out whole").exits(0);
    let kept = fs::read_dir(sandbox.path("whole/bitmaps")).unwrap().next().unwrap().unwrap();
    assert_eq!(fs::read(kept.path()).unwrap(), face);
}

#[test]
fn a_report_in_another_folder_replaces_a_copied_table_but_never_a_measured_one() {
    let sandbox = Sandbox::new();
    for codec in ["lzw", "rle"] {
        sandbox.run(&format!("sweep -i notes.txt -c {codec} --quick --out {codec}")).exits(0);
        sandbox.run(&format!("report {codec} --out copy")).exits(0);
        assert_eq!(sandbox.rows("copy"), sandbox.rows(codec));
    }
    sandbox.run("report lzw --out rle").exits(0).says("keeps the results table that it had");
    assert_eq!(sandbox.rows("rle")[0]["codec"], "rle");
}

#[test]
fn a_mistake_in_an_illustration_is_refused_before_anything_runs() {
    let sandbox = Sandbox::new();
    for (keys, fault) in [
        ("", "exactly one of"),
        ("profile = { input = 'a', codec = 'zstd' }", "one of our own codecs"),
        ("bitmap = 'a'\n[[figure]]\nid = 'it'\nmetric = 'ratio'", "have the id it"),
    ] {
        sandbox.write(
            "plan.toml",
            format!("inputs = 'notes.txt'\ncodecs = 'lzw'\n[[illustration]]\nid = 'it'\n{keys}"),
        );
        sandbox.run("sweep plan.toml --dry-run").refuses(2, fault);
    }
}

#[test]
#[ignore = "needs a font with Georgian letters, such as DejaVu Sans"]
fn names_in_another_script_keep_their_letters_in_file_names_and_in_pictures() {
    let sandbox = Sandbox::new();
    let picture = |name: &str| {
        sandbox.write(name, "the same text");
        let outcome =
            sandbox.run(&format!("sweep --quick -c lzw -i {name} --out {name}-out")).exits(0);
        assert!(!outcome.stderr.contains("no installed font"), "{}", outcome.stderr);
        sandbox.bytes(&format!("{name}-out/figures/{name}-ratio.png"))
    };
    // Empty boxes would make the two the same.
    assert!(picture("აბგ") != picture("დევ"));
}
