//! Moves whole rows, which an editor can do with their marks.

use std::ops::Range;

/// `rows` go in front of the row `to`, which is not among them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RowMove {
    pub rows: Range<usize>,
    pub to: usize,
}

impl RowMove {
    /// Where a row is afterwards.
    pub fn map(&self, row: usize) -> usize {
        let Self { rows, to } = self;
        match rows.contains(&row) {
            true if *to >= rows.end => row + (to - rows.end),
            true => row - (rows.start - to),
            false if (rows.end..*to).contains(&row) => row - rows.len(),
            false if (*to..rows.start).contains(&row) => row + rows.len(),
            false => row,
        }
    }

    pub fn map_all(moves: &[Self], row: usize) -> usize {
        moves.iter().fold(row, |row, step| step.map(row))
    }
}
