//! A program made with `experiments::main!`, run as its user runs it.
//!
//! The program starts itself as its own workers, so this file has a `main` of its own. With the
//! variable below it is the program, and without it, the test that runs that program.

use std::collections::HashMap;
use std::path::Path;
use std::process::{Command, ExitCode};

#[path = "../../examples/rust-codec/src/mine.rs"]
mod mine;

/// The name under which the program adds its first codec.
const NAME: &str = "EXPERIMENTS_TEST_CODEC_NAME";

mod program {
    use experiments::Codecs;
    use experiments::codecs::spec::{Family, Key};
    use experiments::codecs::{Codec, DecodeError, EncodeError, Encoded};

    use super::mine;

    static PADDED: Family = Family::new(
        "padded",
        "The input, after some zeros",
        &[Key::number("zeros", "how many", 1, 0, 9)],
        &["padded:zeros=2"],
        |settings| Ok(Box::new(Padded(settings.number("zeros") as usize))),
    );

    struct Padded(usize);

    impl Codec for Padded {
        fn encode(&self, input: &[u8]) -> Result<Encoded, EncodeError> {
            Ok(Encoded::from_bytes([&vec![0; self.0], input].concat()))
        }

        fn decode(&self, stream: &[u8], _: usize) -> Result<Vec<u8>, DecodeError> {
            stream.get(self.0..).map(Vec::from).ok_or(DecodeError::Truncated)
        }
    }

    fn with_a_table(input: &[u8]) -> Vec<u8> {
        let _table = std::hint::black_box(vec![1u8; 1 << 20]);
        input.to_vec()
    }

    experiments::main!(
        Codecs::new()
            .with(std::env::var(super::NAME).unwrap().leak(), mine::encode, mine::decode)
            .with("hungry", with_a_table, |stream, _| stream.to_vec())
            .with("panics", |_| panic!("no such luck"), mine::decode)
            .with("loses", mine::encode, |_, len| vec![0; len])
            .with_family(&PADDED)
    );

    pub(crate) fn run() -> std::process::ExitCode {
        main()
    }
}

/// The exit status, and all that it printed.
fn run(folder: &Path, name: &str, arguments: &str) -> (i32, String) {
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.current_dir(folder).env(NAME, name).env_remove("GITHUB_STEP_SUMMARY");
    let output = command.args(arguments.split(' ')).output().unwrap();
    let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    (output.status.code().unwrap(), text)
}

fn own_codecs_are_measured_drawn_and_gated() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    std::fs::write(folder.join("runs"), [[1; 300], [2; 300]].concat()).unwrap();
    let expect = |status, arguments, words: &str| {
        let (found, text) = run(folder, "mine", arguments);
        assert!(found == status && text.contains(words), "status {found}:\n{text}");
    };

    let codecs = "-c mine -c panics -c hungry -c loses -c padded:zeros=1..3 -c lz4";
    let sweep = format!("sweep -i runs {codecs} --quick -o out");
    expect(1, &*sweep, "2 of 8 cases failed");
    let mut table = csv::Reader::from_path(folder.join("out/results.csv")).unwrap();
    let rows = table.deserialize::<HashMap<String, String>>().map(Result::unwrap);
    let rows: HashMap<_, _> = rows.map(|row| (row["codec"].clone(), row)).collect();
    let number = |codec: &str, column: &str| rows[codec][column].parse::<u64>().unwrap();
    assert_eq!(number("mine", "compressed_bytes"), 8);
    assert_eq!(number("padded:zeros=3", "compressed_bytes"), 603);
    assert_eq!(number("hungry", "encode_peak_heap_bytes"), (1 << 20) + 600);
    assert!(number("mine", "encode_ns") > 0);
    assert!(rows["panics"]["error"].contains("no such luck"), "{:?}", rows["panics"]);
    assert_eq!(rows["loses"]["status"], "failed");
    let chart = std::fs::read_to_string(folder.join("out/figures/runs-ratio.svg")).unwrap();
    assert!(chart.contains("mine"));

    expect(0, "sweep -i runs --dry-run", "padded:zeros=2");
    expect(0, "check -i runs -c mine --baseline sizes.csv --bless", "sizes.csv");
    expect(0, "check -i runs -c mine --baseline sizes.csv --strict", "");
    expect(1, "check -i runs -c mine --max-bytes 7", "mine");

    for (name, words) in [("zstd", "already a codec"), ("hungry", "already"), ("a:b", "be named")] {
        let (status, text) = run(folder, name, "codecs");
        assert!(status == 2 && text.contains(words), "{text}");
    }
}

fn main() -> ExitCode {
    if std::env::var_os(NAME).is_some() {
        return program::run();
    }
    // Cargo passes on a filter, `--list` or `--ignored`, and this file has only the one test.
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let is_meant = |word: &String| word == "own_codecs" || word.starts_with('-');
    let is_skipped = |word: &String| ["--list", "--ignored"].contains(&word.as_str());
    if arguments.iter().all(is_meant) && !arguments.iter().any(is_skipped) {
        own_codecs_are_measured_drawn_and_gated();
        println!("test own_codecs_are_measured_drawn_and_gated ... ok");
    }
    ExitCode::SUCCESS
}
