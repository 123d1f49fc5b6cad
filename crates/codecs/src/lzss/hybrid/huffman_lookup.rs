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
//! of the stream and the output, and the plain decoder finishes that one token.

use std::hint::{cold_path, select_unpredictable};

use super::token::{LITERALS, Token, distance_range, length_range};
use crate::bits::{BitBuffer, BitReader, MAX_WIDTH};
use crate::match_finder::Cpu;
use crate::output::{Output, WideWriter};
use crate::prefix::canonical::{Decoder, Packed};
use crate::window::Window;

/// How many bits of the stream index each table.
const SYMBOL_INDEX_BITS: u32 = 11;
const SECOND_INDEX_BITS: u32 = 9;
const SYMBOL_ENTRIES: usize = 1 << SYMBOL_INDEX_BITS;
const SECOND_ENTRIES: usize = 1 << SECOND_INDEX_BITS;

/// The most bits that an entry may take. One word of the stream then holds a whole match, and after
/// it the index of the next symbol.
const MAX_LENGTH_BITS: u32 = 17;
const MAX_DISTANCE_BITS: u32 = MAX_WIDTH - MAX_LENGTH_BITS - SYMBOL_INDEX_BITS;

/// Bytes this far back have reached the cache, and are still in its first level.
const FAR: usize = 1024;

/// The least value of an entry that holds no codeword. No window allows so great a distance, and no
/// output has room for so long a match.
const MISSING: u32 = 1 << 31;
const _: () = assert!(MISSING as usize > crate::MAX_INPUT_LEN);

/// How much of the next token the fast loop had read when it stopped.
pub(super) enum Stop {
    BeforeToken,
    AfterLength(u32),
    /// The match is neither checked nor copied.
    AfterMatch(Token),
}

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
    /// Takes no bits. It stands for a distance that the table leaves out, or follows a literal that
    /// no other literal does.
    const NONE: Self = Self { bits: 0, other_bits: 63, is_literal: false, byte: 0, base: MISSING };

    /// Stands for a symbol that the table leaves out. It counts as a literal, so that the second
    /// field is sought in the same bits, and is [`NONE`](Self::NONE).
    const NO_SYMBOL: Self = Self { is_literal: true, ..Self::NONE };

    /// For a codeword and the range of values that it stands for.
    fn new(codeword: Packed, (first, extra_bits): (u32, u32)) -> Self {
        let bits = (codeword.length() + extra_bits) as u8;
        let base = first.wrapping_sub((codeword.value() as u32) << extra_bits);
        Self { bits, other_bits: 64 - bits, base, ..Self::NONE }
    }

    /// A slot that reaches past the lookahead is left out, so that the loop need not check lengths.
    fn length(codeword: Packed, slot: usize, window: Window) -> Self {
        let range @ (first, extra_bits) = length_range(slot, window);
        let last = first + (1 << extra_bits) - 1;
        let fits = codeword.length() + extra_bits <= MAX_LENGTH_BITS;
        if fits && last as usize <= window.lookahead {
            Self::new(codeword, range)
        } else {
            Self::NO_SYMBOL
        }
    }

    fn distance(codeword: Packed, slot: usize) -> Self {
        let range @ (_, extra_bits) = distance_range(slot);
        let fits = codeword.length() + extra_bits <= MAX_DISTANCE_BITS;
        if fits { Self::new(codeword, range) } else { Self::NONE }
    }

    /// Its value, as a length, is 0.
    fn literal(codeword: Packed, byte: u8) -> Self {
        Self { is_literal: true, byte, ..Self::new(codeword, (0, 0)) }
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
    /// The table of a turn's first field. Then come those of the field after a length, and of the
    /// one after a literal. They are one array, so that the loop needs one register for all.
    entries: Box<[Entry; SYMBOL_ENTRIES + 2 * SECOND_ENTRIES]>,
}

impl Lookup {
    /// Tables that hold no codeword yet.
    #[inline(never)]
    pub(super) fn new(window: Window) -> Self {
        // `Box::new` would first make the array on the stack.
        let entries = vec![Entry::NONE; SYMBOL_ENTRIES + 2 * SECOND_ENTRIES];
        Self { window, entries: entries.try_into().ok().expect("it has this length") }
    }

