//! Random changes to a blessed folder, and a plain model of the status that must follow.
//!
//! The model knows what each change did, so it needs none of the gate's ways to pair files.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use crate::sandbox::{Sandbox, prose};

const SEEDS: u64 = 40;
const CODECS: [&str; 3] = ["lzw", "huffman", "fano"];

/// Namesakes in several folders, and names that need quoting in a CSV file.
const PATHS: [&str; 5] = ["index.html", "about/index.html", "js/app.js", "=sum,1.txt", "ação.css"];

struct File {
    /// Its place in `PATHS`, if it was there when the folder was blessed.
    origin: Option<usize>,
    contents: Vec<u8>,
}

/// A row of the baseline.
struct Record {
    contents: Vec<u8>,
    compressed_bytes: u64,
}

struct World {
    sandbox: Sandbox,
    rng: Rng,
    by_name: bool,
    /// By path.
    files: BTreeMap<String, File>,
    codecs: BTreeSet<&'static str>,
    /// By origin and codec.
    records: BTreeMap<(usize, &'static str), Record>,
    has_broken_link: bool,
    /// What was done, for the message of a failure.
    story: Vec<String>,
}

#[derive(Debug, Clone, Copy)]
struct Flags {
    strict: bool,
    tolerance: Option<u64>,
    growth: Option<u64>,
}

fn size(codec: &str, contents: &[u8]) -> u64 {
    peers::registry().parse(codec).unwrap().codec().encode(contents).unwrap().bytes.len() as u64
}

impl World {
    fn blessed(seed: u64) -> Self {
        let mut world = Self {
            sandbox: Sandbox::new(),
            rng: Rng::with_seed(seed),
            by_name: !seed.is_multiple_of(3),
            files: BTreeMap::new(),
            codecs: CODECS[..2].iter().copied().collect(),
            records: BTreeMap::new(),
            has_broken_link: false,
            story: vec![format!("seed {seed}")],
        };
        for (origin, path) in PATHS.into_iter().enumerate() {
            let contents = world.new_contents();
            for &codec in &world.codecs {
                let (compressed_bytes, contents) = (size(codec, &contents), contents.clone());
                world.records.insert((origin, codec), Record { contents, compressed_bytes });
            }
            world.files.insert(path.into(), File { origin: Some(origin), contents });
        }
        assert_eq!(world.check(" --bless").0, 0);
        world
    }

    /// Text that no other file has.
    fn new_contents(&mut self) -> Vec<u8> {
        let mut contents = prose(self.rng.usize(900..1100));
        let noisy = self.rng.usize(8..60);
        self.rng.fill(&mut contents[..noisy]);
        contents
    }

    /// Makes one change. A file or a row is changed at most once, which `touched` keeps track of.
    fn change(&mut self, touched: &mut BTreeSet<usize>) {
        let origin = self.rng.usize(..PATHS.len());
        if !touched.insert(origin) {
            return;
        }
        let (path, codec) = (PATHS[origin], CODECS[self.rng.usize(..2)]);
        let (contents, kind) = (self.new_contents(), self.rng.usize(..11));
        self.story.push(format!("change {kind} to {path} or {codec}"));
        match kind {
            0 | 1 => self.files.get_mut(path).unwrap().contents = contents,
            2 => drop(self.files.remove(path)),
            3 => {
                let file = self.files.remove(path).unwrap();
                self.files.insert(format!("moved/{origin}.bin"), file);
            }
            4 => drop(
                self.files.insert(format!("new/{origin}.txt"), File { origin: None, contents }),
            ),
            // A namesake appears, while the file itself changes. No other file has this name.
            5 if !path.ends_with("index.html") || touched.insert(1 - origin) => {
                let old =
                    std::mem::replace(&mut self.files.get_mut(path).unwrap().contents, contents);
                let contents = [&old[..], b"and more"].concat();
                self.files.insert(format!("copy/{path}"), File { origin: None, contents });
            }
            6 => self.codecs.extend([CODECS[2]]),
            7 if self.codecs.len() > 1 => self.codecs.retain(|&kept| kept != codec),
            8 => self.edit_baseline(origin, codec, None),
            9 => {
                let bytes =
                    self.records[&(origin, codec)].compressed_bytes + self.rng.u64(..60) - 30;
                self.edit_baseline(origin, codec, Some(bytes));
            }
            10 => self.has_broken_link = cfg!(unix) && self.rng.bool(),
            _ => {}
        }
    }

