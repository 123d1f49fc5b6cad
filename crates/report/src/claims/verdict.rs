//! The four verdicts, and their names.

use std::fmt;

use super::finding::Outcome;
use crate::Lang;

/// What a run says of a claim.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// Every comparison holds.
    Reproduced,
    /// Some hold and some fail.
    Partly,
    /// Every comparison fails.
    NotReproduced,
    /// The verdict hangs on a comparison that this run cannot make.
    NotTestable,
}

impl Verdict {
    pub(crate) const ALL: [Self; 4] =
        [Self::Reproduced, Self::Partly, Self::NotReproduced, Self::NotTestable];

    /// A verdict is given only if the open comparisons could not change it.
    pub(super) fn of(outcomes: &[Outcome]) -> Self {
        let open = outcomes.iter().any(|outcome| matches!(outcome, Outcome::Open(_)));
        match (outcomes.contains(&Outcome::Holds), outcomes.contains(&Outcome::Fails)) {
            (true, true) => Self::Partly,
            (true, false) if !open => Self::Reproduced,
            (false, true) if !open => Self::NotReproduced,
            _ => Self::NotTestable,
        }
    }

    /// Only a claim that comes `from_study` can be reproduced. A plan's own claim holds or does not.
    pub(crate) fn name(self, from_study: bool, lang: Lang) -> &'static str {
        match (self, from_study) {
            (Self::Reproduced, true) => say!(lang, claims.reproduced),
            (Self::Partly, true) => say!(lang, claims.partly),
            (Self::NotReproduced, true) => say!(lang, claims.not_reproduced),
            (Self::Reproduced, false) => say!(lang, claims.own_holds),
            (Self::Partly, false) => say!(lang, claims.own_partly),
            (Self::NotReproduced, false) => say!(lang, claims.own_fails),
            (Self::NotTestable, _) => say!(lang, claims.not_testable_here),
        }
    }
}

/// Its name in `claims.csv`, which is the same for every claim since scripts read it.
impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name(true, Lang::En))
    }
}
