//! The list of codec families. A new codec is one module and one line here.

use crate::spec::{Family, Pattern, Spec, SpecError};

const BUILTIN: &[&Family] = &[
    &crate::lz77::FAMILY,
    &crate::lzss::FAMILY,
    &crate::lz77_compressor::FAMILY,
    &crate::lz78::FAMILY,
    &crate::lzw::FAMILY,
    &crate::unix_z::FAMILY,
    &crate::prefix::HUFFMAN,
    &crate::prefix::SHANNON,
    &crate::prefix::FANO,
    &crate::tunstall::FAMILY,
    &crate::arithmetic::FAMILY,
    &crate::hashlz::FAMILY,
    &crate::rle::FAMILY,
];

/// Turns specs into codecs.
#[derive(Debug, Clone)]
pub struct Registry {
    families: Vec<&'static Family>,
}

impl Registry {
    /// The codecs of this crate.
    pub fn builtin() -> Self {
        Self { families: BUILTIN.to_vec() }
    }

    /// Adds a family of your own.
    #[must_use]
    pub fn with(mut self, family: &'static Family) -> Self {
        self.families.push(family);
        self
    }

    /// Every family, in the order of registration.
    pub fn families(&self) -> &[&'static Family] {
        &self.families
    }

    /// Reads a spec that names exactly one codec.
    pub fn parse(&self, text: &str) -> Result<Spec, SpecError> {
        self.pattern(text)?.single()
    }

    /// Reads a spec with lists (`100/400`) and ranges (`1k..64k`) and gives every combination.
    ///
    /// ```
    /// let specs = codecs::Registry::builtin().expand("lz77:window=100/1k..4k")?;
    /// let windows: Vec<_> = specs.iter().filter_map(|spec| spec.number("window")).collect();
    /// assert_eq!(windows, [100, 1024, 2048, 4096]);
    /// # Ok::<(), codecs::SpecError>(())
    /// ```
    pub fn expand(&self, text: &str) -> Result<Vec<Spec>, SpecError> {
        self.pattern(text)?.expand()
    }

    /// The same without the combinations whose values do not go together, such as a lookahead
    /// longer than the window. The second list says why each was left out. It is an error only if
    /// no combination is possible.
    #[doc(hidden)]
    pub fn expand_possible(&self, text: &str) -> Result<(Vec<Spec>, Vec<SpecError>), SpecError> {
        self.pattern(text)?.expand_possible()
    }

    /// Reads a spec as a filter, in which a key left out matches any value.
    pub fn pattern(&self, text: &str) -> Result<Pattern, SpecError> {
        Pattern::parse(&self.families, text)
    }
}
