//! Finds bare URLs.

use std::ops::Range;

const ENDS: &str = "<>`\"，。、；：！？（）「」『』【】“”";
const SENTENCE_PUNCTUATION: &str = "?!.,:;*_~'\\";

/// The URLs of `text` whose `scheme://` is `within` a part of it. They may reach beyond that.
pub fn bare_urls(text: &str, within: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let mut from = within.start;
    std::iter::from_fn(move || {
        loop {
            let (before, _) = text.get(from..within.end)?.split_once("://")?;
            let is_scheme = |c: char| c.is_ascii_alphanumeric() || "+.-".contains(c);
            let run = &before[before.trim_end_matches(is_scheme).len()..];
            let scheme = run.trim_start_matches(|c: char| !c.is_ascii_alphabetic());
            let start = from + before.len() - scheme.len();
            from += before.len() + "://".len();
            let length = if scheme.is_empty() { 0 } else { address(&text[from..]).len() };
            from += length;
            if length > 0 {
                return Some(start..from);
            }
        }
    })
}

/// What GitHub links without a scheme: `www.example.org/a` and `name@example.org`.
pub fn bare_names(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut passed = 0;
    let hosts = text.match_indices("www.").filter_map(move |(start, _)| {
        if start < passed || text[..start].ends_with(|c: char| c.is_alphanumeric() || c == '/') {
            return None;
        }
        passed = start + address(&text[start..]).len();
        Some(start..passed)
    });
    let is_in_name = |c: char| c.is_ascii_alphanumeric() || ".+-_".contains(c);
    let emails = text.match_indices('@').filter_map(move |(at, _)| {
        let name = text[..at].rsplit(|c| !is_in_name(c)).next()?.trim_start_matches('_');
        let host = text[at + 1..].split(|c| !is_in_name(c)).next()?.trim_end_matches(['.', '_']);
        (!name.is_empty() && host.contains('.')).then_some(at - name.len()..at + 1 + host.len())
    });
    hosts.chain(emails)
}

/// What follows `://`, without the punctuation of the sentence, and up to a bracket that the URL did not open.
fn address(text: &str) -> &str {
    let mut depth = 0;
    let end = text.find(|c: char| {
        depth += i32::from(matches!(c, '(' | '[')) - i32::from(matches!(c, ')' | ']'));
        depth < 0 || c.is_whitespace() || (!c.is_ascii_alphanumeric() && ENDS.contains(c))
    });
    text[..end.unwrap_or(text.len())].trim_end_matches(|c| SENTENCE_PUNCTUATION.contains(c))
}
