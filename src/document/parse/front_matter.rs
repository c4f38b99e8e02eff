//! Front matter in YAML, TOML and JSON.

use crate::site::Syntax;
use crate::text::is_blank;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FrontMatter {
    Absent,
    /// It starts, but the text ends first. That is no front matter until a closing line comes.
    Unclosed,
    /// It ends at this offset, after the closing line.
    Closed(usize),
}

/// Looks at the very top of `text`.
pub fn find(text: &str, syntax: &Syntax) -> FrontMatter {
    let mut lines = text.split_inclusive('\n');
    let first = lines.next().unwrap_or_default();
    let closers = closers(first, syntax);
    if closers.is_empty() {
        return FrontMatter::Absent;
    }
    // A rule at the top is followed by a blank line and prose; data is followed by a key.
    if first.starts_with('-') && lines.clone().next().is_some_and(is_blank) {
        match lines.clone().find(|line| !is_blank(line)) {
            Some(line) if !is_key(line) => return FrontMatter::Absent,
            _ => {}
        }
    }
    let mut end = first.len();
    for line in lines {
        end += line.len();
        if closers.contains(&line.trim_ascii_end()) {
            return FrontMatter::Closed(end);
        }
    }
    FrontMatter::Unclosed
}

/// Whether `text` has a line that closes what the line `first` opens.
pub fn closes(first: &str, text: &str, syntax: &Syntax) -> bool {
    text.lines().any(|line| closers(first, syntax).contains(&line.trim_ascii_end()))
}

fn closers(first: &str, syntax: &Syntax) -> &'static [&'static str] {
    match first.trim_ascii_end() {
        "---" => &["---", "..."],
        "+++" => &["+++"],
        ";;;" => &[";;;"],
        "{" if syntax.has_bare_json => &["}"],
        _ => &[],
    }
}

fn is_key(line: &str) -> bool {
    line.split_once(':').is_some_and(|(key, value)| {
        key.chars().all(|c| c.is_alphanumeric() || "_-".contains(c))
            && value.starts_with(char::is_whitespace)
    })
}
