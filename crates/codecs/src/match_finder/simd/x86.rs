//! SSE2, AVX2 and AVX-512.
//!
//! An intrinsic is unsafe to call because the CPU may lack its instruction. The types [`Avx2`] and
//! [`Avx512`] can only be made on a CPU that has them, so their methods are safe.
//! `docs/performance.md` gives what each set gains over the portable vectors.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::vectors::Vectors;
use crate::instruction_set::InstructionSet;

/// Proof that the CPU has every feature of [`InstructionSet::Avx2`].
#[derive(Debug, Clone, Copy)]
pub(crate) struct Avx2(());

/// Proof that the CPU has every feature of [`InstructionSet::Avx512`].
#[derive(Debug, Clone, Copy)]
pub(crate) struct Avx512(());

impl Avx2 {
    pub(super) fn if_in_use() -> Option<Self> {
        (InstructionSet::in_use() >= InstructionSet::Avx2).then_some(Self(()))
    }
}

impl Avx512 {
    pub(super) fn if_in_use() -> Option<Self> {
        (InstructionSet::in_use() >= InstructionSet::Avx512).then_some(Self(()))
    }
}

impl From<Avx512> for Avx2 {
    fn from(_: Avx512) -> Self {
        Self(())
    }
}

/// The methods that are one instruction on two vectors.
macro_rules! instructions {
    ($($name:ident -> $output:ident: $intrinsic:ident;)*) => {$(
        #[inline(always)]
        fn $name(self, a: Self::Vector, b: Self::Vector) -> Self::$output {
            // SAFETY: `self` proves that the CPU has the instruction.
            unsafe { $intrinsic(a, b) }
        }
    )*};
}
pub(super) use instructions;

/// The methods that differ between the two widths in names alone.
macro_rules! basics {
    ($features:literal, $splat:ident, $load:ident, $store:ident) => {
        const WIDTH: usize = size_of::<Self::Vector>();

        #[inline(always)]
        fn run<T>(self, work: impl FnOnce() -> T) -> T {
            #[target_feature(enable = $features)]
            fn with_features<T>(work: impl FnOnce() -> T) -> T {
                work()
            }
            // SAFETY: `self` proves that the CPU has these features.
            unsafe { with_features(work) }
        }

        #[inline(always)]
        fn splat(self, byte: u8) -> Self::Vector {
            // SAFETY: `self` proves that the CPU has the instruction.
            unsafe { $splat(byte as i8) }
        }

        #[inline(always)]
        fn load(self, bytes: &[u8], at: usize) -> Self::Vector {
            let bytes = &bytes[at..at + Self::WIDTH];
            // SAFETY: `self` proves the instruction, which reads `bytes` at any alignment.
            unsafe { $load(bytes.as_ptr().cast()) }
        }

        #[inline(always)]
        fn store(self, bytes: &mut [u8], at: usize, value: Self::Vector) {
            let bytes = &mut bytes[at..at + Self::WIDTH];
            // SAFETY: `self` proves the instruction, which writes `bytes` at any alignment.
            unsafe { $store(bytes.as_mut_ptr().cast(), value) }
        }
    };
}

impl Vectors for Avx2 {
    type Vector = __m256i;
    type Mask = __m256i;

    basics!("avx2,bmi1,bmi2,popcnt", _mm256_set1_epi8, _mm256_loadu_si256, _mm256_storeu_si256);

    instructions! {
        add -> Vector: _mm256_add_epi8;
        or -> Vector: _mm256_or_si256;
        min -> Vector: _mm256_min_epi8;
        max -> Vector: _mm256_max_epi8;
        equal -> Mask: _mm256_cmpeq_epi8;
        greater -> Mask: _mm256_cmpgt_epi8;
    }

    #[inline(always)]
    fn select(self, mask: __m256i, yes: __m256i, no: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instruction.
        unsafe { _mm256_blendv_epi8(no, yes, mask) }
    }
}

impl Vectors for Avx512 {
    type Vector = __m512i;
    type Mask = __mmask64;

    basics!(
        "avx512bw,avx512dq,avx512vbmi2,bmi1,bmi2,popcnt",
        _mm512_set1_epi8,
        _mm512_loadu_si512,
        _mm512_storeu_si512
    );

    instructions! {
        add -> Vector: _mm512_add_epi8;
        or -> Vector: _mm512_or_si512;
        min -> Vector: _mm512_min_epi8;
        max -> Vector: _mm512_max_epi8;
        equal -> Mask: _mm512_cmpeq_epi8_mask;
        greater -> Mask: _mm512_cmpgt_epi8_mask;
    }

    #[inline(always)]
    fn select(self, mask: __mmask64, yes: __m512i, no: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instruction.
        unsafe { _mm512_mask_blend_epi8(mask, no, yes) }
    }
}

/// Sets bit i if the two have the same byte at index i.
#[inline(always)]
pub(in crate::match_finder) fn equal_bytes(a: &[u8; 16], b: &[u8; 16]) -> u32 {
    // SAFETY: every x86-64 CPU has SSE2, and each load reads its array at any alignment.
    unsafe {
        let (a, b) = (_mm_loadu_si128(a.as_ptr().cast()), _mm_loadu_si128(b.as_ptr().cast()));
        _mm_movemask_epi8(_mm_cmpeq_epi8(a, b)) as u32
    }
}

#[test]
fn sse2_and_portable_code_see_the_same_equal_bytes() {
    for differing in 0..=u16::MAX {
        let other = std::array::from_fn(|i| ((differing >> i & 1) as u8) << (differing % 8));
        assert_eq!(equal_bytes(&[0; 16], &other), u32::from(!differing));
        assert_eq!(super::portable::equal_bytes(&[0; 16], &other), u32::from(!differing));
    }
}
