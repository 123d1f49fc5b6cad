//! Every subcommand, run as a user runs it: through the real binary.

mod check;
mod choice;
mod claims;
mod compare;
mod compress;
#[cfg(unix)]
mod external;
mod external_everywhere;
mod fixtures;
#[cfg(unix)]
mod folders;
mod foreign_files;
mod gate;
mod illustrations;
#[cfg(unix)]
mod inputs;
#[cfg(unix)]
mod interruption;
#[cfg(target_os = "linux")]
mod library;
#[cfg(target_os = "linux")]
mod limits;
mod linked;
mod listing;
#[cfg(unix)]
mod manual;
mod memory;
#[cfg(unix)]
mod messages;
mod originals;
#[cfg(unix)]
mod outputs;
mod plans;
mod profile;
mod progress;
mod record;
mod recorded;
mod released_paths;
#[cfg(unix)]
mod resident;
mod sandbox;
mod saved_files;
#[cfg(unix)]
mod scripts;
mod shards;
#[cfg(unix)]
mod stored;
mod summary;
mod sweep;
mod textbook;
mod timing;
mod trace;
