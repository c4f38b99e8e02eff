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
        let name = rest.strip_prefix("[!").and_then(|rest| Some(rest.split_once(']')?.0));
        let callout =
            name.map(|name| Callout { name, marker: text..text + "[!]".len() + name.len() });
        QuoteHead { text, callout }
    }
}
