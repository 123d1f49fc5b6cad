//! Reads a language's files, and compares it with the English one.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use toml::de::{DeTable, DeValue};

pub(crate) struct Language {
    /// The name of its folder.
    pub(crate) code: String,
    /// The sentences of each topic, by their keys.
    pub(crate) topics: BTreeMap<String, BTreeMap<String, Sentence>>,
}

pub(crate) struct Sentence {
    /// The forms for a `{count}` of exactly zero or one.
    pub(crate) exact: Vec<(u8, String)>,
    /// The form for any other count, or the only form.
    pub(crate) other: String,
}

/// The names between single braces.
fn placeholders(text: &str) -> BTreeSet<&str> {
    let opened = text.split("{{").flat_map(|part| part.split('{').skip(1));
    opened.map(|rest| rest.split('}').next().unwrap_or(rest)).collect()
}

impl Sentence {
    fn parse(value: &DeValue) -> Result<Self, String> {
        let text = |value: &DeValue| value.as_str().map(str::to_owned).ok_or("it is not a string");
        let Some(forms) = value.as_table() else {
            return Ok(Self { exact: Vec::new(), other: text(value)? });
        };
        let (mut exact, mut other) = (Vec::new(), None);
        for (form, value) in forms {
            let text = text(value.get_ref())?;
            match form.get_ref().as_ref() {
                "zero" => exact.push((0, text)),
                "one" => exact.push((1, text)),
                "other" => other = Some(text),
                form => return Err(format!("its form `{form}` is not zero, one or other")),
            }
        }
        let sentence = Self { exact, other: other.ok_or("it lacks the form `other`")? };
        if !sentence.placeholders().contains("count") {
            return Err("it has plural forms but no {count}".into());
        }
        for (_, text) in &sentence.exact {
            // Such a form may spell out its number.
            let mut names = placeholders(text);
            names.insert("count");
            if names != sentence.placeholders() {
                return Err("its forms differ in their placeholders".into());
            }
        }
        Ok(sentence)
    }

    pub(crate) fn placeholders(&self) -> BTreeSet<&str> {
        placeholders(&self.other)
    }
}

impl Language {
    /// Joins the files of `folder`, each of which has some of the topics.
    pub(crate) fn read(folder: &Path) -> Result<Self, String> {
        let code = folder.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let mut topics = BTreeMap::new();
        for entry in fs::read_dir(folder).map_err(|error| error.to_string())? {
            let name = entry.map_err(|error| error.to_string())?.file_name();
            let name = name.to_string_lossy();
            // Editors leave hidden files beside the ones that they have open.
            if name.starts_with('.') || !name.ends_with(".toml") {
                continue;
            }
            let text = fs::read_to_string(folder.join(&*name)).map_err(|error| error.to_string());
            let part = text.and_then(|text| Self::parse(&code, &text));
            for (topic, sentences) in part.map_err(|fault| format!("{name}: {fault}"))?.topics {
                if topics.insert(topic.clone(), sentences).is_some() {
                    return Err(format!("the topic {topic} is in two files"));
                }
            }
        }
        Ok(Self { code, topics })
    }

    pub(crate) fn parse(code: &str, text: &str) -> Result<Self, String> {
        let file = DeTable::parse(text).map_err(|error| error.to_string())?;
        let mut topics = BTreeMap::new();
        for (topic, entries) in file.get_ref() {
            let topic = topic.get_ref();
            let entries = entries.get_ref().as_table().ok_or(format!("{topic} is in no topic"))?;
            let mut sentences = BTreeMap::new();
            for (key, value) in entries {
                let key = key.get_ref();
                let sentence = Sentence::parse(value.get_ref());
                let sentence = sentence.map_err(|fault| format!("{topic}.{key}: {fault}"))?;
                sentences.insert(key.to_string(), sentence);
            }
            topics.insert(topic.to_string(), sentences);
        }
        Ok(Self { code: code.into(), topics })
    }

    /// Each sentence under the name `topic.key`.
    pub(crate) fn sentences(&self) -> BTreeMap<String, &Sentence> {
        let mut named = BTreeMap::new();
        for (topic, sentences) in &self.topics {
            named.extend(sentences.iter().map(|(key, text)| (format!("{topic}.{key}"), text)));
        }
        named
    }

    /// What keeps this language from standing in for `english`.
    pub(crate) fn differences(&self, english: &Self) -> Vec<String> {
        let (ours, theirs) = (self.sentences(), english.sentences());
        let extra = ours.keys().filter(|name| !theirs.contains_key(*name));
        let mut faults: Vec<_> =
            extra.map(|name| format!("{name} is not in the English")).collect();
        for (name, english) in theirs {
            let wanted = english.placeholders();
            match ours.get(&name).map(|sentence| sentence.placeholders()) {
                None => faults.push(format!("{name} is missing")),
                Some(found) if found != wanted => {
                    faults.push(format!("{name} has the placeholders {found:?}, not {wanted:?}"));
                }
                Some(_) => {}
            }
        }
        faults
    }
}
