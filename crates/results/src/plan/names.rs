//! Checking the names by which one part of a plan refers to another.

use codecs::spec::suggestion;

use super::claim::Claim;
use super::definition::Plan;
use super::filter::CodecFilter;
use super::table::{SUMMARY, TOTALS};
use crate::Error;
use crate::row::Row;

/// Refuses a claim that points to a figure or table that the plan does not have, and two figures
/// that would share a file.
pub(super) fn check_names(plan: &Plan) -> Result<(), Error> {
    let mut figures: Vec<_> = plan.figures.iter().map(|figure| &*figure.id).collect();
    for id in plan.illustrations.iter().map(|illustration| &*illustration.id) {
        if figures.contains(&id) {
            let error = Error::Usage(format!("a figure and an illustration have the id {id}"));
            return Err(plan.blame("id", id, error));
        }
        figures.push(id);
    }
    let tables: Vec<_> =
        plan.tables.iter().map(|table| &*table.id).chain([SUMMARY, TOTALS]).collect();
    for claim in &plan.claims {
        for (key, links, ids) in
            [("figures", &claim.figures, &figures), ("tables", &claim.tables, &tables)]
        {
            let Some(link) = links.iter().find(|link| !ids.contains(&link.as_str())) else {
                continue;
            };
            let hint = suggestion(link, ids.iter().copied());
            let error =
                Error::Usage(format!("none of the plan's {key} has the id {link:?}; {hint}"));
            return Err(plan.blame(key, link, error));
        }
    }
    Ok(())
}

impl Plan {
    /// Refuses a figure, table or claim with a codec that is neither ours, nor one of the plan's
    /// externals or libraries, nor in `rows`. It would match nothing, and its chart would be skipped in silence.
    pub fn check_codec_names(&self, rows: &[Row]) -> Result<(), Error> {
        let externals =
            self.externals.iter().flat_map(|external| [&external.name, external.family()]);
        let libraries =
            self.libraries.iter().flat_map(|library| [library.codec(), library.family()]);
        let outside = externals
            .chain(libraries)
            .chain(rows.iter().flat_map(|row| [&*row.codec, &row.family]));
        for (key, filters) in self.codec_filters() {
            let mut names = filters.iter().filter(|filter| !filter.is_spec());
            if let Some(unknown) =
                names.find(|name| outside.clone().all(|known| known != name.as_str()))
            {
                return Err(self.blame(
                    key,
                    unknown.as_str(),
                    unknown_codec(unknown.as_str(), outside),
                ));
            }
        }
        Ok(())
    }

    /// Every list of filters, with its key.
    fn codec_filters(&self) -> Vec<(&'static str, &[CodecFilter])> {
        let mut lists = Vec::new();
        for figure in &self.figures {
            lists.extend([("codecs", &figure.codecs[..]), ("references", &figure.references[..])]);
        }
        for table in &self.tables {
            lists.push(("codecs", &table.codecs));
            for column in &table.columns {
                lists.push(("codec", column.codec.as_slice()));
                lists.push(("relative-to", column.relative_to.as_slice()));
            }
        }
        if let Some(summary) = &self.summary {
            lists.push(("codec", std::slice::from_ref(&summary.codec)));
            lists.extend(summary.references.as_deref().map(|filters| ("references", filters)));
            lists.extend(summary.columns.iter().map(|column| ("codec", column.codec.as_slice())));
        }
        for check in self.claims.iter().flat_map(Claim::all_checks) {
            lists.push(("codecs", &check.codecs));
            lists.extend(check.against.iter().map(|against| ("codecs", &against.codecs[..])));
        }
        lists
    }
}

/// Suggests the nearest of our codecs and the `outside` ones.
#[doc(hidden)]
pub fn unknown_codec<'a>(name: &str, outside: impl Iterator<Item = &'a str>) -> Error {
    if ["all", "*", "every", "everything"].contains(&name.to_lowercase().as_str()) {
        return Error::Usage(format!(
            "unknown codec {name:?}; for all the mainstream codecs, sweep the plan choose without --codec"
        ));
    }
    let families = peers::registry().families();
    let meant = families.iter().find(|family| family.is_also_called(name));
    let known: Vec<&str> = families.iter().map(|family| family.name()).collect();
    let hint =
        suggestion(meant.map_or(name, |family| family.name()), known.into_iter().chain(outside));
    Error::Usage(format!("unknown codec {name:?}; {hint}"))
}
