//! Replaces a link with its text.

use crate::document::{Document, LinkKind};
use crate::text::Edit;

/// `None` when the cursor is on no link or bracketed span. Of an image in a link, the link goes.
pub fn remove(document: &Document, cursor: usize) -> Option<Edit> {
    let link = document
        .links_at(cursor)
        .find(|link| !matches!(link.kind, LinkKind::Bare | LinkKind::Footnote));
    let (whole, text) = link.map(|link| (link.range.clone(), link.text_range())).or_else(|| {
        let mark = document.span_at(cursor)?;
        Some((mark.range.clone(), mark.range.start + 1..mark.range.start + 1 + mark.span? as usize))
    })?;
    Some(Edit::from_iter([
        Edit::replace(whole.start..text.start, ""),
        Edit::replace(text.end..whole.end, ""),
    ]))
}
