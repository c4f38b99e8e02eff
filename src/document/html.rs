//! Splits raw HTML into tags, comments and text: enough to find headings and comments in it.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    Text,
    Comment,
    Open(&'a str),
    Close(&'a str),
    /// A declaration, or a comment or tag that never ends. A browser shows none of it.
    Other,
}

pub(super) fn tokens(html: &str) -> impl Iterator<Item = (Token<'_>, Range<usize>)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let (token, length) = (at < html.len()).then(|| next(&html[at..]))?;
        at += length;
        Some((token, at - length..at))
    })
}

/// The level of `h1` to `h6`.
pub(super) fn heading_level(name: &str) -> Option<u8> {
    match name.as_bytes() {
        [b'h' | b'H', digit @ b'1'..=b'6'] => Some(digit - b'0'),
        _ => None,
    }
}

/// Where the value of an attribute is in an opening tag.
pub(super) fn attribute(tag: &str, wanted: &str) -> Option<Range<usize>> {
    let mut rest = tag.trim_start_matches(|c: char| !c.is_ascii_whitespace());
    loop {
        let (names, after) = rest.split_once('=')?;
        let after = after.trim_ascii_start();
        let value = match after.strip_prefix(['"', '\'']) {
            Some(quoted) => quoted.split(&after[..1]).next()?,
            None => after.split(|c: char| c.is_ascii_whitespace() || c == '>').next()?,
        };
        let start = tag.len() - after.len() + usize::from(after.starts_with(['"', '\'']));
        if names.split_ascii_whitespace().next_back()?.eq_ignore_ascii_case(wanted) {
            return Some(start..start + value.len());
        }
        rest = tag.get(start + value.len() + 1..)?;
    }
}

fn next(html: &str) -> (Token<'_>, usize) {
    let ended =
        |token, end: Option<usize>| end.map_or((Token::Other, html.len()), |end| (token, end));
    match html.as_bytes() {
        [b'<', b'!', b'-', b'-', ..] => {
            ended(Token::Comment, html[2..].find("-->").map(|at| at + 5))
        }
        [b'<', b'!' | b'?', ..] => ended(Token::Other, html.find('>').map(|at| at + 1)),
        [b'<', b'/', letter, ..] if letter.is_ascii_alphabetic() => {
            ended(Token::Close(name(&html[2..])), tag_end(html))
        }
        [b'<', letter, ..] if letter.is_ascii_alphabetic() => {
            ended(Token::Open(name(&html[1..])), tag_end(html))
        }
        bytes => (Token::Text, memchr::memchr(b'<', &bytes[1..]).map_or(html.len(), |at| at + 1)),
    }
}

fn name(tag: &str) -> &str {
    tag.split(|c: char| !c.is_ascii_alphanumeric() && c != '-').next().unwrap_or_default()
}

/// The offset after the first `>` that is not in a quoted value.
fn tag_end(html: &str) -> Option<usize> {
    let (mut quote, mut after_equals) = (None, false);
    for (at, byte) in html.bytes().enumerate() {
        match (quote, byte) {
            (Some(open), _) => quote = quote.filter(|_| byte != open),
            (None, b'>') => return Some(at + 1),
            (None, b'"' | b'\'') if after_equals => (quote, after_equals) = (Some(byte), false),
            (None, _) if byte.is_ascii_whitespace() => {}
            (None, _) => after_equals = byte == b'=',
        }
    }
    None
}
