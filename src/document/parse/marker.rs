//! The markers of list items and headings, and the box of a to-do.

use crate::document::prefix::without_prefix;

/// What makes an item a to-do: `[x]` and the like. Which states there are is up to the user.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TaskBox<'a> {
    /// What stands between the brackets.
    pub state: &'a str,
}

impl<'a> TaskBox<'a> {
    /// The box that `text`, the text of an item, starts with.
    pub fn starting(text: &'a str) -> Option<Self> {
        let (state, rest) = text.strip_prefix('[')?.split_once(']')?;
        (rest.is_empty() || rest.starts_with([' ', '\t', '\r'])).then_some(Self { state })
    }

    /// The bytes that the box takes, with its brackets.
    pub fn length(self) -> usize {
        self.state.len() + "[]".len()
    }

    /// Whether the state is one character, as in a box and unlike in most references.
    pub fn is_narrow(self) -> bool {
        self.state.chars().count() == 1
    }

    /// Whether the state is one of GitHub's, and if so whether it is ticked.
    pub fn is_ticked(self) -> Option<bool> {
        matches!(self.state, " " | "x" | "X").then_some(self.state != " ")
    }
}

/// Whether a row is an item that has no text yet. Under a paragraph, the parser takes that for
/// more of the paragraph, or for the underline of a heading.
pub fn is_bare_marker(line: &str) -> bool {
    let rest = without_prefix(line);
    marker_length(rest) == Some(rest.trim_end().len())
}

pub fn marker_length(text: &str) -> Option<usize> {
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    match (digits, text.as_bytes().get(digits)?) {
        (0, b'-' | b'+' | b'*') => Some(1),
        (1..=9, b'.' | b')') => Some(digits + 1),
        _ => None,
    }
}

/// What stands between the hashes of a heading.
pub fn atx_content(heading: &str) -> &str {
    let content = heading.trim_ascii().trim_start_matches('#');
    let unclosed = content.trim_end_matches('#');
    if unclosed.ends_with([' ', '\t']) { unclosed } else { content }.trim_ascii()
}
