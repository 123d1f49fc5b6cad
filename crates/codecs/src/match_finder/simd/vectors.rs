//! What a kernel may ask of a vector, whatever its width.

/// The bytes in a row: a cache line, and the widest vector.
pub(crate) const LANES: usize = 64;

pub(crate) type Row = [u8; LANES];

/// Operations on vectors of signed bytes. A value of the type proves that the CPU has them.
pub(crate) trait Vectors: Copy {
    type Vector: Copy;
    type Mask: Copy;

    /// The bytes in a vector. It divides [`LANES`].
    const WIDTH: usize;

    /// Calls `work`, which is compiled with these instructions if it is `#[inline(always)]`.
    fn run<T>(self, work: impl FnOnce() -> T) -> T;

    fn splat(self, byte: u8) -> Self::Vector;
    fn load(self, bytes: &[u8], at: usize) -> Self::Vector;
    fn store(self, bytes: &mut [u8], at: usize, value: Self::Vector);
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
pub(crate) trait Kernel {
    /// Mark this `#[inline(always)]`, so that it is compiled for the vectors' instruction set.
    fn run(self, vectors: impl Vectors);
}
