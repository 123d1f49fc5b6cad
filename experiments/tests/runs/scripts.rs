//! The scripts that ship with the program, run with the real Komm and GNU parallel.

use std::fs::{self, File};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use crate::sandbox::{PROGRAM, Sandbox, number, prose};

fn script(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../scripts").join(name)
}

#[track_caller]
fn succeed(command: &mut Command) -> Output {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    output
}

#[test]
#[ignore = "needs Komm 0.37.0"]
fn komm_writes_our_streams_and_reads_them() {
    let folder = Sandbox::new();
    let adapter = |action: &str, code: &[&str], input: &[u8]| {
        let path = folder.path("input");
        fs::write(&path, input).unwrap();
        let mut command = Command::new("python3");
        command.arg(script("komm_adapter.py")).arg(action).args(code);
        succeed(command.stdin(File::open(path).unwrap())).stdout
    };
    for (spec, code, input) in [
        ("lz77:window=400", &["lz77", "--window=400"][..], &prose(3072)[..]),
        ("lzss:window=1k,lookahead=8", &["lzss", "--window=1024", "--lookahead=8"], &prose(3072)),
        ("lzw", &["lzw"], &prose(3072)),
        ("lzw", &["lzw"], b""),
        ("lz78", &["lz78"], &prose(3072)),
        // One ends with padding alone, the other with an index that is shorter than its padding.
        ("lz78", &["lz78"], b"ab"),
        ("lz78", &["lz78"], b"aba"),
    ] {
        let ours = codecs::Registry::builtin().parse(spec).unwrap().codec().encode(input).unwrap();
        assert!(adapter("compress", code, input) == ours.bytes, "{spec}");
        assert!(adapter("decompress", code, &ours.bytes) == input, "{spec}");
    }
}

#[test]
#[ignore = "needs Python"]
fn the_adapter_says_how_to_get_komm() {
    // -I and -S hide every installed package.
    let mut command = Command::new("python3");
    command.args(["-I", "-S"]).arg(script("komm_adapter.py")).args(["compress", "lzw"]);
    let output = command.output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!((output.status.code(), message.lines().count()), (Some(1), 1), "{message}");
    assert!(message.contains("pip install komm"), "{message}");
}

/// The columns that are the same in every run.
fn sizes(results: &Path) -> Vec<[String; 4]> {
    let mut table = csv::Reader::from_path(results.join("results.csv")).unwrap();
    let header = table.headers().unwrap().clone();
    let columns = ["input", "codec", "status", "compressed_bytes"]
        .map(|name| header.iter().position(|column| column == name).unwrap());
    table.records().map(|row| columns.map(|at| row.as_ref().unwrap()[at].to_owned())).collect()
}

#[test]
#[ignore = "needs Komm 0.37.0"]
fn the_komm_plan_gives_each_codec_and_its_counterpart_one_size() {
    let folder = workplace();
    succeed(in_folder(&folder, PROGRAM).args(["sweep", "komm", "--quick", "--input", INPUT]));
    let rows = sizes(&folder.path("results/latest"));
    let (komm, ours): (Vec<_>, Vec<_>) = rows.iter().partition(|row| row[1].starts_with("komm-"));
    assert_eq!((komm.len(), ours.len()), (6, 6));
    for (komm, ours) in komm.iter().zip(ours) {
        assert_eq!(komm[2..], ["ok", &ours[3]], "{} and {}", komm[1], ours[1]);
    }
}

#[test]
#[ignore = "needs the originals, and Komm 0.26.1 in the venv EXPERIMENTS_THESIS_VENV"]
fn the_thesis_komm_plan_gives_the_peaks_of_quadro_1() {
    let folder_in = |variable| PathBuf::from(std::env::var_os(variable).expect(variable));
    let folder = Sandbox::new();
    let mut sweep = folder.command(PROGRAM);
    sweep.env("PATH", folder_in("EXPERIMENTS_THESIS_VENV").join("bin"));
    sweep.args(["sweep", "thesis-komm", "--quick", "--input", "corpus:smiley", "--corpora"]);
    succeed(sweep.arg(folder_in("EXPERIMENTS_CORPORA")));

    let rows = folder.rows("results/latest");
    assert_eq!(rows.len(), 13);
    for (codec, bits, published) in [
        ("komm-lz77-8k", "775", 148_218.0),
        ("komm-lz77-16k", "806", 287_370.0),
        ("komm-lz77-32k", "837", 566_106.0),
    ] {
        let row = rows.iter().find(|row| row["codec"] == codec).unwrap();
        let peak = number(row, "encode_reported_memory_bytes");
        assert!(row["payload_bits"] == bits && (peak / published - 1.0).abs() < 0.05, "{row:?}");
    }
    let claims = folder.read("results/latest/claims.md");
    assert!(claims.contains("Quadro 1 prints. | **reproduced**"), "{claims}");
}

