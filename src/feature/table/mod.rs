//! Makes, formats, walks and reshapes tables.

mod grid;
mod layout;
#[cfg(test)]
mod tests;

use std::fmt;

use crate::document::{BlockKind, Document, continuation, is_empty_row};
use crate::options::{Bounded, options};
use crate::text::{Edit, Outcome, Position};
use grid::Grid;

/// A table with more is not made or changed: padding every row to its widest could fill the memory.
const MAX_CELLS: usize = 1_000_000;
const MAX_BYTES: usize = 16 << 20;

options! {
    pub struct Options {
        padding: Bounded<0, 8> = 1, at "tables.padding";
        separator_padding: Bounded<0, 8> = 1, at "tables.separator_padding";
        outer_pipes: bool = true, at "tables.outer_pipes";
        /// Whether the text of a cell stands as its column is aligned
        align: bool = true, at "tables.align";
        /// Whether a column may get narrower
        trim: bool = true, at "tables.trim";
        format_on_move: bool = true, at "tables.format_on_move";
        extend_rows: bool = false, at "tables.extend_rows";
        extend_columns: bool = false, at "tables.extend_columns";
    }
}

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub document: &'a Document,
    pub cursor: Position,
    pub options: &'a Options,
    /// How many screen cells a text takes that is not ASCII.
    pub width: &'a dyn Fn(&str) -> usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Format,
    NextCell,
    PreviousCell,
    NextRow,
    PreviousRow,
    RowBelow,
    RowAbove,
    ColumnAfter,
    ColumnBefore,
    DeleteRow,
    DeleteColumn,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    NoTable,
    NotHere,
    AboveHeader,
    Last,
    Unclear,
    TooLarge,
}

pub fn run(context: Context, action: Action) -> Result<Outcome, Refusal> {
    use Action::*;
    let options = context.options;
    let mut grid = Grid::at(context)?;
    let (row, column) = (grid.row, grid.column);
    let (is_last_row, is_last_column) = (row + 1 == grid.rows.len(), column + 1 >= grid.columns());
    let shape = (grid.rows.len(), grid.columns());
    match action {
        Format => {}
        NextCell if !is_last_column => grid.go(row, column + 1),
        NextCell if options.extend_columns => grid.add_column(column + 1),
        NextCell | NextRow if !is_last_row => {
            grid.go(row + 1, if action == NextCell { 0 } else { column })
        }
        NextCell | NextRow if options.extend_rows => {
            grid.add_row(row + 1, if action == NextCell { 0 } else { column })
        }
        NextCell => {}
        NextRow => return grid.leave(),
        PreviousCell if column > 0 => grid.go(row, column - 1),
        PreviousCell if row > 0 => grid.go(row - 1, grid.columns() - 1),
        PreviousCell | PreviousRow => grid.go(row.saturating_sub(1), column),
        RowAbove if row == 0 && grid.alignments.is_some() => return Err(Refusal::AboveHeader),
        RowAbove => grid.add_row(row, column),
        RowBelow => grid.add_row(row + 1, column),
        ColumnAfter => grid.add_column(column + 1),
        ColumnBefore => grid.add_column(column),
        DeleteRow => grid.delete_row()?,
        DeleteColumn => grid.delete_column()?,
    }
    let only_moved = action != Format
        && shape == (grid.rows.len(), grid.columns())
        && !matches!(action, DeleteColumn);
    match grid.place_as_written().filter(|_| only_moved && !options.format_on_move) {
        Some(cursor) => Ok(Outcome { edit: Edit::default(), cursor }),
        None => grid.finish(),
    }
}

/// Puts an empty table below the cursor's row, or on it if it is blank. `rows` leaves out the header.
pub fn new(
    context: Context,
    columns: usize,
    rows: usize,
    has_header: bool,
) -> Result<Outcome, Refusal> {
    let Context { document, cursor, .. } = context;
    let (line, start) = (document.row(cursor.row), document.row_start(cursor.row));
    let is_closed = |kind| {
        matches!(
            kind,
            BlockKind::Code | BlockKind::FrontMatter | BlockKind::Table | BlockKind::Html
        )
    };
    let last = start + line.trim_ascii_end().len().saturating_sub(1);
    let around: Vec<_> = document.blocks_at(last).collect();
    if around.iter().any(|block| is_closed(block.kind)) {
        return Err(Refusal::NotHere);
    } else if columns.saturating_mul(rows.saturating_add(1)) > MAX_CELLS {
        return Err(Refusal::TooLarge);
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
    let gap = |row: usize| {
        if is_empty_row(document.row(row)) {
            String::new()
        } else {
            format!("{}\n", prefix.trim_end())
        }
    };
    let above = row.checked_sub(1).map(gap).unwrap_or_default();

    let (table, mut cursor) =
        Grid::empty(context, &prefix, columns, rows + usize::from(has_header), has_header)
            .write()?;
    cursor.row += row + above.lines().count();
    Ok(Outcome { edit: Edit::replace(document.span(row..end), above + &table + &gap(end)), cursor })
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::NoTable => f.write_str("no table under the cursor"),
            Self::NotHere => {
                f.write_str("a table cannot go into code, HTML, front matter or another table")
            }
            Self::AboveHeader => f.write_str("no row can go above the header"),
            Self::Unclear => f.write_str("the cells of the header cannot be told apart"),
            Self::Last => f.write_str("that is all there is of the table"),
            Self::TooLarge => write!(
                f,
                "the table is over the limit of {MAX_CELLS} cells or {} MB",
                MAX_BYTES >> 20
            ),
        }
    }
}
