//! `experiments record`, the last step of adding a codec to this repository.

use std::collections::HashSet;
use std::fs;
use std::path::Path;

use anyhow::Context;
use codecs::{Registry, container};
use harness::Lookup;
use harness::baseline::{Baseline, measure_sizes};
use harness::table::InputKind;

use super::corpora::CorporaFolder;
use crate::{built_in, console, exit, plans};

const BASELINE: &str = "results/baseline.csv";
const FIXTURES: &str = "experiments/tests/fixtures";
const CODECS_PAGE: &str = "docs/codecs.md";

/// Record what the tests need of a new codec: its baseline rows, fixtures and line in the manual
///
/// Run it in the root of a checkout. It adds what is missing, and changes nothing that is on record.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  cargo run -p experiments -- record")]
pub(crate) struct Args {
    #[command(flatten)]
    corpora: CorporaFolder,
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    for path in [BASELINE, FIXTURES, CODECS_PAGE] {
        if !Path::new(path).exists() {
            return Err(exit::usage(format!(
                "there is no {path} here; run this in the root of a checkout"
            )));
        }
    }
    let rows = record_sizes(args.corpora.path())?;
    let fixtures = record_fixtures()?;
    let lines = list_in_manual()?;
    console::print(format!(
        "Added {rows} rows to {BASELINE}, {fixtures} files to {FIXTURES} and {lines} lines to \
         {CODECS_PAGE}\n"
    ))
}

/// Adds the rows that `check` would miss, and says how many there were.
fn record_sizes(corpora: Option<&Path>) -> anyhow::Result<usize> {
    let mut plan = built_in::plan("thesis").context("the thesis is a built-in plan")??;
    plan.groups.retain(|group| !group.sweep_only);
    let mut lookup = Lookup::default();
    lookup.corpora = corpora.map(Path::to_owned);
    let cases = plans::baseline_cases(plan, lookup, plans::example_specs())?;
    let rows = measure_sizes(&cases, &console::notice)?;

    let mut baseline = Baseline::load(Path::new(BASELINE), &console::notice)?;
    let verdict = baseline.judge(&rows, 0.0);
    for (row, on_record) in &verdict.problems {
        let (codec, input) = (&row.codec, &row.input);
        anyhow::ensure!(row.is_ok(), "{codec} failed on {input}: {}", row.error);
        anyhow::ensure!(
            on_record.is_none(),
            "{codec} no longer gives its recorded size on {input}; a codec's bits must not change"
        );
    }
    if !verdict.problems.is_empty() {
        let count = |kind| rows.iter().filter(|row| row.input_kind == kind).count();
        if count(InputKind::Original) < count(InputKind::StandIn) {
            console::notice(
                "some originals are missing, so `check` will lack these rows where it has them; \
                 run `experiments corpora fetch` and record again",
            );
        }
        baseline.bless(&rows);
        write(Path::new(BASELINE), &baseline.to_csv()?)?;
    }
    Ok(verdict.problems.len())
}

/// Writes a container for each example spec that has none, and says how many there were.
fn record_fixtures() -> anyhow::Result<usize> {
    let (folder, registry) = (Path::new(FIXTURES), peers::registry());
    let original = read(&folder.join("original.txt"))?;
    let mut on_record = HashSet::new();
    for entry in fs::read_dir(folder).with_context(|| format!("cannot list {FIXTURES}"))? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "exz") {
            let contents = container::unpack(registry, &read(&path)?)
                .with_context(|| format!("{} no longer opens", path.display()))?;
            on_record.insert(contents.spec.to_string());
        }
    }
    let mut written = 0;
    for example in registry.families().iter().flat_map(|family| family.examples()) {
        let spec = registry.parse(example)?;
        let path = folder.join(example.replace([':', ','], "_").replace('=', "-") + ".exz");
        let is_missing = on_record.insert(spec.to_string()) && !path.exists();
        if is_missing && spec.codec().has_stable_format() {
            write(&path, &container::pack(&spec, &original)?)?;
            written += 1;
        }
    }
    Ok(written)
}

/// Adds each codec of ours that the manual lacks to the page's first table, and says how many.
fn list_in_manual() -> anyhow::Result<usize> {
    let mut page = String::from_utf8(read(Path::new(CODECS_PAGE))?)?;
    let mut unlisted = Registry::builtin().families().to_vec();
    unlisted.retain(|family| !page.contains(&format!("`{}`", family.name())));
    for family in &unlisted {
        let table_end =
            page.find("|\n\n").with_context(|| format!("{CODECS_PAGE} has no table"))?;
        let line = format!("\n| `{}` | {} | `cargo doc` |", family.name(), family.summary());
        page.insert_str(table_end + 1, &line);
        write(Path::new(CODECS_PAGE), page.as_bytes())?;
    }
    Ok(unlisted.len())
}

fn read(path: &Path) -> anyhow::Result<Vec<u8>> {
    fs::read(path).with_context(|| format!("cannot read {}", path.display()))
}

fn write(path: &Path, bytes: &[u8]) -> anyhow::Result<()> {
    crate::files::Output::check(path, true, None)?.write(bytes)
}
