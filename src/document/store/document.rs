//! A text as a row of chunks, and the ways to its rows and nodes.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::ops::{Bound, Range, RangeBounds, RangeInclusive};
use std::sync::atomic::{AtomicU64, Ordering};

use super::chunk::Chunk;
use crate::document::nested::Nested;
use crate::document::node::{
    Block, Comment, Definition, Destination, Heading, Link, Mark, Node, Span, Stored, Undefined,
    Unread,
};
use crate::document::parse::inline::Reader;
use crate::document::parse::{Labels, scan};
use crate::site::Syntax;
use crate::text::{Position, sanitize};

/// A parsed Markdown text. It has one row at least, and every row ends in `\n`.
#[derive(Clone)]
pub struct Document {
    syntax: &'static Syntax,
    pub(super) chunks: Vec<Chunk>,
    /// Where each chunk starts, and where the last one ends.
    pub(super) starts: Vec<Start>,
    pub(super) labels: OnceCell<Labels>,
    pub(super) unclosed_front_matter: bool,
    pub(super) chunk_size: usize,
    pub(super) outline_revision: u64,
    is_skimmed: bool,
}

/// Where a chunk starts in the document.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Start {
    pub offset: usize,
    pub row: usize,
    /// The sum of the weights of the chunks before it.
    pub weight: usize,
}

impl Document {
    /// Parses with chunks of about `chunk_size` bytes. Tests choose a small size, to have many.
    pub fn parse_in_chunks(bytes: &[u8], syntax: &'static Syntax, chunk_size: usize) -> Self {
        let mut text = sanitize(bytes);
        if !text.ends_with('\n') {
            text.to_mut().push('\n');
        }
        let found = scan(&text, true, syntax);
        let mut document = Self {
            syntax,
            chunks: Vec::new(),
            starts: vec![Start::default()],
            labels: OnceCell::new(),
            unclosed_front_matter: found.unclosed_front_matter,
            chunk_size,
            outline_revision: next_revision(),
            is_skimmed: false,
        };
        document.replace_chunks(0..0, Chunk::cut(&text, found, chunk_size));
        document
    }

    /// A document that is only good for its labels, its ids and its destinations.
    /// Other inlines may be missing, which spares most of its texts their parse.
    pub fn skimmed(self) -> Self {
        Self { is_skimmed: true, ..self }
    }

