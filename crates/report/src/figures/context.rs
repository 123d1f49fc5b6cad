//! What all the charts of one report share.

use std::collections::{BTreeSet, HashSet};

use results::table::{Results, Row, TimedAs};

use super::label::{family, family_name};
use super::palette::Palette;
use crate::Lang;

pub(super) struct Context<'a> {
    pub(super) results: &'a Results,
    pub(super) palette: Palette<'a>,
    pub(super) lang: Lang,
}

impl<'a> Context<'a> {
    pub(super) fn new(results: &'a Results, lang: Lang) -> Self {
        Self { results, palette: Palette::new(&results.rows, lang), lang }
    }

    /// A subtitle: `subject`, which may be empty, and whose code `rows` measure.
    pub(super) fn subtitle(&self, subject: &str, rows: &[&Row]) -> String {
        let lang = self.lang;
        let ours = codecs::Registry::builtin();
        let is_ours = |row: &Row| ours.families().iter().any(|known| known.name() == family(row));
        let (calls, programs): (Vec<&Row>, Vec<&Row>) =
            rows.iter().partition(|row| row.timed_as() == TimedAs::Call);
        let peers: HashSet<_> =
            calls.iter().filter(|row| !is_ours(row)).map(|row| family(row)).collect();

        let mut parts = Vec::new();
        if calls.iter().any(|row| is_ours(row)) {
            parts.push(say!(lang, chart.our_codecs).to_owned());
        }
        match Vec::from_iter(peers)[..] {
            [] => {}
            [only] => parts.push(say!(lang, chart.library, name = family_name(only, lang))),
            _ => parts.push(say!(lang, chart.libraries).into()),
        }
        parts.extend(self.programs(&programs));
        let code = match parts.split_last() {
            None => return subject.to_owned(),
            Some((only, [])) => only.clone(),
            Some((second, rest)) => say!(lang, common.both, first = rest.join(", "), second),
        };
        let code = say!(lang, chart.measured_with, code);
        if subject.is_empty() { code } else { format!("{subject} · {code}") }
    }

    /// The programs behind `rows`: by what they say of themselves, such as "Komm 0.26.1", if they do
    /// and are few.
    fn programs(&self, rows: &[&Row]) -> Vec<String> {
        const MAX_NAMED: usize = 2;
        let about = |row: &&Row| {
            let mut runs = self.results.provenance.iter().chain(&self.results.shards);
            let program = runs.find_map(|run| run.externals.get(&row.codec))?;
            Some(program.about.as_str()).filter(|about| !about.is_empty())
        };
        let abouts: BTreeSet<_> = rows.iter().map(about).collect();
        let mut names: Vec<_> = abouts.iter().flatten().map(|about| about.to_string()).collect();
        if names.len() > MAX_NAMED {
            names.clear();
        }
        if names.len() < abouts.len() {
            names.push(say!(self.lang, chart.programs).into());
        }
        names
    }
}
