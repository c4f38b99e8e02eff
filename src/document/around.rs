//! Questions about what is around an offset.

use std::ops::{Range, RangeInclusive};

use super::chunk::Chunk;
use super::nested::Nested;
use super::{
    Block, BlockKind, Comment, Definition, Document, Heading, Link, Mark, Node, Nodes, Span,
};

impl Document {
    /// From the outside in.
    pub fn blocks_at(&self, offset: usize) -> impl Nodes<'_, Block> {
        self.around(offset, |chunk| &chunk.blocks)
    }

    /// From the outside in: an image may stand in a link.
    pub fn links_at(&self, offset: usize) -> impl Nodes<'_, Link> {
        self.around(offset, |chunk| &chunk.inlines(self.labels()).links)
    }

    /// From the outside in.
    pub fn spans_at(&self, offset: usize) -> impl Nodes<'_, Span> {
        self.around(offset, |chunk| &chunk.inlines(self.labels()).spans)
    }

    /// Inline code or math.
    pub fn code_at(&self, offset: usize) -> Option<Node<'_, Span>> {
        self.spans_at(offset).find(|span| span.kind.is_literal())
    }

    pub fn definition_at(&self, offset: usize) -> Option<Node<'_, Definition>> {
        self.around(offset, |chunk| &chunk.definitions).next_back()
    }

    pub fn heading_at(&self, offset: usize) -> Option<Node<'_, Heading>> {
        self.headings(self.leading_to(offset)).next_back().filter(|it| offset < it.range.end)
    }

    /// The one that starts before `offset` and goes on there.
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

    /// The parts of `range` that are the text of a paragraph, a heading or a cell: without markers,
    /// and without white space at their edges.
    pub fn texts_in(&self, range: Range<usize>) -> Vec<Range<usize>> {
        let mut texts = Vec::new();
        for block in self.blocks_at(range.start).chain(self.blocks(range.start + 1..range.end)) {
            match block.kind {
                BlockKind::Paragraph => texts.push(block.range),
                BlockKind::Heading => {
                    texts.extend(self.headings(block.range).next().map(|it| self.title_range(&it)));
                }
                BlockKind::Table => {
                    let table = self.table_of(&block);
                    let rows = table.rows.start.max(self.row_at(range.start))
                        ..table.rows.end.min(self.row_at(range.end) + 1);
                    for row in rows.filter(|&row| row != table.rows.start + 1) {
                        let (start, cells) = (self.row_start(row), table.line(row).cells);
                        texts.extend(
                            cells.iter().map(|(at, cell)| start + at..start + at + cell.len()),
                        );
                    }
                }
                _ => {}
            }
        }
        let trimmed = texts.into_iter().filter_map(|text| {
            let mut text = text.start.max(range.start)..text.end.min(range.end);
            let row = self.row_at(text.start);
            let is_prefix = |c: char| c.is_whitespace() || c == '>';
            let source = (text.start < text.end).then(|| self.slice(text.clone()))?;
            // A later row of a quote starts with the quote's marker.
            let at_row_start = self.slice(self.row_start(row)..text.start).chars().all(is_prefix)
                || source.trim_start_matches(' ').starts_with('\n');
            let rest = if at_row_start {
                source.trim_start_matches(is_prefix)
            } else {
                source.trim_start()
            };
            let rest = rest
                .rsplit_once('\n')
                .filter(|(_, last)| last.chars().all(is_prefix))
                .map_or((rest, rest.len()), |it| (it.0, rest.len()));
            text.start = text.end - rest.1;
            Some(text.start..text.start + rest.0.trim_end().len())
        });
        trimmed.filter(|text| !text.is_empty()).collect()
    }

    /// The bracketed span around an offset.
    pub fn mark_at(&self, offset: usize) -> Option<Node<'_, Mark>> {
        self.marks(self.leading_to(offset))
            .rfind(|mark| mark.span.is_some() && offset < mark.range.end)
    }

    /// Whether it is outside code, math, comments and front matter.
    pub fn is_prose(&self, offset: usize) -> bool {
        let is_literal = |kind| matches!(kind, BlockKind::Code | BlockKind::FrontMatter);
        !self.blocks_at(offset).any(|block| is_literal(block.kind))
            && self.comment_at(offset).is_none()
            && self.code_at(offset).is_none()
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
    fn leading_to(&self, offset: usize) -> RangeInclusive<usize> {
        self.starts[self.chunk_at(offset)].offset..=offset
    }
}
