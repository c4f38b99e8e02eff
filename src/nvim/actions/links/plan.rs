//! Makes a plan, carries it out in the buffers and on the disk, reports it, and takes it back.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use mlua::Result;

use super::history::with_headings_noted;
use crate::document::Document;
use crate::nvim::bridge::{FileBuffer, Level, ListItem, Step, refusal};
use crate::nvim::state::{Editor, Request};
use crate::text::RowMove;
use crate::workspace::{
    Error, FileEdit, Freshness, Plan, Record, Scope, Workspace, changed_lines, describe_outcome,
};

type Buffers = HashMap<PathBuf, FileBuffer>;

/// Plans a change to the current buffer, unless that no longer has the text of `document`.
pub fn make(
    editor: Editor,
    document: &Document,
    plan: impl FnOnce(&Workspace, &Path) -> std::result::Result<Plan, Error>,
) -> Result<Plan> {
    // No other file can link to a buffer that has no name.
    let has_name = editor.nvim.buffer.has_name()?;
    editor.nvim.buffer.reload_stale_others()?;
    let freshness = if has_name { Freshness::Current } else { Freshness::NoIndex };
    editor.workspaces.ask(freshness, |workspace, own| {
        workspace.check_unchanged(own, document)?;
        let plan = plan(workspace, own)?;
        Ok(if has_name { workspace.with_mentions(plan) } else { plan })
    })
}

pub fn carry_out(editor: Editor, plan: &Plan, title: &str) -> Result<bool> {
    carry_out_moving(editor, plan, &[], title)
}

/// `moves` lead up to the edit of the current buffer.
pub fn carry_out_moving(
    editor: Editor,
    plan: &Plan,
    moves: &[RowMove],
    title: &str,
) -> Result<bool> {
    let scope = editor.workspaces.scope()?;
    let buffers = checked_buffers(editor, plan, &scope)?;
    editor.workspaces.session.mark_stale();
    let new_folders = plan.write().map_err(refusal)?;
    if plan.changes_anything() {
        editor.workspaces.session.remember(Record::of(plan, scope, new_folders));
    }
    let own = editor.workspaces.path()?;
    for_each_buffer(editor, plan, &buffers, |file| match file.path == own {
        true if plan.reaches_beyond(&own) => edit_buffer(editor, file, moves, Step::Far),
        true => edit_buffer(editor, file, moves, Step::Own),
        false => edit_buffer(editor, file, &[], Step::Own),
    })?;
    follow_files(editor, plan, &buffers)?;
    report(editor, plan, title, edits_in_buffers(plan).count())?;
    Ok(plan.changes_anything())
}

/// For a plan that a client of the language server carries out. It edits buffers, and saves none.
pub fn leave_to_client(editor: Editor, plan: &Plan, scope: &Scope) -> Result<()> {
    if plan.changes_anything() {
        editor.workspaces.session.remember(Record::of(plan, scope.clone(), Vec::new()));
    }
    if !plan.unmended.is_empty() {
        editor.nvim.ui.fill_quickfix(
            "Not mended",
            unmended(plan).collect(),
            &editor.workspaces.path()?,
        )?;
    } else if plan.real_edits().next().is_none() || editor.settings.current()?.general.silent {
        return Ok(());
    }
    let buffers = editor.workspaces.buffers(scope)?;
    let edited: Vec<_> =
        plan.real_edits().filter_map(|file| Some(buffers.get(&file.path)?.id)).collect();
    let width = editor.nvim.ui.message_width()?;
    let level = if plan.unmended.is_empty() { Level::Info } else { Level::Warn };
    // Some file managers save what they have edited, so the buffers are counted afterwards.
    let messages = (0..=edited.len()).map(|unsaved| describe_outcome(plan, unsaved, width));
    editor.nvim.buffer.notify_by_unsaved(level, &edited, messages.collect())
}

/// Takes back the last plan. A buffer that was as its file is so afterwards too.
pub fn undo(editor: Editor, _: &Request) -> Result<bool> {
    let (session, buffer) = (editor.workspaces.session, &editor.nvim.buffer);
    let Some(record) = session.last_record() else {
        return editor.inform("no rename, move or extract to undo").map(|()| false);
    };
    buffer.reload_stale_others()?;
    let plan = editor.workspaces.ask_in(&record.scope, Freshness::Current, |workspace| {
        Ok(workspace.with_mentions(workspace.undo(&record)?))
    })?;
    let buffers = checked_buffers(editor, &plan, &record.scope)?;
    session.mark_stale();
    plan.write().map_err(refusal)?;
    session.forget(&record);
    follow_files(editor, &plan, &buffers)?;
    let mut unsaved = 0;
    for_each_buffer(editor, &plan, &buffers, |file| {
        let was_saved = !buffer.is_modified()?;
        with_headings_noted(editor, || edit_buffer(editor, file, &[], Step::Own).map(|()| true))?;
        unsaved += usize::from(!buffer.settle_after_undo(was_saved)?);
        Ok(())
    })?;
    report(editor, &plan, "Undo", unsaved).map(|()| true)
}

