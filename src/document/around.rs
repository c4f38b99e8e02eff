//! Questions about what is around an offset.

use std::ops::{Range, RangeInclusive};

use super::{Block, BlockKind, Definition, Document, Heading, Link, Mark, Node, Span};

impl Document {
    /// From the outside in.
    pub fn blocks_at(&self, offset: usize) -> impl Iterator<Item = Node<'_, Block>> {
        self.blocks(self.leading_to(offset)).filter(move |block| offset < block.range.end)
    }

    /// From the outside in: an image may stand in a link.
    pub fn links_at(&self, offset: usize) -> impl Iterator<Item = Node<'_, Link>> {
        self.links(self.leading_to(offset)).filter(move |link| offset < link.range.end)
    }

    pub fn heading_on(&self, row: usize) -> Option<Node<'_, Heading>> {
        self.headings(..self.row_start(row + 1))
            .next_back()
            .filter(|it| it.range.end > self.row_start(row))
    }

    pub fn definition_at(&self, offset: usize) -> Option<Node<'_, Definition>> {
        self.definitions(self.leading_to(offset)).rfind(|definition| offset < definition.range.end)
    }

    /// From the outside in.
    pub fn spans_at(&self, offset: usize) -> impl Iterator<Item = Node<'_, Span>> {
        self.spans(self.leading_to(offset)).filter(move |span| offset < span.range.end)
    }

    /// The parts of `range` that are the text of a paragraph, a heading or a cell: without markers,
    /// and without white space at their edges.
    pub fn texts_in(&self, range: Range<usize>) -> Vec<Range<usize>> {
        let mut texts = Vec::new();
        for block in self.blocks_at(range.start).chain(self.blocks(range.start + 1..range.end)) {
            let heading = self
                .headings(block.range.clone())
                .next()
                .filter(|_| block.kind == BlockKind::Heading);
            let table = (block.kind == BlockKind::Table)
                .then(|| self.table_at(self.row_at(block.range.start)))
                .flatten();
            match (block.kind, heading, table) {
                (BlockKind::Paragraph, ..) => texts.push(block.range),
                (_, Some(heading), _) => texts.push(self.title_range(&heading)),
                (.., Some(table)) => {
                    for (row, line) in table
                        .rows
                        .clone()
                        .zip(&table.lines)
                        .filter(|(row, _)| *row != table.rows.start + 1)
                    {
                        let start = self.row_start(row);
                        texts.extend(
                            line.cells
                                .iter()
                                .map(|(column, cell)| start + column..start + column + cell.len()),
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
