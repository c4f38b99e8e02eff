//! Numbers the items of lists.

use std::ops::Range;

use super::Refusal;
use super::draft::Draft;
use crate::document::Document;
use crate::text::{Outcome, Position};

/// Renumbers the list at the cursor, or each that has an item on `rows`, from `start` or else from
/// its first number.
pub fn renumber(
    document: &Document,
    cursor: Position,
    rows: Option<Range<usize>>,
    start: Option<u32>,
) -> Result<Outcome, Refusal> {
    let rows = rows.unwrap_or(cursor.row..cursor.row + 1);
    let mut draft = Draft::new(document, &rows);
    // From a bullet in a numbered item, it is that item's list that is meant.
    let numbered = |index| {
        std::iter::successors(Some(index), |&it: &usize| draft.items[it].parent)
            .find(|&it| draft.items[it].number.is_some())
    };
    let lists: Vec<_> = draft
        .items_on(&rows)?
        .into_iter()
        .filter_map(numbered)
        .map(|it| (draft.items[it].first, start))
        .collect();
    if lists.is_empty() {
        return Err(Refusal::NoItem);
    }
    let before = draft.text();
    draft.count(&lists);
    if document.renders_alike_uncounted(&before, &draft.text()) {
        Ok(draft.finish_at(cursor))
    } else {
        Err(Refusal::WouldBreak)
    }
}

impl Draft<'_> {
    /// Numbers the lists that start with these items, each from its own start if none is given.
    pub(super) fn count(&mut self, lists: &[(usize, Option<u32>)]) {
        let mut next = vec![None; self.items.len()];
        for &(first, start) in lists {
            next[first] = self.items[first].number.map(|own| u64::from(start.unwrap_or(own)));
        }
        let numbers: Vec<_> = self
            .items
            .iter()
            .map(|item| next[item.first].as_mut().map(|next| std::mem::replace(next, *next + 1)))
            .collect();
        // Children first, since a parent's wider number moves them.
        for (index, number) in numbers.into_iter().enumerate().rev() {
            if let Some(number) =
                number.filter(|&number| self.items[index].number.map(u64::from) != Some(number))
            {
                self.set_marker(index, &format!("{number}{}", self.items[index].delimiter));
            }
        }
        self.parse();
    }

    /// Whether an item's list counts up, rather than having one number throughout.
    pub(super) fn counts(&self, index: usize) -> bool {
        let mut numbers = self.list_of(index).map(|it| self.items[it].number);
        numbers.next().flatten().is_some_and(|first| numbers.next() != Some(Some(first)))
    }

    /// Numbers the list of the item that starts on `row`, if there is one.
    pub(super) fn count_on(&mut self, row: usize, start: Option<u32>) {
        if let Some(item) = self.items.iter().rfind(|item| item.rows.start == row) {
            self.count(&[(item.first, start)]);
        }
    }
}
