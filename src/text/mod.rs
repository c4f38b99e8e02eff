//! Plain text: positions, edits and patterns. Nothing here knows Markdown.
//!
//! Offsets are bytes and rows count from zero. A row ends at `\n` and nowhere else.

mod abbreviation;
mod budget;
mod dirty;
mod edit;
mod order;
mod pattern;
mod revert;
mod rows;
#[cfg(test)]
pub mod tests;
mod trail;
mod url;

use std::borrow::Cow;

pub use abbreviation::{Word, expand};
pub use budget::{Budget, Exhausted};
pub use dirty::{Dirty, Region};
pub use edit::{Change, Edit, Outcome};
pub use order::{Order, SortKey};
pub use pattern::{Captures, Pattern, PatternError};
pub use revert::revert;
pub use rows::RowMove;
pub use trail::Trail;
pub use url::{encode_path, percent_decode, percent_decode_bytes, percent_encode};

/// Stands in for a byte that cannot be part of a line of text.
pub const PLACEHOLDER: char = '\u{1a}';

/// A row and a byte column, both from zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub row: usize,
    pub column: usize,
}

/// Reads bytes as text of the same length, so that offsets into one are offsets into the other.
///
/// Invalid UTF-8 and NUL become [`PLACEHOLDER`]. So does a carriage return inside a row, which
/// would otherwise be a line end to the parser but not to the editor.
pub fn sanitize(bytes: &[u8]) -> Cow<'_, str> {
    let mut text = std::str::from_utf8(bytes).map_or_else(|_| mend(bytes).into(), Cow::Borrowed);
    for at in memchr::memchr2_iter(b'\r', 0, bytes) {
        if !bytes[at..].starts_with(b"\r\n") {
            text.to_mut().replace_range(at..=at, PLACEHOLDER.encode_utf8(&mut [0]));
        }
    }
    text
}

fn mend(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|_| PLACEHOLDER));
    }
    text
}

/// Where the row that holds `offset` starts.
pub fn row_start(text: &str, offset: usize) -> usize {
    memchr::memrchr(b'\n', &text.as_bytes()[..offset]).map_or(0, |at| at + 1)
}

/// Where the row that holds `offset` ends, before its `\n`.
pub fn row_end(text: &str, offset: usize) -> usize {
    memchr::memchr(b'\n', &text.as_bytes()[offset..]).map_or(text.len(), |at| offset + at)
}

/// Whether there is nothing but ASCII white space.
pub fn is_blank(text: &str) -> bool {
    text.trim_ascii_start().is_empty()
}

/// The spaces and tabs that a line starts with.
pub fn indentation(line: &str) -> &str {
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}

/// Trims, and turns each run of ASCII white space into one space.
pub fn collapse_spaces(text: &str) -> String {
    text.split_ascii_whitespace().collect::<Vec<_>>().join(" ")
}

/// `1 line`, `2 lines`.
pub fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The Levenshtein distance in bytes, unless it is over `most`.
pub fn distance(left: &str, right: &str, most: usize) -> Option<usize> {
    if left.len().abs_diff(right.len()) > most {
        return None;
    }
    let mut costs: Vec<_> = (0..=right.len()).collect();
    for (row, left) in left.bytes().enumerate() {
        let mut diagonal = std::mem::replace(&mut costs[0], row + 1);
        for (column, right) in right.bytes().enumerate() {
            let change = diagonal + usize::from(left != right);
            diagonal = costs[column + 1];
            costs[column + 1] = change.min(diagonal + 1).min(costs[column] + 1);
        }
        if costs.iter().all(|&cost| cost > most) {
            return None;
        }
    }
    Some(costs[right.len()]).filter(|&cost| cost <= most)
}
