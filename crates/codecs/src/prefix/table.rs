//! The code table of a stream: a small number for each symbol, 0 for one that is absent.
//!
//! Two bits give a Rice parameter. Then runs of absent and of present symbols alternate, each
//! run's size in Elias's gamma code; the first may be empty, so its size is written plus one. A run
//! of present symbols is followed by their numbers, each as the difference from the one before in
//! Rice's code, because neighbouring symbols tend to be about as frequent.

use crate::DecodeError;
use crate::bits::{BitReader, BitWriter, MAX_WIDTH};

const RICE_PARAMETER_BITS: u32 = 2;

/// What the first number is compared with: the length of a byte that is not compressed.
const FIRST_GUESS: u32 = 8;

/// A table ready to write.
pub(crate) struct Table<'a> {
    lengths: &'a [u32],
    rice: u32,
}

impl<'a> Table<'a> {
    /// No length may be over [`MAX_WIDTH`].
    pub(crate) fn new(lengths: &'a [u32]) -> Self {
        let mut costs = [0; 1 << RICE_PARAMETER_BITS];
        let mut previous = FIRST_GUESS;
        for &length in lengths.iter().filter(|&&length| length > 0) {
            let difference = folded_difference(&mut previous, length);
            costs.iter_mut().zip(0..).for_each(|(cost, rice)| *cost += (difference >> rice) + rice);
        }
        let rice = costs.into_iter().zip(0..).min().map_or(0, |(_, rice)| rice);
        Self { lengths, rice }
    }

    pub(crate) fn bits(&self) -> u64 {
        let mut bits = 0;
        self.for_each_field(|_, width| bits += u64::from(width));
        bits
    }

    pub(crate) fn write(&self, writer: &mut BitWriter) {
        self.for_each_field(|value, width| writer.put(value.into(), width));
    }

    fn for_each_field(&self, mut put: impl FnMut(u32, u32)) {
        put(self.rice, RICE_PARAMETER_BITS);
        let mut previous = FIRST_GUESS;
        let mut rest = self.lengths;
        for turn in 0usize.. {
            let present = turn % 2 == 1;
            let size = rest.iter().take_while(|&&length| (length > 0) == present).count();
            let written = size as u32 + u32::from(turn == 0);
            put(written, 2 * written.ilog2() + 1);
            for &length in rest[..size].iter().filter(|_| present) {
                let difference = folded_difference(&mut previous, length);
                (0..difference >> self.rice).for_each(|_| put(0, 1));
                put(1 << self.rice | difference & ((1 << self.rice) - 1), 1 + self.rice);
            }
            rest = &rest[size..];
            if rest.is_empty() {
                break;
            }
        }
    }
}

/// Maps the differences 0, −1, 1, −2 ... to 0, 1, 2, 3 ...
fn folded_difference(previous: &mut u32, length: u32) -> u32 {
    let before = std::mem::replace(previous, length);
    if length >= before { 2 * (length - before) } else { 2 * (before - length) - 1 }
}

/// Reads the table of an alphabet of `symbols` symbols.
pub(crate) fn read(reader: &mut BitReader<'_>, symbols: usize) -> Result<Vec<u32>, DecodeError> {
    const LONG_RUN: DecodeError = DecodeError::BadHeader("the code table has too many symbols");
    const BAD_LENGTH: DecodeError = DecodeError::BadHeader("a length in the code table is invalid");

    let rice = reader.take(RICE_PARAMETER_BITS)? as u32;
    let mut lengths = Vec::with_capacity(symbols);
    let mut previous = FIRST_GUESS;
    for turn in 0usize.. {
        let width = zeros_before_one(reader, (symbols + 1).ilog2())?.ok_or(LONG_RUN)?;
        let size = (1 << width | reader.take(width)? as usize) - usize::from(turn == 0);
        if size > symbols - lengths.len() {
            return Err(LONG_RUN);
        }
        if turn % 2 == 0 {
            lengths.resize(lengths.len() + size, 0);
        } else {
            let start = lengths.len();
            lengths.resize(start + size, 0);
            // A copy of the reader can stay in registers.
            let mut local = *reader;
            for length in &mut lengths[start..] {
                let folded = take_rice(&mut local, rice)?.ok_or(BAD_LENGTH)?;
                // An odd number stands for a negative difference.
                previous = previous.wrapping_add((folded / 2) ^ (folded % 2).wrapping_neg());
                if !(1..=MAX_WIDTH).contains(&previous) {
                    return Err(BAD_LENGTH);
                }
                *length = previous;
            }
            *reader = local;
        }
        if lengths.len() == symbols {
            break;
        }
    }
    Ok(lengths)
}

/// Takes a number in Rice's code. `None` if it is larger than any difference.
#[inline(always)]
fn take_rice(reader: &mut BitReader<'_>, rice: u32) -> Result<Option<u32>, DecodeError> {
    let word = reader.peek();
    let high = word.leading_zeros();
    let bits = high + 1 + rice;
    if bits > MAX_WIDTH {
        let Some(high) = zeros_before_one(reader, 2 * MAX_WIDTH)? else { return Ok(None) };
        return Ok(Some(high << rice | reader.take(rice)? as u32));
    }
    reader.skip(bits)?;
    Ok(Some(high << rice | (word >> (64 - bits)) as u32 & ((1 << rice) - 1)))
}

/// Reads through the next one bit. `None` if more than `most` zeros come first.
#[inline(always)]
fn zeros_before_one(reader: &mut BitReader<'_>, most: u32) -> Result<Option<u32>, DecodeError> {
    let mut zeros = 0;
    while zeros <= most {
        // Look no farther than one word, or than the first zero too many.
        let seen = MAX_WIDTH.min(most + 1 - zeros);
        let more = reader.peek().leading_zeros();
        if more < seen {
            reader.skip(more + 1)?;
            return Ok(Some(zeros + more));
        }
        reader.skip(seen)?;
        zeros += seen;
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(lengths: &[u32]) -> Vec<u8> {
        let (table, mut writer) = (Table::new(lengths), BitWriter::with_capacity(0));
        table.write(&mut writer);
        assert_eq!(writer.bits_written(), table.bits());
        writer.finish().bytes
    }

    #[test]
    fn empty_full_and_ragged_tables_come_back() {
        let ragged = (0..256).map(|symbol| [1, MAX_WIDTH, 0, 0, 9][symbol % 5]).collect();
        for lengths in [vec![0; 255], vec![0; 256], vec![8; 256], ragged] {
            assert_eq!(read(&mut BitReader::new(&written(&lengths)), lengths.len()), Ok(lengths));
        }
    }

    #[test]
    fn a_table_of_too_many_symbols_or_too_long_a_codeword_is_refused() {
        for lengths in [&[1; 5][..], &[0; 300], &[1, 2, 3, MAX_WIDTH + 1]] {
            let result = read(&mut BitReader::new(&written(lengths)), 4);
            assert!(matches!(result, Err(DecodeError::BadHeader(_))), "{result:?}");
        }
    }
}
