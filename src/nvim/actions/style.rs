//! The actions on inline styles.

use mlua::Result;

use crate::document::SpanKind;
use crate::feature::style;
use crate::nvim::bridge::refusal;
use crate::nvim::state::{Editor, Request};

/// Without a selection, it takes the cursor's line, or as many as the count.
pub fn toggle(editor: Editor, request: &Request) -> Result<bool> {
    let (settings, snapshot, row) = (
        editor.settings.current()?,
        editor.documents.snapshot()?,
        editor.nvim.window.cursor()?.row,
    );
    let line = [snapshot
        .document
        .span(row..snapshot.document.row_count().min(row + editor.nvim.input.count()?))];
    let selection = if request.selection.is_empty() { &line } else { &request.selection[..] };
    let edit =
        style::toggle(&snapshot.document, selection, styles(editor, request)?[0], &settings.style);
    editor.edits.change_under_selection(&snapshot, &edit.map_err(refusal)?)
}

/// With one style, deletes it; with two, changes the first into the second.
pub fn change(editor: Editor, request: &Request) -> Result<bool> {
    let (settings, snapshot, styles) =
        (editor.settings.current()?, editor.documents.snapshot()?, styles(editor, request)?);
    let cursor = snapshot.document.offset(editor.nvim.window.cursor()?);
    let edit = style::change(
        &snapshot.document,
        cursor,
        styles[0],
        styles.get(1).copied(),
        &settings.style,
    );
    editor.edits.change_under_selection(&snapshot, &edit.map_err(refusal)?)
}

fn styles(editor: Editor, request: &Request) -> Result<Vec<SpanKind>> {
    let settings = editor.settings.current()?;
    let style = |word: &String| {
        settings.style.style(word).ok_or_else(|| refusal(format!("{word:?} names no style")))
    };
    request.words.iter().map(style).collect()
}
