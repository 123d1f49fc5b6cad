//! `results.json`.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::run::Results;
use crate::curves::Curves;
use crate::identity::Identity;
use crate::plan::Plan;
use crate::provenance::{Provenance, Timeline};
use crate::row::Row;
use crate::samples::Samples;
use crate::{Error, encoding};

/// Raised only when an earlier release could misread the file. New fields do not raise it.
const FORMAT_VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Document<'a> {
    format_version: u32,
    provenance: Option<Provenance>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    shards: Vec<Provenance>,
    identity: Option<Identity>,
    timeline: Option<Timeline>,
    plan: Cow<'a, Plan>,
    rows: Cow<'a, [Row]>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    curves: Vec<Curves>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    samples: Vec<Samples>,
}

pub(super) fn write(results: &Results) -> Result<Vec<u8>, Error> {
    let document = Document {
        format_version: FORMAT_VERSION,
        provenance: results.provenance.clone(),
        shards: results.shards.clone(),
        identity: results.identity.clone(),
        timeline: results.timeline,
        plan: Cow::Borrowed(&results.plan),
        rows: Cow::Borrowed(&results.rows),
        curves: results.curves.clone(),
        samples: results.samples.clone(),
    };
    let text = serde_json::to_string_pretty(&document)
        .map_err(|error| Error::Failure(format!("cannot format the table: {error}")))?;
    Ok((text + "\n").into_bytes())
}

/// Reads a `results.json`.
pub fn parse_json(bytes: &[u8]) -> Result<Results, Error> {
    #[derive(Deserialize)]
    struct Version {
        format_version: u32,
    }
    let text = encoding::decode(bytes).map_err(Error::Failure)?;
    if text.trim().is_empty() {
        return Err(Error::Failure("the file is empty".into()));
    }
    let foreign = |error| Error::Failure(format!("it is not a results file: {error}"));
    let Version { format_version } = serde_json::from_str(&text).map_err(foreign)?;
    if format_version > FORMAT_VERSION {
        return Err(Error::Failure(format!(
            "it has format version {format_version}, and this release reads up to {FORMAT_VERSION}; upgrade experiments"
        )));
    }
    let Document { provenance, shards, identity, timeline, plan, rows, curves, samples, .. } =
        serde_json::from_str(&text).map_err(foreign)?;
    Ok(Results {
        provenance,
        shards,
        identity,
        timeline,
        curves,
        samples,
        ..Results::new(rows.into_owned(), plan.into_owned())
    })
}
