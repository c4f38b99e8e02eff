//! Adds items.

use super::draft::Draft;
use super::{Options, Refusal};
use crate::document::Document;
use crate::text::Outcome;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Above,
    Below,
    /// Below, but as a child if the row ends in a colon.
    BelowOrInside,
}

/// Adds a sibling of the item on `row`, and puts the cursor at its end.
pub fn add(
    document: &Document,
    row: usize,
    side: Side,
    text: &str,
    options: &Options,
) -> Result<Outcome, Refusal> {
    let mut draft = Draft::new(document, &(row..row + 1));
    let row = draft.local(row);
    let index = draft.beside(draft.item_on(row)?, side);
    let rows = draft.items[index].rows.clone();
    let row = match side {
        Side::Above => draft.add_sibling(index, rows.start, "", options),
        Side::BelowOrInside if draft.ends_in_colon(row) => draft.add_next(index, row, options),
        Side::Below | Side::BelowOrInside => draft.add_sibling(index, rows.end, "", options),
    };
    draft.rows[row] += text;
    Ok(draft.finish(row, 0))
}

impl Draft<'_> {
    /// The item that can have a sibling on that side. Above `- - a`, only the outer one can.
    pub(super) fn beside(&self, index: usize, side: Side) -> usize {
        let row = self.items[index].rows.start;
        let outer = self.items.iter().position(|item| item.rows.start == row);
        outer.filter(|_| side == Side::Above).unwrap_or(index)
    }

    fn ends_in_colon(&self, row: usize) -> bool {
        self.rows[row].trim_end().ends_with([':', '：'])
    }

    /// Adds the item that follows a row of an item: a first child if children or a colon call for
    /// one, and else a sibling. Returns its row.
    pub(super) fn add_next(&mut self, index: usize, row: usize, options: &Options) -> usize {
        let next = self.items.get(index + 1);
        if next.is_some_and(|it| it.parent == Some(index) && it.rows.start == row + 1) {
            return self.add_sibling(index + 1, row + 1, "", options);
        } else if !self.ends_in_colon(row) {
            return self.add_sibling(index, self.items[index].rows.end, "", options);
        }
        let (from, to) = (self.column(index), self.child_column(index));
        let (marker, task) = (self.first_marker(index), self.empty_box(index, options));
        self.rows.insert(row + 1, format!("{}{marker} {task}", self.prefix(index)));
        self.shift(row + 1..row + 2, from, (to - from) as isize);
        self.parse();
        self.reopen_parents_of(row + 1, options);
        row + 1
    }

    /// Returns the row of the new item. A list whose items have blank rows between them stays so.
    pub(super) fn add_sibling(
        &mut self,
        index: usize,
        at: usize,
        text: &str,
        options: &Options,
    ) -> usize {
        let (item, prefix, counts) =
            (self.items[index].clone(), self.prefix(index), self.counts(index));
        let gap = &self.rows[item.rows.start][item.marker.end..item.text];
        let line = format!(
            "{prefix}{}{}{}{text}",
            self.marker(index),
            if gap.is_empty() { " " } else { gap },
            self.empty_box(index, options)
        );
        let second = self.list_of(index).nth(1);
        let is_loose =
            second.is_some_and(|it| self.items[item.first].rows.end < self.items[it].rows.start);
        self.rows.insert(at, line);
        let is_below = at > item.rows.start;
        if is_loose {
            self.rows.insert(at + usize::from(!is_below), prefix.trim_end().into());
        }
        let row = at + usize::from(is_loose && is_below);
        self.parse();
        if counts {
            self.count_on(row, None);
        }
        self.reopen_parents_of(row, options);
        row
    }
}
