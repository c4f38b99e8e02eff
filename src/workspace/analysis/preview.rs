//! Shows what a link or a citation leads to.

use std::path::Path;

use super::{Spot, Workspace};
use crate::document::Document;
use crate::workspace::files::kind::{self, Kind};
use crate::workspace::files::references;

const PREVIEW_ROWS: usize = 15;
const PREVIEW_CHARS: usize = 2000;

impl Workspace<'_> {
    /// The author, the title and the year of a citation.
    pub fn citation(&self, from: &Path, document: &Document, key: &str) -> Option<String> {
        let mut found = self
            .resolver()
            .with_origin(from, |origin| references(document, origin, |it| it == key, 1));
        found.pop().map(|reference| reference.about)
    }

    /// The first rows of a file from a spot on, or the definition there.
    pub fn preview(&self, Spot { path, row }: &Spot) -> Option<String> {
        let (document, _) = self.document(path).ok().filter(|_| kind::of(path) != Kind::Other)?;
        let end = document.row_count();
        let rows = document.span(end.min(*row)..end.min(row.saturating_add(PREVIEW_ROWS)));
        let range = document.definition_at(rows.start).map_or(rows, |definition| definition.range);
        Some(document.slice(range).trim_end().chars().take(PREVIEW_CHARS).collect())
    }
}
