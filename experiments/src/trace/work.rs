//! Reads an exercise's text, and hands it to its kind of code.

use codecs::exercise::{CodeKind, MAX_SYMBOLS};
use report::trace::{TableWork, Trace, Work};

use super::flags::is_entropy_code;
use super::setting::{Setting, fault_in};
use super::{dictionary, entropy};
use crate::exit;
use crate::files::Input;

impl Setting<'_> {
    /// Works the exercise on `file`, or on what the flags give.
    pub(crate) fn work(mut self, file: Option<Input>) -> anyhow::Result<Trace> {
        let text = self.text(file)?;
        if is_entropy_code(&self.code) && text.as_ref().is_some_and(|text| text.len() > MAX_SYMBOLS)
        {
            let code = &self.code;
            return Err(exit::usage(format!("{code} is traced on at most {MAX_SYMBOLS} symbols")));
        }
        let given = self.given.take();
        let work = match self.code.kind() {
            CodeKind::Arithmetic => Work::Intervals(entropy::intervals(&self, given, text)?),
            _ if is_entropy_code(&self.code) => Work::Table(entropy::table(&self, given, text)?),
            _ => Work::Dictionary(dictionary::steps(&self, text.unwrap_or_default())?),
        };
        let steps = match &work {
            Work::Dictionary(work) if self.flags.step.is_none() => work.steps.len(),
            Work::Table(TableWork { coded: Some((_, pieces)), .. }) => {
                pieces.len().min(self.limit())
            }
            _ => 0,
        };
        if steps > self.max_steps {
            return Err(exit::usage(format!(
                "this format shows at most {} steps, and there are more; show fewer --steps",
                self.max_steps
            )));
        }
        Ok(Trace {
            direction: self.direction(),
            is_text_the_answer: self.flags.tokens.is_some(),
            limit: if self.flags.steps == Some(usize::MAX) { usize::MAX } else { self.limit() },
            stops_at_limit: self.flags.steps.is_some() && self.flags.tokens.is_none(),
            focus: self.flags.step.map(|step| step - 1),
            code: self.code,
            alphabet: self.alphabet,
            target: self.target,
            work,
        })
    }

    /// The symbols to code, if the exercise has a text.
    fn text(&self, file: Option<Input>) -> anyhow::Result<Option<Vec<u8>>> {
        let alphabet = &self.alphabet;
        let Some(file) = file else {
            let read = self.flags.text.as_ref().map(|text| alphabet.read(text.as_encoded_bytes()));
            return read.transpose().map_err(fault_in("--text"));
        };
        let name = file.name().to_owned();
        let bytes = file.read()?;
        if alphabet.is_bytes() {
            return Ok(Some(bytes));
        }
        if let Ok(symbols) = alphabet.read(&bytes) {
            return Ok(Some(symbols));
        }
        // An editor's encoding and the white space that it leaves at the end are no part of an
        // exercise, unless the alphabet has that white space.
        let text = results::encoding::decode(&bytes)
            .map_err(|fault| exit::usage(format!("{name}: {fault}")))?;
        let is_symbol =
            |c: char| alphabet.read(c.to_string().as_bytes()).is_ok_and(|read| !read.is_empty());
        let text = text.trim_end_matches(|c: char| c.is_whitespace() && !is_symbol(c));
        alphabet.read(text.as_bytes()).map(Some).map_err(fault_in(&name))
    }
}
