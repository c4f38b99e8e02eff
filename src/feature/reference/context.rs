//! What the actions on references are given, and how they can fail.

use std::fmt;
use std::ops::Range;

use crate::document::Document;
use crate::options::{Bounded, Line, options};

options! {
    /// Where references go, and which links become one.
    pub struct Options {
        /// The lines above the definitions. One line gets blank ones around it
        heading: Option<Vec<Line>> = (), at "references.heading";
        /// A Vim pattern for the line that a new section goes above
        heading_before: Option<Line> = (), at "references.heading_before";
        start_index: Bounded<0, 1_000_000> = 0, at "references.start_index";
        /// A Vim pattern for the lines whose links stay inline
        skip_line: Option<Line> = (), at "references.skip_line";
        blockquotes: bool = false, at "references.blockquotes";
        /// Whether links that are no URLs are converted
        internal_links: bool = true, at "references.internal_links";
        missing_marker: Line = "???", at "references.missing_marker";
    }
}

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub document: &'a Document,
    pub options: &'a Options,
    /// Whether the text is not Markdown, so that a link is a URL and a reference is `[0]`.
    pub plain: bool,
    /// Whether the links of a row are left alone.
    pub skips: &'a dyn Fn(usize) -> bool,
    /// The row above which a new section goes.
    pub end_row: usize,
}

/// The links to work on.
#[derive(Clone, Debug)]
pub enum Scope {
    Rows(Range<usize>),
    /// The one at this offset, or else the next on its row.
    At(usize),
    /// The one that was just typed before this offset, or else as with `At`.
    Typed(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Error {
    NoInlineLink,
    NoReference,
    WouldRenderDifferently,
}

impl Scope {
    pub(super) fn choose<'a, T>(
        &self,
        document: &Document,
        items: &'a [T],
        range: impl Fn(&T) -> &Range<usize>,
    ) -> Vec<&'a T> {
        let span = document.span(match *self {
            Self::Rows(ref rows) => rows.clone(),
            Self::At(offset) | Self::Typed(offset) => {
                document.row_at(offset)..document.row_at(offset) + 1
            }
        });
        let mut touched = items
            .iter()
            .filter(|item| range(item).start < span.end && span.start < range(item).end);
        let (Self::At(offset) | Self::Typed(offset)) = *self else { return touched.collect() };
        let typed = touched
            .clone()
            .rfind(|item| matches!(self, Self::Typed(_)) && range(item).start < offset);
        typed.or(touched.find(|item| offset < range(item).end)).into_iter().collect()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::NoInlineLink => "no link to convert here",
            Self::NoReference => "no reference with a definition here",
            Self::WouldRenderDifferently => {
                "that would change how the document renders, so nothing was done"
            }
        })
    }
}
