//! What Enter and a line break do in a table.

use super::grid::Grid;
use super::{Action, Context, Refusal, run};
use crate::document::Alignment;
use crate::text::{Edit, Outcome, Position};

/// In a cell it goes to the one below. After the end of a row it opens a line, for whoever types the
/// bars too. A header that is alone gets its dashes, and an empty last row gives way to a paragraph.
pub fn enter(context: Context) -> Result<Outcome, Refusal> {
    let Context { document, cursor, .. } = context;
    let mut grid = Grid::at(context)?;
    let line = document.row(cursor.row).trim_end();
    let (is_alone, extends) = (grid.is_lone_header(), context.options.extend_rows);
    // Whoever has gone on to a second row is not going to type the dashes.
    let needs_dashes = extends && !is_alone && grid.alignments.is_none();
    if needs_dashes {
        grid.alignments = Some(vec![Alignment::None; grid.columns()]);
    }
    if cursor.column >= line.len() && (line.ends_with('|') || !is_alone) {
        let is_header = grid.row == 0 && !grid.on_dashes && grid.alignments.is_some();
        let row = cursor.row + 1 + usize::from(is_header && !needs_dashes);
        let opened = Edit::replace(document.span(row..row), format!("{}\n", grid.prefix));
        let dashes =
            (needs_dashes && grid.row + 1 == grid.rows.len()).then(|| grid.finish()).transpose()?;
        let cursor =
            Position { row: row + usize::from(dashes.is_some()), column: grid.prefix.len() };
        return Ok(Outcome {
            edit: dashes.map(|it| it.edit).into_iter().chain([opened]).collect(),
            cursor,
        });
    }
    let is_last = grid.row + 1 == grid.rows.len();
    if is_alone {
        grid.alignments = Some(vec![Alignment::None; grid.columns()]);
        grid.add_row(1, 0);
        grid.finish()
    } else if is_last && grid.row > 0 && extends && grid.is_row_empty() {
        grid.rows.pop();
        grid.go(0, 0);
        grid.leave(grid.finish()?.edit)
    } else if is_last && extends {
        grid.add_row(grid.row + 1, 0);
        grid.finish()
    } else {
        run(context, Action::NextRow, 1)
    }
}

/// Breaks the line of a cell at the cursor, with the tag that leaves its row whole.
pub fn break_line(context: Context) -> Result<Outcome, Refusal> {
    let document = context.document;
    let cursor = document.position(document.past_unbreakable(document.offset(context.cursor)));
    let mut grid = Grid::at(Context { cursor, ..context })?;
    if grid.on_dashes {
        return Err(Refusal::NoTable);
    }
    let text = grid.rows[grid.row][grid.column].trim_ascii();
    let (before, after) = text.split_at_checked(grid.inside).unwrap_or((text, ""));
    let tag = context.document.line_break_tag();
    let broken = [before.trim_end(), tag, after.trim_start()].concat();
    grid.inside = before.trim_end().len() + tag.len();
    grid.rows[grid.row][grid.column] = &broken;
    grid.finish()
}
