//! The plan and the inputs on a command line, which `--input data/*` makes hard to tell apart.
//!
//! `--input` takes every word up to the next flag, so that a shell's wildcards work. A plan may still
//! follow an input, as in `--input data mine.toml`, so the last word of such a list can be the plan.

use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use harness::plan::Plan;

use crate::built_in;

/// A longer file is not read to see whether it is a plan.
const MAX_PLAN_LEN: u64 = 1 << 20;

pub(crate) struct PlanAndInputs {
    pub(crate) plan: Option<PathBuf>,
    pub(crate) inputs: Vec<PathBuf>,
}

impl clap::Args for PlanAndInputs {
    fn augment_args(command: Command) -> Command {
        let plan = Arg::new("plan").value_name("PLAN").help(format!(
            "A TOML file, or a built-in plan: {} [default: thesis; with --input, general; with \
             --records, --train, --library, or a sweep's --link or --require, choose]",
            built_in::names().collect::<Vec<_>>().join(", ")
        ));
        let input = Arg::new("input")
            .long("input")
            .short('i')
            .value_name("PATH")
            .num_args(1..)
            .action(ArgAction::Append)
            .help(
                "Measure these files, folders or pipes in place of the plan's inputs; - is \
                 standard input",
            );
        command.args([plan, input].map(|argument| argument.value_parser(value_parser!(PathBuf))))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for PlanAndInputs {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut found = Self { plan: matches.get_one("plan").cloned(), inputs: Vec::new() };
        for words in matches.get_occurrences::<PathBuf>("input").into_iter().flatten() {
            let mut words: Vec<_> = words.cloned().collect();
            if found.plan.is_none() && ends_with_a_plan(&words) {
                found.plan = words.pop();
            }
            found.inputs.extend(words);
        }
        Ok(found)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|found| *self = found)
    }
}

fn ends_with_a_plan(words: &[PathBuf]) -> bool {
    let [earlier @ .., previous, last] = words else { return false };
    let is_toml = last.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"));
    // A built-in plan's name, or a slip in typing one.
    let is_bare_word = last.extension().is_none() && last.components().count() == 1;
    if is_bare_word && last != Path::new("-") && !last.exists() {
        return !last.to_string_lossy().contains(':');
    }
    match earlier {
        [] => is_toml || built_in::has(last) || holds_a_plan(last),
        // A wildcard can end with a TOML file, which then lies beside the others.
        _ => is_toml && last.parent() != previous.parent(),
    }
}

fn holds_a_plan(path: &Path) -> bool {
    let is_small = path.metadata().is_ok_and(|file| file.is_file() && file.len() <= MAX_PLAN_LEN);
    is_small
        && Plan::load(path, &|_| ()).is_ok_and(|plan| {
            !plan.codecs.is_empty()
                || !plan.groups.is_empty()
                || plan.has_externals()
                || !plan.libraries.is_empty()
        })
}
