//! The flags that state an exercise, and the codes that each is for.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::RangedU64ValueParser;
use clap::{ArgGroup, ValueEnum};
use codecs::exercise::{Code, CodeKind};

use crate::exit;

const CONVENTIONS: &str = "Conventions of the exercise";

#[derive(clap::Args)]
#[command(group = ArgGroup::new("source").required(true).multiple(true)
    .args(["file", "text", "tokens", "probabilities", "counts"]))]
#[command(group = ArgGroup::new("message").args(["file", "text", "tokens"]))]
pub(crate) struct Exercise {
    #[arg(long, short, value_name = "SPEC")]
    #[arg(help = format!("The codec, as name or name:key=value,key=value. Names: {}", Code::names().join(", ")))]
    pub(super) codec: String,
    /// The file to code, - for standard input, corpus:ID or generated:KIND:SIZE
    pub(crate) file: Option<PathBuf>,
    /// Code this text instead of a file
    #[arg(long, allow_hyphen_values = true)]
    pub(super) text: Option<OsString>,
    /// Decode these tokens, such as "(6,0,d) (0,4,r)", or an entropy code's digits
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub(super) tokens: Option<String>,
    /// The source of an entropy code, such as a=0.5,b=1/4,c=0,25 [default: the text's counts]
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    pub(super) probabilities: Option<String>,
    /// The same as counts or weights, such as a=15,b=7 or e=12.7,t=9.1
    #[arg(long, value_name = "LIST", allow_hyphen_values = true, conflicts_with = "probabilities")]
    pub(super) counts: Option<String>,
    /// Show the decoder's side: how the tokens of this input become the input again
    #[arg(long)]
    pub(super) decode: bool,
    /// The most steps to show, or all [default: 50]
    #[arg(long, value_name = "N", value_parser = step_limit)]
    pub(super) steps: Option<usize>,
    /// Show only this step of a windowed code; a drawing shows it in detail
    #[arg(long, value_name = "N", value_parser = from_one(), conflicts_with = "steps")]
    pub(super) step: Option<usize>,

    /// The source's symbols in order, one character each, such as abc [default: the 256 bytes]
    #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true, help_heading = CONVENTIONS)]
    pub(super) alphabet: Option<String>,
    /// The code's digits in order, such as 012, or their number from 2 to 36
    #[arg(long, visible_alias = "target", value_name = "DIGITS", default_value = "01")]
    #[arg(allow_hyphen_values = true, help_heading = CONVENTIONS)]
    pub(super) target_alphabet: String,
    /// The first search buffer of lz77 or lzss; zeros go before it if it is shorter
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, help_heading = CONVENTIONS)]
    pub(super) history: Option<OsString>,
    /// Put no zeros in the first search buffer of lz77 or lzss, as most books do
    #[arg(long, help_heading = CONVENTIONS)]
    pub(super) empty_buffer: bool,
    /// How an lz77 token says where its match starts [default: pointer]
    #[arg(long, value_enum, ignore_case = true, help_heading = CONVENTIONS)]
    pub(super) notation: Option<Notation>,
    /// The shortest match that lzss uses [default: the shortest that saves digits or breaks even]
    #[arg(long, value_name = "N", value_parser = from_one(), help_heading = CONVENTIONS)]
    pub(super) min_match: Option<usize>,
    /// The code that lzw gives the alphabet's first symbol [default: 0]
    #[arg(long, value_name = "N", help_heading = CONVENTIONS)]
    pub(super) first_code: Option<usize>,
    /// How many codes after the alphabet's lzw keeps free, such as 2 for a start and a stop code
    #[arg(long, visible_alias = "reserve", value_name = "N", help_heading = CONVENTIONS)]
    pub(super) reserved_codes: Option<usize>,
    /// Start the dictionary of lz78 with each symbol as a phrase, numbered from 1
    #[arg(long, help_heading = CONVENTIONS)]
    pub(super) start_with_alphabet: bool,
    /// The model of arithmetic [default: fixed with --probabilities or --counts, else adaptive]
    #[arg(long, value_enum, ignore_case = true, help_heading = CONVENTIONS)]
    pub(super) model: Option<Model>,
    /// How many symbols arithmetic decodes from --tokens
    #[arg(long, value_name = "N", value_parser = from_one(), requires = "tokens")]
    #[arg(conflicts_with_all = ["file", "text"], help_heading = CONVENTIONS)]
    pub(super) length: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Notation {
    /// From 0 at the start of the search buffer, as Ziv and Lempel and the thesis count
    Pointer,
    /// Back from the coding position, as Sayood counts
    Distance,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Model {
    /// The given probabilities, or else the text's counts
    Fixed,
    /// That of the codec, with its order
    Adaptive,
    /// Counts that start at 1 and grow by 1
    Laplace,
}

fn from_one() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=u32::MAX.into())
}

fn step_limit(text: &str) -> Result<usize, &'static str> {
    match text.parse() {
        Ok(steps @ 1..) => Ok(steps),
        _ if text.eq_ignore_ascii_case("all") => Ok(usize::MAX),
        _ => Err("it takes a number from 1 up, or all"),
    }
}

pub(super) fn is_entropy_code(code: &Code) -> bool {
    use CodeKind::*;
    matches!(code.kind(), Huffman | Shannon | Fano | Tunstall | Arithmetic)
}

impl Exercise {
    /// Refuses a flag that would mean nothing to `code`.
    pub(super) fn check_flags(&self, code: &Code, is_binary: bool) -> anyhow::Result<()> {
        let kind = code.kind();
        let only = |one: CodeKind, takers| (kind == one, takers);
        let windowed = (
            matches!(kind, CodeKind::Lz77 | CodeKind::Lzss),
            "lz77 does, and lzss with its default parse and entropy",
        );
        let textbook = (kind != CodeKind::ByteDictionary, "it is defined on bytes and bits alone");
        let entropy = (is_entropy_code(code), "huffman, shannon, fano, tunstall and arithmetic do");
        let any_digits = match kind {
            CodeKind::Fano => (false, "it splits in two, so its code has two digits"),
            _ => textbook,
        };
        for (flag, is_given, (is_taken, takers)) in [
            ("--history", self.history.is_some(), windowed),
            ("--empty-buffer", self.empty_buffer, windowed),
            ("--alphabet", self.alphabet.is_some(), textbook),
            ("--tokens", self.tokens.is_some(), textbook),
            ("--target-alphabet of this size", !is_binary, any_digits),
            ("--probabilities", self.probabilities.is_some(), entropy),
            ("--counts", self.counts.is_some(), entropy),
            (
                "--step",
                self.step.is_some(),
                (code.number("window").is_some(), "a windowed code does"),
            ),
            ("--notation", self.notation.is_some(), only(CodeKind::Lz77, "lz77 does")),
            ("--min-match", self.min_match.is_some(), only(CodeKind::Lzss, "plain lzss does")),
            ("--first-code", self.first_code.is_some(), only(CodeKind::Lzw, "lzw does")),
            ("--reserved-codes", self.reserved_codes.is_some(), only(CodeKind::Lzw, "lzw does")),
            ("--start-with-alphabet", self.start_with_alphabet, only(CodeKind::Lz78, "lz78 does")),
            ("--model", self.model.is_some(), only(CodeKind::Arithmetic, "arithmetic does")),
            ("--length", self.length.is_some(), only(CodeKind::Arithmetic, "arithmetic does")),
        ] {
            if is_given && !is_taken {
                return Err(exit::usage(format!("{code} takes no {flag}; {takers}")));
            }
        }
        Ok(())
    }
}
