//! `experiments codecs`, and the `--codec` flag that other commands share.

use codecs::spec::Family;
use codecs::{Spec, SpecError};

use crate::{console, exit};

/// List every codec with its keys, ranges and defaults
#[derive(clap::Args)]
#[command(after_help = "Example:\n  experiments codecs lzw")]
pub(crate) struct Args {
    #[arg(value_name = "NAME", help = format!("Only these, from: {}", names()))]
    only: Vec<String>,
}

pub(crate) fn names() -> String {
    let names: Vec<_> = peers::registry().families().iter().map(|family| family.name()).collect();
    names.join(", ")
}

/// The help of a flag that takes a spec.
pub(crate) fn spec_help(what: &str) -> String {
    format!(
        "{what}, as name or name:key=value,key=value (`experiments codecs` lists the keys). \
         Names: {}",
        names()
    )
}

/// Reads a spec that must name exactly one codec.
pub(crate) fn parse_spec(text: &str) -> anyhow::Result<Spec> {
    peers::registry().parse(text).map_err(|error| match error {
        SpecError::UnknownCodec { name, .. } => {
            exit::usage(results::plan::unknown_codec(&name, std::iter::empty()))
        }
        error => exit::usage(error),
    })
}

pub(crate) fn run(Args { only }: Args) -> anyhow::Result<()> {
    let mut families = peers::registry().families().to_vec();
    if !only.is_empty() {
        let family = |name: &String| parse_spec(name).map(|spec| spec.family());
        families = only.iter().map(family).collect::<Result<_, _>>()?;
    }
    let mut text: String = families.into_iter().map(describe).collect();
    text += "A spec is name or name:key=value,key=value. In sizes, k is 1024 and m is 1024 k.\n\
             In a sweep, 100/400/8k is a list and 1k..64k doubles.\n";
    console::print(text)
}

fn describe(family: &Family) -> String {
    let mut text = format!("{}: {}\n", family.name(), family.summary());
    for key in family.keys() {
        text += &format!(
            "  {:<12}{}\n  {:<12}{} (default: {})\n",
            key.name(),
            key.help(),
            "",
            key.allowed_values(),
            key.default_value()
        );
    }
    text + "\n"
}
