//! What people call codecs, keys and inputs.

use std::collections::{HashMap, HashSet};

use codecs::Spec;
use results::preparation::Scope;
use results::summary::group_by;
use results::table::{InputKind, Row, TimedAs, printable};

use crate::Lang;
use crate::generated::generated_kind;
use crate::preparation::step_details;

/// The keys that change a codec's time and memory, never its bits.
pub(crate) const SPEED_KEYS: [&str; 2] = ["finder", "dictionary"];

/// A short name for a row's codec and block size, which no other codec or block size shares:
/// `LZ77 (W = 8k, L = 264, direct search)`. Keys at their default are left out, but for those that a reader
/// would ask about.
pub(crate) fn codec_label(row: &Row, lang: Lang) -> String {
    Labeller { lang, spelt_out: &[], left_out: &[] }.label(row, row.spec().as_ref())
}

/// What the page knows a row by, in every language.
pub(super) fn case(row: &Row) -> Option<String> {
    Some(crate::answer::case_label(row, Lang::En))
}

/// The name of a codec outside any table.
pub(crate) fn spec_label(spec: &Spec, lang: Lang) -> String {
    Labeller { lang, spelt_out: &["lookahead"], left_out: &[] }.label(&Row::default(), Some(spec))
}

/// A row's family. An external compressor is one of its own, unless its plan names one.
pub(super) fn family(row: &Row) -> &str {
    match row.codec.split_once(':') {
        Some((family, _)) => family,
        None if row.family.is_empty() => &row.codec,
        None => &row.family,
    }
}

/// Labels for the rows of one chart, which spell out a default where the family has other values.
pub(crate) fn labels(rows: &[&Row], left_out: &[&str], lang: Lang) -> Vec<String> {
    const CHOICES: [&str; 7] =
        ["finder", "dictionary", "max-bits", "width", "full", "parse", "effort"];
    let mut specs = HashMap::new();
    for row in rows {
        specs.entry(&row.codec).or_insert_with(|| row.spec());
    }
    let mut values: HashMap<_, HashSet<_>> = HashMap::new();
    for (spec, key) in specs.values().flatten().flat_map(|spec| CHOICES.map(|key| (spec, key))) {
        values.entry((spec.family().name(), key)).or_default().extend(spec.value(key));
    }
    let label = |row: &&Row| {
        let varies =
            |key: &&str| values.get(&(family(row), key)).is_some_and(|seen| seen.len() > 1);
        let spelt_out: Vec<_> = CHOICES.into_iter().filter(varies).chain(["lookahead"]).collect();
        Labeller { lang, spelt_out: &spelt_out, left_out }.label(row, specs[&row.codec].as_ref())
    };
    rows.iter().map(label).collect()
}

/// The rows that differ in nothing but their input and `keys`, under their label, in table order.
pub(super) fn grouped<'a>(
    rows: &[&'a Row],
    keys: &[&str],
    lang: Lang,
) -> Vec<(String, Vec<&'a Row>)> {
    let labelled = labels(rows, keys, lang).into_iter().zip(rows.iter().copied());
    let groups = group_by(labelled, |(label, _)| label.clone()).into_iter();
    groups.map(|group| (group[0].0.clone(), group.iter().map(|(_, row)| *row).collect())).collect()
}

/// Names codecs for one chart.
#[derive(Clone, Copy)]
pub(crate) struct Labeller<'a> {
    pub(crate) lang: Lang,
    /// Keys to show even at their default, because a neighbour differs in them.
    pub(crate) spelt_out: &'a [&'a str],
    /// Keys that an axis shows.
    pub(crate) left_out: &'a [&'a str],
}

