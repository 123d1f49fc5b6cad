//! Measuring cases in worker processes.
//!
//! A worker is this program started again. A codec that crashes or hangs then costs one row, dhat
//! has a process to itself, and an input is in memory only while a worker is on it.

mod clock;
mod external;
mod protocol;
mod sizes;
mod supervisor;
mod timing;
mod worker;

use std::ffi::OsString;
use std::process::ExitCode;

pub(crate) use external::check_programs;
pub(crate) use sizes::size_pass;
pub(crate) use timing::timing_pass;

const WORKER: &str = "__worker";
const LAUNCHER: &str = "__launcher";

/// Does a worker's job if this process was started as one. `main` must call this first, in a
/// program whose global allocator is [`heap::Allocator`](crate::heap::Allocator).
pub fn serve_if_worker() -> Option<ExitCode> {
    let arguments: Vec<OsString> = std::env::args_os().skip(1).take(2).collect();
    match arguments.as_slice() {
        [role] if role == WORKER => Some(worker::serve()),
        [role] if role == LAUNCHER => Some(peers::command::launch()),
        _ => None,
    }
}

/// This program, to be started in `role`.
fn own_program(role: &str) -> std::io::Result<std::process::Command> {
    // The link still leads to this build after `cargo build` has replaced the file.
    let link = std::path::Path::new("/proc/self/exe");
    let mut command = std::process::Command::new(match link.exists() {
        true => link.to_owned(),
        false => std::env::current_exe()?,
    });
    command.arg(role);
    Ok(command)
}
