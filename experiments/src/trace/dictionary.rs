//! An exercise on a dictionary code.

use codecs::exercise::{self, DictionaryExercise, DictionarySteps};

use super::flags::Notation;
use super::setting::{Setting, fault_in};
use crate::exit;

pub(super) fn steps(setting: &Setting<'_>, text: Vec<u8>) -> anyhow::Result<DictionarySteps> {
    let flags = setting.flags;
    let mut exercise = DictionaryExercise::new(setting.code.clone());
    exercise.alphabet = setting.alphabet.clone();
    exercise.radix = setting.target.size();
    exercise.starts_empty = flags.empty_buffer;
    exercise.min_match = flags.min_match;
    exercise.first_code = flags.first_code.unwrap_or(0);
    exercise.reserved_codes = flags.reserved_codes.unwrap_or(0);
    exercise.starts_with_alphabet = flags.start_with_alphabet;
    if flags.notation == Some(Notation::Distance) {
        exercise.notation = exercise::Notation::Distance;
    }
    if let Some(history) = &flags.history {
        let symbols = setting.alphabet.read(history.as_encoded_bytes());
        exercise.history = symbols.map_err(fault_in("--history"))?;
    }

    let worked = match &flags.tokens {
        Some(tokens) => exercise.decode(tokens, setting.limit()),
        None => exercise.trace(text, setting.direction(), setting.limit()),
    };
    let worked = worked.map_err(exit::usage)?;
    match (flags.step, worked.steps.len()) {
        (Some(step), steps) if step > steps => {
            Err(exit::usage(format!("--step is {step}, but the number of steps is {steps}")))
        }
        _ => Ok(worked),
    }
}
