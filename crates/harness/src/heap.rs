//! Measuring the heap with dhat, without timed code paying for it.
//!
//! dhat's allocator takes a global lock on every call, even with no profiler running. So the
//! program installs [`Allocator`], which goes through dhat only while a probe runs.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use serde::{Deserialize, Serialize};

static PROBING: AtomicBool = AtomicBool::new(false);

/// The system's allocator, with a switch to dhat's. When memory runs out it ends the program with
/// a message and status 1, where Rust would abort.
pub struct Allocator;

// SAFETY: every call goes to `System`, directly or through `dhat::Alloc`, which only keeps records
// on the way. So a block from either may be given back to the other.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps `alloc`'s contract.
        or_exit(
            unsafe {
                if PROBING.load(Relaxed) { dhat::Alloc.alloc(layout) } else { System.alloc(layout) }
            },
            layout.size(),
        )
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps `alloc_zeroed`'s contract.
        let block = unsafe {
            if PROBING.load(Relaxed) {
                dhat::Alloc.alloc_zeroed(layout)
            } else {
                System.alloc_zeroed(layout)
            }
        };
        or_exit(block, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller keeps `realloc`'s contract.
        let block = unsafe {
            if PROBING.load(Relaxed) {
                dhat::Alloc.realloc(block, layout, size)
            } else {
                System.realloc(block, layout, size)
            }
        };
        or_exit(block, size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller keeps `dealloc`'s contract.
        unsafe {
            if PROBING.load(Relaxed) {
                dhat::Alloc.dealloc(block, layout)
            } else {
                System.dealloc(block, layout)
            }
        }
    }
}

#[inline]
fn or_exit(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() {
        out_of_memory(size);
    }
    block
}

#[cold]
fn out_of_memory(size: usize) -> ! {
    // Standard error is unbuffered, so this allocates nothing.
    let _ =
        writeln!(std::io::stderr(), "error: out of memory: the system refused {size} more bytes");
    std::process::exit(1)
}

/// The heap that one call used.
#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize)]
pub(crate) struct Usage {
    pub(crate) peak: u64,
    /// The peak less what the call returned.
    pub(crate) working: u64,
}

impl Usage {
    pub(crate) fn max(self, other: Self) -> Self {
        Self { peak: self.peak.max(other.peak), working: self.working.max(other.working) }
    }
}

fn probing<T>(work: impl FnOnce() -> T) -> T {
    PROBING.store(true, Relaxed);
    let result = work();
    PROBING.store(false, Relaxed);
    result
}

/// dhat counts every thread and allows one profiler, so the process must be doing nothing else.
pub(crate) fn measure<T>(work: impl FnOnce() -> T) -> (T, Usage) {
    // `testing` keeps it from writing a file.
    let _profiler = dhat::Profiler::builder().testing().trim_backtraces(Some(4)).build();
    let result = probing(work);
    let stats = dhat::HeapStats::get();
    (
        result,
        Usage {
            peak: stats.max_bytes as u64,
            working: (stats.max_bytes - stats.curr_bytes) as u64,
        },
    )
}

/// Without [`Allocator`] dhat reports zero for everything. This tells that from a true figure.
pub(crate) fn probe_works() -> bool {
    const KNOWN: usize = 12_345;
    let ((), usage) = measure(|| drop(std::hint::black_box(vec![1u8; KNOWN])));
    usage.peak == KNOWN as u64
}

/// Runs `work` and writes a profile of its allocations to `path`, for DHAT's viewer. dhat prints a
/// summary to standard error. No other thread should be at work.
pub fn record_profile<T>(path: &Path, work: impl FnOnce() -> T) -> T {
    let _profiler = dhat::Profiler::builder().file_name(path).trim_backtraces(Some(20)).build();
    probing(work)
}
