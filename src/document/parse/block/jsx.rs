//! Finds where the JavaScript in MDX ends. It counts brackets and quotes, and parses nothing.

use super::ahead::Search;
use crate::text::{is_blank, row_end};

/// Whether `text` starts with a tag, as opposed to `<https://…>` or `< 3`.
pub fn starts_tag(text: &str) -> bool {
    let Some(rest) = text.strip_prefix("</").or(text.strip_prefix('<')) else { return false };
    let after = rest.trim_start_matches(|c: char| c.is_alphanumeric() || "._-".contains(c));
    let has_name = rest.starts_with(char::is_alphabetic)
        && after.chars().next().is_none_or(|c| c.is_ascii_whitespace() || "/>".contains(c));
    has_name || rest.starts_with('>')
}

/// The end of the tags and expressions that `text` starts with, if no other text follows them on
/// their last row.
pub fn tags(text: &str) -> Search {
    let mut end = 0;
    loop {
        let rest = text[end..].trim_start_matches([' ', '\t', '\r']);
        if rest.is_empty() || rest.starts_with('\n') {
            return Search::Found(end);
        }
        let start = text.len() - rest.len();
        let closer = match rest.as_bytes()[0] {
            b'{' => b'}',
            _ if starts_tag(rest) => b'>',
            _ => return Search::GaveUp(start),
        };
        match outermost(rest, |at| rest.as_bytes()[at] == closer) {
            Some(at) => end = start + at + 1,
            None => return Search::GaveUp(text.len()),
        }
    }
}

/// The end of the `import` or `export` that `text` starts with: a blank row outside all brackets.
pub fn module(text: &str) -> Search {
    let is_before_blank_row =
        |at: usize| text.as_bytes()[at] == b'\n' && is_blank(&text[at + 1..row_end(text, at + 1)]);
    let end = outermost(text, is_before_blank_row);
    Search::through(text, end.map(|end| text[..end].trim_ascii_end().len()))
}

/// The first offset outside strings, comments and brackets that `is_wanted` accepts.
fn outermost(text: &str, is_wanted: impl Fn(usize) -> bool) -> Option<usize> {
    let (bytes, mut at, mut depth) = (text.as_bytes(), 0, 0_usize);
    loop {
        match *bytes.get(at)? {
            b'{' | b'[' => depth += 1,
            b'}' | b']' => depth = depth.saturating_sub(1),
            b'/' if depth > 0 && bytes.get(at + 1) == Some(&b'*') => {
                at += text[at..].find("*/")? + 1;
            }
            b'`' => at += string_length(&bytes[at..], |_| false)?,
            // A quote that does not close on its row is an apostrophe, unless it starts a value.
            b'"' | b'\'' if depth == 0 && bytes[..at].ends_with(b"=") => {
                at += 1 + memchr::memchr(bytes[at], &bytes[at + 1..])?;
            }
            b'"' | b'\'' if !bytes[..at].last().is_some_and(u8::is_ascii_alphanumeric) => {
                at += string_length(&bytes[at..], |byte| byte == b'\n').unwrap_or(0);
            }
            _ => {}
        }
        if depth == 0 && is_wanted(at) {
            return Some(at);
        }
        at += 1;
    }
}

/// The offset of the quote that closes the one that `bytes` start with.
fn string_length(bytes: &[u8], is_stop: impl Fn(u8) -> bool) -> Option<usize> {
    let mut at = 1;
    loop {
        match *bytes.get(at).filter(|&&byte| !is_stop(byte))? {
            b'\\' => at += 2,
            byte if byte == bytes[0] => return Some(at),
            _ => at += 1,
        }
    }
}
