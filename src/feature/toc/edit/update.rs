//! Brings the ToCs of a document up to date.

use super::{Occasion, Settled};
use crate::document::{BlockKind, Document, PieceKind, renders_alike};
use crate::feature::toc::allowance::Allowance;
use crate::feature::toc::body::autoanchor::Anchors;
use crate::feature::toc::body::slot::{Slot, with_line_ends};
use crate::feature::toc::fence::{self, Toc};
use crate::feature::toc::{Context, Error, body, foreign};
use crate::options::Arguments;
use crate::text::{Edit, indentation};

#[derive(Debug, Default)]
pub struct Update {
    pub edit: Edit,
    /// Why some ToCs were left as they are.
    pub problems: Vec<Error>,
    /// Present when there is nothing to do, and will not be after changes to prose.
    pub settled: Option<Settled>,
}

impl Update {
    pub fn failed(problem: Error) -> Self {
        Self { problems: vec![problem], ..Self::default() }
    }
}

pub fn update(context: Context, occasion: Occasion) -> Result<Update, Error> {
    let tocs = match context.existing() {
        Err(error) if error.is_absence() && occasion == Occasion::Save => Vec::new(),
        found => found?,
    };
    Ok(rewrite(context, &tocs, occasion, |_| None))
}

/// Also writes `arguments` into each fence of ours, as far as it does not have those options.
pub fn update_adding(context: Context, arguments: &Arguments) -> Result<Update, Error> {
    let missing = |toc: &Toc| {
        let present =
            Arguments::parse(toc.arguments, &['=']).ok().filter(|_| toc.dialect.is_none())?;
        let missing: Vec<_> =
            arguments.0.iter().filter(|it| !present.has(&it.name)).cloned().collect();
        (!missing.is_empty()).then_some(Arguments(missing))
    };
    Ok(rewrite(context, &context.existing()?, Occasion::Command, missing))
}

/// Also writes `arguments` into the fence of the ToC on `row` or, if there is none, into every one.
pub fn update_with(context: Context, arguments: &Arguments, row: usize) -> Result<Update, Error> {
    arguments.apply(&mut context.options.clone())?;
    let tocs = context.existing()?;
    let chosen = tocs.iter().find(|toc| toc.rows().contains(&row));
    Ok(rewrite(context, &tocs, Occasion::Command, |toc| {
        chosen.is_none_or(|it| it == toc).then(|| arguments.clone())
    }))
}

fn rewrite(
    context: Context,
    tocs: &[Toc],
    occasion: Occasion,
    newer: impl Fn(&Toc) -> Option<Arguments>,
) -> Update {
    let (document, allowance) = (context.document, &Allowance::of(context.document));
    let (mut slots, mut fences, mut problems) = (Vec::new(), Vec::new(), Vec::new());
    let is_due =
        |toc: &Toc, adopted| occasion != Occasion::Save || toc.dialect.is_none() || adopted;
    for toc in tocs
        .iter()
        .filter(|toc| is_due(toc, context.options.adopt) && !foreign::is_skipped(document, toc))
    {
        let newer = newer(toc);
        let slot = slot_of(context, toc, newer.as_ref().unwrap_or(&Arguments::default()));
        match slot.and_then(|slot| {
            allowance.pay_for_options(&slot.options, toc.arguments)?;
            Ok((slot, newer.map(|it| rewrite_fence(document, toc, &it)).transpose()?))
        }) {
            Ok((slot, fence)) if is_due(toc, slot.options.adopt) => {
                slots.push(slot);
                fences.push(fence);
            }
            Ok(_) => {}
            Err(Error::TooMuchWork) => {
                return Update::failed(Error::TooMuchWork);
            }
            Err(problem) => problems.push(problem),
        }
    }

    let (mut edits, mut anchors) = (Vec::new(), Anchors::default());
    for ((slot, fence), body) in
        slots.iter().zip(fences).zip(body::generate(context, tocs, &slots, allowance))
    {
        let Ok(body) = body.map_err(|problem| problems.push(problem)) else { continue };
        let old = document.rows(slot.rows.clone());
        let new = with_line_ends(slot.lay_out(&body.text), document, slot.fence);
        if old != new
            && !old.lines().eq(new.lines())
            && (occasion == Occasion::Command || !renders_alike(&old, &new))
        {
            edits.push(Edit::between_lines(document.row_start(slot.rows.start), &old, &new));
        }
        edits.extend(fence);
        anchors.extend(body.anchors);
    }
    problems.dedup();
    let rows: Vec<_> = tocs.iter().map(Toc::rows).collect();
    if problems.is_empty() && !slots.is_empty() {
        anchors.sweep(document, &rows);
    }

    let edit: Edit = edits.into_iter().chain([anchors.into_edit(document)]).collect();
    // What another tool keeps around its list may read otherwise beside the new one.
    let foreign = tocs.iter().find(|toc| toc.dialect.is_some()).filter(|_| !edit.is_empty());
    if let Some(toc) = foreign
        && (Context { document: &document.edited(&edit), ..context }).tocs().len() != tocs.len()
    {
        return Update::failed(Error::BreaksFences { start: toc.start.start });
    }
    let lasting = edit.is_empty()
        && problems.is_empty()
        && slots.iter().all(|slot| slot.options.need_only_the_outline())
        && (slots.is_empty() || !has_footnote_in_heading(document));
    Update { edit, problems, settled: lasting.then_some(Settled { occasion, tocs: rows }) }
}

/// The slot for the list of an existing ToC. `newer` take the place of the options in its fence.
fn slot_of(context: Context, toc: &Toc, newer: &Arguments) -> Result<Slot, Error> {
    let fence = toc.start.start;
    let mut slot = match toc.dialect {
        Some(dialect) if newer.0.is_empty() => foreign::slot(context, toc, dialect)?,
        Some(dialect) => return Err(Error::Foreign { start: fence, tool: dialect.tool }),
        None => Slot::of_own(context, toc, newer)?,
    };
    // Right below HTML such as `<details>`, the list would be more of that.
    let document = context.document;
    let is_in_html = document
        .blocks_at(document.row_start(fence))
        .any(|it| it.kind == BlockKind::Html && document.row_at(it.range.start) < fence);
    if is_in_html && slot.rows.start == toc.start.end {
        slot.padding.0 = slot.padding.0.max(1);
    }
    Ok(slot)
}

fn rewrite_fence(document: &Document, toc: &Toc, newer: &Arguments) -> Result<Edit, Error> {
    let arguments = Arguments::parse(toc.arguments, &['='])?.merged(newer);
    let (row, fence) = (toc.start.start, fence::write(toc.form, toc.words, &arguments)?);
    let new = with_line_ends(format!("{}{fence}\n", indentation(document.row(row))), document, row);
    Ok(Edit::between_lines(document.row_start(row), &document.rows(toc.start.clone()), &new))
}

/// A footnote's number is a part of the anchor, and depends on the prose before it.
fn has_footnote_in_heading(document: &Document) -> bool {
    let mut pieces = document.headings(..).flat_map(|heading| document.title(&heading).pieces());
    pieces.any(|piece| piece.kind == PieceKind::Footnote)
}
