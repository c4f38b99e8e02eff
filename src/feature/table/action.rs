//! Formats, walks, sorts and reshapes the table at the cursor.

use std::ops::Range;

use super::context::MAX_CELLS;
use super::grid::Grid;
use super::{Context, Refusal};
use crate::document::{Alignment, BlockKind};
use crate::text::{Edit, Order, Outcome, Position, SortKey};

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
    RowUp,
    RowDown,
    ColumnLeft,
    ColumnRight,
    Align(Alignment),
}

/// Does an action `count` times, or as often as it can.
pub fn run(context: Context, action: Action, count: usize) -> Result<Outcome, Refusal> {
    use Action::*;
    let options = context.options;
    let mut grid = Grid::at(context)?;
    let shape = (grid.rows.len(), grid.columns());
    let count = match action {
        DeleteRow => count.min(shape.0 - grid.row),
        DeleteColumn => count.min(shape.1.saturating_sub(grid.column)).max(1),
        _ => count.min(MAX_CELLS),
    };
    for done in 0..count {
        if action == NextRow && grid.row + 1 == grid.rows.len() && !options.extend_rows {
            let formatted = options.format_on_move.then(|| grid.finish()).transpose()?;
            return grid.leave(formatted.map_or(Edit::default(), |outcome| outcome.edit));
        }
        match grid.step(action) {
            Err(Refusal::Edge | Refusal::Last) if done > 0 => break,
            result => result?,
        }
        if grid.rows.len() * grid.columns() > MAX_CELLS {
            return Err(Refusal::TooLarge);
        }
    }
    let only_moved = matches!(action, NextCell | PreviousCell | NextRow | PreviousRow)
        && shape == (grid.rows.len(), grid.columns());
    match grid.place_as_written().filter(|_| only_moved && !options.format_on_move) {
        Some(cursor) => Ok(Outcome { edit: Edit::default(), cursor }),
        None => grid.finish(),
    }
}

/// Formats each table that has a row among `rows`.
pub fn format_all(context: Context, rows: Range<usize>) -> Result<Edit, Refusal> {
    let document = context.document;
    let blocks = document.blocks_touching(document.span(rows.clone()));
    let tables = blocks.filter(|block| block.kind == BlockKind::Table);
    let mut firsts: Vec<_> = tables.map(|table| document.row_at(table.range.start)).collect();
    // One that is still being typed is no block yet.
    if firsts.is_empty() {
        firsts.push(rows.start);
    }
    let at = |row| Context { cursor: Position { row, column: 0 }, ..context };
    firsts.into_iter().map(|row| Ok(Grid::at(at(row))?.finish()?.edit)).collect()
}

/// Deletes the table's `rows`, from the cursor's on.
pub fn delete_rows(context: Context, rows: Range<usize>) -> Result<Outcome, Refusal> {
    let cursor = Position { row: rows.start, ..context.cursor };
    let table = context.document.table_at(rows.start).ok_or(Refusal::NoTable)?;
    let has_dashes =
        table.has_delimiter && (rows.start + 1..rows.end).contains(&table.delimiter_row());
    run(Context { cursor, ..context }, Action::DeleteRow, rows.len() - usize::from(has_dashes))
}

/// Sorts the body, or its part among `rows`, by the cursor's column. Equal rows keep their order.
pub fn sort(
    context: Context,
    rows: Option<Range<usize>>,
    order: Order,
) -> Result<Outcome, Refusal> {
    let mut grid = Grid::at(context)?;
    let is_chosen =
        |index: &usize| rows.as_ref().is_none_or(|rows| rows.contains(&grid.line_of(*index)));
    let chosen: Vec<_> = (grid.first_of_body()..grid.rows.len()).filter(is_chosen).collect();
    let key_of = |row: &[&str]| {
        let cell = row.get(grid.column).copied().unwrap_or_default();
        SortKey::of(&context.document.parse_title(cell.trim()).text())
    };
    let mut keyed: Vec<_> =
        chosen.iter().map(|&it| (key_of(&grid.rows[it]), grid.rows[it].clone())).collect();
    keyed.sort_by(|(left, _), (right, _)| left.compare(right, order));
    chosen.into_iter().zip(keyed).for_each(|(index, (_, row))| grid.rows[index] = row);
    grid.go(grid.row, grid.column);
    grid.finish()
}

impl Grid<'_> {
    fn step(&mut self, action: Action) -> Result<(), Refusal> {
        use Action::*;
        let (row, column, options) = (self.row, self.column, self.context.options);
        let (is_last_row, is_last_column) =
            (row + 1 == self.rows.len(), column + 1 >= self.columns());
        let next_column = if action == NextCell { 0 } else { column };
        match action {
            Format => {}
            NextCell if !is_last_column => self.go(row, column + 1),
            NextCell if options.extend_columns || options.extend_rows && self.is_lone_header() => {
                self.add_column(column + 1)
            }
            NextCell | NextRow if !is_last_row => self.go(row + 1, next_column),
            NextCell | NextRow if options.extend_rows => self.add_row(row + 1, next_column),
            NextCell | NextRow => {}
            PreviousCell if column > 0 => self.go(row, column - 1),
            PreviousCell if row > 0 => self.go(row - 1, self.columns() - 1),
            PreviousCell | PreviousRow => self.go(row.saturating_sub(1), column),
            RowAbove if row < self.first_of_body() => return Err(Refusal::AboveHeader),
            RowAbove => self.add_row(row, column),
            RowBelow => self.add_row(row + 1, column),
            ColumnAfter => self.add_column(column + 1),
            ColumnBefore => self.add_column(column),
            DeleteRow => self.delete_row()?,
            DeleteColumn => self.delete_column()?,
            RowUp => self.swap_row(row.wrapping_sub(1))?,
            RowDown => self.swap_row(row + 1)?,
            ColumnLeft => self.swap_column(column.wrapping_sub(1))?,
            ColumnRight => self.swap_column(column + 1)?,
            Align(alignment) => {
                let all = vec![Alignment::None; self.columns()];
                *self.alignments.get_or_insert(all).get_mut(column).ok_or(Refusal::Edge)? =
                    alignment;
            }
        }
        Ok(())
    }
}
