//! A sine in integers: the floating-point one differs between platforms in its last digits.

/// A whole turn.
pub(crate) const TURN: i32 = 4096;
/// The sine of a quarter turn.
pub(crate) const ONE: i32 = 1 << 14;

/// Bhaskara's approximation, good to 0.2% of [`ONE`].
pub(crate) fn sine(angle: i32) -> i32 {
    let half = i64::from(TURN / 2);
    let angle = i64::from(angle.rem_euclid(TURN));
    let arch = (angle % half) * (half - angle % half);
    let height = (i64::from(ONE) * 16 * arch / (5 * half * half - 4 * arch)) as i32;
    if angle < half { height } else { -height }
}

pub(crate) fn cosine(angle: i32) -> i32 {
    sine(angle + TURN / 4)
}
