//! Arithmetic coding with exact intervals.

use super::alphabet::Alphabet;
use super::distribution::Distribution;
use super::error::{ExerciseError, check_radix, quote, refuse};
use super::fraction::{Fraction, last_digits, power};
use super::model::{Model, Predictor, Share};
use super::probabilities::parse_number;

/// The longest text. The ends of the interval gain digits with every symbol.
const MAX_LEN: usize = 256;

/// The most characters in a typed code value: enough for any text of [`MAX_LEN`] symbols.
const MAX_VALUE_LEN: usize = 16 << 10;

/// The interval shrinks to one of its parts.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Narrowing {
    /// The place in the text of the symbol that is being coded.
    pub position: usize,
    /// The earlier symbols that the model looked at.
    pub context: Vec<u8>,
    /// The parts of the interval from its low end up: the alphabet's order, then the escape.
    pub shares: Vec<Share>,
    /// The symbol whose part is kept; `None` is the escape.
    pub symbol: Option<u8>,
    /// The size of that part, as a share of the whole.
    pub probability: Fraction,
    /// The low end of the new interval, which belongs to it.
    pub low: Fraction,
    /// Its high end, which does not.
    pub high: Fraction,
    /// In decoding, where the code value lay in the old interval, from 0 to 1.
    pub scaled_value: Option<Fraction>,
}

/// The intervals of a text of at most 256 symbols, and its code.
///
/// The codec `arithmetic` works in 32-bit integers, orders the parts in its own way and ends on a
/// whole byte. Its probabilities are those of [`Model::Adaptive`], but its digits are not these.
///
/// ```
/// use codecs::exercise::{ArithmeticSteps, Distribution, Fraction, Model};
///
/// let model = Model::Fixed(Distribution::new(vec![2, 7, 1])?);
/// let steps = ArithmeticSteps::encode(&model, &[0, 1, 2])?;
/// assert_eq!(steps.low.decimal().as_deref(), Some("0.166"));
/// assert_eq!(steps.high.decimal().as_deref(), Some("0.18"));
/// assert_eq!(steps.digits(2)?, [0, 0, 1, 0, 1, 1, 0, 0]);
/// assert_eq!(ArithmeticSteps::decode(&model, &Fraction::new(17, 100), 3)?.source, [0, 1, 2]);
/// # Ok::<(), codecs::exercise::ExerciseError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct ArithmeticSteps {
    /// The text.
    pub source: Vec<u8>,
    /// One for each symbol, and one for each escape.
    pub narrowings: Vec<Narrowing>,
    /// The low end of the last interval.
    pub low: Fraction,
    /// Its high end.
    pub high: Fraction,
    /// The model's counts without a context, after the last symbol.
    pub last_counts: Distribution,
}

impl ArithmeticSteps {
    /// Narrows the interval from [0, 1) down to that of `source`.
    pub fn encode(model: &Model, source: &[u8]) -> Result<Self, ExerciseError> {
        Self::narrow(model, source.len(), None, |position, shares| {
            let part_of = |symbol| shares.iter().position(|share| share.symbol == symbol);
            part_of(Some(source[position])).or_else(|| part_of(None))
        })
    }

    /// Finds the text of `len` symbols whose interval holds `value`.
    pub fn decode(model: &Model, value: &Fraction, len: usize) -> Result<Self, ExerciseError> {
        if *value >= Fraction::new(1, 1) {
            refuse!("a code value must be below 1");
        }
        Self::narrow(model, len, Some(value.clone()), |_, _| None)
    }

