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
    let line = document.row(cursor.row);
    if cursor.column >= line.trim_end().len() {
        let is_header = grid.row == 0 && !grid.on_dashes && grid.alignments.is_some();
        let row = cursor.row + 1 + usize::from(is_header);
        let edit = Edit::replace(document.span(row..row), format!("{}\n", grid.prefix));
        return Ok(Outcome { edit, cursor: Position { row, column: grid.prefix.len() } });
    }
    let is_last = grid.row + 1 == grid.rows.len();
    if grid.is_lone_header() {
        grid.alignments = Some(vec![Alignment::None; grid.columns()]);
        grid.add_row(1, 0);
        grid.finish()
    } else if is_last && grid.row > 0 && context.options.extend_rows && grid.is_row_empty() {
        grid.rows.pop();
        grid.go(0, 0);
        grid.leave(grid.finish()?.edit)
    } else if is_last && context.options.extend_rows {
        grid.add_row(grid.row + 1, 0);
        grid.finish()
    } else {
        run(context, Action::NextRow, 1)
    }
}

/// Breaks the line of a cell at the cursor, with the tag that leaves its row whole.
pub fn break_line(context: Context) -> Result<Outcome, Refusal> {
    let mut grid = Grid::at(context)?;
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
