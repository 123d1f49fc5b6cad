//! Canonical codewords, which follow from their lengths alone: they count up from zero in order of
//! length, then of symbol.

use crate::DecodeError;
use crate::bits::{BitReader, MAX_WIDTH};

/// Codewords up to this long are decoded in one look-up.
const LOOKUP_BITS: u32 = 11;

/// One for each length from 0 to the longest.
type PerLength<T> = [T; MAX_WIDTH as usize + 1];

/// A codeword: its value above, its length in the low byte.
#[derive(Clone, Copy, Default)]
pub(crate) struct Packed(u64);

impl Packed {
    #[inline(always)]
    pub(crate) fn value(self) -> u64 {
        self.0 >> 8
    }

    #[inline(always)]
    pub(crate) fn length(self) -> u32 {
        u32::from(self.0 as u8)
    }
}

/// The number of codewords of each length.
fn census(lengths: &[u32]) -> PerLength<u16> {
    // Neighbours often have the same length. With one count for both, the second increment would
    // wait for the first.
    let mut counts: [PerLength<u16>; 4] = [[0; _]; _];
    for (symbol, &length) in lengths.iter().enumerate() {
        counts[symbol % 4][length as usize] += 1;
    }
    let [mut all, others @ ..] = counts;
    for other in others {
        all.iter_mut().zip(other).for_each(|(all, count)| *all += count);
    }
    all[0] = 0;
    all
}

/// The first codeword of each length. None of them overflows if the Kraft sum is at most 1.
fn first_codewords(counts: &PerLength<u16>) -> PerLength<u64> {
    let mut first = [0u64; _];
    for length in 1..first.len() {
        first[length] = (first[length - 1] + u64::from(counts[length - 1])) << 1;
    }
    first
}

/// The codeword of each of `N` symbols.
pub(crate) fn codewords<const N: usize>(lengths: &[u32]) -> [Packed; N] {
    let mut next = first_codewords(&census(lengths));
    let mut codewords = [Packed::default(); N];
    for (codeword, &length) in codewords.iter_mut().zip(lengths).filter(|(_, length)| **length > 0)
    {
        *codeword = Packed(next[length as usize] << 8 | u64::from(length));
        next[length as usize] += 1;
    }
    codewords
}

/// Finds the symbol that a stream goes on with.
pub(crate) struct Decoder {
    /// By the next `lookup_bits` bits: the symbol times 16 plus its length, or 0.
    lookup: Vec<u16>,
    lookup_bits: u32,
    counts: PerLength<u16>,
    first: PerLength<u64>,
    /// Where each length's symbols start in `sorted`.
    starts: PerLength<u16>,
    sorted: Vec<u16>,
}

impl Decoder {
    /// `lengths` is a table as read from a stream, of fewer than 4096 symbols.
    pub(crate) fn new(lengths: &[u32]) -> Result<Self, DecodeError> {
        Self::with_lookup_bits(lengths, LOOKUP_BITS)
    }

    /// A decoder that is quick to build, and slow to use.
    pub(crate) fn for_few_symbols(lengths: &[u32]) -> Result<Self, DecodeError> {
        Self::with_lookup_bits(lengths, 1)
    }

    fn with_lookup_bits(lengths: &[u32], most_bits: u32) -> Result<Self, DecodeError> {
        let counts = census(lengths);
        let kraft: u128 = (0..).zip(counts).map(|(l, n)| u128::from(n) << (MAX_WIDTH - l)).sum();
        if kraft > 1 << MAX_WIDTH {
            return Err(DecodeError::BadHeader("the code table has more codewords than fit"));
        }
        let mut starts: PerLength<u16> = [0; _];
        for length in 1..starts.len() {
            starts[length] = starts[length - 1] + counts[length - 1];
        }
        let mut sorted = vec![0; counts.iter().map(|&count| usize::from(count)).sum()];
        let mut next = starts;
        for (symbol, &length) in (0..).zip(lengths).filter(|(_, length)| **length > 0) {
            sorted[usize::from(next[length as usize])] = symbol;
            next[length as usize] += 1;
        }

        let longest = counts.iter().rposition(|&count| count > 0).unwrap_or(0);
        let lookup_bits = (longest as u32).clamp(1, most_bits);
        let mut lookup = Vec::with_capacity(1 << lookup_bits);
        for &symbol in &sorted {
            let length = lengths[usize::from(symbol)];
            let Some(spare_bits) = lookup_bits.checked_sub(length) else { break };
            lookup.resize(lookup.len() + (1 << spare_bits), symbol << 4 | length as u16);
        }
        lookup.resize(1 << lookup_bits, 0);
        Ok(Self { lookup, lookup_bits, counts, first: first_codewords(&counts), starts, sorted })
    }

