//! Questions about what is around an offset.

use std::ops::Range;

use crate::document::node::{Block, Comment, Heading, Mark, Node, Span};
use crate::document::store::Document;

impl Document {
    /// The inline code or math that holds an offset.
    pub fn code_at(&self, offset: usize) -> Option<Node<'_, Span>> {
        self.spans_at(offset).find(|span| span.kind.is_literal())
    }

    /// The blocks that have a part in `range`, each container before what it holds.
    pub fn blocks_touching(&self, range: Range<usize>) -> impl Iterator<Item = Node<'_, Block>> {
        self.blocks_at(range.start).chain(self.blocks(range.start + 1..range.end))
    }

    pub fn heading_at(&self, offset: usize) -> Option<Node<'_, Heading>> {
        self.headings(self.leading_to(offset)).next_back().filter(|it| offset < it.range.end)
    }

    /// The heading that starts before `offset` and goes on there.
    pub fn heading_across(&self, offset: usize) -> Option<Node<'_, Heading>> {
        self.heading_at(offset).filter(|it| it.range.start < offset)
    }

    pub fn heading_on(&self, row: usize) -> Option<Node<'_, Heading>> {
        let line = self.span(row..row + 1);
        self.headings(line.clone()).next_back().or_else(|| self.heading_at(line.start))
    }

    /// The first row of the heading that is on `row`.
    pub fn heading_row(&self, row: usize) -> Option<usize> {
        self.heading_on(row).map(|heading| self.row_at(heading.range.start))
    }

    pub fn comment_at(&self, offset: usize) -> Option<Node<'_, Comment>> {
        self.comments(self.leading_to(offset)).next_back().filter(|it| offset < it.range.end)
    }

    /// The bracketed span around an offset.
    pub fn mark_at(&self, offset: usize) -> Option<Node<'_, Mark>> {
        self.marks(self.leading_to(offset))
            .rfind(|mark| mark.span.is_some() && offset < mark.range.end)
    }

    /// Whether an offset is outside code, math, comments and front matter.
    pub fn is_prose(&self, offset: usize) -> bool {
        !self.blocks_at(offset).any(|block| block.kind.is_literal())
            && self.comment_at(offset).is_none()
            && self.code_at(offset).is_none()
    }
}
