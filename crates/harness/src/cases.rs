//! From a plan to its cases: every input crossed with every block size and codec.
//! A trained run has a second case for each codec that takes the dictionary.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use codecs::{Spec, SpecError};
use rayon::prelude::*;
use results::shard::MAX_CASES;
pub use results::shard::Shard;

use crate::inputs::{Collector, Exclusions, Input, LeftOut, Lookup};
use crate::messages::{self, Messages};
use crate::pieces::Cut;
use crate::plan::{External, Library, Plan, unknown_codec};
use crate::program_files::ProgramFiles;
use crate::shared_libraries::{self, LibraryFile};
use crate::{Error, Notify};
use results::table::{Row, TimedAs, printable};

/// What a case measures.
#[derive(Debug, Clone)]
pub(crate) enum Subject {
    Codec(Spec),
    /// Its files are hashed when they are first needed, which is before any case runs.
    External(External, OnceLock<ProgramFiles>),
    Library(Library, LibraryFile),
}

impl Subject {
    fn takes_dictionary(&self) -> bool {
        matches!(self, Self::Codec(spec) if spec.codec().takes_dictionary())
    }

    /// An external compressor, with its files as they were when the run started.
    pub(crate) fn external(&self, plan: &Plan) -> Option<(&External, &ProgramFiles)> {
        let Self::External(external, files) = self else { return None };
        Some((external, files.get_or_init(|| ProgramFiles::of(external, &plan.folder))))
    }

    /// Fails if its code is no longer what the run started with.
    pub(crate) fn check_unchanged(&self, plan: &Plan) -> Result<(), String> {
        let changed = match self {
            Self::Library(_, file) => file.hashed.has_changed().then_some("the library"),
            _ => self.external(plan).and_then(|(_, files)| files.changed()),
        };
        changed.map_or(Ok(()), |name| Err(format!("{name} changed during the run")))
    }

    fn name(&self) -> String {
        match self {
            Self::Codec(spec) => spec.to_string(),
            Self::External(external, _) => external.name.clone(),
            Self::Library(library, _) => library.codec().to_owned(),
        }
    }
}

/// By place in the lists of [`Cases`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Case {
    pub(crate) input: usize,
    pub(crate) subject: usize,
    pub(crate) block: Option<u64>,
    pub(crate) has_dictionary: bool,
}

/// A plan with its inputs found and its specs expanded.
#[derive(Debug)]
pub struct Cases {
    pub(crate) plan: Plan,
    pub(crate) inputs: Vec<Input>,
    pub(crate) left_out: LeftOut,
    pub(crate) subjects: Vec<Subject>,
    /// In plan order, which keeps the cases of an input together.
    pub(crate) list: Vec<Case>,
    /// The cases of the plan's own lists, and then those of each group. They may overlap.
    parts: Vec<HashSet<Case>>,
    /// By input and block size. Empty unless the plan has records or trains a dictionary.
    messages: HashMap<(usize, Option<u64>), Messages>,
}

