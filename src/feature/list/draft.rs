//! A copy of the rows of a list, to be changed and parsed again.

use std::ops::{Deref, Range};

use super::Refusal;
use crate::document::{
    self, BlockKind, Document, MAX_NESTING, continuation, is_bare_marker, is_empty_row,
    prefix_length, visual_width,
};
use crate::text::{Edit, Outcome, Position};

pub(super) struct Draft<'d> {
    pub document: &'d Document,
    /// The rows of the document that it is a copy of. All other rows count from the first of those.
    source: Range<usize>,
    pub rows: Vec<String>,
    pub items: Vec<Item>,
    parsed: Document,
    has_tabs: bool,
}

#[derive(Clone)]
pub(super) struct Item {
    item: document::Item,
    pub parent: Option<usize>,
    /// The sibling above.
    pub previous: Option<usize>,
    /// The first of its list.
    pub first: usize,
}

impl Deref for Item {
    type Target = document::Item;

    fn deref(&self) -> &document::Item {
        &self.item
    }
}

impl<'d> Draft<'d> {
    /// Takes the blocks on `rows`, and as many items around them as an edit there can concern.
    pub fn new(document: &'d Document, rows: &Range<usize>) -> Self {
        let span = document.span(rows.clone());
        let mut source = rows.clone();
        let above = document.blocks(..span.end).rev().filter(|block| block.depth == 0);
        let below = document.blocks(span.end..).filter(|block| block.depth == 0);
        let mut take = |blocks: &mut dyn Iterator<Item = document::Node<document::Block>>| {
            let mut is_first = true;
            for block in blocks {
                let rows = document.rows_of(&block.range);
                let is_outside = block.range.end <= span.start || block.range.start >= span.end;
                let is_numbered =
                    document.row(rows.start).trim_start().starts_with(|c: char| c.is_ascii_digit());
                if is_outside
                    && (block.kind != BlockKind::Item
                        || !(std::mem::take(&mut is_first) || is_numbered))
                {
                    break;
                }
                source = source.start.min(rows.start)..source.end.max(rows.end);
            }
        };
        take(&mut { above });
        take(&mut { below });
        let rows = document.rows(source.clone()).split_terminator('\n').map(Into::into).collect();
        let mut draft = Self {
            document,
            source,
            rows,
            items: Vec::new(),
            parsed: document.parse_alike(""),
            has_tabs: false,
        };
        draft.parse();
        draft.has_tabs = draft.items.iter().any(|it| draft.rows[it.rows.start].starts_with('\t'));
        draft
    }

    /// Takes `rows`, and all of the top-level items around them.
    pub fn of_whole_lists(document: &'d Document, rows: &Range<usize>) -> Self {
        let end = document.row_start(rows.end);
        let above = document.blocks(..end).rev().filter(|block| block.depth == 0);
        let below = document.blocks(end..).filter(|block| block.depth == 0);
        let first = above.take_while(|block| block.kind == BlockKind::Item).last();
        let last = below.take_while(|block| block.kind == BlockKind::Item).last();
        let start = first.map_or(rows.start, |it| rows.start.min(document.row_at(it.range.start)));
        Self::new(document, &(start..last.map_or(rows.end, |it| document.rows_of(&it.range).end)))
    }

    pub fn parse(&mut self) {
        let filler = |row: &str| match is_bare_marker(row) {
            true if row.ends_with(' ') => "x\n",
            true => " x\n",
            false => "\n",
        };
        self.parsed = self.document.parse_alike(
            self.rows
                .iter()
                .flat_map(|row| [row.trim_end_matches('\r'), filler(row)])
                .collect::<String>(),
        );
        self.items.clear();
        let mut open: Vec<usize> = Vec::new();
        for mut item in self.parsed.items(..) {
            item.text = item.text.min(self.rows[item.rows.start].len());
            let mut closed = None;
            while open.last().is_some_and(|&it| {
                self.items[it].depth >= item.depth || self.items[it].rows.end <= item.rows.start
            }) {
                closed = open.pop();
            }
            let previous = closed.filter(|&it| {
                let above = &self.items[it];
                // A row without the `>` ends the quote, and the list with it.
                let quotes = self.rows[item.rows.start][..item.marker.start].matches('>').count();
                (above.depth, above.delimiter) == (item.depth, item.delimiter)
                    && self.rows.get(above.rows.end..item.rows.start).is_some_and(|between| {
                        between
                            .iter()
                            .all(|row| is_empty_row(row) && row.matches('>').count() >= quotes)
                    })
            });
            let first = previous.map_or(self.items.len(), |it| self.items[it].first);
            self.items.push(Item { item, parent: open.last().copied(), previous, first });
            open.push(self.items.len() - 1);
        }
    }

    /// The text that was last parsed.
    pub fn text(&self) -> String {
        self.parsed.text().into_owned()
    }

    /// A row of the document as one of the draft.
    pub fn local(&self, row: usize) -> usize {
        row - self.source.start
    }

    /// A row of the draft as it was, or one of the document around it.
    pub fn row_around(&self, row: isize) -> &str {
        self.source.start.checked_add_signed(row).map_or("", |row| self.document.row(row))
    }

    /// Whether a row of the document has other text now.
    pub fn is_changed(&self, row: usize) -> bool {
        self.source.contains(&row) && self.rows[self.local(row)] != self.document.row(row)
    }

