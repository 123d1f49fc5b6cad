//! Process groups and `wait4`.

#![allow(unsafe_code)]

use std::io;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, ExitStatus};

/// A child and all that it starts. They are killed when this is dropped.
pub(crate) struct Group(libc::pid_t);

impl Group {
    pub(crate) fn kill(&self) {
        // SAFETY: `killpg` takes no pointer, and the group is one that `spawn` made.
        unsafe { libc::killpg(self.0, libc::SIGKILL) };
        #[cfg(target_os = "linux")]
        orphans::kill_all();
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        self.kill();
    }
}

/// Only the launcher may call this, once: killing the group ends every child of the process.
pub(crate) fn spawn(command: &mut Command) -> io::Result<(Child, Group)> {
    #[cfg(target_os = "linux")]
    orphans::adopt();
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

/// A descendant can leave the process group, as `timeout` and `setsid` do. Linux can hand such
/// a process to the launcher when its parent dies, so that the launcher still finds it.
#[cfg(target_os = "linux")]
mod orphans {
    pub(super) fn adopt() {
        // SAFETY: this request takes a number and no pointer. If it is refused, the process
        // group is still killed.
        unsafe { libc::prctl(libc::PR_SET_CHILD_SUBREAPER, 1 as libc::c_ulong) };
    }

    /// Each round kills this process's children, which makes their children its own.
    pub(super) fn kill_all() {
        // SAFETY: `waitpid` accepts a null pointer for a status that is not wanted.
        let wait = |child, flags| unsafe { libc::waitpid(child, std::ptr::null_mut(), flags) };
        // This fails when there is no child, which spares the usual case the search of /proc.
        while wait(-1, libc::WNOHANG) >= 0 {
            let mut killed = children();
            // SAFETY: `kill` takes no pointer, and each of these is a child of this process.
            killed.retain(|&child| unsafe { libc::kill(child, libc::SIGKILL) } == 0);
            if killed.is_empty() {
                // Any child that is left runs as another user, and cannot be killed.
                return;
            }
            for child in killed {
                wait(child, 0);
            }
        }
    }

    fn children() -> Vec<libc::pid_t> {
        let own_id = std::process::id().to_string();
        let child = |entry: std::fs::DirEntry| {
            let id = entry.file_name().to_str()?.parse().ok()?;
            // The line is "id (name) state parent ...", and the name may hold any byte.
            let stat = std::fs::read(entry.path().join("stat")).ok()?;
            let after_name = stat.rsplit(|&byte| byte == b')').next()?;
            let parent = str::from_utf8(after_name).ok()?.split_whitespace().nth(1)?;
            (parent == own_id).then_some(id)
        };
        std::fs::read_dir("/proc").into_iter().flatten().flatten().filter_map(child).collect()
    }
}
