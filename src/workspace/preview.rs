//! Shows what a link or a citation leads to.

use std::path::Path;

use super::Workspace;
use super::bibliography::citation_keys;
use super::kind::{self, Kind};
use crate::document::Document;

const PREVIEW_ROWS: usize = 15;
const PREVIEW_CHARS: usize = 2000;

impl Workspace<'_> {
    /// The author, the title and the year of a citation.
    pub fn citation(&self, from: &Path, document: &Document, key: &str) -> Option<String> {
        citation_keys(document, &self.notebook_of(from), |it| it == key, 1)
            .pop()
            .map(|(_, about)| about)
    }

    /// The first rows of a file from `row` on, or the definition there.
    pub fn preview(&self, path: &Path, row: usize) -> Option<String> {
        let (document, _) = self.document(path).ok().filter(|_| kind::of(path) != Kind::Other)?;
        let rows = document
            .span(row.min(document.row_count())..(row + PREVIEW_ROWS).min(document.row_count()));
        let range = document.definition_at(rows.start).map_or(rows, |it| it.range);
        Some(document.slice(range).trim_end().chars().take(PREVIEW_CHARS).collect())
    }
}
