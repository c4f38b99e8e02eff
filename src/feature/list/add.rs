//! Adds items.

use super::draft::Draft;
use super::{Options, Refusal};
use crate::document::{Document, is_empty_row, prefix_length};
use crate::text::{Outcome, Position};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Above,
    Below,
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
    let index = draft.item_on(draft.local(row))?;
    let item = draft.items[index].clone();
    // Above `- - a`, there is room only for a sibling of the outer item.
    let index = if side == Side::Above {
        draft.items.iter().position(|it| it.rows.start == item.rows.start).unwrap_or(index)
    } else {
        index
    };
    let at = if side == Side::Above { item.rows.start } else { item.rows.end };
    let row = draft.add_sibling(index, at, text, options);
    Ok(draft.finish(row, 0))
}

/// What Enter does in Insert mode: it splits the item, starts a list under one that ends in a colon,
/// and takes an empty one a step out.
pub fn carry_on(
    document: &Document,
    cursor: Position,
    options: &Options,
) -> Result<Outcome, Refusal> {
    let mut draft = Draft::new(document, &(cursor.row..cursor.row + 1));
    let row = draft.local(cursor.row);
    let index = draft.item_on(row)?;
    let (item, line) = (draft.items[index].clone(), draft.rows[row].clone());
    let text = if row == item.rows.start {
        draft.text_column(index, options)
    } else {
        prefix_length(&line)
    };
    let (before, after) = line
        .split_at_checked(cursor.column)
        .filter(|_| cursor.column >= text && !is_empty_row(&line))
        .ok_or(Refusal::NoItem)?;

    if row == item.rows.start && line[text..].trim().is_empty() {
        if text > item.text {
            draft.rows[row].truncate(item.text);
        } else if draft.outdent(&[index]).is_err() {
            draft.close_gap(index);
            draft.rows[row].truncate(item.marker.start);
        }
        return Ok(draft.finish(row, 0));
    }
    let is_at_end = after.trim().is_empty();
    let child = draft
        .items
        .get(index + 1)
        .filter(|it| is_at_end && it.parent == Some(index) && it.rows.start == row + 1);
    let row = if child.is_some() {
        draft.add_sibling(index + 1, row + 1, "", options)
    } else if is_at_end && before.trim_end().ends_with(':') {
        let (from, to) = (draft.column(index), draft.child_column(index));
        draft.rows.insert(
            row + 1,
            format!(
                "{}{} {}",
                draft.prefix(index),
                draft.first_marker(index),
                draft.empty_box(index, options)
            ),
        );
        draft.shift(row + 1..row + 2, from, (to - from) as isize);
        row + 1
    } else if is_at_end {
        draft.add_sibling(index, item.rows.end, "", options)
    } else {
        draft.rows[row].truncate(before.trim_end().len().max(text));
        draft.add_sibling(index, row + 1, after.trim_start(), options)
    };
    Ok(draft.finish(row, after.trim_start().len()))
}

/// Whether the item that starts on `row` has no text yet.
pub fn is_on_empty_item(document: &Document, row: usize, options: &Options) -> bool {
    let draft = Draft::new(document, &(row..row + 1));
    let row = draft.local(row);
    let index = draft.item_on(row).ok().filter(|&it| draft.items[it].rows.start == row);
    index
        .is_some_and(|index| draft.rows[row][draft.text_column(index, options)..].trim().is_empty())
}

impl Draft<'_> {
    /// Numbers the items after one that is about to go.
    fn close_gap(&mut self, index: usize) {
        let later: Vec<_> = if self.counts(index) {
            self.list_of(index).filter(|&it| it >= index).collect()
        } else {
            Vec::new()
        };
        for pair in later.windows(2).rev() {
            let before = &self.items[pair[0]];
            self.set_marker(
                pair[1],
                &format!("{}{}", before.number.unwrap_or(1), before.delimiter),
            );
        }
    }

    /// Returns the row of the new item. A list whose items have blank rows between them stays so.
    fn add_sibling(&mut self, index: usize, at: usize, text: &str, options: &Options) -> usize {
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
        row
    }
}
