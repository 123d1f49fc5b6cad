//! A table in columns, with headings that span several of them.

use super::text::{WIDTH, cut_to, to_the_left, to_the_right, width, wrap, wrap_at_most};

/// A column of text is not made narrower than this. Its cells are wrapped.
const MIN_TEXT_WIDTH: usize = 12;
const MAX_LINES_OF_A_CELL: usize = 3;
const GAP: usize = 2;

/// A heading over several columns takes at most so many lines. One that would need more than this
/// width for that is cut short.
const HEADING_LINES: usize = 2;
const MAX_HEADING_WIDTH: usize = 30;

type Alike = fn(&Column, &Column) -> bool;
type Heading = fn(&Column) -> &String;

#[derive(Clone, Default)]
pub(super) struct Column {
    /// A heading that it shares with the neighbours that have the same one.
    pub(super) group: String,
    /// A second such heading, under the first. Columns that share it stand closer together.
    pub(super) title: String,
    /// The lines of its own heading.
    pub(super) heading: Vec<String>,
    pub(super) is_text: bool,
    pub(super) cells: Vec<String>,
}

impl Column {
    pub(super) fn text(heading: &str, cells: Vec<String>) -> Self {
        Self { heading: vec![heading.into()], is_text: true, cells, ..Self::default() }
    }

    pub(super) fn numbers(heading: &[&str], cells: Vec<String>) -> Self {
        Self {
            heading: heading.iter().map(|&line| line.into()).collect(),
            cells,
            ..Self::default()
        }
    }

    fn shares_group(&self, other: &Self) -> bool {
        self.group == other.group
    }

    fn shares_title(&self, other: &Self) -> bool {
        !self.title.is_empty() && (&self.group, &self.title) == (&other.group, &other.title)
    }
}

pub(super) struct Grid {
    columns: Vec<Column>,
    widths: Vec<usize>,
}

impl Grid {
    /// Narrows the columns of text, the widest first, until the table fits or they can shrink no more.
    pub(super) fn new(columns: Vec<Column>) -> Self {
        let widest = |column: &Column| {
            let texts = column.heading.iter().chain(&column.cells);
            texts.map(|text| width(text)).max().unwrap_or(0).min(WIDTH)
        };
        let mut grid = Self { widths: columns.iter().map(widest).collect(), columns };
        grid.make_room(Column::shares_title, |column| &column.title);
        grid.make_room(Column::shares_group, |column| &column.group);
        while !grid.fits() {
            let places = 0..grid.columns.len();
            let flexible =
                places.filter(|&at| grid.columns[at].is_text && grid.widths[at] > MIN_TEXT_WIDTH);
            let Some(place) = flexible.max_by_key(|&at| grid.widths[at]) else { break };
            grid.widths[place] -= 1;
        }
        grid
    }

    /// Each run of neighbours that are `alike`, as its first column and its width.
    fn spans(&self, alike: Alike) -> Vec<(usize, usize)> {
        let (mut spans, mut first) = (Vec::new(), 0);
        for span in self.columns.chunk_by(alike) {
            let next = first + span.len();
            spans.push((first, self.start(next) - self.start(first) - self.gap_after(next - 1)));
            first = next;
        }
        spans
    }

    /// Widens columns until the heading that spans them fits, with every word whole.
    fn make_room(&mut self, alike: Alike, heading: Heading) {
        for (first, room) in self.spans(alike) {
            let text = heading(&self.columns[first]);
            let longest_word = text.split(' ').map(width).max().unwrap_or(0);
            let fits =
                |&room: &usize| room >= longest_word && wrap(text, room).len() <= HEADING_LINES;
            self.widths[first] +=
                (room..MAX_HEADING_WIDTH).find(fits).map_or(0, |wide| wide - room);
        }
    }

    pub(super) fn fits(&self) -> bool {
        self.start(self.columns.len()) <= WIDTH + GAP
    }

    /// Whether a cell had to be wrapped.
    pub(super) fn is_cramped(&self) -> bool {
        let mut columns = self.columns.iter().zip(&self.widths);
        columns.any(|(column, &room)| column.cells.iter().any(|cell| width(cell) > room))
    }

    fn gap_after(&self, place: usize) -> usize {
        let next = self.columns.get(place + 1);
        if next.is_some_and(|next| self.columns[place].shares_title(next)) { 1 } else { GAP }
    }

    /// Where the column at `place` starts.
    fn start(&self, place: usize) -> usize {
        (0..place).map(|at| self.widths[at] + self.gap_after(at)).sum()
    }

    /// The headings, and then the rows at `places`.
    pub(super) fn lines(&self, places: impl IntoIterator<Item = usize>) -> Vec<String> {
        let mut lines = self.spanning(Column::shares_group, |column| &column.group, '-');
        lines.extend(self.spanning(Column::shares_title, |column| &column.title, ' '));
        let headings = self.columns.iter().map(|column| column.heading.clone());
        lines.extend(self.side_by_side(headings.collect()));
        for place in places {
            let cells = self.columns.iter().zip(&self.widths);
            let wrapped = |(column, &room): (&Column, _)| {
                wrap_at_most(&column.cells[place], room, MAX_LINES_OF_A_CELL)
            };
            lines.extend(self.side_by_side(cells.map(wrapped).collect()));
        }
        // Numbers of absurd size, from a table that was edited, can still make a line too long.
        let cut = |line: String| cut_to(line.trim_end(), WIDTH);
        lines.into_iter().map(cut).collect()
    }

    /// The lines of the headings that `heading` gives, each over the neighbours that are `alike`.
    fn spanning(&self, alike: Alike, heading: Heading, fill: char) -> Vec<String> {
        let wrapped = |(first, room)| {
            (
                self.start(first),
                room,
                wrap_at_most(heading(&self.columns[first]), room, HEADING_LINES),
            )
        };
        let spans: Vec<_> = self.spans(alike).into_iter().map(wrapped).collect();
        let height = spans.iter().map(|(.., words)| words.len()).max().unwrap_or(0);
        let mut lines = vec![String::new(); height];
        for (start, room, words) in spans {
            for (line, words) in lines[height - words.len()..].iter_mut().zip(words) {
                let filling = fill.to_string().repeat(room.saturating_sub(width(&words) + 1));
                *line = to_the_left(line, start) + format!("{words} {filling}").trim_end();
            }
        }
        lines
    }

    /// One row, in which each column has some lines.
    fn side_by_side(&self, cells: Vec<Vec<String>>) -> Vec<String> {
        let line = |number: usize| {
            let mut line = String::new();
            for (place, (column, cell)) in self.columns.iter().zip(&cells).enumerate() {
                let align = if column.is_text { to_the_left } else { to_the_right };
                line += &align(cell.get(number).map_or("", String::as_str), self.widths[place]);
                line += &" ".repeat(self.gap_after(place));
            }
            line
        };
        (0..cells.iter().map(Vec::len).max().unwrap_or(0)).map(line).collect()
    }
}
