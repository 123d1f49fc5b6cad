//! The document of a code with a table of codewords: Huffman's, Fano's, Shannon's or Tunstall's.

use codecs::exercise::{Direction, Piece};

use super::construction;
use super::writer::Writer;
use crate::trace::document::{Content, TableOf};
use crate::trace::numbers::Numbers;
use crate::trace::spell;
use crate::trace::work::{Construction, TableWork, Weights};

/// Of a longer code table only a part is shown, unless as many steps are asked for.
const MOST_ENTRIES: usize = 256;

pub(super) fn compose(writer: &mut Writer<'_>, work: &TableWork) {
    let numbers = Numbers::new(&work.source, writer.lang);
    construction::steps(writer, work, numbers);
    if writer.trace.stops_at_limit && work.construction.steps() > writer.trace.limit {
        return;
    }
    construction::tree(writer, work, numbers);
    code_table(writer, work, numbers);
    if let Some((text, pieces)) = &work.coded
        && (writer.trace.direction == Direction::Decoding || has_words(work))
    {
        parse(writer, work, text, pieces);
    }
    figures(writer, work, numbers);

    writer.mention_bytes();
    if let Some((text, pieces)) = &work.coded {
        let entries = work.construction.code().entries();
        writer.coded_text(pieces.iter().map(|piece| &entries[piece.entry].codeword[..]));
        if writer.trace.direction == Direction::Decoding {
            writer.decoded_text(text);
        }
    }
    writer.payload();
}

/// Whether an entry may stand for several symbols.
fn has_words(work: &TableWork) -> bool {
    matches!(work.construction, Construction::Tunstall { .. })
}

/// The places of the entries to show: all, or else those that the text uses, or else the first.
fn shown_entries(writer: &Writer<'_>, work: &TableWork) -> Vec<usize> {
    let all = work.construction.code().entries().len();
    let mut places = match &work.coded {
        _ if all <= writer.trace.limit.max(MOST_ENTRIES) => return (0..all).collect(),
        Some((_, pieces)) => writer.shown(pieces).iter().map(|piece| piece.entry).collect(),
        None => Vec::from_iter(0..writer.trace.limit),
    };
    places.sort_unstable();
    places.dedup();
    places
}

fn code_table(writer: &mut Writer<'_>, work: &TableWork, numbers: Numbers) {
    let (lang, trace, entries) = (writer.lang, writer.trace, work.construction.code().entries());
    let places = shown_entries(writer, work);
    let mut table = TableOf::new(Some(say!(lang, trace.code_table)), &places);
    let word = |&place: &usize| spell::whole(&trace.alphabet, &entries[place].word);
    let codeword = |&place: &usize| spell::whole(&trace.target, &entries[place].codeword);
    let weight =
        |place: usize| work.source.distribution.weights()[usize::from(entries[place].word[0])];
    if has_words(work) {
        table.add(say!(lang, trace.word), Content::Symbols, word);
        table.add(say!(lang, trace.probability), Content::Number, |&place| {
            numbers.probability(&entries[place].probability)
        });
        table.add(say!(lang, trace.codeword), Content::Symbols, codeword);
    } else {
        table.add(say!(lang, trace.symbol), Content::Symbols, word);
        if work.source.weights == Weights::Counts {
            table.add(say!(lang, trace.count), Content::Number, |&place| weight(place));
        }
        table.add(say!(lang, trace.probability), Content::Number, |&place| {
            numbers.share(weight(place))
        });
        table.add(say!(lang, trace.codeword), Content::Symbols, codeword);
        table
            .add(say!(lang, trace.length), Content::Number, |&place| entries[place].codeword.len());
    }

    let mut remark = None;
    if let Some(canonical) = work.canonical_codewords() {
        remark = Some(say!(lang, trace.canonical_same));
        if !canonical.iter().eq(entries.iter().map(|entry| &entry.codeword)) {
            remark = Some(say!(lang, trace.canonical_differs));
            table.add(say!(lang, trace.canonical), Content::Symbols, |&place| {
                spell::whole(&trace.target, &canonical[place])
            });
        }
    }
    writer.table(table);
    if let Some(remark) = remark {
        writer.sentence(remark);
    }
    if places.len() < entries.len() {
        writer.sentence(say!(
            lang,
            trace.table_is_cut,
            shown = places.len(),
            count = entries.len()
        ));
    }
}

/// The text, word by word.
fn parse(writer: &mut Writer<'_>, work: &TableWork, text: &[u8], pieces: &[Piece]) {
    let (lang, trace, entries) = (writer.lang, writer.trace, work.construction.code().entries());
    let codeword = |piece: &Piece| spell::whole(&trace.target, &entries[piece.entry].codeword);
    let symbols = |piece: &Piece| spell::start(&trace.alphabet, &text[piece.source.clone()]);
    let is_encoding = trace.direction == Direction::Encoding;
    let title = if is_encoding { say!(lang, trace.encoding) } else { say!(lang, trace.decoding) };
    let mut table = TableOf::new(Some(title), writer.shown(pieces));
    table.number_rows(say!(lang, trace.step), 1);
    table.add(say!(lang, trace.position), Content::Number, |piece| piece.source.start);
    if is_encoding {
        table.add(say!(lang, trace.input), Content::Symbols, symbols);
    }
    table.add(say!(lang, trace.codeword), Content::Symbols, codeword);
    if !is_encoding {
        table.add(say!(lang, trace.output), Content::Symbols, symbols);
    }
    writer.table(table);
    writer.mention_limit(pieces.len());
    if let Some(last) =
        pieces.last().filter(|last| last.source.len() < entries[last.entry].word.len())
    {
        let word = spell::start(&trace.alphabet, &entries[last.entry].word);
        writer.sentence(say!(lang, trace.last_word, word));
    }
}

fn figures(writer: &mut Writer<'_>, work: &TableWork, numbers: Numbers) {
    let (lang, code) = (writer.lang, work.construction.code());
    let entropy = numbers.rounded(work.source.distribution.entropy(code.radix()));
    let mut mean = numbers.rounded(code.rate());
    if has_words(work) {
        let symbols = numbers.rounded(code.mean_word_length());
        let digits = writer.digits(code.entries()[0].codeword.len());
        writer.sentence(say!(lang, trace.mean_word, symbols, digits));
    } else {
        let exact = code.mean_codeword_length();
        let sign = if exact.decimal_within(4).is_some() { '=' } else { '≈' };
        if let Some(fraction) = numbers.exact(&exact).filter(|text| text.contains('/')) {
            mean = format!("{fraction} {sign} {mean}");
        }
    }
    writer.mean_length(&mean, &entropy);
    if !has_words(work) {
        let sum = numbers.with_fractions().exact_and_decimal(&code.kraft_sum(), 4);
        writer.sentence(say!(lang, trace.kraft_sum, sum));
    }
}
