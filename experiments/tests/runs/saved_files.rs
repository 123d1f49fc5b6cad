//! Plans, baselines and tables as editors and spreadsheets save them.

use std::path::MAIN_SEPARATOR;

use crate::sandbox::Sandbox;

fn utf16(text: &str) -> Vec<u8> {
    format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

/// Enough of Windows-1252 for Portuguese.
fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).unwrap()).collect()
}

fn as_editors_save(text: &str) -> Vec<Vec<u8>> {
    let windows = text.replace('\n', "\r\n");
    vec![
        format!("\u{FEFF}{windows}").into(),
        utf16(&windows),
        latin1(&windows),
        text.replace('\n', "\r").into(),
    ]
}

fn rewritten(table: &str, separator: u8, edit: impl Fn(&str) -> String) -> String {
    let mut writer = csv::WriterBuilder::new().delimiter(separator).from_writer(Vec::new());
    for record in
        csv::ReaderBuilder::new().has_headers(false).from_reader(table.as_bytes()).records()
    {
        writer.write_record(record.unwrap().iter().map(&edit)).unwrap();
    }
    String::from_utf8(writer.into_inner().unwrap()).unwrap()
}

/// Decimal commas, ratios cut to six places, and dots between thousands.
fn brazilian(cell: &str) -> String {
    match (cell.parse::<u64>(), cell.parse::<f64>()) {
        (Ok(whole @ 1000..=999_999), _) => format!("{}.{:03}", whole / 1000, whole % 1000),
        (Err(_), Ok(number)) if cell.contains('.') => format!("{number:.6}").replace('.', ","),
        _ => cell.to_owned(),
    }
}

fn as_spreadsheets_save(table: &str) -> Vec<Vec<u8>> {
    let (header, rows) = table.split_once('\n').unwrap();
    let mut variants = as_editors_save(table);
    variants.extend([
        latin1(&format!("sep=;\r\n{}", rewritten(table, b';', brazilian))),
        utf16(&rewritten(table, b'\t', str::to_owned)),
        format!(
            "My results,,,\n\n{}\n,,,\n{}\n\n",
            header.to_uppercase(),
            rows.replace('\n', "\n\n")
        )
        .into(),
        rewritten(table, b',', |cell| format!(" {cell} "))
            .replace(" ok ", "OK")
            .replace("lzw", "LZW")
            .into(),
    ]);
    variants
}

#[test]
fn a_saved_plan_lists_the_same_cases() {
    let sandbox = Sandbox::new();
    sandbox.write("ação.txt", "text");
    let plan = "Inputs = ['ação.txt']\nCODECS = ['LZW']\nblock_size = 512\n[Timing]\nsamples = 3\n";
    for variant in as_editors_save(plan) {
        sandbox.write("plan.toml", variant);
        assert_eq!(
            sandbox.run("sweep plan.toml --dry-run").exits(0).stdout,
            "ação.txt  lzw in blocks of 512\n"
        );
    }
}

#[test]
fn a_stray_byte_in_utf8_is_named_by_its_line() {
    let sandbox = Sandbox::new();
    sandbox.write("plan.toml", ["title = 'ação'\n# ".as_bytes(), b"\xe9\n"].concat());
    sandbox.run("sweep plan.toml").refuses(2, "line 2 is not valid UTF-8");
}

#[test]
fn a_saved_table_gives_the_same_rows_and_a_saved_baseline_still_holds() {
    let sandbox = Sandbox::new();
    sandbox.write("ação.txt", sandbox.read("notes.txt"));
    let cases = "-i ação.txt -c lzw -c lz77:window=4k";
    sandbox.run(&format!("sweep {cases} --quick -o out")).exits(0);
    let table = sandbox.read("out/results.csv");
    let written =
        harness::table::parse_json(sandbox.read("out/results.json").as_bytes()).unwrap().rows;
    for (index, variant) in
        as_spreadsheets_save(&table).into_iter().chain([table.clone().into()]).enumerate()
    {
        assert_eq!(harness::table::parse_csv(&variant).unwrap(), written, "variant {index}");
    }
    sandbox.write("legacy.csv", latin1(&table));
    sandbox
        .run("compare out legacy.csv")
        .exits(0)
        .says("read as Windows-1252")
        .prints("No differences in the 2");

    sandbox.run(&format!("check {cases} --baseline sizes.csv --bless")).exits(0);
    for variant in as_spreadsheets_save(&sandbox.read("sizes.csv")) {
        sandbox.write("sizes.csv", variant);
        sandbox
            .run(&format!("check {cases} --baseline sizes.csv"))
            .exits(0)
            .prints("Compared 2 rows; skipped 0");
    }
}

#[test]
fn a_missing_empty_foreign_or_damaged_table_is_named_with_the_cause() {
    let sandbox = Sandbox::new();
    sandbox.run("report run").refuses(2, &format!("cannot read run{MAIN_SEPARATOR}results.csv"));
    let header = "input,input_bytes,input_sha256,codec,status,compressed_bytes\n";
    let row = format!("x,1000,{},lzw,ok,500\n", "a".repeat(64));
    for (text, cause) in [
        (String::new(), "the file is empty"),
        ("team,score\n".into(), "it is not a results table: its header lacks input,"),
        ("PK\x03\x04".into(), "it is a spreadsheet or an archive"),
        (format!("{header}\n{}", &row[..20]), "line 3 has 3 cells"),
        (format!("{header}{row}{row}"), "lines 2 and 3 are both x under lzw"),
        (
            format!("title\n{header}{}", row.replace("500", "5E+02")),
            "line 3, column compressed_bytes",
        ),
        (format!("{header}{}", row.replace("ok", "fine")), "line 2, column status"),
    ] {
        sandbox.write("run/results.csv", text);
        sandbox.run("report run").refuses(1, &format!("run{MAIN_SEPARATOR}results.csv: {cause}"));
    }
    sandbox.write("run/results.csv", header.to_owned() + &row);
    sandbox.write("run/results.json", r#"{"format_version": 99}"#);
    sandbox
        .run("report run")
        .refuses(1, &format!("run{MAIN_SEPARATOR}results.json: it has format version 99"));
}
