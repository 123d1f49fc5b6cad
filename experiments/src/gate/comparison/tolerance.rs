//! `compare --tolerance`: which kinds of figure are gated, and how far each may rise.

use std::fmt;

use codecs::spec::suggestion;

use crate::exit;
use crate::gate::limits::percent;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Size,
    Time,
    Memory,
}

const KINDS: [(&str, Kind); 3] =
    [("size", Kind::Size), ("time", Kind::Time), ("memory", Kind::Memory)];

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(KINDS[*self as usize].0)
    }
}

/// Reads one item of the list, such as `time=10%`.
pub(crate) fn parse_tolerance(text: &str) -> Result<(Kind, f64), String> {
    let (name, value) = text
        .split_once('=')
        .ok_or("expected a kind and a percentage, as in size=0%,time=10%,memory=2.5%")?;
    let name = name.trim().to_lowercase();
    let (_, kind) = KINDS.into_iter().find(|(known, _)| *known == name).ok_or_else(|| {
        format!(
            "there is no tolerance {name:?}; {}",
            suggestion(&name, KINDS.map(|(name, _)| name))
        )
    })?;
    Ok((kind, percent(value).ok_or("expected a percentage of 0 or more after the =")?))
}

/// A percentage for each kind that is gated.
pub(crate) struct Tolerances(pub(super) Vec<(Kind, f64)>);

impl Tolerances {
    pub(crate) fn new(list: Vec<(Kind, f64)>) -> anyhow::Result<Self> {
        for (place, (kind, _)) in list.iter().enumerate() {
            if list[..place].iter().any(|(earlier, _)| earlier == kind) {
                return Err(exit::usage(format!("--tolerance names {kind} twice")));
            }
        }
        Ok(Self(list))
    }

    pub(super) fn of(&self, kind: Kind) -> Option<f64> {
        self.0.iter().find(|(named, _)| *named == kind).map(|&(_, percent)| percent)
    }
}
