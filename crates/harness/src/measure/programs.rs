//! Finding a plan's external programs and libraries before the run, and recording which ones they are.

use std::collections::BTreeMap;
use std::path::Path;

use rayon::prelude::*;
use results::provenance::ExternalFiles;

use super::external::start_resident;
use super::protocol::Request;
use super::supervisor::Supervisor;
use crate::cases::{Cases, Subject};
use crate::plan::External;
use crate::program_files::ProgramFiles;
use crate::shared_libraries::{LibraryFile, unusable};
use crate::table::printable;
use crate::{Error, Notify};

/// Returns each external's files, by its name. One that cannot run refuses the run if the plan
/// requires it. Otherwise it gets a notice, and its cases become failed rows. A library is
/// always required, and is listed under its family's name.
pub(crate) fn check_programs(
    cases: &Cases,
    notify: Notify<'_>,
) -> Result<BTreeMap<String, ExternalFiles>, Error> {
    let externals = cases.subjects.par_iter().filter_map(|subject| subject.external(&cases.plan));
    let inspected: Vec<_> = externals
        .map(|(external, files)| (external, inspect(external, files, &cases.plan.folder)))
        .collect();

    let mut found = BTreeMap::<_, ExternalFiles>::new();
    for (External { name, required, .. }, files) in inspected {
        match files.map_err(|reason| printable(&reason).into_owned()) {
            Ok(files) => found.extend([(name.clone(), files)]),
            Err(reason) if *required => {
                return Err(Error::Usage(format!("the plan needs {name}, but {reason}")));
            }
            Err(reason) => notify(format!("{name} will fail: {reason}")),
        }
    }
    for subject in &cases.subjects {
        if let Subject::Library(library, file) = subject {
            let path = file.hashed.path();
            let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
            let programs = &mut found.entry(library.family().to_owned()).or_default().programs;
            if programs.insert(path.display().to_string(), file.hashed.sha256.clone()).is_none() {
                check_library(file, cases)?;
            }
        }
    }
    Ok(found)
}

fn inspect(
    external: &External,
    files: &ProgramFiles,
    folder: &Path,
) -> Result<ExternalFiles, String> {
    if let Some(program) = &files.missing {
        return Err(format!("there is no program {program:?}"));
    }
    let mut hashes = files.hashes();
    if !external.resident.is_empty() {
        hashes.about = printable(&start_resident(external, folder)?.greeting().about).into_owned();
    }
    Ok(hashes)
}

/// Refuses the run unless a worker can load `file` and finds its three functions.
fn check_library(file: &LibraryFile, cases: &Cases) -> Result<(), Error> {
    Supervisor::new(cases)
        .exchange(&Request::CheckLibrary(file.clone()), cases.plan.timing.limit)?
        .map_err(|reason| unusable(file.hashed.path(), &reason))
}
