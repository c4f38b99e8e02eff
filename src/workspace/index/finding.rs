//! What a check finds.

use std::ops::Range;

use crate::document::Document;
use crate::text::Position;
use crate::workspace::files::FindingKind;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub at: Position,
    /// How many bytes of the row it is about.
    pub length: usize,
    pub kind: FindingKind,
    pub message: String,
    /// What to write there instead.
    pub fix: Option<String>,
    pub certainty: Certainty,
    /// Whether it stands for a whole class of links, of which other files may have some too.
    pub is_for_class: bool,
}

impl Finding {
    pub fn columns(&self) -> Range<usize> {
        self.at.column..self.at.column + self.length
    }

    pub(super) fn new(
        document: &Document,
        range: Range<usize>,
        kind: FindingKind,
        message: String,
    ) -> Self {
        let at = document.position(range.start);
        Self {
            at,
            length: range.len().min(document.row(at.row).len().saturating_sub(at.column)),
            kind,
            message,
            fix: None,
            certainty: Certainty::Guess,
            is_for_class: false,
        }
    }
}

/// How far a finding's fix can be trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Certainty {
    /// It is only the nearest there is.
    Guess,
    /// It leads to the only file that has the name of a missing one.
    Namesake,
    /// The link names its target, in a spelling that the site does not take.
    Respelling,
}
