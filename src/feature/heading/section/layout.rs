//! The rows that each section takes with it.

use std::ops::Range;

use super::Refusal;
use crate::document::{BlockKind, Document, Sections};
use crate::feature::heading::number::present_leads;
use crate::text::is_blank;

/// The sections of a document, without the headings in its ToCs.
pub struct Layout<'d> {
    pub(super) document: &'d Document,
    pub(super) sections: Sections<'d>,
    tocs: Vec<Range<usize>>,
    /// Where the definitions start that end the document, and belong to no section.
    closing_row: usize,
}

impl<'d> Layout<'d> {
    /// `tocs` are the rows of the ToCs.
    pub fn new(document: &'d Document, tocs: Vec<Range<usize>>) -> Self {
        let mut layout = Self {
            document,
            sections: [].into_iter().collect(),
            tocs,
            closing_row: document.closing_row(),
        };
        let headings = document.section_headings(..);
        layout.sections =
            headings.filter(|it| !layout.is_in_toc(document.row_at(it.range.start))).collect();
        layout
    }

    /// Where the words of the heading are whose section has `row`, without its number.
    pub fn title_at(&self, row: usize) -> Result<Range<usize>, Refusal> {
        let index = self.at(row)?;
        let number = present_leads(self.document, &self.sections).swap_remove(index).range;
        let words = self.document.title_words(&self.sections[index].heading);
        Ok(number.end.min(words.end)..words.end)
    }

    /// The innermost section that has `row`.
    pub(super) fn at(&self, row: usize) -> Result<usize, Refusal> {
        if self.is_in_toc(row) && self.document.heading_on(row).is_some() {
            return Err(Refusal::InToc);
        }
        let above = self.sections.around_row(self.document, row).next();
        let below = above.map_or(0, |index| index + 1);
        let leads_to_next = below < self.sections.len() && self.top(below) <= row;
        leads_to_next.then_some(below).or(above).ok_or(Refusal::NoSection)
    }

    pub(super) fn heading_rows(&self, index: usize) -> Range<usize> {
        self.document.rows_of(&self.sections[index].heading.range)
    }

    /// All rows up to the next section that is not within this one.
    pub(super) fn outer(&self, index: usize) -> Range<usize> {
        let next = self.sections[index].next;
        let end = if next < self.sections.len() { self.top(next) } else { self.closing_row };
        self.top(index)..end.max(self.heading_rows(index).end)
    }

    /// The same without what only parts it from the next: blank rows, and a rule.
    pub(super) fn content(&self, index: usize) -> Range<usize> {
        let document = self.document;
        let is_rule = |row| {
            let mut blocks = document.blocks(document.span(row..row + 1));
            blocks.next().is_some_and(|block| block.kind == BlockKind::Rule && block.depth == 0)
        };
        let outer = self.outer(index);
        let last = outer.clone().rfind(|&row| !is_blank(document.row(row)) && !is_rule(row));
        outer.start..last.map_or(outer.end, |row| row + 1)
    }

    /// Refuses a section that cannot be lifted out of its place.
    pub(super) fn check_loose(&self, index: usize) -> Result<(), Refusal> {
        let is_loose = self.document.is_self_contained(self.content(index));
        is_loose.then_some(()).ok_or(Refusal::Wrapped { row: self.heading_rows(index).start })
    }

    fn top(&self, index: usize) -> usize {
        let (heading, own) = (&self.sections[index].heading, self.heading_rows(index).start);
        let toc_above = self.tocs.iter().map(|rows| rows.end).rfind(|&end| end <= own);
        self.document.lead_row(heading).max(toc_above.unwrap_or(0))
    }

    fn is_in_toc(&self, row: usize) -> bool {
        let next = self.tocs.partition_point(|rows| rows.end <= row);
        self.tocs.get(next).is_some_and(|rows| rows.contains(&row))
    }
}
