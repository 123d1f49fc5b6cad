//! A trace as aligned columns.

use super::{Direction, Row, Trace, spell};
use crate::console;

#[derive(Clone, Copy)]
enum Column {
    SearchBuffer,
    Lookahead,
    Match,
    Distance,
    Phrase,
    Token,
    Bits,
    Output,
    PhraseAdded,
}

impl Column {
    /// In the order in which that side of the code comes to know them.
    fn all(trace: &Trace) -> &'static [Self] {
        use Column::*;
        match (trace.window, trace.direction) {
            (Some(_), Direction::Encoding) => {
                &[SearchBuffer, Lookahead, Match, Distance, Token, Bits]
            }
            (Some(_), Direction::Decoding) => &[Bits, Token, SearchBuffer, Distance, Match, Output],
            (None, Direction::Encoding) => &[Phrase, Token, Bits, PhraseAdded],
            (None, Direction::Decoding) => &[Bits, Token, Output, PhraseAdded],
        }
    }

    fn heading(self) -> (&'static str, char) {
        match self {
            Self::SearchBuffer => ("search buffer", 'r'),
            Self::Lookahead => ("lookahead", 'l'),
            Self::Match => ("match", 'l'),
            Self::Distance => ("distance", 'r'),
            Self::Phrase => ("known phrase", 'l'),
            Self::Token => ("token", 'l'),
            Self::Bits => ("bits", 'l'),
            Self::Output => ("output", 'l'),
            Self::PhraseAdded => ("phrase added", 'l'),
        }
    }

    fn cell(self, trace: &Trace, row: &Row) -> String {
        match self {
            Self::SearchBuffer => {
                spell::end(&trace.search_buffer(row, spell::MOST_CHARACTERS), trace.buffered(row))
            }
            Self::Lookahead => spell::start(trace.lookahead(row)),
            Self::Match | Self::Phrase => spell::start(&trace.source[row.known()]),
            Self::Distance => row.copy.map_or(String::new(), |copy| copy.distance.to_string()),
            Self::Token => trace.token(row),
            Self::Bits => trace.bits(row),
            Self::Output => spell::start(&trace.source[row.source.clone()]),
            Self::PhraseAdded => trace.phrase_added(row),
        }
    }
}

pub(crate) fn render(trace: &Trace) -> String {
    let columns = Column::all(trace);
    let headings =
        [("step", 'r'), ("position", 'r')].into_iter().chain(columns.iter().map(|c| c.heading()));
    let (headings, alignment): (Vec<_>, String) =
        headings.map(|(heading, side)| (heading.to_owned(), side)).unzip();
    let mut lines = vec![headings];
    for (row, number) in trace.rows.iter().zip(1usize..) {
        let mut line = vec![number.to_string(), row.source.start.to_string()];
        line.extend(columns.iter().map(|column| column.cell(trace, row)));
        lines.push(line);
    }
    format!("{}\n\n{}\n{}\n", trace.title(), console::columns(&alignment, &lines), trace.summary())
}
