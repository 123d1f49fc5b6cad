//! The document of a dictionary code: a row for each token.

use codecs::exercise::{Alphabet, CodeKind, DictionarySteps, Direction, Notation, Step};

use super::writer::Writer;
use crate::Lang;
use crate::trace::document::{Block, Content, Picture, TableOf};
use crate::trace::spell;

/// The sentence that numbers an alphabet's symbols stops after this many.
const MOST_LISTED_SYMBOLS: usize = 40;

/// A text or a search buffer of more symbols than this is not worked by hand.
const LONGEST_EXERCISE: usize = 100;

#[derive(Clone, Copy)]
enum Column {
    Position,
    SearchBuffer,
    Lookahead,
    Match,
    Distance,
    Phrase,
    Token,
    Digits,
    Output,
    PhraseAdded,
    Remark,
}

impl Column {
    /// In the order in which that side of the code comes to know them.
    fn all(work: &DictionarySteps) -> &'static [Self] {
        use Column::*;
        match (work.window, work.direction) {
            (Some(_), Direction::Encoding) => {
                &[Position, SearchBuffer, Lookahead, Match, Distance, Token, Digits]
            }
            (Some(_), Direction::Decoding) => {
                &[Position, Digits, Token, SearchBuffer, Distance, Match, Output]
            }
            (None, Direction::Encoding) => &[Position, Phrase, Token, Digits, PhraseAdded],
            (None, Direction::Decoding) => &[Position, Digits, Token, Output, PhraseAdded, Remark],
        }
    }

    /// Those that a strip of cells does not show.
    fn beside_strips(work: &DictionarySteps) -> &'static [Self] {
        use Column::*;
        if work.window.is_some() { &[Token, Digits] } else { &[Token, Digits, PhraseAdded, Remark] }
    }

    fn heading(self, writer: &Writer<'_>) -> (&'static str, Content) {
        let lang = writer.lang;
        match self {
            Self::Position => (say!(lang, trace.position), Content::Number),
            Self::SearchBuffer => (say!(lang, trace.search_buffer), Content::SymbolsToTheRight),
            Self::Lookahead => (say!(lang, trace.lookahead), Content::Symbols),
            Self::Match => (say!(lang, trace.matched), Content::Symbols),
            Self::Distance => (say!(lang, trace.distance), Content::Number),
            Self::Phrase => (say!(lang, trace.known_phrase), Content::Symbols),
            Self::Token => (say!(lang, trace.token), Content::Symbols),
            Self::Digits => (writer.unit(), Content::Symbols),
            Self::Output => (say!(lang, trace.output), Content::Symbols),
            Self::PhraseAdded => (say!(lang, trace.phrase_added), Content::Symbols),
            Self::Remark => (say!(lang, trace.remark), Content::Words),
        }
    }

    fn cell(self, writer: &Writer<'_>, work: &DictionarySteps, step: &Step) -> String {
        let alphabet = &work.exercise.alphabet;
        match self {
            Self::Position => step.source.start.to_string(),
            Self::SearchBuffer => {
                let newest = work.search_buffer(step, spell::MOST_CHARACTERS);
                spell::end(alphabet, &newest, work.buffered(step))
            }
            Self::Lookahead => spell::start(alphabet, work.lookahead(step)),
            Self::Match | Self::Phrase => spell::start(alphabet, &work.source[step.known()]),
            Self::Distance => step.copy.map_or(String::new(), |copy| copy.distance.to_string()),
            Self::Token => token_or_name(work, step, writer.lang),
            Self::Digits => field_digits(step, &writer.trace.target, writer.lang),
            Self::Output => spell::start(alphabet, &work.source[step.source.clone()]),
            Self::PhraseAdded => step.added.clone().map_or(String::new(), |(entry, phrase)| {
                format!("{entry} = {}", spell::start(alphabet, &work.source[phrase]))
            }),
            Self::Remark if step.is_special_case => say!(writer.lang, trace.special_case).into(),
            Self::Remark => String::new(),
        }
    }
}

/// The token of `step`, or the name of a step that covers no symbol.
pub(in crate::trace) fn token_or_name(work: &DictionarySteps, step: &Step, lang: Lang) -> String {
    let name = || match step.fields.first().map_or("", |field| field.name) {
        _ if step.field("index").is_some() => say!(lang, trace.clear),
        "table" => say!(lang, trace.header),
        "padding" => say!(lang, trace.padding),
        name => name,
    };
    work.token(step).unwrap_or_else(|| name().into())
}

/// The digits of a token field by field, or its cost under an entropy coder.
pub(in crate::trace) fn field_digits(step: &Step, target: &Alphabet, lang: Lang) -> String {
    let fields: Option<Vec<_>> = step.fields.iter().map(|field| field.digits.as_deref()).collect();
    let Some(fields) = fields else {
        let cost: f64 = step.fields.iter().map(|field| field.bits).sum();
        let cost = ((cost * 100.0).round() / 100.0 + 0.0).to_string();
        let cost = cost.replace('.', say!(lang, format.decimal_point));
        return format!("{cost} {}", say!(lang, trace.bits_heading));
    };
    let written = fields.into_iter().filter(|digits| !digits.is_empty());
    written.map(|digits| spell::whole(target, digits)).collect::<Vec<_>>().join(" ")
}

