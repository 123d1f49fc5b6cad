//! Reads probabilities and counts as people type them.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::alphabet::Alphabet;
use super::distribution::{Distribution, MAX_TOTAL};
use super::error::{ExerciseError, quote, refuse};
use super::fraction::{Fraction, power};

/// The most characters in one probability or count.
const MAX_NUMBER_LEN: usize = 40;

/// Reads a list of probabilities that add up to exactly 1.
///
/// An entry is `symbol=probability`, and commas, semicolons or spaces stand between entries. A
/// probability is a decimal with a point or a comma, a fraction, or a percentage. A list without
/// symbols is for those of `alphabet`, or else for a, b, c and so on.
///
/// The alphabet that comes back is `alphabet` if there is one, and else the symbols as listed.
///
/// ```
/// use codecs::exercise::read_probabilities;
///
/// for typed in ["a=0.5,b=0.25,c=0.25", "a=0,5,b=0,25,c=0,25", "P(a) = 1/2; b: 25%; c=.25", "1/2 1/4 1/4"] {
///     let (alphabet, distribution) = read_probabilities(typed, None)?;
///     assert_eq!(alphabet.spell(&[0, 1, 2]), "abc");
///     assert_eq!(distribution.weights(), [2, 1, 1]);
/// }
/// # Ok::<(), codecs::exercise::ExerciseError>(())
/// ```
pub fn read_probabilities(
    text: &str,
    alphabet: Option<&Alphabet>,
) -> Result<(Alphabet, Distribution), ExerciseError> {
    let entries = entries(text, true, false)?;
    let denominator = common_denominator(&entries)?;
    check_sum(&entries)?;
    distribute(&entries, &denominator, alphabet)
}

/// Reads a list of counts, such as `a=15,b=7`, by the rules of [`read_probabilities`].
///
/// ```
/// let (_, distribution) = codecs::exercise::read_counts("a=15, b=7", None)?;
/// assert_eq!(distribution.total(), 22);
/// # Ok::<(), codecs::exercise::ExerciseError>(())
/// ```
pub fn read_counts(
    text: &str,
    alphabet: Option<&Alphabet>,
) -> Result<(Alphabet, Distribution), ExerciseError> {
    let entries = entries(text, false, true)?;
    if let Some(entry) = entries.iter().find(|entry| *entry.value.denominator() != 1u8.into()) {
        refuse!("{} is not a whole number", entry.place);
    }
    distribute(&entries, &1u8.into(), alphabet)
}

/// Weights that were not what their reader asks for, and how they were made so.
#[doc(hidden)]
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Scaling {
    /// Counts were multiplied by this, to make them whole.
    Multiplied(u64),
    /// Probabilities were divided by this, their sum, which was 1 but for rounding.
    Divided(String),
}

/// Like [`read_probabilities`], or with `are_counts` like [`read_counts`], but it takes values that a
/// book has rounded: counts with decimals, and probabilities whose sum is near 1.
#[doc(hidden)]
pub fn read_weights(
    text: &str,
    are_counts: bool,
    alphabet: Option<&Alphabet>,
) -> Result<(Alphabet, Distribution, Option<Scaling>), ExerciseError> {
    // Without names, 15,7 is two counts.
    let entries = entries(text, !are_counts || text.contains(['=', ':']), are_counts)?;
    let denominator = common_denominator(&entries)?;
    let sum = entries.iter().fold(Fraction::new(0, 1), |sum, entry| &sum + &entry.value);
    let scaling = if are_counts {
        denominator.to_u64().filter(|&factor| factor > 1).map(Scaling::Multiplied)
    } else if is_rounded_one(&sum) {
        Some(Scaling::Divided(shown(&sum)))
    } else {
        check_sum(&entries).map(|()| None)?
    };
    let (alphabet, distribution) = distribute(&entries, &denominator, alphabet)?;
    Ok((alphabet, distribution, scaling))
}

fn common_denominator(entries: &[Entry]) -> Result<BigUint, ExerciseError> {
    let mut denominator = BigUint::from(1u8);
    for entry in entries {
        denominator = denominator.lcm(entry.value.denominator());
        if denominator > MAX_TOTAL.into() {
            refuse!("{} is too fine: the common denominator may be at most 10^18", entry.place);
        }
    }
    Ok(denominator)
}

