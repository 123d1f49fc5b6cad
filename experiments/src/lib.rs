//! The `experiments` program as a library, so that it can measure a codec of your own in process.
//!
//! This is a whole `main.rs`. It has every command of the program, and one more codec:
//!
//! ```no_run
//! # mod mine {
//! #     pub fn encode(input: &[u8]) -> Vec<u8> { input.to_vec() }
//! #     pub fn decode(stream: &[u8], _original_len: usize) -> Vec<u8> { stream.to_vec() }
//! # }
//! experiments::main!(experiments::Codecs::new().with("mine", mine::encode, mine::decode));
//! ```

mod announce;
mod arguments;
mod built_in;
mod cli;
mod commands;
mod console;
mod cpu_limit;
mod exit;
mod file_formats;
mod files;
mod gate;
mod goal;
mod overview;
mod own_codecs;
mod plans;
mod progress;
mod publish;
mod recorded;
mod signals;
mod standing;
mod threads;
mod timing_marks;
mod trace;

#[doc(hidden)]
pub use cli::run;
/// The crate whose `Codec` trait and `Family` [`Codecs::with_family`] takes.
pub use codecs;
#[doc(hidden)]
pub use harness;
pub use own_codecs::Codecs;

/// Defines `main`, which runs the program with these [`Codecs`] beside the built-in ones.
///
/// It also installs the global allocator through which dhat measures the heap, so the program must
/// have no other.
#[macro_export]
macro_rules! main {
    ($codecs:expr $(,)?) => {
        #[global_allocator]
        static ALLOCATOR: $crate::harness::heap::Allocator = $crate::harness::heap::Allocator;
        $crate::harness::count_malloc!();

        fn main() -> ::std::process::ExitCode {
            $crate::run($codecs)
        }
    };
}
