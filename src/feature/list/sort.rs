//! Sorts the items of a list.

use std::ops::Range;

use super::draft::Draft;
use super::{Options, Refusal};
use crate::document::Document;
use crate::text::{Order, Outcome, Position, SortKey};

/// Sorts the list at the cursor, or its items on `rows`: by state if any is a to-do, and else by
/// text. Children go along, while numbers and blank rows stay where they are.
pub fn sort(
    document: &Document,
    cursor: Position,
    rows: Range<usize>,
    order: Order,
    options: &Options,
) -> Result<Outcome, Refusal> {
    let mut draft = Draft::of_whole_lists(document, &rows);
    let chosen = draft.items_on(&rows)?;
    let is_chosen = |it: &usize| rows.len() == 1 || chosen.binary_search(it).is_ok();
    let slots: Vec<_> = draft.list_of(chosen[0]).filter(is_chosen).collect();
    let mut keyed: Vec<_> = (slots.iter())
        .map(|&index| {
            let text =
                &draft.rows[draft.items[index].rows.start][draft.text_column(index, options)..];
            (index, draft.progress(index, options), SortKey::of(&document.parse_title(text).text()))
        })
        .collect();
    if keyed.iter().any(|(_, progress, _)| progress.is_some()) {
        keyed.sort_by(|(_, left, _), (_, right, _)| order.apply(left.cmp(right)));
    } else {
        keyed.sort_by(|(.., left), (.., right)| left.compare(right, order));
    }
    let sorted: Vec<_> = keyed.into_iter().map(|(index, ..)| index).collect();
    let count = draft.items.len();
    draft.rearrange(&slots, &sorted);
    if draft.items.len() != count {
        return Err(Refusal::WouldMerge);
    }
    let column = if draft.is_changed(cursor.row) { 0 } else { cursor.column };
    Ok(Outcome { cursor: Position { column, ..cursor }, ..draft.finish(0, 0) })
}

impl Draft<'_> {
    /// Puts each of the items `sorted` in the place of that of `slots`.
    fn rearrange(&mut self, slots: &[usize], sorted: &[usize]) {
        let places: Vec<_> = (slots.iter())
            .map(|&slot| {
                let item = &self.items[slot];
                let start = self.rows[item.rows.start][..item.marker.start].to_owned();
                (item.rows.clone(), start, self.marker(slot), self.column(slot))
            })
            .collect();
        let mut texts = Vec::new();
        for (&index, (_, start, marker, column)) in sorted.iter().zip(&places) {
            let (item, from) = (self.items[index].clone(), self.column(index));
            self.set_marker(index, marker);
            self.shift(item.rows.start + 1..item.rows.end, from, *column as isize - from as isize);
            self.rows[item.rows.start].replace_range(..item.marker.start, start);
            texts.push(self.rows[item.rows.clone()].to_vec());
        }
        let (mut rows, mut copied) = (Vec::new(), 0);
        for ((place, ..), text) in places.iter().zip(texts) {
            rows.extend_from_slice(&self.rows[copied..place.start]);
            rows.extend(text);
            copied = place.end;
        }
        self.rows.splice(..copied, rows);
        self.parse();
    }
}
