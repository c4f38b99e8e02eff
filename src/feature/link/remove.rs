//! Replaces a link with its text.

use std::ops::Range;

use crate::document::{BlockKind, Damage, Document, Intent, LinkKind, bare_urls, is_paragraph};
use crate::text::Edit;

/// No more bytes of markers stand before the text of a row.
const MAX_MARKERS: usize = 500;

/// `None` when the cursor is on no link or bracketed span. Of an image in a link, the link goes.
pub fn remove(document: &Document, cursor: usize) -> Option<Edit> {
    let link = document
        .links_at(cursor)
        .find(|link| !matches!(link.kind, LinkKind::Bare | LinkKind::Footnote));
    let (whole, text) = link.map(|link| (link.range.clone(), link.text_range())).or_else(|| {
        let mark = document.mark_at(cursor)?;
        Some((mark.range.clone(), mark.range.start + 1..mark.range.start + 1 + mark.span? as usize))
    })?;
    Some(Edit::from_iter([
        Edit::replace(whole.start..text.start, ""),
        marker_at(document, &whole, &text)
            .map_or(Edit::default(), |at| Edit::replace(at..at, "\\")),
        without_escapes_in_urls(document, &text),
        Edit::replace(text.end..whole.end, ""),
    ]))
}

/// Removes each link that `ranges` touch. Images stay. `None` if there is no link.
pub fn remove_all(document: &Document, ranges: &[Range<usize>]) -> Option<Edit> {
    let touched = ranges.iter().flat_map(|range| {
        document.links_at(range.start).chain(document.links(range.start + 1..range.end))
    });
    let mut done = 0;
    let outermost = touched.filter(|link| {
        !link.image && done <= link.range.start && {
            done = link.range.end;
            true
        }
    });
    let edit: Edit = outermost.filter_map(|link| remove(document, link.range.start)).collect();
    Some(edit).filter(|edit| !edit.is_empty())
}

/// Refuses a removal after which the text around a link would read otherwise.
pub fn check_removal(document: &Document, edit: &Edit) -> Result<(), Damage> {
    let starts = edit.changes().iter().map(|change| change.range.start);
    let links =
        starts.filter_map(|start| document.links_at(start).find(|it| it.range.start == start));
    // The text of an image or a wiki link was no Markdown so far, and any may be an address.
    let reread: Vec<_> = links.map(|link| link.range).collect();
    document.check_inline(edit, Intent { reread: &reread, ..Intent::default() })
}

/// A URL in a link's text becomes a link itself, in which a backslash escapes nothing.
fn without_escapes_in_urls(document: &Document, text: &Range<usize>) -> Edit {
    let source = document.slice(text.clone());
    let escapes = bare_urls(&source, 0..source.len()).flat_map(|url| url.filter(|&at| {
        matches!(source.as_bytes()[at..], [b'\\', next, ..] if next.is_ascii_punctuation() && !b"\\|".contains(&next))
    }));
    escapes.map(|at| Edit::replace(text.start + at..text.start + at + 1, "")).collect()
}

/// Where a link's text would start a heading, a list or another block once it stands first on its row.
fn marker_at(document: &Document, whole: &Range<usize>, text: &Range<usize>) -> Option<usize> {
    let row = document.span(document.rows_of(&(whole.start..whole.start + 1)));
    if whole.start - row.start > MAX_MARKERS {
        return None;
    }
    let is_first = document.texts_in(row.clone()).first()?.start == whole.start
        && document.blocks_at(whole.start).last()?.kind == BlockKind::Paragraph;
    let source = Some(document.slice(text.clone())).filter(|_| is_first)?;
    let line =
        format!("{}{}", source.lines().next()?, document.slice(whole.end.min(row.end)..row.end));
    let at = source
        .find(|c: char| !c.is_ascii_digit() && c != ' ')
        .filter(|&at| source.as_bytes()[at].is_ascii_punctuation())?;
    (!(is_paragraph(&format!("a\n{line}")) && is_paragraph(&line))).then_some(text.start + at)
}
