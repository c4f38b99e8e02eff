//! Lists headings with their levels as indentation.

use crate::document::{Document, Heading, Node};
use crate::text::Position;

/// Where each of `headings` down to `max_level` is, and its line in an outline.
pub fn outline<'d>(
    document: &'d Document,
    mut headings: Vec<Node<'d, Heading>>,
    max_level: Option<usize>,
) -> Vec<(Position, String)> {
    headings.retain(|heading| max_level.is_none_or(|most| usize::from(heading.level) <= most));
    let top = headings.iter().map(|heading| heading.level).min().unwrap_or(1);
    let lines = headings.iter().map(|heading| {
        let text =
            "  ".repeat((heading.level - top).into()) + &document.shown_title(heading).text();
        (document.position(heading.range.start), text)
    });
    lines.collect()
}
