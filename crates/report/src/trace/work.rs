//! A worked exercise, with all that it takes to show it.

use codecs::exercise::{
    Alphabet, ArithmeticSteps, Code, Codebook, DictionarySteps, Direction, Distribution, FanoSteps,
    Fraction, HuffmanSteps, Model, Piece, ShannonSteps, TunstallSteps,
};
use codecs::prefix::{self, PrefixCode};

/// A worked exercise.
pub struct Trace {
    /// The code.
    pub code: Code,
    /// The names of the source's symbols.
    pub alphabet: Alphabet,
    /// The names of the digits.
    pub target: Alphabet,
    /// Whose steps are shown.
    pub direction: Direction,
    /// Whether the text was decoded from typed tokens, and so is the answer.
    pub is_text_the_answer: bool,
    /// The most steps to show.
    pub limit: usize,
    /// Whether a construction with more steps than that ends there, and keeps its result back.
    pub stops_at_limit: bool,
    /// For a windowed code, the one step to show in detail, counted from 0.
    pub focus: Option<usize>,
    /// The steps.
    pub work: Work,
}

/// The steps of each kind of code.
pub enum Work {
    /// The Lempel-Ziv codes.
    Dictionary(DictionarySteps),
    /// The codes that build a table of codewords.
    Table(TableWork),
    /// Arithmetic coding.
    Intervals(IntervalWork),
}

/// How the weights of a source were given, and so how they are shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Weights {
    /// As whole numbers, or by a text.
    Counts,
    /// As probabilities with a decimal point.
    Decimals,
    /// As probabilities like 1/3.
    Fractions,
}

/// The statistics that a code is built for.
pub struct Source {
    /// The weights.
    pub distribution: Distribution,
    /// How they were given.
    pub weights: Weights,
}

/// How a table of codewords comes about.
#[allow(missing_docs)]
pub enum Construction {
    Huffman(HuffmanSteps),
    Fano(FanoSteps),
    Shannon(ShannonSteps),
    Tunstall { steps: TunstallSteps, is_as_packed: bool },
}

impl Construction {
    pub(super) fn steps(&self) -> usize {
        match self {
            Self::Huffman(steps) => steps.merges.len(),
            Self::Fano(steps) => steps.splits.len(),
            Self::Shannon(steps) => steps.sums.len(),
            Self::Tunstall { steps, .. } => steps.extensions.len(),
        }
    }

    /// The table that it ends with.
    pub fn code(&self) -> &Codebook {
        match self {
            Self::Huffman(steps) => &steps.code,
            Self::Fano(steps) => &steps.code,
            Self::Shannon(steps) => &steps.code,
            Self::Tunstall { steps, .. } => &steps.code,
        }
    }
}

/// A table of codewords, and a text coded with it.
pub struct TableWork {
    /// What the code is built for.
    pub source: Source,
    /// How it is built.
    pub construction: Construction,
    /// The text and its pieces, if there is one.
    pub coded: Option<(Vec<u8>, Vec<Piece>)>,
}

impl TableWork {
    /// The codeword that a packed stream has for each entry, if this is a binary prefix code.
    pub(super) fn canonical_codewords(&self) -> Option<Vec<Vec<u8>>> {
        let code = Some(self.construction.code()).filter(|code| code.radix() == 2)?;
        let rule = match self.construction {
            Construction::Huffman(_) => prefix::Construction::Huffman,
            Construction::Fano(_) => prefix::Construction::Fano,
            Construction::Shannon(_) => prefix::Construction::Shannon,
            Construction::Tunstall { .. } => return None,
        };
        let canonical = PrefixCode::from_counts(rule, self.source.distribution.weights()).ok()?;
        let words = code.entries().iter().map(|entry| canonical.codeword(entry.word[0].into()));
        words.map(|word| Some(word?.digits().to_vec())).collect()
    }
}

/// The intervals of a text.
pub struct IntervalWork {
    /// What divides them.
    pub model: Model,
    /// The statistics of a fixed model, or else the counts of the text.
    pub source: Source,
    /// The intervals. Without a text there are none.
    pub steps: ArithmeticSteps,
    /// The number that a decoder starts from.
    pub value: Option<Fraction>,
    /// The coded text.
    pub digits: Vec<u8>,
    /// The payload of the packed codec in bits, if that has this model.
    pub packed_bits: Option<u64>,
}

impl Trace {
    /// The symbols of the text, if the exercise has one.
    pub(super) fn text(&self) -> Option<&[u8]> {
        match &self.work {
            Work::Dictionary(work) => Some(&work.source),
            Work::Table(work) => work.coded.as_ref().map(|(text, _)| &text[..]),
            Work::Intervals(work) => Some(&work.steps.source[..]).filter(|text| !text.is_empty()),
        }
    }

    /// The number of steps that code the text, and the digits of its payload, where they are known.
    pub(super) fn totals(&self) -> Option<(usize, u64)> {
        self.text()?;
        match &self.work {
            Work::Dictionary(work) => work.totals.map(|totals| (totals.steps, totals.digits)),
            Work::Table(TableWork { construction, coded, .. }) => {
                let (entries, (_, pieces)) = (construction.code().entries(), coded.as_ref()?);
                let lengths = pieces.iter().map(|piece| entries[piece.entry].codeword.len() as u64);
                Some((pieces.len(), lengths.sum()))
            }
            Work::Intervals(work) => Some((work.steps.narrowings.len(), work.digits.len() as u64)),
        }
    }

    /// The digits of the whole coded text, unless some steps were not kept or have no digits.
    pub(super) fn coded_digits(&self) -> Option<Vec<u8>> {
        let (steps, _) = self.totals()?;
        match &self.work {
            Work::Dictionary(work) if work.steps.len() < steps => None,
            Work::Dictionary(work) => {
                let fields = work.steps.iter().flat_map(|step| &step.fields);
                Some(
                    fields
                        .map(|field| field.digits.as_deref())
                        .collect::<Option<Vec<_>>>()?
                        .concat(),
                )
            }
            Work::Table(work) => Some(work.construction.code().digits(&work.coded.as_ref()?.1)),
            Work::Intervals(work) => Some(work.digits.clone()),
        }
    }

    pub(super) fn is_binary(&self) -> bool {
        self.target.size() == 2
    }
}