    /// A decoder keeps the part that holds `value`. An encoder has no value, and asks `part_for`.
    fn narrow(
        model: &Model,
        len: usize,
        mut value: Option<Fraction>,
        part_for: impl Fn(usize, &[Share]) -> Option<usize>,
    ) -> Result<Self, ExerciseError> {
        if len > MAX_LEN {
            refuse!("exact arithmetic coding takes at most {MAX_LEN} symbols, not {len}");
        }
        let mut predictor = Predictor::new(model)?;
        let (mut low, mut width) = (Fraction::new(0, 1), Fraction::new(1, 1));
        let (mut source, mut narrowings) = (Vec::new(), Vec::new());
        for position in 0..len {
            let symbol = predictor.code(|context, shares| {
                let index = match &value {
                    Some(value) => part_holding(value, &shares),
                    None => part_for(position, &shares),
                }?;
                let (Share { symbol, weight }, total) = (shares[index], weight_of(&shares));
                let start = Fraction::new(weight_of(&shares[..index]), total);
                let probability = Fraction::new(weight, total);
                low = &low + &(&width * &start);
                width = &width * &probability;
                let scaled_value = value.take();
                value = (scaled_value.as_ref())
                    .map(|value| &value.abs_diff(&start) * &Fraction::new(total, weight));
                narrowings.push(Narrowing {
                    position,
                    context: context.to_vec(),
                    shares,
                    symbol,
                    probability,
                    low: low.clone(),
                    high: &low + &width,
                    scaled_value,
                });
                symbol
            });
            match (symbol, &value) {
                (Some(symbol), _) => source.push(symbol),
                (None, None) => {
                    refuse!("symbol {} of the text has the probability 0", position + 1)
                }
                (None, Some(_)) => refuse!(
                    "at symbol {} the value lies in an escape that leads to no symbol",
                    position + 1
                ),
            }
        }
        let last_counts = Distribution::new(predictor.into_counts())?;
        Ok(Self { source, narrowings, high: &low + &width, low, last_counts })
    }

    /// The width of the last interval, which is the probability of the text.
    pub fn width(&self) -> Fraction {
        self.high.abs_diff(&self.low)
    }

    /// The middle of the last interval.
    pub fn midpoint(&self) -> Fraction {
        &(&self.low + &self.high) * &Fraction::new(1, 2)
    }

    /// The code: the first ⌈log 1/width⌉ + 1 digits of the midpoint. Whatever digits follow them,
    /// the number stays in the interval. An empty text has none.
    pub fn digits(&self, radix: usize) -> Result<Vec<u8>, ExerciseError> {
        check_radix(radix)?;
        let len = self.width().information_digits(radix) + usize::from(!self.source.is_empty());
        Ok(self.midpoint().digits(radix, len))
    }

    /// The digits after the point of the shortest number in the interval, and the least of those.
    pub fn shortest_digits(&self, radix: usize) -> Result<Vec<u8>, ExerciseError> {
        check_radix(radix)?;
        // The least number of `len` digits from the low end on, if it is below the high end.
        let inside = |len: usize| {
            let scale = power(radix, len);
            let (below, is_exact) = self.low.scaled(&scale);
            let least = below + u8::from(!is_exact);
            let is_inside = &least * self.high.denominator() < scale * self.high.numerator();
            is_inside.then_some(least)
        };
        let lens = Vec::from_iter(0..=self.width().information_digits(radix));
        let len = lens.partition_point(|&len| inside(len).is_none());
        Ok(last_digits(&inside(len).unwrap_or_default(), radix, len))
    }
}

fn weight_of(shares: &[Share]) -> u64 {
    shares.iter().map(|share| share.weight).sum()
}

/// `value` is from 0 to below 1.
fn part_holding(value: &Fraction, shares: &[Share]) -> Option<usize> {
    let unit = u64::try_from(value.scaled(&weight_of(shares).into()).0).ok()?;
    let mut end = 0;
    shares.iter().position(|share| {
        end += share.weight;
        unit < end
    })
}

/// Reads the number that an arithmetic decoder is given: a decimal such as `0.538` or `0,538`, a
/// fraction, or else the digits of `target` that follow the point.
///
/// ```
/// use codecs::exercise::{Alphabet, Fraction, read_code_value};
///
/// let bits = Alphabet::of_characters("01")?;
/// for typed in ["0.375", "0,375", "3/8", "011"] {
///     assert_eq!(read_code_value(typed, &bits)?.0, Fraction::new(3, 8));
/// }
/// # Ok::<(), codecs::exercise::ExerciseError>(())
/// ```
///
/// The digits come back too, if that is what was typed.
pub fn read_code_value(
    text: &str,
    target: &Alphabet,
) -> Result<(Fraction, Option<Vec<u8>>), ExerciseError> {
    let text = text.trim();
    if text.len() > MAX_VALUE_LEN {
        refuse!("a code value has at most {MAX_VALUE_LEN} characters");
    }
    if text.contains(['.', '/']) || text.starts_with("0,") && text.matches(',').count() == 1 {
        match parse_number(text) {
            Some(value) => return Ok((value, None)),
            None => refuse!("{} is not a number like 0.538 or 7/13", quote(text)),
        }
    }
    let digits = target.read_digits(text)?;
    Ok((Fraction::from_digits(&digits, target.size()), Some(digits)))
}
