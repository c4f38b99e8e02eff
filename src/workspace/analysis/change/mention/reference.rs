//! Reads a path or a URL out of text of any format.

use std::ops::Range;

use crate::text::{percent_decode, row_end, row_start};

/// A reference is looked for no further than this from a hit.
const MAX_REACH: usize = 400;

/// Something like `../guide/setup.md`, `/guide/setup/`, `https://host/guide/setup` or `setup`.
#[derive(Debug, PartialEq, Eq)]
pub struct Reference {
    pub start: Start,
    /// The names between the slashes, decoded, without the `.` and `..` at the start.
    pub names: Vec<String>,
    pub ends_in_slash: bool,
    /// Whether it is all of a quoted string, of a row, or of what follows a `:` or a `-`.
    pub is_whole_value: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Start {
    /// `guide/setup`, which may start from any folder.
    Name,
    /// `./setup` or `../setup`, with the number of its `..`.
    Dots(usize),
    Slash,
    Host(String),
}

impl Reference {
    /// The text of the reference that has `hit` in it.
    pub fn source_around(text: &str, hit: Range<usize>) -> &str {
        &text[widened(text, hit)]
    }

    pub fn around(text: &str, hit: Range<usize>) -> Self {
        let range = widened(text, hit);
        let source = &text[range.clone()];
        let (start, path) = if let Some(rest) = source.strip_prefix("//") {
            let (host, path) = rest.split_once('/').unwrap_or((rest, ""));
            (Start::Host(host.into()), path)
        } else if source.starts_with('/') {
            (Start::Slash, source)
        } else if source.starts_with("./") || source.starts_with("../") {
            (Start::Dots(source.split('/').filter(|name| *name == "..").count()), source)
        } else {
            (Start::Name, source)
        };
        let names = path.split('/').filter(|name| !matches!(*name, "" | "." | ".."));
        Self {
            start,
            names: names.map(percent_decode).collect(),
            ends_in_slash: source.ends_with('/'),
            is_whole_value: is_whole_value(text, range),
        }
    }

    /// Whether it names a file as that was in one commit or release, which no move changes.
    pub fn is_pinned(&self) -> bool {
        let is_commit = |name: &str| name.len() >= 7 && name.chars().all(|c| c.is_ascii_hexdigit());
        let is_release =
            |name: &str| name.trim_start_matches('v').starts_with(|c: char| c.is_ascii_digit());
        let mut pairs = self.names.windows(2);
        matches!(self.start, Start::Host(_))
            && pairs.any(|pair| {
                ["blob", "tree", "raw", "commit"].contains(&&*pair[0])
                    && (is_commit(&pair[1]) || is_release(&pair[1]))
            })
    }
}

/// Whether a character may stand in an anchor.
pub fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || "-_%".contains(c)
}

/// A full stop after a path ends the sentence.
fn widened(text: &str, hit: Range<usize>) -> Range<usize> {
    let is_in_path = |c: &char| is_in_name(*c) || "./+".contains(*c);
    let before = text[..hit.start].chars().rev().take(MAX_REACH).take_while(is_in_path);
    let after = text[hit.end..].chars().take(MAX_REACH).take_while(is_in_path);
    let start = hit.start - before.map(char::len_utf8).sum::<usize>();
    start..hit.end + after.collect::<String>().trim_end_matches('.').len()
}

fn is_whole_value(text: &str, range: Range<usize>) -> bool {
    let (before, after) = (&text[..range.start], &text[range.end..]);
    let is_between =
        |opening, closing| before.ends_with(opening) && after.starts_with([closing, '#']);
    if is_between('"', '"') || is_between('\'', '\'') || is_between('<', '>') {
        return true;
    }
    let before = text[row_start(text, range.start)..range.start].trim();
    let after = text[range.end..row_end(text, range.end)].trim();
    (before.is_empty() || before.ends_with([':', '-', '['])) && matches!(after, "" | "," | "]")
}
