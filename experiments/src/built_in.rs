//! The plans that are compiled into the program.

use std::path::Path;

use harness::plan::Plan;

const PLANS: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/plans.rs"));

/// The script through which the plans run Komm, and the name under which they look for it.
pub(crate) const KOMM_ADAPTER: &str = include_str!("../../scripts/komm_adapter.py");
pub(crate) const KOMM_ADAPTER_FILE: &str = "komm_adapter.py";

pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    PLANS.iter().map(|(name, _)| *name)
}

pub(crate) fn has(name: &Path) -> bool {
    names().any(|known| name.as_os_str().eq_ignore_ascii_case(known))
}

/// A plan's file, comments included.
pub(crate) fn text(name: &str) -> Option<&'static str> {
    PLANS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|(_, text)| *text)
}

pub(crate) fn plan(name: &str) -> Option<anyhow::Result<Plan>> {
    Some(Plan::from_toml(text(name)?).map_err(Into::into))
}
