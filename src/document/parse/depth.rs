//! Bounds how deep things nest. The parser walks all open blocks for each row, and so do questions
//! about what is around an offset.

use std::borrow::Cow;

use super::marker::marker_length;
use crate::document::prefix::{advance, without_prefix};

/// A style within more than this many others is not kept, and a deeper list is not edited.
pub const MAX_NESTING: usize = 100;

/// Beyond this column nothing starts a quote or an item. Each of those takes one at least.
const MAX_COLUMN: usize = 4 * MAX_NESTING;

/// `text` for the parser, with a letter in place of a marker that is too far in.
pub fn shallow(text: &str) -> Cow<'_, str> {
    let (mut masked, mut start) = (Cow::Borrowed(text), 0);
    for end in memchr::memchr_iter(b'\n', text.as_bytes()).chain([text.len()]) {
        // A tab is four columns at most.
        if end - start > MAX_COLUMN / 4
            && let Some(at) = deep_marker(&text[start..end])
        {
            masked.to_mut().replace_range(start + at..=start + at, "x");
        }
        start = end + 1;
    }
    masked
}

fn deep_marker(row: &str) -> Option<usize> {
    let mut rest = without_prefix(row);
    while let Some(after) = marker_length(rest).map(|length| &rest[length..])
        && after.starts_with([' ', '\t'])
    {
        rest = without_prefix(after);
    }
    let prefix = &row[..row.len() - rest.len()];
    let mut column = 0;
    prefix.find(|c: char| {
        column = advance(column, c);
        column > MAX_COLUMN && !c.is_ascii_whitespace()
    })
}