impl Cases {
    /// Finds every mistake that can be found before measuring.
    pub fn new(plan: Plan, lookup: &Lookup, notify: Notify<'_>) -> Result<Self, Error> {
        messages::check_plan(&plan)?;
        shared_libraries::check_names(&plan)?;
        // Specs come first: their mistakes are the quickest to find.
        let mut subjects = Subjects {
            plan: &plan,
            list: Vec::new(),
            places: HashMap::new(),
            impossible: Vec::new(),
        };
        let mut own_codecs = subjects.add_all(&plan.codecs)?;
        let group_codecs: Vec<_> = plan
            .groups
            .iter()
            .map(|group| subjects.add_all(&group.codecs))
            .collect::<Result<_, _>>()?;
        if !plan.codecs_given {
            for external in &plan.externals {
                if !subjects.places.contains_key(&external.name) {
                    own_codecs.extend(subjects.add(&external.name)?);
                }
            }
        }
        for library in &plan.libraries {
            let is_named = subjects.places.contains_key(library.codec());
            if library.is_given || !(plan.codecs_given || is_named) {
                own_codecs.extend(subjects.add(library.codec())?);
            }
        }
        plan.check_codec_names(&[])?;
        let Subjects { list: subjects, impossible, .. } = subjects;
        match &impossible[..] {
            [] => {}
            [only] => notify(format!("one combination is impossible, and is left out: {only}")),
            [first, ..] => notify(format!(
                "{} combinations are impossible, and are left out; the first is {first}",
                impossible.len()
            )),
        }
        if subjects.is_empty() {
            return Err(Error::Usage(
                "the plan has no codecs; list them under `codecs`, or give --codec".into(),
            ));
        }

        let takes_dictionary: Vec<_> = subjects
            .iter()
            .map(|subject| plan.train.is_some() && subject.takes_dictionary())
            .collect();
        if plan.train.is_some() && !takes_dictionary.contains(&true) {
            notify("none of these codecs takes a dictionary; zstd, liblz4 and deflate do".into());
        }

        let mut collector = Collector::new(lookup, plan.records, Exclusions::of(&plan)?, notify)?;
        let own_inputs = match plan.given_inputs.as_slice() {
            [] => add_inputs(&mut collector, &plan, &plan.inputs)?,
            given => concat(given.iter().map(|path| collector.add(path, Path::new(""))))?,
        };
        let mut list = Vec::new();
        let (mut seen, mut parts) = (HashSet::new(), Vec::new());
        let mut cross = |inputs: &[usize], codecs: &[usize]| {
            let mut part = HashSet::new();
            for &input in inputs {
                for &block in &plan.block_size.0 {
                    let cases = codecs.iter().flat_map(|&subject| {
                        let case = |has_dictionary| Case { input, subject, block, has_dictionary };
                        std::iter::once(case(false))
                            .chain(takes_dictionary[subject].then(|| case(true)))
                    });
                    list.extend(cases.filter(|case| part.insert(*case) && seen.insert(*case)));
                    if list.len() > MAX_CASES {
                        return Err(too_many_cases());
                    }
                }
            }
            parts.push(part);
            Ok(())
        };
        cross(&own_inputs, &own_codecs)?;
        for (group, codecs) in plan.groups.iter().zip(&group_codecs) {
            let inputs = add_inputs(&mut collector, &plan, &group.inputs)?;
            cross(
                if group.inputs.is_empty() { &own_inputs } else { &inputs },
                if group.codecs.is_empty() { &own_codecs } else { codecs },
            )?;
        }
        list.sort_by_key(|case| case.input);

        let (inputs, left_out) = collector.finish()?;
        let left_out = LeftOut { impossible, ..left_out };
        if list.is_empty() {
            return Err(Error::Usage(
                "the plan has no inputs; list them under `inputs`, or give --input".into(),
            ));
        }
        let messages = cut_into_messages(&plan, &inputs, &list, notify)?;
        Ok(Self { plan, inputs, left_out, subjects, list, parts, messages })
    }

    /// Whether the plan would have case `number` if it kept only the groups whose place `keeps` accepts.
    #[doc(hidden)]
    pub fn has_with_groups(&self, number: usize, keeps: impl Fn(usize) -> bool) -> bool {
        let mut kept = self.parts.iter().enumerate().filter(|(at, _)| *at == 0 || keeps(at - 1));
        kept.any(|(_, part)| part.contains(&self.list[number]))
    }

    fn messages_of(&self, case: Case) -> Option<&Messages> {
        self.messages.get(&(case.input, case.block))
    }

    /// Where the input of `case` is cut into the pieces that are coded one by one.
    pub(crate) fn cut(&self, case: Case) -> Cut {
        self.messages_of(case).map_or(Cut::of_blocks(case.block), |messages| messages.cut)
    }

    /// The dictionary that the codec of `case` is given. An empty one is none.
    pub(crate) fn dictionary(&self, case: Case) -> &[u8] {
        let messages = self.messages_of(case).filter(|_| case.has_dictionary);
        messages.map_or(&[], |messages| &messages.dictionary)
    }

    /// The rows that `shard` will fill, with no figures yet.
    pub fn blank_rows(&self, shard: Shard) -> Vec<Row> {
        self.numbers(shard).map(|number| self.blank_row(number)).collect()
    }

    pub(crate) fn numbers(&self, shard: Shard) -> impl Iterator<Item = usize> {
        shard.numbers(self.list.len())
    }

