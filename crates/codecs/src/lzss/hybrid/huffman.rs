//! A block under Huffman codes of its own: one for literals and length slots, one for distance
//! slots. Their two tables come first, then the tokens, then zeros to a whole byte.

use super::blocks::{BlockCode, observe_padding};
use super::huffman_lookup::{Lookup, Stop};
use super::token::{
    Counts, DISTANCE_SLOTS, LITERALS, SYMBOLS, Slotted, Token, distance_range, length_range,
};
use crate::bits::{BitReader, BitWriter};
use crate::output::Output;
use crate::prefix::Construction;
use crate::prefix::canonical::{Decoder, Packed, codewords};
use crate::prefix::table::{self, Table};
use crate::steps::{Field, Observe, Step};
use crate::window::Window;
use crate::{DecodeError, Encoded};

/// A codeword this long still fits in one field with its extra bits. A longer one would take a
/// block of millions of tokens, which no parser makes.
const LONGEST_CODEWORD: u32 = 32;

/// A shorter block is decoded in less time than building its [`Lookup`] would save.
const MIN_LOOKUP_BYTES: usize = 1024;

#[derive(Clone)]
pub(crate) struct HuffmanCode {
    window: Window,
    /// A decoder keeps this from block to block.
    lookup: Option<Lookup>,
}

impl BlockCode for HuffmanCode {
    fn new(window: Window) -> Self {
        Self { window, lookup: None }
    }

    fn encode(
        &mut self,
        _: &[u8],
        start: usize,
        tokens: &[Token],
        observer: &mut impl Observe,
    ) -> Encoded {
        let window = self.window;
        let mut counts = Counts::ZERO;
        counts.add(tokens, window);
        let lengths =
            [&counts.symbols[..], &counts.distances].map(|c| Construction::Huffman.lengths(c));
        let mut tables = BitWriter::with_capacity(2 * tokens.len() + 64);
        lengths.iter().for_each(|lengths| Table::new(lengths).write(&mut tables));
        let table_bits = tables.bits_written();
        observer.step(&Step::new(start, 0, &[Field::table(table_bits)]));

        let symbols = codewords::<SYMBOLS>(&lengths[0]);
        let distances = codewords::<DISTANCE_SLOTS>(&lengths[1]);
        let (mut writer, mut position) = (tables, start);
        for &token in tokens {
            let bits = if token.is_literal() {
                let codeword = symbols[token.distance as usize];
                writer.put(codeword.value(), codeword.length());
                (codeword.length(), 0)
            } else {
                let length = Slotted::length(token.length, window);
                let distance = Slotted::distance(token.distance);
                (
                    put_slotted(&mut writer, symbols[LITERALS + length.slot], length),
                    put_slotted(&mut writer, distances[distance.slot], distance),
                )
            };
            token.observe(observer, position, (None, bits.0.into(), bits.1.into()));
            position += token.length as usize;
        }
        let bits = writer.bits_written();
        observe_padding(observer, position, (bits.next_multiple_of(8) - bits) as f64);
        Encoded::new(writer.finish().bytes, bits - table_bits)
    }

    fn decode<'a, O: Observe>(
        &mut self,
        stream: &'a [u8],
        history: &[u8],
        output: &mut Output,
        end: usize,
        observer: &mut O,
    ) -> Result<&'a [u8], DecodeError> {
        let window = self.window;
        let mut tables = BitReader::new(stream);
        let is_fast = !O::ON && end - output.len() >= MIN_LOOKUP_BYTES;
        let symbols = read_code(&mut tables, SYMBOLS, is_fast)?;
        let distances = read_code(&mut tables, DISTANCE_SLOTS, is_fast)?;
        observer.step(&Step::new(output.len(), 0, &[Field::table(tables.bits_read())]));

        let lookup = is_fast.then(|| {
            let lookup = self.lookup.get_or_insert_with(|| Lookup::new(window));
            lookup.load(&symbols, &distances);
            &*lookup
        });
        let mut reader = tables;
        loop {
            let stop =
                lookup.map_or(Stop::BeforeToken, |lookup| lookup.decode(&mut reader, output, end));
            let position = output.len();
            // An observer never has the fast loop, so it needs no count of that loop's bits.
            let (length, length_bits) = match stop {
                Stop::AfterMatch(token) => {
                    token.apply(window, history, output)?;
                    continue;
                }
                Stop::AfterLength(length) => (length, 0),
                Stop::BeforeToken if position >= end => break,
                Stop::BeforeToken => {
                    let word = reader.peek();
                    let (symbol, bits) = symbols.find(word)?;
                    let Some(slot) = symbol.checked_sub(LITERALS) else {
                        reader.skip(bits)?;
                        output.push(symbol as u8)?;
                        Token::literal(symbol as u8).observe(
                            observer,
                            position,
                            (None, bits.into(), 0.0),
                        );
                        continue;
                    };
                    let (length, bits) = with_extra(length_range(slot, window), word, bits);
                    reader.skip(bits)?;
                    (length, bits)
                }
            };

            let word = reader.peek();
            let (slot, bits) = distances.find(word)?;
            let (distance, distance_bits) = with_extra(distance_range(slot), word, bits);
            reader.skip(distance_bits)?;

            let token = Token { length, distance };
            token.apply(window, history, output)?;
            token.observe(observer, position, (None, length_bits.into(), distance_bits.into()));
        }
        let padding = (reader.bits_read().next_multiple_of(8) - reader.bits_read()) as u32;
        if reader.take(padding)? != 0 {
            return Err(DecodeError::TrailingData);
        }
        observe_padding(observer, end, padding.into());
        Ok(&stream[(reader.bits_read() / 8) as usize..])
    }
}

/// A decoder for the code table that comes next. It is seldom used if the block has the fast loop.
fn read_code(
    reader: &mut BitReader<'_>,
    symbols: usize,
    is_seldom_used: bool,
) -> Result<Decoder, DecodeError> {
    let lengths = table::read(reader, symbols)?;
    if lengths.iter().any(|&length| length > LONGEST_CODEWORD) {
        return Err(DecodeError::BadHeader("a codeword in the code table is too long"));
    }
    if is_seldom_used { Decoder::for_few_symbols(&lengths) } else { Decoder::new(&lengths) }
}

/// The value in a slot's range that `word` names after its codeword, and the bits of both.
#[inline(always)]
fn with_extra((first, width): (u32, u32), word: u64, codeword_bits: u32) -> (u32, u32) {
    let bits = codeword_bits + width;
    (first + ((word >> (64 - bits)) as u32 & ((1 << width) - 1)), bits)
}

/// Says how many bits it wrote.
#[inline(always)]
fn put_slotted(writer: &mut BitWriter, codeword: Packed, value: Slotted) -> u32 {
    let width = codeword.length() + value.width;
    writer.put(codeword.value() << value.width | u64::from(value.extra), width);
    width
}
