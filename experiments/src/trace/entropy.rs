//! An exercise on an entropy code.

use codecs::exercise::{
    Alphabet, ArithmeticSteps, CodeKind, Direction, Distribution, ExerciseError, FanoSteps,
    Fraction, HuffmanSteps, Model, ShannonSteps, TunstallSteps, read_code_value,
};
use report::trace::{Construction, IntervalWork, Source, TableWork, Weights};

use super::flags;
use super::setting::{Setting, fault_in};
use crate::{console, exit};

/// The counts of `text`, for an exercise that gives no statistics of its own.
fn counts_of(setting: &Setting<'_>, text: Option<&[u8]>) -> anyhow::Result<Source> {
    let Some(text) = text else {
        let code = &setting.code;
        return Err(exit::usage(format!(
            "{code} needs --probabilities or --counts to decode --tokens"
        )));
    };
    let distribution = Distribution::of_text(text, setting.alphabet.size()).map_err(exit::usage)?;
    Ok(Source { distribution, weights: Weights::Counts })
}

/// Whether the exercise is what `compress` does with the same spec.
fn is_packed(setting: &Setting<'_>) -> bool {
    setting.code.packed().is_some() && setting.alphabet.is_bytes() && setting.target.size() == 2
}

pub(super) fn table(
    setting: &Setting<'_>,
    given: Option<Source>,
    text: Option<Vec<u8>>,
) -> anyhow::Result<TableWork> {
    let source = given.map_or_else(|| counts_of(setting, text.as_deref()), Ok)?;
    let construction =
        construct(setting, &source.distribution).map_err(fault_in(&setting.code.to_string()))?;
    let code = construction.code();
    let coded = match (text, &setting.flags.tokens) {
        (Some(text), _) => {
            let pieces = code.encode(&text).map_err(exit::usage)?;
            Some((text, pieces))
        }
        (None, Some(tokens)) => {
            let decoded =
                setting.target.read_digits(tokens).and_then(|digits| code.decode(&digits));
            Some(decoded.map_err(fault_in("--tokens"))?)
        }
        (None, None) => None,
    };
    Ok(TableWork { source, construction, coded })
}

fn construct(setting: &Setting<'_>, weights: &Distribution) -> Result<Construction, ExerciseError> {
    let radix = setting.target.size();
    Ok(match setting.code.kind() {
        CodeKind::Huffman => Construction::Huffman(HuffmanSteps::new(weights, radix)?),
        CodeKind::Shannon => Construction::Shannon(ShannonSteps::new(weights, radix)?),
        CodeKind::Fano => Construction::Fano(FanoSteps::new(weights)),
        _ => {
            let width = setting.code.number("bits").unwrap_or_default() as usize;
            let exact = TunstallSteps::new(weights, radix, width)?;
            let packed = is_packed(setting).then(|| TunstallSteps::as_packed(weights, width));
            let packed = packed.transpose()?.filter(|packed| *packed != exact);
            Construction::Tunstall {
                is_as_packed: packed.is_some(),
                steps: packed.unwrap_or(exact),
            }
        }
    })
}

pub(super) fn intervals(
    setting: &Setting<'_>,
    given: Option<Source>,
    text: Option<Vec<u8>>,
) -> anyhow::Result<IntervalWork> {
    let (model, fixed) = choose_model(setting, given, text.as_deref())?;
    let radix = setting.target.size();
    let (steps, value, digits) = match (&setting.flags.tokens, setting.flags.length) {
        (Some(tokens), Some(length)) => {
            let (value, digits) =
                read_code_value(tokens, &setting.target).map_err(fault_in("--tokens"))?;
            mention_base(tokens, &setting.target);
            let steps =
                ArithmeticSteps::decode(&model, &value, length).map_err(fault_in("--tokens"))?;
            let digits = digits.map_or_else(|| steps.digits(radix), Ok)?;
            (steps, Some(value), digits)
        }
        (Some(_), None) => {
            return Err(exit::usage(
                "a number does not say how many symbols it holds; give --length",
            ));
        }
        (None, _) => {
            let text = text.unwrap_or_default();
            let mut steps = ArithmeticSteps::encode(&model, &text).map_err(exit::usage)?;
            let digits = steps.digits(radix)?;
            let is_decoding = setting.direction() == Direction::Decoding;
            let value = is_decoding.then(|| Fraction::from_digits(&digits, radix));
            if let Some(value) = &value {
                steps = ArithmeticSteps::decode(&model, value, text.len())?;
            }
            (steps, value, digits)
        }
    };

    let packed = setting
        .code
        .packed()
        .filter(|_| is_packed(setting) && matches!(model, Model::Adaptive { .. }));
    let packed_bits = packed
        .map(|spec| spec.codec().encode(&steps.source))
        .transpose()?
        .map(|stream| stream.payload_bits);
    let source = fixed.map_or_else(|| counts_of(setting, Some(&steps.source)), Ok)?;
    Ok(IntervalWork { model, source, steps, value, digits, packed_bits })
}

/// A number with a point is read in base 10, though a trace prints its own in the code's base.
fn mention_base(typed: &str, target: &Alphabet) {
    let digits = typed.trim().trim_start_matches('0').strip_prefix(['.', ',']).unwrap_or_default();
    let radix = target.size();
    let is_ambiguous =
        target.read(digits.as_bytes()).is_ok_and(|read| read.iter().any(|&digit| digit > 0));
    if is_ambiguous && radix != 10 && !digits.contains(',') {
        console::notice(format!(
            "{} was read in base 10; for base {radix}, give only the digits after the point: --tokens {digits}",
            typed.trim()
        ));
    }
}

/// The model, and its statistics if it is fixed.
fn choose_model(
    setting: &Setting<'_>,
    given: Option<Source>,
    text: Option<&[u8]>,
) -> anyhow::Result<(Model, Option<Source>)> {
    let default = if given.is_some() { flags::Model::Fixed } else { flags::Model::Adaptive };
    let order = setting.code.number("order").unwrap_or_default() as usize;
    let symbols = setting.alphabet.size();
    match setting.flags.model.unwrap_or(default) {
        flags::Model::Adaptive | flags::Model::Laplace if given.is_some() => Err(exit::usage(
            "this --model learns its probabilities; list the symbols with --alphabet instead",
        )),
        flags::Model::Adaptive => Ok((Model::Adaptive { symbols, order }, None)),
        _ if order > 0 => Err(exit::usage(format!(
            "only the adaptive model has a context, as order={order} asks"
        ))),
        flags::Model::Laplace => Ok((Model::Laplace { symbols }, None)),
        flags::Model::Fixed => {
            let source = given.map_or_else(|| counts_of(setting, text), Ok)?;
            Ok((Model::Fixed(source.distribution.clone()), Some(source)))
        }
    }
}
