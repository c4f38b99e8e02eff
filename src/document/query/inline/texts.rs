//! Finds the running text in a range: what a style or a link can be put on.

use std::ops::Range;

use crate::document::node::{Block, BlockKind, Node};
use crate::document::parse::{TaskBox, attributes};
use crate::document::query::callout::callout_marker;
use crate::document::store::Document;

impl Document {
    /// The parts of `range` that are the text of a paragraph, a heading or a cell: without markers,
    /// and without white space at their edges.
    pub fn texts_in(&self, range: Range<usize>) -> Vec<Range<usize>> {
        self.blocks_touching(range.clone())
            .flat_map(|block| self.texts_of(&block, &range))
            .map(|text| text.start.max(range.start)..text.end.min(range.end))
            .filter(|text| !text.is_empty())
            .map(|text| self.without_edges(text))
            .filter(|text| !text.is_empty())
            .collect()
    }

    /// The texts of one block. Of a table, only the rows that `wanted` touches are read.
    fn texts_of(&self, block: &Node<Block>, wanted: &Range<usize>) -> Vec<Range<usize>> {
        match block.kind {
            BlockKind::Paragraph => vec![self.words_of(block)],
            BlockKind::Heading => {
                let heading = self.headings(block.range.clone()).next();
                heading.map(|heading| self.title_words(&heading)).into_iter().collect()
            }
            BlockKind::Table => self.cells_of(block, wanted),
            _ => Vec::new(),
        }
    }

    /// A paragraph without the box of its item, the marker of its callout and its block's id.
    fn words_of(&self, paragraph: &Node<Block>) -> Range<usize> {
        let source = self.slice(paragraph.range.clone());
        let holder = self.blocks_at(paragraph.range.start).rfind(|it| it.kind.is_container());
        let holder =
            holder.filter(|it| self.row_at(it.range.start) == self.row_at(paragraph.range.start));
        let marker = match holder.map(|it| it.kind) {
            Some(BlockKind::Quote) => callout_marker(&source).map(str::len),
            Some(BlockKind::Item) if self.links_at(paragraph.range.start).next().is_none() => {
                TaskBox::starting(&source).filter(|it| it.is_narrow()).map(TaskBox::length)
            }
            _ => None,
        };
        let words = &source[marker.unwrap_or(0)..];
        let id = attributes::block_id(words).filter(|_| self.syntax().is_for_notes);
        paragraph.range.end - words.len()..paragraph.range.end - id.map_or(0, |id| id.len() + 1)
    }

    fn cells_of(&self, block: &Node<Block>, wanted: &Range<usize>) -> Vec<Range<usize>> {
        let table = self.table_of(block);
        let first = table.rows.start.max(self.row_at(wanted.start));
        let end = table.rows.end.min(self.row_at(wanted.end) + 1);
        let cells_on = |row| {
            let start = self.row_start(row);
            let cells = table.line(row).cells.into_iter();
            cells.map(move |cell| start + cell.column..start + cell.column + cell.source.len())
        };
        (first..end).filter(|&row| row != table.delimiter_row()).flat_map(cells_on).collect()
    }

    /// Takes off the white space at both ends, and the `>` of a quote's row that an end cuts.
    fn without_edges(&self, text: Range<usize>) -> Range<usize> {
        let is_prefix = |c: char| c.is_whitespace() || c == '>';
        let source = self.slice(text.clone());
        let before = self.slice(self.row_start(self.row_at(text.start))..text.start);
        let starts_in_prefix =
            before.chars().all(is_prefix) || source.trim_start_matches(' ').starts_with('\n');
        let rest = match starts_in_prefix {
            true => source.trim_start_matches(is_prefix),
            false => source.trim_start(),
        };
        let kept = match rest.rsplit_once('\n') {
            Some((above, last_row)) if last_row.chars().all(is_prefix) => above,
            _ => rest,
        };
        let start = text.end - rest.len();
        start..start + kept.trim_end().len()
    }
}
