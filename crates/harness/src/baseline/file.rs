//! A baseline as a CSV file.
//!
//! Six columns are always there. The others follow them, so that a script that counts columns still
//! works: `input_bytes` and `input_path` once the baseline is blessed by name, the columns of each
//! way to cut an input once a row uses it, and any that the user added.

use std::collections::HashMap;
use std::path::Path;

use results::encoding;
use results::preparation::{groups_of, optional_groups};
use results::sheet::{Line, Sheet};

use super::sizes::Sizes;
use crate::table::{Coding, Row, spreadsheet_text};
use crate::{Error, Notify};

const COLUMNS: [&str; 6] =
    ["input", "input_sha256", "codec", "block_bytes", "payload_bits", "compressed_bytes"];
const REQUIRED: &[&str] = &["input_sha256", "codec", "payload_bits", "compressed_bytes"];
pub(super) const INPUT_BYTES: &str = "input_bytes";
pub(super) const INPUT_PATH: &str = "input_path";

/// One line of a baseline.
#[derive(Debug, Clone)]
pub(super) struct Entry {
    /// The input's name and hash, and how it was coded. The row has no figures.
    pub(super) case: Row,
    pub(super) sizes: Sizes,
    /// The input's length, which a baseline blessed by hash does not hold.
    pub(super) input_bytes: Option<u64>,
    /// The input's path from the folder where the gate ran. Such a baseline lacks this too.
    pub(super) input_path: Option<String>,
    /// The cells after the first six.
    extra: Vec<String>,
}

/// An input is identified by its hash, so a renamed file keeps its rows and an edited one loses them.
pub(super) fn content_key(row: &Row) -> (&str, Coding<'_>) {
    (&row.input_sha256, row.coding())
}

/// `path`, and each shorter path that it ends with.
pub(super) fn endings(path: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(path), |path| Some(path.split_once('/')?.1))
}

/// Sizes on record.
#[derive(Debug, Clone, Default)]
pub struct Baseline {
    pub(super) entries: Vec<Entry>,
    extra_columns: Vec<String>,
}

impl Baseline {
    /// Reads the baseline at `path`.
    pub fn load(path: &Path, notify: Notify<'_>) -> Result<Self, Error> {
        Self::parse(&encoding::read(path, notify)?).map_err(|error| error.within(path.display()))
    }

    /// Reads a baseline as we wrote it or as a spreadsheet saved it.
    pub fn parse(bytes: &[u8]) -> Result<Self, Error> {
        Sheet::parse(bytes, REQUIRED, "a baseline")
            .and_then(|sheet| Self::from_sheet(&sheet))
            .map_err(Error::Failure)
    }

    fn from_sheet(sheet: &Sheet) -> Result<Self, String> {
        let is_extra = |&column: &usize| match sheet.columns[column].as_str() {
            "" => sheet.lines.iter().any(|line| !line.cells[column].is_empty()),
            name => !COLUMNS.contains(&name),
        };
        let extra: Vec<_> = (0..sheet.columns.len()).filter(is_extra).collect();
        let pick = |cells: &[String]| extra.iter().map(|&column| cells[column].clone()).collect();
        let entries = sheet.lines.iter().map(|line| Entry::read(sheet, line, pick(&line.cells)));
        let entries: Vec<_> = entries.collect::<Result<_, _>>()?;
        let mut seen = HashMap::new();
        for (entry, Line { number, .. }) in entries.iter().zip(&sheet.lines) {
            let key = content_key(&entry.case);
            let (first, sizes) = *seen.entry(key).or_insert((number, entry.sizes));
            if sizes != entry.sizes {
                return Err(format!("lines {first} and {number} give one case different sizes"));
            }
        }
        Ok(Self { entries, extra_columns: pick(&sheet.columns) })
    }

    pub(super) fn add_column(&mut self, name: &str) {
        if !self.extra_columns.iter().any(|column| column == name) {
            self.extra_columns.push(name.to_owned());
            self.entries.iter_mut().for_each(|entry| entry.extra.push(String::new()));
        }
    }

    /// Its rows, without their figures.
    #[doc(hidden)]
    pub fn cases(&self) -> impl ExactSizeIterator<Item = &Row> {
        self.entries.iter().map(|entry| &entry.case)
    }

