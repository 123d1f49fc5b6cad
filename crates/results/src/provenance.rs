//! What produced a run.

use std::collections::{BTreeMap, BTreeSet};

use codecs::InstructionSet;
use serde::{Deserialize, Serialize};
use sysinfo::{CpuRefreshKind, RefreshKind, System};

use crate::cell::printable;

/// The tool, build and machine behind a run.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Provenance {
    /// The version of `experiments`.
    pub tool_version: String,
    /// The commit it was built from, with `-dirty` after local edits; empty outside a checkout.
    pub commit: String,
    /// A hash of the sources and compiler flags, which tells apart two edits of one commit.
    pub source_hash: String,
    /// `rustc --version`.
    pub compiler: String,
    /// `release` or `debug`. Times from a debug build mean little.
    pub profile: String,
    /// The processor's name, and the limit on its instruction set if there was one.
    pub cpu: String,
    /// The vector instructions that our codecs used: `avx512`, `avx2` or `portable`.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub instruction_set: String,
    /// The system and architecture.
    pub os: String,
    /// When the run started, in UTC.
    pub date: String,
    /// The version of each peer library.
    pub peers: BTreeMap<String, String>,
    /// The programs behind each external compressor, by its name.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub externals: BTreeMap<String, ExternalFiles>,
    /// What the run found in its input folders and could not measure.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[doc(hidden)]
    pub skipped: Vec<Skipped>,
}

/// A file or folder that could not be measured. What the user excluded is not one.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
#[doc(hidden)]
pub struct Skipped {
    /// Its path, as printable text.
    pub name: String,
    /// Why, in English, as in "it is a link loop".
    pub reason: String,
}

impl Skipped {
    pub fn new(name: &str, reason: &str) -> Self {
        Self { name: printable(name).into_owned(), reason: printable(reason).into_owned() }
    }
}

/// What an external compressor was when the run started.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct ExternalFiles {
    /// The SHA-256 of each program, by its path.
    pub programs: BTreeMap<String, String>,
    /// The SHA-256 of each file that an argument names, such as a script, by that name. The modules
    /// that a Python script imports from beside itself are here too.
    pub arguments: BTreeMap<String, String>,
    /// Those of them that the compressor does not write to, as it might to a log.
    #[serde(skip_serializing_if = "BTreeSet::is_empty")]
    #[doc(hidden)]
    pub read_only: BTreeSet<String>,
    /// A resident program's description of itself.
    pub about: String,
}

impl ExternalFiles {
    /// What makes `other` another build of this compressor. Where its programs lie does not matter.
    fn difference(&self, other: &Self) -> Option<String> {
        let hashes = |of: &Self| of.programs.values().cloned().collect::<BTreeSet<_>>();
        let theirs = hashes(other);
        if hashes(self) != theirs {
            let mut programs = self.programs.iter().chain(&other.programs);
            let changed = programs.find(|(_, hash)| !theirs.contains(*hash));
            return Some(changed.map_or("a program", |(path, _)| path).to_owned());
        }
        // Earlier releases did not say which files are only read, but a script always is.
        let counts = |name: &String| {
            has_script_extension(name) || [self, other].iter().all(|of| of.read_only.contains(name))
        };
        let is_other = |(name, ours): &(&String, &String)| {
            counts(name) && other.arguments.get(*name).is_some_and(|theirs| theirs != *ours)
        };
        let changed = self.arguments.iter().find(is_other).map(|(name, _)| name.clone());
        changed.or_else(|| (self.about != other.about).then(|| "its description".into()))
    }
}

/// Whether the file `name` holds code, to judge by its extension.
#[doc(hidden)]
pub fn has_script_extension(name: &str) -> bool {
    const EXTENSIONS: &str = "awk bash bat cjs cmd dll dylib exe jar jl js lua mjs php pl ps1 py \
                              pyz r rb sh so tcl ts wasm";
    let (_, extension) = name.rsplit_once('.').unwrap_or_default();
    EXTENSIONS.split(' ').any(|known| known.eq_ignore_ascii_case(extension))
}

impl Provenance {
    /// Why the rows of `other` cannot be in one run with these: its codecs were not the same code.
    /// What only one of the two records is not compared.
    #[doc(hidden)]
    pub fn codec_difference(&self, other: &Self) -> Option<String> {
        let (ours, theirs) = (&self.instruction_set, &other.instruction_set);
        if ours != theirs && !ours.is_empty() && !theirs.is_empty() {
            return Some(format!(
                "the instruction sets differ, {ours} and {theirs} (EXPERIMENTS_CPU chooses one)"
            ));
        }
        let linked = self.peers.iter().find_map(|(name, ours)| {
            let theirs = other.peers.get(name).filter(|&theirs| theirs != ours)?;
            Some(format!("the versions of {name} differ, {ours} and {theirs}"))
        });
        linked.or_else(|| {
            self.externals.iter().find_map(|(name, ours)| {
                let file = ours.difference(other.externals.get(name)?)?;
                Some(format!("a library or an external program has changed, so {name} has two builds that differ in {file}"))
            })
        })
    }

    /// This machine and this moment. The program fills in its own build.
    pub fn here_and_now() -> Self {
        let system =
            System::new_with_specifics(RefreshKind::nothing().with_cpu(CpuRefreshKind::nothing()));
        let cpu = system
            .iter()
            .flat_map(System::cpus)
            .next()
            .map(|cpu| cpu.brand().trim())
            .filter(|name| !name.is_empty());
        let os = System::long_os_version().unwrap_or_else(|_| std::env::consts::OS.to_owned());
        let (mut cpu, set) =
            (printable(cpu.unwrap_or("unknown CPU")).into_owned(), InstructionSet::in_use());
        // Times under a limit do not compare with others, so they count as another machine's.
        if set < InstructionSet::best() {
            cpu += &format!(" (limited to {set})");
        }
        Self {
            cpu,
            instruction_set: set.to_string(),
            os: format!("{} {}", printable(&os), std::env::consts::ARCH),
            date: humantime::format_rfc3339_seconds(std::time::SystemTime::now()).to_string(),
            ..Self::default()
        }
    }

    /// The `machine` column.
    #[doc(hidden)]
    pub fn machine(&self) -> String {
        format!("{}, {}", self.cpu, self.os)
    }

    #[doc(hidden)]
    pub fn is_same_build(&self, other: &Self) -> bool {
        let build = |of: &Self| {
            [&of.tool_version, &of.commit, &of.source_hash, &of.compiler, &of.profile]
                .map(String::clone)
        };
        build(self) == build(other)
    }
}

/// Where the run's last sitting spent its time, in seconds.
#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize)]
#[serde(default)]
#[doc(hidden)]
pub struct Timeline {
    pub size_pass: f64,
    /// For the average worker.
    pub size_pass_in_codecs: f64,
    pub timing_pass: f64,
    pub timing_pass_in_codecs: f64,
}
