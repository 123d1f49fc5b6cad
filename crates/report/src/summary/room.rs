//! How much each part of the summary may show.

use super::text::{WIDTH, wrap_at_most};

/// The most lines that the summary has.
pub(super) const HEIGHT: usize = 50;

/// The most entries of each list, and the most lines of a paragraph.
#[derive(Clone, Copy)]
pub(super) struct Room {
    pub(super) table_rows: usize,
    pub(super) claims: usize,
    pub(super) failures: usize,
    pub(super) notices: usize,
    pub(super) paragraph_lines: usize,
}

impl Room {
    pub(super) const MOST: Self =
        Self { table_rows: 24, claims: 6, failures: 5, notices: 8, paragraph_lines: 12 };

    /// From the most room to the least, which is small enough for any run.
    pub(super) fn shrinking() -> impl Iterator<Item = Self> {
        std::iter::successors(Some(Self::MOST), |room| room.smaller())
    }

    /// What says least about the finding is given up first.
    fn smaller(mut self) -> Option<Self> {
        let shrink = |part: &mut usize, least: usize| {
            let can_shrink = *part > least;
            *part -= usize::from(can_shrink);
            can_shrink
        };
        let has_shrunk = shrink(&mut self.claims, 1)
            || shrink(&mut self.failures, 2)
            || shrink(&mut self.notices, 3)
            || shrink(&mut self.claims, 0)
            || shrink(&mut self.table_rows, 8)
            || shrink(&mut self.failures, 1)
            || shrink(&mut self.notices, 0)
            || shrink(&mut self.table_rows, 4)
            || shrink(&mut self.paragraph_lines, 1);
        has_shrunk.then_some(self)
    }

    /// `text` as a paragraph.
    pub(super) fn paragraph(self, text: &str) -> Vec<String> {
        wrap_at_most(text, WIDTH, self.paragraph_lines)
    }
}
