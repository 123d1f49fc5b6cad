//! Measuring the heap with dhat, without timed code paying for it.
//!
//! dhat's allocator takes a global lock on every call, even with no profiler running. So the
//! program installs [`Allocator`] for Rust and [`count_malloc!`](crate::count_malloc) for C. Both
//! go through dhat only while a probe runs, and otherwise straight to the system.

mod allocator;
mod ledger;
#[cfg(all(target_os = "linux", target_env = "gnu", not(target_feature = "crt-static")))]
#[doc(hidden)]
pub mod malloc;
mod probe;

pub use allocator::Allocator;
pub(crate) use ledger::uncounted;
pub use probe::record_profile;
pub(crate) use probe::{Usage, call, measure, sees_malloc, sees_rust};

/// Lets the heap probe see what C code, linked in or loaded later, takes from `malloc`. Write it
/// once in a program, beside its [`Allocator`].
///
/// On Linux with glibc it defines `malloc` and its relatives for the whole process. They pass each
/// call on to glibc's own, or to an allocator in `LD_PRELOAD` that exports `__libc_malloc`.
/// Elsewhere it does nothing, and C codecs get no heap figure.
#[macro_export]
macro_rules! count_malloc {
    () => {
        #[cfg(all(target_os = "linux", target_env = "gnu", not(target_feature = "crt-static")))]
        const _: () = {
            use ::std::ffi::{c_int, c_void};
            $crate::count_malloc! {
                malloc(size: usize) -> *mut c_void;
                calloc(count: usize, size: usize) -> *mut c_void;
                realloc(block: *mut c_void, size: usize) -> *mut c_void;
                memalign(align: usize, size: usize) -> *mut c_void;
                aligned_alloc(align: usize, size: usize) -> *mut c_void;
                posix_memalign(result: *mut *mut c_void, align: usize, size: usize) -> c_int;
                free(block: *mut c_void) -> ();
            }
        };
    };
    ($($name:ident($($argument:ident: $type:ty),*) -> $result:ty;)+) => {$(
        #[allow(unsafe_code)]
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name($($argument: $type),*) -> $result {
            // SAFETY: the caller keeps the contract of the C function of this name.
            unsafe { $crate::heap::malloc::$name($($argument),*) }
        }
    )+};
}
