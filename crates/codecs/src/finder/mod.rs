//! Match finders. Each answers the same question exactly: which is the longest earlier copy of the
//! text at a position, and among equals the nearest?
//!
//! [`scan`] is the definition. [`sweep`] and `forecast`, for small windows, and [`index`], for the
//! rest, give the same answers faster.

mod chains;
mod compare;
#[cfg(target_arch = "x86_64")]
mod forecast;
mod hop;
mod index;
mod join;
mod ladder;
mod latest;
mod quick;
pub(crate) mod scan;
mod simd;
mod sweep;
mod tandem;
#[cfg(test)]
mod tests;
mod view;
mod zeros;

use crate::steps::Match;
use index::Index;
use simd::Cpu;
use sweep::Sweep;
use tandem::Tandem;
pub(crate) use zeros::AfterZeros;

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

/// The answer when nothing matches.
pub(crate) const NO_MATCH: Match = Match { distance: 1, length: 0 };

/// The matches that a code can use.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Bounds {
    /// The greatest distance.
    pub(crate) reach: usize,
    /// A match shorter than this is of no use, and a finder may answer with any such length.
    pub(crate) shortest: usize,
    /// The greatest length.
    pub(crate) longest: usize,
}

/// A finder at work on one input.
pub(crate) trait Search {
    /// The longest match at `position` of at most `limit` bytes, and among equals the nearest.
    ///
    /// `position` is inside the input and never goes back. `limit` exceeds neither
    /// [`Bounds::longest`] nor the bytes left.
    fn longest(&mut self, position: usize, limit: usize) -> Match;

    /// One or more of LZ77's tokens from `position` on, if the finder has parsed them already.
    /// It leaves out any token that could match the zeros before the input.
    #[inline(always)]
    fn tokens_from(&mut self, _position: usize) -> Option<Tokens<'_>> {
        None
    }
}

/// LZ77's tokens for a piece of the input.
pub(crate) struct Tokens<'a> {
    /// Each token's pointer, length and symbol as the stream has them.
    pub(crate) packed: &'a [u32],
    /// The length of the piece.
    pub(crate) bytes: usize,
}

/// An encoding loop, which [`Finder::run`] compiles once for each finder.
pub(crate) trait Parser {
    type Output;

    /// Whether the loop is LZ77's, and asks for [`Search::tokens_from`].
    const TAKES_TOKENS: bool = false;

    /// Mark it `#[inline(always)]`, so that it is compiled with the finder's CPU features.
    fn parse(self, search: impl Search) -> Self::Output;
}

impl Finder {
    /// Runs `parser` with the search that suits `bounds`. Matches start inside `input`; see
    /// [`AfterZeros`] for a search buffer that starts as zeros.
    pub(crate) fn run<P: Parser>(self, input: &[u8], bounds: Bounds, parser: P) -> P::Output {
        match self {
            Self::Scan => parser.parse(scan::Scan { input, reach: bounds.reach }),
            Self::Hash => run_indexed(Cpu::best(), input, bounds, parser),
        }
    }
}

fn run_indexed<P: Parser>(cpu: Cpu, input: &[u8], bounds: Bounds, parser: P) -> P::Output {
    // 16 bytes for each of the window, and 64 KiB less some spare room in the output.
    let budget = 16 * (bounds.reach + bounds.longest) + (49 << 10);
    // A token's fields have the widths that the full bounds give them.
    let tandem = (P::TAKES_TOKENS && Tandem::suits(bounds)).then(|| Tandem::new(bounds));
    // Tables are sized by the bounds, so a short input gets small ones.
    let bounds = Bounds {
        reach: bounds.reach.min(input.len()),
        longest: bounds.longest.min(input.len()),
        ..bounds
    };
    #[cfg(target_arch = "x86_64")]
    if P::TAKES_TOKENS
        && matches!(cpu, Cpu::Avx512(_))
        && let Some(forecast) = forecast::Forecast::new(input, bounds)
    {
        return cpu.run(
            #[inline(always)]
            || parser.parse(forecast),
        );
    }
    if Sweep::suits(input, bounds.reach, cpu) {
        cpu.run(
            #[inline(always)]
            || parser.parse(Sweep::new(input, bounds.reach, cpu)),
        )
    } else if bounds.reach < usize::from(u16::MAX) {
        cpu.run(
            #[inline(always)]
            || parser.parse(Index::<u16>::new(input, bounds, tandem, budget, cpu)),
        )
    } else {
        cpu.run(
            #[inline(always)]
            || parser.parse(Index::<u32>::new(input, bounds, tandem, budget, cpu)),
        )
    }
}
