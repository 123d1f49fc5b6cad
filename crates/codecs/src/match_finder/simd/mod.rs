//! Running code with the vector instructions that are [in use](crate::InstructionSet::in_use).
//!
//! The crate is built for the oldest CPUs of its target. A hot loop is compiled again for each
//! newer instruction set, and a [`Cpu`] picks the copy at run time. Every copy gives the same
//! results.

#[cfg(target_arch = "x86_64")]
mod bit_vectors;
mod portable;
mod vectors;
#[cfg(target_arch = "x86_64")]
mod x86;

#[cfg(target_arch = "x86_64")]
pub(super) use bit_vectors::BitVectors;
#[cfg(not(target_arch = "x86_64"))]
pub(super) use portable::equal_bytes;
pub(super) use vectors::{Kernel, LANES, Row, Vectors};
#[cfg(target_arch = "x86_64")]
pub(super) use x86::{Avx2, Avx512, equal_bytes};

/// An instruction set, with the proof that this CPU has it.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Cpu {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(x86::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(x86::Avx512),
}

impl Cpu {
    #[inline]
    pub(crate) fn in_use() -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx512) = x86::Avx512::if_in_use() {
            return Self::Avx512(avx512);
        } else if let Some(avx2) = x86::Avx2::if_in_use() {
            return Self::Avx2(avx2);
        }
        Self::Portable
    }

    /// Calls `work`, which is compiled a second time for AVX2 and BMI if it is `#[inline(always)]`.
    /// Only [kernels](Self::run_kernel) gain enough from AVX-512 to be compiled a third time.
    #[inline(always)]
    pub(crate) fn run<T>(self, work: impl FnOnce() -> T) -> T {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = match self {
            Self::Portable => None,
            Self::Avx2(avx2) => Some(avx2),
            Self::Avx512(avx512) => Some(avx512.into()),
        } {
            return avx2.run(work);
        }
        work()
    }

    /// Runs `kernel` on the widest vectors.
    #[inline(always)]
    pub(super) fn run_kernel(self, kernel: impl Kernel) {
        #[inline(always)]
        fn on(vectors: impl Vectors, kernel: impl Kernel) {
            vectors.run(
                #[inline(always)]
                || kernel.run(vectors),
            );
        }
        match self {
            Self::Portable => on(portable::Portable, kernel),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(avx2) => on(avx2, kernel),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(avx512) => on(avx512, kernel),
        }
    }
}
