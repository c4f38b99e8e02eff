//! Keeps the work on a text in proportion to its size.

use std::cell::Cell;

const BASE: usize = 300_000_000;
const PER_BYTE: usize = 200;

/// The steps that are left. Prices are estimates, and only their ratios and the total matter.
pub struct Budget(Cell<usize>);

/// A [`Budget`] is used up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exhausted;

impl Budget {
    pub fn for_size(bytes: usize) -> Self {
        Self(Cell::new(BASE.saturating_add(bytes.saturating_mul(PER_BYTE))))
    }

    pub fn pay(&self, steps: usize) -> Result<(), Exhausted> {
        self.0.set(self.0.get().saturating_sub(steps));
        if self.0.get() == 0 { Err(Exhausted) } else { Ok(()) }
    }
}
