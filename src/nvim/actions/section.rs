//! The actions on whole sections.

use std::ops::Range;

use mlua::Result;

use super::links::history::with_headings_noted;
use super::links::plan::{self, carry_out, carry_out_moving};
use super::toc::with_context;
use crate::document::LinkForm;
use crate::feature::heading::section::{self, Extent, Layout, Rearranged, Refusal};
use crate::feature::link::{self, Style};
use crate::feature::toc::{self, Context};
use crate::nvim::bridge::{Step, inapplicable, refusal};
use crate::nvim::state::{Editor, Request};
use crate::resolve::anchor;
use crate::text::percent_decode;

type Change = fn(&Layout, usize, i64) -> std::result::Result<Rearranged, Refusal>;

/// `direction` is -1 for up, and 1 for down.
pub fn swap(editor: Editor, request: &Request, direction: i64) -> Result<bool> {
    rearrange(editor, request, section::swap, direction)
}

/// `direction` is -1 to promote, and 1 to demote.
pub fn shift(editor: Editor, request: &Request, direction: i64) -> Result<bool> {
    rearrange(editor, request, section::shift, direction)
}

pub fn select(editor: Editor, extent: Extent, count: usize) -> Result<bool> {
    let Some(rows) = object(editor, extent, count)?.filter(|rows| !rows.is_empty()) else {
        return Ok(false);
    };
    editor.nvim.window.select_rows(rows).map(|()| true)
}

/// The rows that [`select`] would select. An empty inside has none, right below its heading.
pub fn object(editor: Editor, extent: Extent, count: usize) -> Result<Option<Range<usize>>> {
    let (spans, row) =
        (editor.nvim.input.selection()?.unwrap_or_default(), editor.nvim.window.cursor()?.row);
    let ends = spans.first().zip(spans.last());
    let rows = ends.map_or(row..row + 1, |(top, bottom)| top.first.row..bottom.last.row + 1);
    let is_selected = rows.len() > 1 || editor.nvim.input.mode()?.is_linewise();
    let select =
        |context: Context| Ok(section::select(&layout(context), extent, rows, is_selected, count));
    Ok(with_context(editor, select)?.1)
}

/// Without a path, the file is named after the heading, as a new note is.
pub fn extract(editor: Editor, request: &Request) -> Result<bool> {
    if !editor.nvim.buffer.has_name()? {
        return Err(refusal("the buffer has no file, so no link could lead from it"));
    }
    let (settings, row) = (editor.settings.with_project()?, row_of(editor, request)?);
    let (snapshot, title) = with_context(editor, |context| Ok(layout(context).title_at(row)))?;
    let title = title.map_err(explained)?;
    let path = match request.text() {
        Some(path) => path.into(),
        None => {
            let note = link::note_for(
                &snapshot.document,
                title,
                &settings.link,
                &settings.notebook,
                &settings.host,
            );
            let name =
                percent_decode(&note.map_err(refusal)?.unwrap_or_default()).replace('/', "-");
            name.trim_end_matches(".md").replace(['<', '>', '"', '\\', '|', '?', '*', '#'], "")
        }
    };
    let form = if settings.link.style == Style::Wiki { LinkForm::Wiki } else { LinkForm::Markdown };
    let plan = plan::make(editor, &snapshot.document, |it, own| {
        it.extract_section(own, row, &path, form)
    })?;
    with_headings_noted(editor, || carry_out(editor, &plan, "Extract"))
}

/// The workspace is asked only if an anchor changes, which few moves do.
fn rearrange(editor: Editor, request: &Request, change: Change, direction: i64) -> Result<bool> {
    let (row, by) =
        (row_of(editor, request)?, direction * editor.count_for(request)?.min(1 << 30) as i64);
    let (snapshot, planned) = with_context(editor, |context| {
        let rearranged = match change(&layout(context), row, by) {
            Ok(rearranged) => rearranged,
            Err(why) => return Ok(Err(why)),
        };
        let after = Context { document: &rearranged.document, ..context };
        let text = keeps_anchors(context, &rearranged)?.then(|| toc::text_in_step(after));
        Ok(Ok((rearranged, text)))
    })?;
    let (rearranged, text) = match planned {
        Err(why @ (Refusal::IsFirst | Refusal::IsLast)) => {
            return editor.inform(&why.to_string()).map(|()| false);
        }
        planned => planned.map_err(explained)?,
    };
    if let Some(text) = text {
        return editor.edits.rearrange(&snapshot, &rearranged.moves, &text, Step::Own);
    }
    let document = &snapshot.document;
    let plan = plan::make(editor, document, |it, own| it.rearrange(own, document, &rearranged))?;
    with_headings_noted(editor, || match &plan.edits[..] {
        [own] if plan.unmended.is_empty() => {
            editor.edits.rearrange(&snapshot, &rearranged.moves, &own.text_after(), Step::Own)
        }
        _ => carry_out_moving(editor, &plan, &rearranged.moves, "Section"),
    })
}

fn keeps_anchors(
    context: Context,
    rearranged: &Rearranged,
) -> std::result::Result<bool, toc::Error> {
    let scheme = toc::scheme_in_force(context.document, context.options, context.site);
    let before = anchor::of_document(context.document, &scheme, context.host)?;
    let after = anchor::of_document(&rearranged.document, &scheme, context.host)?;
    Ok(before
        .iter()
        .zip(&rearranged.places)
        .all(|(old, place)| place.is_some_and(|it| after[it].id == old.id)))
}

fn layout(context: Context<'_>) -> Layout<'_> {
    Layout::new(context.document, toc::rows(context))
}

/// The first row of the range, which must stay within the section there, or else the cursor's.
fn row_of(editor: Editor, request: &Request) -> Result<usize> {
    let Some(rows) = &request.rows else { return Ok(editor.nvim.window.cursor()?.row) };
    let document = editor.documents.current()?;
    let sections = document.sections();
    let own = sections.before(document.row_start(rows.start + 1));
    match own.is_none_or(|index| sections.around_row(&document, rows.end - 1).any(|it| it == index))
    {
        true => Ok(rows.start),
        false => Err(refusal("the range has more than one section")),
    }
}

fn explained(why: Refusal) -> mlua::Error {
    if why == Refusal::NoSection { inapplicable(why) } else { refusal(why) }
}
