//! Callouts: quotes that start with `[!NAME]`.

use std::ops::Range;

use crate::document::node::{Block, Node};
use crate::document::store::Document;

/// The first row of a quote.
pub struct QuoteHead<'d> {
    /// The byte column at which its text starts, after the markers.
    pub text: usize,
    pub callout: Option<Callout<'d>>,
}

pub struct Callout<'d> {
    pub name: &'d str,
    /// The byte columns of `[!NAME]`.
    pub marker: Range<usize>,
}

impl Document {
    pub fn quote_head(&self, quote: &Node<Block>) -> QuoteHead<'_> {
        let start = self.position(quote.range.start);
        let row = self.row(start.row);
        let rest = row[start.column..].trim_start().trim_start_matches('>').trim_start();
        let text = row.len() - rest.len();
        let callout = callout_marker(rest).map(|marker| Callout {
            name: marker["[!".len()..].trim_end_matches(['+', '-']).trim_end_matches(']'),
            marker: text..text + marker.len(),
        });
        QuoteHead { text, callout }
    }
}

/// The `[!NAME]` that a quote's text starts with, and the `+` or `-` by which Obsidian folds it.
pub(super) fn callout_marker(text: &str) -> Option<&str> {
    let end = text.strip_prefix("[!")?.find([']', '[', '\n'])? + "[!".len();
    let after = text[end..].strip_prefix(']')?;
    Some(&text[..=end + usize::from(after.starts_with(['+', '-']))])
}
