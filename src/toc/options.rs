//! The options of a ToC.

use std::ops::Deref;

use crate::options::{Bounded, Dynamic, Hook, Line, Mismatch, Value, options};
use crate::text::Pattern;

/// The default of `pattern`, which lets every heading through as it is.
pub(super) const ANY_HEADING: &str = "^(#+)%s+(.+)$";

pub(super) type IndentSize = Bounded<0, 16>;

options! {
    /// What a ToC lists, and how it looks.
    pub struct Options {
        /// Also list the headings above the ToC
        before_toc: bool = false, at "headings.before_toc";
        /// Leave out the headings that match one of these Lua patterns
        exclude: Dynamic<Vec<Pattern>> = [], at "headings.exclude";
        /// List only the headings whose line matches this Lua pattern
        pattern: Pattern = ANY_HEADING, at "headings.pattern";

        /// The list markers
        markers: Markers = ["*"], at "toc_list.markers";
        /// Use the next marker at each depth
        cycle_markers: bool = false, at "toc_list.cycle_markers";
        /// Spaces for each depth
        indent_size: Dynamic<IndentSize> = 2, at "toc_list.indent_size";
        /// The line of an entry
        item_format_string: Line = "${indent}${marker} [${name}](#${link})", at "toc_list.item_format_string";
        item_formatter: Hook = (), at "toc_list.item_formatter";
        post_processor: Hook = (), at "toc_list.post_processor";
        /// Blank lines between each fence and the list
        padding_lines: Bounded<0, 16> = 1, at "toc_list.padding_lines";

        /// Put a new ToC between fences
        fences: bool = true, at "fences.enabled";
        /// What the start fence says
        start_text: FenceText = "mtoc-start", at "fences.start_text";
        /// What the end fence says
        end_text: FenceText = "mtoc-end", at "fences.end_text";
    }
}

impl Options {
    /// Whether a function of the user's takes part, whose answer may differ the next time.
    pub(super) fn has_functions(&self) -> bool {
        matches!(self.exclude, Dynamic::Computed(_))
            || matches!(self.indent_size, Dynamic::Computed(_))
            || self.item_formatter.0.or(self.post_processor.0).is_some()
    }

    /// Whether the result is a list of links and nothing else.
    pub(super) fn is_plain_list(&self) -> bool {
        !["item_format_string", "item_formatter", "post_processor"]
            .iter()
            .any(|it| self.given.contains(it))
    }
}

/// One marker at least.
#[derive(Clone, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(try_from = "Vec<Line>")]
pub struct Markers(pub Vec<String>);

impl TryFrom<Vec<Line>> for Markers {
    type Error = Mismatch;

    fn try_from(markers: Vec<Line>) -> Result<Self, Mismatch> {
        if markers.is_empty() {
            return Err(Mismatch::new("a marker or a list of markers", "an empty list"));
        }
        Ok(Self(markers.iter().map(|marker| marker.to_string()).collect()))
    }
}

/// Text that can be the whole of a comment.
#[derive(Clone, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(try_from = "Line")]
pub struct FenceText(String);

impl TryFrom<Line> for FenceText {
    type Error = Mismatch;

    fn try_from(text: Line) -> Result<Self, Mismatch> {
        if text.trim_ascii().is_empty() || text.contains("-->") || text.contains("--!>") {
            return Err(Mismatch::new(
                "the text of a comment, without its markers",
                Value::from(&*text),
            ));
        }
        Ok(Self(text.to_string()))
    }
}

impl Deref for FenceText {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}
