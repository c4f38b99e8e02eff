//! Tables, in rows and cells.

use std::ops::Range;

use super::{BlockKind, Document};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table<'d> {
    pub rows: Range<usize>,
    pub lines: Vec<TableLine<'d>>,
    /// Whether the second line is one of dashes.
    pub has_delimiter: bool,
    /// Whether it renders as a table. If not, it is still being typed.
    pub is_complete: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TableLine<'d> {
    /// The indentation, and the markers of the containers.
    pub prefix: &'d str,
    /// With their padding, each after its byte column. Those beyond the header's count are there too.
    pub cells: Vec<(usize, &'d str)>,
}

impl Document {
    /// The table on `row`, or the rows of a paragraph there that start with `|`.
    pub fn table_at(&self, row: usize) -> Option<Table<'_>> {
        let line = self.row(row).trim_end();
        let block = self.blocks_at(self.row_start(row) + line.len().checked_sub(1)?).last()?;
        let (mut rows, first) = (self.rows_of(&block.range), self.position(block.range.start));
        let start = |row: usize| match self.row(row) {
            _ if row == first.row => first.column,
            line => line.len() - line.trim_start_matches([' ', '\t', '>']).len(),
        };
        let is_complete = block.kind == BlockKind::Table;
        if !is_complete {
            let is_typed = |row: &usize| self.row(*row)[start(*row)..].starts_with('|');
            let top = (rows.start..=row)
                .rev()
                .take_while(is_typed)
                .last()
                .filter(|_| block.kind == BlockKind::Paragraph)?;
            rows = top..(row..rows.end).take_while(is_typed).last()? + 1;
        }
        let lines: Vec<_> = rows.clone().map(|row| split(self.row(row), start(row))).collect();
        let is_dashes = |(_, cell): &(usize, &str)| {
            cell.contains('-') && cell.trim().trim_matches(':').bytes().all(|byte| byte == b'-')
        };
        let has_delimiter = lines.get(1).is_some_and(|line| line.cells.iter().all(is_dashes));
        Some(Table { rows, lines, has_delimiter, is_complete })
    }
}

/// A backslash before a pipe escapes it, even in code and after another backslash.
fn split(line: &str, start: usize) -> TableLine<'_> {
    let line = line.trim_ascii_end();
    let mut from = start + usize::from(line[start..].starts_with('|'));
    let mut cells = Vec::new();
    for at in memchr::memchr_iter(b'|', line.as_bytes())
        .filter(|&at| at > start && !line[..at].ends_with('\\'))
    {
        cells.push((from, &line[from..at]));
        from = at + 1;
    }
    if from < line.len() || cells.is_empty() {
        cells.push((from, &line[from..]));
    }
    TableLine { prefix: &line[..start], cells }
}
