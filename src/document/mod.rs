//! The one parse of a Markdown text: its blocks, headings, links, definitions and comments.
//!
//! A document is a row of [`Chunk`]s that own their text, so a change costs the same however long
//! the file is. Queries take a range of offsets and lazily give what starts in it, from either end.

mod around;
mod chunk;
mod debug;
mod definition;
mod depth;
mod destination;
mod fence;
mod front_matter;
mod heading;
mod html;
mod inline;
mod item;
mod labels;
mod likeness;
mod nested;
mod node;
mod prefix;
mod scan;
mod size;
mod spelling;
mod splice;
mod stream;
mod table;
#[cfg(test)]
mod tests;
mod title;
mod undefined;
mod url;

use std::borrow::Cow;
use std::cell::OnceCell;
use std::ops::{Bound, Range, RangeBounds};

use pulldown_cmark::Options;

use crate::text::{Edit, Position, sanitize};
use chunk::Chunk;
pub use depth::MAX_NESTING;
pub use item::{Item, is_bare_marker};
use labels::Labels;
pub use likeness::{is_paragraph, renders_alike, renders_alike_uncounted, renders_same};
use node::Stored;
pub use node::{
    Block, BlockKind, Comment, CommentForm, Definition, Destination, Heading, HeadingForm, Link,
    LinkKind, Mark, Node, Span, SpanKind, Target, Undefined,
};
pub use prefix::{continuation, is_empty_row, prefix_length, visual_width, without_prefix};
pub use size::SizeLimit;
pub use spelling::{read_destination, spell_destination};
pub use splice::Splice;
pub use table::{Table, TableLine};
pub use title::{Piece, PieceKind, Title};
pub use url::bare_urls;

/// Larger chunks make a change slower; smaller ones take more memory.
const CHUNK_SIZE: usize = 1024;

const SYNTAX: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_TASKLISTS)
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_FOOTNOTES)
    .union(Options::ENABLE_MATH)
    .union(Options::ENABLE_WIKILINKS);

/// Has one row at least, and every row ends in `\n`.
#[derive(Clone)]
pub struct Document {
    chunks: Vec<Chunk>,
    /// Where each chunk starts, and where the last one ends.
    starts: Vec<Start>,
    labels: OnceCell<Labels>,
    unclosed_front_matter: bool,
    chunk_size: usize,
    outline_revision: u64,
}

#[derive(Clone, Copy, Debug, Default)]
struct Start {
    offset: usize,
    row: usize,
}

impl Document {
    /// Tests choose a small size, to have many chunks.
    pub fn parse_in_chunks(bytes: &[u8], chunk_size: usize) -> Self {
        let mut text = sanitize(bytes);
        if !text.ends_with('\n') {
            text.to_mut().push('\n');
        }
        let found = scan::scan(&text, true);
        let mut document = Self {
            chunks: Vec::new(),
            starts: vec![Start::default()],
            labels: OnceCell::new(),
            unclosed_front_matter: found.unclosed_front_matter,
            chunk_size,
            outline_revision: splice::next_revision(),
        };
        document.replace_chunks(0..0, Chunk::cut(&text, found, chunk_size));
        document
    }

    /// The offset after the last row.
    pub fn end(&self) -> usize {
        self.starts[self.chunks.len()].offset
    }

    pub fn row_count(&self) -> usize {
        self.starts[self.chunks.len()].row
    }

    /// Past the last row, this is the end.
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

    /// What it is after an edit.
    pub fn edited(&self, edit: &Edit) -> Self {
        Self::parse(edit.apply(&self.text()))
    }

    /// The same for only the top-level blocks that `range` touches, which must hold all changes.
    /// Also gives the offset at which those start.
    pub fn edited_blocks(&self, edit: &Edit, range: Range<usize>) -> (usize, Self) {
        let outermost =
            |offset| self.blocks_at(offset).next().map_or(offset..offset + 1, |it| it.range);
        let rows =
            self.span(self.rows_of(&(outermost(range.start).start..outermost(range.end - 1).end)));
        (rows.start, Self::parse(edit.apply_to_part(rows.start, &self.slice(rows))))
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

    pub fn links(&self, range: impl RangeBounds<usize>) -> impl Nodes<'_, Link> {
        self.nodes(range, |chunk| &chunk.inlines(self.labels()).links)
    }

    pub fn destinations(&self, range: impl RangeBounds<usize>) -> impl Nodes<'_, Destination> {
        self.nodes(range, |chunk| &chunk.inlines(self.labels()).destinations)
    }

    pub fn marks(&self, range: impl RangeBounds<usize>) -> impl Nodes<'_, Mark> {
        self.nodes(range, |chunk| &chunk.inlines(self.labels()).marks)
    }

    pub fn undefined(&self, range: impl RangeBounds<usize>) -> impl Nodes<'_, Undefined> {
        self.nodes(range, |chunk| &chunk.inlines(self.labels()).undefined)
    }

    /// An outer span comes before those in it.
    pub fn spans(&self, range: impl RangeBounds<usize>) -> impl Nodes<'_, Span> {
        self.nodes(range, |chunk| &chunk.inlines(self.labels()).spans)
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

    /// Differs between two documents, and changes with each splice that changes the sections.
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

    fn chunk_at_row(&self, row: usize) -> usize {
        self.starts[..self.chunks.len()].partition_point(|start| start.row <= row) - 1
    }

    fn labels(&self) -> &Labels {
        self.labels.get_or_init(|| Labels::new(self.definitions(..).map(|node| node.item)))
    }

    /// Returns the chunks that were there.
    fn replace_chunks(&mut self, indices: Range<usize>, chunks: Vec<Chunk>) -> Vec<Chunk> {
        let (mut end, old_end) = (self.starts[indices.start], self.starts[indices.end]);
        let ends = chunks.iter().map(|chunk| {
            end = Start {
                offset: end.offset + chunk.text.len(),
                row: end.row + chunk.row_starts.len(),
            };
            end
        });
        self.starts.splice(indices.start + 1..indices.end + 1, ends.collect::<Vec<_>>());
        for start in &mut self.starts[indices.start + chunks.len() + 1..] {
            start.offset = start.offset - old_end.offset + end.offset;
            start.row = start.row - old_end.row + end.row;
        }
        self.chunks.splice(indices, chunks).collect()
    }
}

/// The answer to a query.
pub trait Nodes<'d, T: 'd>: DoubleEndedIterator<Item = Node<'d, T>> {}

impl<'d, T: 'd, I: DoubleEndedIterator<Item = Node<'d, T>>> Nodes<'d, T> for I {}
