//! Brings the ToCs of a document up to date.

use super::stray::Strays;
use super::{Occasion, Settled, guard};
use crate::document::{BlockKind, Document, PieceKind};
use crate::feature::toc::allowance::Allowance;
use crate::feature::toc::body::autoanchor::Anchors;
use crate::feature::toc::body::slot::{Slot, with_line_ends};
use crate::feature::toc::fence::{self, Toc};
use crate::feature::toc::{Context, Error, Options, Remark, body, foreign};
use crate::options::Arguments;
use crate::text::{Edit, indentation, is_blank};

#[derive(Debug, Default)]
pub struct Update {
    pub edit: Edit,
    /// Why some ToCs were left as they are.
    pub problems: Vec<Error>,
    pub remarks: Vec<Remark>,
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

/// The document's text with the ToCs of all tools in step with it. A broken one stays as it is.
pub fn text_in_step(context: Context) -> String {
    update(context, Occasion::Check).unwrap_or_default().edit.apply(&context.document.text())
}

/// Updates the ToCs, and writes `arguments` into each fence of ours, as far as it does not have those options.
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

/// Updates the ToCs, and writes `arguments` into the fence of the one on `row` or else of every one.
pub fn update_with(context: Context, arguments: &Arguments, row: usize) -> Result<Update, Error> {
    arguments.apply(&mut context.options.clone())?;
    let tocs = context.existing()?;
    let chosen = tocs.iter().find(|toc| toc.rows().contains(&row));
    Ok(rewrite(context, &tocs, Occasion::Command, |toc| {
        chosen.is_none_or(|it| it == toc).then(|| arguments.clone())
    }))
}

/// A ToC that is to be updated.
struct Due {
    slot: Slot,
    /// The edit that gives its start fence new options.
    fence: Option<Edit>,
}

/// `newer` gives the options that are to be written into a ToC's fence.
fn rewrite(
    context: Context,
    tocs: &[Toc],
    occasion: Occasion,
    newer: impl Fn(&Toc) -> Option<Arguments>,
) -> Update {
    let (document, allowance) = (context.document, &Allowance::of(context.document));
    if !tocs.is_empty()
        && let Some(row) = document.first_conflict()
    {
        return Update::failed(Error::Conflict { row });
    }
    let (mut slots, mut fences, mut problems) = (Vec::new(), Vec::new(), Vec::new());
    for toc in tocs {
        match prepare(context, toc, occasion, newer(toc), allowance) {
            Ok(Some(Due { slot, fence })) => {
                slots.push(slot);
                fences.push((toc, fence));
            }
            Ok(None) => {}
            Err(Error::TooMuchWork) => return Update::failed(Error::TooMuchWork),
            Err(problem) => problems.push(problem),
        }
    }

    let (mut edits, mut anchors) = (Vec::new(), Anchors::default());
    let mut remarks = Vec::new();
    let bodies = body::generate(context, tocs, &slots, allowance);
    for ((slot, (toc, fence)), body) in slots.iter().zip(fences).zip(bodies) {
        let listed = body.and_then(|body| {
            let list = replace_list(document, slot, &body.text, occasion)?;
            if list.is_some() {
                remarks.extend(check_strays(context, toc, slot, &body.text, occasion)?);
            }
            Ok((list, body))
        });
        let Ok((list, body)) = listed.map_err(|problem| problems.push(problem)) else { continue };
        edits.extend(list.into_iter().chain(fence));
        anchors.extend(body.anchors);
        remarks.extend(body.remark.filter(|_| occasion == Occasion::Command));
    }
    problems.dedup();
    let rows: Vec<_> = tocs.iter().map(Toc::rows).collect();
    if problems.is_empty() && !slots.is_empty() {
        anchors.sweep(document, &rows);
    }

    let edit: Edit = edits.into_iter().chain([anchors.into_edit(document)]).collect();
    let checked = check_foreign_fences(context, tocs, &edit);
    let edit = match checked.and_then(|()| guard::keeping_definitions(document, edit)) {
        Ok(edit) => edit,
        Err(problem) => return Update::failed(problem),
    };
    let is_lasting = edit.is_empty()
        && problems.is_empty()
        && remarks.is_empty()
        && slots.iter().all(|slot| !slot.is_foreign)
        && slots.iter().all(|slot| slot.options.need_only_the_outline(context.site))
        && (slots.is_empty() || !has_footnote_in_heading(document));
    Update {
        edit,
        problems,
        remarks,
        settled: is_lasting.then_some(Settled { occasion, tocs: rows }),
    }
}

/// `None` for a ToC that is left alone on this occasion.
fn prepare(
    context: Context,
    toc: &Toc,
    occasion: Occasion,
    newer: Option<Arguments>,
    allowance: &Allowance,
) -> Result<Option<Due>, Error> {
    let is_due = |adopted| occasion != Occasion::Save || toc.dialect.is_none() || adopted;
    if !is_due(context.options.adopt) || foreign::is_skipped(context.document, toc) {
        return Ok(None);
    }
    let slot = slot_of(context, toc, newer.as_ref().unwrap_or(&Arguments::default()))?;
    allowance.pay_for_options(&slot.options, toc.arguments)?;
    let fence = newer
        .filter(|_| toc.dialect.is_none())
        .map(|newer| rewrite_fence(context.document, toc, &newer))
        .transpose()?;
    Ok(is_due(slot.options.adopt).then_some(Due { slot, fence }))
}

/// `None` if what is in the slot will do.
fn replace_list(
    document: &Document,
    slot: &Slot,
    list: &str,
    occasion: Occasion,
) -> Result<Option<Edit>, Error> {
    let old = document.rows(slot.rows.clone());
    let new = with_line_ends(slot.lay_out(list), document, slot.fence);
    let will_do = old == new
        || old.lines().eq(new.lines())
        || (slot.is_foreign && list.is_empty() && is_blank(&old))
        || (occasion != Occasion::Command
            && !slot.is_foreign
            && document.renders_alike(&old, &new));
    if !will_do && occasion == Occasion::Save {
        guard::check_entries(document, &old, &new)?;
    }
    Ok((!will_do).then(|| Edit::between_lines(document.row_start(slot.rows.start), &old, &new)))
}

/// Refuses to put `generated` in the place of the user's text.
fn check_strays(
    context: Context,
    toc: &Toc,
    slot: &Slot,
    generated: &str,
    occasion: Occasion,
) -> Result<Option<Remark>, Error> {
    let document = context.document;
    if slot.is_foreign {
        let strays = Strays::find(document, toc, &[&slot.options], generated).without_title();
        let is_replaced = |rows: &std::ops::Range<usize>| slot.rows.contains(&rows.start);
        if strays.prose().iter().any(is_replaced) {
            strays.check_replaceable(occasion)?;
        }
        return strays.check_fences().map(|()| None);
    }
    // The fence may be getting other options than those that wrote its title.
    let former: Options =
        toc.options(context.options, &Arguments::default()).unwrap_or(slot.options.clone());
    let strays = Strays::find(document, toc, &[&slot.options, &former], generated);
    strays.check_replaceable(occasion)?;
    Ok(strays.prose().first().map(|rows| Remark::DroppedCaption { row: rows.start }))
}

/// What another tool keeps around its list may read otherwise beside the new one.
fn check_foreign_fences(context: Context, tocs: &[Toc], edit: &Edit) -> Result<(), Error> {
    let foreign = tocs.iter().find(|toc| toc.dialect.is_some()).filter(|_| !edit.is_empty());
    let is_broken = || {
        Context { document: &context.document.edited(edit), ..context }.tocs().len() != tocs.len()
    };
    match foreign {
        Some(toc) if is_broken() => Err(Error::BreaksFences { start: toc.start.start }),
        _ => Ok(()),
    }
}

/// The slot for the list of an existing ToC. `newer` take the place of the options in its fence.
fn slot_of(context: Context, toc: &Toc, newer: &Arguments) -> Result<Slot, Error> {
    let fence = toc.start.start;
    let mut slot = match toc.dialect {
        // The list itself then shows its depth.
        Some(dialect) if newer.0.iter().all(|it| it.name == "max_level") => {
            foreign::slot(Context { flags: &context.flags.merged(newer), ..context }, toc, dialect)?
        }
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