pub(super) fn compose<'a>(writer: &mut Writer<'a>, work: &'a DictionarySteps, is_drawn: bool) {
    let focus = writer.trace.focus;
    let steps = focus.map_or(&work.steps[..], |index| &work.steps[index..=index]);
    let has_strips = is_drawn && focus.is_none();
    let mut table = TableOf::new(None, steps);
    if !has_strips {
        table.number_rows(say!(writer.lang, trace.step), focus.unwrap_or(0) + 1);
    }
    let has_remarks = steps.iter().any(|step| step.is_special_case);
    for &column in if has_strips { Column::beside_strips(work) } else { Column::all(work) } {
        if has_remarks || !matches!(column, Column::Remark) {
            let (heading, content) = column.heading(writer);
            table.add(heading, content, |step| column.cell(writer, work, step));
        }
    }
    let table = table.finish();
    if has_strips {
        writer.blocks.push(Block::Picture(Picture::Strips { work, beside: table }));
    } else {
        writer.blocks.extend(focus.map(|index| Block::Picture(Picture::Step { work, index })));
        writer.blocks.push(Block::Table(table));
    }

    explain(writer, work, steps);
    if focus.is_none() {
        conclude(writer, work);
    }
}

/// The conventions that a reader needs for these steps.
fn explain(writer: &mut Writer<'_>, work: &DictionarySteps, steps: &[Step]) {
    let (lang, exercise) = (writer.lang, &work.exercise);
    let alphabet = &exercise.alphabet;
    if !alphabet.is_bytes() {
        let numbered = |symbol: u8| {
            format!(
                "{}={}",
                alphabet.visible_name(symbol),
                usize::from(symbol) + exercise.first_code
            )
        };
        let mut list: Vec<_> = alphabet.symbols().take(MOST_LISTED_SYMBOLS).map(numbered).collect();
        list.extend((alphabet.size() > list.len()).then(|| "…".to_owned()));
        let label = say!(lang, trace.alphabet);
        writer.blocks.push(Block::Sequence { label, text: list.join(" ") });
    }
    let is_lz77 = exercise.code.kind() == CodeKind::Lz77;
    if is_lz77 {
        writer.sentence(match exercise.notation {
            Notation::Pointer => say!(lang, trace.pointer_notation),
            Notation::Distance => say!(lang, trace.distance_notation),
        });
    }
    if steps.iter().any(|step| work.copies_the_filling(step)) {
        writer.sentence(say!(lang, trace.filling, symbol = alphabet.visible_name(0)));
        if exercise.code.kind() != CodeKind::ByteDictionary {
            writer.blocks.push(Block::Hint(say!(lang, trace.filling_hint)));
        }
        if writer.trace.is_text_the_answer && is_lz77 && exercise.notation == Notation::Pointer {
            writer.blocks.push(Block::Hint(say!(lang, trace.notation_hint)));
        }
    }
    let is_textbook = is_lz77 || exercise.code.kind() == CodeKind::Lzss;
    let dwarfs_the_text = work.window.is_some_and(|window| window.search > LONGEST_EXERCISE)
        && work.source.len() <= LONGEST_EXERCISE;
    if is_textbook && dwarfs_the_text && !writer.trace.is_text_the_answer {
        writer.blocks.push(Block::Hint(say!(lang, trace.window_hint)));
    }
    if exercise.reserved_codes > 0 {
        let first = exercise.first_code + alphabet.size();
        let last = first + exercise.reserved_codes - 1;
        writer.sentence(say!(lang, trace.reserved_codes, first, last));
    }
    if exercise.starts_with_alphabet {
        writer.sentence(say!(lang, trace.starts_with_alphabet, last = alphabet.size()));
    }
    if steps.iter().any(|step| step.is_special_case) {
        writer.sentence(say!(lang, trace.special_case_rule));
    }
}

fn conclude(writer: &mut Writer<'_>, work: &DictionarySteps) {
    let trace = writer.trace;
    if trace.is_text_the_answer {
        writer.decoded_text(&work.source);
    } else if (!trace.alphabet.is_bytes() || !trace.is_binary())
        && let Some(digits) = trace.coded_digits()
    {
        writer.coded_text([&digits[..]].into_iter());
    }

    let summary = work.totals.map(|totals| {
        let steps = writer.counted(say!(writer.lang, trace.steps, count = totals.steps));
        say!(
            writer.lang,
            trace.summary,
            first = steps,
            digits = writer.digits(totals.digits as usize)
        )
    });
    let is_cut = work.totals.is_none_or(|totals| work.steps.len() < totals.steps);
    let limit = is_cut.then(|| writer.first_shown(work.steps.len()));
    writer.sentence(summary.into_iter().chain(limit).collect::<Vec<_>>().join(" "));
}