    /// The symbols that have a codeword, in the order of their codewords.
    pub(super) fn sorted(&self) -> &[u16] {
        &self.sorted
    }

    /// The codewords of one `length` in their order, each with its symbol.
    #[inline(always)]
    pub(crate) fn codewords_of(&self, length: u32) -> impl Iterator<Item = (usize, Packed)> {
        let index = length as usize;
        let symbols = &self.sorted[self.starts[index].into()..][..self.counts[index].into()];
        let codeword = move |value: u64| Packed(value << 8 | u64::from(length));
        symbols
            .iter()
            .zip(self.first[index]..)
            .map(move |(&symbol, value)| (symbol.into(), codeword(value)))
    }

    /// The symbol whose codeword `word` starts with, and that codeword's length.
    #[inline(always)]
    pub(crate) fn find(&self, word: u64) -> Result<(usize, u32), DecodeError> {
        let index = word >> (64 - self.lookup_bits);
        let (symbol, length) = match self.lookup[index as usize] {
            0 => self
                .find_long(word)
                .ok_or(DecodeError::BadField { field: "codeword", value: index })?,
            entry => (entry >> 4, u32::from(entry & 15)),
        };
        Ok((symbol.into(), length))
    }

    /// Takes a codeword; gives its symbol, and the codeword itself.
    #[inline(always)]
    pub(super) fn take(&self, reader: &mut BitReader<'_>) -> Result<(usize, Packed), DecodeError> {
        let word = reader.peek();
        let (symbol, length) = self.find(word)?;
        reader.skip(length)?;
        Ok((symbol, Packed(word >> (64 - length) << 8 | u64::from(length))))
    }

    #[cold]
    fn find_long(&self, word: u64) -> Option<(u16, u32)> {
        (self.lookup_bits + 1..=MAX_WIDTH).find_map(|length| {
            let rank = (word >> (64 - length)).wrapping_sub(self.first[length as usize]);
            (rank < self.counts[length as usize].into()).then(|| {
                (self.sorted[usize::from(self.starts[length as usize]) + rank as usize], length)
            })
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bits::BitWriter;

    #[test]
    fn codewords_of_every_length_decode() {
        let lengths: Vec<u32> = (1..=MAX_WIDTH).rev().chain([0, MAX_WIDTH]).collect();
        let symbols = || (0..lengths.len()).filter(|&symbol| lengths[symbol] > 0);
        let (codewords, mut writer) = (codewords::<64>(&lengths), BitWriter::with_capacity(0));
        symbols().for_each(|s| writer.put(codewords[s].value(), codewords[s].length()));
        let stream = writer.finish().bytes;
        let (decoder, mut reader) = (Decoder::new(&lengths).unwrap(), BitReader::new(&stream));
        symbols().for_each(|symbol| assert_eq!(decoder.take(&mut reader).unwrap().0, symbol));
    }

    #[test]
    fn an_overfull_table_and_an_unused_codeword_are_errors() {
        assert!(Decoder::new(&[1, 1, MAX_WIDTH]).is_err());
        assert!(Decoder::new(&[1; 256]).is_err());
        for lengths in [[0, 0], [1, 0], [1, 20]] {
            let result = Decoder::new(&lengths).unwrap().take(&mut BitReader::new(&[0xFF; 8]));
            assert!(matches!(result, Err(DecodeError::BadField { field: "codeword", .. })));
        }
    }
}
