//! `experiments corpora`, with a cache of its own and a mirror on loopback.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::tempdir;

/// The exit status, standard output and standard error.
fn corpora(home: &Path, mirror: &str, args: &[&str]) -> (i32, String, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_experiments"))
        .arg("corpora")
        .args(args)
        .current_dir(home)
        .env("EXPERIMENTS_CORPORA", "")
        .env("XDG_CACHE_HOME", home.join("cache"))
        .env("EXPERIMENTS_MIRROR", mirror)
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

/// Not an address, so that no mistake here can reach the network.
const NO_MIRROR: &str = "none";

/// Answers one request with each body.
fn mirror(bodies: Vec<Vec<u8>>) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let base = format!("http://{}", listener.local_addr().unwrap());
    std::thread::spawn(move || {
        for body in bodies {
            let (mut stream, _) = listener.accept().unwrap();
            BufReader::new(&stream).lines().find(|line| line.as_ref().unwrap().is_empty());
            write!(stream, "HTTP/1.1 200 OK\r\nContent-Length: {}\r\n\r\n", body.len()).unwrap();
            stream.write_all(&body).unwrap();
        }
    });
    base
}

#[test]
fn list_names_stand_ins_and_explains_namesakes() {
    let home = tempdir().unwrap();
    fs::write(home.path().join("alice.txt"), "another book").unwrap();
    let (status, out, err) = corpora(home.path(), NO_MIRROR, &["list", "--corpora", "."]);
    assert_eq!((status, out.lines().count()), (0, 1 + corpora::originals().len()));
    assert!(out.contains("missing; alice-stand-in.txt is used"), "{out}");
    assert!(err.contains("alice.txt is not the original alice.txt: it has 12 bytes"), "{err}");
}

#[test]
fn list_gives_the_hash_and_address_of_a_named_original() {
    let (_, out, _) = corpora(tempdir().unwrap().path(), NO_MIRROR, &["list", "pi"]);
    let pi = corpora::original("pi").unwrap();
    assert!(out.contains(pi.sha256) && out.contains(pi.url), "{out}");
}

#[test]
fn a_wrong_id_a_missing_folder_and_an_unwritable_cache_are_bad_usage() {
    let home = tempdir().unwrap();
    fs::write(home.path().join("cache"), "a file").unwrap();
    for (args, reason) in [
        (&["fetch", "alise"][..], "similar value exists: 'alice'"),
        (&["list", "--corpora", "gone"], "cannot read the corpora folder gone"),
        (&["fetch"], "cannot write to the cache folder"),
    ] {
        let (status, _, err) = corpora(home.path(), NO_MIRROR, args);
        assert!(status == 2 && err.contains(reason), "{status}: {err}");
    }
}

#[test]
fn fetch_tries_every_file_and_keeps_no_wrong_one() {
    let home = tempdir().unwrap();
    let mirror = mirror(vec![vec![0; 246], vec![0; 10]]);
    let (status, out, err) = corpora(home.path(), &mirror, &["fetch", "smiley", "pi"]);
    assert_eq!((status, out.as_str()), (1, ""));
    for reason in ["smiley.bmp: its SHA-256 is", "pi.txt: it has 10 bytes", "fetched: smiley, pi"] {
        assert!(err.contains(reason), "{err}");
    }
    assert_eq!(fs::read_dir(home.path().join("cache/experiments/corpora")).unwrap().count(), 0);
}

#[test]
fn a_fetched_original_is_found_in_the_cache() {
    let folder = std::env::var_os("EXPERIMENTS_CORPORA").map(PathBuf::from);
    let library = corpora::Library::open(folder.as_deref()).unwrap();
    let Some(smiley) = library.find(corpora::original("smiley").unwrap()) else {
        println!("skipped: smiley.bmp is not under EXPERIMENTS_CORPORA");
        return;
    };
    let home = tempdir().unwrap();
    let mirror = mirror(vec![fs::read(smiley).unwrap()]);
    let (status, path, _) = corpora(home.path(), &mirror, &["fetch", "smiley"]);
    assert!(status == 0 && Path::new(path.trim_end()).starts_with(home.path()), "{path}");
    assert!(corpora(home.path(), NO_MIRROR, &["list"]).1.contains(&path));
}
