//! Exact probabilities and interval ends.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul};

use num_bigint::BigUint;
use num_integer::Integer;
use num_rational::Ratio;
use num_traits::{ToPrimitive, Zero};

/// A fraction that is not negative, of any size, in lowest terms. It prints as `3/8`.
///
/// ```
/// use codecs::exercise::Fraction;
///
/// let sum = &Fraction::new(1, 4) + &Fraction::new(1, 8);
/// assert_eq!(sum.to_string(), "3/8");
/// assert_eq!(sum.decimal().as_deref(), Some("0.375"));
/// assert_eq!(sum.digits(2, 4), [0, 1, 1, 0]);
/// assert_eq!(Fraction::new(1, 3).decimal(), None);
/// ```
#[derive(Clone)]
pub struct Fraction(Ratio<BigUint>);

impl Fraction {
    /// # Panics
    ///
    /// If `denominator` is zero.
    pub fn new(numerator: u64, denominator: u64) -> Self {
        assert!(denominator > 0, "a fraction's denominator is not zero");
        Self::reduced(numerator.into(), denominator.into())
    }

    /// The number that has `digits` after the point in base `radix`.
    ///
    /// # Panics
    ///
    /// If `radix` is zero.
    pub fn from_digits(digits: &[u8], radix: usize) -> Self {
        assert!(radix > 0, "a base is not zero");
        let number = digits.iter().fold(BigUint::ZERO, |number, &digit| number * radix + digit);
        Self::reduced(number, power(radix, digits.len()))
    }

    pub(super) fn reduced(numerator: BigUint, denominator: BigUint) -> Self {
        Self(Ratio::new(numerator, denominator))
    }

    pub(super) fn numerator(&self) -> &BigUint {
        self.0.numer()
    }

    pub(super) fn denominator(&self) -> &BigUint {
        self.0.denom()
    }

    /// How far apart the two are.
    pub fn abs_diff(&self, other: &Self) -> Self {
        Self(&self.max(other).0 - &self.min(other).0)
    }

    /// This fraction times `factor`, rounded down, and whether nothing was cut off.
    pub(super) fn scaled(&self, factor: &BigUint) -> (BigUint, bool) {
        let (whole, rest) = (self.numerator() * factor).div_rem(self.denominator());
        (whole, rest.is_zero())
    }

    /// The first `count` digits after the point in base `radix`, which is from 2 to 256.
    pub fn digits(&self, radix: usize, count: usize) -> Vec<u8> {
        last_digits(&self.scaled(&power(radix, count)).0, radix, count)
    }

    /// ⌈log 1/p⌉ in base `radix`, for this probability p, which must be above zero.
    pub(super) fn information_digits(&self, radix: usize) -> usize {
        let multiples = std::iter::successors(Some(self.numerator().clone()), |n| Some(n * radix));
        multiples.take_while(|multiple| multiple < self.denominator()).count()
    }

    /// As a decimal that is cut off after `places` places.
    pub fn truncated_decimal(&self, places: usize) -> String {
        let (scaled, _) = self.scaled(&power(10, places));
        let digits = format!("{:0>width$}", scaled.to_string(), width = places + 1);
        match digits.split_at(digits.len() - places) {
            (whole, "") => whole.to_owned(),
            (whole, fraction) => format!("{whole}.{fraction}"),
        }
    }

    /// As a decimal with all its places, if they end.
    pub fn decimal(&self) -> Option<String> {
        // A denominator of twos and fives has no more of either than it has bits.
        self.decimal_within(self.denominator().bits() as usize)
    }

    /// As a decimal with all its places, if it has no more than `places`.
    pub fn decimal_within(&self, places: usize) -> Option<String> {
        let (_, ends) = self.scaled(&power(10, places));
        let text = ends.then(|| self.truncated_decimal(places + 1))?;
        Some(text.trim_end_matches('0').trim_end_matches('.').to_owned())
    }

    /// This fraction, nearly, as a mantissa and a power of two.
    fn to_float_parts(&self) -> (f64, i32) {
        let [above, below] = [self.numerator(), self.denominator()].map(|number| {
            let shift = number.bits().saturating_sub(128);
            ((number >> shift).to_f64().unwrap_or_default(), shift as i32)
        });
        (above.0 / below.0, above.1 - below.1)
    }