    pub(crate) fn blank_row(&self, number: usize) -> Row {
        let case = self.list[number];
        let (input, subject) = (&self.inputs[case.input], &self.subjects[case.subject]);
        let mut row = Row::default();
        row.input = input.name.clone();
        row.input_bytes = input.bytes;
        row.input_sha256 = input.sha256.clone();
        row.input_id = input.id.clone();
        row.input_kind = input.kind;
        row.input_entropy = input.entropy;
        row.codec = subject.name();
        row.block_bytes = case.block;
        row.timing = self.plan.timing_method();
        row.plan = printable(self.plan.name.trim()).into_owned();
        if let Some(messages) = self.messages_of(case) {
            (row.input_bytes, row.input_entropy) = (messages.bytes, messages.entropy);
            row.records = self.plan.records.map(|_| messages.count);
            row.train_bytes = self.plan.train.map(|size| size.get());
            row.dictionary_bytes = case.has_dictionary.then_some(messages.dictionary.len() as u64);
        }
        match subject {
            Subject::Codec(spec) => {
                row.family = spec.family().name().to_owned();
                row.window = spec.number("window");
                row.lookahead = spec.number("lookahead");
            }
            Subject::Library(library, _) => row.family = library.family().to_owned(),
            Subject::External(external, _) => {
                row.family = external.family().to_owned();
                row.window = external.window();
                let is_resident = !external.resident.is_empty();
                row.set_timed_as(if is_resident {
                    TimedAs::SelfReported
                } else {
                    TimedAs::Process
                });
            }
        }
        row
    }
}

fn cut_into_messages(
    plan: &Plan,
    inputs: &[Input],
    list: &[Case],
    notify: Notify<'_>,
) -> Result<HashMap<(usize, Option<u64>), Messages>, Error> {
    if plan.records.is_none() && plan.train.is_none() {
        return Ok(HashMap::new());
    }
    let keys: BTreeSet<_> = list.iter().map(|case| (case.input, case.block)).collect();
    let cut = |key @ (input, block): (usize, _)| {
        Ok((key, Messages::of(&inputs[input], block, plan, notify)?))
    };
    // Collected in order first, so that the error is that of the first input at fault.
    keys.into_par_iter().map(cut).collect::<Vec<_>>().into_iter().collect()
}

fn too_many_cases() -> Error {
    Error::Usage(format!("the plan has more than {MAX_CASES} cases, which is the limit; split it"))
}

fn concat(lists: impl Iterator<Item = Result<Vec<usize>, Error>>) -> Result<Vec<usize>, Error> {
    Ok(lists.collect::<Result<Vec<_>, _>>()?.concat())
}

fn add_inputs(
    collector: &mut Collector<'_>,
    plan: &Plan,
    entries: &[String],
) -> Result<Vec<usize>, Error> {
    concat(entries.iter().map(|entry| {
        // A plan written on Windows runs elsewhere too.
        let path = match plan.folder.join(entry).exists() {
            true => PathBuf::from(entry),
            false => PathBuf::from(entry.trim().replace('\\', "/")),
        };
        collector.add(&path, &plan.folder).map_err(|error| plan.blame("inputs", entry, error))
    }))
}

/// The codecs of a plan, each once.
struct Subjects<'a> {
    plan: &'a Plan,
    list: Vec<Subject>,
    places: HashMap<String, usize>,
    /// Why each combination of a grid that is left out is impossible.
    impossible: Vec<String>,
}

impl Subjects<'_> {
    fn add_all(&mut self, entries: &[String]) -> Result<Vec<usize>, Error> {
        let plan = self.plan;
        concat(
            entries
                .iter()
                .map(|entry| self.add(entry).map_err(|error| plan.blame("codecs", entry, error))),
        )
    }

    fn add(&mut self, entry: &str) -> Result<Vec<usize>, Error> {
        let externals = &self.plan.externals;
        let is_meant =
            |external: &&External| [&external.name, external.family()].contains(&entry.trim());
        let subject = |external: &External| Subject::External(external.clone(), OnceLock::new());
        let mut meant: Vec<_> = externals.iter().filter(is_meant).map(subject).collect();
        for library in &self.plan.libraries {
            if [library.codec(), library.family()].contains(&entry.trim()) {
                meant.push(Subject::Library(
                    library.clone(),
                    LibraryFile::find(library, self.plan)?,
                ));
            }
        }
        let subjects = match meant.is_empty() {
            false => meant,
            true => match peers::registry().expand_possible(entry) {
                Ok((specs, impossible)) => {
                    self.impossible.extend(impossible.iter().map(ToString::to_string));
                    specs.into_iter().map(Subject::Codec).collect()
                }
                Err(SpecError::UnknownCodec { name, .. }) => {
                    let names = externals.iter().map(|external| external.name.as_str());
                    return Err(unknown_codec(
                        &name,
                        names.chain(self.plan.libraries.iter().map(Library::codec)),
                    ));
                }
                Err(error) => return Err(Error::Usage(error.to_string())),
            },
        };
        let mut numbers = Vec::new();
        for subject in subjects {
            numbers.push(*self.places.entry(subject.name()).or_insert_with(|| {
                self.list.push(subject);
                self.list.len() - 1
            }));
            if self.list.len() > MAX_CASES {
                return Err(too_many_cases());
            }
        }
        Ok(numbers)
    }
}
