//! Turns `lang/*/*.toml` into the items behind `say!`, so that the compiler checks every call.
//!
//! A sentence without placeholders becomes a function. One with placeholders becomes a struct with
//! a field for each, so that a call must name them all.

mod language;

use std::collections::BTreeMap;
use std::error::Error;
use std::path::Path;
use std::{env, fs};

use language::{Language, Sentence};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=lang");
    let mut languages = Vec::new();
    let mut faults = Vec::new();
    for entry in fs::read_dir("lang")? {
        let folder = entry?.path();
        if !folder.is_dir() {
            continue;
        }
        match Language::read(&folder) {
            Ok(language) => languages.push(language),
            Err(fault) => faults.push(format!("{}: {fault}", folder.display())),
        }
    }
    languages.sort_by_key(|language| (language.code != "en", language.code.clone()));
    if faults.is_empty() {
        for language in &languages[1..] {
            let found = language.differences(&languages[0]).into_iter();
            faults.extend(found.map(|fault| format!("lang/{}: {fault}", language.code)));
        }
    }
    if faults.is_empty() {
        fs::write(Path::new(&env::var("OUT_DIR")?).join("sentences.rs"), source(&languages))?;
    }
    for line in faults.iter().flat_map(|fault| fault.lines()) {
        println!("cargo::error={line}");
    }
    Ok(())
}

/// `languages` begins with English.
fn source(languages: &[Language]) -> String {
    let listed = languages.iter().map(|one| format!("({:?}, {}),", one.code, variant(one)));
    let mut source = format!(
        "pub(super) const LANGUAGES: &[(&str, crate::Lang)] = &[{}];\n",
        listed.collect::<String>()
    );
    for (topic, sentences) in &languages[0].topics {
        source += &format!("pub mod {topic} {{\n");
        for (key, english) in sentences {
            let arm =
                |one| format!("{} => {},\n", variant(one), expression(&one.topics[topic][key]));
            source += &item(key, english, &languages.iter().map(arm).collect::<String>());
        }
        source += &finder(sentences);
        source += "}\n";
    }
    source
}

/// The function that finds a topic's sentence without placeholders by its key, with `-` for `_`.
fn finder(sentences: &BTreeMap<String, Sentence>) -> String {
    let plain = sentences.iter().filter(|(_, sentence)| sentence.placeholders().is_empty());
    let arms =
        plain.map(|(key, _)| format!("{:?} => Some(r#{key}(_lang)),", key.replace('_', "-")));
    format!(
        "pub fn find(key: &str, _lang: crate::Lang) -> Option<&'static str> {{\n\
         match key {{ {} _ => None }} }}\n",
        arms.collect::<String>()
    )
}

fn variant(language: &Language) -> String {
    format!("crate::Lang::{}{}", language.code[..1].to_uppercase(), &language.code[1..])
}

/// `arms` match on the language.
fn item(key: &str, english: &Sentence, arms: &str) -> String {
    let names = Vec::from_iter(english.placeholders());
    if names.is_empty() {
        return format!(
            "pub fn r#{key}(lang: crate::Lang) -> &'static str {{ match lang {{\n{arms}}} }}\n"
        );
    }
    let field = |name: &&str| match *name {
        "count" => "pub count: &'a usize,".to_owned(),
        name => format!("pub {name}: &'a dyn std::fmt::Display,"),
    };
    let count = match names.contains(&"count") {
        true => "let count = __lang.number(*count as f64, 0);",
        false => "",
    };
    format!(
        "pub struct r#{key}<'a> {{ {} }}\n\
         impl r#{key}<'_> {{ pub fn text(self, __lang: crate::Lang) -> String {{\n\
         let Self {{ {} }} = self; {count} match __lang {{\n{arms}}} }} }}\n",
        names.iter().map(field).collect::<String>(),
        names.join(", "),
    )
}

fn expression(sentence: &Sentence) -> String {
    let Sentence { exact, other } = sentence;
    if sentence.placeholders().is_empty() {
        return format!("{:?}", other.replace("{{", "{").replace("}}", "}"));
    }
    let forms = exact
        .iter()
        .map(|(count, text)| format!("if *self.count == {count} {{ format!({text:?}) }} else "));
    match exact.is_empty() {
        true => format!("format!({other:?})"),
        false => format!("{}{{ format!({other:?}) }}", forms.collect::<String>()),
    }
}
