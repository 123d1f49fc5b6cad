//! Prose in a made-up language. Word frequencies follow Zipf's law over a large vocabulary, so
//! that new words keep coming, and each word and pair of words has its favourite successors.

use crate::random::Random;

/// The vocabulary has 2^16 - 1 words.
const OCTAVES: u32 = 16;
const LINE: usize = 70;

pub(super) fn fill(out: &mut Vec<u8>, len: usize) {
    let mut writer = Writer {
        random: Random::new(5),
        words: vec![Vec::new(); 1 << OCTAVES],
        last: [1, 1],
        topic: 0,
        line_start: 0,
    };
    while out.len() < len {
        writer.sentence(out);
    }
}

struct Writer {
    random: Random,
    /// By rank; spelt on first use.
    words: Vec<Vec<u8>>,
    last: [u32; 2],
    topic: u64,
    line_start: usize,
}

impl Writer {
    fn sentence(&mut self, out: &mut Vec<u8>) {
        let length = 3 + self.random.below(14) + self.random.below(20);
        for place in 0..length {
            let rank = self.next_word();
            let word = &mut self.words[rank as usize];
            if word.is_empty() {
                *word = spell(rank);
            }
            if out.len() - self.line_start + word.len() >= LINE {
                out.push(b'\n');
                self.line_start = out.len();
            } else if out.len() > self.line_start {
                out.push(b' ');
            }
            let start = out.len();
            out.extend_from_slice(word);
            if place == 0 {
                out[start].make_ascii_uppercase();
            }
            if place + 1 == length {
                out.push(b"......?!"[self.random.below(8) as usize]);
            } else if self.random.below(14) == 0 {
                out.push(b',');
            }
        }
        if self.random.below(5) == 0 {
            out.extend_from_slice(b"\n\n");
            self.line_start = out.len();
            self.topic += u64::from(self.random.below(40) == 0);
        }
    }

    /// A context's successors are not stored: the nth is drawn by a generator seeded with both.
    fn next_word(&mut self) -> u32 {
        let [before, last] = self.last.map(u64::from);
        let (context, octaves, seed) = match self.random.below(100) {
            0..20 => (before << OCTAVES | last, 1, 1),
            20..70 => (last, 5, 2),
            70..82 => (self.topic, 7, 3),
            _ => (self.random.bits(), 1, 4),
        };
        let choice = self.random.zipf(octaves);
        let mut successor = Random::at(choice.into(), context, seed);
        // The first two octaves are left out: no real word is as frequent as they would be.
        let rank = (successor.zipf(OCTAVES - 2) - 1) * 4 + successor.below(4) + 1;
        self.last = [self.last[1], rank];
        rank
    }
}

/// Rarer words are longer.
fn spell(rank: u32) -> Vec<u8> {
    const ONSETS: [&str; 31] = [
        "t", "s", "h", "d", "n", "r", "l", "m", "w", "th", "b", "c", "f", "g", "p", "st", "v",
        "sh", "ch", "k", "pr", "tr", "br", "y", "cl", "gr", "sp", "fl", "j", "qu", "z",
    ];
    const VOWELS: [&str; 15] =
        ["e", "a", "o", "i", "e", "u", "i", "ou", "ea", "ee", "ai", "oo", "ie", "y", "oa"];
    const ENDINGS: [&str; 15] =
        ["", "n", "s", "t", "r", "d", "l", "nd", "ng", "st", "m", "nt", "ll", "ck", "x"];
    let mut random = Random::at(rank.into(), 0, 5);
    let syllables = 1 + (rank.ilog2() + random.below(5)).saturating_sub(3) / 5;
    let mut word = String::new();
    let mut pick = |parts: &[&'static str]| {
        let bound = random.below(parts.len() as u32) + 1;
        parts[random.below(bound) as usize]
    };
    for _ in 0..syllables {
        word += pick(&ONSETS);
        word += pick(&VOWELS);
    }
    word += pick(&ENDINGS);
    word.into_bytes()
}
