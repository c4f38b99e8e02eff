//! Finds bare URLs.

use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;

/// The `scheme://` URLs of `text` from the offset `from` on.
pub fn bare_urls(text: &str, from: usize) -> impl Iterator<Item = Range<usize>> {
    static URL: LazyLock<Regex> = LazyLock::new(|| {
        let url = r#"[A-Za-z][A-Za-z0-9+.-]*://[^\s<>`"，。、；：！？（）「」『』【】“”]+"#;
        Regex::new(url).expect("the pattern is valid")
    });
    let found = URL
        .find_iter(&text[from..])
        .map(move |it| (from + it.start(), without_trailing_punctuation(it.as_str())));
    found.filter(|(_, url)| !url.ends_with("://")).map(|(start, url)| start..start + url.len())
}

/// Drops the punctuation of the sentence, and all from a bracket on that the URL did not open.
fn without_trailing_punctuation(url: &str) -> &str {
    let mut depth = 0;
    let unopened = url.find(|c| {
        depth += i32::from(matches!(c, '(' | '[')) - i32::from(matches!(c, ')' | ']'));
        depth < 0
    });
    url[..unopened.unwrap_or(url.len())].trim_end_matches(|c| "?!.,:;*_~'\\".contains(c))
}