/// The buffers of a workspace, if they can all take a plan. Nothing can fail in them after this.
fn checked_buffers(editor: Editor, plan: &Plan, scope: &Scope) -> Result<Buffers> {
    let buffers = editor.workspaces.buffers(scope)?;
    let is_taken = |path: &&PathBuf| plan.moves.iter().any(|step| path.starts_with(&step.to));
    if let Some(taken) = buffers.keys().find(is_taken) {
        let name = taken.display();
        return Err(refusal(format!("a buffer is already named {name}; nothing was changed")));
    }
    // A buffer that is renamed forgets when its file was read, and would overwrite a newer one unasked.
    for (path, buffer) in buffers.iter().filter(|(path, _)| plan.place_of(path) != **path) {
        if editor.nvim.buffer.is_behind_its_file(buffer.id)? {
            let name = scope.name(path);
            return Err(refusal(format!("{name} has changed on disk; reload or save it first")));
        }
    }
    for_each_buffer(editor, plan, &buffers, |file| check_buffer(editor, file))?;
    Ok(buffers)
}

fn check_buffer(editor: Editor, file: &FileEdit) -> Result<()> {
    let (name, document) = (file.path.display(), &file.document);
    let why = if editor.documents.current()?.text() != document.text() {
        format!("{name} changed in the meantime")
    } else if !editor.edits.can_apply(&file.edit)? {
        format!("the buffer of {name} is not modifiable")
    } else if let Some(row) = document.marker_lost_in(|| file.text_after()) {
        format!("line {}: that would rewrite a conflict marker", row + 1)
    } else {
        return Ok(());
    };
    Err(refusal(format!("{why}; nothing was changed")))
}

fn edits_in_buffers(plan: &Plan) -> impl Iterator<Item = &FileEdit> {
    plan.real_edits().filter(|file| file.source.is_none())
}

/// Runs `body` for each edit of a buffer, with that buffer as the current one.
fn for_each_buffer(
    editor: Editor,
    plan: &Plan,
    buffers: &Buffers,
    mut body: impl FnMut(&FileEdit) -> Result<()>,
) -> Result<()> {
    for file in edits_in_buffers(plan) {
        let closed = || refusal(format!("{} was closed meanwhile", file.path.display()));
        editor.nvim.buffer.within(buffers.get(&file.path).ok_or_else(closed)?.id, || body(file))?;
    }
    Ok(())
}

fn edit_buffer(editor: Editor, file: &FileEdit, moves: &[RowMove], step: Step) -> Result<()> {
    let snapshot = &editor.documents.snapshot()?;
    if moves.is_empty() {
        editor.nvim.window.keeping_for_undo(step, || editor.edits.apply(snapshot, &file.edit))?;
    } else {
        editor.edits.rearrange(snapshot, moves, &file.text_after(), step)?;
    }
    Ok(())
}

/// Renames the buffers of the files that have moved, and closes those of the files that are gone.
fn follow_files(editor: Editor, plan: &Plan, buffers: &Buffers) -> Result<()> {
    for (path, buffer) in buffers {
        if plan.removals.iter().any(|file| file.path == *path) {
            editor.nvim.buffer.close(buffer.id)?;
        } else if plan.place_of(path) != *path {
            editor.nvim.buffer.follow_move(buffer.id, &plan.place_of(path))?;
        }
    }
    Ok(())
}

/// What is left for the user comes first in the list.
fn report(editor: Editor, plan: &Plan, title: &str, unsaved: usize) -> Result<()> {
    let lines = changed_lines(plan).into_iter();
    let changed = lines.map(|line| ListItem { path: line.path, at: line.at, text: line.text });
    let unread = plan
        .unread
        .iter()
        .map(|(path, why)| ListItem::about_file(path, format!("its links were not mended: {why}")));
    let (ui, items) = (&editor.nvim.ui, unmended(plan).chain(changed).chain(unread));
    ui.fill_quickfix(title, items.collect(), &editor.workspaces.path()?)?;
    let outcome = describe_outcome(plan, unsaved, ui.message_width()?);
    ui.clear_message_line()?;
    match plan.unmended.is_empty() && plan.unread.is_empty() {
        true => editor.inform(&outcome),
        false => ui.notify(Level::Warn, &outcome),
    }
}

fn unmended(plan: &Plan) -> impl Iterator<Item = ListItem> {
    plan.unmended.iter().map(|link| ListItem {
        path: plan.place_of(&link.path),
        at: link.at,
        text: format!("not mended, since {}: {}", link.why, link.text),
    })
}
