//! What the standard library does not offer: a child's peak memory, and ending its descendants.

use std::process::Command;

#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

#[cfg(unix)]
pub(super) use unix::{spawn, wait};
#[cfg(windows)]
pub(super) use windows::{spawn, wait};

/// Keeps the terminal's Ctrl-C from reaching the process that `command` starts.
#[doc(hidden)]
pub fn shield_from_ctrl_c(command: &mut Command) {
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, 0);
    #[cfg(windows)]
    std::os::windows::process::CommandExt::creation_flags(
        command,
        windows_sys::Win32::System::Threading::CREATE_NEW_PROCESS_GROUP,
    );
}
