//! Which exact finder serves a text. The choice changes time and memory, never a match.

use super::history::Text;
use super::interface::{Limits, MatchFinder, Parser, Phrase};
use super::linear::Linear;
use super::linear_simd::{self, LinearSimd};
use super::multi_hash::{self, AnyTables, MultiHash};
use super::reference::Reference;
use super::reuse::Reused;
use super::simd::Cpu;
use super::speculative::Interleaved;
#[cfg(target_arch = "x86_64")]
use super::speculative::ShiftAnd;
use super::zero_history::ZeroHistory;
use crate::steps::Match;

/// A text of up to this length has so few candidates that building tables would take longer than
/// trying them all.
const REFERENCE_MAX_TEXT: usize = 24;

/// The vector searches work on whole blocks, which a shorter input would leave mostly empty.
const VECTOR_MIN_INPUT: usize = 8192;

/// The SIMD linear search takes time in proportion to the greatest distance, and wider vectors take
/// less. Beyond these distances, hash chains are quicker.
const PORTABLE_LINEAR_MAX_DISTANCE: usize = 100;
#[cfg(target_arch = "x86_64")]
const AVX2_LINEAR_MAX_DISTANCE: usize = 400;
#[cfg(target_arch = "x86_64")]
const AVX512_LINEAR_MAX_DISTANCE: usize = 512;

/// Shift-And takes the same time in any window that fits in one vector. Below these distances, the
/// SIMD linear search is quicker.
#[cfg(target_arch = "x86_64")]
const AVX2_SHIFT_AND_MIN_DISTANCE: usize = 120;
#[cfg(target_arch = "x86_64")]
const AVX512_SHIFT_AND_MIN_DISTANCE: usize = 80;

/// The memory that a finder may use is so many bytes for each byte of the window, and a fixed part.
/// The manual promises a fixed part of 64 KiB, of which the rest is spare room in the output.
const MEMORY_PER_WINDOW_BYTE: usize = 16;
const FIXED_MEMORY: usize = 49 << 10;

/// How an encoder looks for matches. The choice changes time and memory, never the bits.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Finder {
    /// An index of the search buffer.
    #[default]
    Hash,
    /// The direct search, which tries every distance: its time grows with the window.
    Scan,
}

#[derive(Debug, Clone, Copy)]
pub(super) enum Strategy {
    Reference,
    Linear,
    LinearSimd,
    #[cfg(target_arch = "x86_64")]
    ShiftAnd,
    Interleaved,
    MultiHash,
}

/// The quickest strategy that can serve `text`. The two speculative ones parse the text as well, so
/// they only help a parser that `takes_phrases`.
pub(super) fn choose(
    finder: Finder,
    text: Text<'_>,
    limits: Limits,
    takes_phrases: bool,
    cpu: Cpu,
) -> Strategy {
    let Limits { max_distance, max_len, .. } = limits.within(text.bytes.len());
    let fills_a_block = text.input().len() >= VECTOR_MIN_INPUT;
    let fits_phrases =
        takes_phrases && max_distance <= Phrase::MAX_DISTANCE && max_len <= Phrase::MAX_LEN;
    let linear_simd_distances = linear_simd::MIN_DISTANCE..=match cpu {
        Cpu::Portable => PORTABLE_LINEAR_MAX_DISTANCE,
        #[cfg(target_arch = "x86_64")]
        Cpu::Avx2(_) => AVX2_LINEAR_MAX_DISTANCE,
        #[cfg(target_arch = "x86_64")]
        Cpu::Avx512(_) => AVX512_LINEAR_MAX_DISTANCE,
    };
    #[cfg(target_arch = "x86_64")]
    let suits_shift_and = match cpu {
        Cpu::Portable => false,
        Cpu::Avx2(_) => {
            (AVX2_SHIFT_AND_MIN_DISTANCE..=ShiftAnd::AVX2_MAX_DISTANCE).contains(&max_distance)
        }
        Cpu::Avx512(_) => {
            (AVX512_SHIFT_AND_MIN_DISTANCE..=ShiftAnd::AVX512_MAX_DISTANCE).contains(&max_distance)
        }
    };
    match finder {
        Finder::Scan => Strategy::Linear,
        _ if text.bytes.len() <= REFERENCE_MAX_TEXT => Strategy::Reference,
        #[cfg(target_arch = "x86_64")]
        _ if fits_phrases && fills_a_block && suits_shift_and => Strategy::ShiftAnd,
        _ if fills_a_block && linear_simd_distances.contains(&max_distance) => Strategy::LinearSimd,
        _ if fits_phrases && (1..=multi_hash::CHUNK).contains(&max_len) => Strategy::Interleaved,
        _ => Strategy::MultiHash,
    }
}

