//! Figures and tables for a paper.

use std::fs;

use crate::sandbox::{Sandbox, column, prose};

const GRID: &str = "sweep -i notes.txt -c lz77:window=100/1k/2k,lookahead=16/256 --quick --out run";

#[test]
fn a_grid_loses_only_its_impossible_pair_and_is_drawn_as_a_heat_map() {
    let sandbox = Sandbox::new();
    sandbox.run(GRID).exits(0).says("impossible");
    assert_eq!(column(&sandbox.rows("run"), "window"), ["100", "1024", "1024", "2048", "2048"]);
    let id = "notes-txt-ratio-by-window-and-lookahead";
    assert!(sandbox.read(&format!("run/figures/{id}.svg")).contains("Lookahead L"));
    assert!(sandbox.read("run/figures/index.md").contains(&format!("({id}.pdf)")));
    sandbox.run("sweep -i notes.txt -c lz77:window=100/200,lookahead=256").refuses(2, "lookahead");
}

#[test]
fn a_width_that_is_too_small_loses_neither_results_nor_figures() {
    let sandbox = Sandbox::new();
    for (width, reason) in [("8.5", "cm, mm, in or pt"), ("2cm", "too small")] {
        sandbox.run(&format!("{GRID} --figure-width {width}")).exits(2).says(reason);
        sandbox.write("plan.toml", format!("codecs = 'lzw'\nfigure-width = '{width}'"));
        sandbox.run("sweep plan.toml -i notes.txt --out run").exits(2).says(reason);
        assert!(!sandbox.path("run").exists());
    }
    sandbox.run(&format!("{GRID} --figure-width 4cm")).exits(2).says("The run is saved");
    assert_eq!(sandbox.rows("run").len(), 5);
    let before = sandbox.read("run/figures/notes-txt-ratio.svg");
    sandbox.run("report run --figure-width 4cm").refuses(2, "4cm is too small");
    assert_eq!(sandbox.read("run/figures/notes-txt-ratio.svg"), before);
}

/// Compiles every figure and table of `run` in two columns, from outside its folder.
fn compile(sandbox: &Sandbox, run: &str) {
    let tables = fs::read_dir(sandbox.path(format!("{run}/tables"))).unwrap();
    let names = tables.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let tables: String = (names.filter(|name| name.ends_with(".tex")))
        .map(|name| format!("\\input{{{run}/tables/{name}}}\\clearpage\n"))
        .collect();
    sandbox.write(
        "paper.tex",
        format!(
            "\\documentclass[twocolumn]{{article}}\\usepackage[a4paper,textwidth=17.5cm,\
             textheight=24cm,columnsep=5mm]{{geometry}}\\usepackage{{graphicx,booktabs}}\n\
             \\begin{{document}}Text.\n\\input{{{run}/figures/figures.tex}}\\clearpage\n\
             {tables}\\end{{document}}\n"
        ),
    );
    sandbox.shell("pdflatex -interaction=nonstopmode -halt-on-error paper.tex").exits(0);
    let log = String::from_utf8_lossy(&sandbox.bytes("paper.log")).into_owned();
    let faults = ["Overfull", "too large", "multiply defined", "Missing character"];
    let found: Vec<_> =
        log.lines().filter(|line| faults.iter().any(|it| line.contains(it))).collect();
    assert_eq!(found, [""; 0], "in {run}");

    let files = fs::read_dir(sandbox.path(format!("{run}/figures"))).unwrap().flatten();
    let pdfs = files.filter(|file| file.path().extension().is_some_and(|end| end == "pdf"));
    let labels =
        String::from_utf8_lossy(&sandbox.bytes("paper.aux")).matches("newlabel{fig:").count();
    assert_eq!(labels, pdfs.count());
}

#[test]
#[ignore = "needs pdflatex"]
fn the_thesis_fits_two_columns_in_both_languages() {
    let sandbox = Sandbox::new();
    let recorded = concat!(env!("CARGO_MANIFEST_DIR"), "/../results/thesis");
    for name in ["results.csv", "results.json"] {
        sandbox.write(format!("run/{name}"), fs::read(format!("{recorded}/{name}")).unwrap());
    }
    for lang in ["en", "pt"] {
        sandbox.run(&format!("report run --lang {lang} --figure-width 8.5cm --bare")).exits(0);
        compile(&sandbox, "run");
    }
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn users_text_stays_text_in_a_paper() {
    let sandbox = Sandbox::new();
    for name in [r#"a<b>&"c,\|_%#$~^{.txt"#, "ação 日本 тест.txt", &"0123abcd".repeat(12)] {
        sandbox.write(format!("data/{name}"), prose(2000 + name.len()));
    }
    let plan = r"inputs = 'data'
        codecs = ['lzw', 'zstd']
        [[figure]]
        id = 'it'
        metric = 'ratio'
        title = '\undefined{100%} $x^2$ ] #1'
        note = '\end{figure} and more'";
    sandbox.write("plan.toml", plan);
    sandbox.run("sweep plan.toml --quick --out run").exits(0);
    compile(&sandbox, "run");
    sandbox.run("report run --lang pt --figure-width 8.5cm --bare").exits(0);
    compile(&sandbox, "run");
    sandbox.shell("pdftotext paper.pdf -").prints("100%").prints("end{figure} and more");
}
