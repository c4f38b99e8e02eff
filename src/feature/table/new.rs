//! Makes a table.

use super::grid::Grid;
use super::{Context, Refusal};
use crate::document::{BlockKind, Document, continuation, is_empty_row};
use crate::text::{Edit, Outcome, Position};

/// Puts an empty table below the cursor's row, or on it if it is blank. `rows` leaves out the header.
pub fn new(
    context: Context,
    columns: usize,
    rows: usize,
    has_header: bool,
) -> Result<Outcome, Refusal> {
    let rows = rows.saturating_add(has_header.into());
    insert(context, |prefix| Grid::empty(context, prefix, columns, rows, has_header)?.write())
}

/// Places the table that `write` gives for the prefix of its rows.
pub(super) fn insert(
    context: Context,
    write: impl FnOnce(&str) -> Result<(String, Position), Refusal>,
) -> Result<Outcome, Refusal> {
    let Context { document, cursor, .. } = context;
    let (line, start) = (document.row(cursor.row), document.row_start(cursor.row));
    let is_closed = |kind| {
        matches!(
            kind,
            BlockKind::Code
                | BlockKind::Math
                | BlockKind::Comment
                | BlockKind::FrontMatter
                | BlockKind::Table
                | BlockKind::Html
        )
    };
    let last = start + line.trim_ascii_end().len().saturating_sub(1);
    let around: Vec<_> = document.blocks_at(last).collect();
    if around.iter().any(|block| is_closed(block.kind)) {
        return Err(Refusal::NotHere);
    }
    // Below text, it goes after that block and stays in its containers.
    let leaf = (!is_empty_row(line)).then(|| {
        let block = around.last().map(|block| block.range.clone());
        block.or(document.definition_at(last).map(|it| it.range)).unwrap_or(start..last + 1)
    });
    let (row, prefix) = leaf.as_ref().map_or((cursor.row, line), |leaf| {
        let first = document.position(leaf.start);
        (document.rows_of(leaf).end, &document.row(first.row)[..first.column])
    });
    let prefix = continuation(prefix);
    let end = row + usize::from(leaf.is_none());
    let gap = |row| blank_unless_there(document, row, &prefix);
    let above = row.checked_sub(1).map(gap).unwrap_or_default();

    let (table, mut cursor) = write(&prefix)?;
    cursor.row += row + above.lines().count();
    Ok(Outcome { edit: Edit::replace(document.span(row..end), above + &table + &gap(end)), cursor })
}

/// The blank row that parts a table from the text on `row`.
pub(super) fn blank_unless_there(document: &Document, row: usize, prefix: &str) -> String {
    if is_empty_row(document.row(row)) { String::new() } else { format!("{}\n", prefix.trim_end()) }
}
