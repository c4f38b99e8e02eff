//! Finds where destinations are spelled out, which the parser does not say.

use std::ops::Range;

use crate::document::html::{self, Token};
use crate::document::parse::template;
use crate::document::prefix::without_prefix;
use crate::site::Templates;

/// The destination that follows `](` or `]:` at `offset`, without its angle brackets.
pub fn after(text: &str, offset: usize, templates: &Templates) -> Range<usize> {
    let mut rest = text[offset..].trim_start_matches([' ', '\t', '\r', '\x0b', '\x0c']);
    if let Some(next_row) = rest.strip_prefix('\n') {
        rest = without_prefix(next_row).trim_start_matches([' ', '\t', '\x0b', '\x0c']);
    }
    let is_bracketed = rest.starts_with('<');
    let start = text.len() - rest.len() + usize::from(is_bracketed);
    let (bytes, mut end, mut depth) = (text.as_bytes(), start, 0);
    while let Some(&byte) = bytes.get(end) {
        match byte {
            b'\\' if bytes.get(end + 1).is_some_and(u8::is_ascii_punctuation) => end += 1,
            b'{' => end += template::length(&text[end..], templates).map_or(0, |it| it - 1),
            b'>' | b'\n' if is_bracketed => break,
            _ if is_bracketed => {}
            b'(' => depth += 1,
            b')' if depth > 0 => depth -= 1,
            _ if byte == b')' || byte.is_ascii_whitespace() => break,
            _ => {}
        }
        end += 1;
    }
    start..end
}

pub fn has_template(destination: &str, templates: &Templates) -> bool {
    templates.openers.iter().any(|opener| destination.contains(opener))
}

/// The destination of the definition at `range`.
pub fn of_definition(
    text: &str,
    range: Range<usize>,
    templates: &Templates,
) -> Option<Range<usize>> {
    let mut colons = text[range.clone()].match_indices("]:").map(|(at, _)| range.start + at);
    let backslashes = |at: usize| at - text[..at].trim_end_matches('\\').len();
    colons
        .find(|&at| backslashes(at) % 2 == 0)
        .map(|at| after(&text[..range.end], at + 2, templates))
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

/// The addresses in a `srcset`, such as `a.png, b.png 2x`.
pub fn in_source_set(text: &str, set: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let (mut end, is_data) = (set.start, text[set.clone()].contains("data:"));
    text[set].split_inclusive(',').filter(move |_| !is_data).filter_map(move |candidate| {
        end += candidate.len();
        let start = end - candidate.trim_ascii_start().len();
        let address = candidate.split_ascii_whitespace().next()?.trim_end_matches(',');
        Some(start..start + address.len())
    })
}
