//! The fast loop of the Huffman decoder.
//!
//! The plain decoder finds a symbol, works out the range of its slot, and then reads the extra
//! bits. Each of those steps waits for the last. Here, one table entry says how many bits the
//! codeword and its extra bits take together, and what to add to those bits to get the value.
//!
//! Whether a token is a literal or a match is close to random, so a branch on that would often be
//! mispredicted. The loop has none: each turn reads two fields, which are a length and a distance
//! or up to two literals, and takes the literals for an empty match that they follow.
//!
//! The tables leave out rare, long codewords. The loop stops at those, at damage and near the ends
//! of the stream and the output, and the plain decoder takes that one token.

use std::hint::{cold_path, select_unpredictable};

use super::token::{LITERALS, distance_range, length_range};
use crate::bits::{BitReader, MAX_WIDTH};
use crate::match_finder::Cpu;
use crate::output::{Output, WideWriter};
use crate::prefix::canonical::{Decoder, Packed};
use crate::window::Window;

/// How many bits of the stream index each table.
const SYMBOL_INDEX_BITS: u32 = 11;
const SECOND_INDEX_BITS: u32 = 9;

/// The most bits that an entry may take. One word of the stream then holds a whole match, and after
/// it the index of the next symbol.
const MAX_LENGTH_BITS: u32 = 17;
const MAX_DISTANCE_BITS: u32 = MAX_WIDTH - MAX_LENGTH_BITS - SYMBOL_INDEX_BITS;

/// Bytes this far back have reached the cache, and are still in its first level.
const FAR: usize = 1024;

/// How to decode one literal, length or distance.
#[derive(Clone, Copy)]
#[repr(C, align(8))]
struct Entry {
    /// How many bits to take from the stream.
    bits: u8,
    /// The rest of a 64-bit word.
    other_bits: u8,
    is_literal: bool,
    byte: u8,
    /// Adding this to the bits taken gives the value, modulo 2^32.
    base: u32,
}

impl Entry {
    /// Its value is more than any window allows.
    const MISSING: Self =
        Self { bits: 1, other_bits: 63, is_literal: false, byte: 0, base: 1 << 30 };

    /// Follows a literal that no other literal does.
    const NOTHING: Self = Self { bits: 0, ..Self::MISSING };

    /// For a codeword and the range of values that it stands for, unless they need too many bits.
    fn new(codeword: Packed, (first, extra_bits): (u32, u32), max_bits: u32) -> Self {
        let bits = codeword.length() + extra_bits;
        if bits > max_bits {
            return Self::MISSING;
        }
        let base = first.wrapping_sub((codeword.value() as u32) << extra_bits);
        Self { bits: bits as u8, other_bits: 64 - bits as u8, base, ..Self::MISSING }
    }

    /// Its value, as a length, is 0.
    fn literal(codeword: Packed, byte: u8) -> Self {
        Self { is_literal: true, byte, ..Self::new(codeword, (0, 0), MAX_LENGTH_BITS) }
    }

    /// The length or distance with which `word` starts.
    #[inline(always)]
    fn value(&self, word: u64) -> usize {
        ((word >> self.other_bits) as u32).wrapping_add(self.base) as usize
    }
}

/// The two codes of a block, as tables.
#[derive(Clone)]
pub(super) struct Lookup {
    window: Window,
    symbols: Box<[Entry; 1 << SYMBOL_INDEX_BITS]>,
    /// The tables of the field after a length, and of the one after a literal.
    seconds: Box<[[Entry; 1 << SECOND_INDEX_BITS]; 2]>,
}

impl Lookup {
    /// Tables that hold no codeword yet.
    #[inline(never)]
    pub(super) fn new(window: Window) -> Self {
        Self { window, symbols: filled(Entry::MISSING), seconds: filled([Entry::MISSING; _]) }
    }

    /// Replaces the codes.
    pub(super) fn load(&mut self, symbols: &Decoder, distances: &Decoder) {
        let [after_length, after_literal] = &mut *self.seconds;
        fill(&mut *self.symbols, symbols, |symbol, codeword| match symbol.checked_sub(LITERALS) {
            None => Entry::literal(codeword, symbol as u8),
            Some(slot) => Entry::new(codeword, length_range(slot, self.window), MAX_LENGTH_BITS),
        });
        fill(after_length, distances, |slot, codeword| {
            Entry::new(codeword, distance_range(slot), MAX_DISTANCE_BITS)
        });
        let symbols = self.symbols.iter().step_by(1 << (SYMBOL_INDEX_BITS - SECOND_INDEX_BITS));
        for (second, symbol) in after_literal.iter_mut().zip(symbols) {
            let fits = symbol.is_literal & (u32::from(symbol.bits) <= SECOND_INDEX_BITS);
            *second = if fits { *symbol } else { Entry::NOTHING };
        }
    }

    /// Decodes until `output` has at least `end` bytes, or the next token is not an ordinary one.
    pub(super) fn decode(&self, reader: &mut BitReader<'_>, output: &mut Output, end: usize) {
        Cpu::in_use().run(
            #[inline(always)]
            || {
                output.write_wide(
                    end,
                    #[inline(always)]
                    |writer| *reader = self.decode_tokens(*reader, writer),
                )
            },
        );
    }

    #[inline(always)]
    fn decode_tokens<'a>(
        &self,
        mut reader: BitReader<'a>,
        writer: &mut WideWriter<'_>,
    ) -> BitReader<'a> {
        let (symbols, seconds) = (&*self.symbols, &*self.seconds);
        let symbol_at = |word: u64| &symbols[(word >> (64 - SYMBOL_INDEX_BITS)) as usize];
        // The empty match before a literal leads far back, since a copy from the bytes that were
        // just written would have to wait for them.
        let far = self.window.search.min(writer.len()).min(FAR);
        // Each token looks up the next symbol in what is left of its own word, so that the lookup
        // does not wait for the next word to load.
        let mut symbol = symbol_at(reader.peek());
        while writer.has_room()
            && let Some(word) = reader.peek_inside()
        {
            let rest = word << symbol.bits;
            let second = &seconds[usize::from(symbol.is_literal)]
                [(rest >> (64 - SECOND_INDEX_BITS)) as usize];
            let length = symbol.value(word);
            let distance = select_unpredictable(symbol.is_literal, far, second.value(rest));
            let literals = usize::from(symbol.is_literal) + usize::from(second.is_literal);
            let is_allowed = length <= self.window.lookahead && distance <= self.window.search;
            if !(is_allowed
                && writer.repeat_and_push(distance, length, [symbol.byte, second.byte], literals))
            {
                cold_path();
                break;
            }
            reader.advance(symbol.bits.into());
            reader.advance(second.bits.into());
            symbol = symbol_at(rest << second.bits);
        }
        reader
    }
}

/// An array that is made on the heap. `Box::new` would first make it on the stack.
fn filled<T: Clone, const N: usize>(value: T) -> Box<[T; N]> {
    vec![value; N].try_into().ok().expect("it has this length")
}

/// Gives each symbol's entry to every index of `table` that starts with its codeword.
#[inline(always)]
fn fill(table: &mut [Entry], code: &Decoder, entry: impl Fn(usize, Packed) -> Entry) {
    let index_bits = table.len().ilog2();
    let mut end = 0;
    for (symbol, codeword) in code.codewords_up_to(index_bits) {
        let start = end;
        end += 1 << (index_bits - codeword.length());
        table[start..end].fill(entry(symbol, codeword));
    }
    table[end..].fill(Entry::MISSING);
}
