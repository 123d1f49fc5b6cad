//! Reading a number with its unit, as in `100mbit`, `1.5 GB/s`, `20ms` or `30%`.
//!
//! Links and requirements share this grammar. The report's page gets its table of units, so that a
//! value typed there means what it means on the command line.

use codecs::spec::parse_size;

use crate::metric::Quantity;

/// The longest text that a link or a requirement may have.
pub(super) const MAX_TEXT_LEN: usize = 100;

/// A unit's spelling in lower case, then its worth as a factor and a power of ten.
///
/// The power is applied to the digits before they are rounded to a float. That makes `55.9%` the
/// very same number as `0.559`, which a division by 100 would not.
pub(super) type Unit = (String, f64, i32);

/// The units in which a value of `quantity` may be written.
pub(super) fn of(quantity: Quantity) -> Vec<Unit> {
    let listed = |units: &[(&str, f64, i32)]| {
        units.iter().map(|&(name, factor, power)| (name.into(), factor, power)).collect()
    };
    match quantity {
        Quantity::Ratio => listed(&[("", 1.0, 0), ("%", 1.0, -2)]),
        Quantity::CyclesPerByte => listed(&[("", 1.0, 0)]),
        Quantity::Time => listed(&[
            ("ns", 1.0, -9),
            ("us", 1.0, -6),
            // The micro sign, and the Greek letter that looks like it.
            ("\u{b5}s", 1.0, -6),
            ("\u{3bc}s", 1.0, -6),
            ("ms", 1.0, -3),
            ("s", 1.0, 0),
            ("m", 60.0, 0),
            ("min", 60.0, 0),
        ]),
        Quantity::Speed => speeds(),
        _ => sizes(),
    }
}

/// `k`, `M`, `G` and `T` are powers of 1000, as on a network and in the report's MB/s. `Ki`, `Mi`,
/// `Gi` and `Ti` are powers of 1024.
fn speeds() -> Vec<Unit> {
    let mut prefixes = vec![(String::new(), 1.0, 0)];
    for (letter, step) in ["k", "m", "g", "t"].into_iter().zip(1..) {
        prefixes.push((letter.into(), 1.0, 3 * step));
        prefixes.push((format!("{letter}i"), 1024f64.powi(step), 0));
    }
    let bits = ["bit", "bits", "bit/s", "bits/s"].map(|name| (name, 0.125));
    let mut units = Vec::new();
    for (name, bytes) in bits.into_iter().chain([("byte/s", 1.0)]) {
        let with =
            |(prefix, factor, power): &Unit| (format!("{prefix}{name}"), factor * bytes, *power);
        units.extend(prefixes.iter().map(with));
    }
    units
}

/// The units of a spec: `k`, `kB` and `KiB` are all 1024 bytes.
fn sizes() -> Vec<Unit> {
    let names =
        ["", "k", "m", "g"].map(|prefix| ["", "b", "ib"].map(|end| format!("{prefix}{end}")));
    let unit = |name: String| parse_size(&format!("1{name}")).map(|bytes| (name, bytes as f64, 0));
    names.into_iter().flatten().filter_map(unit).collect()
}

/// `unit` as the table spells it. Only in a speed does the case of a letter matter: `B` is a byte.
fn spelling(unit: &str) -> String {
    let endings = [("B/s", "byte/s"), ("B/S", "byte/s"), ("Bps", "byte/s"), ("bps", "bit/s")];
    let spelt_out = |(short, long)| Some(format!("{}{long}", unit.strip_suffix::<&str>(short)?));
    endings.into_iter().find_map(spelt_out).as_deref().unwrap_or(unit).to_lowercase()
}

/// A value of `quantity`, which is finite and not negative, in bytes, seconds, bytes per second or
/// no unit.
pub(super) fn read(text: &str, quantity: Quantity) -> Result<f64, &'static str> {
    let text = text.trim();
    let end = text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len());
    let (digits, unit) = text.split_at(end);
    if unit.starts_with(',') {
        // 1,500 is one and a half in some countries and fifteen hundred in others.
        return Err("write the number with a decimal point and no commas");
    }
    let scaled = |power: i32| {
        let number = format!("{digits}e{power}").parse::<f64>().ok();
        number.ok_or("it needs a number, 0 or more, before the unit")
    };
    scaled(0)?;
    let unit = spelling(unit.trim_start());
    match of(quantity).into_iter().find(|(name, ..)| *name == unit) {
        Some((_, factor, power)) => Ok(scaled(power)? * factor),
        None => Err(match quantity {
            Quantity::Speed if unit.ends_with("b/s") || unit.ends_with("bps") => {
                "its unit could mean bits or bytes; write Mbit/s or MB/s"
            }
            Quantity::Speed => "it needs a unit of speed, as in 100mbit, 1gbit or 50MB/s",
            Quantity::Ratio => "it needs a ratio, as in 0.3 or 30%",
            Quantity::Time => "it needs a unit of time: ns, us, ms, s or min",
            Quantity::CyclesPerByte => "it needs a plain number of cycles per byte, as in 2.5",
            _ => "it needs a size, as in 4096, 64k or 1.5MiB",
        }),
    }
}
