//! Signals that would otherwise end the program without a word.

#![allow(unsafe_code)]

/// Makes a write past `ulimit -f` an error like that of a full disk.
pub(crate) fn report_file_size_limit() {
    #[cfg(unix)]
    // SAFETY: ignoring a signal runs no code.
    unsafe {
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
    }
}

/// Makes Ctrl-C say how to go on. It need do no more: every row is already saved.
pub(crate) fn suggest_resume_on_interrupt() {
    #[cfg(unix)]
    {
        extern "C" fn interrupted(signal: libc::c_int) {
            const MESSAGE: &[u8] =
                b"\ninterrupted: repeat the command with --resume to finish the run\n";
            // SAFETY: all three calls are async-signal-safe, and the buffer is static. Raising the
            // signal again lets a calling shell see that it was one.
            unsafe {
                libc::write(libc::STDERR_FILENO, MESSAGE.as_ptr().cast(), MESSAGE.len());
                libc::signal(signal, libc::SIG_DFL);
                libc::raise(signal);
            }
        }
        // SAFETY: the handler has the signature that `signal` expects.
        unsafe { libc::signal(libc::SIGINT, interrupted as *const () as libc::sighandler_t) };
    }
}