impl Labeller<'_> {
    pub(crate) fn label(self, row: &Row, spec: Option<&Spec>) -> String {
        let lang = self.lang;
        let (name, mut details) = match spec {
            Some(spec) => (family_name(spec.family().name(), lang), self.settings(spec)),
            None => (&*row.codec, Vec::new()),
        };
        details.extend(match row.timed_as() {
            TimedAs::Process => Some(say!(lang, codec.process).to_owned()),
            TimedAs::Simulated => Some(say!(lang, codec.simulated).to_owned()),
            // A note under the chart names these, since they may be all of its rows.
            TimedAs::Call | TimedAs::SelfReported => None,
        });
        details.extend(step_details(row, Scope::Case, lang));
        let name = printable(name);
        if details.is_empty() { name.into() } else { format!("{name} ({})", details.join(", ")) }
    }

    fn settings(self, spec: &Spec) -> Vec<String> {
        let keys = spec.family().keys().iter().filter(|key| !self.left_out.contains(&key.name()));
        keys.filter_map(|key| {
            let (name, value) = (key.name(), spec.value(key.name())?);
            let shown = value != key.default_value()
                || matches!(name, "window" | "level" | "order" | "bits")
                || self.spelt_out.contains(&name);
            shown.then(|| setting(name, &value, self.lang))
        })
        .collect()
    }
}

pub(super) fn family_name(family: &str, lang: Lang) -> &str {
    // The other names are proper nouns, which no language changes.
    if family == "arithmetic" {
        return say!(lang, codec.arithmetic_name);
    }
    let known = peers::registry().families().iter().find(|known| known.name() == family);
    known.map_or(family, |known| known.display_name())
}

/// One setting of a spec, as a label has it.
pub(super) fn setting(key: &str, value: &str, lang: Lang) -> String {
    let is_number = value.starts_with(|first: char| first.is_ascii_digit());
    match (key, value) {
        ("window", _) => format!("W = {value}"),
        ("lookahead", _) => format!("L = {value}"),
        ("level", _) => say!(lang, codec.level, value),
        ("order", _) => say!(lang, codec.order, value),
        ("max-bits" | "bits", _) if is_number => say!(lang, codec.bits, value),

        ("index-bits", _) if is_number => {
            say!(lang, codec.index_bits, value)
        }
        ("threads", _) => say!(lang, codec.threads, value),
        _ => word(key, value, lang).map_or_else(|| format!("{key} = {value}"), str::to_owned),
    }
}

/// What a reader calls a setting that a spec gives as a word.
pub(super) fn word(key: &str, value: &str, lang: Lang) -> Option<&'static str> {
    Some(match (key, value) {
        ("finder", "scan") => say!(lang, codec.direct_search),
        ("finder", "hash") => say!(lang, codec.indexed_search),
        ("dictionary", "hash") => say!(lang, codec.hash_table),
        ("dictionary", "trie") => "trie",
        ("max-bits", "unbounded") => say!(lang, codec.unbounded),
        ("index-bits", "growing") => say!(lang, codec.growing_index),
        ("width", "fixed") => say!(lang, codec.fixed),
        ("width", "growing") => say!(lang, codec.growing),
        ("full", "freeze") => say!(lang, codec.freeze),
        ("full", "reset") => say!(lang, codec.reset),
        ("full", "lru") => "LRU",
        ("parse", "greedy") => say!(lang, codec.greedy),
        ("parse", "lazy") => say!(lang, codec.lazy),
        ("parse", "optimal") => say!(lang, codec.optimal),
        ("entropy", "none") => say!(lang, codec.no_entropy_code),
        ("entropy", "huffman") => "Huffman",
        ("entropy", "arithmetic") => say!(lang, codec.arithmetic),
        ("effort", "fast") => say!(lang, codec.fast),
        ("effort", "best") => say!(lang, codec.best),
        _ => return None,
    })
}

/// An input's name, which says so if it is a stand-in or generated.
pub(crate) fn input_label(row: &Row, lang: Lang) -> String {
    let name = printable(&row.input);
    let size = name.strip_prefix(&format!("generated-{}-", row.input_id));
    if let (InputKind::Generated, Some(size)) = (row.input_kind, size) {
        return say!(
            lang,
            common.generated_input,
            kind = generated_kind(&printable(&row.input_id), lang),
            size
        );
    }
    let kind = match row.input_kind {
        InputKind::File | InputKind::Original => return name.into(),
        InputKind::StandIn => say!(lang, common.stand_in),
        InputKind::Generated => say!(lang, common.generated),
    };
    if name.contains(kind) { name.into() } else { format!("{name} ({kind})") }
}
