//! Finds where destinations are spelled out, which the parser does not say.

use std::ops::Range;

use crate::document::html::{self, Token};
use crate::document::prefix::without_prefix;

/// The destination that follows `](` or `]:` at `offset`, without its angle brackets.
pub fn after(text: &str, offset: usize) -> Range<usize> {
    let mut rest = text[offset..].trim_start_matches([' ', '\t', '\r', '\x0b', '\x0c']);
    if let Some(next_row) = rest.strip_prefix('\n') {
        rest = without_prefix(next_row).trim_start_matches([' ', '\t', '\x0b', '\x0c']);
    }
    let bracketed = rest.starts_with('<');
    let start = text.len() - rest.len() + usize::from(bracketed);
    let (mut escaped, mut depth) = (false, 0);
    let end = text[start..].find(|c: char| {
        let literal = escaped;
        escaped = c == '\\' && !literal;
        depth += if literal { 0 } else { i32::from(c == '(') - i32::from(c == ')') };
        if bracketed { c == '>' && !literal } else { c.is_ascii_whitespace() || depth < 0 }
    });
    start..end.map_or(text.len(), |end| start + end)
}

/// The destination of the definition at `range`.
pub fn of_definition(text: &str, range: Range<usize>) -> Option<Range<usize>> {
    let mut colons = text[range.clone()].match_indices("]:").map(|(at, _)| range.start + at);
    let backslashes = |at: usize| at - text[..at].trim_end_matches('\\').len();
    colons.find(|&at| backslashes(at) % 2 == 0).map(|at| after(text, at + 2))
}

/// The values of an attribute in the HTML at `range`.
pub fn in_html(
    text: &str,
    range: Range<usize>,
    attribute: &str,
) -> impl Iterator<Item = Range<usize>> {
    html::tokens(&text[range.clone()]).filter_map(move |(token, tag)| {
        let start = range.start + tag.start;
        let value = html::attribute(&text[start..range.start + tag.end], attribute);
        value.filter(|_| matches!(token, Token::Open(_))).map(|it| start + it.start..start + it.end)
    })
}
