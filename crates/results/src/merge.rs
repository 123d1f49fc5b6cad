//! Joining the shards of a run.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use crate::identity::Identity;
use crate::noise::share_steady_reference;
use crate::provenance::{Provenance, Skipped};
use crate::shard::Shard;
use crate::summary::machines;
use crate::table::{Coding, JSON_FILE, Results, Row};
use crate::{Error, Notify};

/// The run that the shards in `folders` make up, with its rows in plan order.
pub fn merge(folders: &[PathBuf], notify: Notify<'_>) -> Result<Results, Error> {
    let refuse = |reason: String| Error::Failure(format!("cannot merge: {reason}"));
    let mut shards: BTreeMap<usize, (&Path, Identity, Results)> = BTreeMap::new();
    for folder in folders {
        let (identity, results) = load_shard(folder, notify)?;
        if let Some((first, theirs, _)) = shards.values().next() {
            let pair = format!("{} and {}", first.display(), folder.display());
            if let Some(difference) = theirs.difference(&identity) {
                return Err(refuse(format!("{pair} ran different plans: {difference}")));
            }
            if theirs.shard.count != identity.shard.count {
                return Err(refuse(format!(
                    "{pair} are shards {} and {}",
                    theirs.shard, identity.shard
                )));
            }
        }
        // Each pair is compared, since the first shard may not have found every program.
        for (earlier, _, theirs) in shards.values() {
            let both = theirs.provenance.as_ref().zip(results.provenance.as_ref());
            if let Some(difference) = both.and_then(|(theirs, ours)| theirs.codec_difference(ours))
            {
                let (earlier, later) = (earlier.display(), folder.display());
                return Err(refuse(format!("between {earlier} and {later}, {difference}")));
            }
        }
        let shard = identity.shard;
        if let Some((twin, ..)) = shards.insert(shard.index, (folder, identity, results)) {
            return Err(refuse(format!(
                "shard {shard} is a duplicate, in {} and in {}",
                twin.display(),
                folder.display()
            )));
        }
    }
    let Some((_, identity, first)) = shards.values().next() else {
        return Err(Error::Usage("there is nothing to merge".into()));
    };
    let count = identity.shard.count;
    if let Some(index) = (1..=count).find(|index| !shards.contains_key(index)) {
        return Err(refuse(format!(
            "shard {index}/{count} is missing ({} of {count} are here)",
            shards.len()
        )));
    }

    let parts: Vec<_> = shards.values().map(|(_, _, results)| results).collect();
    let mut rows: Vec<Row> = (0..identity.cases)
        .map_while(|number| parts[number % count].rows.get(number / count).cloned())
        .collect();
    let total: usize = parts.iter().map(|part| part.rows.len()).sum();
    if total != identity.cases || Identity::cases_digest(rows.iter()) != identity.cases_sha256 {
        return Err(refuse(format!(
            "the shards' {total} rows are not the plan's {} cases",
            identity.cases
        )));
    }

    share_steady_reference(&mut rows);

    let provenances: Vec<_> = parts.iter().filter_map(|part| part.provenance.clone()).collect();
    if provenances.iter().any(|other| !other.is_same_build(&provenances[0])) {
        notify("the shards come from different builds; results.json lists each".into());
    }
    if let names @ [_, _, ..] = &machines(&rows)[..] {
        notify(format!(
            "the rows come from different machines, whose times do not compare: {}",
            names.join("; ")
        ));
    }
    let skipped: BTreeSet<Skipped> =
        provenances.iter().flat_map(|shard| shard.skipped.clone()).collect();
    let skipped = Vec::from_iter(skipped);
    Ok(Results {
        provenance: first.provenance.clone().map(|first| Provenance { skipped, ..first }),
        shards: provenances,
        curves: parts.iter().flat_map(|part| part.curves.clone()).collect(),
        samples: parts.iter().flat_map(|part| part.samples.clone()).collect(),
        identity: Some(Identity { shard: Shard::WHOLE, ..identity.clone() }),
        ..Results::new(rows, first.plan.clone())
    })
}

/// The CSV's rows, in the order that the run wrote them, since a spreadsheet may have sorted them.
fn load_shard(folder: &Path, notify: Notify<'_>) -> Result<(Identity, Results), Error> {
    let refuse =
        |reason: String| Error::Failure(format!("cannot merge {}: {reason}", folder.display()));
    let table = Results::load(folder, notify)?;
    let written = Results::load(&folder.join(JSON_FILE), notify)?;
    let identity =
        written.identity.clone().ok_or_else(|| refuse("it does not say which run it is".into()))?;

    let mut edited: HashMap<_, _> = table.rows.iter().map(|row| (row.key(), row)).collect();
    let rows = written.rows.iter().map(|row| {
        let missing =
            || refuse(format!("its row for {} under {} is missing", row.input, row.codec));
        edited.remove(&row.key()).cloned().ok_or_else(missing)
    });
    let rows = rows.collect::<Result<_, _>>()?;
    match edited.keys().min() {
        Some((input, Coding { codec, .. })) => {
            Err(refuse(format!("{input} under {codec} is not of this shard")))
        }
        None => Ok((identity, Results { rows, ..written.clone() })),
    }
}
