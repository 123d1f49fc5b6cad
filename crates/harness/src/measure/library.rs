//! Loading a user's library in a worker.

#![allow(unsafe_code)]

use std::io::{self, Write};

use peers::LibraryCodec;

use super::protocol::Reply;
use crate::shared_libraries::LibraryFile;

/// Loads a library for the rest of the worker's life.
pub(super) fn load(file: &LibraryFile) -> Reply<LibraryCodec> {
    // SAFETY: the user asked for this code to be run. If it breaks its contract, that harms only
    // this worker, which the harness then replaces.
    unsafe { LibraryCodec::open(file.hashed.path(), file.level) }
}

/// Where the worker writes its replies. Standard output is then closed off, so that nothing that a
/// library prints is taken for a reply.
#[cfg(unix)]
pub(super) fn take_standard_output() -> io::Result<impl Write> {
    use std::os::fd::{AsFd, AsRawFd};

    let replies = io::stdout().as_fd().try_clone_to_owned()?;
    // A sandbox may lack the device. Only a library that prints is the worse for that.
    if let Ok(null) = std::fs::File::options().write(true).open("/dev/null") {
        // SAFETY: both descriptors are open, and nothing has been written to standard output.
        unsafe { libc::dup2(null.as_raw_fd(), libc::STDOUT_FILENO) };
    }
    Ok(io::LineWriter::new(std::fs::File::from(replies)))
}

/// On Windows, C's standard output is a descriptor of the C runtime. Replacing that also replaces
/// the handle that Rust writes to.
#[cfg(windows)]
pub(super) fn take_standard_output() -> io::Result<impl Write> {
    use std::os::windows::io::AsHandle;

    const STANDARD_OUTPUT: libc::c_int = 1;
    let replies = io::stdout().as_handle().try_clone_to_owned()?;
    // SAFETY: the name is a C string, and nothing has been written to standard output.
    unsafe {
        if let null @ 0.. = libc::open(c"NUL".as_ptr(), libc::O_WRONLY) {
            libc::dup2(null, STANDARD_OUTPUT);
        }
    }
    Ok(io::LineWriter::new(std::fs::File::from(replies)))
}
