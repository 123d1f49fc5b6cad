//! Reading the limits that the gates take on the command line.

use codecs::spec::{format_size, parse_size};
use harness::baseline::Growth;

/// A number of 0 or more, with or without a percent sign.
pub(super) fn percent(text: &str) -> Option<f64> {
    let number = text.trim().trim_end_matches('%').trim().replace(',', ".").parse::<f64>().ok();
    number.filter(|percent| percent.is_finite() && *percent >= 0.0).map(f64::abs)
}

pub(crate) fn parse_tolerance(text: &str) -> Result<f64, &'static str> {
    percent(text).filter(|&percent| percent <= 100.0).ok_or("expected a percentage from 0 to 100")
}

pub(crate) fn parse_budget(text: &str) -> Result<u64, &'static str> {
    parse_size(text).ok_or("expected a size such as 150000, 200k or 3m, where k is 1024")
}

pub(crate) fn parse_growth(text: &str) -> Result<Growth, &'static str> {
    let growth = match text.trim().ends_with('%') {
        true => percent(text).map(Growth::Percent),
        false => parse_size(text).map(Growth::Bytes),
    };
    growth.ok_or("expected a percentage such as 5%, or a size such as 500 or 2k")
}

pub(super) fn growth_text(growth: Growth) -> String {
    match growth {
        Growth::Percent(percent) => format!("{percent}%"),
        Growth::Bytes(bytes) if bytes % 1024 == 0 && bytes > 0 => format_size(bytes),
        Growth::Bytes(bytes) => format!("{bytes} bytes"),
    }
}