    /// Replaces the codes.
    pub(super) fn load(&mut self, symbols: &Decoder, distances: &Decoder) {
        let (first, seconds) = self.entries.split_at_mut(SYMBOL_ENTRIES);
        let (after_length, after_literal) = seconds.split_at_mut(SECOND_ENTRIES);
        let window = self.window;
        Cpu::in_use().run(
            #[inline(always)]
            || {
                fill(first, symbols, Entry::NO_SYMBOL, |symbol, codeword| {
                    match symbol.checked_sub(LITERALS) {
                        None => Entry::literal(codeword, symbol as u8),
                        Some(slot) => Entry::length(codeword, slot, window),
                    }
                });
                fill(after_length, distances, Entry::NONE, |slot, codeword| {
                    Entry::distance(codeword, slot)
                });
                fill(after_literal, symbols, Entry::NONE, |symbol, codeword| {
                    u8::try_from(symbol).map_or(Entry::NONE, |byte| Entry::literal(codeword, byte))
                });
            },
        );
    }

    /// Decodes until `output` has at least `end` bytes, or the next token is not an ordinary one.
    pub(super) fn decode(
        &self,
        reader: &mut BitReader<'_>,
        output: &mut Output,
        end: usize,
    ) -> Stop {
        Cpu::in_use().run(
            #[inline(always)]
            || {
                output.write_wide(
                    end,
                    #[inline(always)]
                    |writer| self.decode_tokens(reader, writer),
                )
            },
        )
    }

    #[inline(always)]
    fn decode_tokens(&self, reader: &mut BitReader<'_>, writer: &mut WideWriter<'_>) -> Stop {
        let Some(mut bits) = BitBuffer::new(*reader) else { return Stop::BeforeToken };
        let search = self.window.search;
        let (symbols, seconds) = self.entries.split_at(SYMBOL_ENTRIES);
        let seconds = seconds.as_chunks::<SECOND_ENTRIES>().0;
        let symbol_at = |word: u64| &symbols[(word >> (64 - SYMBOL_INDEX_BITS)) as usize];
        // The empty match before a literal leads far back, since a copy from the bytes that were
        // just written would have to wait for them.
        let far = search.min(writer.len()).min(FAR);
        // Each turn looks up the next symbol in the bits that it leaves, so that the lookup does
        // not wait for the refill.
        let mut symbol = symbol_at(bits.peek());
        while writer.has_room() && bits.refill() {
            let length = symbol.value(bits.peek());
            bits.skip(symbol.bits.into());
            let second = &seconds[usize::from(symbol.is_literal)]
                [(bits.peek() >> (64 - SECOND_INDEX_BITS)) as usize];
            let distance = select_unpredictable(symbol.is_literal, far, second.value(bits.peek()));
            bits.skip(second.bits.into());
            let literals = [symbol.byte, second.byte];
            let count = usize::from(symbol.is_literal) + usize::from(second.is_literal);
            if distance > search || !writer.repeat_or_push(distance, length, literals, count) {
                cold_path();
                *reader = bits.reader();
                return match (length as u32, distance as u32) {
                    (MISSING.., _) => Stop::BeforeToken,
                    (length, MISSING..) => Stop::AfterLength(length),
                    (length, distance) => Stop::AfterMatch(Token { length, distance }),
                };
            }
            symbol = symbol_at(bits.peek());
        }
        *reader = bits.reader();
        Stop::BeforeToken
    }
}

/// Gives each symbol's entry to every index of `table` that starts with its codeword, and `other`
/// to the rest.
#[inline(always)]
fn fill(table: &mut [Entry], code: &Decoder, other: Entry, entry: impl Fn(usize, Packed) -> Entry) {
    let index_bits = table.len().ilog2();
    let mut rest = table;
    for length in 1..=index_bits {
        let copies = 1 << (index_bits - length);
        for (symbol, codeword) in code.codewords_of(length) {
            let own = rest.split_off_mut(..copies).expect("the codewords fit");
            // Most symbols have few copies, for which a general loop would take longer to start.
            match (own, entry(symbol, codeword)) {
                ([a], entry) => *a = entry,
                ([a, b], entry) => [*a, *b] = [entry; 2],
                (own, entry) => own.as_chunks_mut().0.fill([entry; 4]),
            }
        }
    }
    rest.fill(other);
}
