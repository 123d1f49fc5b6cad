//! Vectors as plain arrays, which the compiler maps to what every CPU of the target has.

use super::vectors::Vectors;

type Bytes = [u8; 16];

#[derive(Clone, Copy)]
pub(super) struct Portable;

#[inline(always)]
fn each(mut a: Bytes, b: Bytes, combine: impl Fn(i8, i8) -> i8) -> Bytes {
    for (a, b) in a.iter_mut().zip(b) {
        *a = combine(*a as i8, b as i8) as u8;
    }
    a
}

macro_rules! lanewise {
    ($($name:ident: $combine:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, a: Bytes, b: Bytes) -> Bytes {
            each(a, b, $combine)
        }
    )*};
}

impl Vectors for Portable {
    type Vector = Bytes;
    type Mask = Bytes;

    const WIDTH: usize = 16;

    #[inline(always)]
    fn run<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> Bytes {
        [byte; _]
    }

    #[inline(always)]
    fn load(self, bytes: &[u8], at: usize) -> Bytes {
        bytes[at..at + Self::WIDTH].try_into().expect("it has this length")
    }

    #[inline(always)]
    fn store(self, bytes: &mut [u8], at: usize, value: Bytes) {
        bytes[at..at + Self::WIDTH].copy_from_slice(&value);
    }

    lanewise! {
        add: i8::wrapping_add;
        or: |a, b| a | b;
        min: i8::min;
        max: i8::max;
        equal: |a, b| -i8::from(a == b);
        greater: |a, b| -i8::from(a > b);
    }

    #[inline(always)]
    fn select(self, mask: Bytes, yes: Bytes, no: Bytes) -> Bytes {
        self.or(each(mask, yes, |mask, yes| mask & yes), each(mask, no, |mask, no| !mask & no))
    }
}

/// Sets bit i if the two have the same byte at index i.
#[cfg(any(test, not(target_arch = "x86_64")))]
#[inline(always)]
pub(in crate::match_finder) fn equal_bytes(a: &Bytes, b: &Bytes) -> u32 {
    const LOW_BITS: u64 = 0x7F7F_7F7F_7F7F_7F7F;
    let difference = u128::from_le_bytes(*a) ^ u128::from_le_bytes(*b);
    let zero_bytes = |word: u64| {
        // The sum carries into the top bit of each byte whose low bits are not all zero.
        let top_bits = !(((word & LOW_BITS) + LOW_BITS) | word | LOW_BITS);
        // The product lines the eight top bits up in the highest byte.
        (top_bits.wrapping_mul(0x0002_0408_1020_4081) >> 56) as u32
    };
    zero_bytes(difference as u64) | zero_bytes((difference >> 64) as u64) << 8
}
