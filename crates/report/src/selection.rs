//! Finding the rows that a claim or a table means, and noticing those that are not there.

use std::collections::HashSet;

use codecs::Spec;
use codecs::spec::format_size;
use results::plan::figure::INPUT_SIZE;
use results::plan::{Amount, CodecFilter};
use results::summary::by_input;
use results::table::Row;

use crate::Lang;

/// The rows of each input that were coded in blocks of `block_size`, or else whole.
pub(crate) fn inputs_coded_in(rows: &[Row], block_size: Option<Amount>) -> Vec<Vec<&Row>> {
    let block_bytes = block_size.map(|size| size.get() as u64);
    let mut inputs = by_input(rows);
    inputs.iter_mut().for_each(|rows| rows.retain(|row| row.block_bytes == block_bytes));
    inputs.retain(|rows| !rows.is_empty());
    inputs
}

/// The keys that `filter` spells out.
pub(crate) fn written_keys(filter: &CodecFilter) -> impl Iterator<Item = String> {
    let settings = filter.as_str().split_once(':').map_or("", |(_, settings)| settings);
    let keys = settings.split(',').filter_map(|setting| setting.split_once('='));
    keys.map(|(key, _)| key.trim().to_ascii_lowercase().replace('_', "-"))
}

/// What `filter` asks for and its `matched` rows lack: a claim about ten windows is not settled by
/// two of them.
pub(crate) fn absent(filter: &CodecFilter, matched: &[&Row]) -> Vec<String> {
    if matched.is_empty() {
        return vec![filter.as_str().to_owned()];
    }
    // An older plan may give an external compressor a name that is now a built-in codec's.
    if matched.iter().any(|row| row.spec().is_none()) {
        return Vec::new();
    }
    let keys: Vec<_> = written_keys(filter).collect();
    let as_written = |spec: Spec| {
        let settings = keys.iter().filter_map(|key| Some(format!("{key}={}", spec.value(key)?)));
        format!("{}:{}", spec.family().name(), settings.collect::<Vec<_>>().join(","))
    };
    let present: HashSet<_> = matched.iter().filter_map(|row| row.spec()).map(as_written).collect();
    // An external compressor's name, or a filter that is no spec without further keys, lists none.
    let listed = peers::registry().expand_possible(filter.as_str()).unwrap_or_default().0;
    listed.into_iter().map(as_written).filter(|spec| !present.contains(spec)).collect()
}

/// Where `row` lies along `axis`: a key of the spec, or the input's size.
pub(crate) fn position(row: &Row, axis: &str) -> Option<u64> {
    match row.spec() {
        _ if axis == INPUT_SIZE => Some(row.input_bytes),
        Some(spec) => spec.number(axis),
        // The window is the one key that a plan can give an external compressor.
        None => row.window.filter(|_| axis == "window"),
    }
}

pub(crate) fn position_label(position: u64, axis: &str, lang: Lang) -> String {
    if axis == INPUT_SIZE { lang.bytes(position as f64) } else { format_size(position) }
}

pub(crate) fn axis_name(axis: &str, lang: Lang) -> &str {
    match axis {
        INPUT_SIZE => say!(lang, key.input_size),
        "window" => "W",
        "lookahead" => "L",
        "max-bits" => say!(lang, key.short_max_bits),
        "index-bits" => say!(lang, key.short_index_bits),
        "level" => say!(lang, key.short_level),
        "order" => say!(lang, key.short_order),
        "bits" => say!(lang, key.short_bits),
        key => key,
    }
}
