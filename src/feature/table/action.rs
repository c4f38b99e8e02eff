//! Formats, walks and reshapes the table at the cursor.

use super::grid::Grid;
use super::{Context, Refusal};
use crate::text::{Edit, Outcome};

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
