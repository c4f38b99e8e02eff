//! Checks that an edit of the ToCs loses nothing, even where the parser has misread the document.

use crate::document::{BlockKind, Document, without_prefix};
use crate::feature::toc::Error;
use crate::text::Edit;

/// Refuses an edit that takes away a definition which other text needs.
pub fn keeping_definitions(document: &Document, edit: Edit) -> Result<Edit, Error> {
    match document.definition_lost_by(&edit) {
        Some((label, offset)) => {
            Err(Error::HoldsDefinition { label, row: document.row_at(offset) })
        }
        None => Ok(edit),
    }
}

/// Refuses an edit that takes away one of git's conflict markers.
pub fn keeping_markers(document: &Document, edit: Edit) -> Result<Edit, Error> {
    match document.marker_lost_in(|| edit.apply(&document.text())) {
        Some(row) => Err(Error::Conflict { row }),
        None => Ok(edit),
    }
}

/// Refuses a new list that lacks an entry of the old one whose heading is behind a code fence or a
/// comment that is never closed. That is a slip far more often than it is meant.
pub fn check_entries(document: &Document, old: &str, new: &str) -> Result<(), Error> {
    let Some(last) = document.blocks(..).next_back().filter(|_| new.len() < old.len()) else {
        return Ok(());
    };
    let source = document.slice(last.range.clone());
    let is_open = match document.code_fence(&last) {
        Some(fence) => fence.closing.is_none(),
        None => {
            last.kind == BlockKind::Html && source.starts_with("<!--") && !source.contains("-->")
        }
    };
    let titles = source.lines().map(without_prefix).filter_map(|row| row.strip_prefix('#'));
    let mut titles = titles.map(|rest| rest.trim_matches(['#', ' ', '\t'])).take(MAX_TITLES);
    let is_dropped = |title: &str| old.matches(title).count() > new.matches(title).count();
    match is_open && titles.any(|title| !title.is_empty() && is_dropped(title)) {
        true => Err(Error::Unclosed { row: document.row_at(last.range.start) }),
        false => Ok(()),
    }
}

/// Each is looked for in both lists.
const MAX_TITLES: usize = 200;
