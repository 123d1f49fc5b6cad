//! The steps by which a table of codewords is built, and its tree.

use codecs::exercise::{
    Codebook, CumulativeSum, Extension, Fraction, Group, Merge, Split, TunstallSteps,
};

use super::writer::Writer;
use crate::trace::document::{Block, Content, Node, Picture, TableOf, Tree};
use crate::trace::numbers::{Numbers, places_for};
use crate::trace::spell;
use crate::trace::work::{Construction, TableWork};

/// A larger tree is left out, unless as many steps are asked for.
const MOST_LEAVES: usize = 100;

/// A drawing shows every stage of a Tunstall tree that ends with no more words than this.
const MOST_LEAVES_IN_STAGES: usize = 16;

/// A table lists this many of the weights that are left, or of the words that are new.
const MOST_LISTED: usize = 8;

/// Shannon's table shows this many digits of a sum beyond its codeword.
const DIGITS_BEYOND: usize = 3;

pub(super) fn steps(writer: &mut Writer<'_>, work: &TableWork, numbers: Numbers) {
    match &work.construction {
        Construction::Huffman(steps) => merges(writer, &steps.merges, numbers),
        Construction::Fano(steps) => splits(writer, &steps.splits, numbers),
        Construction::Shannon(steps) => sums(writer, work, &steps.sums, numbers),
        Construction::Tunstall { steps, is_as_packed } => {
            extensions(writer, work, steps, numbers);
            if *is_as_packed {
                writer.sentence(say!(writer.lang, trace.tunstall_rounding));
            }
        }
    }
}

pub(super) fn tree(writer: &mut Writer<'_>, work: &TableWork, numbers: Numbers) {
    let code = work.construction.code();
    let leaves = code.entries().len();
    if leaves > writer.trace.limit.max(MOST_LEAVES) {
        return writer.sentence(say!(writer.lang, trace.tree_left_out, count = leaves));
    }
    match &work.construction {
        Construction::Tunstall { steps, .. } => growing_tree(writer, work, steps, numbers),
        _ => code_tree(writer, work, code, numbers),
    }
}

fn group(writer: &Writer<'_>, group: &Group, numbers: Numbers) -> String {
    let symbols = spell::start(&writer.trace.alphabet, &group.symbols);
    format!("{symbols} ({})", numbers.weight(group.weight))
}

/// The first of `items`, with spaces between them.
fn listed(mut items: impl Iterator<Item = String>) -> String {
    let mut list: Vec<_> = items.by_ref().take(MOST_LISTED).collect();
    list.extend(items.next().map(|_| "…".to_owned()));
    list.join(" ")
}

fn merges(writer: &mut Writer<'_>, merges: &[Merge], numbers: Numbers) {
    let lang = writer.lang;
    let mut table = TableOf::new(Some(say!(lang, trace.merges)), writer.shown(merges));
    table.number_rows(say!(lang, trace.step), 1);
    table.add(say!(lang, trace.merged), Content::Symbols, |merge| {
        let parts: Vec<_> = merge.parts.iter().map(|part| group(writer, part, numbers)).collect();
        parts.join(" + ")
    });
    table.add(say!(lang, trace.new_tree), Content::Symbols, |merge| {
        group(writer, &merge.merged, numbers)
    });
    table.add(say!(lang, trace.weights_left), Content::Words, |merge| {
        // The lightest are the ones that matter next.
        let skipped = merge.remaining.len().saturating_sub(MOST_LISTED);
        let lightest = listed(merge.remaining[skipped..].iter().map(|&left| numbers.weight(left)));
        if skipped > 0 { format!("… {lightest}") } else { lightest }
    });
    writer.table(table);
    writer.mention_limit(merges.len());
    let first = writer.trace.target.visible_name(0);
    writer.sentence(say!(lang, trace.huffman_rule, first));
    writer.sentence(say!(lang, trace.huffman_ties));
    if merges.first().is_some_and(|merge| merge.parts.len() < writer.trace.target.size()) {
        writer.sentence(say!(lang, trace.huffman_short_merge));
    }
}

fn splits(writer: &mut Writer<'_>, splits: &[Split], numbers: Numbers) {
    let (lang, target) = (writer.lang, &writer.trace.target);
    let mut table = TableOf::new(Some(say!(lang, trace.splits)), writer.shown(splits));
    table.number_rows(say!(lang, trace.step), 1);
    table.add(say!(lang, trace.prefix), Content::Symbols, |split| {
        spell::whole(target, &split.prefix)
    });
    for (index, heading) in
        [say!(lang, trace.first_part), say!(lang, trace.second_part)].into_iter().enumerate()
    {
        table.add(heading, Content::Symbols, |split| group(writer, &split.parts[index], numbers));
    }
    table.add(say!(lang, trace.difference), Content::Number, |Split { parts, .. }| {
        numbers.weight(parts[0].weight.abs_diff(parts[1].weight))
    });
    writer.table(table);
    writer.mention_limit(splits.len());
    writer.sentence(say!(lang, trace.fano_rule, first = target.visible_name(0)));
    writer.sentence(say!(lang, trace.fano_ties));
}

