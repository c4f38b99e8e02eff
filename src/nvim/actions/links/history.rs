//! Keeps the history of the current buffer's headings, and tells it who has changed them.

use mlua::Result;

use crate::document::Document;
use crate::nvim::state::Editor;
use crate::text::Trail;
use crate::workspace::{Author, Freshness, History};

/// Brings the history up to date.
pub fn note_headings(editor: Editor, author: Author) -> Result<()> {
    let (document, (trail, is_from_file)) =
        (editor.documents.current()?, editor.documents.trail()?);
    let (session, path) = (editor.workspaces.session, editor.nvim.buffer.path()?);
    let known = session.history(&path);
    if !is_from_file && known.as_ref().is_some_and(|it| it.revision == document.outline_revision())
    {
        drop(known);
        session.change_history(&path, |history| history.note_links(&document));
        return Ok(());
    }
    let history = editor.workspaces.ask(Freshness::NoIndex, |workspace, own| {
        let now = workspace.history_from(own, &document)?;
        let file = (is_from_file && trail.has_changes).then(|| workspace.reader.read(own).ok());
        let start = file.flatten().and_then(|(_, file)| workspace.history_from(own, &file).ok());
        let start = start.unwrap_or_else(|| now.clone());
        let mut history = known.map_or_else(|| start.clone(), |known| History::clone(&known));
        if is_from_file {
            history.advance(start, &Trail::LOST, Author::File);
        }
        history.advance(now, &trail, author);
        Ok(history)
    })?;
    session.set_history(path, history);
    editor.documents.restart_trail()
}

/// Keeps a change that mends its own links apart from the user's edits before it.
pub fn with_headings_noted(editor: Editor, change: impl FnOnce() -> Result<bool>) -> Result<bool> {
    note_headings(editor, Author::User)?;
    let changed = change()?;
    note_headings(editor, Author::Action).map(|()| changed)
}

/// The same for a change that a client of the server is yet to make, and that will give `expected`.
pub fn expect_action(editor: Editor, expected: &Document) -> Result<()> {
    note_headings(editor, Author::User)?;
    let (trail, _) = editor.documents.trail()?;
    let then =
        editor.workspaces.ask(Freshness::NoIndex, |it, own| Ok(it.history_from(own, expected)?))?;
    let advance = |history: &mut History| history.advance(then.clone(), &trail, Author::Action);
    editor.workspaces.session.change_history(&editor.nvim.buffer.path()?, advance);
    Ok(())
}
