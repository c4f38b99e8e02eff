//! Changes the type of a list, and makes one of plain lines.

use std::ops::Range;

use super::draft::Draft;
use super::{Options, Refusal};
use crate::document::{BlockKind, Document, continuation, is_empty_row, prefix_length};
use crate::text::{Change, Edit, Outcome, Position};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Bullet,
    Number,
}

/// What a list is to become.
#[derive(Clone, Copy)]
pub struct Wanted {
    /// `None` for the one that it is not.
    pub kind: Option<Kind>,
    /// Whether the items that have no box get one.
    pub boxes: bool,
}

/// Changes the list at the cursor, or each that has an item on `rows`.
pub fn change_type(
    document: &Document,
    cursor: Position,
    rows: Range<usize>,
    wanted: Wanted,
    options: &Options,
) -> Result<Outcome, Refusal> {
    let mut draft = Draft::of_whole_lists(document, &rows);
    let chosen = match draft.items_on(&rows) {
        Err(Refusal::NoItem) => return of_lines(document, cursor, rows, wanted, options),
        chosen => chosen?,
    };
    let other = if draft.items[chosen[0]].number.is_some() { Kind::Bullet } else { Kind::Number };
    let (kind, bullet) = (wanted.kind.unwrap_or(other), usual_bullet(document, rows.start));
    let mut lists: Vec<_> = chosen.iter().map(|&it| draft.items[it].first).collect();
    lists.sort_unstable();
    let is_chosen = |it: &usize| lists.binary_search(&draft.items[*it].first).is_ok();
    let members: Vec<_> = (0..draft.items.len()).filter(is_chosen).collect();
    let mut counts = vec![0; draft.items.len()];
    let markers: Vec<_> = (members.iter())
        .map(|&index| {
            let item = &draft.items[index];
            counts[item.first] += 1;
            match (kind, item.number) {
                (Kind::Bullet, Some(_)) => bullet.to_string(),
                (Kind::Number, None) => format!("{}.", counts[item.first]),
                _ => draft.marker(index),
            }
        })
        .collect();
    // Children first, since a parent's wider marker moves them.
    for (&index, marker) in members.iter().zip(&markers).rev() {
        if wanted.boxes {
            draft.ensure_box(index, options);
        }
        draft.set_marker(index, marker);
    }
    // Text that is indented too little for `1.` may be indented enough for `-`, or the other way round.
    let outcome = draft.finish_at(cursor);
    let is_alike = later_blocks(document).eq(later_blocks(&document.edited(&outcome.edit)));
    if is_alike { Ok(outcome) } else { Err(Refusal::WouldRegroup) }
}

/// The kind and the depth of each block that is not the first text of an item.
fn later_blocks(document: &Document) -> impl Iterator<Item = (BlockKind, u16)> {
    let mut item_row = None;
    document.blocks(..).filter_map(move |block| {
        let row = Some(document.row_at(block.range.start));
        if block.kind == BlockKind::Item {
            item_row = row;
        }
        (row != item_row).then_some((block.kind, block.depth))
    })
}

/// Makes an item of each line of a paragraph on `rows`, or of the one empty line.
pub(super) fn of_lines(
    document: &Document,
    cursor: Position,
    rows: Range<usize>,
    wanted: Wanted,
    options: &Options,
) -> Result<Outcome, Refusal> {
    let last_of =
        |row: usize| document.row_start(row) + document.row(row).trim_end().len().max(1) - 1;
    let is_plain = |&row: &usize| match document.blocks_at(last_of(row)).next_back() {
        _ if is_empty_row(document.row(row)) => rows.len() == 1 && document.is_prose(last_of(row)),
        block => block.is_some_and(|block| block.kind == BlockKind::Paragraph),
    };
    let plain: Vec<_> = rows.clone().filter(is_plain).collect();
    let (&first, &last) = plain.first().zip(plain.last()).ok_or(Refusal::NoItem)?;
    let task = if wanted.boxes { format!("[{}] ", options.not_started()) } else { String::new() };
    let bullet = usual_bullet(document, first);
    let mut changes: Vec<_> = (plain.iter().zip(1..))
        .map(|(&row, number)| {
            let at = document.row_start(row) + prefix_length(document.row(row));
            let text = match wanted.kind {
                Some(Kind::Number) => format!("{number}. {task}"),
                _ => format!("{bullet} {task}"),
            };
            Change { range: at..at, text }
        })
        .collect();
    // The rest of the paragraph would run on in the last item, and some sites start no list below text.
    let is_text = |row: usize| {
        let block = document.blocks_at(last_of(row)).next_back();
        block.is_some_and(|block| block.kind == BlockKind::Paragraph)
    };
    let blank_before = |row: usize| {
        let (line, at) = (document.row(first), document.row_start(row));
        let text = format!("{}\n", continuation(&line[..prefix_length(line)]).trim_end());
        Change { range: at..at, text }
    };
    let needs_gap = document.syntax().nesting > 0 && first.checked_sub(1).is_some_and(is_text);
    changes.splice(..0, needs_gap.then(|| blank_before(first)));
    let has_rest =
        is_text(last + 1) && document.items(document.span(last + 1..last + 2)).count() == 0;
    changes.extend(has_rest.then(|| blank_before(last + 1)));

    let edit = Edit::from_iter(changes);
    let row = cursor.row + usize::from(needs_gap && cursor.row >= first);
    let row = row + usize::from(has_rest && cursor.row > last);
    let (start, at) = (document.row_start(cursor.row), document.offset(cursor));
    let is_before = |change: &&Change| (start..=at).contains(&change.range.start);
    let markers = edit.changes().iter().filter(is_before).filter(|it| !it.text.ends_with('\n'));
    let column = cursor.column + markers.map(|change| change.text.len()).sum::<usize>();
    Ok(Outcome { edit, cursor: Position { row, column } })
}

/// The bullet of the nearest list above that has one.
fn usual_bullet(document: &Document, row: usize) -> char {
    let above = document.blocks(..document.row_start(row)).rev().take(50);
    let items =
        above.filter_map(|block| document.items(block.range.start..=block.range.start).next());
    // That of a ToC says nothing of the writer.
    let mut own = items.filter(|item| !document.row(item.rows.start).contains("](#"));
    own.find(|item| item.number.is_none()).map_or('-', |item| item.delimiter)
}
