//! What Enter does in Insert mode.

use super::draft::Draft;
use super::{Options, Refusal, Side, enclosed};
use crate::document::{Document, continuation, is_empty_row, prefix_length};
use crate::text::{Outcome, Position};

/// Splits the item, starts a list under one that ends in a colon, and takes an empty one a step
/// out. In a quote, and in the code of an item, the next row stays inside.
pub fn carry_on(
    document: &Document,
    cursor: Position,
    options: &Options,
) -> Result<Outcome, Refusal> {
    if !enclosed::may_be_in_container(document, cursor.row) {
        return Err(Refusal::NoItem);
    }
    let cursor = place_of_break(document, cursor);
    let mut draft = Draft::new(document, &(cursor.row..cursor.row + 1));
    let row = draft.local(cursor.row);
    if let Some(row) = draft.open_code(row, cursor.column, options) {
        return Ok(draft.finish(row, 0));
    }
    let index = match enclosed::carry_on(document, cursor) {
        enclosed::Step::Done(outcome) => return Ok(outcome),
        enclosed::Step::AfterCode => draft.items.iter().rposition(|it| it.rows.contains(&row)),
        enclosed::Step::Elsewhere => Some(draft.item_on(row)?),
    };
    let index = index.ok_or(Refusal::NoItem)?;
    let line = draft.rows[row].clone();
    let is_first_row = row == draft.items[index].rows.start;
    let text = if is_first_row { draft.text_column(index, options) } else { prefix_length(&line) };
    let (before, after) = line
        .split_at_checked(cursor.column)
        .filter(|_| cursor.column >= text && !is_empty_row(&line))
        .ok_or(Refusal::NoItem)?;

    let (closers, openers, after) = styles_across(document, cursor, after);
    let row = if is_first_row && line[text..].trim().is_empty() {
        draft.step_out(index, options)
    } else if after.trim().is_empty() {
        draft.add_next(index, row, options)
    } else if is_first_row && cursor.column == text {
        // The box and the children belong to the text.
        let (rows, outermost) = (draft.rows.len(), draft.beside(index, Side::Above));
        draft.add_sibling(outermost, row, "", options);
        row + draft.rows.len() - rows
    } else {
        draft.rows[row].truncate(before.trim_end().len().max(text));
        draft.rows[row] += &closers;
        draft.add_sibling(index, row + 1, &(openers + after.trim_start()), options)
    };
    Ok(draft.finish(row, after.trim_start().len()))
}

/// Whether the cursor is in the first row of an item, with none of its text before it.
pub fn is_before_text(document: &Document, cursor: Position, options: &Options) -> bool {
    let draft = Draft::new(document, &(cursor.row..cursor.row + 1));
    let row = draft.local(cursor.row);
    let index = draft.item_on(row).ok().filter(|&it| draft.items[it].rows.start == row);
    index.is_some_and(|index| {
        let text = draft.text_column(index, options);
        cursor.column == text || draft.rows[row][text..].trim().is_empty()
    })
}

/// Half a link or a tag would be none, and an item that starts with a comment would be all HTML.
fn place_of_break(document: &Document, cursor: Position) -> Position {
    let mut offset = document.past_unbreakable(document.offset(cursor));
    loop {
        let at = document.position(offset);
        let rest = document.row(at.row).get(at.column..).unwrap_or_default();
        let next = offset + rest.len() - rest.trim_start().len();
        match document
            .comment_at(next)
            .filter(|comment| !comment.alone && comment.range.start == next)
        {
            Some(comment) => offset = comment.range.end,
            None => return at,
        }
    }
}

/// What closes the styles that a break at the cursor would cut, what opens them again, and the rest
/// of the row, which is `after`.
fn styles_across<'a>(
    document: &Document,
    cursor: Position,
    mut after: &'a str,
) -> (String, String, &'a str) {
    let (mut closers, mut openers, mut at) =
        (String::new(), String::new(), document.offset(cursor));
    for span in document.spans_at(at).rev() {
        let (text, delimiter) = (span.text(), document.slice(span.text().end..span.range.end));
        if at == text.end {
            (at, after) = (span.range.end, &after[delimiter.len()..]);
        } else if text.start < at && at < text.end {
            openers.insert_str(0, &delimiter);
        } else {
            continue;
        }
        closers += &delimiter;
    }
    (closers, openers, after)
}

impl Draft<'_> {
    /// After a code fence that is all of an item's text, goes on inside the code. Returns the new row.
    fn open_code(&mut self, row: usize, column: usize, options: &Options) -> Option<usize> {
        let index = self.items.iter().rposition(|item| item.rows.start == row)?;
        let (item, line) = (self.items[index].clone(), self.rows[row].clone());
        let text = self.text_column(index, options);
        let (opening, closing) = (line.get(text..column)?, line[column..].trim_end());
        // A plugin that pairs brackets has closed it already.
        if !self.document.is_code_fence(opening)
            || !(closing.is_empty() || self.document.is_code_fence(closing))
        {
            return None;
        }
        // The list that Enter began after a colon was not wanted.
        let is_unwanted = item.parent.is_some()
            && item.first == index
            && self.rows[..row].last().is_some_and(|above| above.trim_end().ends_with(':'));
        let start = if is_unwanted { self.prefix(index) } else { line[..item.text].to_owned() };
        let margin = continuation(&start);
        self.rows[row] = start + opening;
        let closing = (!closing.is_empty()).then(|| margin.clone() + closing);
        self.rows.splice(row + 1..row + 1, [margin].into_iter().chain(closing));
        Some(row + 1)
    }

    /// An empty item loses its box, or else moves out, or else ends the list. Returns the row to type on.
    fn step_out(&mut self, index: usize, options: &Options) -> usize {
        let item = self.items[index].clone();
        let mut row = item.rows.start;
        if self.text_column(index, options) > item.text {
            self.rows[row].truncate(item.text);
            self.follow_children(item.parent, options);
        } else if self.outdent(&[index]).is_err() {
            self.close_gap(index);
            self.rows[row].truncate(item.marker.start);
            // Without blank rows, what is typed here would run on from its neighbours.
            let blank = self.prefix(index).trim_end().to_owned();
            let has_text = |draft: &Self, row| !is_empty_row(draft.row_around(row));
            if has_text(self, row as isize + 1) {
                self.rows.insert(row + 1, blank.clone());
            }
            if has_text(self, row as isize - 1) && is_empty_row(&self.rows[row]) {
                self.rows.insert(row, blank);
                row += 1;
            }
        }
        row
    }

    /// Numbers the items after one that is about to go.
    fn close_gap(&mut self, index: usize) {
        let later = self.list_of(index).filter(|&it| it >= index && self.counts(index));
        let markers: Vec<_> = later.map(|it| (it, self.marker(it))).collect();
        for pair in markers.windows(2).rev() {
            self.set_marker(pair[1].0, &pair[0].1);
        }
    }
}
