//! A second look for labels, which does not take the parser's word for what is a link.
//!
//! A site may show a link where the parse has indented code, HTML or a formula. So whoever drops a
//! definition asks here first.

use std::collections::HashMap;
use std::ops::Range;

use unicase::UniCase;

use crate::document::node::{BlockKind, LinkKind};
use crate::document::parse::code_spans;
use crate::document::prefix::without_prefix;
use crate::document::store::Document;
use crate::text::Edit;

/// CommonMark's limit.
const MAX_LABEL: usize = 999;

/// For each label that was asked for, the offset of the first place where it stands in brackets.
pub struct Mentions(HashMap<UniCase<String>, Option<usize>>);

impl Mentions {
    pub fn of(&self, label: &str) -> Option<usize> {
        *self.0.get(&key(label))?
    }
}

impl Document {
    /// Where `labels` stand in brackets outside fenced code, code spans and comments, other than in
    /// the links and the definitions that the parser has found.
    pub fn stray_mentions<'a>(&self, labels: impl Iterator<Item = &'a str>) -> Mentions {
        let mut found: HashMap<_, _> = labels.map(|label| (key(label), None)).collect();
        let text = if found.is_empty() { "".into() } else { self.text() };
        for label in bracketed(&text) {
            let open = label.start - 1;
            if let Some(first @ None) = found.get_mut(&key(&text[label]))
                && !self.is_surely_inert(open)
                && !self.is_bracket_of_link(open)
            {
                *first = Some(open);
            }
        }
        Mentions(found)
    }

    /// The label and the offset of a definition that `edit` would take away, although its label would
    /// still stand in brackets.
    pub fn definition_lost_by(&self, edit: &Edit) -> Option<(String, usize)> {
        let touched = edit.changes().iter().flat_map(|change| {
            let before =
                self.definition_at(change.range.start).filter(|_| !change.range.is_empty());
            before.into_iter().chain(self.definitions(change.range.clone()))
        });
        let name =
            |label: &str, is_footnote| format!("{}{label}", if is_footnote { "^" } else { "" });
        let touched: Vec<_> =
            touched.map(|it| (name(&it.label, it.target.is_none()), it.range.start)).collect();
        if touched.is_empty() {
            return None;
        }
        let after = self.edited(edit);
        let mut mentions = after.stray_mentions(touched.iter().map(|(label, _)| &**label));
        for kept in after.definitions(..) {
            mentions.0.remove(&key(&name(&kept.label, kept.target.is_none())));
        }
        touched.into_iter().find(|(label, _)| mentions.of(label).is_some())
    }

    /// Whether the bracket at `offset` is in what no site takes for a link.
    fn is_surely_inert(&self, offset: usize) -> bool {
        let block = self.blocks_at(offset).next_back();
        let is_in_code_span = || match &block {
            Some(block)
                if block.kind.has_text() && self.unread(block.range.clone()).next().is_none() =>
            {
                self.code_at(offset).is_some_and(|span| self.slice(span.range).starts_with('`'))
            }
            _ => {
                let at = self.position(offset);
                let row = self.row(at.row);
                row.len() < 10 * MAX_LABEL
                    && code_spans::find(row).any(|it| it.contains(&at.column))
            }
        };
        block.as_ref().is_some_and(|it| it.is_fenced || it.kind == BlockKind::Comment)
            || self.comment_at(offset).is_some()
            || self.definition_at(offset).is_some_and(|it| it.range.start == offset)
            || is_in_code_span()
    }

    fn is_bracket_of_link(&self, offset: usize) -> bool {
        self.links_at(offset).any(|link| {
            let text = link.text_range();
            matches!(link.kind, LinkKind::Inline | LinkKind::Reference)
                && (offset + 1 == text.start || offset > text.end)
        })
    }
}

/// What stands between each innermost pair of brackets.
fn bracketed(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut open = None;
    let brackets = memchr::memchr2_iter(b'[', b']', text.as_bytes());
    let is_escaped = |at: usize| text[..at].ends_with('\\') && !text[..at].ends_with("\\\\");
    brackets.filter(move |&at| !is_escaped(at)).filter_map(move |at| {
        let start = std::mem::replace(&mut open, text[at..].starts_with('[').then_some(at + 1))?;
        (open.is_none() && at - start <= MAX_LABEL).then_some(start..at)
    })
}

/// A label may go on in the next row of a quote.
fn key(label: &str) -> UniCase<String> {
    let words = label.lines().map(without_prefix).flat_map(str::split_ascii_whitespace);
    UniCase::new(words.collect::<Vec<_>>().join(" "))
}
