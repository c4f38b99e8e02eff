//! Questions about what is around an offset.

use std::ops::RangeInclusive;

use super::{Block, BlockKind, Definition, Document, Link, Mark, Node};

impl Document {
    /// From the outside in.
    pub fn blocks_at(&self, offset: usize) -> impl Iterator<Item = Node<'_, Block>> {
        self.blocks(self.leading_to(offset)).filter(move |block| offset < block.range.end)
    }

    /// From the outside in: an image may stand in a link.
    pub fn links_at(&self, offset: usize) -> impl Iterator<Item = Node<'_, Link>> {
        self.links(self.leading_to(offset)).filter(move |link| offset < link.range.end)
    }

    pub fn definition_at(&self, offset: usize) -> Option<Node<'_, Definition>> {
        self.definitions(self.leading_to(offset)).rfind(|definition| offset < definition.range.end)
    }

    pub fn span_at(&self, offset: usize) -> Option<Node<'_, Mark>> {
        self.marks(self.leading_to(offset))
            .rfind(|mark| mark.span.is_some() && offset < mark.range.end)
    }

    /// Whether it is outside code, math, comments and front matter.
    pub fn is_prose(&self, offset: usize) -> bool {
        let comment = self.comments(self.leading_to(offset)).next_back().map(|it| it.range);
        let code = self.code_spans(self.leading_to(offset)).next_back().map(|it| it.range);
        !self
            .blocks_at(offset)
            .any(|block| matches!(block.kind, BlockKind::Code | BlockKind::FrontMatter))
            && !comment.into_iter().chain(code).any(|range| range.contains(&offset))
    }

    /// Where anything that holds `offset` must start.
    fn leading_to(&self, offset: usize) -> RangeInclusive<usize> {
        self.starts[self.chunk_at(offset)].offset..=offset
    }
}
