//! A sweep: the size pass, then the timing pass, with every row saved on the way.

use std::collections::{HashMap, HashSet};
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use results::noise::share_steady_reference;
use results::samples::Samples;

use crate::cases::{Cases, Shard};
use crate::folder::OutputFolder;
use crate::identity::identify;
use crate::journal::{self, Header, Journal, Saved, is_final};
use crate::measure::{TimingPass, check_programs, size_pass};
use crate::provenance::{Provenance, Timeline};
use crate::table::{JSON_FILE, Results, Row};
use crate::{Error, Notify, illustrations};

/// How far a sweep has come.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum Progress<'a> {
    /// A pass over this many cases begins.
    Pass(&'static str, usize),
    /// The pass is done with this row.
    Done(&'a Row),
}

/// A run that has claimed its folder.
pub struct Sweep<'a> {
    cases: &'a Cases,
    shard: Shard,
    machine: String,
    /// Those of a finished run that this one resumes.
    earlier_samples: Vec<Samples>,
    state: Mutex<State>,
}

/// What a run has so far, and the journal that holds it too.
struct State {
    header: Header,
    /// By case number.
    rows: HashMap<usize, Row>,
    journal: Journal,
}

impl<'a> Sweep<'a> {
    /// With `resume`, takes over the rows that the same run saved in the folder. The cases that
    /// failed are tried again.
    pub fn start(
        cases: &'a Cases,
        shard: Shard,
        folder: &OutputFolder,
        mut provenance: Provenance,
        resume: bool,
        notify: Notify<'_>,
    ) -> Result<Self, Error> {
        folder.check_room_for_table()?;
        provenance.externals = check_programs(cases, notify)?;
        let machine = provenance.machine();
        let fresh = Header { identity: identify(cases, shard), provenance };
        let mut unfinished = journal::read_all(folder)?;
        for saved in &mut unfinished {
            forget_unused_data(&mut saved.header.provenance, cases, &saved.rows);
        }
        let (ours, others): (Vec<_>, Vec<_>) =
            unfinished.into_iter().partition(|saved| obstacle(&saved.header, &fresh).is_none());
        let mut earlier_samples = Vec::new();
        let (earlier, mut rows, mut journal) = match (ours.into_iter().next(), resume) {
            (Some(saved), true) => {
                let journal = Journal::reopen(&saved)?;
                (Some(saved.header), saved.rows, journal)
            }
            (Some(saved), false) => {
                // The saved rows stay in the journal until this run ends, so a user who forgot
                // the flag can still stop and resume.
                notify("measuring everything again; with --resume, the unfinished run here would go on".into());
                (None, HashMap::new(), Journal::reopen(&saved)?)
            }
            (None, _) => {
                let finished =
                    if resume { finished_run(folder, &fresh, &others, notify)? } else { None };
                let (earlier, results) = finished.unzip();
                let rows;
                (rows, earlier_samples) =
                    results.map(|run| (run.rows, run.samples)).unwrap_or_default();
                let mut journal = Journal::create(folder, earlier.as_ref().unwrap_or(&fresh))?;
                let rows: HashMap<_, _> = cases.numbers(shard).zip(rows).collect();
                rows.iter().try_for_each(|(number, row)| journal.append(*number, row))?;
                (earlier, rows, journal)
            }
        };
        let mut header = fresh;
        if let Some(Header { mut provenance, .. }) = earlier {
            // A program that was missing at first may be there now. A log stays known as a log.
            for (name, mut files) in header.provenance.externals {
                if let Some(known) = provenance.externals.get(&name)
                    && rows.values().any(|row| row.is_ok() && row.codec == name)
                {
                    files = known.clone();
                }
                provenance.externals.insert(name, files);
            }
            header.provenance = provenance;
        }
        journal.replace_header(&header)?;

        if !rows.is_empty() {
            let saved = rows.len();
            rows.retain(|_, row| row.is_ok());
            let done = rows.values().filter(|row| is_final(row)).count();
            let again = match saved - rows.len() {
                0 => String::new(),
                failed => format!(", and {failed} that failed will be tried again"),
            };
            let all = cases.numbers(shard).count();
            notify(format!("resuming: {done} of {all} cases are done{again}"));
        }
        let state = Mutex::new(State { header, rows, journal });
        Ok(Self { cases, shard, machine, earlier_samples, state })
    }

