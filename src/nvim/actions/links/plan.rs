//! Carries out a plan in the buffers and on the disk, and reports it.

use std::collections::HashMap;
use std::path::PathBuf;

use mlua::Result;

use crate::nvim::bridge::{FileBuffer, Level, ListItem, Step, refusal};
use crate::nvim::state::Editor;
use crate::text::RowMove;
use crate::workspace::{FileEdit, Plan, changed_lines, describe_outcome};

type Buffers = HashMap<PathBuf, FileBuffer>;

pub fn carry_out(editor: Editor, plan: &Plan, title: &str) -> Result<bool> {
    carry_out_moving(editor, plan, &[], title)
}

/// `moves` lead up to the edit of the current buffer. The buffers come last, since nothing can fail
/// there once it has been checked.
pub fn carry_out_moving(
    editor: Editor,
    plan: &Plan,
    moves: &[RowMove],
    title: &str,
) -> Result<bool> {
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
    let own = editor.workspaces.path()?;
    in_buffers(editor, plan, &buffers, |file| {
        let snapshot = &editor.documents.snapshot()?;
        let step = if file.path == own && plan.edits.len() > 1 && plan.moves.is_empty() {
            Step::Far
        } else {
            Step::Own
        };
        let changed = match file.path == own && !moves.is_empty() {
            true => editor.edits.rearrange(
                snapshot,
                moves,
                &file.edit.apply(&file.document.text()),
                step,
            ),
            false => editor
                .nvim
                .window
                .keeping_for_undo(step, || editor.edits.apply(snapshot, &file.edit)),
        };
        changed.map(drop)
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

/// What is left for the user comes first in the list.
fn report(editor: Editor, plan: &Plan, title: &str) -> Result<bool> {
    let lines = changed_lines(plan);
    let did_anything = !lines.is_empty() || !plan.moves.is_empty();
    let changed =
        lines.into_iter().map(|line| ListItem { path: line.path, at: line.at, text: line.text });
    let unread = plan
        .unread
        .iter()
        .map(|(path, why)| ListItem::about_file(path, format!("its links were not mended: {why}")));
    let (ui, workspaces) = (&editor.nvim.ui, editor.workspaces);
    ui.fill_quickfix(
        title,
        unmended(plan).chain(changed).chain(unread).collect(),
        &workspaces.path()?,
    )?;
    let summary = describe_outcome(plan, &workspaces.scope()?);
    ui.clear_message_line()?;
    match plan.unmended.is_empty() && plan.unread.is_empty() {
        true => editor.inform(&summary)?,
        false => ui.notify(Level::Warn, &summary)?,
    }
    Ok(did_anything)
}

/// For a plan whose edits a client of the language server makes.
pub fn list_unmended(editor: Editor, plan: &Plan) -> Result<()> {
    editor.nvim.ui.fill_quickfix(
        "Not mended",
        unmended(plan).collect(),
        &editor.workspaces.path()?,
    )?;
    editor.nvim.ui.notify(Level::Warn, &format!("{} not mended; :copen", plan.unmended.len()))
}

fn unmended(plan: &Plan) -> impl Iterator<Item = ListItem> {
    plan.unmended.iter().map(|link| ListItem {
        path: plan.place_of(&link.path),
        at: link.at,
        text: format!("not mended, since {}: {}", link.why, link.text),
    })
}
