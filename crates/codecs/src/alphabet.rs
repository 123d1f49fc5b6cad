//! Source and target alphabets, and numbers written as digits of the target alphabet.

use crate::{DecodeError, EncodeError, ParameterError};

/// The sizes of a code's source and target alphabets. Symbols are the numbers below the size.
///
/// ```
/// let ternary = codecs::Alphabets::new(3, 3)?;
/// assert_eq!(ternary.width(9), 2);
/// assert_eq!(ternary.width(10), 3);
/// # Ok::<(), codecs::ParameterError>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Alphabets {
    source: usize,
    target: usize,
}

impl Alphabets {
    /// Bytes in, bits out: what files use.
    pub const BYTES_TO_BITS: Self = Self { source: 256, target: 2 };

    /// Each alphabet has 2 to 256 symbols.
    pub fn new(source: usize, target: usize) -> Result<Self, ParameterError> {
        ParameterError::check_range("source alphabet", source as u64, 2, 256)?;
        ParameterError::check_range("target alphabet", target as u64, 2, 256)?;
        Ok(Self { source, target })
    }

    /// The number of source symbols.
    pub fn source(self) -> usize {
        self.source
    }

    /// The number of target symbols.
    pub fn target(self) -> usize {
        self.target
    }

    /// The fewest target digits that tell `values` values apart.
    pub fn width(self, values: usize) -> u32 {
        match values {
            0 | 1 => 0,
            _ => (values - 1).ilog(self.target) + 1,
        }
    }

    pub(crate) fn check_source(self, source: &[u8]) -> Result<(), EncodeError> {
        EncodeError::check_len(source.len())?;
        match source.iter().position(|&symbol| usize::from(symbol) >= self.source) {
            None => Ok(()),
            Some(position) => Err(EncodeError::SymbolOutsideAlphabet {
                symbol: source[position],
                position,
                alphabet: self.source,
            }),
        }
    }

    /// Appends `value` as `width` digits, most significant first.
    pub(crate) fn write(self, target: &mut Vec<u8>, mut value: usize, width: u32) {
        let start = target.len();
        target.resize(start + width as usize, 0);
        for digit in target[start..].iter_mut().rev() {
            *digit = (value % self.target) as u8;
            value /= self.target;
        }
    }

    /// Takes a number of `width` digits off the front of `target`.
    pub(crate) fn read(self, target: &mut &[u8], width: u32) -> Result<usize, DecodeError> {
        let digits = target.split_off(..width as usize).ok_or(DecodeError::Truncated)?;
        digits.iter().try_fold(0usize, |value, &digit| {
            if usize::from(digit) >= self.target {
                return Err(DecodeError::BadField { field: "digit", value: digit.into() });
            }
            Ok(value.saturating_mul(self.target).saturating_add(digit.into()))
        })
    }

    /// Takes a `field` that holds one of `values` values off the front of `target`.
    pub(crate) fn read_field(
        self,
        target: &mut &[u8],
        field: &'static str,
        values: usize,
    ) -> Result<usize, DecodeError> {
        match self.read(target, self.width(values))? {
            value if value < values => Ok(value),
            value => Err(DecodeError::BadField { field, value: value as u64 }),
        }
    }
}
