//! The markers that start a list item.

use crate::document::prefix::without_prefix;

/// Whether a row is an item that has no text yet. Under a paragraph, the parser takes that for
/// more of the paragraph, or for the underline of a heading.
pub fn is_bare_marker(line: &str) -> bool {
    let rest = without_prefix(line);
    marker_length(rest) == Some(rest.trim_end().len())
}

pub fn marker_length(text: &str) -> Option<usize> {
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    match (digits, text.as_bytes().get(digits)?) {
        (0, b'-' | b'+' | b'*') => Some(1),
        (1..=9, b'.' | b')') => Some(digits + 1),
        _ => None,
    }
}