/// Whether `sum` misses 1 by so little that rounding can explain it.
fn is_rounded_one(sum: &Fraction) -> bool {
    let one = Fraction::new(1, 1);
    *sum != one && sum.abs_diff(&one) <= Fraction::new(1, 50)
}

fn shown(number: &Fraction) -> String {
    number.decimal().unwrap_or_else(|| number.to_string())
}

struct Entry {
    name: Option<String>,
    value: Fraction,
    /// Its number and its text, for messages.
    place: String,
}

fn check_sum(entries: &[Entry]) -> Result<(), ExerciseError> {
    let one = Fraction::new(1, 1);
    let (mut sum, mut first_over) = (Fraction::new(0, 1), None);
    for entry in entries {
        sum = &sum + &entry.value;
        first_over = first_over.or((sum > one).then_some(entry));
    }
    let (total, gap) = (shown(&sum), sum.abs_diff(&one));
    let advice = match is_rounded_one(&sum) {
        true => "; write a rounded value as a fraction, such as 1/3",
        false => "",
    };
    match (first_over, entries.last()) {
        (Some(Entry { place, .. }), _) => {
            refuse!("the probabilities sum to {total}, not 1: {place} takes the sum past 1{advice}")
        }
        (None, Some(Entry { place, .. })) if sum < one => refuse!(
            "the probabilities sum to {total}, not 1: after {place} {} is missing{advice}",
            shown(&gap)
        ),
        _ => Ok(()),
    }
}

/// Gives each entry's symbol the weight of its value times `scale`.
fn distribute(
    entries: &[Entry],
    scale: &BigUint,
    given: Option<&Alphabet>,
) -> Result<(Alphabet, Distribution), ExerciseError> {
    let is_named = entries[0].name.is_some();
    if let Some(entry) = entries.iter().find(|entry| entry.name.is_some() != is_named) {
        refuse!("{} differs from the first: name the symbol in all or in none", entry.place);
    }
    let alphabet = match given {
        Some(given) if !is_named && given.size() != entries.len() => {
            refuse!("there are {} values for an alphabet of {}", entries.len(), given.size());
        }
        Some(given) => given.clone(),
        None if is_named => {
            Alphabet::of_names(entries.iter().filter_map(|entry| entry.name.clone()).collect())?
        }
        None if entries.len() > 26 => refuse!("name the symbols: there are more than a to z"),
        None => Alphabet::of_names(('a'..='z').take(entries.len()).map(String::from).collect())?,
    };

    let spellings = alphabet.spellings();
    let mut weights = vec![None; alphabet.size()];
    for (index, Entry { name, value, place }) in entries.iter().enumerate() {
        let symbol = match name {
            None => index,
            Some(name) => match spellings.iter().find(|(spelling, _)| spelling == name) {
                Some(&(_, symbol)) => symbol.into(),
                None => {
                    refuse!("{place} names a symbol outside the alphabet {}", alphabet.quoted())
                }
            },
        };
        if weights[symbol].replace(value.scaled(scale).0.to_u64().unwrap_or(u64::MAX)).is_some() {
            refuse!("{place} names its symbol a second time");
        }
    }
    let weights = weights.into_iter().map(Option::unwrap_or_default).collect();
    Ok((alphabet, Distribution::new(weights)?))
}

fn is_separator(character: char) -> bool {
    character.is_whitespace() || matches!(character, ',' | ';')
}

