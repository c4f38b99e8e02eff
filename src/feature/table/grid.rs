//! A table as cells, with the one that the cursor is in.

use std::ops::Range;

use super::context::{Context, MAX_CELLS, Refusal};
use crate::document::{Alignment, Cell, continuation, is_empty_row};
use crate::text::{Edit, Outcome, Position};

pub(super) struct Grid<'a> {
    pub context: Context<'a>,
    /// The rows of the document that the table stands on.
    source: Range<usize>,
    /// What the first line starts with, which may be the marker of an item.
    pub first_prefix: &'a str,
    /// What the other lines start with.
    pub prefix: String,
    /// The rows, without the line of dashes. A row has a cell for each column at least, each with its padding.
    pub rows: Vec<Vec<&'a str>>,
    /// The alignment of each column. `None` for a table without a line of dashes.
    pub alignments: Option<Vec<Alignment>>,
    pub row: usize,
    pub column: usize,
    /// How far into the cell's text the cursor is.
    pub inside: usize,
    /// Whether the cursor is on the line of dashes.
    pub on_dashes: bool,
}

impl<'a> Grid<'a> {
    pub fn at(context: Context<'a>) -> Result<Self, Refusal> {
        let table = context.document.table_at(context.cursor.row).ok_or(Refusal::NoTable)?;
        let line = context.cursor.row - table.rows.start;
        let cells = table.line(context.cursor.row).cells;
        let column =
            cells.iter().rposition(|cell| cell.column <= context.cursor.column).unwrap_or(0);
        let inside = context.cursor.column.saturating_sub(cells[column].text_columns().start);

        let mut alignments = table.alignments();
        let mut rows: Vec<Vec<_>> = (table.rows.clone())
            .filter(|&row| !table.has_delimiter || row != table.delimiter_row())
            .map(|row| table.line(row).cells.iter().map(|cell| cell.source).collect())
            .collect();
        // More cells than the header has are not shown, and widening the header would show them.
        let widest =
            rows.iter().map(Vec::len).chain(alignments.iter().map(Vec::len)).max().unwrap_or(1);
        let columns = if table.is_complete { rows[0].len() } else { widest };
        if widest.saturating_mul(rows.len()) > MAX_CELLS {
            return Err(Refusal::TooLarge);
        }
        rows.iter_mut().for_each(|row| row.resize(row.len().max(columns), ""));
        alignments.iter_mut().for_each(|it| it.resize(columns, Alignment::None));

        let first_prefix = table.prefix();
        let (row, on_dashes) =
            if table.has_delimiter { (line.saturating_sub(1), line == 1) } else { (line, false) };
        Ok(Self {
            context,
            source: table.rows,
            first_prefix,
            prefix: continuation(first_prefix),
            rows,
            alignments,
            row,
            column,
            inside,
            on_dashes,
        })
    }

    pub fn empty(
        context: Context<'a>,
        prefix: &'a str,
        columns: usize,
        rows: usize,
        has_header: bool,
    ) -> Result<Self, Refusal> {
        if columns.saturating_mul(rows) > MAX_CELLS {
            return Err(Refusal::TooLarge);
        }
        let (rows, alignments) =
            (vec![vec![""; columns]; rows], has_header.then(|| vec![Alignment::None; columns]));
        Ok(Self {
            context,
            source: 0..0,
            first_prefix: prefix,
            prefix: prefix.into(),
            rows,
            alignments,
            row: 0,
            column: 0,
            inside: 0,
            on_dashes: false,
        })
    }

    pub fn is_right_below_text(&self) -> bool {
        self.source
            .start
            .checked_sub(1)
            .is_some_and(|row| !is_empty_row(self.context.document.row(row)))
    }

    pub fn columns(&self) -> usize {
        self.rows[0].len()
    }

    /// The first of `rows` that is no header.
    pub fn first_of_body(&self) -> usize {
        usize::from(self.alignments.is_some())
    }

    /// The row of the document that one of `rows` stands on.
    pub fn line_of(&self, row: usize) -> usize {
        self.source.start + row + usize::from(self.alignments.is_some() && row > 0)
    }

    /// Whether only a first row has been typed.
    pub fn is_lone_header(&self) -> bool {
        self.rows.len() == 1 && self.alignments.is_none()
    }

    pub fn is_row_empty(&self) -> bool {
        self.rows[self.row].iter().all(|cell| cell.trim().is_empty())
    }

