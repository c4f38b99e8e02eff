//! Renames a heading or moves a file, with the links to it.

use std::collections::HashMap;
use std::path::PathBuf;

use mlua::Result;

use super::follow::goal;
use crate::feature::heading;
use crate::feature::link::Goal;
use crate::nvim::bridge::{FileBuffer, Level, ListItem, inapplicable, refusal};
use crate::nvim::state::{Editor, Request};
use crate::text::{percent_decode, plural};
use crate::workspace::{FileEdit, Freshness, Plan, changed_lines, describe_move};

type Buffers = HashMap<PathBuf, FileBuffer>;

pub fn heading(editor: Editor, request: &Request) -> Result<bool> {
    let (document, row) = (editor.documents.current()?, editor.nvim.window.cursor()?.row);
    let old = document.slice(heading::title_on(&document, row).map_err(inapplicable)?);
    let Some(title) = answer(editor, request, "New heading: ", &old)? else { return Ok(false) };
    let plan = editor
        .workspaces
        .ask(Freshness::Current, |workspace, own| workspace.rename_heading(own, row, &title))?;
    carry_out(editor, &plan, "Rename")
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
    let Some(typed) = answer(editor, request, "Move to: ", &percent_decode(href.path()))? else {
        return Ok(false);
    };
    let plan = editor.workspaces.ask(Freshness::Current, |workspace, own| {
        workspace.move_files(vec![workspace.move_for(own, &href, &typed)?])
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

/// The buffers come last, since nothing can fail there once it has been checked.
fn carry_out(editor: Editor, plan: &Plan, title: &str) -> Result<bool> {
    let buffers = editor.workspaces.buffers(&editor.workspaces.scope()?)?;
    if let Some(taken) =
        buffers.keys().find(|path| plan.moves.iter().any(|step| path.starts_with(&step.to)))
    {
        return Err(refusal(format!(
            "a buffer is already named {}; nothing was changed",
            taken.display()
        )));
    }
    in_buffers(editor, plan, &buffers, |file| check_buffer(editor, file))?;
    editor.workspaces.session.mark_stale();
    plan.write().map_err(refusal)?;
    in_buffers(editor, plan, &buffers, |file| {
        editor.edits.apply(&editor.documents.snapshot()?, &file.edit).map(drop)
    })?;
    for (path, buffer) in buffers.iter().filter(|(path, _)| plan.place_of(path) != **path) {
        editor.nvim.buffer.follow_move(buffer.id, &plan.place_of(path))?;
    }
    report(editor, plan, title)
}

/// Runs `body` for each edit of a buffer, with that buffer as the current one.
fn in_buffers(
    editor: Editor,
    plan: &Plan,
    buffers: &Buffers,
    body: impl Fn(&FileEdit) -> Result<()>,
) -> Result<()> {
    for file in plan.edits.iter().filter(|file| file.source.is_none() && !file.edit.is_empty()) {
        let closed = || refusal(format!("{} was closed meanwhile", file.path.display()));
        editor.nvim.buffer.within(buffers.get(&file.path).ok_or_else(closed)?.id, || body(file))?;
    }
    Ok(())
}

fn check_buffer(editor: Editor, FileEdit { path, document, edit, .. }: &FileEdit) -> Result<()> {
    let name = path.display();
    if editor.documents.current()?.text() != document.text() {
        Err(refusal(format!("{name} changed in the meantime; nothing was changed")))
    } else if !editor.edits.can_apply(edit)? {
        Err(refusal(format!("the buffer of {name} is not modifiable; nothing was changed")))
    } else {
        Ok(())
    }
}

fn report(editor: Editor, plan: &Plan, title: &str) -> Result<bool> {
    let lines = changed_lines(plan);
    let summary = format!(
        "changed {} in {}; see :copen",
        plural(lines.len(), "line"),
        plural(plan.edits.len(), "file")
    );
    let did_anything = !lines.is_empty() || !plan.moves.is_empty();
    let changed =
        lines.into_iter().map(|line| ListItem { path: line.path, at: line.at, text: line.text });
    let unread = plan
        .unread
        .iter()
        .map(|(path, why)| ListItem::about_file(path, format!("its links were not mended: {why}")));
    editor.nvim.ui.fill_quickfix(
        title,
        changed.chain(unread).collect(),
        &editor.workspaces.path()?,
    )?;
    match plan.unread.len() {
        0 => editor.inform(&summary)?,
        count => editor.nvim.ui.notify(
            Level::Warn,
            &format!("could not read {}, and {summary}", plural(count, "file")),
        )?,
    }
    Ok(did_anything)
}