/// At least one entry, and at most 256.
fn entries(
    text: &str,
    has_decimal_commas: bool,
    are_counts: bool,
) -> Result<Vec<Entry>, ExerciseError> {
    let trimmed = text.trim();
    let enclosed = [('[', ']'), ('{', '}'), ('(', ')')]
        .into_iter()
        .find_map(|(open, close)| trimmed.strip_prefix(open)?.strip_suffix(close));
    let mut rest = enclosed.unwrap_or(text);
    let mut entries = Vec::new();
    loop {
        // A comma, a semicolon or a space right before `=` is a symbol.
        while let Some(after) = rest.strip_prefix(is_separator)
            && (!after.starts_with('=') || after.starts_with("=="))
        {
            rest = after;
        }
        if rest.is_empty() {
            break;
        }
        if entries.len() == 256 {
            refuse!("there are more than 256 entries, which is the limit");
        }
        let (name, value) = take_name(rest).map_or((None, rest), |(name, rest)| (Some(name), rest));
        let (number, after) = value.split_at(number_len(value, has_decimal_commas));
        let typed = &rest[..rest.len() - after.len()];
        let place = format!("entry {} ({})", entries.len() + 1, quote(typed));
        let Some(value) = parse_number(number).filter(|_| number.len() <= MAX_NUMBER_LEN) else {
            match are_counts {
                false => refuse!("{place} is not like a=0.25, a=0,25, a=1/4 or a=25%"),
                true => refuse!("{place} is not like a=15"),
            }
        };
        entries.push(Entry { name, value, place });
        // The first separator belongs to this entry, so that a space after it can be a symbol.
        rest = after.strip_prefix(is_separator).unwrap_or(after);
    }
    if entries.is_empty() {
        refuse!("the list is empty");
    }
    Ok(entries)
}

/// The symbol that `text` begins with, and what follows its `=` or `:`.
fn take_name(text: &str) -> Option<(String, &str)> {
    fn after_sign(rest: &str) -> Option<&str> {
        Some(rest.trim_start().strip_prefix(['=', ':'])?.trim_start())
    }
    let enclosed = |(open, close): (&str, char)| {
        let inside = text.strip_prefix(open)?;
        let first = inside.chars().next()?.len_utf8();
        let (name, rest) = inside.split_at(first + inside[first..].find(close)?);
        Some((name, after_sign(&rest[close.len_utf8()..])?))
    };
    let plain = || {
        let first = text.chars().next()?.len_utf8();
        let len = text[first..].find(|c| is_separator(c) || matches!(c, '=' | ':'))?;
        let (name, rest) = text.split_at(first + len);
        Some((name, after_sign(rest)?))
    };
    let brackets = [("P(", ')'), ("p(", ')'), ("'", '\''), ("\"", '"')];
    let (name, rest) = brackets.into_iter().find_map(enclosed).or_else(plain)?;
    let name = match name {
        "␣" => " ",
        r"\n" => "\n",
        r"\t" => "\t",
        name => name,
    };
    Some((name.to_owned(), rest))
}

/// Where the number that `text` begins with ends.
///
/// A comma after a whole number is a decimal comma if a group of digits follows that is neither a
/// symbol, as in `0=0,1=1`, nor the start of another number, as in `0,1/2,1/2`.
fn number_len(text: &str, has_decimal_commas: bool) -> usize {
    let word_len = |text: &str| text.find(is_separator).unwrap_or(text.len());
    let mut len = word_len(text);
    let after_digits = text.trim_start_matches(|c: char| c.is_ascii_digit());
    if let Some(below) = after_digits.trim_start().strip_prefix('/').map(str::trim_start)
        && below.starts_with(|c: char| c.is_ascii_digit())
    {
        return text.len() - below.len() + word_len(below);
    }
    if has_decimal_commas
        && is_digits(&text[..len])
        && let Some(after) = text[len..].strip_prefix(',')
        && is_digits(after[..word_len(after)].trim_end_matches('%'))
        && !after[word_len(after)..].trim_start_matches(' ').starts_with(['=', ':'])
    {
        len += 1 + word_len(after);
    }
    // A space may stand before a per cent sign, unless that sign is the next symbol.
    match text[len..].strip_prefix(" %") {
        Some(after) if !after.trim_start().starts_with(['=', ':']) => len + 2,
        _ => len,
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A decimal with a point or a comma, a fraction, or a percentage. The caller limits its length.
pub(super) fn parse_number(text: &str) -> Option<Fraction> {
    let whole = |digits: &str| digits.parse::<BigUint>().ok().filter(|_| is_digits(digits));
    if let Some((above, below)) = text.split_once('/') {
        let below = whole(below.trim_start()).filter(|below| !below.is_zero())?;
        return Some(Fraction::reduced(whole(above.trim_end())?, below));
    }
    let (text, shift) = text.strip_suffix('%').map_or((text, 0), |text| (text.trim_end(), 2));
    let (units, places) = text.split_once(['.', ',']).unwrap_or((text, ""));
    let digits = whole(&format!("{units}{places}"))?;
    Some(Fraction::reduced(digits, power(10, places.len() + shift)))
}
