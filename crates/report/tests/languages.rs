//! The checks that the build makes of the language files, and the sentences that it generates.

#[path = "../build/language.rs"]
mod language;

use std::fs;
use std::path::Path;

use language::Language;
use report::{Lang, say};
use results::metric::Metric;

fn faults(translation: &str) -> String {
    let english = Language::parse("en", "[t]\na = '{count} in {name}'").unwrap();
    match Language::parse("xx", &format!("[t]\n{translation}")) {
        Ok(language) => language.differences(&english).join("; "),
        Err(fault) => fault,
    }
}

#[test]
fn a_translation_must_have_the_sentences_and_placeholders_of_the_english() {
    assert_eq!(faults("a.one = '{name}: one'\na.other = '{name}: {count} {{x}}'"), "");
    assert_eq!(faults("b = ''"), "t.b is not in the English; t.a is missing");
    assert!(faults("a = '{count} in {nome}'").starts_with("t.a has the placeholders"));
    assert!(faults("a.one = 'one'\na.other = '{count} {name}'").contains("forms differ"));
    assert!(faults("a.one = '{count} {name}'").contains("lacks the form `other`"));
}

#[test]
fn a_count_picks_its_form_and_is_written_as_the_language_does() {
    assert_eq!(say!(Lang::En, common.inputs, count = 1), "1 input");
    assert_eq!(say!(Lang::En, common.inputs, count = 0), "0 inputs");
    assert_eq!(say!(Lang::Pt, common.inputs, count = 1200), "1.200 entradas");
}

#[test]
fn braces_in_a_value_stay_as_they_are() {
    assert_eq!(say!(Lang::En, common.both, first = "{second}", second = 2), "{second} and 2");
}

#[test]
fn the_languages_name_every_metric_and_no_other() {
    let english = Language::read(Path::new("lang/en")).unwrap();
    let mut keys: Vec<_> = Metric::ALL.iter().map(|one| one.name().replace('-', "_")).collect();
    keys.sort();
    assert_eq!(Vec::from_iter(english.topics["metric_name"].keys().cloned()), keys);
}

fn sources(path: &Path) -> String {
    match fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => fs::read_to_string(path).unwrap_or_default(),
    }
}

#[test]
fn every_sentence_is_used() {
    let code = sources(Path::new("src")) + &sources(Path::new("../../experiments/src"));
    let words: Vec<_> = code.split([' ', '\n', ',', ')']).collect();
    let english = Language::read(Path::new("lang/en")).unwrap();
    let mut unused = english.sentences();
    unused.retain(|name, _| !words.contains(&name.as_str()) && !name.starts_with("metric_name."));
    assert!(unused.is_empty(), "{} has no use for {:?}", english.code, unused.keys());
}
