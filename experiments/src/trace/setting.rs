//! The code, the alphabets and the given statistics of an exercise.

use codecs::exercise::{
    Alphabet, Code, Direction, ExerciseError, MAX_SYMBOLS, Scaling, read_weights,
};
use report::trace::{Source, Weights};

use super::flags::Exercise;
use crate::{console, exit};

const DEFAULT_STEPS: usize = 50;

/// Drawing a step takes about 10 kB of memory, and a centimetre or so of the page.
const MAX_DRAWN_STEPS: usize = 10_000;

/// The digits of a target alphabet that is given by its size.
const DIGITS: &str = "0123456789abcdefghijklmnopqrstuvwxyz";

/// All that is known of an exercise before its text is read.
pub(crate) struct Setting<'a> {
    pub(super) flags: &'a Exercise,
    pub(super) code: Code,
    pub(super) alphabet: Alphabet,
    pub(super) target: Alphabet,
    /// What `--probabilities` or `--counts` says.
    pub(super) given: Option<Source>,
    /// The most steps that the output's format can show.
    pub(super) max_steps: usize,
}

/// Makes a usage error of a fault in `place`, which is a flag or a file.
pub(super) fn fault_in(place: &str) -> impl Fn(ExerciseError) -> anyhow::Error {
    move |error| exit::usage(format!("{place}: {error}"))
}

impl<'a> Setting<'a> {
    /// Refuses what cannot be traced, before any input is read.
    pub(crate) fn new(flags: &'a Exercise, is_drawn: bool) -> anyhow::Result<Self> {
        let code = parse_code(&flags.codec)?;
        let target = parse_target(&flags.target_alphabet)?;
        flags.check_flags(&code, target.size() == 2)?;
        let mut alphabet = flags.alphabet.as_deref().map(parse_alphabet).transpose()?;
        let typed = [("--probabilities", &flags.probabilities), ("--counts", &flags.counts)];
        let mut given = None;
        if let Some((flag, Some(text))) = typed.into_iter().find(|(_, text)| text.is_some()) {
            let are_counts = flags.counts.is_some();
            let (named, distribution, scaling) =
                read_weights(text, are_counts, alphabet.as_ref()).map_err(fault_in(flag))?;
            match scaling {
                Some(Scaling::Multiplied(factor)) => {
                    console::notice(format!(
                        "the counts were scaled by {factor} to make them whole"
                    ));
                }
                Some(Scaling::Divided(sum)) => {
                    console::notice(format!(
                        "the probabilities sum to {sum}, so they were scaled to sum to 1"
                    ));
                }
                None => {}
            }
            let weights = match are_counts {
                true => Weights::Counts,
                false if text.contains('/') => Weights::Fractions,
                false => Weights::Decimals,
            };
            (alphabet, given) = (Some(named), Some(Source { distribution, weights }));
        }
        let max_steps = if is_drawn { MAX_DRAWN_STEPS } else { MAX_SYMBOLS };
        if flags.step > Some(MAX_SYMBOLS) {
            return Err(exit::usage(format!("--step is at most {MAX_SYMBOLS}")));
        }
        let alphabet = alphabet.unwrap_or_else(Alphabet::bytes);
        Ok(Self { flags, code, alphabet, target, given, max_steps })
    }

    pub(super) fn direction(&self) -> Direction {
        match self.flags.decode || self.flags.tokens.is_some() {
            true => Direction::Decoding,
            false => Direction::Encoding,
        }
    }

    /// The most steps to work out in full. One past the format's limit is enough to refuse them.
    pub(super) fn limit(&self) -> usize {
        match self.flags.step {
            Some(step) => step,
            None => self.flags.steps.unwrap_or(DEFAULT_STEPS).min(self.max_steps + 1),
        }
    }
}

fn parse_code(text: &str) -> anyhow::Result<Code> {
    let name = text.split(':').next().unwrap_or_default();
    let (family, names) =
        (crate::commands::codecs::parse_spec(name)?.family().name(), Code::names());
    if !names.contains(&family) {
        return Err(exit::usage(format!(
            "{family} cannot be traced; these can: {}",
            names.join(", ")
        )));
    }
    Code::parse(text).map_err(exit::usage)
}

fn parse_alphabet(symbols: &str) -> anyhow::Result<Alphabet> {
    const ADVICE: &str = "every character is a symbol, so write them without separators, as in abc";
    let has_separators =
        |separator| symbols.len() > 2 && symbols.chars().skip(1).step_by(2).all(|c| c == separator);
    let looks_like_a_list = !symbols.ends_with([',', ' '])
        && (has_separators(',') || symbols.contains(", ") || has_separators(' '));
    match Alphabet::of_characters(symbols) {
        Err(error) if looks_like_a_list => {
            Err(exit::usage(format!("--alphabet: {error}; {ADVICE}")))
        }
        Ok(alphabet) if alphabet.size() == 3 && has_separators(',') => {
            console::notice("--alphabet has three symbols, and the comma is one of them");
            Ok(alphabet)
        }
        outcome => outcome.map_err(fault_in("--alphabet")),
    }
}

fn parse_target(text: &str) -> anyhow::Result<Alphabet> {
    let is_a_run = |text: &str| DIGITS.contains(text) || "9876543210".contains(text);
    let digits = match text.parse::<usize>().ok().filter(|_| !text.starts_with(['0', '+'])) {
        Some(size @ 2..=36) => &DIGITS[..size],
        // 123 lists three digits, but whoever types 256 means a size.
        Some(size @ 37..=256) if !is_a_run(text) => {
            return Err(exit::usage(format!(
                "--target-alphabet: a size is from 2 to 36; for {size}, list the digits themselves"
            )));
        }
        _ => text,
    };
    let target = Alphabet::of_characters(digits).map_err(fault_in("--target-alphabet"))?;
    if target.size() < 2 {
        return Err(exit::usage("--target-alphabet: a code needs at least 2 different digits"));
    }
    Ok(target)
}
