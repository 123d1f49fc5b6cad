//! `compress`, `decompress`, `trace`, `profile` and `codecs`, run as a user runs them.

mod compress;
mod fixtures;
#[cfg(unix)]
mod outputs;
mod profile;
mod trace;

use std::fs;
use std::process::Command;

use tempfile::TempDir;

const NOTES: &[u8] = b"one for the money, two for the show\r\n\0\xFF three to get ready\n";

/// A working folder that holds `notes.txt`.
struct Folder(TempDir);

struct Outcome {
    status: Option<i32>,
    stdout: Vec<u8>,
    stderr: String,
}

impl Folder {
    fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        folder.write("notes.txt", NOTES);
        folder
    }

    fn write(&self, name: &str, bytes: &[u8]) {
        fs::write(self.0.path().join(name), bytes).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }

    fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(&self.0).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    fn outcome(&self, command: &mut Command) -> Outcome {
        let output = command.current_dir(&self.0).output().unwrap();
        let stderr = String::from_utf8(output.stderr).unwrap();
        Outcome { status: output.status.code(), stdout: output.stdout, stderr }
    }

    /// Runs the program with `args`, which are split at spaces.
    fn run(&self, args: &str) -> Outcome {
        self.outcome(Command::new(env!("CARGO_BIN_EXE_experiments")).args(args.split(' ')))
    }
}

impl Outcome {
    #[track_caller]
    fn succeeds(self) -> Vec<u8> {
        assert_eq!((self.status, &*self.stderr), (Some(0), ""));
        self.stdout
    }

    #[track_caller]
    fn text(self) -> String {
        String::from_utf8(self.succeeds()).unwrap()
    }

    /// With `status`, no output, and one line that holds `cause`.
    #[track_caller]
    fn fails(self, status: i32, cause: &str) {
        assert!(self.stderr.contains(cause) && self.stderr.lines().count() == 1, "{}", self.stderr);
        assert_eq!((self.status, self.stdout), (Some(status), vec![]));
    }
}

#[test]
fn codecs_lists_every_family_with_its_keys_ranges_and_defaults() {
    let (list, help) =
        (Folder::new().run("codecs").text(), Folder::new().run("compress -h").text());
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
    let list = Folder::new().run("codecs LZW").text();
    assert!(list.starts_with("lzw: ") && !list.contains("lz77"), "{list}");
    Folder::new().run("codecs hufman").fails(2, "the nearest is huffman");
}
