//! Pipes, links, devices and limits.

use crate::sandbox::{Outcome, RAW_NOTES, Sandbox};

/// Runs `script` in a shell that has `experiments`, and `pack` for its compress command.
fn shell(folder: &Sandbox, script: &str) -> Outcome {
    folder
        .shell(&format!(r#"set +e; pack() {{ experiments compress --codec lzw "$@"; }}; {script}"#))
}

fn with_noise(len: usize) -> Sandbox {
    let (folder, mut noise) = (Sandbox::with_raw_notes(), vec![0; len]);
    fastrand::Rng::with_seed(1).fill(&mut noise);
    folder.write("noise", &noise);
    folder
}

#[test]
fn both_commands_work_in_a_pipe() {
    let script = "cat notes.txt | pack - | experiments decompress -";
    assert_eq!(shell(&Sandbox::with_raw_notes(), script).succeeds(), RAW_NOTES);
}

#[test]
fn the_input_is_never_written_to_under_any_name() {
    for script in [
        "pack notes.txt -fo ./notes.txt",
        "ln -s notes.txt link && pack notes.txt -fo link",
        "ln -s notes.txt link && pack link -fo notes.txt",
        "ln notes.txt link && pack notes.txt -fo link",
        "pack - -fo notes.txt < notes.txt",
        "pack notes.txt -o - >> notes.txt",
        "experiments decompress notes.txt -fo notes.txt",
        "experiments trace --codec lzw notes.txt -fo notes.txt",
    ] {
        let folder = Sandbox::with_raw_notes();
        shell(&folder, script).refuses(2, "it is the input");
        assert_eq!(folder.bytes("notes.txt"), RAW_NOTES, "{script}");
    }
}

#[test]
fn a_new_file_follows_the_umask_and_a_replaced_one_keeps_its_mode() {
    let script = "umask 027; pack notes.txt -o new; touch old; chmod 600 old; \
                  pack notes.txt -fo old; ls -l new old | cut -c 1-10";
    assert_eq!(shell(&Sandbox::with_raw_notes(), script).text(), "-rw-r-----\n-rw-------\n");
}

#[test]
fn a_link_stays_and_the_file_behind_it_is_replaced() {
    let script = "touch real; ln -s real link; pack notes.txt -fo link && test -L link && \
                  experiments decompress real -o -";
    assert_eq!(shell(&Sandbox::with_raw_notes(), script).succeeds(), RAW_NOTES);
}

#[test]
fn a_dangling_link_counts_as_existing_and_a_loop_is_named() {
    shell(&Sandbox::with_raw_notes(), "ln -s nowhere out; pack notes.txt -o out")
        .refuses(2, "it exists");
    shell(&Sandbox::with_raw_notes(), "ln -s loop loop; pack notes.txt -fo loop")
        .refuses(2, "symbolic links");
    shell(&Sandbox::with_raw_notes(), "ln -s loop loop; pack loop -o out")
        .refuses(2, "symbolic links");
}

#[test]
fn a_named_pipe_is_written_to_and_read_from() {
    let script = "mkfifo pipe; pack notes.txt -o pipe & experiments decompress pipe -o -; \
                  wait $! && test -p pipe";
    assert_eq!(shell(&Sandbox::with_raw_notes(), script).succeeds(), RAW_NOTES);
}

#[test]
fn a_device_is_written_to_without_force() {
    shell(&Sandbox::with_raw_notes(), "pack notes.txt -o /dev/null && test -c /dev/null")
        .succeeds();
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_device_is_named() {
    shell(&Sandbox::with_raw_notes(), "pack notes.txt -o /dev/full").refuses(1, "No space left");
    shell(&Sandbox::with_raw_notes(), "pack notes.txt -o - > /dev/full")
        .refuses(1, "No space left");
}

#[test]
fn a_write_that_fails_halfway_leaves_the_old_file_and_nothing_else() {
    let folder = with_noise(20_000);
    shell(&folder, "ulimit -f 8; pack noise -fo notes.txt").refuses(1, "notes.txt: File too large");
    assert_eq!(folder.names(), ["noise", "notes.txt"]);
    assert_eq!(folder.bytes("notes.txt"), RAW_NOTES);
}

#[test]
fn a_broken_pipe_is_named() {
    let script = "{ pack noise -o -; echo $? > status; } | true; exit $(cat status)";
    shell(&with_noise(1 << 20), script).refuses(1, "Broken pipe");
}

#[test]
fn an_endless_bare_stream_is_refused_at_the_limit() {
    let script = "experiments decompress --raw --codec lzw --length 10 - < /dev/zero";
    shell(&Sandbox::with_raw_notes(), script)
        .refuses(1, "too long for an original of at most 10 bytes");
}
