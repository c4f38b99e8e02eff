//! Renames a heading or moves a file, with the links to it.

use mlua::Result;

use super::follow::goal;
use super::history::with_headings_noted;
use super::plan::{self, carry_out};
use crate::feature::heading;
use crate::feature::link::Goal;
use crate::nvim::bridge::{inapplicable, refusal};
use crate::nvim::state::{Editor, Request, Snapshot};
use crate::text::Edit;
use crate::workspace::{Freshness, Plan, describe_move};

pub fn heading(editor: Editor, request: &Request) -> Result<bool> {
    let (document, row) = (editor.documents.current()?, editor.nvim.window.cursor()?.row);
    let old = document.slice(heading::title_on(&document, row).map_err(inapplicable)?);
    let Some(title) = answer(editor, request, "New heading: ", &old)? else { return Ok(false) };
    let plan =
        plan::make(editor, &document, |workspace, own| workspace.rename_heading(own, row, &title))?;
    with_headings_noted(editor, || carry_out(editor, &plan, "Rename"))
}

/// Makes an edit to the texts of headings, and mends their links. Nothing is said if those are all in
/// the buffer.
pub fn retitle(editor: Editor, (snapshot, edit): (Snapshot, Edit), title: &str) -> Result<bool> {
    if edit.is_empty() {
        return Ok(false);
    }
    let document = &snapshot.document;
    let plan =
        plan::make(editor, document, |workspace, own| workspace.retitle(own, document, edit))?;
    with_headings_noted(editor, || match &plan {
        Plan { edits, unmended, .. } if edits.len() == 1 && unmended.is_empty() => {
            editor.edits.apply(&snapshot, &edits[0].edit)
        }
        _ => carry_out(editor, &plan, title),
    })
}

/// Moves the file that the link at the cursor names. With a bang, it does not ask first.
pub fn file(editor: Editor, request: &Request) -> Result<bool> {
    let Goal::Link(link) = goal(editor)? else {
        return Err(inapplicable("no link under the cursor"));
    };
    let href = link.href();
    if href.path().is_empty() {
        return Err(refusal("the link names no file"));
    }
    let present =
        editor.workspaces.ask(Freshness::Recent, |it, own| Ok(it.present_path(own, &href)))?;
    let Some(typed) = answer(editor, request, "Move to: ", &present)? else {
        return Ok(false);
    };
    editor.nvim.buffer.reload_stale_others()?;
    let plan = editor.workspaces.ask(Freshness::Current, |workspace, own| {
        let plan = workspace.move_files(vec![workspace.move_for(own, &href, &typed)?])?;
        Ok(workspace.with_mentions(plan))
    })?;
    if !request.bang
        && !editor.nvim.ui.confirm(&describe_move(&plan, &editor.workspaces.scope()?))?
    {
        return Ok(false);
    }
    carry_out(editor, &plan, "Move")
}

/// The request's argument, or else what the user types. `None` if that is nothing.
fn answer(
    editor: Editor,
    request: &Request,
    prompt: &str,
    default: &str,
) -> Result<Option<String>> {
    let text = request
        .text()
        .map_or_else(|| editor.nvim.ui.input(prompt, default), |text| Ok(text.into()))?;
    Ok(Some(text).filter(|text| !text.trim().is_empty()))
}
