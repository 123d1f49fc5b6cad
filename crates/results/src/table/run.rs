//! A finished run in memory.

use std::collections::HashMap;

use crate::curves::Curves;
use crate::identity::Identity;
use crate::plan::Plan;
use crate::provenance::{Provenance, Timeline};
use crate::row::Row;
use crate::samples::Samples;

/// A finished run: all that a report is drawn from.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Results {
    /// One row per case, in plan order.
    pub rows: Vec<Row>,
    /// The plan, which also declares the figures, tables and claims.
    pub plan: Plan,
    /// `None` when only `results.csv` is at hand.
    pub provenance: Option<Provenance>,
    /// For a merged run, the provenance of each shard.
    #[doc(hidden)]
    pub shards: Vec<Provenance>,
    #[doc(hidden)]
    pub identity: Option<Identity>,
    #[doc(hidden)]
    pub timeline: Option<Timeline>,
    /// Recorded runs that may test a claim which this run cannot. They are never stored with it.
    #[doc(hidden)]
    pub recorded: Vec<Results>,
    /// The course of each case that an illustration follows.
    #[doc(hidden)]
    pub curves: Vec<Curves>,
    /// The single timing samples, by which `compare` judges two codecs of the run.
    #[doc(hidden)]
    pub samples: Vec<Samples>,
    /// The contents of the inputs that illustrations show, by name. For a run from before
    /// these were stored, it may be the SVG of the figure that shows the input.
    #[doc(hidden)]
    pub bitmaps: HashMap<String, Vec<u8>>,
}

impl Results {
    /// Rows of `plan` with no provenance.
    pub fn new(rows: Vec<Row>, plan: Plan) -> Self {
        Self {
            rows,
            plan,
            provenance: None,
            shards: Vec::new(),
            identity: None,
            timeline: None,
            recorded: Vec::new(),
            curves: Vec::new(),
            samples: Vec::new(),
            bitmaps: HashMap::new(),
        }
    }

    /// Whether a debug build, whose times mean little, measured the run or any shard of it.
    pub fn is_from_debug_build(&self) -> bool {
        self.provenance.iter().chain(&self.shards).any(|run| run.profile == "debug")
    }
}
