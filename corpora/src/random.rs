//! SplitMix64 (Steele, Lea and Flood, 2014). It is written out here because baselines hold the
//! hashes of what it makes, and a crate's generator may change between versions.

pub(crate) struct Random(u64);

impl Random {
    pub(crate) fn new(seed: u64) -> Random {
        Random(seed)
    }

    /// A generator that depends only on two coordinates and a seed.
    pub(crate) fn at(x: u64, y: u64, seed: u64) -> Random {
        Random(Random(x ^ (y << 24) ^ (seed << 56)).bits())
    }

    pub(crate) fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ (mixed >> 31)
    }

    pub(crate) fn byte(&mut self) -> u8 {
        self.bits() as u8
    }

    /// Uniform in `0..bound`.
    pub(crate) fn below(&mut self, bound: u32) -> u32 {
        (((self.bits() >> 32) * u64::from(bound)) >> 32) as u32
    }

    /// Uniform in `-reach..=reach`.
    pub(crate) fn around_zero(&mut self, reach: u32) -> i32 {
        self.below(2 * reach + 1) as i32 - reach as i32
    }

    /// In `1..2^octaves`, with every octave equally likely: Zipf's law, in steps.
    pub(crate) fn zipf(&mut self, octaves: u32) -> u32 {
        let first = 1 << self.below(octaves);
        first + self.below(first)
    }
}