/// What the exact finders keep from one message to the next. The default holds no memory.
pub(crate) type ExactTables = Reused<AnyTables>;

impl Finder {
    /// Runs `parser` with the finder that suits `text` and `limits`. Matches start inside the text;
    /// a parser whose search buffer starts as zeros wraps the finder in a [`ZeroHistory`].
    pub(crate) fn run<P: Parser>(
        self,
        text: Text<'_>,
        limits: Limits,
        tables: &mut ExactTables,
        parser: P,
    ) -> P::Output {
        let cpu = Cpu::in_use();
        let (bytes, max_distance) = (text.bytes, limits.max_distance.min(text.bytes.len()));
        // The guards on `P` tell the compiler which loops it need not make for this parser.
        match choose(self, text, limits, P::TAKES_PHRASES, cpu) {
            Strategy::Reference => parser.parse(Reference { text: bytes, max_distance }),
            Strategy::Linear => parser.parse(Linear { text: bytes, max_distance }),
            Strategy::LinearSimd => {
                parse_on(cpu, parser, LinearSimd::new(bytes, max_distance, cpu))
            }
            #[cfg(target_arch = "x86_64")]
            Strategy::ShiftAnd if P::TAKES_PHRASES => {
                parse_on(cpu, parser, ShiftAnd::new(bytes, limits.within(bytes.len()), cpu))
            }
            strategy => {
                let interleaves = matches!(strategy, Strategy::Interleaved);
                let memory = MEMORY_PER_WINDOW_BYTE * limits.window() + FIXED_MEMORY
                    - if interleaves { Interleaved::MEMORY } else { 0 };
                tables.with(
                    text,
                    |tables, len| tables.reset(limits.within(len), len, memory),
                    |tables| match tables {
                        AnyTables::Narrow(tables) if P::TAKES_PHRASES && interleaves => {
                            let finder = MultiHash::new(text, limits, tables, cpu);
                            parse_on(cpu, parser, Interleaved::new(finder))
                        }
                        AnyTables::Narrow(tables) => {
                            parse_on(cpu, parser, MultiHash::new(text, limits, tables, cpu))
                        }
                        AnyTables::Wide(tables) => {
                            parse_on(cpu, parser, MultiHash::new(text, limits, tables, cpu))
                        }
                    },
                )
            }
        }
    }

    /// Like [`run`](Self::run), for code that should read simply. `parse` gets a function from a
    /// position and a greatest length to the longest match there, in a text that zeros precede.
    pub(crate) fn search_after_zeros<T>(
        self,
        text: Text<'_>,
        limits: Limits,
        parse: impl FnOnce(&mut dyn FnMut(usize, usize) -> Match) -> T,
    ) -> T {
        let parser = Closure { text: text.bytes, max_distance: limits.max_distance, parse };
        self.run(text, limits, &mut ExactTables::default(), parser)
    }
}

/// Runs the parser's loop, compiled for `cpu`.
#[inline(always)]
fn parse_on<P: Parser>(cpu: Cpu, parser: P, finder: impl MatchFinder) -> P::Output {
    cpu.run(
        #[inline(always)]
        || parser.parse(finder),
    )
}

/// The parser behind [`Finder::search_after_zeros`].
struct Closure<'a, F> {
    text: &'a [u8],
    max_distance: usize,
    parse: F,
}

impl<T, F: FnOnce(&mut dyn FnMut(usize, usize) -> Match) -> T> Parser for Closure<'_, F> {
    type Output = T;

    fn parse(self, finder: impl MatchFinder) -> T {
        let mut finder = ZeroHistory::new(finder, self.text, self.max_distance);
        (self.parse)(&mut |position, max_len| finder.longest_match(position, max_len))
    }
}
