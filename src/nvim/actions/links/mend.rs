//! Notices headings that were edited by hand, says which links that has broken, and mends them.

use std::path::Path;

use mlua::Result;

use super::history::note_headings;
use super::plan::carry_out;
use crate::nvim::bridge::Level;
use crate::nvim::state::{Editor, Request};
use crate::text::plural;
use crate::workspace::{Author, Error, Freshness, History, Stranded, Workspace};

pub fn mend(editor: Editor, _: &Request) -> Result<bool> {
    note_headings(editor, Author::User)?;
    let document = editor.documents.current()?;
    let plan = ask(editor, Freshness::Current, |workspace, own, history| {
        workspace.check_unchanged(own, &document)?;
        workspace.mend_links_to(own, history)
    })?;
    let Some(plan) = plan.filter(|plan| !plan.is_empty()) else {
        return editor.inform("no link needs mending").map(|()| false);
    };
    drop(document);
    let changed = carry_out(editor, &plan, "Mend")?;
    note_headings(editor, Author::Action)?;
    change_history(editor, History::mark_all_mended).map(|()| changed)
}

/// Returns whether there is something to [`tell`] once the file is written.
pub fn before_write(editor: Editor) -> Result<bool> {
    let has_history = editor.workspaces.session.history(&editor.nvim.buffer.path()?).is_some();
    if !has_history && !editor.documents.trail()?.0.has_changes {
        return Ok(false);
    }
    note_headings(editor, Author::User)?;
    let has_conflict = editor.documents.current()?.first_conflict().is_some();
    if has_news(editor)? && editor.settings.current()?.link.mend_on_save && !has_conflict {
        let edit = ask(editor, Freshness::NoIndex, |workspace, own, history| {
            workspace.mend_own_links(own, history)
        })?;
        let edit = edit.unwrap_or_default();
        // Joining is refused right after an undo, which has taken the links back too.
        if !edit.is_empty() && editor.nvim.buffer.is_modifiable()? && editor.nvim.buffer.join_undo()
        {
            editor.edits.apply(&editor.documents.snapshot()?, &edit)?;
            note_headings(editor, Author::Action)?;
        }
        change_history(editor, History::mark_own_links_mended)?;
    }
    has_news(editor)
}

/// Says once that links were left behind. Returns `false` while the index is yet to show whether any were.
pub fn tell(editor: Editor) -> Result<bool> {
    if !has_news(editor)? {
        return Ok(true);
    }
    let progress = editor.workspaces.scan(&editor.workspaces.scope()?)?;
    let freshness = if progress.has_index { Freshness::Known } else { Freshness::NoIndex };
    let stranded =
        ask(editor, freshness, |workspace, own, history| workspace.stranded_links(own, history))?;
    let Stranded { fragments, mendable, orphaned } = stranded.unwrap_or_default();
    let more = if fragments.len() > 1 { " and others" } else { "" };
    let message = match fragments.first() {
        None if !progress.is_idle => return Ok(false),
        None => None,
        Some(first) if mendable == 0 => Some(format!(
            "#{first} is gone, with {} to it; see :Mtoc link mend",
            plural(orphaned, "link")
        )),
        Some(first) => Some(format!("links still use #{first}{more}; run :Mtoc link mend")),
    };
    change_history(editor, History::mark_told)?;
    message.map_or(Ok(()), |message| editor.nvim.ui.notify(Level::Warn, &message)).map(|()| true)
}

fn has_news(editor: Editor) -> Result<bool> {
    Ok(editor
        .workspaces
        .session
        .history(&editor.nvim.buffer.path()?)
        .is_some_and(|it| it.has_news()))
}

fn change_history(editor: Editor, change: fn(&mut History)) -> Result<()> {
    editor.workspaces.session.change_history(&editor.nvim.buffer.path()?, change);
    Ok(())
}

/// `None` if the buffer has no history.
fn ask<T>(
    editor: Editor,
    freshness: Freshness,
    answer: impl FnOnce(&Workspace, &Path, &History) -> std::result::Result<T, Error>,
) -> Result<Option<T>> {
    let history = editor.workspaces.session.history(&editor.nvim.buffer.path()?);
    let ask = |history: std::rc::Rc<History>| {
        editor.workspaces.ask(freshness, |workspace, own| answer(workspace, own, &history))
    };
    history.map(ask).transpose()
}
