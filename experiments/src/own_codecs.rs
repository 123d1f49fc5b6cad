//! The codecs that a user's own program adds to the built-in ones.

use std::sync::OnceLock;

use codecs::spec::{Family, Settings};
use codecs::{Codec, DecodeError, EncodeError, Encoded, ParameterError};
use harness::plan::Plan;

use crate::exit;

const MAX_NAME_LEN: usize = 64;

/// A family builds its codec with a plain function, which finds a pair of functions here by name.
static INSTALLED: OnceLock<Codecs> = OnceLock::new();

/// The codecs to measure beside the built-in ones.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Codecs {
    families: Vec<&'static Family>,
    functions: Vec<Functions>,
}

impl Codecs {
    /// No codecs beyond the built-in ones.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a codec without settings, which `--codec` then knows as `name`.
    ///
    /// `decode` is given what `encode` returned, and the length of the original. A panic in either
    /// makes a failed row, and the run goes on. The name has lower-case letters, digits and hyphens.
    #[must_use]
    pub fn with(
        mut self,
        name: &'static str,
        encode: fn(&[u8]) -> Vec<u8>,
        decode: fn(&[u8], usize) -> Vec<u8>,
    ) -> Self {
        self.functions.push(Functions { name, encode, decode });
        // The registry keeps its families for as long as the program runs.
        let examples = Box::leak(Box::new([name]));
        let family = Family::new(name, "A codec of this program's own", &[], examples, build);
        self.with_family(Box::leak(Box::new(family)))
    }

    /// Adds a codec with keys, which a sweep can vary as in `mine:level=1..9`.
    #[must_use]
    pub fn with_family(mut self, family: &'static Family) -> Self {
        self.families.push(family);
        self
    }

    /// Makes them known to every command. It must come before any spec is read.
    pub(crate) fn install(self) -> anyhow::Result<()> {
        let mut registry = peers::built_in();
        for family in &self.families {
            let name = family.name();
            let is_plain = name.starts_with(|first: char| first.is_ascii_lowercase())
                && name.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-'));
            if !is_plain || name.len() > MAX_NAME_LEN {
                return Err(exit::usage(format!(
                    "a codec cannot be named {name:?}; use a lower-case letter, and then up to {} \
                     more, or digits and hyphens",
                    MAX_NAME_LEN - 1
                )));
            }
            if registry.families().iter().any(|other| other.name() == name) {
                return Err(exit::usage(format!("there is already a codec named {name}")));
            }
            registry = registry.with(family);
        }
        let is_first = INSTALLED.set(self).is_ok() && peers::use_registry(registry);
        anyhow::ensure!(is_first, "a spec was read before the program's codecs were installed");
        Ok(())
    }
}

fn families() -> &'static [&'static Family] {
    INSTALLED.get().map_or(&[], |codecs| &codecs.families)
}

/// Whether this program added any codec.
pub(crate) fn are_present() -> bool {
    !families().is_empty()
}

/// Adds the program's own codecs, at their example settings, to a built-in plan and to its summary.
pub(crate) fn join(plan: &mut Plan) {
    for family in families() {
        let name = [family.name()];
        let specs = if family.examples().is_empty() { &name } else { family.examples() };
        plan.codecs.extend(specs.iter().map(|&spec| spec.to_owned()));
        if let Some(references) = plan.summary.as_mut().and_then(|table| table.references.as_mut())
        {
            references.splice(..0, family.name().to_owned().try_into().ok());
        }
    }
}

fn build(settings: &Settings) -> Result<Box<dyn Codec>, ParameterError> {
    // Without keys, a spec is just the family's name.
    let name = settings.to_string();
    let mut all = INSTALLED.get().into_iter().flat_map(|codecs| &codecs.functions);
    match all.find(|functions| functions.name == name) {
        Some(&functions) => Ok(Box::new(functions)),
        None => Err(ParameterError::Conflict(format!("{name} is not installed"))),
    }
}

#[derive(Debug, Clone, Copy)]
struct Functions {
    name: &'static str,
    encode: fn(&[u8]) -> Vec<u8>,
    decode: fn(&[u8], usize) -> Vec<u8>,
}

impl Codec for Functions {
    fn encode(&self, input: &[u8]) -> Result<Encoded, EncodeError> {
        EncodeError::check_len(input.len())?;
        Ok(Encoded::from_bytes((self.encode)(input)))
    }

    fn decode(&self, stream: &[u8], original_len: usize) -> Result<Vec<u8>, DecodeError> {
        DecodeError::check_len(original_len)?;
        let decoded = (self.decode)(stream, original_len);
        match decoded.len() {
            len if len == original_len => Ok(decoded),
            len => Err(DecodeError::Foreign(format!("it gave {len} bytes, not {original_len}"))),
        }
    }

    /// Nothing says that the next edit of these functions still reads what they write today.
    fn has_stable_format(&self) -> bool {
        false
    }
}