    /// Gives a row of the baseline another size, or removes it.
    fn edit_baseline(&mut self, origin: usize, codec: &'static str, bytes: Option<u64>) {
        let mut record = self.records.remove(&(origin, codec)).unwrap();
        let hash = corpora::sha256_hex(&record.contents);
        let (old, mut new) =
            (self.sandbox.bytes("sizes.csv"), csv::Writer::from_writer(Vec::new()));
        for row in csv::ReaderBuilder::new().has_headers(false).from_reader(&old[..]).deserialize()
        {
            let mut cells: Vec<String> = row.unwrap();
            if cells[1] == hash && cells[2] == codec {
                let Some(bytes) = bytes else { continue };
                cells[5] = bytes.to_string();
            }
            new.write_record(cells).unwrap();
        }
        self.sandbox.write("sizes.csv", new.into_inner().unwrap());
        if let Some(bytes) = bytes {
            record.compressed_bytes = bytes;
            self.records.insert((origin, codec), record);
        }
    }

    /// The rule: the status that `flags` must give, and the number of rows that are compared.
    fn expected(&self, flags: Flags) -> (i32, usize) {
        let (mut compared, mut is_bad, mut has_new_file) = (0, self.has_broken_link, false);
        for file in self.files.values() {
            let record_of = |codec| {
                let record = self.records.get(&(file.origin?, codec))?;
                (self.by_name || record.contents == file.contents).then_some(record)
            };
            let is_new =
                self.by_name && self.codecs.iter().all(|&codec| record_of(codec).is_none());
            has_new_file |= is_new;
            for &codec in &self.codecs {
                let Some(record) = record_of(codec) else {
                    is_bad |= !is_new || !self.records.keys().any(|&(_, known)| known == codec);
                    continue;
                };
                compared += 1;
                let (old, new) = (record.compressed_bytes, size(codec, &file.contents));
                let (old_len, new_len) = (record.contents.len() as u64, file.contents.len() as u64);
                let percent = flags.tolerance.unwrap_or(0);
                is_bad |= if self.by_name {
                    let gates_ratio = flags.growth.is_none() || flags.tolerance.is_some();
                    let is_worse = 100 * new * old_len > (100 + percent) * old * new_len;
                    (gates_ratio && is_worse) || flags.growth.is_some_and(|bytes| new > old + bytes)
                } else {
                    100 * new.abs_diff(old) > percent * old
                };
            }
        }
        let has_unchecked = has_new_file || compared < self.records.len();
        (i32::from(is_bad || compared == 0 || (flags.strict && has_unchecked)), compared)
    }

    /// Writes the folder, runs the gate, and returns its status and what it printed.
    fn check(&self, flags: &str) -> (i32, String) {
        let _ = std::fs::remove_dir_all(self.sandbox.path("site"));
        for (path, file) in &self.files {
            self.sandbox.write(format!("site/{path}"), &file.contents);
        }
        if self.has_broken_link {
            self.sandbox.shell("ln -s nowhere site/broken").exits(0);
        }
        let codecs: String = self.codecs.iter().map(|codec| format!(" -c {codec}")).collect();
        let by = if self.by_name { "name" } else { "hash" };
        let outcome = self
            .sandbox
            .run(&format!("check -j 1 -i site{codecs} --baseline sizes.csv --by {by}{flags}"));
        (outcome.status.unwrap(), outcome.stdout + &outcome.stderr)
    }
}

#[test]
fn the_status_follows_the_rule_after_any_changes() {
    let mut seen = BTreeSet::new();
    for seed in 0..std::env::var("GATE_SEEDS").map_or(SEEDS, |seeds| seeds.parse().unwrap()) {
        let (mut world, mut touched) = (World::blessed(seed), BTreeSet::new());
        for _ in 0..world.rng.usize(1..4) {
            world.change(&mut touched);
        }
        let tolerance = world.rng.bool().then(|| world.rng.u64(..6));
        let growth = (world.by_name && world.rng.bool()).then(|| world.rng.u64(..80));
        let statuses = [false, true].map(|strict| {
            let flags = Flags { strict, tolerance, growth };
            let mut words = String::from(if strict { " --strict" } else { "" });
            words.extend(tolerance.map(|percent| format!(" --tolerance {percent}")));
            words.extend(growth.map(|bytes| format!(" --growth {bytes}")));
            let ((status, printed), (expected, compared)) =
                (world.check(&words), world.expected(flags));
            let is_right =
                status == expected && printed.contains(&format!("Compared {compared} rows"));
            assert!(
                is_right,
                "{:?}, {flags:?}: expected {expected} and {compared} rows\n{printed}",
                world.story
            );
            status
        });
        seen.insert((world.by_name, statuses));

        // Whatever happened, blessing a folder that can be measured makes the strict gate pass.
        world.has_broken_link = false;
        for flags in [" --strict --bless", " --strict"] {
            let (status, printed) = world.check(flags);
            assert_eq!(status, 0, "{:?}\n{printed}", world.story);
        }
    }
    assert_eq!(
        seen.len(),
        6,
        "each way to pair must pass, fail, and fail only when strict: {seen:?}"
    );
}
