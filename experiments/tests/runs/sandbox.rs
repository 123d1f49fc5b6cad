//! An empty folder to run the binary in, with no originals and no cache.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub(crate) const PROGRAM: &str = env!("CARGO_BIN_EXE_experiments");

pub(crate) const RAW_NOTES: &[u8] =
    b"one for the money, two for the show\r\n\0\xFF three to get ready\n";

pub(crate) type Row = HashMap<String, String>;

pub(crate) struct Sandbox(tempfile::TempDir);

pub(crate) struct Outcome {
    pub(crate) status: Option<i32>,
    pub(crate) stdout: String,
    raw_stdout: Vec<u8>,
    pub(crate) stderr: String,
}

impl Sandbox {
    /// It holds `notes.txt`.
    pub(crate) fn new() -> Self {
        let sandbox = Self(tempfile::tempdir().unwrap());
        sandbox.write("notes.txt", prose(3000));
        sandbox
    }

    /// Its `notes.txt` is short, and not all text.
    pub(crate) fn with_raw_notes() -> Self {
        let sandbox = Self::new();
        sandbox.write("notes.txt", RAW_NOTES);
        sandbox
    }

    pub(crate) fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: impl AsRef<Path>, contents: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub(crate) fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub(crate) fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(&self.0).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    pub(crate) fn rows(&self, folder: &str) -> Vec<Row> {
        let text = self.read(&format!("{folder}/results.csv"));
        csv::Reader::from_reader(text.as_bytes()).deserialize().map(Result::unwrap).collect()
    }

    pub(crate) fn command(&self, program: impl AsRef<std::ffi::OsStr>) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).stdin(Stdio::null()).env_remove("EXPERIMENTS_CORPORA");
        command.env_remove("GITHUB_STEP_SUMMARY");
        // Not an address, so that no mistake here can reach the network.
        command.env("XDG_CACHE_HOME", self.path(".cache")).env("EXPERIMENTS_MIRROR", "none");
        command
    }

    /// `arguments` are split at spaces.
    #[track_caller]
    pub(crate) fn run(&self, arguments: &str) -> Outcome {
        Outcome::of(self.command(PROGRAM).args(arguments.split(' ')))
    }

    /// Runs `script` in `sh`, with the binary first on the path.
    #[track_caller]
    pub(crate) fn shell(&self, script: &str) -> Outcome {
        self.shell_with(Path::new(PROGRAM), script)
    }

    #[track_caller]
    pub(crate) fn shell_with(&self, program: &Path, script: &str) -> Outcome {
        let inherited = std::env::var_os("PATH").unwrap();
        let folders = [program.parent().unwrap().to_owned()];
        let path =
            std::env::join_paths(folders.into_iter().chain(std::env::split_paths(&inherited)))
                .unwrap();
        Outcome::of(self.command("sh").args(["-ec", script]).env("PATH", path))
    }
}

impl std::fmt::Debug for Outcome {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "status {:?}\n{}{}", self.status, self.stdout, self.stderr)
    }
}

impl Outcome {
    #[track_caller]
    pub(crate) fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let outcome = Self {
            status: output.status.code(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
            raw_stdout: output.stdout,
        };
        assert!(!outcome.stderr.contains("panicked"), "{outcome:#?}");
        outcome
    }

    #[track_caller]
    pub(crate) fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{self:#?}");
        self
    }

    /// A sentence is also found where it was wrapped onto the next line.
    #[track_caller]
    pub(crate) fn prints(self, text: &str) -> Self {
        let unwrapped = self.stdout.lines().map(str::trim).collect::<Vec<_>>().join(" ");
        assert!(
            self.stdout.contains(text) || unwrapped.contains(text),
            "{text:?} is not in:\n{}",
            self.stdout
        );
        self
    }

    #[track_caller]
    pub(crate) fn says(self, text: &str) -> Self {
        assert!(self.stderr.contains(text), "{text:?} is not in:\n{}", self.stderr);
        self
    }

    /// Exits with 0 and no notice, having written these bytes.
    #[track_caller]
    pub(crate) fn succeeds(self) -> Vec<u8> {
        assert_eq!((self.status, &*self.stderr), (Some(0), ""));
        self.raw_stdout
    }

    #[track_caller]
    pub(crate) fn text(self) -> String {
        String::from_utf8(self.succeeds()).unwrap()
    }

    /// Exits with `status` and one line that holds `text`.
    #[track_caller]
    pub(crate) fn refuses(self, status: i32, text: &str) {
        let outcome = self.exits(status).says(text);
        assert_eq!(
            (outcome.stderr.lines().count(), outcome.stdout.as_str()),
            (1, ""),
            "{outcome:#?}"
        );
    }
}

pub(crate) fn prose(len: usize) -> Vec<u8> {
    format!("text:{len}").parse::<corpora::Generated>().unwrap().bytes()
}

pub(crate) fn column<'a>(rows: &'a [Row], name: &str) -> Vec<&'a str> {
    rows.iter().map(|row| row[name].as_str()).collect()
}

pub(crate) fn number(row: &Row, name: &str) -> f64 {
    row[name].parse().unwrap_or_else(|_| panic!("{name} is {:?}", row[name]))
}
