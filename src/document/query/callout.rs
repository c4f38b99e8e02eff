//! Callouts: quotes that start with `[!NAME]`, MkDocs' admonitions, and boxes between `:::`.

use std::ops::Range;

use crate::document::node::{Block, BlockKind, Node};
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

/// An admonition, or a box between rows of colons or of slashes.
pub struct CalloutBox {
    /// Its kind, such as `note`.
    pub name: String,
    pub title: Option<String>,
    pub rows: Range<usize>,
    /// The byte column of its opening.
    pub column: usize,
    /// By how many spaces its body is indented.
    pub indent: usize,
    pub closing_row: Option<usize>,
}

/// How many rows away the ends of a box are looked for.
const REACH: usize = 150;
/// Deeper boxes are not looked for.
const MAX_BOXES: usize = 8;

impl Document {
    /// The boxes that have a part in `rows`, the outer before the inner.
    pub fn callout_boxes(&self, rows: Range<usize>) -> Vec<CalloutBox> {
        if self.syntax().directives.is_empty() && !self.syntax().has_admonitions {
            return Vec::new();
        }
        let (mut found, mut open) = (Vec::new(), Vec::new());
        for block in
            self.blocks_touching(self.span(rows.start.saturating_sub(REACH)..rows.end + REACH))
        {
            if !matches!(block.kind, BlockKind::Admonition | BlockKind::Directive) {
                continue;
            }
            let (at, own) = (self.position(block.range.start), self.rows_of(&block.range));
            let head = self.row(at.row)[at.column..].trim_end();
            let words = head.trim_start_matches([':', '/', '!', '?', '+', '=']).trim_start();
            let opened = |indent| {
                let (name, title) = name_and_title(words, head.starts_with('='));
                CalloutBox {
                    name,
                    title,
                    rows: own.clone(),
                    column: at.column,
                    indent,
                    closing_row: None,
                }
            };
            match block.kind {
                BlockKind::Admonition if usize::from(block.depth) < MAX_BOXES => {
                    found.push(opened(4))
                }
                _ if !(head.starts_with(":::") || head.starts_with("///")) => {}
                _ if words.is_empty() => found.extend(
                    open.pop().filter(|_| open.len() < MAX_BOXES).map(|it: CalloutBox| {
                        CalloutBox { rows: it.rows.start..own.end, closing_row: Some(at.row), ..it }
                    }),
                ),
                _ => open.push(opened(0)),
            }
        }
        found.retain(|it| {
            it.rows.start < rows.end && rows.start < it.rows.end && !it.name.is_empty()
        });
        found.sort_by_key(|it| it.rows.start);
        found
    }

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

/// Reads `note "Title"`, `tip[Title]`, `note | Title` and `{.callout-note title="Title"}`. Any other
/// of Pandoc's divs has no name.
fn name_and_title(words: &str, is_tab: bool) -> (String, Option<String>) {
    let quoted = words.split('"').nth(1).filter(|title| !title.is_empty());
    if is_tab || words.starts_with('{') {
        let class =
            words.split_once("callout-").and_then(|(_, rest)| rest.split([' ', '}']).next());
        return (
            if is_tab { "tab" } else { class.unwrap_or_default() }.into(),
            quoted.map(Into::into),
        );
    }
    let (name, rest) = words.split_at(words.find([' ', '[', '{']).unwrap_or(words.len()));
    let plain = rest.split('{').next().unwrap_or_default().trim_matches([' ', '[', ']', '|', '"']);
    // MkDocs has the place of a box after its name.
    let is_title = |text: &&str| !matches!(*text, "" | "inline" | "inline end");
    let title = quoted.filter(|_| rest.trim_end().ends_with('"')).or(Some(plain).filter(is_title));
    (name.trim_start_matches("callout-").into(), title.map(Into::into))
}

/// The `[!NAME]` that a quote's text starts with, and the `+` or `-` by which Obsidian folds it.
pub(super) fn callout_marker(text: &str) -> Option<&str> {
    let end = text.strip_prefix("[!")?.find([']', '[', '\n'])? + "[!".len();
    let after = text[end..].strip_prefix(']')?;
    Some(&text[..=end + usize::from(after.starts_with(['+', '-']))])
}
