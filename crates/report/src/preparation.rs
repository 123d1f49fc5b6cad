//! The words for how an input was cut, in labels, titles and tables.

use codecs::spec::format_size;
use results::preparation::{Preparation, Scope};
use results::table::Row;

use crate::Lang;

pub(crate) struct Words {
    /// The heading of the step's column in the table of all rows, if it has one there.
    pub(crate) heading: Option<&'static str>,
    /// Adds the step and its value to a codec's name.
    label: fn(String, u64, Lang) -> String,
    /// The step and its value as one item of a list.
    detail: fn(u64, Lang) -> String,
}

/// Only the gate adds the steps of a whole run to a codec's name, and it writes in English.
pub(crate) fn words(step: Preparation, lang: Lang) -> Words {
    match step {
        Preparation::Blocks => Words {
            heading: Some(say!(lang, table.block)),
            label: |codec, n, lang| say!(lang, terminal.in_blocks, codec, size = format_size(n)),
            detail: |n, lang| say!(lang, codec.blocks, size = format_size(n)),
        },
        Preparation::Records => Words {
            heading: Some(say!(lang, choice.records_column)),
            label: |codec, _, _| format!("{codec}, on records"),
            detail: |n, lang| say!(lang, choice.records, count = n as usize),
        },
        Preparation::Training => Words {
            heading: None,
            label: |codec, n, _| format!("{codec}, --train {}", format_size(n)),
            detail: |_, lang| say!(lang, choice.held_out).into(),
        },
        Preparation::Dictionary => Words {
            heading: Some(say!(lang, choice.dictionary_column)),
            label: |codec, _, lang| say!(lang, choice.with_dictionary, codec),
            detail: |_, lang| say!(lang, choice.dictionary_label).into(),
        },
    }
}

fn used(row: &Row, scope: Scope, lang: Lang) -> impl Iterator<Item = (Words, u64)> {
    let in_scope = Preparation::ALL.iter().filter(move |step| step.scope() == scope);
    in_scope.filter_map(move |step| Some((words(*step, lang), step.of(row)?)))
}

/// `codec` with the steps of `scope` that `row` uses, as in "zstd in blocks of 4k".
#[doc(hidden)]
pub fn with_steps(codec: String, row: &Row, scope: Scope, lang: Lang) -> String {
    used(row, scope, lang).fold(codec, |codec, (words, value)| (words.label)(codec, value, lang))
}

/// The same steps as the items of a list, such as "4k blocks".
#[doc(hidden)]
pub fn step_details(row: &Row, scope: Scope, lang: Lang) -> impl Iterator<Item = String> {
    used(row, scope, lang).map(move |(words, value)| (words.detail)(value, lang))
}
