//! An input as a set of messages: what is measured of it, and the dictionary trained on the rest.

use peers::TrainError;
use results::encoding::wide_encoding;

use crate::inputs::{Input, Source, rounded_entropy};
use crate::pieces::{Cut, set_aside};
use crate::plan::{Plan, Records};
use crate::{Error, Notify};

/// The most records of one input, or blocks if it is trained on. Each costs memory beyond its bytes.
const MAX_PIECES: usize = 10_000_000;

/// The trainer needs 7 pieces, and gets one of every five.
const MIN_TRAINED_PIECES: usize = 35;

/// The part of an input that a run with `records` or `train` measures.
#[derive(Debug)]
pub(crate) struct Messages {
    pub(crate) cut: Cut,
    /// The number of messages that are measured, which leaves out those trained on.
    pub(crate) count: u64,
    /// Their length in all.
    pub(crate) bytes: u64,
    pub(crate) entropy: Option<f64>,
    /// Empty if the plan trains none.
    pub(crate) dictionary: Vec<u8>,
}

/// Refuses the keys that do not go together.
pub(crate) fn check_plan(plan: &Plan) -> Result<(), Error> {
    let blocks = &plan.block_size.0;
    if plan.records.is_some() && blocks.iter().any(Option::is_some) {
        return Err(Error::Usage(
            "--records and --block-size are two ways to cut an input; give one of them".into(),
        ));
    }
    if plan.train.is_some() && plan.records.is_none() && blocks.contains(&None) {
        return Err(Error::Usage(
            "--train needs messages to train on, not whole inputs; add --records lines, \
             --records files or --block-size 4k"
                .into(),
        ));
    }
    Ok(())
}

impl Messages {
    pub(crate) fn of(
        input: &Input,
        block: Option<u64>,
        plan: &Plan,
        notify: Notify<'_>,
    ) -> Result<Self, Error> {
        let cut = match (&input.source, plan.records) {
            (Source::Files(_), _) => Cut::Frames,
            (_, Some(Records::Lines)) => Cut::Lines,
            _ => Cut::of_blocks(block),
        };
        let kind = if block.is_some() { "blocks" } else { "records" };
        let contents = input.source.read()?;
        if let Some(encoding) = wide_encoding(&contents).filter(|_| matches!(cut, Cut::Lines)) {
            notify(format!(
                "{} looks like {encoding} text. Lines are cut after each byte 0x0A, so its records \
                 are not quite its lines; save it as UTF-8 to measure those",
                input.name
            ));
        }
        let pieces: Vec<_> = cut.pieces(&contents).take(MAX_PIECES + 1).collect();
        if pieces.len() > MAX_PIECES {
            return Err(Error::Usage(format!(
                "{} has more than {MAX_PIECES} {kind}, which is the limit; measure a part of it",
                input.name
            )));
        }
        let (dictionary, measured) = match plan.train {
            None => (Vec::new(), pieces),
            Some(size) => {
                let (training, measured) = set_aside(&pieces);
                let dictionary = peers::train_dictionary(&training, size.get() as usize);
                let (name, count) = (&input.name, pieces.len());
                let refuse = |cause| {
                    Error::Usage(match cause {
                        TrainError::TooFewRecords(_) if count < MIN_TRAINED_PIECES => format!(
                            "{name} has too few {kind} to train on: it has {count}, and needs at \
                             least {MIN_TRAINED_PIECES}"
                        ),
                        TrainError::TooFewRecords(_) => format!(
                            "{name} has too few {kind} to train on, since most of its {count} are empty"
                        ),
                        _ => format!("cannot train on a fifth of {name}: {cause}"),
                    })
                };
                (dictionary.map_err(refuse)?, measured)
            }
        };
        if plan.records.is_some() && measured.len() == 1 && !contents.is_empty() {
            notify(format!("{} has only one record, so it is coded whole", input.name));
        }
        let bytes = measured.concat();
        Ok(Self {
            cut,
            count: measured.len() as u64,
            bytes: bytes.len() as u64,
            entropy: rounded_entropy(&bytes),
            dictionary,
        })
    }
}
