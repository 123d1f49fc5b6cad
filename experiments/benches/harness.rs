//! What the harness itself costs, and whether its clock agrees with criterion's.
//!
//! Run with `cargo bench -p experiments`. It takes the Silesia files and Alice from
//! `EXPERIMENTS_CORPORA` or the cache, and generated text and the stand-in without them.

use std::hint::black_box;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use corpora::{Generated, Library};
use criterion::Criterion;
use serde_json::Value;

fn main() {
    if !std::env::args().any(|argument| argument == "--bench") {
        return;
    }
    let folder = std::env::var_os("EXPERIMENTS_CORPORA");
    let library = Library::open(folder.as_deref().map(Path::new)).unwrap();
    let find = |id| library.find(corpora::original(id).unwrap());
    let large = match ["dickens", "mr", "xml"].map(find) {
        [Some(_), Some(_), Some(_)] => "-i corpus:dickens -i corpus:mr -i corpus:xml",
        _ => "-i generated:text:10m -i generated:image:10m -i generated:sound:5m",
    };
    let scratch = tempfile::tempdir().unwrap();
    let scratch = scratch.path();

    println!("large inputs: {large}");
    overhead_and_scaling(scratch, large);
    many_small_files(scratch);
    let stand_in = || corpora::original("alice").unwrap().stand_in.as_ref().unwrap().bytes();
    agreement(scratch, &find("alice").map_or_else(stand_in, |path| std::fs::read(path).unwrap()));
}

/// The wall time in seconds, and `results.json`.
fn sweep(scratch: &Path, arguments: &str) -> (f64, Value) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_experiments"));
    if let Some(folder) = std::env::var_os("EXPERIMENTS_CORPORA") {
        command.env("EXPERIMENTS_CORPORA", std::path::absolute(folder).unwrap());
    }
    let start = Instant::now();
    let output = command
        .current_dir(scratch)
        .args(["sweep", "-o", "out"])
        .args(arguments.split(' '))
        .output()
        .unwrap();
    let wall = start.elapsed().as_secs_f64();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    (
        wall,
        serde_json::from_slice(&std::fs::read(scratch.join("out/results.json")).unwrap()).unwrap(),
    )
}

fn overhead_and_scaling(scratch: &Path, inputs: &str) {
    let seconds = |json: &Value, name: &str| json["timeline"][name].as_f64().unwrap();
    let (wall, two) = sweep(scratch, &format!("{inputs} --jobs 2"));
    let in_codecs = seconds(&two, "size_pass_in_codecs") + seconds(&two, "timing_pass_in_codecs");
    println!(
        "overhead, report included: {:.1}% of a sweep of {wall:.1} s",
        100.0 * (1.0 - in_codecs / wall)
    );

    let (_, one) = sweep(scratch, &format!("{inputs} --jobs 1 --quick"));
    let (one, two) = (seconds(&one, "size_pass"), seconds(&two, "size_pass"));
    println!(
        "size pass: {:.2} times as fast on two cores ({two:.1} s) as on one ({one:.1} s)",
        one / two
    );
}

fn many_small_files(scratch: &Path) {
    let text = "text:1500000".parse::<Generated>().unwrap().bytes();
    std::fs::create_dir(scratch.join("small")).unwrap();
    for (number, file) in text.chunks(5000).enumerate() {
        std::fs::write(scratch.join(format!("small/{number}.txt")), file).unwrap();
    }
    let (wall, _) = sweep(scratch, "-i small -c lz77 -c lzw -c huffman -c fastlz -c zstd --quick");
    println!("--quick over 300 files of 5 kB with five codecs: {wall:.1} s");
}

/// The two take turns, since the machine drifts by more than they differ.
fn agreement(scratch: &Path, alice: &[u8]) {
    let spec = peers::registry().parse("fastlz:level=2").unwrap();
    std::fs::write(scratch.join("alice"), alice).unwrap();
    let mut ratios = Vec::new();
    for _ in 0..5 {
        let (_, json) = sweep(scratch, "-i alice -c fastlz:level=2 -c lz77 -c lzw -c huffman");
        Criterion::default()
            .output_directory(scratch)
            .warm_up_time(Duration::from_millis(200))
            .measurement_time(Duration::from_secs(1))
            .sample_size(30)
            .bench_function("fastlz", |bencher| {
                bencher.iter(|| spec.codec().encode(black_box(alice)))
            });
        let estimates: Value = serde_json::from_slice(
            &std::fs::read(scratch.join("fastlz/new/estimates.json")).unwrap(),
        )
        .unwrap();
        ratios.push(
            json["rows"][0]["encode_ns"].as_f64().unwrap()
                / estimates["median"]["point_estimate"].as_f64().unwrap(),
        );
    }
    ratios.sort_by(f64::total_cmp);
    println!(
        "FastLZ on Alice, the sweep's median over criterion's: {:.3} (five pairs: {ratios:.3?})",
        ratios[2]
    );
}
