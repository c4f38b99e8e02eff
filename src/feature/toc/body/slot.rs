//! Rows that a generated list is about to replace, and the options for it.

use std::ops::Range;

use crate::document::Document;
use crate::feature::toc::fence::Toc;
use crate::feature::toc::list::EarlierList;
use crate::feature::toc::options::{Links, Ordered};
use crate::feature::toc::{Context, Error, Options};
use crate::options::Arguments;
use crate::text::indentation;

pub struct Slot {
    pub options: Options,
    pub rows: Range<usize>,
    /// The row that messages name, and whose line ends the new rows get.
    pub fence: usize,
    pub is_fenced: bool,
    /// Blank lines above and below a list that is not empty.
    pub padding: (usize, usize),
    pub indent: String,
    /// Whether a list without a level 1 starts one step in.
    pub indents_by_level: bool,
    /// Another tool's form of the line that `autoanchor` writes.
    pub anchor: Option<&'static str>,
    pub is_foreign: bool,
    /// Another tool's list, whose right entries are to stay.
    pub earlier: Option<EarlierList>,
}

impl Slot {
    /// A slot for a list without fences.
    pub fn bare(options: Options, rows: Range<usize>) -> Self {
        Self {
            options,
            fence: rows.start.saturating_sub(1),
            rows,
            is_fenced: false,
            padding: (0, 0),
            indent: String::new(),
            indents_by_level: false,
            anchor: None,
            is_foreign: false,
            earlier: None,
        }
    }

    /// A slot for the list of one of our ToCs. `newer` take the place of the options in its fence.
    pub fn of_own(context: Context, toc: &Toc, newer: &Arguments) -> Result<Self, Error> {
        let (fence, options) = (toc.start.start, toc.options(context.options, newer)?);
        let indent = indentation(context.document.row(fence)).into();
        Ok(Self { fence, indent, ..Self::bare(options, toc.body()).padded() })
    }

    pub fn padded(self) -> Self {
        Self {
            is_fenced: true,
            padding: (self.options.padding_lines.0, self.options.padding_lines.0),
            ..self
        }
    }

    /// `list` with the title, the footer and the `<details>` that the options ask for.
    pub fn framed(&self, list: String) -> String {
        let Options { title, footer, collapse, .. } = &self.options;
        let list = match &collapse.0 {
            Some(summary) => {
                format!("<details>\n<summary>{summary}</summary>\n\n{list}\n</details>\n")
            }
            None => list,
        };
        match (title.0.trim_matches('\n'), footer.0.trim_matches('\n')) {
            ("", "") => list,
            (title, "") => format!("{title}\n\n{list}"),
            ("", footer) => format!("{list}\n{footer}\n"),
            (title, footer) => format!("{title}\n\n{list}\n{footer}\n"),
        }
    }

    /// Whether the new list is laid over the old one, and so has its indentation already.
    pub fn is_merged(&self) -> bool {
        let Options { links, ordered, collapse, .. } = &self.options;
        self.earlier.is_some()
            && self.options.give_plain_list()
            && *links != Links::Reference
            && *ordered != Ordered::Outline
            && collapse.0.is_none()
    }

    /// The rows between the fences.
    pub fn lay_out(&self, body: &str) -> String {
        if body.is_empty() {
            return "\n".into();
        }
        let mut text = "\n".repeat(self.padding.0);
        if self.indent.is_empty() || self.is_merged() {
            text += body;
        } else {
            text.extend(
                body.lines()
                    .flat_map(|line| [if line.is_empty() { "" } else { &self.indent }, line, "\n"]),
            );
        }
        text + &"\n".repeat(self.padding.1)
    }
}

/// Gives `text` the line ends that `row` has.
pub fn with_line_ends(text: String, document: &Document, row: usize) -> String {
    if document.rows(row..row + 1).ends_with("\r\n") { text.replace('\n', "\r\n") } else { text }
}
