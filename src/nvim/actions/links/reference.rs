//! The actions on reference links. They also work in buffers that are not Markdown.

use std::collections::HashSet;

use mlua::Result;

use crate::feature::reference::{self, Context, Error, Kept, Rewrite, Scope};
use crate::feature::toc;
use crate::nvim::actions::toc::with_context;
use crate::nvim::bridge::{Jump, Level, inapplicable, refusal};
use crate::nvim::state::{Editor, Request, Snapshot};
use crate::options::Group;
use crate::text::Edit;

/// In Insert mode, the cursor ends up after the reference.
pub fn convert(editor: Editor, request: &Request) -> Result<bool> {
    let (snapshot, (edit, end)) =
        run(editor, request, |context, scope| reference::convert(context, &scope))?;
    let is_typing = editor.nvim.input.mode()?.is_typing();
    finish(editor, &snapshot, &edit, is_typing.then_some(end))
}

pub fn inline(editor: Editor, request: &Request) -> Result<bool> {
    let (snapshot, rewrite) =
        run(editor, request, |context, scope| reference::inline(context, &scope))?;
    finish_rewrite(editor, &snapshot, &rewrite)
}

pub fn reformat(editor: Editor, request: &Request) -> Result<bool> {
    let (snapshot, rewrite) = run(editor, request, |context, _| reference::reformat(context))?;
    finish_rewrite(editor, &snapshot, &rewrite)
}

pub fn jump(editor: Editor, request: &Request) -> Result<bool> {
    let cursor = editor.nvim.window.cursor()?;
    let (_, offset) = run(editor, request, |context, _| {
        reference::counterpart(context, context.document.offset(cursor))
    })?;
    editor.edits.go_to(offset, Jump::Recorded).map(|()| true)
}

pub fn peek(editor: Editor, request: &Request) -> Result<bool> {
    let cursor = editor.nvim.window.cursor()?;
    let (_, definition) = run(editor, request, |context, _| {
        reference::peek(context, context.document.offset(cursor))
    })?;
    editor.nvim.ui.notify(Level::Info, &definition).map(|()| true)
}

fn finish_rewrite(editor: Editor, snapshot: &Snapshot, rewrite: &Rewrite) -> Result<bool> {
    let changed = finish(editor, snapshot, &rewrite.edit, None)?;
    if let [Kept { label, mention }, others @ ..] = &rewrite.kept[..] {
        let line = editor.documents.current()?.row_at(rewrite.edit.map(*mention)) + 1;
        let more =
            if others.is_empty() { String::new() } else { format!(", and {} more", others.len()) };
        let message = format!("kept the definition of [{label}], which line {line} may use{more}");
        editor.nvim.ui.notify(Level::Warn, &message)?;
    }
    Ok(changed)
}

/// Without `cursor`, Neovim keeps the cursor on its text.
fn finish(editor: Editor, snapshot: &Snapshot, edit: &Edit, cursor: Option<usize>) -> Result<bool> {
    match cursor {
        Some(cursor) => editor.edits.change_and_go(snapshot, edit, cursor),
        None => editor.edits.deselect_and_apply(snapshot, edit),
    }
}

fn run<T>(
    editor: Editor,
    request: &Request,
    body: impl FnOnce(Context, Scope) -> std::result::Result<T, Error>,
) -> Result<(Snapshot, T)> {
    let mut options = editor.settings.current()?.reference.clone();
    for (name, value) in editor.nvim.config.reference_variables()? {
        options.set_name(&name, &value).map_err(refusal)?;
    }
    let buffer = &editor.nvim.buffer;
    let plain = !buffer.has_markdown_filetype()? && !buffer.is_attached();
    let (skipped, end_row) = buffer.rows_for_references(
        options.skip_line.as_deref(),
        options.heading_before.as_deref(),
        plain,
    )?;
    let mut skipped: HashSet<_> = skipped.into_iter().collect();
    // The links of a ToC would come back with its next update.
    let (snapshot, tocs) = with_context(editor, |context| Ok(toc::rows(context)))?;
    skipped.extend(tocs.into_iter().flatten());

    let document = &snapshot.document;
    let cursor = document.offset(editor.nvim.window.cursor()?);
    let scope = match &request.rows {
        Some(rows) => Scope::Rows(rows.clone()),
        None if editor.nvim.input.mode()?.is_typing() => Scope::Typed(cursor),
        None => Scope::At(cursor),
    };
    match body(
        Context {
            document,
            options: &options,
            plain,
            skips: &|row| skipped.contains(&row),
            end_row,
        },
        scope,
    ) {
        Ok(result) => Ok((snapshot, result)),
        Err(error @ Error::WouldRenderDifferently) => Err(refusal(error)),
        Err(error) => Err(inapplicable(error)),
    }
}
