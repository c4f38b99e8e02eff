//! Remembers how rows have moved, so that a row of an earlier text can be found again.

use std::ops::Range;

/// After more moves than this, no row is known.
const MAX_MOVES: usize = 10_000;

#[derive(Clone, Debug, Default)]
pub struct Trail {
    /// The rows that were replaced, and by how many. A change that keeps their number moves none.
    moves: Vec<(Range<usize>, usize)>,
    is_lost: bool,
    pub has_changes: bool,
}

impl Trail {
    /// A trail for two texts of which nothing is known but themselves.
    pub const LOST: Self = Self { moves: Vec::new(), is_lost: true, has_changes: true };

    pub fn note(&mut self, removed: Range<usize>, added: usize) {
        self.has_changes = true;
        if self.moves.len() == MAX_MOVES {
            *self = Self::LOST;
        } else if removed.len() != added && !self.is_lost {
            self.moves.push((removed, added));
        }
    }

    /// What it costs to follow one row.
    pub fn length(&self) -> usize {
        self.moves.len()
    }

    /// The rows among which `row` now is. There are none if it was deleted, and several if it was
    /// split or replaced together with others.
    pub fn follow(&self, row: usize) -> Range<usize> {
        if self.is_lost {
            return 0..0;
        }
        let moved = self.moves.iter().try_fold(row..row + 1, |rows, (removed, added)| {
            let shifted = |row: usize| row + added - removed.len();
            let start = if rows.start >= removed.end {
                shifted(rows.start)
            } else {
                rows.start.min(removed.start)
            };
            let end = if rows.end <= removed.start {
                rows.end
            } else {
                shifted(rows.end.max(removed.end))
            };
            (start < end).then_some(start..end)
        });
        moved.unwrap_or_default()
    }
}
