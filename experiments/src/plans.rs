//! The built-in plans, and the arguments with which `sweep` and `check` choose their cases.

use std::path::{Path, PathBuf};

use anyhow::Context;
use codecs::spec::nearest_name;
use harness::Lookup;
use harness::plan::{BlockSizes, Plan, parse_duration};
use tempfile::TempDir;

use crate::commands::corpora::CorporaFolder;
use crate::{console, exit};

const BUILT_IN: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/plans.rs"));

pub(crate) fn built_in(name: &str) -> Option<anyhow::Result<Plan>> {
    let (_, text) = BUILT_IN.iter().find(|(built_in, _)| built_in.eq_ignore_ascii_case(name))?;
    Some(Plan::from_toml(text).map_err(Into::into))
}

fn names() -> impl Iterator<Item = &'static str> {
    BUILT_IN.iter().map(|(name, _)| *name)
}

fn plan_help() -> String {
    format!(
        "A TOML file, or a built-in plan: {} [default: thesis; with --input, general]",
        names().collect::<Vec<_>>().join(", ")
    )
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
    #[arg(help = plan_help())]
    plan: Option<PathBuf>,
    /// Measure this file or folder in place of the plan's inputs; repeatable
    #[arg(long, short, value_name = "PATH")]
    input: Vec<PathBuf>,
    #[arg(long, short, value_name = "SPEC", help = codec_help())]
    codec: Vec<String>,
    /// Code each input in independent blocks: 4k, 512/4k, 1k..64k or whole
    #[arg(long, value_name = "SIZES")]
    block_size: Option<BlockSizes>,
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
        self.plan.is_none() && self.input.is_empty()
    }

    /// Whether the built-in baseline can have rows for the plan's inputs.
    pub(crate) fn is_built_in(&self) -> bool {
        self.input.is_empty() && self.names_built_in_plan()
    }

    pub(crate) fn chooses_codecs(&self) -> bool {
        !self.codec.is_empty()
    }

    /// The plan with the command line's changes, and a folder that must outlive its run.
    pub(crate) fn plan(&self) -> anyhow::Result<(Plan, Option<TempDir>)> {
        let default = if self.input.is_empty() { "thesis" } else { "general" };
        let mut plan = load(self.plan.as_deref().unwrap_or(Path::new(default)))?;
        if !self.input.is_empty() {
            plan.replace_inputs(self.input.clone());
        }
        if self.chooses_codecs() {
            plan.replace_codecs(self.codec.clone());
        }
        if let Some(sizes) = &self.block_size {
            plan.block_size = sizes.clone();
        }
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
        self.plan
            .as_ref()
            .is_none_or(|name| names().any(|known| name.as_os_str().eq_ignore_ascii_case(known)))
    }

    pub(crate) fn lookup(&self) -> Lookup {
        let mut lookup = Lookup::default();
        lookup.corpora = self.corpora.path().map(Path::to_owned);
        lookup
    }
}

pub(crate) fn load(name: &Path) -> anyhow::Result<Plan> {
    if let Some(plan) = name.to_str().and_then(built_in) {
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
        let nearest = nearest_name(&typed, names()).unwrap_or_default();
        return Err(exit::usage(format!(
            "no built-in plan or file is named {typed:?}; the nearest is {nearest}"
        )));
    }
    Ok(Plan::load(name, &console::notice)?)
}

/// A built-in plan has no folder of its own for its external compressors to run in.
fn unpack_adapter() -> std::io::Result<TempDir> {
    let folder = tempfile::tempdir()?;
    std::fs::write(
        folder.path().join("komm_adapter.py"),
        include_str!("../../scripts/komm_adapter.py"),
    )?;
    Ok(folder)
}
