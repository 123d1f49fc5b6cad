//! What the standard library does not offer: a child's peak memory, and ending its descendants.

pub(super) use system::{spawn, wait};

#[cfg(unix)]
#[allow(unsafe_code)]
mod system {
    use std::io;
    use std::os::unix::process::{CommandExt, ExitStatusExt};
    use std::process::{Child, Command, ExitStatus};

    /// A child and all that it starts. They are killed when this is dropped.
    pub(crate) struct Group(libc::pid_t);

    impl Group {
        pub(crate) fn kill(&self) {
            // SAFETY: `killpg` takes no pointer, and the group is one that `spawn` made.
            unsafe { libc::killpg(self.0, libc::SIGKILL) };
        }
    }

    impl Drop for Group {
        fn drop(&mut self) {
            self.kill();
        }
    }

    pub(crate) fn spawn(command: &mut Command) -> io::Result<(Child, Group)> {
        // With a hook the child is forked. Without one it would share this process's memory until
        // it starts, and be charged for the code pages resident here.
        // SAFETY: the hook does nothing, which is safe after a fork.
        unsafe { command.pre_exec(|| Ok(())) };
        let child = command.process_group(0).spawn()?;
        let group = Group(child.id() as libc::pid_t);
        Ok((child, group))
    }

    /// The exit status, and the peak resident set in bytes.
    pub(crate) fn wait(child: Child) -> io::Result<(ExitStatus, Option<u64>)> {
        let mut status = 0;
        // SAFETY: `rusage` is plain numbers, for which zeros are valid.
        let mut usage: libc::rusage = unsafe { std::mem::zeroed() };
        // SAFETY: both pointers are to live locals, and nothing else waits for this child.
        while unsafe { libc::wait4(child.id() as libc::pid_t, &mut status, 0, &mut usage) } < 0 {
            let error = io::Error::last_os_error();
            if error.kind() != io::ErrorKind::Interrupted {
                return Err(error);
            }
        }
        let unit = if cfg!(target_os = "macos") { 1 } else { 1024 };
        Ok((ExitStatus::from_raw(status), Some(usage.ru_maxrss as u64 * unit)))
    }
}

#[cfg(not(unix))]
mod system {
    use std::io;
    use std::process::{Child, Command, ExitStatus};

    pub(crate) struct Group;

    impl Group {
        pub(crate) fn kill(&self) {}
    }

    pub(crate) fn spawn(_: &mut Command) -> io::Result<(Child, Group)> {
        Err(io::Error::other("external compressors need a Unix system"))
    }

    pub(crate) fn wait(mut child: Child) -> io::Result<(ExitStatus, Option<u64>)> {
        Ok((child.wait()?, None))
    }
}
