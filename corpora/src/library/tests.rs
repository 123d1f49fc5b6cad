//! Finding and fetching, with a made-up original and a server on loopback.

use std::io::{BufRead, BufReader, Cursor};
use std::net::TcpListener;
use std::thread;
use std::time::Duration;

use tempfile::{TempDir, tempdir};

use super::*;
use crate::sha256_hex;

mod proxies;

const POEM: &[u8] = b"How doth the little crocodile\r\nImprove his shining tail\r\n";

fn poem() -> Original {
    Original {
        id: "poem",
        name: "poem.txt",
        bytes: POEM.len() as u64,
        sha256: sha256_hex(POEM).leak(),
        credit: "Lewis Carroll",
        url: "unused/poem.txt",
        stand_in: None,
    }
}

fn zipped_poem() -> Original {
    Original { url: "unused/poem.zip", ..poem() }
}

fn library(folder: Option<&Path>, cache: &TempDir, mirror: Option<String>) -> Library {
    let library = Library::open(folder).unwrap();
    Library {
        cache: Some(cache.path().to_owned()),
        mirror,
        proxies: ProxySettings::default(),
        ..library
    }
}

fn reply(status: &str, length: usize, body: &[u8]) -> Vec<u8> {
    let head =
        format!("HTTP/1.1 {status}\r\nContent-Length: {length}\r\nConnection: close\r\n\r\n");
    [head.as_bytes(), body].concat()
}

fn ok(body: &[u8]) -> Vec<u8> {
    reply("200 OK", body.len(), body)
}

