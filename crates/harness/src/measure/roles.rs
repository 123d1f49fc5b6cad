//! Starting this program again, to play a part in measuring.

pub(super) const WORKER: &str = "__worker";
pub(super) const LAUNCHER: &str = "__launcher";

/// This program, to be started in `role`.
pub(super) fn own_program(role: &str) -> std::io::Result<std::process::Command> {
    // The link still leads to this build after `cargo build` has replaced the file.
    let link = std::path::Path::new("/proc/self/exe");
    let mut command =
        std::process::Command::new(match cfg!(target_os = "linux") && link.exists() {
            true => link.to_owned(),
            false => std::env::current_exe()?,
        });
    command.arg(role);
    Ok(command)
}
