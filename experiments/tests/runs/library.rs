//! A codec of the user's own, in a shared library. The tests build theirs with `cc` and `rustc`,
//! which the project needs anyway.

#![cfg(unix)]

use crate::sandbox::{Sandbox, column, number, prose};

const EXAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/library");

fn compile(sandbox: &Sandbox, source: &str, library: &str) {
    let flags = "-std=c99 -O2 -Wall -Wextra -Werror -shared -fPIC";
    sandbox.shell(&format!("cc {flags} -I '{EXAMPLES}' '{source}' -o '{library}'")).exits(0);
}

/// Builds a library that copies its input, after running the given C statements.
fn copying(sandbox: &Sandbox, library: &str, in_encode: &str, in_decode: &str) {
    let source = format!(
        "#define _POSIX_C_SOURCE 200809L
         #include <stdio.h>
         #include <stdlib.h>
         #include <string.h>
         #include \"codec.h\"
         void *volatile kept;
         size_t codec_bound(size_t len) {{ return len; }}
         ptrdiff_t codec_encode(const uint8_t *src, size_t len, uint8_t *dst, size_t room, int level) {{
             (void)room; (void)level; {in_encode};
             memcpy(dst, src, len);
             return len;
         }}
         ptrdiff_t codec_decode(const uint8_t *src, size_t len, uint8_t *dst, size_t room) {{
             (void)room; {in_decode};
             memcpy(dst, src, len);
             return len;
         }}\n"
    );
    sandbox.write("source.c", source);
    compile(sandbox, "source.c", library);
}

#[test]
fn the_examples_in_c_and_rust_are_swept_beside_a_built_in_codec() {
    let sandbox = Sandbox::new();
    compile(&sandbox, &format!("{EXAMPLES}/predictor.c"), "predictor.so");
    let rustc = "rustc --edition 2024 -O -D warnings --crate-type cdylib";
    // With the real home, where rustup finds its toolchain.
    let mut build = std::process::Command::new("sh");
    build.args(["-c", &format!("{rustc} '{EXAMPLES}/runs.rs' -o runs.so")]);
    assert!(build.current_dir(sandbox.path("")).status().unwrap().success());

    sandbox.write("data/a-text", prose(20_000));
    sandbox.write("data/b-runs", [vec![0; 5000], (0..=255).collect(), vec![1; 131]].concat());
    sandbox.write("data/empty", "");
    sandbox.write("data/one", "x");
    let sweep = "sweep -i data --library predictor.so --library runs.so -c store --quick -o out";
    sandbox.run(sweep).exits(0).prints("predictor");
    let rows = sandbox.rows("out");
    assert_eq!(column(&rows[..3], "codec"), ["store", "predictor", "runs"]);
    assert!(rows.iter().all(|row| row["status"] == "ok" && row["timed_as"] == "call"));
    assert!(rows.iter().all(|row| row["timing"] == "fresh" && number(row, "decode_ns") > 0.0));
    assert!(number(&rows[1], "ratio") < 1.0 && number(&rows[5], "ratio") < 0.1);
    // The table holds the hash of what was measured.
    let hash = corpora::sha256_hex(&sandbox.bytes("predictor.so"));
    assert!(sandbox.read("out/results.json").contains(&hash));
    sandbox.run("report out").exits(0);
}

#[test]
fn a_plan_gives_a_library_a_name_and_levels_and_finds_it_from_its_own_folder() {
    let sandbox = Sandbox::new();
    let plan =
        "inputs = '../notes.txt'\n[[library]]\nname = 'mine'\npath = 'p.so'\nlevels = '1/9/10'";
    sandbox.write("plans/plan.toml", plan);
    compile(&sandbox, &format!("{EXAMPLES}/predictor.c"), "plans/p.so");
    sandbox.run("sweep plans/plan.toml --quick -o out").exits(1);
    let rows = sandbox.rows("out");
    assert_eq!(column(&rows, "codec"), ["mine-1", "mine-9", "mine-10"]);
    assert_eq!(column(&rows, "family"), ["mine"; 3]);
    assert_eq!(rows[2]["error"], "encoding failed: codec_encode returned -1");
    if cfg!(all(target_os = "linux", target_env = "gnu")) {
        assert_eq!(column(&rows[..2], "encode_working_heap_bytes"), ["4096", "1048576"]);
    }
    sandbox.run("sweep plans/plan.toml -c mine-9 -c lzw --quick -o out").exits(0);
    assert_eq!(column(&sandbox.rows("out"), "codec"), ["mine-9", "lzw"]);
}

