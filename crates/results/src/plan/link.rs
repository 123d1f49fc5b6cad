//! The speed of the link over which compressed data is sent.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::units::{self, MAX_TEXT_LEN};
use crate::metric::Quantity;

/// A link speed from 1 bit/s to 1000 Tbit/s: `100mbit`, `1gbit` or `50MB/s`.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Link {
    text: String,
    bytes_per_second: f64,
}

impl Link {
    /// Its speed, which is finite and above zero.
    pub fn bytes_per_second(&self) -> f64 {
        self.bytes_per_second
    }
}

impl FromStr for Link {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.trim();
        if text.len() > MAX_TEXT_LEN {
            return Err(format!("a link speed may have {MAX_TEXT_LEN} characters"));
        }
        let refuse = |reason| format!("{text:?} is not a link speed: {reason}");
        let bytes_per_second = units::read(text, Quantity::Speed).map_err(refuse)?;
        if !(1.0..=1e15).contains(&(8.0 * bytes_per_second)) {
            return Err(refuse("it must be from 1bit to 1000tbit"));
        }
        Ok(Self { text: text.to_owned(), bytes_per_second })
    }
}

/// The link as the user wrote it.
impl fmt::Display for Link {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl TryFrom<String> for Link {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<Link> for String {
    fn from(link: Link) -> Self {
        link.text
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bits_and_bytes_are_told_apart() {
        for (text, bytes_per_second) in [
            ("100mbit", 12.5e6),
            ("100 Mbit/s", 12.5e6),
            ("100Mbps", 12.5e6),
            ("1GBIT", 125e6),
            ("2.5gbit", 312.5e6),
            ("9600bit", 1200.0),
            ("50MB/s", 50e6),
            ("50MBps", 50e6),
            ("2MiB/s", 2_097_152.0),
        ] {
            assert_eq!(text.parse::<Link>().unwrap().bytes_per_second(), bytes_per_second);
        }
    }

    #[test]
    fn a_speed_that_is_unclear_or_out_of_range_is_refused() {
        for (text, reason) in [
            ("100", "needs a unit"),
            ("100M", "needs a unit"),
            ("50mb/s", "bits or bytes"),
            ("1,5gbit", "no commas"),
            ("-1mbit", "needs a number"),
            ("inf", "needs a number"),
            ("0mbit", "from 1bit"),
            ("2000tbit", "from 1bit"),
        ] {
            let error = text.parse::<Link>().unwrap_err();
            assert!(error.contains(reason), "{text}: {error}");
        }
    }
}