    /// Its value in floating point, which is 0 if it is too small for that.
    pub fn to_f64(&self) -> f64 {
        let (mantissa, exponent) = self.to_float_parts();
        mantissa * 2f64.powi(exponent)
    }

    /// Its logarithm, however small it is.
    pub fn log2(&self) -> f64 {
        let (mantissa, exponent) = self.to_float_parts();
        mantissa.log2() + f64::from(exponent)
    }
}

pub(super) fn power(base: usize, exponent: usize) -> BigUint {
    num_traits::pow(base.into(), exponent)
}

/// The last `count` digits of `number` in base `radix`, most significant first.
pub(super) fn last_digits(number: &BigUint, radix: usize, count: usize) -> Vec<u8> {
    let mut digits = number.to_radix_le(radix as u32);
    digits.resize(count, 0);
    digits.reverse();
    digits
}

impl Add for &Fraction {
    type Output = Fraction;

    fn add(self, other: Self) -> Fraction {
        Fraction(&self.0 + &other.0)
    }
}

impl Mul for &Fraction {
    type Output = Fraction;

    /// `Ratio`'s own product is ten times as slow on Tunstall's trees, where one factor is small.
    /// Its divisor is found bit by bit, and one division first leaves few bits to go through.
    fn mul(self, other: Self) -> Fraction {
        let cancelled = |above: &BigUint, below: &BigUint| {
            let (larger, smaller) = (above.max(below), above.min(below));
            let common =
                if smaller.is_zero() { larger.clone() } else { (larger % smaller).gcd(smaller) };
            (above / &common, below / &common)
        };
        let one = cancelled(self.numerator(), other.denominator());
        let another = cancelled(other.numerator(), self.denominator());
        Fraction(Ratio::new_raw(one.0 * another.0, one.1 * another.1))
    }
}

impl std::iter::Sum for Fraction {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::new(0, 1), |sum, term| &sum + &term)
    }
}

impl Ord for Fraction {
    fn cmp(&self, other: &Self) -> Ordering {
        // Far more than the rounding error of `log2`. Only closer fractions need the long products.
        const CLEAR_GAP: f64 = 1e-6;
        match self.log2() - other.log2() {
            _ if self == other => Ordering::Equal,
            gap if gap.abs() > CLEAR_GAP => gap.total_cmp(&0.0),
            // `Ratio` would compare them by a recursion as deep as the numbers are long.
            _ => (self.numerator() * other.denominator())
                .cmp(&(other.numerator() * self.denominator())),
        }
    }
}

// In lowest terms, equal fractions have equal parts.
impl PartialEq for Fraction {
    fn eq(&self, other: &Self) -> bool {
        (self.numerator(), self.denominator()) == (other.numerator(), other.denominator())
    }
}

impl Eq for Fraction {}

impl std::hash::Hash for Fraction {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        (self.numerator(), self.denominator()).hash(state);
    }
}

impl PartialOrd for Fraction {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0.to_string())
    }
}

impl fmt::Debug for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_fractions_agree_with_integer_arithmetic() {
        let mut rng = fastrand::Rng::with_seed(2);
        for _ in 0..5000 {
            let (a, b, c, d) = (rng.u64(..60), rng.u64(1..60), rng.u64(..60), rng.u64(1..60));
            let (one, other) = (Fraction::new(a, b), Fraction::new(c, d));
            assert_eq!(&one + &other, Fraction::new(a * d + c * b, b * d));
            assert_eq!(&one * &other, Fraction::new(a * c, b * d));
            assert_eq!(one.abs_diff(&other), Fraction::new((a * d).abs_diff(c * b), b * d));
            assert_eq!(one.cmp(&other), (a * d).cmp(&(c * b)));
        }
    }

    #[test]
    fn fractions_that_floating_point_cannot_tell_apart_are_ordered() {
        let tiny = Fraction::reduced(1u8.into(), power(2, 2000));
        let third = Fraction::new(1, 3);
        assert!(&third + &tiny > third && tiny > Fraction::new(0, 1));
        assert_eq!((tiny.to_f64(), tiny.log2()), (0.0, -2000.0));
    }

    #[test]
    fn whole_numbers_keep_their_zeros() {
        let decimal = |above, below| Fraction::new(above, below).decimal().unwrap();
        assert_eq!([decimal(0, 7), decimal(100, 1), decimal(1, 1000)], ["0", "100", "0.001"]);
    }
}
