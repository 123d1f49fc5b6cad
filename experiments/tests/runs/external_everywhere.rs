//! External compressors on every system, Windows included. These tests need no Unix tool.

use crate::sandbox::{PROGRAM, Sandbox, column};

#[test]
fn a_program_is_measured_through_pipes_and_through_files() {
    let sandbox = Sandbox::with_raw_notes();
    let plan = format!(
        "inputs = 'notes.txt'\ncodecs = ['lzw']\n[[external]]\nname = 'itself'\n\
         compress = ['{PROGRAM}', 'compress', '--raw', '--codec', 'lzw', '-']\n\
         decompress = ['{PROGRAM}', 'decompress', '--raw', '--codec', 'lzw', '{{input}}', '-o', '{{output}}']"
    );
    sandbox.write("plan.toml", plan);
    sandbox.run("sweep plan.toml --quick -o out").exits(0);
    let rows = sandbox.rows("out");
    assert_eq!(column(&rows, "timed_as"), ["call", "process"]);
    assert_eq!(rows[0]["compressed_bytes"], rows[1]["compressed_bytes"]);
    // What this system cannot measure is empty.
    for name in ["encode_peak_rss_bytes", "encode_stack_bytes", "encode_peak_heap_bytes"] {
        assert!(!column(&rows, name).contains(&"0"), "{name}");
    }
}

#[test]
#[cfg(windows)]
fn a_timeout_also_ends_the_programs_children() {
    let sandbox = Sandbox::new();
    sandbox.write("loop.bat", ":again\r\n@echo tick>>ticks\r\n@goto again\r\n");
    let plan = "inputs = 'notes.txt'\n[[external]]\nname = 'endless'\ntimeout = '5s'\n\
                compress = ['cmd', '/c', 'cmd.exe', '/c', 'loop.bat']\ndecompress = ['cmd']";
    sandbox.write("plan.toml", plan);
    sandbox.run("sweep plan.toml --quick -o out").exits(1);
    assert!(sandbox.rows("out")[0]["error"].contains("timed out"));
    let ticks = sandbox.bytes("ticks").len();
    std::thread::sleep(std::time::Duration::from_secs(1));
    assert!(ticks > 0 && sandbox.bytes("ticks").len() == ticks);
}
