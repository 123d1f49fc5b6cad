//! Sizes in bytes, where `k` is 1024 and `m` is 1024².

/// Reads `8192`, `8k`, `8 kB` or `8KiB`, and the same with `m` and `g`.
pub fn parse_size(text: &str) -> Option<u64> {
    let text = text.trim().to_ascii_lowercase();
    let (digits, unit) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    let scale: u64 = match unit.trim_start() {
        "" | "b" => 1,
        "k" | "kb" | "kib" => 1 << 10,
        "m" | "mb" | "mib" => 1 << 20,
        "g" | "gb" | "gib" => 1 << 30,
        _ => return None,
    };
    digits.parse::<u64>().ok()?.checked_mul(scale)
}

/// Prints a size with `m` or `k` where they divide it.
pub fn format_size(size: u64) -> String {
    match size.trailing_zeros() {
        20..64 => format!("{}m", size >> 20),
        10..20 => format!("{}k", size >> 10),
        _ => size.to_string(),
    }
}
