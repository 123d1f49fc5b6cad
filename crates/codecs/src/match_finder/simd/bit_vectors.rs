//! Vectors as long strings of bits, in AVX2 and AVX-512.
//!
//! The portable vectors have no such operations. The compiler takes their arrays apart byte by byte
//! when they are also read as words, which is many times slower than any other finder.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::vectors::Vectors;
use super::x86::{Avx2, Avx512, instructions};

/// Operations on a vector as one little-endian number.
pub(crate) trait BitVectors: Vectors {
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Shifts `low` by fewer than 64 `bits`, which come in from `high`.
    fn shift_right(self, low: Self::Vector, high: Self::Vector, bits: usize) -> Self::Vector;
    /// Sets bit i if the 64-bit word i is not zero.
    fn nonzero_words(self, vector: Self::Vector) -> u32;
    /// Sets bit i if byte i is `byte`.
    fn find(self, vector: Self::Vector, byte: u8) -> u64;
}

impl BitVectors for Avx2 {
    instructions! {
        and -> Vector: _mm256_and_si256;
    }

    #[inline(always)]
    fn shift_right(self, low: __m256i, high: __m256i, bits: usize) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            // The word that follows each of `low`: its words 1 to 3, and then word 0 of `high`.
            let following = _mm256_blend_epi32::<0b11>(low, high);
            let following = _mm256_permute4x64_epi64::<0b00_11_10_01>(following);
            _mm256_or_si256(
                _mm256_srlv_epi64(low, _mm256_set1_epi64x(bits as i64)),
                _mm256_sllv_epi64(following, _mm256_set1_epi64x(64 - bits as i64)),
            )
        }
    }

    #[inline(always)]
    fn nonzero_words(self, vector: __m256i) -> u32 {
        // SAFETY: `self` proves that the CPU has the instructions.
        let zero_words = unsafe {
            let are_zero = _mm256_cmpeq_epi64(vector, _mm256_setzero_si256());
            _mm256_movemask_pd(_mm256_castsi256_pd(are_zero))
        };
        zero_words.cast_unsigned() ^ 0b1111
    }

    #[inline(always)]
    fn find(self, vector: __m256i, byte: u8) -> u64 {
        let equal = self.equal(vector, self.splat(byte));
        // SAFETY: `self` proves that the CPU has the instruction.
        unsafe { _mm256_movemask_epi8(equal) }.cast_unsigned().into()
    }
}

impl BitVectors for Avx512 {
    instructions! {
        and -> Vector: _mm512_and_si512;
    }

    #[inline(always)]
    fn shift_right(self, low: __m512i, high: __m512i, bits: usize) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            let following = _mm512_alignr_epi64::<1>(high, low);
            _mm512_shrdv_epi64(low, following, _mm512_set1_epi64(bits as i64))
        }
    }

    #[inline(always)]
    fn nonzero_words(self, vector: __m512i) -> u32 {
        // SAFETY: `self` proves that the CPU has the instruction.
        unsafe { _mm512_test_epi64_mask(vector, vector) }.into()
    }

    #[inline(always)]
    fn find(self, vector: __m512i, byte: u8) -> u64 {
        self.equal(vector, self.splat(byte))
    }
}
