//! Takes ToCs away, or puts ours in the place of other tools'.

use std::ops::Range;

use super::guard;
use super::stray::Strays;
use crate::feature::toc::allowance::Allowance;
use crate::feature::toc::body::autoanchor::Anchors;
use crate::feature::toc::body::slot::{Slot, with_line_ends};
use crate::feature::toc::fence::{self, Toc};
use crate::feature::toc::{Context, Error, body, foreign};
use crate::options::Arguments;
use crate::text::Edit;

/// Removes the ToCs that touch `rows`, with their fences. Prose that stands between those stays.
pub fn remove(context: Context, rows: Range<usize>) -> Result<Edit, Error> {
    let (document, tocs) = (context.document, context.existing()?);
    let touched: Vec<_> =
        tocs.iter().filter(|toc| toc.start.start < rows.end && rows.start < toc.end.end).collect();
    let (mut removals, allowance) = (Vec::new(), &Allowance::of(document));
    for toc in &touched {
        let prose = strays_of(context, &tocs, toc, allowance)?.prose();
        let kept: Vec<_> = prose.into_iter().map(|rows| document.rows(rows)).collect();
        let kept = kept.into_iter().filter(|text| !foreign::is_credit(text)).collect::<Vec<_>>();
        let gap = with_line_ends("\n".into(), document, toc.start.start);
        removals.push(Edit::replace(document.span(toc.rows()), kept.join(&gap)));
    }
    let touched: Vec<_> = touched.into_iter().map(Toc::rows).collect();
    let mut anchors = Anchors::default();
    match touched.len() {
        0 => return Err(Error::NoFences),
        count if count == tocs.len() => anchors.sweep(document, &touched),
        _ => {}
    }
    removals.push(anchors.into_edit(document));
    guard::keeping_markers(
        document,
        guard::keeping_definitions(document, Edit::from_iter(removals))?,
    )
}

/// Turns the other tools' ToCs into ours.
pub fn convert(context: Context) -> Result<Edit, Error> {
    let tocs = fence::find(context.document, context.options)?.tocs;
    let allowance = &Allowance::of(context.document);
    let mut edits = Vec::new();
    for toc in &tocs {
        let Some(dialect) = toc.dialect else { continue };
        strays_of(context, &tocs, toc, allowance)?;
        edits.push(foreign::convert(context, &tocs, toc, dialect, allowance)?);
    }
    let edit = guard::keeping_markers(context.document, Edit::from_iter(edits))?;
    if edit.is_empty() {
        Err(Error::NothingToConvert)
    } else {
        guard::keeping_definitions(context.document, edit)
    }
}

/// The user's text between a ToC's fences, unless that shows one of them to be misplaced.
fn strays_of(
    context: Context,
    tocs: &[Toc],
    toc: &Toc,
    allowance: &Allowance,
) -> Result<Strays, Error> {
    let document = context.document;
    let strays = if toc.dialect.is_some() {
        foreign::check_pair(document, toc)?;
        Strays::find(document, toc, &[], "").without_title()
    } else {
        // A ToC whose options are wrong can still be removed.
        let slot = Slot::of_own(context, toc, &Arguments::default())
            .unwrap_or_else(|_| Slot::bare(context.options.clone(), toc.body()));
        let generated = match slot.options.give_plain_list() {
            true => String::new(),
            false => body::generate_one(context, tocs, &slot, allowance)
                .map_or(String::new(), |body| body.text),
        };
        Strays::find(document, toc, &[&slot.options], &generated)
    };
    strays.check_fences().map(|()| strays)
}
