//! The inputs that a run shows as pictures. Its folder keeps them, so that it can be drawn again on
//! a machine that lacks them.

use std::fs;
use std::path::Path;

use super::run::Results;
use crate::plan::illustration::MAX_BITMAP_LEN;
use crate::row::Row;
use crate::summary::by_input;

const FOLDER: &str = "bitmaps";
/// How many digits of an input's hash name its file.
const NAME_LEN: usize = 16;
/// A figure holds its picture in Base64, and may have 24 bits for a pixel that took one.
const MAX_FIGURE_LEN: u64 = 10 * MAX_BITMAP_LEN;

/// `None` if the row has no hash, as in a table that was written by hand.
fn file_name(row: &Row, extension: &str) -> Option<String> {
    let digits = row.input_sha256.get(..NAME_LEN)?;
    let is_plain = digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    is_plain.then(|| format!("{FOLDER}/{digits}.{extension}"))
}

fn read(path: &Path, limit: u64) -> Option<Vec<u8>> {
    path.metadata().ok().filter(|file| file.is_file() && file.len() <= limit)?;
    fs::read(path).ok()
}

impl Results {
    /// Adds the pictures that the run's `folder` keeps.
    ///
    /// Earlier releases kept none. There, the figure that shows a picture stands in for it.
    #[doc(hidden)]
    pub fn load_bitmaps(&mut self, folder: &Path) {
        for row in by_input(&self.rows).into_iter().map(|rows| rows[0]) {
            let stored = |extension, limit| read(&folder.join(file_name(row, extension)?), limit);
            let bitmap = stored("bmp", MAX_BITMAP_LEN)
                .filter(|bytes| corpora::sha256_hex(bytes) == row.input_sha256);
            let drawn = || {
                let entries = self.plan.illustrations.iter().filter(|entry| {
                    entry.bitmap_row(&self.rows).is_some_and(|shown| shown.input == row.input)
                });
                let mut paths = entries.map(|entry| format!("figures/{}.svg", entry.id));
                paths.find_map(|path| read(&folder.join(path), MAX_FIGURE_LEN))
            };
            if let Some(bitmap) = bitmap {
                self.bitmaps.insert(row.input.clone(), bitmap);
            } else if let Some(figure) = stored("svg", MAX_FIGURE_LEN).or_else(drawn) {
                self.bitmaps.entry(row.input.clone()).or_insert(figure);
            }
        }
    }

    /// The files that [`Self::load_bitmaps`] reads.
    #[doc(hidden)]
    pub fn bitmap_files(&self) -> Vec<(String, Vec<u8>)> {
        let file = |rows: Vec<&Row>| {
            let bytes = self.bitmaps.get(&rows[0].input)?;
            let extension = match bytes[..] {
                [b'B', b'M', ..] => "bmp",
                [b'<', b's', b'v', b'g', ..] => "svg",
                _ => return None,
            };
            Some((file_name(rows[0], extension)?, bytes.clone()))
        };
        let mut files: Vec<_> = by_input(&self.rows).into_iter().filter_map(file).collect();
        // Two inputs with the same contents share a file.
        files.sort();
        files.dedup();
        files
    }
}
