//! Sizes in bytes, where `k` is 1024 and `m` is 1024².

/// Reads `8192`, `8k`, `8 kB` or `8KiB`, and the same with `m` and `g`.
///
/// With such a unit the number may have a decimal point, as in `1.5k`, and a part of a byte is dropped.
pub fn parse_size(text: &str) -> Option<u64> {
    let text = text.trim().to_ascii_lowercase();
    let (number, unit) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len()));
    let scale: u128 = match unit.trim_start() {
        "" | "b" => 1,
        "k" | "kb" | "kib" => 1 << 10,
        "m" | "mb" | "mib" => 1 << 20,
        "g" | "gb" | "gib" => 1 << 30,
        _ => return None,
    };
    let (whole, places) = number.split_once('.').unwrap_or((number, ""));
    // Without a unit, 1.500 is more likely fifteen hundred than one and a half.
    if scale == 1 && number.contains('.') {
        return None;
    }
    let digits: u128 = format!("{whole}{places}").parse().ok()?;
    let divisor = 10u128.checked_pow(places.len().try_into().ok()?)?;
    (digits.checked_mul(scale)? / divisor).try_into().ok()
}

/// Prints a size with `m` or `k` where they divide it.
pub fn format_size(size: u64) -> String {
    match size.trailing_zeros() {
        20..64 => format!("{}m", size >> 20),
        10..20 => format!("{}k", size >> 10),
        _ => size.to_string(),
    }
}
