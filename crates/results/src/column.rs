//! How a column of the results table is read from a CSV file, and how it is totalled.

use serde::de::DeserializeOwned;
use serde::de::value::{Error, StrDeserializer};

use crate::cell::spreadsheet_text;
use crate::sheet::{Line, Sheet};

/// Defines a struct whose fields are the columns of a table. A field's type says how it is read, as
/// a [`Cell`]. The word after `=>` is the method of [`Totals`] that totals it.
macro_rules! columns {
    (
        $(#[$about:meta])* pub struct $row:ident {
            $($(#[$attribute:meta])* $visible:vis $column:ident: $type:ty => $total:ident,)+
        }
    ) => {
        $(#[$about])*
        pub struct $row {
            $($(#[$attribute])* $visible $column: $type,)+
        }

        impl $row {
            /// Reads each cell of `line` on its own.
            pub(crate) fn read(sheet: &Sheet, line: &Line) -> Result<Self, String> {
                // A wide field shares the column of its public field; see `released`.
                let name = |field: &'static str| field.trim_start_matches("wide_");
                Ok(Self { $($column: Cell::read(sheet, line, name(stringify!($column)))?,)+ })
            }

            /// This row as a CSV file holds it.
            pub(crate) fn escaped(&self) -> Self {
                Self { $($column: self.$column.escaped(),)+ }
            }

            /// Totals each column of `rows` on its own.
            pub(crate) fn total(rows: &[&Self], totals: Totals) -> Self {
                Self { $($column: totals.$total(rows.iter().map(|row| row.$column.clone())),)+ }
            }
        }
    };
}

pub(crate) use columns;

/// The type of a column's values. A column that a file lacks reads as empty cells.
pub(crate) trait Cell: Clone {
    fn read(sheet: &Sheet, line: &Line, column: &str) -> Result<Self, String>;

    /// The value in a form that no spreadsheet runs as a formula.
    fn escaped(&self) -> Self {
        self.clone()
    }
}

impl Cell for String {
    fn read(sheet: &Sheet, line: &Line, column: &str) -> Result<Self, String> {
        Ok(sheet.text(line, column).to_owned())
    }

    fn escaped(&self) -> Self {
        spreadsheet_text(self).into_owned()
    }
}

impl Cell for u64 {
    fn read(sheet: &Sheet, line: &Line, column: &str) -> Result<Self, String> {
        sheet.whole(line, column)?.ok_or_else(|| sheet.mistake(line, column, "is not a number"))
    }
}

impl Cell for Option<u64> {
    fn read(sheet: &Sheet, line: &Line, column: &str) -> Result<Self, String> {
        sheet.whole(line, column)
    }
}

impl Cell for Option<f64> {
    fn read(sheet: &Sheet, line: &Line, column: &str) -> Result<Self, String> {
        Ok(sheet.decimal(line, column)?.map(|decimal| decimal.value))
    }
}

/// An enum that a cell holds as a word. An empty cell is its default.
pub(crate) trait Keyword: DeserializeOwned + Default + Clone {}

impl<T: Keyword> Cell for T {
    fn read(sheet: &Sheet, line: &Line, column: &str) -> Result<Self, String> {
        match sheet.text(line, column).to_lowercase().as_str() {
            "" => Ok(T::default()),
            word => T::deserialize(StrDeserializer::<Error>::new(word))
                .map_err(|error| sheet.mistake(line, column, &format!("is not valid: {error}"))),
        }
    }
}

/// The ways to total a column over several inputs. A number that any row lacks has no total.
#[derive(Clone, Copy)]
pub(crate) struct Totals {
    /// If not, the total has no figures: no `size`, `time`, `memory` or `least`.
    pub(crate) all_passed: bool,
    /// Whether the rows were timed on one machine and by one method.
    pub(crate) times_add_up: bool,
}

impl Totals {
    /// For a column that is the same in every row.
    pub(crate) fn first<T: Default>(self, mut values: impl Iterator<Item = T>) -> T {
        values.next().unwrap_or_default()
    }

    /// For a column that a total leaves empty, unless `summary::total` computes it from others.
    pub(crate) fn blank<T: Default>(self, _: impl Iterator<Item = T>) -> T {
        T::default()
    }

    pub(crate) fn sum(self, mut values: impl Iterator<Item = Option<u64>>) -> Option<u64> {
        values.try_fold(0u64, |sum, value| sum.checked_add(value?))
    }

    pub(crate) fn most(self, mut values: impl Iterator<Item = Option<u64>>) -> Option<u64> {
        values.try_fold(0, |most, value| Some(value?.max(most)))
    }

    pub(crate) fn size(self, values: impl Iterator<Item = Option<u64>>) -> Option<u64> {
        self.sum(values).filter(|_| self.all_passed)
    }

    pub(crate) fn time(self, values: impl Iterator<Item = Option<u64>>) -> Option<u64> {
        self.sum(values).filter(|_| self.all_passed && self.times_add_up)
    }

    pub(crate) fn memory(self, values: impl Iterator<Item = Option<u64>>) -> Option<u64> {
        self.most(values).filter(|_| self.all_passed)
    }

    pub(crate) fn least(self, values: impl Iterator<Item = Option<u64>>) -> Option<u64> {
        values.min().flatten().filter(|_| self.all_passed)
    }
}
