//! Finds what was meant as a reference or a footnote, but stayed text for want of a definition.

use std::ops::Range;

use crate::document::node::{Stored, Undefined};

/// CommonMark's limit for a label, which also keeps the search linear.
const MAX_LABEL: usize = 999;

/// `[text][label]`, `[label][]` and `[^label]` that end in `prose`. A lone `[label]` is too common
/// as plain text, and so are `a[i][j]`, `[1][2]` and `[a-z][0-9]`.
pub fn find(text: &str, prose: Range<usize>) -> impl Iterator<Item = Stored<Undefined>> {
    let is_bracket = |byte: &u8| matches!(byte, b'[' | b']');
    let opening = move |close: usize| {
        let from = close.saturating_sub(MAX_LABEL);
        let at = from + text.as_bytes()[from..close].iter().rposition(is_bracket)?;
        (text[at..].starts_with('[')
            && !text[..at].ends_with('\\')
            && !text[..close].ends_with('\\'))
        .then_some(at)
    };
    memchr::memchr_iter(b']', text[prose.clone()].as_bytes()).filter_map(move |at| {
        let close = prose.start + at;
        let mut start = opening(close).filter(|&open| open >= prose.start)?;
        let mut label = &text[start + 1..close];
        if label.len() < 2 || !label.starts_with('^') || label.contains(char::is_whitespace) {
            let first = start.checked_sub(1).filter(|&at| text.as_bytes()[at] == b']')?;
            start = opening(first)?;
            let shown = &text[start + 1..first];
            let is_index =
                text[..start].ends_with(|c: char| c.is_ascii_alphanumeric() || "_])".contains(c));
            if is_index || shown.parse::<u32>().is_ok() || shown.starts_with('^') {
                return None;
            }
            label = if label.is_empty() { shown } else { label };
        }
        let is_class = ["a-z", "A-Z", "0-9"].iter().any(|range| label.contains(range));
        (!is_class && label.contains(char::is_alphanumeric))
            .then(|| Stored::new(start..close + 1, Undefined { label: label.into() }))
    })
}
