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

/// What follows `://`, without the punctuation of the sentence, and up to a bracket that the URL did not open.
fn address(text: &str) -> &str {
    let mut depth = 0;
    let end = text.find(|c: char| {
        depth += i32::from(matches!(c, '(' | '[')) - i32::from(matches!(c, ')' | ']'));
        depth < 0 || c.is_whitespace() || (!c.is_ascii_alphanumeric() && ENDS.contains(c))
    });
    text[..end.unwrap_or(text.len())].trim_end_matches(|c| SENTENCE_PUNCTUATION.contains(c))
}