#[test]
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn every_way_to_allocate_is_counted_and_so_is_a_table_that_is_kept() {
    let sandbox = Sandbox::new();
    let allocations = "
        void *volatile a = malloc(1), *volatile b = calloc(10, 2), *c, *volatile d = realloc(0, 300);
        if (posix_memalign(&c, 4096, 4000) || (size_t)c % 4096) return -1;
        a = realloc(a, 50000);
        char *volatile e = strdup(\"123456\");
        volatile size_t huge = (size_t)-1;
        if (malloc(huge / 2) || calloc(huge, 2) || ((char *)b)[19]) return -1;
        free(a), free(b), free(c), free(d), free(e)";
    let table_and_stack = "
        if (!kept) kept = malloc(70000);
        volatile char table[200000];
        table[0] = 0; (void)table[0]";
    copying(&sandbox, "mine.so", allocations, table_and_stack);
    sandbox.run("sweep -i notes.txt --library mine.so -c store --block-size 1k/whole -j 1 --quick -o out").exits(0);
    for row in sandbox.rows("out").iter().filter(|row| row["codec"] == "mine") {
        let has = |name, bytes: f64, slack: f64| {
            assert!((bytes..=bytes + slack).contains(&number(row, name)), "{name}: {}", row[name]);
        };
        // With blocks, the context that calls the library takes a few bytes.
        has("encode_working_heap_bytes", 50_000.0 + 20.0 + 4000.0 + 300.0 + 7.0, 16.0);
        has("decode_working_heap_bytes", 70_000.0, 16.0);
        has("encode_stack_bytes", 0.0, 8192.0);
        has("decode_stack_bytes", 200_000.0, 4096.0);
    }
}

#[test]
fn two_builds_with_one_file_name_keep_their_own_names_and_their_own_code() {
    let sandbox = Sandbox::new();
    sandbox.shell("mkdir before after").exits(0);
    copying(&sandbox, "before/mine.so", "", "");
    compile(&sandbox, &format!("{EXAMPLES}/predictor.c"), "after/mine.so");
    let libraries = "--library before/mine.so --library after/mine.so";
    sandbox.run(&format!("sweep -i notes.txt {libraries} -c store --quick -o out")).exits(0);
    let rows = sandbox.rows("out");
    assert_eq!(column(&rows, "codec"), ["store", "before/mine", "after/mine"]);
    assert!(rows[1]["compressed_bytes"] == "3000" && rows[2]["compressed_bytes"] != "3000");
}

#[test]
fn a_faulty_library_costs_its_own_row_and_no_other() {
    let sandbox = Sandbox::new();
    let chatter = "for (int i = 0; i < 20000; i++) puts(\"noise\"), fputs(\"noise\\n\", stderr)";
    let cases = [
        ("crashes", "*(volatile char *)kept = 1", "", "crashed (signal: 11"),
        ("exits", "", "exit(0)", "crashed (exit status: 0"),
        ("overruns", "dst[room] = 0", "", "codec_encode wrote past the end of its 3000 bytes"),
        ("boasts", "return room + 1", "", "codec_encode returned 3001, but had room for 3000"),
        ("skips", "", "return room", "the round trip gave other bytes"),
        ("short", "", "len--", "codec_decode returned 2999, but the original has 3000 bytes"),
        ("prints", &format!("if (!kept) {chatter}; kept = dst"), "", ""),
    ];
    let mut sweep = "sweep -i notes.txt -c store --jobs 1 --quick -o out".to_owned();
    for (name, in_encode, in_decode, _) in cases {
        copying(&sandbox, &format!("{name}.so"), in_encode, in_decode);
        sweep += &format!(" --library {name}.so");
    }
    sandbox.run(&sweep).exits(1);
    let rows = sandbox.rows("out");
    assert_eq!((rows.len(), &*rows[0]["status"]), (1 + cases.len(), "ok"));
    for (row, (name, _, _, error)) in rows[1..].iter().zip(cases) {
        assert_eq!(row["status"] == "ok", error.is_empty(), "{name}: {}", row["error"]);
        assert!(row["error"].contains(error), "{name}: {}", row["error"]);
    }
}

#[test]
fn a_library_that_writes_to_its_input_fails_and_no_other_case_sees_the_change() {
    let sandbox = Sandbox::new();
    let delta = "for (size_t i = len; i-- > 1;) ((uint8_t *)src)[i] -= src[i - 1]";
    // The size pass makes fewer calls than this, so only the timing pass meets the fault.
    let late = |fault| format!("static int calls; if (++calls > LATE) {{ {fault}; }}");
    let changed = "the codec changed its input";
    let cases = [
        ("delta", delta.to_owned(), String::new(), changed),
        ("past-the-end", "((uint8_t *)src)[len] = 0".into(), String::new(), changed),
        (
            "wipes",
            String::new(),
            "memcpy(dst, src, len); *(uint8_t *)src ^= 1; return len".into(),
            changed,
        ),
        ("late", late("*(uint8_t *)src = 0"), String::new(), changed),
        ("late-stream", String::new(), late("*(uint8_t *)src = 0"), changed),
    ];
    for (cut, calls) in [("", 1), (" --block-size 1k", 3), (" --records files", 1)] {
        let mut sweep = format!("sweep plan.toml --jobs 1 --quick -o out{cut}");
        for (name, in_encode, in_decode, _) in &cases {
            let fill = |code: &str| code.replace("LATE", &(2 * calls).to_string());
            copying(&sandbox, &format!("{name}.so"), &fill(in_encode), &fill(in_decode));
            sweep += &format!(" --library {name}.so");
        }
        // This runs after the libraries, and fails unless it is given the bytes of the file.
        let witness = "name = 'witness'\ndecompress = ['cat']\ncompress = ['sh', '-c', \
                       'tee seen; ! tr -dc \"\\\\000\\\\200-\\\\377\" < seen | grep -aq \"\"']";
        let plan =
            format!("inputs = 'notes.txt'\n[[group]]\ncodecs = 'witness'\n[[external]]\n{witness}");
        sandbox.write("plan.toml", plan);
        sandbox.write("notes.txt", "plain words\n".repeat(250));
        sandbox.run(&format!("{sweep} --repeated")).exits(1);
        let rows = sandbox.rows("out");
        assert_eq!(column(&rows[cases.len()..], "status"), ["ok"], "{rows:?}");
        for (row, (name, .., error)) in rows.iter().zip(&cases) {
            assert!(row["error"].contains(error), "{name}{cut}: {}", row["error"]);
        }
    }
}

#[test]
fn shards_that_ran_different_builds_of_a_library_are_not_merged() {
    let sandbox = Sandbox::new();
    let shard = |index| {
        let cases = "-i notes.txt -i generated:runs:1k --library mine.so -c store -c lz4";
        sandbox.run(&format!("sweep {cases} --quick --shard {index}/2 -o s{index}")).exits(0);
    };
    copying(&sandbox, "mine.so", "", "");
    (1..=2).for_each(shard);
    sandbox.run("merge s1 s2 -o same").exits(0);
    compile(&sandbox, &format!("{EXAMPLES}/predictor.c"), "mine.so");
    shard(2);
    sandbox.run("merge s1 s2 -o mixed").refuses(1, "mine has two builds");
    assert!(!sandbox.path("mixed").exists());
}

#[test]
fn a_library_that_cannot_be_used_is_refused_in_one_line_before_any_work() {
    let sandbox = Sandbox::new();
    sandbox.write("partial.c", "int codec_bound(int len) { return len; }");
    sandbox.shell("cc -shared -fPIC partial.c -o partial.so").exits(0);
    sandbox.write(
        "aborts.c",
        "void abort(void); __attribute__((constructor)) void f(void) { abort(); }",
    );
    sandbox.shell("cc -shared -fPIC aborts.c -o aborts.so").exits(0);
    for (library, cause) in [
        ("missing.so", "cannot use the library missing.so: No such file"),
        ("partial.so", "partial.so: it does not export codec_encode or codec_decode"),
        ("notes.txt", "notes.txt: it cannot be loaded"),
        ("aborts.so", "aborts.so: crashed"),
        ("/dev/null", "it is not a file"),
    ] {
        sandbox.run(&format!("sweep -i notes.txt --library {library} -o out")).refuses(2, cause);
    }
    assert!(!sandbox.path("out/results.csv").exists());
}

#[test]
fn a_plans_mistakes_about_a_library_are_named() {
    let sandbox = Sandbox::new();
    for (entries, cause) in [
        ("name = 'mine'", "missing field `path`"),
        ("name = 'xz'\npath = 'a.so'", "is a built-in codec"),
        ("path = 'a.so'\nlevels = []", "expected 1 to 100 whole numbers"),
        ("path = 'a.so'\n[[library]]\npath = 'a.so'", "two codecs have the name \"a\""),
    ] {
        sandbox.write("plan.toml", format!("inputs = 'notes.txt'\n[[library]]\n{entries}"));
        sandbox.run("sweep plan.toml --dry-run").refuses(2, cause);
    }
}

#[test]
fn a_rebuilt_library_is_another_experiment_and_check_sees_its_new_sizes() {
    let sandbox = Sandbox::new();
    let cases = "-i notes.txt --library mine.so -c store";
    copying(&sandbox, "mine.so", "", "");
    sandbox.run(&format!("sweep {cases} --quick -o out")).exits(0);
    sandbox.run(&format!("check {cases} --baseline sizes.csv --bless")).exits(0);
    compile(&sandbox, &format!("{EXAMPLES}/predictor.c"), "mine.so");
    sandbox.run(&format!("sweep {cases} --quick --resume -o out")).exits(2);
    sandbox.run(&format!("check {cases} --baseline sizes.csv")).exits(1).prints("mine");
}
