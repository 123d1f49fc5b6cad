//! `experiments plan`

use codecs::spec::suggestion;
use harness::plan::Text;

use crate::built_in::{self, KOMM_ADAPTER, KOMM_ADAPTER_FILE};
use crate::{console, exit};

/// Print a built-in plan, to start your own from
#[derive(clap::Args)]
#[command(after_help = "Example:\n  experiments plan thesis > mine.toml")]
pub(crate) struct Args {
    /// The plan; without one, the plans are listed
    #[arg(value_name = "NAME")]
    name: Option<String>,
    /// Print the script through which plans run Komm, to save as komm_adapter.py beside the plan
    #[arg(long, conflicts_with = "name")]
    komm_adapter: bool,
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let Some(name) = args.name else {
        return if args.komm_adapter { console::print(KOMM_ADAPTER) } else { list() };
    };
    let Some(text) = built_in::text(&name) else {
        let hint = suggestion(&name, built_in::names());
        return Err(exit::usage(format!("no built-in plan is named {name:?}; {hint}")));
    };
    if text.contains(KOMM_ADAPTER_FILE) {
        console::notice(format!(
            "this plan needs a script beside it: experiments plan --komm-adapter > {KOMM_ADAPTER_FILE}"
        ));
    }
    console::print(text)
}

fn list() -> anyhow::Result<()> {
    let mut lines = Vec::new();
    for name in built_in::names() {
        let title = match built_in::plan(name).transpose()?.and_then(|plan| plan.title) {
            Some(Text::Plain(title) | Text::Translated { en: title, .. }) => title,
            None => String::new(),
        };
        lines.push(vec![name.to_owned(), title]);
    }
    console::print(console::columns("ll", &lines))
}
