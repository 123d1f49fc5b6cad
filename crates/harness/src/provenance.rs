//! What produced a run.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use sysinfo::{CpuRefreshKind, RefreshKind, System};

use crate::cases::{Cases, Shard};
use crate::table::{Row, printable};

/// The tool, build and machine behind a run.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Provenance {
    /// The version of `experiments`.
    pub tool_version: String,
    /// The commit it was built from, with `-dirty` after local edits; empty outside a checkout.
    pub commit: String,
    /// `rustc --version`.
    pub compiler: String,
    /// `release` or `debug`. Times from a debug build mean little.
    pub profile: String,
    /// The processor's name.
    pub cpu: String,
    /// The system and architecture.
    pub os: String,
    /// When the run started, in UTC.
    pub date: String,
    /// The version of each peer library.
    pub peers: BTreeMap<String, String>,
}

impl Provenance {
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
        Self {
            cpu: printable(cpu.unwrap_or("unknown CPU")).into_owned(),
            os: format!("{} {}", printable(&os), std::env::consts::ARCH),
            date: humantime::format_rfc3339_seconds(std::time::SystemTime::now()).to_string(),
            ..Self::default()
        }
    }

    /// The `machine` column.
    pub(crate) fn machine(&self) -> String {
        format!("{}, {}", self.cpu, self.os)
    }

    pub(crate) fn is_same_build(&self, other: &Self) -> bool {
        let build = |of: &Self| {
            [&of.tool_version, &of.commit, &of.compiler, &of.profile].map(String::clone)
        };
        build(self) == build(other)
    }
}

/// What `--resume` and `merge` compare to know that two runs are parts of one experiment.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Identity {
    /// Of the inputs' names and hashes.
    pub(crate) inputs_sha256: String,
    /// Of every row's input, codec and block size, in order.
    pub(crate) cases_sha256: String,
    /// Of the timing settings and the external commands.
    pub(crate) settings_sha256: String,
    /// In the whole plan.
    pub(crate) cases: usize,
    pub(crate) shard: Shard,
}

impl Identity {
    pub(crate) fn of(cases: &Cases, shard: Shard) -> Self {
        let timing = cases.plan.timing;
        let times =
            [timing.budget, timing.batch, timing.limit].map(|time| time.as_nanos().to_string());
        let externals = cases.plan.externals.iter().flat_map(|external| {
            let timeout = external.timeout.as_nanos().to_string();
            [
                external.name.clone(),
                external.compress.join("\0"),
                external.decompress.join("\0"),
                timeout,
            ]
        });
        Self {
            inputs_sha256: digest(
                cases.inputs.iter().flat_map(|input| [&input.name, &input.sha256]),
            ),
            cases_sha256: Self::cases_digest(
                cases.numbers(Shard::WHOLE).map(|number| cases.blank_row(number)),
            ),
            settings_sha256: digest(
                [timing.samples.to_string()].into_iter().chain(times).chain(externals),
            ),
            cases: cases.list.len(),
            shard,
        }
    }

    pub(crate) fn cases_digest(
        rows: impl Iterator<Item = impl std::borrow::Borrow<Row>>,
    ) -> String {
        digest(rows.flat_map(|row| {
            let row = row.borrow();
            let block = row.block_bytes.unwrap_or(0).to_string();
            [row.input.clone(), row.input_sha256.clone(), row.codec.clone(), block]
        }))
    }

    /// What makes `other` another experiment, whichever shard it is.
    pub(crate) fn difference(&self, other: &Self) -> Option<&'static str> {
        if self.inputs_sha256 != other.inputs_sha256 {
            Some("the inputs differ")
        } else if (&self.cases_sha256, self.cases) != (&other.cases_sha256, other.cases) {
            Some("the plan's codecs or block sizes differ")
        } else if self.settings_sha256 != other.settings_sha256 {
            Some("the plan's timing or external commands differ")
        } else {
            None
        }
    }
}

fn digest(parts: impl Iterator<Item = impl AsRef<str>>) -> String {
    let mut hasher = Sha256::new();
    for part in parts {
        hasher.update((part.as_ref().len() as u64).to_le_bytes());
        hasher.update(part.as_ref());
    }
    format!("{:x}", hasher.finalize())
}

/// Where the run's last sitting spent its time, in seconds.
#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Timeline {
    pub(crate) size_pass: f64,
    /// For the average worker.
    pub(crate) size_pass_in_codecs: f64,
    pub(crate) timing_pass: f64,
    pub(crate) timing_pass_in_codecs: f64,
}
