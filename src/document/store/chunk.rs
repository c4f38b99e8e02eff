//! A run of top-level blocks that parses the same wherever it stands: the unit of reuse.

use std::cell::OnceCell;
use std::ops::Range;
use std::vec;

use crate::document::nested::Nested;
use crate::document::node::{Block, BlockKind, Comment, Definition, Heading, Stored};
use crate::document::parse::inline::Reader;
use crate::document::parse::{Inlines, Scan, TaskBox, find_inlines};

/// Whole rows of text and what they hold, placed relative to the chunk's start.
#[derive(Clone, Debug)]
pub(super) struct Chunk {
    pub text: Box<str>,
    pub row_starts: Box<[u32]>,
    pub blocks: Nested<Block>,
    pub headings: Box<[Stored<Heading>]>,
    pub comments: Box<[Stored<Comment>]>,
    pub definitions: Nested<Definition>,
    inlines: OnceCell<Inlines>,
    words: OnceCell<usize>,
}

impl Chunk {
    /// Cuts `text` into chunks of about `size` bytes. `scan` may reach beyond its end.
    pub fn cut(text: &str, scan: Scan, size: usize) -> Vec<Self> {
        let mut starts = vec![0];
        for boundary in scan.boundaries.into_iter().map(|offset| offset as usize) {
            // No sliver is cut off the end, or typing in one place would leave a trail of them.
            if boundary >= starts[starts.len() - 1] + size && boundary + size / 2 < text.len() {
                starts.push(boundary);
            }
        }
        starts.push(text.len());

        let mut blocks = scan.blocks.into_iter();
        let mut headings = scan.headings.into_iter();
        let mut comments = scan.comments.into_iter();
        let mut definitions = scan.definitions.into_iter();
        let mut row_starts = vec![0];
        let chunks = starts.windows(2).map(|pair| {
            let range = pair[0]..pair[1];
            let text = &text[range.clone()];
            let breaks = memchr::memchr_iter(b'\n', &text.as_bytes()[..text.len() - 1]);
            row_starts.truncate(1);
            row_starts.extend(breaks.map(|at| at as u32 + 1));
            Self {
                text: text.into(),
                row_starts: row_starts[..].into(),
                blocks: take(&mut blocks, &range).into(),
                headings: take(&mut headings, &range),
                comments: take(&mut comments, &range),
                definitions: take(&mut definitions, &range).into(),
                inlines: OnceCell::new(),
                words: OnceCell::new(),
            }
        });
        chunks.collect()
    }

    /// About how many bytes it takes to know and to check all that is in it.
    pub fn weight(&self) -> usize {
        weight_of(self.text.as_bytes()) + 500 * self.definitions.len() + 80 * self.headings.len()
    }

    /// Where a row starts. Past the last row, that is the end.
    pub fn row_start(&self, row: usize) -> usize {
        self.row_starts.get(row).map_or(self.text.len(), |&start| start as usize)
    }

    /// How many words with a letter or a digit are in a part of the text.
    pub fn word_count(&self, range: Range<usize>) -> usize {
        let count = || {
            self.text[range.clone()]
                .split_whitespace()
                .filter(|word| word.contains(char::is_alphanumeric))
                .count()
        };
        if range.len() == self.text.len() { *self.words.get_or_init(count) } else { count() }
    }

    pub fn inlines(&self, reader: Reader) -> &Inlines {
        self.inlines
            .get_or_init(|| find_inlines(&self.text, &self.blocks, &self.definitions, reader))
    }

    /// Replaces a row that is a paragraph by itself with another that can only be one too, without
    /// parsing. That keeps an edit cheap inside a long nested list, such as a ToC, which is one chunk.
    pub fn retype(&mut self, row: usize, new: &str) -> bool {
        let range = self.row_start(row)..self.row_start(row + 1);
        let index = self.blocks.partition_point(|block| block.range().start < range.end);
        let Some(block) =
            self.blocks[..index].last().filter(|it| it.item.kind == BlockKind::Paragraph)
        else {
            return false;
        };
        let Range { start, end } = block.range();
        let Some(markers) = self.text.get(range.start..start).filter(|_| end + 1 == range.end)
        else {
            return false;
        };
        let words = new.strip_prefix(markers).and_then(|rest| rest.strip_suffix('\n'));
        let Some(words) =
            words.filter(|words| is_only_words(words) && is_only_words(&self.text[start..end]))
        else {
            return false;
        };

        let (old_end, new_end) = (end as u32, (start + words.len()) as u32);
        let shift = |offset: &mut u32| {
            *offset = if *offset >= old_end { *offset - old_end + new_end } else { *offset }
        };
        self.text = [&self.text[..start], words, &self.text[end..]].concat().into();
        self.row_starts.iter_mut().for_each(shift);
        self.blocks.iter_mut().flat_map(Stored::ends).for_each(shift);
        self.headings.iter_mut().flat_map(Stored::ends).for_each(shift);
        self.comments.iter_mut().flat_map(Stored::ends).for_each(shift);
        self.definitions.iter_mut().flat_map(Stored::ends).for_each(shift);
        self.inlines.take();
        self.words.take();
        true
    }

    /// Drops what was parsed with the document's labels in mind.
    pub fn forget_labels(&mut self) {
        self.inlines.take();
        for heading in &mut self.headings {
            if heading.item.title.get().is_some_and(|title| title.source().contains('[')) {
                heading.item.title.take();
            }
        }
    }
}

/// The part of a chunk's weight that its links may have.
pub(super) fn weight_of(text: &[u8]) -> usize {
    250 * memchr::memchr_iter(b']', text).count()
}

/// Whether text cannot start a block, a task or a definition, and holds no HTML, no table cell, and
/// nothing that ends a comment or a formula.
fn is_only_words(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphabetic() || c == '[')
        && !text.ends_with(char::is_whitespace)
        && !text.contains(['<', '|', '\n', '{', '}', '$', '%'])
        && !text.contains("]:")
        && !TaskBox::starting(text).is_some_and(TaskBox::is_narrow)
}

/// The items that start in `range`, placed relative to it.
fn take<T>(items: &mut vec::IntoIter<Stored<T>>, range: &Range<usize>) -> Box<[Stored<T>]> {
    let count = items.as_slice().partition_point(|item| item.range().start < range.end);
    let relative = |Stored { start, end, item }| {
        Stored::new(start as usize - range.start..range.end.min(end as usize) - range.start, item)
    };
    items.take(count).map(relative).collect()
}
