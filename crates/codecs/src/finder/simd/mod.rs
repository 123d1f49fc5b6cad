//! The vector instructions that the finders use, chosen at run time. Every choice gives the same
//! matches.

mod portable;
#[cfg(target_arch = "x86_64")]
pub(super) mod shift_and;
#[cfg(target_arch = "x86_64")]
mod x86;

#[cfg(not(target_arch = "x86_64"))]
pub(super) use portable::equal_bytes;
#[cfg(target_arch = "x86_64")]
pub(super) use x86::equal_bytes;

/// The bytes in a row: a cache line, and the widest vector.
pub(super) const LANES: usize = 64;

pub(super) type Row = [u8; LANES];

/// Operations on vectors of signed bytes. A value of the type proves that the CPU has them.
pub(super) trait Vectors: Copy {
    type Vector: Copy;
    type Mask: Copy;

    /// The bytes in a vector. It divides [`LANES`].
    const WIDTH: usize;

    /// Calls `work`, which is compiled with these instructions if it is `#[inline(always)]`.
    fn run<T>(self, work: impl FnOnce() -> T) -> T;

    fn splat(self, byte: u8) -> Self::Vector;
    fn load(self, row: &Row, lane: usize) -> Self::Vector;
    fn store(self, row: &mut Row, lane: usize, value: Self::Vector);
    /// Wraps on overflow.
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn min(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn max(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn equal(self, a: Self::Vector, b: Self::Vector) -> Self::Mask;
    fn greater(self, a: Self::Vector, b: Self::Vector) -> Self::Mask;
    fn select(self, mask: Self::Mask, yes: Self::Vector, no: Self::Vector) -> Self::Vector;
}

/// Work that is written once for vectors of any width.
pub(super) trait Kernel {
    /// Mark it `#[inline(always)]`.
    fn run(self, vectors: impl Vectors);
}

/// A set of instructions that this CPU has.
#[derive(Debug, Clone, Copy)]
pub(super) enum Cpu {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(x86::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(x86::Avx512),
}

impl Cpu {
    /// Every set that this CPU has, the best last.
    pub(super) fn available() -> impl Iterator<Item = Self> {
        [
            Some(Self::Portable),
            #[cfg(target_arch = "x86_64")]
            x86::Avx2::detect().map(Self::Avx2),
            #[cfg(target_arch = "x86_64")]
            x86::Avx512::detect().map(Self::Avx512),
        ]
        .into_iter()
        .flatten()
    }

    pub(super) fn best() -> Self {
        Self::available().last().unwrap_or(Self::Portable)
    }

    /// Calls `work`, compiled with the newer instructions if it is `#[inline(always)]`. For code
    /// that gains too little from AVX-512 to be compiled a third time.
    #[inline(always)]
    pub(super) fn run<T>(self, work: impl FnOnce() -> T) -> T {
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

    /// The same, for loops that the compiler turns into vector code.
    #[inline(always)]
    pub(super) fn run_widest<T>(self, work: impl FnOnce() -> T) -> T {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(avx512) => avx512.run(work),
            _ => self.run(work),
        }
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
