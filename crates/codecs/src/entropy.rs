//! Empirical entropy: the bound for a code that knows an input's statistics and nothing else.

use crate::ParameterError;

/// The longest context that [`entropy`] takes.
pub const MAX_ORDER: usize = 3;

/// The empirical entropy of `data` in bits per byte, given the `order` bytes before each byte.
///
/// No code that picks its codewords by the last `order` bytes alone, and keeps them for the whole
/// input, has a lower rate. The first `order` bytes have no context and count as free, so an empty
/// input gives 0. The cost of learning the statistics is left out: on a short input the higher
/// orders lie far below what a compressor can reach.
///
/// Orders 2 and 3 sort the input's contexts, in four bytes of memory per input byte.
///
/// ```
/// use codecs::entropy::entropy;
///
/// assert_eq!(entropy(b"abababab", 0)?, 1.0);
/// assert_eq!(entropy(b"abababab", 1)?, 0.0);
/// # Ok::<(), codecs::ParameterError>(())
/// ```
pub fn entropy(data: &[u8], order: usize) -> Result<f64, ParameterError> {
    ParameterError::check_range("order", order as u64, 0, MAX_ORDER as u64)?;
    if data.len() <= order {
        return Ok(0.0);
    }
    let bits = match order {
        0 => information(byte_counts(data).into_iter()),
        1 => information_after_a_byte(data),
        _ => information_by_sorting(data, order),
    };
    Ok(bits / data.len() as f64)
}

/// How often each byte value occurs in `data`.
pub fn byte_counts(data: &[u8]) -> [u64; 256] {
    let mut counts = [0; 256];
    // The parts are short enough for 32-bit counters.
    for part in data.chunks(1 << 30) {
        // Several tables, so that equal neighbours do not wait for each other's increment.
        let mut tables = [[0u32; 256]; 4];
        let (quads, rest) = part.as_chunks::<4>();
        for quad in quads {
            for (table, &byte) in tables.iter_mut().zip(quad) {
                table[usize::from(byte)] += 1;
            }
        }
        for &byte in rest {
            tables[0][usize::from(byte)] += 1;
        }
        for (byte, count) in counts.iter_mut().enumerate() {
            *count += u64::from(tables.iter().map(|table| table[byte]).sum::<u32>());
        }
    }
    counts
}

/// The bits in all the symbols of one context, from their counts.
fn information(counts: impl Iterator<Item = u64> + Clone) -> f64 {
    let total = counts.clone().sum::<u64>() as f64;
    let occurring = counts.filter(|&count| count > 0).map(|count| count as f64);
    // Not `sum`, which starts from a negative zero.
    occurring.fold(0.0, |bits, count| bits + count * (total / count).log2())
}

fn information_after_a_byte(data: &[u8]) -> f64 {
    let mut counts = vec![[0u64; 256]; 256];
    for pair in data.windows(2) {
        counts[usize::from(pair[0])][usize::from(pair[1])] += 1;
    }
    counts.iter().map(|context| information(context.iter().copied())).sum()
}

fn information_by_sorting(data: &[u8], order: usize) -> f64 {
    let pack = |gram: &[u8]| gram.iter().fold(0, |word, &byte| word << 8 | u32::from(byte));
    let mut grams: Vec<u32> = data.windows(order + 1).map(pack).collect();
    grams.sort_unstable();
    grams
        .chunk_by(|a, b| a >> 8 == b >> 8)
        .map(|context| information(context.chunk_by(u32::eq).map(|equal| equal.len() as u64)))
        .sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_order_matches_a_count_by_hand() {
        // After "a" come b, b, c; after "ba" come b, c; after "aba" come b, c.
        let thirds = 2.0 * 1.5f64.log2() + 3f64.log2();
        let expected = [3.0 + 2.0 * 3f64.log2() + 6f64.log2(), thirds, 2.0, 2.0];
        for (order, bits) in expected.into_iter().enumerate() {
            assert!((entropy(b"ababac", order).unwrap() - bits / 6.0).abs() < 1e-12, "{order}");
        }
    }

    #[test]
    fn inputs_without_surprise_give_a_positive_zero() {
        for order in 0..=MAX_ORDER {
            for data in [&b""[..], b"x", b"xxxxxxxxx"] {
                assert_eq!(entropy(data, order).unwrap().to_bits(), 0);
            }
        }
    }

    #[test]
    fn an_order_past_the_limit_is_refused_with_the_range() {
        let error = entropy(b"", 4).unwrap_err();
        assert_eq!(error.to_string(), "order is 4, but must be from 0 to 3");
    }
}
