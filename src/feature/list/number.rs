//! Numbers the items of lists.

use std::ops::Range;

use super::Refusal;
use super::draft::Draft;
use crate::document::{BlockKind, Document, MAX_NESTING, prefix_length, without_prefix};
use crate::text::{Edit, Outcome, Position};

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

/// Puts the numbers in order in the lists around `rows`, which have just taken the place of `old`.
/// A list starts where it did before, unless its first number has been edited.
pub fn keep_in_order(document: &Document, rows: Range<usize>, old: &str) -> Edit {
    if let Some((row, restored)) = with_first_number(document, &rows, old) {
        let after = document.edited(&restored);
        let counted = keep_in_order(&after, row..row + 1, &after.rows(row..row + 1));
        return Edit::within_lines(0, &document.text(), &counted.apply(&after.text()));
    }
    let around = rows.start.saturating_sub(1)..document.row_count().min(rows.end + 2);
    let last_of = |row: usize| document.row_start(row) + document.row(row).len().saturating_sub(1);
    let is_in_item = |row| document.blocks_at(last_of(row)).any(|it| it.kind == BlockKind::Item);
    if !around.clone().any(is_in_item) {
        return Edit::default();
    }
    let mut draft = Draft::new(document, &around);
    let (removed, is_retyped) = (document.parse_alike(old), old.lines().count() == rows.len());
    let (near, before) = (draft.local(around.start)..draft.local(around.end), draft.text());
    let is_near = |it: &usize| {
        let own = &draft.items[*it].rows;
        own.start < near.end && near.start < own.end
    };
    let mut firsts: Vec<_> =
        (0..draft.items.len()).filter(is_near).map(|it| draft.items[it].first).collect();
    firsts.sort_unstable();
    firsts.dedup();
    let start_of = |first: usize| {
        let numbers: Vec<_> =
            draft.list_of(first).map(|it| draft.items[it].number).collect::<Option<_>>()?;
        let is_copy = numbers.len() == 2 && old.is_empty();
        if numbers.len() > 1 && numbers.iter().all(|&it| it == numbers[0]) && !is_copy {
            return None;
        }
        let item = &draft.items[first];
        let is_at_change =
            (draft.local(rows.start)..draft.local(rows.end) + 2).contains(&item.rows.start);
        if !is_at_change || is_retyped && rows.len() == 1 {
            return Some((first, None));
        }
        let gone = (0..removed.row_count()).filter_map(|row| {
            let line = removed.row(row);
            let is_sibling = prefix_length(line) == item.marker.start;
            document
                .parse_alike(without_prefix(line))
                .items(..)
                .next()
                .filter(|_| is_sibling)?
                .number
        });
        Some((first, numbers.into_iter().chain(gone.take(1)).min()))
    };
    let lists: Vec<_> = firsts.into_iter().take(MAX_NESTING).filter_map(start_of).collect();
    draft.count(&lists);
    let is_safe =
        before != draft.text() && document.renders_alike_uncounted(&before, &draft.text());
    if is_safe { draft.finish(0, 0).edit } else { Edit::default() }
}

/// Right below text, only a 1 starts a list. So when items have gone or have been shifted, the one
/// that is first now needs that number before it is an item again. Gives its row too.
fn with_first_number(document: &Document, rows: &Range<usize>, old: &str) -> Option<(usize, Edit)> {
    let item_of = |line: &str| document.parse_alike(without_prefix(line)).items(..).next();
    let new = rows.clone().map(|row| without_prefix(document.row(row)));
    let is_shifted = old != document.rows(rows.clone()) && old.lines().map(without_prefix).eq(new);
    let first = item_of(old.lines().next().filter(|_| rows.is_empty() || is_shifted)?)?.number?;
    let possible = first.max(2)..=first.saturating_add(old.lines().count() as u32);
    [rows.start, rows.end].into_iter().find_map(|row| {
        let line = document.row(row);
        let start = document.row_start(row) + prefix_length(line);
        let is_swallowed = document.blocks_at(start).next_back()?.kind == BlockKind::Paragraph;
        let item = item_of(line)
            .filter(|it| is_swallowed && it.number.is_some_and(|it| possible.contains(&it)))?;
        let digits = item.marker.len() - 1;
        let width = if without_prefix(line).starts_with('0') { digits } else { 0 };
        Some((row, Edit::replace(start..start + digits, format!("{:0width$}", 1))))
    })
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
        let mut widths = vec![0; self.items.len()];
        for (index, item) in self.items.iter().enumerate() {
            widths[item.first] = widths[item.first].max(self.padded_width(index));
        }
        // Children first, since a parent's wider number moves them.
        for (index, number) in numbers.into_iter().enumerate().rev() {
            if let Some(number) =
                number.filter(|&number| self.items[index].number.map(u64::from) != Some(number))
            {
                let (width, delimiter) =
                    (widths[self.items[index].first], self.items[index].delimiter);
                self.set_marker(index, &format!("{number:0width$}{delimiter}"));
            }
        }
        self.parse();
    }

    /// How many digits a number has that starts with a needless zero. 0 for any other marker.
    pub(super) fn padded_width(&self, index: usize) -> usize {
        let (marker, digits) = (self.marker(index), self.items[index].marker.len() - 1);
        if digits > 1 && marker.starts_with('0') { digits } else { 0 }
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