/// Expects one request for each path in turn. With `linger`, it leaves closing to the client.
fn serve(replies: Vec<(&'static str, Vec<u8>)>, linger: bool) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let base = format!("http://{}/", listener.local_addr().unwrap());
    thread::spawn(move || {
        for (path, reply) in replies {
            let (mut stream, _) = listener.accept().unwrap();
            let lines = BufReader::new(&stream).lines().map(Result::unwrap);
            let request: Vec<_> = lines.take_while(|line| !line.is_empty()).collect();
            assert_eq!(request[0], format!("GET {path} HTTP/1.1"));
            // The client may have given up already.
            let _ = stream.write_all(&reply);
            if linger {
                let _ = stream.read(&mut [0]);
            }
        }
    });
    base
}

fn zip_of(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[track_caller]
fn assert_fetched(original: &Original, replies: Vec<(&'static str, Vec<u8>)>) {
    let cache = tempdir().unwrap();
    let library = library(None, &cache, Some(serve(replies, false)));
    assert_eq!(library.find(original), None);
    let path = library.fetch(original).unwrap();
    assert_eq!(path, cache.path().join("poem.txt"));
    assert_eq!(fs::read(&path).unwrap(), POEM);
    assert_eq!(fs::read_dir(&cache).unwrap().count(), 1);
    // The server has no replies left, so this must come from the cache.
    assert_eq!(library.fetch(original).unwrap(), path);
}

#[track_caller]
fn assert_refused(library: &Library, original: &Original, reason: &str) {
    let message = library.fetch(original).unwrap_err().to_string();
    assert!(message.contains(reason), "{message}");
    assert_eq!(fs::read_dir(library.cache.as_ref().unwrap()).unwrap().count(), 0);
}

#[track_caller]
fn assert_reply_refused(reply: Vec<u8>, reason: &str) {
    let cache = tempdir().unwrap();
    let mirror = serve(vec![("/poem.txt", reply)], false);
    assert_refused(&library(None, &cache, Some(mirror)), &poem(), reason);
}

#[test]
fn a_good_download_is_kept_and_not_repeated() {
    assert_fetched(&poem(), vec![("/poem.txt", ok(POEM))]);
}

#[test]
fn a_redirect_is_followed() {
    let moved = reply("302 Found\r\nLocation: /elsewhere", 0, b"");
    assert_fetched(&poem(), vec![("/poem.txt", moved), ("/elsewhere", ok(POEM))]);
}

#[test]
fn an_archive_is_unpacked_whatever_its_paths_say() {
    let archive = zip_of(&[("README", b"a poem"), ("../texts/verse", POEM)]);
    assert_fetched(&zipped_poem(), vec![("/poem.zip", ok(&archive))]);
}

#[test]
fn a_bad_archive_is_not_kept() {
    let good = zip_of(&[("poem.txt", POEM)]);
    for (archive, reason) in [
        (good[..good.len() / 2].to_vec(), "cannot be unpacked"),
        (zip_of(&[("poem.txt", &[0; 1 << 20])]), "holds no file of 57 bytes"),
        (zip_of(&[("poem.txt", &POEM.to_ascii_uppercase())]), "its SHA-256 is"),
    ] {
        let cache = tempdir().unwrap();
        let mirror = serve(vec![("/poem.zip", ok(&archive))], false);
        assert_refused(&library(None, &cache, Some(mirror)), &zipped_poem(), reason);
    }
}

#[test]
fn wrong_bytes_are_not_kept() {
    assert_reply_refused(ok(&POEM.to_ascii_uppercase()), "its SHA-256 is");
    assert_reply_refused(ok(b"<p>Log in</p>"), "it has 13 bytes, not 57");
}

#[test]
fn a_download_cut_short_is_not_kept() {
    assert_reply_refused(reply("200 OK", POEM.len(), &POEM[..20]), "closed before the end");
}

#[test]
fn a_missing_page_is_reported_by_its_status() {
    assert_reply_refused(reply("404 Not Found", 0, b""), "status 404");
}

#[test]
fn an_oversized_download_is_stopped() {
    assert_reply_refused(ok(&[0; 1 << 20]), "more than the file holds");
}

#[test]
fn a_server_that_stalls_times_out() {
    for sent in [Vec::new(), reply("200 OK", POEM.len(), &POEM[..20])] {
        let cache = tempdir().unwrap();
        let mut library = library(None, &cache, Some(serve(vec![("/poem.txt", sent)], true)));
        library.patience.silence = Duration::from_millis(200);
        assert_refused(&library, &poem(), "timed out");
    }
}

#[test]
fn https_gets_as_far_as_the_handshake() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let mirror = format!("https://{}", listener.local_addr().unwrap());
    let server = thread::spawn(move || {
        let mut record_type = [0];
        listener.accept().unwrap().0.read_exact(&mut record_type).unwrap();
        record_type[0]
    });
    assert_refused(&library(None, &tempdir().unwrap(), Some(mirror)), &poem(), "cannot download");
    assert_eq!(server.join().unwrap(), 22, "a TLS handshake record");
}

#[test]
fn a_mirrors_password_stays_out_of_messages() {
    let mirror = serve(vec![("/poem.txt", reply("403 Forbidden", 0, b""))], false);
    let cache = tempdir().unwrap();
    let library = library(None, &cache, Some(mirror.replace("//", "//dodo:caucus@")));
    assert_refused(&library, &poem(), &format!("cannot download {mirror}poem.txt: the server"));
}

#[test]
fn a_download_replaces_a_damaged_copy_in_the_cache() {
    let cache = tempdir().unwrap();
    fs::write(cache.path().join("poem.txt"), POEM.to_ascii_lowercase()).unwrap();
    let library = library(None, &cache, Some(serve(vec![("/poem.txt", ok(POEM))], false)));
    assert_eq!(fs::read(library.fetch(&poem()).unwrap()).unwrap(), POEM);
}

#[test]
fn an_original_is_found_by_its_bytes_at_any_depth_before_the_cache() {
    let (folder, cache) = (tempdir().unwrap(), tempdir().unwrap());
    let wanted = folder.path().join("x/y/renamed");
    fs::create_dir_all(wanted.parent().unwrap()).unwrap();
    fs::write(&wanted, POEM).unwrap();
    fs::write(folder.path().join("poem.txt"), POEM.to_ascii_uppercase()).unwrap();
    fs::write(cache.path().join("poem.txt"), POEM).unwrap();
    assert_eq!(library(Some(folder.path()), &cache, None).find(&poem()), Some(wanted));
}

#[cfg(unix)]
#[test]
fn loops_dead_links_and_pipes_are_passed_over() {
    use std::os::unix::fs::symlink;
    let (folder, cache) = (tempdir().unwrap(), tempdir().unwrap());
    let path = |name| folder.path().join(name);
    symlink(folder.path(), path("loop")).unwrap();
    symlink("itself", path("itself")).unwrap();
    symlink("nowhere", path("dead")).unwrap();
    assert!(std::process::Command::new("mkfifo").arg(path("poem.txt")).status().unwrap().success());
    fs::write(cache.path().join("target"), POEM).unwrap();
    symlink(cache.path().join("target"), path("z")).unwrap();
    let library = library(Some(folder.path()), &cache, None);
    assert_eq!(library.find(&poem()), Some(path("z")));
    assert_eq!(library.near_misses(&poem()), [""; 0]);
}

#[test]
fn a_missing_folder_is_an_error() {
    let error = Library::open(Some(&tempdir().unwrap().path().join("gone"))).unwrap_err();
    assert!(matches!(error, CorporaError::Folder { .. }));
}

#[test]
fn a_near_miss_names_its_cause() {
    let lf = String::from_utf8_lossy(POEM).replace('\r', "");
    let ends = "it differs only in its line ends (the original's are CRLF)";
    for (bytes, reason) in [
        (lf.clone().into_bytes(), ends),
        (lf.replace('\n', "\r").into_bytes(), ends),
        ([b"\xEF\xBB\xBF", POEM].concat(), "it differs only in an added byte-order mark"),
        (format!("\u{FEFF}{lf}").into_bytes(), "are CRLF) and an added byte-order mark"),
        (POEM.to_ascii_uppercase(), "it has the same size but other bytes"),
        (POEM.repeat(10), "it has 570 bytes where the original has 57"),
    ] {
        let (folder, cache) = (tempdir().unwrap(), tempdir().unwrap());
        fs::write(folder.path().join("Poem.TXT"), bytes).unwrap();
        fs::write(cache.path().join("poem.txt"), POEM).unwrap();
        let messages = library(Some(folder.path()), &cache, None).near_misses(&poem());
        assert!(matches!(&messages[..], [only] if only.ends_with(reason)), "{messages:?}");
    }
}
