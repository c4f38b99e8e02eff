//! The one tree of sections. Folds, motions, symbols, ToCs and section numbers all nest by it.

mod bounds;

use std::ops::{Deref, Range, RangeBounds};

use crate::document::node::{Heading, Node};
use crate::document::prefix::is_empty_row;
use crate::document::store::{Document, Nodes};

/// Sections in the order of the text. Each is known by its index.
pub struct Sections<'d>(Vec<Section<'d>>);

/// A heading, with all that follows it up to the next heading of its level or a higher one.
pub struct Section<'d> {
    pub heading: Node<'d, Heading>,
    pub parent: Option<usize>,
    /// The index of the first section that is not within this one.
    pub next: usize,
}

impl Document {
    /// The headings that start a section. One in a quote, a list or a footnote does not.
    pub fn section_headings(&self, range: impl RangeBounds<usize>) -> impl Nodes<'_, Heading> {
        self.headings(range).filter(|heading| !heading.nested)
    }

    pub fn sections(&self) -> Sections<'_> {
        self.section_headings(..).collect()
    }

    /// The headings of the sections that hold a row, from the outside in. It builds no tree.
    pub fn headings_around(&self, row: usize) -> Vec<Node<'_, Heading>> {
        let mut around: Vec<Node<Heading>> = Vec::new();
        for heading in self.section_headings(..self.row_start(row + 1)).rev() {
            if around.first().is_none_or(|inner| heading.level < inner.level) {
                around.insert(0, heading);
            }
        }
        around
    }
}

impl<'d> FromIterator<Node<'d, Heading>> for Sections<'d> {
    fn from_iter<I: IntoIterator<Item = Node<'d, Heading>>>(headings: I) -> Self {
        let section = |heading| Section { heading, parent: None, next: 0 };
        let mut sections: Vec<_> = headings.into_iter().map(section).collect();
        let mut open: Vec<usize> = Vec::new();
        for index in 0..sections.len() {
            let level = sections[index].heading.level;
            while let Some(closed) = open.pop_if(|last| sections[*last].heading.level >= level) {
                sections[closed].next = index;
            }
            (sections[index].parent, sections[index].next) = (open.last().copied(), sections.len());
            open.push(index);
        }
        Self(sections)
    }
}

impl Sections<'_> {
    /// The innermost section whose heading starts before `offset`.
    pub fn before(&self, offset: usize) -> Option<usize> {
        self.partition_point(|section| section.heading.range.start < offset).checked_sub(1)
    }

    /// The sections that hold a row, from the inside out.
    pub fn around_row(&self, document: &Document, row: usize) -> impl Iterator<Item = usize> {
        self.outward_from(self.before(document.row_start(row + 1)))
    }

    /// The sections around one, from its parent outward.
    pub fn ancestors(&self, index: usize) -> impl Iterator<Item = usize> {
        self.outward_from(self[index].parent)
    }

    /// The sections right within `parent`, or with `None` the outermost ones.
    pub fn children(&self, parent: Option<usize>) -> impl Iterator<Item = usize> {
        let within = parent.map_or(0..self.len(), |parent| self.descendants(parent));
        let sibling = |&index: &usize| self.get(index).map(|section| section.next);
        std::iter::successors(Some(within.start), sibling).take_while(move |&it| it < within.end)
    }

    pub fn descendants(&self, index: usize) -> Range<usize> {
        index + 1..self[index].next
    }

    /// The rows of a section with its descendants, without the blank ones at its end.
    pub fn rows(&self, document: &Document, index: usize) -> Range<usize> {
        let row_of = |section: &Section| document.row_at(section.heading.range.start);
        let first = row_of(&self[index]);
        let end = self.get(self[index].next).map_or(document.row_count(), row_of);
        let last = (first..end).rfind(|&row| !is_empty_row(document.row(row)));
        first..last.map_or(end, |row| row + 1)
    }

    fn outward_from(&self, first: Option<usize>) -> impl Iterator<Item = usize> {
        std::iter::successors(first, |&index| self[index].parent)
    }
}

impl<'d> Deref for Sections<'d> {
    type Target = [Section<'d>];

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_quoted_heading_starts_no_section() {
        let document = Document::parse("## A\n#### B\n> # Q\n\n### C\n\n# D\n");
        let sections = document.sections();
        let children = |parent| sections.children(parent).collect::<Vec<_>>();
        assert_eq!([None, Some(0), Some(1)].map(children), [&[0, 3][..], &[1, 2], &[]]);
        assert_eq!(sections.around_row(&document, 3).collect::<Vec<_>>(), [1, 0]);
        assert_eq!([0, 1, 3].map(|index| sections.rows(&document, index)), [0..5, 1..3, 6..7]);
    }
}