    pub fn syntax(&self) -> &'static Syntax {
        self.syntax
    }

    #[cfg(test)]
    pub fn chunk_count(&self) -> usize {
        self.chunks.len()
    }

    /// The offset after the last row.
    pub fn end(&self) -> usize {
        self.starts[self.chunks.len()].offset
    }

    pub fn row_count(&self) -> usize {
        self.starts[self.chunks.len()].row
    }

    /// The offset at which a row starts. Past the last row, that is the end of the text.
    pub fn row_start(&self, row: usize) -> usize {
        let index = self.chunk_at_row(row);
        let start = self.starts[index];
        start.offset + self.chunks[index].row_start(row - start.row)
    }

    pub fn position(&self, offset: usize) -> Position {
        if offset >= self.end() {
            return Position { row: self.row_count(), column: 0 };
        }
        let index = self.chunk_at(offset);
        let (chunk, start) = (&self.chunks[index], self.starts[index]);
        let inside = offset - start.offset;
        let row = chunk.row_starts.partition_point(|&row| row as usize <= inside) - 1;
        Position { row: start.row + row, column: inside - chunk.row_start(row) }
    }

    pub fn row_at(&self, offset: usize) -> usize {
        self.position(offset).row
    }

    /// A column past the end of its row means that end.
    pub fn offset(&self, Position { row, column }: Position) -> usize {
        let line = self.row(row);
        self.row_start(row)
            + (0..=column.min(line.len())).rfind(|&at| line.is_char_boundary(at)).unwrap_or(0)
    }

    pub fn slice(&self, range: Range<usize>) -> Cow<'_, str> {
        let mut parts = self.chunks_in(&range).map(|(base, chunk)| {
            &chunk.text[range.start.saturating_sub(base)..chunk.text.len().min(range.end - base)]
        });
        let first = parts.next().unwrap_or_default();
        parts.fold(first.into(), |text, part| (text.into_owned() + part).into())
    }

    pub fn text(&self) -> Cow<'_, str> {
        self.slice(0..self.end())
    }

    /// Whether some row has this text.
    pub fn contains(&self, text: &str) -> bool {
        let finder = memchr::memmem::Finder::new(text);
        self.chunks.iter().any(|chunk| finder.find(chunk.text.as_bytes()).is_some())
    }

    /// The offsets of whole rows.
    pub fn span(&self, rows: Range<usize>) -> Range<usize> {
        self.row_start(rows.start)..self.row_start(rows.end)
    }

    /// The rows that a range, which is not empty, touches.
    pub fn rows_of(&self, range: &Range<usize>) -> Range<usize> {
        self.row_at(range.start)..self.row_at(range.end - 1) + 1
    }

    /// Whole rows, with their line ends.
    pub fn rows(&self, rows: Range<usize>) -> Cow<'_, str> {
        self.slice(self.span(rows))
    }

    /// One row, without its line end.
    pub fn row(&self, row: usize) -> &str {
        let index = self.chunk_at_row(row);
        let (chunk, row) = (&self.chunks[index], row - self.starts[index].row);
        chunk.text[chunk.row_start(row)..chunk.row_start(row + 1)].trim_end_matches(['\r', '\n'])
    }

    /// A container comes before the blocks in it.
    pub fn blocks(&self, range: impl RangeBounds<usize>) -> impl Nodes<'_, Block> {
        self.nodes(range, |chunk| &chunk.blocks)
    }

    pub fn headings(&self, range: impl RangeBounds<usize>) -> impl Nodes<'_, Heading> {
        self.nodes(range, |chunk| &chunk.headings)
    }

    pub fn comments(&self, range: impl RangeBounds<usize>) -> impl Nodes<'_, Comment> {
        self.nodes(range, |chunk| &chunk.comments)
    }

    pub fn definitions(&self, range: impl RangeBounds<usize>) -> impl Nodes<'_, Definition> {
        self.nodes(range, |chunk| &chunk.definitions)
    }

    /// All definitions, with the one that counts for a label before the others of that label.
    pub fn definitions_by_rank(&self) -> impl Iterator<Item = Node<'_, Definition>> {
        let mut all = self.definitions(..);
        std::iter::from_fn(move || {
            if self.syntax.last_definition_wins { all.next_back() } else { all.next() }
        })
    }

    pub fn links(&self, range: impl RangeBounds<usize>) -> impl Nodes<'_, Link> {
        self.nodes(range, |chunk| &chunk.inlines(self.reader()).links)
    }

    pub fn destinations(&self, range: impl RangeBounds<usize>) -> impl Nodes<'_, Destination> {
        self.nodes(range, |chunk| &chunk.inlines(self.reader()).destinations)
    }

    pub fn marks(&self, range: impl RangeBounds<usize>) -> impl Nodes<'_, Mark> {
        self.nodes(range, |chunk| &chunk.inlines(self.reader()).marks)
    }

    pub fn undefined(&self, range: impl RangeBounds<usize>) -> impl Nodes<'_, Undefined> {
        self.nodes(range, |chunk| &chunk.inlines(self.reader()).undefined)
    }

    pub fn unread(&self, range: impl RangeBounds<usize>) -> impl Nodes<'_, Unread> {
        self.nodes(range, |chunk| &chunk.inlines(self.reader()).unread)
    }

    /// An outer span comes before those in it.
    pub fn spans(&self, range: impl RangeBounds<usize>) -> impl Nodes<'_, Span> {
        self.nodes(range, |chunk| &chunk.inlines(self.reader()).spans)
    }

    /// The blocks that hold an offset, from the outside in.
    pub fn blocks_at(&self, offset: usize) -> impl Nodes<'_, Block> {
        self.around(offset, |chunk| &chunk.blocks)
    }

    /// The links that hold an offset, from the outside in: an image may stand in a link.
    pub fn links_at(&self, offset: usize) -> impl Nodes<'_, Link> {
        self.around(offset, |chunk| &chunk.inlines(self.reader()).links)
    }

    /// The spans that hold an offset, from the outside in.
    pub fn spans_at(&self, offset: usize) -> impl Nodes<'_, Span> {
        self.around(offset, |chunk| &chunk.inlines(self.reader()).spans)
    }

    pub fn definition_at(&self, offset: usize) -> Option<Node<'_, Definition>> {
        self.around(offset, |chunk| &chunk.definitions).next_back()
    }

    pub fn word_count(&self, range: Range<usize>) -> usize {
        let parts = self.chunks_in(&range);
        parts
            .map(|(base, chunk)| {
                chunk.word_count(
                    range.start.saturating_sub(base)..chunk.text.len().min(range.end - base),
                )
            })
            .sum()
    }

    /// A number that differs between two documents, and changes with each splice that changes the sections.
    pub fn outline_revision(&self) -> u64 {
        self.outline_revision
    }

    /// What a comment says, without its markers and the space around.
    pub fn comment_text(&self, comment: &Node<Comment>) -> &str {
        let index = self.chunk_at(comment.range.start);
        let base = self.starts[index].offset;
        let (open, close) = comment.form.markers();
        let inside =
            comment.range.start - base + open.len()..comment.range.end - base - close.len();
        self.chunks[index].text.get(inside).unwrap_or_default().trim_ascii()
    }

    fn around<'d, T: 'd>(
        &'d self,
        offset: usize,
        select: impl FnOnce(&'d Chunk) -> &'d Nested<T>,
    ) -> impl Nodes<'d, T> {
        let index = self.chunk_at(offset);
        let base = self.starts[index].offset;
        select(&self.chunks[index]).around(offset - base).map(move |item| item.at(base))
    }

    /// Where anything that holds `offset` must start.
    pub(in crate::document) fn leading_to(&self, offset: usize) -> RangeInclusive<usize> {
        self.starts[self.chunk_at(offset)].offset..=offset
    }

    fn nodes<'d, T: 'd>(
        &'d self,
        range: impl RangeBounds<usize>,
        select: impl Fn(&'d Chunk) -> &'d [Stored<T>],
    ) -> impl Nodes<'d, T> {
        let start = match range.start_bound() {
            Bound::Included(&start) => start,
            Bound::Excluded(&start) => start + 1,
            Bound::Unbounded => 0,
        };
        let end = match range.end_bound() {
            Bound::Included(&end) => end + 1,
            Bound::Excluded(&end) => end,
            Bound::Unbounded => self.end(),
        };
        self.chunks_in(&(start..end)).flat_map(move |(base, chunk)| {
            let items = select(chunk);
            let index =
                |offset| items.partition_point(|item| base + (item.start as usize) < offset);
            items[index(start)..index(end)].iter().map(move |item| item.at(base))
        })
    }

    /// The chunks that a range touches, each with its offset.
    fn chunks_in(
        &self,
        range: &Range<usize>,
    ) -> impl DoubleEndedIterator<Item = (usize, &Chunk)> + use<'_> {
        let indices = if range.start < range.end.min(self.end()) {
            self.chunk_at(range.start)..self.chunk_at(range.end - 1) + 1
        } else {
            0..0
        };
        indices.map(|index| (self.starts[index].offset, &self.chunks[index]))
    }

    fn chunk_at(&self, offset: usize) -> usize {
        self.starts[..self.chunks.len()].partition_point(|start| start.offset <= offset) - 1
    }

    pub(super) fn chunk_at_row(&self, row: usize) -> usize {
        self.starts[..self.chunks.len()].partition_point(|start| start.row <= row) - 1
    }

    pub(in crate::document) fn reader(&self) -> Reader<'_> {
        let labels =
            self.labels.get_or_init(|| Labels::new(self.definitions_by_rank().map(|it| it.item)));
        Reader { labels, syntax: self.syntax, skims: self.is_skimmed }
    }

    /// Returns the chunks that were there.
    pub(super) fn replace_chunks(
        &mut self,
        indices: Range<usize>,
        chunks: Vec<Chunk>,
    ) -> Vec<Chunk> {
        let (mut end, old_end) = (self.starts[indices.start], self.starts[indices.end]);
        let ends = chunks.iter().map(|chunk| {
            end = Start {
                offset: end.offset + chunk.text.len(),
                row: end.row + chunk.row_starts.len(),
                weight: end.weight + chunk.weight(),
            };
            end
        });
        self.starts.splice(indices.start + 1..indices.end + 1, ends.collect::<Vec<_>>());
        for start in &mut self.starts[indices.start + chunks.len() + 1..] {
            start.offset = start.offset - old_end.offset + end.offset;
            start.row = start.row - old_end.row + end.row;
            start.weight = start.weight - old_end.weight + end.weight;
        }
        self.chunks.splice(indices, chunks).collect()
    }
}

/// The nodes that a query has found, in the order of the text.
pub trait Nodes<'d, T: 'd>: DoubleEndedIterator<Item = Node<'d, T>> {}

impl<'d, T: 'd, I: DoubleEndedIterator<Item = Node<'d, T>>> Nodes<'d, T> for I {}

pub(super) fn next_revision() -> u64 {
    static LAST: AtomicU64 = AtomicU64::new(0);
    LAST.fetch_add(1, Ordering::Relaxed)
}
