//! Cuts a script into tokens.

use std::ops::Range;

#[derive(Clone, Debug, PartialEq)]
pub struct Token<'s> {
    pub kind: Kind,
    /// The source, which for a string has its quotes.
    pub source: &'s str,
    pub at: Range<usize>,
    pub starts_row: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A name, a keyword or a number.
    Word,
    /// In quotes or in backticks.
    String,
    Pattern,
    Sign,
}

const LONG_SIGNS: [&str; 12] =
    ["...", "===", "!==", "=>", "==", "!=", "&&", "||", "??", "?.", "<=", ">="];

pub fn of(source: &str) -> Vec<Token<'_>> {
    let (mut tokens, mut at, mut starts_row) = (Vec::<Token>::new(), 0, true);
    while let Some(first) = source[at..].chars().next() {
        let rest = &source[at..];
        if let Some(length) = gap(rest, first) {
            starts_row |= rest[..length].contains('\n');
            at += length;
            continue;
        }
        let (kind, length) = match first {
            '"' | '\'' => (Kind::String, quoted_length(rest)),
            '`' => (Kind::String, template_length(rest)),
            '/' if may_start_value(tokens.last()) => (Kind::Pattern, pattern_length(rest)),
            _ if is_in_word(first) => {
                let is_number = first.is_ascii_digit();
                let end = rest.find(|c| !(is_in_word(c) || is_number && c == '.'));
                (Kind::Word, end.unwrap_or(rest.len()))
            }
            _ => {
                let long = LONG_SIGNS.iter().find(|sign| rest.starts_with(**sign));
                (Kind::Sign, long.map_or(first.len_utf8(), |sign| sign.len()))
            }
        };
        tokens.push(Token { kind, source: &rest[..length], at: at..at + length, starts_row });
        (at, starts_row) = (at + length, false);
    }
    tokens
}

/// What a string says, without its quotes and escapes.
pub fn unquoted(source: &str) -> String {
    let inside = source[1..].strip_suffix(&source[..1]).unwrap_or(&source[1..]);
    let (mut text, mut characters) = (String::new(), inside.chars());
    while let Some(c) = characters.next() {
        if c != '\\' {
            text.push(c);
            continue;
        }
        text.extend(match characters.next() {
            Some('n') => Some('\n'),
            Some('t') => Some('\t'),
            Some('\n') => None,
            Some('u') => {
                let digits: String = characters.by_ref().take(4).collect();
                u32::from_str_radix(&digits, 16).ok().and_then(char::from_u32)
            }
            other => other,
        });
    }
    text
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '$'
}

/// The length of the white space or the comment that a text starts with.
fn gap(text: &str, first: char) -> Option<usize> {
    if first.is_whitespace() || first == '\u{feff}' {
        Some(first.len_utf8())
    } else if text.starts_with("//") || text.starts_with("#!") {
        Some(text.find('\n').unwrap_or(text.len()))
    } else {
        let comment = text.strip_prefix("/*")?;
        Some(comment.find("*/").map_or(text.len(), |length| length + 4))
    }
}

/// After a value, `/` divides. In JSX it closes a tag.
fn may_start_value(last: Option<&Token>) -> bool {
    last.is_none_or(|last| match last.kind {
        Kind::Sign => ![")", "]", "}", "<"].contains(&last.source),
        _ => last.source == "return",
    })
}

/// A quote that is not closed on its row, as an apostrophe in JSX is, ends there.
fn quoted_length(text: &str) -> usize {
    let quote = char::from(text.as_bytes()[0]);
    unescaped(text).find(|&(_, c)| c == quote || c == '\n').map_or(text.len(), |(at, _)| at + 1)
}

fn template_length(text: &str) -> usize {
    let mut depth = 0_usize;
    for (at, c) in unescaped(text) {
        match c {
            '{' if depth > 0 || text[..at].ends_with('$') => depth += 1,
            '}' => depth = depth.saturating_sub(1),
            '`' if depth == 0 => return at + 1,
            _ => {}
        }
    }
    text.len()
}

fn pattern_length(text: &str) -> usize {
    let mut is_in_class = false;
    let end = unescaped(text).find(|&(_, c)| {
        is_in_class = c == '[' || is_in_class && c != ']';
        c == '\n' || c == '/' && !is_in_class
    });
    end.map_or(text.len(), |(at, _)| at + 1)
}

/// The characters after the first, without those that a backslash escapes.
fn unescaped(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut is_escaped = false;
    text.char_indices().skip(1).filter(move |&(_, c)| {
        let counts = !is_escaped && c != '\\';
        is_escaped = !is_escaped && c == '\\';
        counts
    })
}
