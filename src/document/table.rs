//! Tables, in rows and cells.

use std::ops::Range;

use super::{Block, BlockKind, Document, Node, prefix_length};
use crate::text::Position;

pub struct Table<'d> {
    document: &'d Document,
    /// Where its block starts, which may be after the marker of an item.
    block: Position,
    pub rows: Range<usize>,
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
        let last = self.row_start(row) + line.len().checked_sub(1)?;
        let block = self.blocks_at(last).next_back()?;
        let mut table = self.table_of(&block);
        if block.kind == BlockKind::Table {
            return Some(table);
        }
        let is_typed = |row: &usize| {
            block.kind == BlockKind::Paragraph
                && self.row(*row)[table.start(*row)..].starts_with('|')
        };
        let top = (table.rows.start..=row).rev().take_while(is_typed).last()?;
        let rows = top..(row..table.rows.end).take_while(is_typed).last()? + 1;
        let is_dashes = |(_, cell): &(usize, &str)| {
            cell.contains('-') && cell.trim().trim_matches(':').bytes().all(|byte| byte == b'-')
        };
        table.has_delimiter = rows.len() > 1 && table.line(top + 1).cells.iter().all(is_dashes);
        Some(Table { rows, is_complete: false, ..table })
    }

    pub(super) fn table_of(&self, block: &Node<Block>) -> Table<'_> {
        Table {
            document: self,
            block: self.position(block.range.start),
            rows: self.rows_of(&block.range),
            has_delimiter: true,
            is_complete: true,
        }
    }
}

impl<'d> Table<'d> {
    /// One of its `rows`.
    pub fn line(&self, row: usize) -> TableLine<'d> {
        split(self.document.row(row), self.start(row))
    }

    fn start(&self, row: usize) -> usize {
        if row == self.block.row {
            self.block.column
        } else {
            prefix_length(self.document.row(row))
        }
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
