//! The symbols that a longer context offered in vain. A shorter one need leave no room for them.

pub(super) struct Exclusion {
    /// All ones for a symbol that is still possible, to mask its count with.
    masks: [u16; 256],
    is_empty: bool,
}

impl Exclusion {
    pub(super) fn new() -> Self {
        Self { masks: [u16::MAX; 256], is_empty: true }
    }

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.is_empty
    }

    #[inline(always)]
    pub(super) fn masks(&self) -> &[u16; 256] {
        &self.masks
    }

    #[inline(always)]
    pub(super) fn add(&mut self, symbol: u8) {
        self.masks[usize::from(symbol)] = 0;
        self.is_empty = false;
    }

    /// Adds every symbol whose count is not zero.
    pub(super) fn add_counted(&mut self, counts: &[u16; 256]) {
        for (mask, &count) in self.masks.iter_mut().zip(counts) {
            *mask &= if count == 0 { u16::MAX } else { 0 };
        }
        self.is_empty = false;
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        if !self.is_empty {
            *self = Self::new();
        }
    }
}
