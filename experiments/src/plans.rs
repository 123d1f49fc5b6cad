//! The arguments with which `sweep` and `check` choose their cases.

use std::path::{Path, PathBuf};

use anyhow::Context;
use codecs::spec::suggestion;
use harness::Lookup;
use harness::cases::Cases;
use harness::plan::{BlockSizes, DictionarySize, Group, Library, Plan, Records, parse_duration};
use tempfile::TempDir;

use crate::arguments::PlanAndInputs;
use crate::commands::corpora::CorporaFolder;
use crate::{built_in, console, exit, own_codecs};

/// The example specs of each of our codecs, which the repository's baseline holds.
pub(crate) fn example_specs() -> Vec<String> {
    let registry = codecs::Registry::builtin();
    registry
        .families()
        .iter()
        .flat_map(|family| family.examples())
        .map(|&spec| spec.into())
        .collect()
}

/// The cases that `check` compares and `record` adds to the baseline: those of `plan`, on stand-ins
/// as well as originals. The `extra` specs run on the plan's inputs, as its last group.
pub(crate) fn baseline_cases(
    mut plan: Plan,
    mut lookup: Lookup,
    extra: Vec<String>,
) -> Result<Cases, harness::Error> {
    if !extra.is_empty() {
        plan.groups.push(Group { codecs: extra, ..Group::default() });
    }
    lookup.stand_ins_too = true;
    Cases::new(plan, &lookup, &console::notice)
}

fn codec_help() -> String {
    format!(
        "Run this in place of the plan's codecs; repeatable. A spec may have lists and ranges, as in \
         lz77:window=100/1k..64k. Codecs: {}",
        crate::commands::codecs::names()
    )
}

#[derive(clap::Args)]
pub(crate) struct Selection {
    #[command(flatten)]
    given: PlanAndInputs,
    #[arg(long, short, value_name = "SPEC", help = codec_help())]
    codec: Vec<String>,
    /// Leave out the files of a folder whose name or path matches, as in '*.map'; repeatable
    #[arg(long, value_name = "GLOB")]
    exclude: Vec<String>,
    /// Also run the codec in this shared library, named after the file; repeatable
    #[arg(long, value_name = "PATH")]
    library: Vec<PathBuf>,
    /// Code each input in independent blocks: 4k, 512/4k, 1k..64k or whole
    #[arg(long, value_name = "SIZES")]
    block_size: Option<BlockSizes>,
    /// Code each line of an input, or each file of a folder, as a message of its own
    #[arg(long, value_name = "lines|files")]
    records: Option<Records>,
    /// Train a dictionary of this size on a fifth of the records or blocks, and measure on the rest
    #[arg(long, value_name = "SIZE")]
    train: Option<DictionarySize>,
    #[command(flatten)]
    corpora: CorporaFolder,
    /// Fail a case whose round trip takes longer, as in 30s [default: the plan's, or 10m]
    #[arg(long, value_name = "TIME", value_parser = parse_duration)]
    time_limit: Option<std::time::Duration>,
    /// Cases to round-trip at once; timing always runs alone [default: the number of cores]
    #[arg(long, short, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub(crate) jobs: Option<u16>,
}

impl Selection {
    /// Whether the user chose neither the plan nor its inputs.
    pub(crate) fn is_default_plan(&self) -> bool {
        self.given.plan.is_none() && self.default_plan(false) == "thesis"
    }

    /// Whether the built-in baseline can have rows for the plan's inputs.
    pub(crate) fn is_built_in(&self) -> bool {
        self.given.inputs.is_empty() && self.names_built_in_plan()
    }

    pub(crate) fn chooses_codecs(&self) -> bool {
        !self.codec.is_empty()
    }

    fn default_plan(&self, asks_for_a_choice: bool) -> &'static str {
        if asks_for_a_choice
            || self.records.is_some()
            || self.train.is_some()
            || !self.library.is_empty()
        {
            "choose"
        } else if self.given.inputs.is_empty() {
            "thesis"
        } else {
            "general"
        }
    }

    /// The plan with the command line's changes, and a folder that must outlive its run.
    /// `asks_for_a_choice` says whether the command has a link or a requirement.
    pub(crate) fn plan(&self, asks_for_a_choice: bool) -> anyhow::Result<(Plan, Option<TempDir>)> {
        let default = self.default_plan(asks_for_a_choice);
        let mut plan = load(self.given.plan.as_deref().unwrap_or(Path::new(default)))?;
        if !self.given.inputs.is_empty() {
            plan.replace_inputs(self.given.inputs.clone());
        }
        if self.chooses_codecs() {
            plan.replace_codecs(self.codec.clone());
        } else if self.names_built_in_plan() {
            own_codecs::join(&mut plan);
        }
        if !self.exclude.is_empty() {
            plan.exclude = self.exclude.clone();
        }
        plan.libraries.extend(Library::given(&self.library));
        if let Some(sizes) = &self.block_size {
            plan.block_size = sizes.clone();
        }
        // A flag that says how to cut the inputs takes the place of the plan's way to do so.
        match (self.records, &self.block_size) {
            (Some(_), None) => (plan.records, plan.block_size) = (self.records, Default::default()),
            (_, Some(_)) => plan.records = self.records,
            (None, None) => {}
        }
        plan.train = self.train.or(plan.train);
        plan.timing.limit = self.time_limit.unwrap_or(plan.timing.limit);
        let needs_adapter = plan.has_externals() && self.names_built_in_plan();
        let folder = needs_adapter
            .then(unpack_adapter)
            .transpose()
            .context("cannot unpack the Komm adapter")?;
        if let Some(folder) = &folder {
            plan.folder = folder.path().to_owned();
        }
        Ok((plan, folder))
    }

    fn names_built_in_plan(&self) -> bool {
        self.given.plan.as_deref().is_none_or(built_in::has)
    }

    pub(crate) fn lookup(&self) -> Lookup {
        let mut lookup = Lookup::default();
        lookup.corpora = self.corpora.path().map(Path::to_owned);
        lookup
    }
}

pub(crate) fn load(name: &Path) -> anyhow::Result<Plan> {
    if let Some(plan) = name.to_str().and_then(built_in::plan) {
        return plan;
    }
    if name.is_dir() {
        return Err(exit::usage(format!(
            "{0} is a folder, not a plan; to measure it, use --input {0}",
            name.display()
        )));
    }
    if !name.exists() && name.extension().is_none() && name.components().count() == 1 {
        let typed = name.to_string_lossy();
        let hint = suggestion(&typed, built_in::names());
        return Err(exit::usage(format!("no built-in plan or file is named {typed:?}; {hint}")));
    }
    Ok(Plan::load(name, &console::notice)?)
}

/// A built-in plan has no folder of its own for its external compressors to run in.
fn unpack_adapter() -> std::io::Result<TempDir> {
    let folder = tempfile::tempdir()?;
    std::fs::write(folder.path().join(built_in::KOMM_ADAPTER_FILE), built_in::KOMM_ADAPTER)?;
    Ok(folder)
}