fn sums(writer: &mut Writer<'_>, work: &TableWork, sums: &[CumulativeSum], numbers: Numbers) {
    let (lang, trace, distribution) = (writer.lang, writer.trace, &work.source.distribution);
    let radix = trace.target.size();
    let mut table = TableOf::new(Some(say!(lang, trace.cumulative_sums)), writer.shown(sums));
    table.add(say!(lang, trace.symbol), Content::Symbols, |line| {
        trace.alphabet.visible_name(line.symbol)
    });
    table.add(say!(lang, trace.probability), Content::Number, |line| {
        numbers.share(distribution.weights()[usize::from(line.symbol)])
    });
    table.add(say!(lang, trace.information), Content::Number, |line| {
        lang.number(-distribution.probability(line.symbol).log2() / (radix as f64).log2(), 3)
    });
    table.add(say!(lang, trace.length), Content::Number, |line| line.length);
    table.add(say!(lang, trace.sum_above), Content::Number, |line| {
        let above = sums.iter().take_while(|other| other.symbol != line.symbol);
        numbers.share(above.map(|other| distribution.weights()[usize::from(other.symbol)]).sum())
    });
    table.add(say!(lang, trace.expansion), Content::Symbols, |line| {
        let digits = line.sum.digits(radix, line.length + DIGITS_BEYOND);
        let [codeword, rest] = [&digits[..line.length], &digits[line.length..]]
            .map(|digits| spell::whole(&trace.target, digits));
        format!("0{}{codeword} {rest}…", say!(lang, format.decimal_point))
    });
    writer.table(table);
    writer.mention_limit(sums.len());
    writer.sentence(say!(lang, trace.shannon_rule, radix));
    writer.sentence(say!(lang, trace.shannon_ties));
}

fn extensions(writer: &mut Writer<'_>, work: &TableWork, steps: &TunstallSteps, numbers: Numbers) {
    let (lang, alphabet) = (writer.lang, &writer.trace.alphabet);
    let mut table =
        TableOf::new(Some(say!(lang, trace.extensions)), writer.shown(&steps.extensions));
    table.number_rows(say!(lang, trace.step), 1);
    table.add(say!(lang, trace.extended_word), Content::Symbols, |step| {
        spell::start(alphabet, &step.word)
    });
    table.add(say!(lang, trace.probability), Content::Number, |step| {
        numbers.probability(&step.probability)
    });
    table.add(say!(lang, trace.new_words), Content::Symbols, |step| {
        // Names of several characters have spaces between them already.
        let (open, close) = if alphabet.separator().is_empty() { ("", "") } else { ("(", ")") };
        listed(work.source.distribution.occurring().map(|(symbol, _)| {
            let word = [&step.word[..], &[symbol]].concat();
            format!("{open}{}{close}", spell::end(alphabet, &word, word.len()))
        }))
    });
    table.add(say!(lang, trace.words), Content::Number, |step| step.words);
    writer.table(table);
    writer.mention_limit(steps.extensions.len());
    writer.sentence(say!(lang, trace.tunstall_rule));
    writer.sentence(say!(lang, trace.tunstall_ties));
}

/// The tree of the codewords themselves, so the two cannot disagree.
fn code_tree(writer: &mut Writer<'_>, work: &TableWork, code: &Codebook, numbers: Numbers) {
    let (trace, entries) = (writer.trace, code.entries());
    let weight =
        |&leaf: &usize| work.source.distribution.weights()[usize::from(entries[leaf].word[0])];
    let label = |path: &[u8], leaves: &[usize]| {
        let (first, weight) =
            (&entries[leaves[0]], numbers.weight(leaves.iter().map(weight).sum()));
        match first.codeword == path {
            true => vec![
                spell::whole(&trace.alphabet, &first.word),
                format!("({weight})"),
                spell::whole(&trace.target, path),
            ],
            false => vec![weight],
        }
    };
    let paths: Vec<_> = entries.iter().map(|entry| &entry.codeword[..]).collect();
    let root = Node::of_paths(&paths, &trace.target, &label);
    writer.blocks.push(Block::Tree(Tree { title: say!(writer.lang, trace.tree).into(), root }));
}

fn growing_tree(
    writer: &mut Writer<'_>,
    work: &TableWork,
    steps: &TunstallSteps,
    numbers: Numbers,
) {
    let (lang, trace, distribution) = (writer.lang, writer.trace, &work.source.distribution);
    let entries = steps.code.entries();
    let root_after = |done: &[Extension]| {
        let number_of = |word: &[u8]| done.iter().position(|step| step.word == word);
        let inner = [&[][..]].into_iter().chain(done.iter().map(|step| &step.word[..]));
        let children = |word: &[u8]| {
            Vec::from_iter(distribution.occurring().map(|(symbol, _)| [word, &[symbol]].concat()))
        };
        let words: Vec<_> =
            inner.flat_map(children).filter(|word| number_of(word).is_none()).collect();
        let label = |word: &[u8], leaves: &[usize]| {
            if words[leaves[0]] != word {
                return vec![
                    number_of(word).map_or(String::new(), |index| (index + 1).to_string()),
                ];
            }
            let factors = word.iter().map(|&symbol| distribution.probability(symbol));
            let probability =
                factors.fold(Fraction::new(1, 1), |product, factor| &product * &factor);
            let probability = numbers.within(9, &probability, places_for(probability.log2(), 3));
            let mut lines = vec![spell::start(&trace.alphabet, word), format!("({probability})")];
            if done.len() == steps.extensions.len() {
                let entry = entries.iter().find(|entry| entry.word == word);
                lines.extend(entry.map(|entry| spell::whole(&trace.target, &entry.codeword)));
            }
            lines
        };
        Node::of_paths(&Vec::from_iter(words.iter().map(Vec::as_slice)), &trace.alphabet, &label)
    };

    if entries.len().max(steps.extensions.len()) <= MOST_LEAVES_IN_STAGES {
        for count in 0..steps.extensions.len().min(trace.limit) {
            let title = say!(lang, trace.tree_after, count);
            let root = root_after(&steps.extensions[..count]);
            writer.blocks.push(Block::Picture(Picture::Tree(Tree { title, root })));
        }
    }
    let title = say!(lang, trace.tunstall_tree).into();
    writer.blocks.push(Block::Tree(Tree { title, root: root_after(&steps.extensions) }));
}
