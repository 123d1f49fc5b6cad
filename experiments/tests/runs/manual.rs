//! The README and the pages under `docs/` say what the program does.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use crate::sandbox::{PROGRAM, Sandbox, prose};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn pages() -> Vec<(PathBuf, String)> {
    let in_folder =
        |folder| fs::read_dir(root().join(folder)).unwrap().map(|entry| entry.unwrap().path());
    let paths = ["", "docs", "docs/codecs", "scripts", "fuzz"].into_iter().flat_map(in_folder);
    let paths = paths.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

/// Each fenced block's language and text.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'))
}

/// What to run for a line of the manual, if this test is the one to run it.
fn command_for(line: &str, has_originals: bool) -> Option<String> {
    let line = line.split(" #").next().unwrap().trim();
    let line = line.replace("cargo run --release -p experiments --", "experiments");
    if line.contains("fetch") || (line.contains("lz78-report") && !has_originals) {
        return None;
    }
    if ["cargo ", "scripts/package", ".ci/run"].iter().any(|start| line.starts_with(start)) {
        let ci = fs::read_to_string(root().join(".ci/run")).unwrap().replace(" --locked", "");
        assert!(ci.contains(&line.replace(" --locked", "")), ".ci/run does not run {line:?}");
        return None;
    }
    let is_study =
        ["future-work", "-report", "speed", "komm"].iter().any(|plan| line.contains(plan));
    Some(if line.contains(" sweep ") && is_study { line + " --quick" } else { line })
}

#[test]
#[ignore = "takes minutes; .ci/run runs it with EXPERIMENTS set to the release build"]
fn every_command_in_a_shell_block_succeeds() {
    let program = std::env::var_os("EXPERIMENTS").map_or(PROGRAM.into(), PathBuf::from);
    let corpora = std::env::var("EXPERIMENTS_CORPORA").unwrap_or_default();
    let mut commands = 0;
    for (_, page) in pages() {
        let sandbox = Sandbox::new();
        sandbox.write("data/letter.txt", prose(20_000));
        sandbox.write(
            "data/more/counts.csv",
            (0..2000).map(|n| format!("{n},{}\n", n * n)).collect::<String>(),
        );
        for name in ["examples/library/codec.h", "examples/library/predictor.c"] {
            sandbox.write(name, fs::read(root().join(name)).unwrap());
        }
        sandbox.write(".corpora", &corpora);
        for (language, text) in blocks(&page) {
            let file_name = text.lines().next().and_then(|line| line.strip_prefix("# "));
            if let ("toml", Some(name)) =
                (language, file_name.filter(|name| name.ends_with(".toml")))
            {
                sandbox.write(name, text);
            }
            let lines = text.lines().filter(|line| language == "sh" && !line.is_empty());
            for command in lines.filter_map(|line| command_for(line, !corpora.is_empty())) {
                println!("{command}");
                let script = format!("export EXPERIMENTS_CORPORA=\"$(cat .corpora)\"; {command}");
                sandbox.shell_with(&program, &script).exits(0);
                commands += 1;
            }
        }
    }
    assert!(commands > 30, "only {commands} commands were found");
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let anchor = |heading: &str| {
        let kept = heading
            .trim_start_matches(['#', ' '])
            .chars()
            .filter(|&c| c.is_alphanumeric() || " -_".contains(c));
        kept.collect::<String>().to_lowercase().replace(' ', "-")
    };
    for (path, page) in pages() {
        let links = page.split("](").skip(1).filter_map(|rest| rest.split(')').next());
        for link in links.filter(|link| !link.starts_with("http")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            assert!(target.exists(), "{}: {link}", path.display());
            let has_heading = |text: String| {
                text.lines().any(|line| line.starts_with('#') && anchor(line) == heading)
            };
            assert!(
                heading.is_empty() || has_heading(fs::read_to_string(target).unwrap()),
                "{}: {link}",
                path.display()
            );
        }
    }
}

fn page(name: &str) -> String {
    fs::read_to_string(root().join(name)).unwrap()
}

/// The names in the first column of the table that has `heading` over that column.
fn names_in_table(page: &str, heading: &str) -> BTreeSet<String> {
    let table = page.lines().skip_while(|line| !line.starts_with(&format!("| {heading} |")));
    let cells = table.map_while(|line| line.split('|').nth(1));
    cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)).map(String::from).collect()
}

#[test]
fn the_manual_lists_exactly_the_columns_and_the_metrics() {
    let row = serde_json::to_value(harness::table::Row::default()).unwrap();
    let columns = row.as_object().unwrap().keys().cloned();
    assert_eq!(names_in_table(&page("docs/results.md"), "Column"), columns.collect());
    let metrics = results::metric::Metric::ALL.iter().map(|metric| metric.name().to_owned());
    assert_eq!(names_in_table(&page("docs/figures.md"), "Metric"), metrics.collect());
}

#[test]
fn every_codec_is_documented() {
    for family in peers::registry().families() {
        assert!(
            page("docs/codecs.md").contains(&format!("`{}`", family.name())),
            "{}",
            family.name()
        );
    }
}

#[test]
fn every_subcommand_has_an_example_in_its_help() {
    let sandbox = Sandbox::new();
    let help = sandbox.run("--help").exits(0).stdout;
    let listed =
        help.split("Commands:\n").nth(1).unwrap().lines().take_while(|line| !line.is_empty());
    let names: Vec<_> = listed
        .filter_map(|line| line.get(2..)?.split(' ').next())
        .filter(|name| !["", "help"].contains(name))
        .collect();
    assert!(names.len() >= 11, "{names:?}");
    for name in names {
        sandbox
            .run(&format!("{name} --help"))
            .exits(0)
            .prints("Example")
            .prints(&format!("experiments {name}"));
    }
}
