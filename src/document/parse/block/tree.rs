//! Collects the blocks that the scanner finds, and knows which containers are open.

use std::cell::OnceCell;
use std::ops::Range;

use super::divs::Divs;
use super::embedded;
use super::paragraph::Paragraph;
use super::row::Row;
use crate::document::node::{Block, BlockKind, Comment, Definition, Heading, HeadingForm, Stored};
use crate::site::{CommentForm, Syntax};

/// Each list is in the order of the text.
#[derive(Default)]
pub struct Scan {
    pub blocks: Vec<Stored<Block>>,
    pub headings: Vec<Stored<Heading>>,
    pub comments: Vec<Stored<Comment>>,
    pub definitions: Vec<Stored<Definition>>,
    /// Starts of rows at which nothing is open, so that the rest parses the same on its own.
    pub boundaries: Vec<u32>,
    pub unclosed_front_matter: bool,
}

/// A container that is open.
pub struct Container {
    pub kind: BlockKind,
    /// The indentation that keeps a row in it. A quote has its marker instead.
    pub width: usize,
    /// Whether a row of a paragraph may leave that indentation out.
    pub allows_lazy_rows: bool,
    is_empty: bool,
    /// The index of its block, and for a footnote that of its definition.
    block: usize,
    definition: Option<usize>,
}

pub struct Tree<'a> {
    text: &'a str,
    syntax: &'static Syntax,
    pub found: Scan,
    /// From the outside in.
    pub containers: Vec<Container>,
    pub divs: Divs,
}

impl<'a> Tree<'a> {
    pub fn new(text: &'a str, syntax: &'static Syntax) -> Self {
        Self { text, syntax, found: Scan::default(), containers: Vec::new(), divs: Divs::default() }
    }

    /// Takes the markers and the indentation of the open containers off a row. Returns how many of
    /// them the row is in.
    pub fn enter(&mut self, row: &mut Row) -> usize {
        for (depth, container) in self.containers.iter().enumerate() {
            if container.kind == BlockKind::Quote {
                let is_near = row.indent < 4 || !self.syntax.has_indented_code();
                if !(is_near && row.content.starts_with('>')) {
                    return depth;
                }
                self.found.blocks[container.block].end = row.start as u32 + 1;
                *row = row.after(1).dedented(1);
            } else if !row.is_blank() && row.indent >= container.width {
                *row = row.dedented(container.width);
            } else if !row.is_blank() || container.is_empty && container.kind == BlockKind::Item {
                return depth;
            }
        }
        self.containers.len()
    }

    pub fn open(&mut self, kind: BlockKind, marker: Range<usize>, width: usize) -> &mut Container {
        let block = self.found.blocks.len();
        let definition = (kind == BlockKind::Footnote).then(|| {
            let label = self.text[marker.start + "[^".len()..marker.end - "]:".len()].into();
            let definition = Definition { label, target: None };
            self.found.definitions.push(Stored::new(marker.clone(), definition));
            self.found.definitions.len() - 1
        });
        self.push(kind, marker);
        let depth = self.containers.len();
        let container =
            Container { kind, width, allows_lazy_rows: true, is_empty: true, block, definition };
        self.containers.push(container);
        &mut self.containers[depth]
    }

    /// Closes all containers but the outer `depth`.
    pub fn close_to(&mut self, depth: usize) {
        while self.containers.len() > depth
            && let Some(closed) = self.containers.pop()
        {
            let block = &self.found.blocks[closed.block];
            if let Some(index) = closed.definition {
                self.found.definitions[index].end = block.end;
            }
            self.extend_to(block.range().end);
        }
    }

    /// Makes the innermost container hold the text up to `end`.
    pub fn extend_to(&mut self, end: usize) {
        if let Some(container) = self.containers.last_mut() {
            container.is_empty = false;
            let block = &mut self.found.blocks[container.block];
            block.end = block.end.max(end as u32);
        }
    }

    /// Whether the last block in the innermost container can be the term of a definition list.
    pub fn ends_in_term(&self) -> bool {
        let depth = self.containers.len();
        let last = self.found.blocks.last().map(|block| block.item);
        last.is_some_and(|it| {
            matches!(it.kind, BlockKind::Paragraph | BlockKind::Html)
                && usize::from(it.depth) == depth
        })
    }

    pub fn leaf(&mut self, kind: BlockKind, range: Range<usize>) {
        let quotes = self.containers.iter().filter(|it| it.kind == BlockKind::Quote).count();
        let block = Stored::new(range.clone(), kind);
        if let Some(embedded) = embedded::find(self.text, &block, quotes, self.syntax) {
            self.found.comments.extend(embedded.comments);
            for heading in embedded.headings {
                self.push_heading(heading.item, HeadingForm::Html, heading.range());
            }
        }
        self.push(kind, range);
    }

    pub fn fenced_code(&mut self, range: Range<usize>) {
        let index = self.found.blocks.len();
        self.push(BlockKind::Code, range);
        self.found.blocks[index].item.is_fenced = true;
    }

    pub fn heading(&mut self, level: u8, form: HeadingForm, range: Range<usize>) {
        self.push_heading(level, form, range.clone());
        self.leaf(BlockKind::Heading, range);
    }

    pub fn comment(&mut self, form: CommentForm, range: Range<usize>) {
        self.found.comments.push(embedded::comment(self.text, range.clone(), form));
        self.leaf(BlockKind::Comment, range);
    }

    /// Records the definitions that a paragraph starts with, and returns the rest of it.
    pub fn definitions(&mut self, paragraph: Paragraph) -> Option<Range<usize>> {
        self.extend_to(paragraph.range.end);
        paragraph.take_definitions(self.text, &self.syntax.templates, &mut self.found.definitions)
    }

    fn push(&mut self, kind: BlockKind, range: Range<usize>) {
        self.extend_to(range.end);
        if self.syntax.has_div_titles {
            self.divs.note(if kind == BlockKind::Directive {
                &self.text[range.clone()]
            } else {
                ""
            });
        }
        let block = Block { kind, depth: self.containers.len() as u16, is_fenced: false };
        self.found.blocks.push(Stored::new(range, block));
    }

    fn push_heading(&mut self, level: u8, form: HeadingForm, range: Range<usize>) {
        let nested = !self.containers.is_empty() || self.divs.takes_heading();
        let heading = Heading { level, form, nested, title: OnceCell::new() };
        self.found.headings.push(Stored::new(range, heading));
    }
}
