//! Which phrase to give up under [`Full::Lru`](super::Full::Lru).
//!
//! The phrases stand in a ring in order of use. Writing one moves it and then each of its prefixes
//! to the front, so a phrase is always ahead of those that extend it, and the last is a leaf.
//! This needs only the codes, so the encoder and the decoder reach the same choice.

/// Closes the ring. It is a single symbol's code, and those are not in the ring.
const HEAD: u32 = 0;

#[derive(Clone, Copy)]
struct Entry {
    parent: u32,
    newer: u32,
    older: u32,
}

pub(super) struct Recency {
    /// By code.
    entries: Vec<Entry>,
    roots: u32,
    capacity: usize,
}

impl Recency {
    pub(super) fn new(roots: usize, capacity: usize) -> Self {
        let entries = vec![Entry { parent: HEAD, newer: HEAD, older: HEAD }; roots];
        Self { entries, roots: roots as u32, capacity }
    }

    /// Notes that `written` was written, and gives the code for the phrase that extends it: an
    /// unused one while any is left. `None` if every phrase is a prefix of `written`.
    #[inline]
    pub(super) fn code_after(&mut self, written: u32) -> Option<u32> {
        let mut behind = HEAD;
        let mut prefix = written;
        while prefix >= self.roots {
            self.unlink(prefix);
            self.link_behind(HEAD, prefix);
            prefix = self.entry(prefix).parent;
            behind = written;
        }

        let mut code = self.entries.len() as u32;
        if self.entries.len() < self.capacity {
            self.entries.push(self.entries[0]);
        } else {
            code = self.entry(HEAD).newer;
            if code == written {
                return None;
            }
            self.unlink(code);
        }
        self.entry(code).parent = written;
        self.link_behind(behind, code);
        Some(code)
    }

    #[inline(always)]
    fn entry(&mut self, code: u32) -> &mut Entry {
        &mut self.entries[code as usize]
    }

    #[inline(always)]
    fn unlink(&mut self, code: u32) {
        let Entry { newer, older, .. } = *self.entry(code);
        self.entry(newer).older = older;
        self.entry(older).newer = newer;
    }

    #[inline(always)]
    fn link_behind(&mut self, newer: u32, code: u32) {
        let older = std::mem::replace(&mut self.entry(newer).older, code);
        self.entry(older).newer = code;
        let entry = self.entry(code);
        (entry.newer, entry.older) = (newer, older);
    }
}
