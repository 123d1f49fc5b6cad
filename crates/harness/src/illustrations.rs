//! Gathers what a plan's illustrations need beyond the table: inputs' contents, and profiles.

use std::path::{Path, PathBuf};

use corpora::{Library, sha256_hex};
use results::curves::Curves;
use results::plan::illustration::MAX_BITMAP_LEN;

use crate::Error;
use crate::cases::Cases;
use crate::profile::Profile;
use crate::table::{Results, Row};

/// Adds both to a run that has just been measured. What cannot be had, the report names as missing.
pub(crate) fn gather(cases: &Cases, results: &mut Results) {
    let contents = |row: &Row| {
        let input = cases.inputs.iter().find(|input| input.name == row.input)?;
        input.source.read().ok().filter(|bytes| sha256_hex(bytes) == input.sha256)
    };
    add_bitmaps(results, contents);
    let profiled = results.plan.illustrations.iter().filter_map(|entry| entry.profile.as_ref());
    for row in profiled.filter_map(|case| case.rows(&results.rows).next()) {
        let is_known = |curves: &Curves| curves.input == row.input && curves.codec == row.codec;
        if !results.curves.iter().any(is_known)
            && let Some((spec, bytes)) = row.spec().zip(contents(row))
            && let Ok(profile) = Profile::record(&spec, &bytes)
        {
            results.curves.push(Curves::new(&row.input, &profile));
        }
    }
}

/// Finds the bitmaps of a stored run again, by their hashes: among the stand-ins, the originals in
/// `corpora` or the cache, and the paths that the plan names.
pub fn find_bitmaps(results: &mut Results, corpora: Option<&Path>) -> Result<(), Error> {
    if results.plan.illustrations.iter().all(|entry| entry.bitmap_row(&results.rows).is_none()) {
        return Ok(());
    }
    let originals = Library::open(corpora).map_err(|error| Error::Usage(error.to_string()))?;
    let plan = &results.plan;
    let entries = plan.inputs.iter().chain(plan.groups.iter().flat_map(|group| &group.inputs));
    let mut places: Vec<PathBuf> = entries.map(|entry| plan.folder.join(entry)).collect();
    places.extend([PathBuf::new()].into_iter().chain(corpora.map(Path::to_owned)));
    add_bitmaps(results, |row| {
        let original = corpora::original(&row.input_id);
        let stand_in = original.and_then(|original| Some(original.stand_in.as_ref()?.bytes()));
        let paths = (original.and_then(|original| originals.find(original)).into_iter())
            .chain(places.iter().flat_map(|place| [place.clone(), place.join(&row.input)]))
            .filter(|path| {
                path.metadata().is_ok_and(|file| file.is_file() && file.len() == row.input_bytes)
            });
        let mut candidates =
            stand_in.into_iter().chain(paths.filter_map(|path| std::fs::read(path).ok()));
        candidates.find(|bytes| sha256_hex(bytes) == row.input_sha256)
    });
    Ok(())
}

fn add_bitmaps(results: &mut Results, contents: impl Fn(&Row) -> Option<Vec<u8>>) {
    let rows =
        results.plan.illustrations.iter().filter_map(|entry| entry.bitmap_row(&results.rows));
    for row in rows.filter(|row| row.input_bytes <= MAX_BITMAP_LEN) {
        results.bitmaps.extend(contents(row).map(|bytes| (row.input.clone(), bytes)));
    }
}