#[test]
#[ignore = "needs Komm 0.37.0"]
fn the_thesis_komm_plan_refuses_another_komm_and_says_how_to_get_its_own() {
    let refusal = Sandbox::new().run("sweep thesis-komm").exits(2);
    refusal.says("has Komm 0.37.0, and this needs 0.26.1").says("pip install komm==0.26.1");
}

/// Names that a shell or GNU parallel would change if they were not quoted.
const INPUT: &str = "it's {} $HOME;*.txt";
const OUT: &str = "two {#} words";
const SWEEP: [&str; 5] = ["--quick", "--input", INPUT, "--codec", "lz77:window=128..1k"];

fn workplace() -> Sandbox {
    let folder = Sandbox::new();
    fs::write(folder.path(INPUT), prose(3072)).unwrap();
    folder
}

fn in_folder(folder: &Sandbox, program: impl AsRef<Path>) -> Command {
    let mut command = folder.command(program.as_ref());
    command.env("EXPERIMENTS", PROGRAM).env_remove("HOSTS");
    command.env("PARALLEL_HOME", folder.path(""));
    command
}

fn sweep_parallel(folder: &Sandbox) -> Command {
    let mut command = in_folder(folder, script("sweep-parallel.sh"));
    command.args([OUT, "3"]).args(SWEEP);
    command
}

#[test]
#[ignore = "needs GNU parallel"]
fn gnu_parallel_gives_the_rows_of_one_run_and_repeats_no_finished_shard() {
    let folder = workplace();
    let out = folder.path(OUT);
    succeed(in_folder(&folder, PROGRAM).arg("sweep").args(SWEEP));
    let whole = sizes(&folder.path("results/latest"));
    assert_eq!(whole.len(), 4);

    let notices = succeed(sweep_parallel(&folder).env("JOBS", "2")).stderr;
    assert!(String::from_utf8_lossy(&notices).contains("disturb each other's times"));
    assert_eq!(sizes(&out), whole);

    let first_shard = || fs::read(out.join("shards/1-of-3/results.csv")).unwrap();
    let measured = first_shard();
    fs::remove_dir_all(out.join("shards/2-of-3")).unwrap();
    succeed(&mut sweep_parallel(&folder));
    assert_eq!((sizes(&out), first_shard()), (whole, measured));
}

#[test]
#[ignore = "needs GNU parallel"]
fn gnu_parallel_sends_shards_to_the_hosts() {
    let folder = workplace();
    // In place of ssh: notes the host, and runs the command here, from another folder and
    // without our variable.
    let ssh = folder.path("ssh");
    let body = "#!/bin/sh\necho \"$1\" >>\"$0.log\"; shift; [ \"$1\" != -- ] || shift\n\
                unset EXPERIMENTS_CPU; cd / && exec sh -c \"$*\"\n";
    fs::write(&ssh, body).unwrap();
    fs::set_permissions(&ssh, fs::Permissions::from_mode(0o755)).unwrap();
    let hosts = format!("{0} left.invalid,{0} right.invalid", ssh.display());
    succeed(sweep_parallel(&folder).env("HOSTS", hosts).env("EXPERIMENTS_CPU", "portable"));
    let run = folder.read(&format!("{OUT}/results.json"));
    assert!(run.contains("\"instruction_set\": \"portable\""), "{run}");
    assert_eq!(sizes(&folder.path(OUT)).len(), 4);
    let log = fs::read_to_string(ssh.with_extension("log")).unwrap();
    assert!(log.contains("left") && log.contains("right"), "{log}");
}