    /// Measures what is left. The rows stay in the journal until [`finish`](Self::finish).
    pub fn measure(&self, progress: &(dyn Fn(Progress<'_>) + Sync)) -> Result<Results, Error> {
        let state = || self.state.lock().unwrap_or_else(PoisonError::into_inner);
        let numbers = || self.cases.numbers(self.shard);
        let revise = |number: usize, mut row: Row| {
            row.machine = self.machine.clone();
            let State { header, rows, journal } = &mut *state();
            let subject = &self.cases.subjects[self.cases.list[number].subject];
            if let Some((external, files)) = subject.external(&self.cases.plan)
                && let Some(recorded) = header.provenance.externals.get_mut(&external.name)
                && files.forget_written(recorded)
            {
                journal.replace_header(header)?;
            }
            journal.append(number, &row)?;
            rows.insert(number, row);
            Ok(())
        };
        let save = |number: usize, row: Row| {
            revise(number, row)?;
            progress(Progress::Done(&state().rows[&number]));
            Ok(())
        };
        let mut timeline = Timeline::default();

        let unsized_cases: Vec<_> =
            numbers().filter(|number| !state().rows.contains_key(number)).collect();
        progress(Progress::Pass("sizes and heap", unsized_cases.len()));
        let start = Instant::now();
        timeline.size_pass_in_codecs =
            size_pass(self.cases, unsized_cases, true, &save)?.as_secs_f64();
        timeline.size_pass = start.elapsed().as_secs_f64();

        let rows =
            || numbers().filter_map(|number| Some((number, state().rows.get(&number)?.clone())));
        let untimed: Vec<_> = rows().filter(|(_, row)| !is_final(row)).collect();
        progress(Progress::Pass("timing", untimed.len()));
        let start = Instant::now();
        let mut timing = TimingPass::new(self.cases);
        timing.time(&untimed, &save)?;
        timing.retake(&revise)?;
        timing.compare_builds(&revise)?;
        timeline.timing_pass_in_codecs = timing.in_codec().as_secs_f64();
        timeline.timing_pass = start.elapsed().as_secs_f64();

        let mut results =
            Results::new(rows().map(|(_, row)| row).collect(), self.cases.plan.clone());
        share_steady_reference(&mut results.rows);
        let Header { identity, mut provenance } = state().header.clone();
        forget_unused_data(&mut provenance, self.cases, &state().rows);
        provenance.skipped = self.cases.left_out.skipped.clone();
        results.provenance = Some(provenance);
        results.identity = Some(identity);
        results.timeline = Some(timeline);
        results.samples = [self.earlier_samples.clone(), timing.into_samples()].concat();
        illustrations::gather(self.cases, &mut results);
        Ok(results)
    }

    /// Forgets the journal. Call it once the table is in the folder.
    pub fn finish(self) -> Result<(), Error> {
        self.state.into_inner().unwrap_or_else(PoisonError::into_inner).journal.remove()
    }
}

/// A compressor without a good row has not shown which of its data files it writes to, and no figure
/// depends on them. So they are no obstacle to a later `--resume` or `merge`.
fn forget_unused_data(provenance: &mut Provenance, cases: &Cases, rows: &HashMap<usize, Row>) {
    let used: HashSet<_> = rows.values().filter(|row| row.is_ok()).map(|row| &row.codec).collect();
    for (external, files) in cases.subjects.iter().filter_map(|one| one.external(&cases.plan)) {
        if let Some(recorded) = provenance.externals.get_mut(&external.name)
            && !used.contains(&external.name)
        {
            recorded.read_only.retain(|name| !files.data.contains_key(name));
        }
    }
}

/// For `--resume` with no journal of its own: the run, if it has already ended in this folder.
/// `None` if the folder has no run at all, and a refusal if it has only other runs.
fn finished_run(
    folder: &OutputFolder,
    wanted: &Header,
    unfinished: &[Saved],
    notify: Notify<'_>,
) -> Result<Option<(Header, Results)>, Error> {
    let mut refusal = unfinished.last().and_then(|saved| obstacle(&saved.header, wanted));
    let table = folder.path().join(JSON_FILE);
    if table.exists() {
        let results = Results::load(&table, notify)?;
        let header = results.identity.clone().zip(results.provenance.clone());
        let reason = match header.map(|(identity, provenance)| Header { identity, provenance }) {
            None => "its table does not say which run it is".into(),
            Some(header) => match obstacle(&header, wanted) {
                None => return Ok(Some((header, results))),
                Some(reason) => reason,
            },
        };
        refusal = refusal.or(Some(reason));
    }
    match refusal {
        None => Ok(None),
        Some(reason) => Err(Error::Usage(format!(
            "cannot resume the run in {}: {reason}; repeat its command line, or leave out --resume",
            folder.path().display()
        ))),
    }
}

/// Why the rows of `saved` cannot count for `wanted`.
fn obstacle(saved: &Header, wanted: &Header) -> Option<String> {
    if let Some(difference) = saved.identity.difference(&wanted.identity) {
        Some(difference.into())
    } else if saved.identity.shard != wanted.identity.shard {
        Some("it is another shard".into())
    } else if !saved.provenance.is_same_build(&wanted.provenance) {
        Some("another build of this program measured it".into())
    } else {
        saved.provenance.codec_difference(&wanted.provenance)
    }
}

/// If `results` has failures and would replace another run's table, copies that table aside.
pub fn protect_earlier_table(
    folder: &OutputFolder,
    results: &Results,
    notify: Notify<'_>,
) -> Result<(), Error> {
    let is_same_run =
        || Results::load(folder.path(), &|_| ()).is_ok_and(|earlier| earlier.rows == results.rows);
    if results.rows.iter().all(Row::is_ok) || is_same_run() {
        return Ok(());
    }
    if let Some(copy) = folder.keep_earlier_table()? {
        notify(format!(
            "this run has failures, so the earlier table is kept in {}",
            copy.display()
        ));
    }
    Ok(())
}
