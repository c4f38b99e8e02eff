//! Takes ToCs away, or puts ours in the place of other tools'.

use std::ops::Range;

use super::guard;
use crate::feature::toc::allowance::Allowance;
use crate::feature::toc::body::autoanchor::Anchors;
use crate::feature::toc::fence::{self, Toc};
use crate::feature::toc::{Context, Error, foreign};
use crate::text::Edit;

/// Removes the ToCs that touch `rows`, with their fences.
pub fn remove(context: Context, rows: Range<usize>) -> Result<Edit, Error> {
    let (document, tocs) = (context.document, context.existing()?);
    let touched: Vec<_> =
        tocs.iter().filter(|toc| toc.start.start < rows.end && rows.start < toc.end.end).collect();
    for toc in &touched {
        foreign::check_pair(document, toc)?;
    }
    let touched: Vec<_> = touched.into_iter().map(Toc::rows).collect();
    let mut anchors = Anchors::default();
    match touched.len() {
        0 => return Err(Error::NoFences),
        count if count == tocs.len() => anchors.sweep(document, &touched),
        _ => {}
    }
    let removals = touched.into_iter().map(|rows| Edit::replace(document.span(rows), ""));
    guard::keeping_definitions(document, removals.chain([anchors.into_edit(document)]).collect())
}

/// Turns the other tools' ToCs into ours.
pub fn convert(context: Context) -> Result<Edit, Error> {
    let tocs = fence::find(context.document, context.options)?.tocs;
    let allowance = &Allowance::of(context.document);
    let edits = tocs
        .iter()
        .filter_map(|toc| Some(foreign::convert(context, &tocs, toc, toc.dialect?, allowance)));
    let edit: Edit = edits.collect::<Result<_, _>>()?;
    if edit.is_empty() {
        Err(Error::NothingToConvert)
    } else {
        guard::keeping_definitions(context.document, edit)
    }
}
