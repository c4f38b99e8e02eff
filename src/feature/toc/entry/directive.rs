//! Comments that leave a heading out of the ToCs, or rename it there.

use std::ops::Range;

use crate::document::{Block, BlockKind, Document, Node};
use crate::feature::toc::Options;

/// What other tools say for "omit this heading", in any case. One of them misspells its own.
const OMIT: [&str; 7] = [
    "omit in toc",
    "omit from toc",
    "toc-ignore",
    "MarkdownTOC:excluded",
    "DOCTOC EXCLUDE",
    "TOC ignore:true",
    "TOC ingore:true",
];

/// How many comments may stand between a directive and its heading.
const MAX_BETWEEN: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Directive<'d> {
    OmitHeading,
    OmitSection,
    Rename(&'d str),
}

/// A directive, with the offsets of its comment and of the heading that it is about.
#[derive(Clone, Copy)]
pub struct Placed<'d> {
    pub directive: Directive<'d>,
    pub offset: usize,
    heading: usize,
}

/// Directives in the order of the text.
pub struct Directives<'d>(Vec<Placed<'d>>);

impl<'d> Directives<'d> {
    /// Finds the directives of the headings in `range`.
    pub fn find(document: &'d Document, range: Range<usize>, options: &Options) -> Self {
        let found = document.comments(range).filter_map(|comment| {
            let directive = read(document.comment_text(&comment), options)?;
            let around = document.heading_at(comment.range.start);
            let heading = match around.filter(|heading| heading.range.end >= comment.range.end) {
                Some(heading) => heading.range.start,
                None => heading_below(document, comment.range.end).filter(|_| comment.alone)?,
            };
            Some(Placed { directive, offset: comment.range.start, heading })
        });
        Self(found.collect())
    }

    /// The directives of the heading at `offset`.
    pub fn of(&self, offset: usize) -> impl Iterator<Item = Placed<'d>> + Clone {
        let first = self.0.partition_point(|placed| placed.heading < offset);
        self.0[first..].iter().copied().take_while(move |placed| placed.heading == offset)
    }
}

fn read<'d>(text: &'d str, options: &Options) -> Option<Directive<'d>> {
    let says = |known: &str| !known.is_empty() && text.eq_ignore_ascii_case(known);
    if says(&options.omit_section) {
        Some(Directive::OmitSection)
    } else if says(&options.omit_heading) || OMIT.into_iter().any(says) {
        Some(Directive::OmitHeading)
    } else {
        text.strip_prefix("toc-title ").map(Directive::Rename)
    }
}

/// The heading that follows `offset` after nothing but blank lines and comments.
fn heading_below(document: &Document, offset: usize) -> Option<usize> {
    let farthest = document.blocks(offset..).nth(MAX_BETWEEN);
    let end = farthest.map_or(document.end(), |block| block.range.end);
    let heading = document.headings(offset..end).next()?.range.start;
    let is_comment = |block: Node<Block>| {
        matches!(block.kind, BlockKind::Html | BlockKind::Comment | BlockKind::Directive)
            && document
                .comments(block.range.clone())
                .any(|it| it.alone && it.range.end == block.range.end)
    };
    let mut between = document.blocks(offset..document.row_start(document.row_at(heading)));
    between.all(is_comment).then_some(heading)
}
