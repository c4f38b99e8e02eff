//! What a check finds.

use std::ops::Range;

use crate::document::Document;
use crate::text::Position;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub at: Position,
    /// How many bytes of the row it is about.
    pub length: usize,
    pub kind: FindingKind,
    pub message: String,
    /// What to write there instead.
    pub fix: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FindingKind {
    MissingFile,
    WrongCase,
    MissingAnchor,
    Undefined,
    Unused,
    Doubled,
    StaleToc,
    Unread,
}

impl FindingKind {
    /// The name in JSON and in diagnostics, which scripts rely on.
    pub fn name(self) -> &'static str {
        match self {
            Self::MissingFile => "missing-file",
            Self::WrongCase => "wrong-case",
            Self::MissingAnchor => "missing-anchor",
            Self::Undefined => "undefined-label",
            Self::Unused => "unused-definition",
            Self::Doubled => "doubled-definition",
            Self::StaleToc => "stale-toc",
            Self::Unread => "unread-block",
        }
    }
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
        }
    }
}