    /// Writes `row`, whose input is at `path`, over the entry at `place`, or else as a new entry.
    /// The user's own cells stay. A failed row is not recorded.
    pub(super) fn record(&mut self, place: Option<usize>, row: &Row, path: &str) {
        let Some(sizes) = Sizes::of(row) else { return };
        let steps: Vec<_> = groups_of(row).flatten().collect();
        steps.iter().for_each(|step| self.add_column(step.column()));
        let mut extra = place.map_or_else(
            || vec![String::new(); self.extra_columns.len()],
            |place| self.entries[place].extra.clone(),
        );
        for (name, cell) in self.extra_columns.iter().zip(&mut extra) {
            *cell = match name.as_str() {
                INPUT_BYTES => row.input_bytes.to_string(),
                INPUT_PATH => path.to_owned(),
                name => match steps.iter().find(|step| step.column() == name) {
                    Some(step) => number_cell(step.of(row)),
                    None => continue,
                },
            };
        }
        let (input_bytes, input_path) = (Some(row.input_bytes), Some(path.to_owned()));
        let entry = Entry { case: row.clone(), sizes, input_bytes, input_path, extra };
        match place {
            Some(place) => self.entries[place] = entry,
            None => self.entries.push(entry),
        }
    }

    /// The file's contents.
    pub fn to_csv(&self) -> Result<Vec<u8>, Error> {
        let write = || -> csv::Result<Vec<u8>> {
            let mut writer = csv::Writer::from_writer(Vec::new());
            let mut write_line = |first: [String; 6], extra: &[String]| {
                writer.write_record(
                    first.iter().chain(extra).map(|cell| spreadsheet_text(cell).into_owned()),
                )
            };
            write_line(COLUMNS.map(String::from), &self.extra_columns)?;
            for Entry { case, sizes, extra, .. } in &self.entries {
                let first = [
                    case.input.clone(),
                    case.input_sha256.clone(),
                    case.codec.clone(),
                    number_cell(case.block_bytes),
                    sizes.payload_bits.to_string(),
                    sizes.compressed_bytes.to_string(),
                ];
                write_line(first, extra)?;
            }
            Ok(writer.into_inner().map_err(csv::IntoInnerError::into_error)?)
        };
        write().map_err(|error| Error::Failure(format!("cannot format the baseline: {error}")))
    }
}

fn number_cell(number: Option<u64>) -> String {
    number.map(|number| number.to_string()).unwrap_or_default()
}

impl Entry {
    /// As much of the input's path as is known.
    pub(super) fn path(&self) -> &str {
        self.input_path.as_deref().unwrap_or(&self.case.input)
    }

    fn read(sheet: &Sheet, line: &Line, extra: Vec<String>) -> Result<Self, String> {
        let size = |name| {
            sheet.whole(line, name)?.ok_or_else(|| sheet.mistake(line, name, "is not a size"))
        };
        let mut case = Row::default();
        case.input = sheet.text(line, "input").to_owned();
        case.input_sha256 = sheet.sha256(line, "input_sha256")?;
        case.codec = sheet.codec(line)?;
        case.block_bytes = sheet.whole(line, "block_bytes")?;
        // A user may have added a column of their own under one of these names before we did. So a
        // group counts only if all its columns are there, and an `input_bytes` that is not a size
        // counts as missing.
        for group in optional_groups() {
            if group.iter().all(|step| sheet.column(step.column()).is_some()) {
                for step in group {
                    step.set(&mut case, sheet.whole(line, step.column())?);
                }
            }
        }
        let input_bytes = sheet.whole(line, INPUT_BYTES).ok().flatten();
        // If the name was edited, by hand or by an earlier release, the path no longer belongs to it.
        let input_path = Some(sheet.text(line, INPUT_PATH).to_owned())
            .filter(|path| !path.is_empty() && endings(path).any(|name| name == case.input));
        let sizes = Sizes {
            payload_bits: size("payload_bits")?,
            compressed_bytes: size("compressed_bytes")?,
        };
        Ok(Self { case, sizes, input_bytes, input_path, extra })
    }
}
