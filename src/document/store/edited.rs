//! Tries an edit on a copy of a document, so that a feature can see what would come of it.

use std::ops::Range;

use super::Document;
use crate::text::{Edit, PLACEHOLDER};

impl Document {
    /// Parses another text in the syntax of this one.
    pub fn parse_alike(&self, bytes: impl AsRef<[u8]>) -> Self {
        Self::parse_as(bytes, self.syntax())
    }

    /// The document as it is after an edit.
    pub fn edited(&self, edit: &Edit) -> Self {
        self.parse_alike(edit.apply(&self.text()))
    }

    /// The edit with a long run of changes to one row made into one, unless that would rewrite a
    /// byte that is not UTF-8.
    pub fn for_editor(&self, edit: &Edit) -> Edit {
        edit.joined(|gap| {
            let is_in_one_row = self.row_at(gap.start) == self.row_at(gap.end);
            is_in_one_row.then(|| self.slice(gap)).filter(|text| !text.contains(PLACEHOLDER))
        })
    }

    /// Applies an edit to only the top-level blocks that `range` touches, which must hold all of its
    /// changes. Returns the offset at which those blocks start, and their new document.
    pub fn edited_blocks(&self, edit: &Edit, range: Range<usize>) -> (usize, Self) {
        let outermost =
            |offset| self.blocks_at(offset).next().map_or(offset..offset + 1, |it| it.range);
        let rows =
            self.span(self.rows_of(&(outermost(range.start).start..outermost(range.end - 1).end)));
        (rows.start, self.parse_alike(edit.apply_to_part(rows.start, &self.slice(rows))))
    }
}
