//! `sweep`, `check`, `report`, `compare` and `merge`, through the real binary.

mod check;
mod claims;
mod compare;
#[cfg(unix)]
mod external;
#[cfg(unix)]
mod folders;
#[cfg(unix)]
mod interruption;
#[cfg(target_os = "linux")]
mod limits;
#[cfg(unix)]
mod manual;
mod plans;
mod sandbox;
mod saved_files;
mod shards;
mod sweep;