    /// The innermost item on a row, unless that is code.
    pub fn item_on(&self, row: usize) -> Result<usize, Refusal> {
        let end =
            self.parsed.row_start(row) + self.parsed.row(row).trim_end().len().saturating_sub(1);
        let in_code = self.parsed.blocks_at(end).any(|block| block.kind.is_literal());
        self.items
            .iter()
            .rposition(|item| item.rows.contains(&row))
            .filter(|_| !in_code)
            .ok_or(Refusal::NoItem)
            .and_then(|index| self.within_limit(index))
    }

    /// The items that start on `rows` of the document or, for one row, the item that it is in.
    pub fn items_on(&self, rows: &Range<usize>) -> Result<Vec<usize>, Refusal> {
        let local = self.local(rows.start)..self.local(rows.end);
        let starting: Vec<_> = (0..self.items.len())
            .filter(|&it| local.contains(&self.items[it].rows.start))
            .collect();
        if rows.len() == 1 || starting.is_empty() {
            Ok(vec![self.item_on(local.start)?])
        } else {
            self.within_limit(starting)
        }
    }

    /// Each depth moves all that is in it once more.
    fn within_limit<T>(&self, found: T) -> Result<T, Refusal> {
        let is_too_deep = self.items.iter().any(|item| usize::from(item.depth) >= MAX_NESTING);
        if is_too_deep { Err(Refusal::TooDeep) } else { Ok(found) }
    }

    pub fn list_of(&self, index: usize) -> impl DoubleEndedIterator<Item = usize> {
        let first = self.items[index].first;
        (first..self.items.len()).filter(move |&it| self.items[it].first == first)
    }

    /// The screen column of an item's marker.
    pub fn column(&self, index: usize) -> usize {
        visual_width(&self.rows[self.items[index].rows.start][..self.items[index].marker.start])
    }

    /// What a sibling's row starts with: the item's own prefix, without the markers of outer items.
    pub fn prefix(&self, index: usize) -> String {
        let item = &self.items[index];
        continuation(&self.rows[item.rows.start][..item.marker.start])
    }

    /// Gives an item a new marker, and keeps what is in it inside it.
    pub fn set_marker(&mut self, index: usize, marker: &str) {
        let item = self.items[index].clone();
        let line = &mut self.rows[item.rows.start];
        let old = visual_width(&line[..item.text]);
        line.replace_range(item.marker.clone(), marker);
        let new = visual_width(&line[..item.text + marker.len() - item.marker.len()]);
        // Where a site asks for more indentation than the marker takes, the children that have it stay.
        let below = item.rows.start + 1..item.rows.end;
        let least = self.nested_column(index);
        let mut rows = self.rows[below.clone()].iter().filter(|row| !is_empty_row(row));
        let has_least = rows.all(|row| visual_width(&row[..prefix_length(row)]) >= least);
        let [old, new] = [old, new].map(|it| if has_least { it.max(least) } else { it });
        self.shift(below, item.inner, new as isize - old as isize);
    }

    /// The least column at which the site nests a block in an item, whatever its marker.
    pub fn nested_column(&self, index: usize) -> usize {
        self.column(index) + self.document.syntax().nesting
    }

    /// Moves the rows that are indented as far as `column`. It keeps to tabs where the list has them.
    pub fn shift(&mut self, rows: Range<usize>, column: usize, by: isize) {
        for line in self.rows[rows].iter_mut().filter(|line| by != 0 && !is_empty_row(line)) {
            let prefix = prefix_length(line);
            let Some(reach) = (0..=prefix).find(|&end| visual_width(&line[..end]) >= column) else {
                continue;
            };
            let start = line[..reach].rfind('>').map_or(0, |at| at + 1);
            // Beyond `column`, white space may be a part of code.
            let (from, to) = (
                visual_width(&line[..start]),
                visual_width(&line[..reach]).saturating_add_signed(by),
            );
            let tabs = if self.has_tabs && from == 0 { to / 4 } else { 0 };
            line.replace_range(
                start..reach,
                &("\t".repeat(tabs) + &" ".repeat(to.saturating_sub(from + tabs * 4))),
            );
        }
    }

    /// Gives the edit, with the cursor this far from the end of a row.
    pub fn finish(self, row: usize, from_end: usize) -> Outcome {
        let column = self.rows[row].len().saturating_sub(from_end);
        let new: String = self.rows.iter().flat_map(|row| [row, "\n"]).collect();
        let edit = Edit::within_lines(
            self.document.row_start(self.source.start),
            &self.document.rows(self.source.clone()),
            &new,
        );
        Outcome { edit, cursor: Position { row: self.source.start + row, column } }
    }

    /// Gives the edit, with the cursor on its text, when no row has been added.
    pub fn finish_at(self, cursor: Position) -> Outcome {
        if !self.source.contains(&cursor.row) {
            return Outcome { cursor, ..self.finish(0, 0) };
        }
        let (row, old) = (self.local(cursor.row), self.document.row(cursor.row));
        let same =
            old.bytes().zip(self.rows[row].bytes()).take_while(|(old, new)| old == new).count();
        let is_tail_kept =
            self.rows[row].as_bytes().ends_with(&old.as_bytes()[cursor.column.min(old.len())..]);
        let from_end = if cursor.column < same && !is_tail_kept {
            self.rows[row].len() - cursor.column
        } else {
            old.len().saturating_sub(cursor.column)
        };
        self.finish(row, from_end)
    }
}