    /// Swaps the cursor's row with another of the body. The cursor goes along.
    pub fn swap_row(&mut self, other: usize) -> Result<(), Refusal> {
        let body = self.first_of_body()..self.rows.len();
        if !body.contains(&self.row) || !body.contains(&other) {
            return Err(Refusal::Edge);
        }
        self.rows.swap(std::mem::replace(&mut self.row, other), other);
        Ok(())
    }

    pub fn swap_column(&mut self, other: usize) -> Result<(), Refusal> {
        let own = self.column;
        if own.max(other) >= self.columns() {
            return Err(Refusal::Edge);
        }
        self.rows.iter_mut().for_each(|row| row.swap(own, other));
        self.alignments.iter_mut().for_each(|all| all.swap(own, other));
        self.column = other;
        Ok(())
    }

    pub fn go(&mut self, row: usize, column: usize) {
        (self.row, self.column, self.inside, self.on_dashes) =
            (row, column.min(self.rows[row].len() - 1), 0, false);
    }

    pub fn add_row(&mut self, row: usize, column: usize) {
        self.rows.insert(row, vec![""; self.columns()]);
        self.go(row, column);
    }

    pub fn add_column(&mut self, column: usize) {
        let column = column.min(self.columns());
        self.rows.iter_mut().for_each(|row| row.insert(column, ""));
        self.alignments.iter_mut().for_each(|it| it.insert(column, Alignment::None));
        self.go(self.row, column);
    }

    /// When the header goes, the next row takes its place.
    pub fn delete_row(&mut self) -> Result<(), Refusal> {
        if self.rows.len() == 1 || self.on_dashes {
            return Err(Refusal::Last);
        }
        self.rows.remove(self.row);
        let columns = self.columns();
        self.rows.iter_mut().for_each(|row| row.resize(row.len().max(columns), ""));
        self.alignments.iter_mut().for_each(|it| it.resize(columns, Alignment::None));
        self.go(self.row.min(self.rows.len() - 1), self.column);
        Ok(())
    }

    pub fn delete_column(&mut self) -> Result<(), Refusal> {
        let column = self.column;
        if self.columns() == 1 && column == 0 {
            return Err(Refusal::Last);
        }
        self.rows
            .iter_mut()
            .filter(|row| column < row.len())
            .for_each(|row| _ = row.remove(column));
        self.alignments
            .iter_mut()
            .filter(|it| column < it.len())
            .for_each(|it| _ = it.remove(column));
        self.go(self.row, column);
        Ok(())
    }

    /// Where the cursor's cell is in the text as it stands, if that has the cell.
    pub fn place_as_written(&self) -> Option<Position> {
        let row = Some(self.line_of(self.row)).filter(|row| self.source.contains(row))?;
        let table = self.context.document.table_at(row)?;
        let Cell { column: start, source: cell } = *table.line(row).cells.get(self.column)?;
        let padding = if cell.trim().is_empty() {
            cell.len().min(1)
        } else {
            cell.len() - cell.trim_start().len()
        };
        Some(Position { row, column: start + padding })
    }

    pub fn finish(&self) -> Result<Outcome, Refusal> {
        let (document, (text, mut cursor)) = (self.context.document, self.write()?);
        cursor.row += self.source.start;
        let edit = Edit::within_lines(
            document.row_start(self.source.start),
            &document.rows(self.source.clone()),
            &text,
        );
        Ok(Outcome { edit, cursor })
    }

    /// Makes `edit` to the table, and goes to where a paragraph can be typed below it: a blank row
    /// between two others. Those that are missing are made.
    pub fn leave(&self, edit: Edit) -> Result<Outcome, Refusal> {
        let (document, end) = (self.context.document, self.source.end);
        let below = (end..document.row_count()).take(3);
        let blanks =
            below.take_while(|&row| document.row(row).trim_end() == self.prefix.trim_end()).count();
        let blank = format!("{}\n", self.prefix.trim_end());
        let has_more = blanks == 3 || !is_empty_row(document.row(end + blanks));
        let text = format!("{blank}{}\n{}", self.prefix, if has_more { &blank } else { "" });
        let added =
            Edit::between_lines(document.row_start(end), &document.rows(end..end + blanks), &text);
        let row =
            self.line_of(self.rows.len() - 1).max(self.source.start + self.first_of_body()) + 2;
        Ok(Outcome {
            edit: Edit::from_iter([edit, added]),
            cursor: Position { row, column: self.prefix.len() },
        })
    }
}
