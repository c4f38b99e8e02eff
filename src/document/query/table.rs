//! Tables, in rows and cells.

use std::ops::Range;

use crate::document::node::{Block, BlockKind, Node};
use crate::document::parse::cells;
use crate::document::prefix::{prefix_length, without_prefix};
use crate::document::store::Document;
use crate::site::HtmlRule;
use crate::text::Position;

/// What the rows start with that end a table on some site.
const DIRECTIVES: [&str; 5] = [":::", "///", "{:", "{%", "{{"];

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
    /// The cells, also those beyond the header's count.
    pub cells: Vec<Cell<'d>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell<'d> {
    /// The byte column at which `source` starts.
    pub column: usize,
    /// What stands between the pipes, with its padding.
    pub source: &'d str,
}

/// What the colons of the delimiter row say of a column.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Alignment {
    #[default]
    None,
    Left,
    Center,
    Right,
}

impl Document {
    /// The table on `row`, or the rows of a paragraph there that start with `|`. The rows of
    /// Pandoc's grid table are neither, since their bars must stay below the `+` of its borders.
    pub fn table_at(&self, row: usize) -> Option<Table<'_>> {
        let line = self.row(row).trim_end();
        let last = self.row_start(row) + line.len().checked_sub(1)?;
        let block = self.blocks_at(last).next_back()?;
        let mut table = self.table_of(&block);
        if block.kind == BlockKind::Table {
            // On GitHub such a row is a cell. But whoever writes one has another site in mind.
            let is_directive = |row: &usize| {
                let line = &self.row(*row)[table.start(*row)..];
                !line.contains('|') && DIRECTIVES.iter().any(|marker| line.starts_with(marker))
            };
            table.rows.end =
                table.rows.clone().skip(2).find(is_directive).unwrap_or(table.rows.end);
            return table.rows.contains(&row).then_some(table);
        }
        let is_typed = |row: &usize| {
            block.kind == BlockKind::Paragraph
                && self.row(*row)[table.start(*row)..].starts_with('|')
        };
        let top = (table.rows.start..=row).rev().take_while(is_typed).last()?;
        let rows = top..(row..table.rows.end).take_while(is_typed).last()? + 1;
        let is_border = |row: usize| {
            let line = without_prefix(self.row(row));
            line.starts_with('+') && line.trim_end().bytes().all(|byte| b"+-=:".contains(&byte))
        };
        if top.checked_sub(1).is_some_and(is_border) || is_border(rows.end) {
            return None;
        }
        let is_dashes = |Cell { source, .. }: &Cell| {
            source.contains('-') && source.trim().trim_matches(':').bytes().all(|byte| byte == b'-')
        };
        table.has_delimiter = rows.len() > 1 && table.line(top + 1).cells.iter().all(is_dashes);
        Some(Table { rows, is_complete: false, ..table })
    }

    /// What breaks a line inside a cell. JSX wants every tag closed.
    pub fn line_break_tag(&self) -> &'static str {
        if self.syntax().html == HtmlRule::Jsx { "<br />" } else { "<br>" }
    }

    /// A text as the source of one cell.
    pub fn spell_cell(&self, text: &str) -> String {
        let lines: Vec<_> = text.trim().lines().map(str::trim).collect();
        lines.join(self.line_break_tag()).replace("\\|", "|").replace('|', "\\|").replace('\t', " ")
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
    /// The row of dashes, if the table has one.
    pub fn delimiter_row(&self) -> usize {
        self.rows.start + 1
    }

    /// The alignment of each column. `None` while the table has no row of dashes.
    pub fn alignments(&self) -> Option<Vec<Alignment>> {
        let alignment = |cell: &Cell| {
            let dashes = cell.source.trim();
            match (dashes.starts_with(':'), dashes.ends_with(':')) {
                (false, false) => Alignment::None,
                (true, false) => Alignment::Left,
                (true, true) => Alignment::Center,
                (false, true) => Alignment::Right,
            }
        };
        let cells = self.has_delimiter.then(|| self.line(self.delimiter_row()).cells)?;
        Some(cells.iter().map(alignment).collect())
    }

    /// What the first row is to start with. Right below text it may be indented at will, or lack the
    /// marker of its quote, which no other row of a table may.
    pub fn prefix(&self) -> &'d str {
        let above = self.document.blocks(..self.document.offset(self.block)).next_back();
        let is_below_text = above.is_some_and(|above| {
            above.kind == BlockKind::Paragraph
                && self.document.rows_of(&above.range).end == self.rows.start
        });
        let own = self.line(self.rows.start).prefix;
        let is_free = self.is_complete && is_below_text && without_prefix(own).is_empty();
        if is_free { self.line(self.delimiter_row()).prefix } else { own }
    }

    /// The cells of one of the table's `rows`.
    pub fn line(&self, row: usize) -> TableLine<'d> {
        let (prefix, line) = self.document.row(row).split_at(self.start(row));
        let cell = |at: Range<usize>| Cell { column: prefix.len() + at.start, source: &line[at] };
        let cells = cells::split(line, self.document.syntax()).into_iter().map(cell).collect();
        TableLine { prefix, cells }
    }

    fn start(&self, row: usize) -> usize {
        if row == self.block.row {
            self.block.column
        } else {
            prefix_length(self.document.row(row))
        }
    }
}

impl Cell<'_> {
    /// The byte columns of the cell's text, without its padding.
    pub fn text_columns(&self) -> Range<usize> {
        let start = self.column + self.source.len() - self.source.trim_ascii_start().len();
        start..start + self.source.trim_ascii().len()
    }
}

impl Alignment {
    /// How much of the `spare` room in a cell goes before its text.
    pub fn room_before(self, spare: usize) -> usize {
        match self {
            Self::None | Self::Left => 0,
            Self::Center => spare / 2,
            Self::Right => spare,
        }
    }

    /// A cell of the delimiter row, which is `width` characters wide, and two at least.
    pub fn dashes(self, width: usize) -> String {
        let left = if matches!(self, Self::Left | Self::Center) { ":" } else { "-" };
        let right = if matches!(self, Self::Right | Self::Center) { ":" } else { "-" };
        [left, &"-".repeat(width.saturating_sub(2)), right].concat()
    }
}
