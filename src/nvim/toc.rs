//! The ToC actions, and the update on save.

use mlua::Result;

use super::action::Request;
use super::cache::Snapshot;
use super::editor::{Editor, refusal};
use super::guard::describe;
use crate::options::Value;
use crate::text::Edit;
use crate::toc::{self, Context, Error, Occasion};

/// `:Mtoc` by itself.
pub fn update_or_insert(editor: Editor, request: &Request) -> Result<bool> {
    let has_toc = with_context(editor, |context| Ok(toc::exists(context)))?.1;
    if has_toc || request.rows.is_some() {
        update(editor, request)
    } else {
        insert(editor, request)
    }
}

pub fn insert(editor: Editor, request: &Request) -> Result<bool> {
    let row = request.rows.as_ref().map_or(editor.cursor()?.row + 1, |rows| rows.end);
    change(editor, |context| toc::insert(context, row))
}

pub fn update(editor: Editor, request: &Request) -> Result<bool> {
    if let Some(rows) = &request.rows {
        return change(editor, |context| toc::replace(context, rows.clone(), request.bang));
    }
    let (snapshot, edit) = plan_update(editor, Occasion::Command)?;
    editor.apply(&snapshot, &edit)
}

pub fn remove(editor: Editor, request: &Request) -> Result<bool> {
    change(editor, |context| toc::remove(context, request.rows.clone().unwrap_or(0..usize::MAX)))
}

/// Returns a warning rather than failing, since an error would stop the write.
pub fn on_save(editor: Editor) -> Result<Option<String>> {
    let result = editor.catch(|| {
        let (snapshot, edit) = plan_update(editor, Occasion::Save)?;
        // Joining is refused right after an undo, which is when a change would destroy the redo.
        let go_ahead = !edit.is_empty()
            && editor.scope("bo")?.get::<bool>("modifiable")?
            && editor.execute("undojoin").is_ok();
        Ok(go_ahead && editor.apply(&snapshot, &edit)?)
    });
    Ok(result.err().map(|error| format!("mtoc: ToC not updated: {}", describe(&error))))
}

pub fn auto(editor: Editor, request: &Request) -> Result<bool> {
    let was: bool = editor.shim("mtoc.autocmds", "updates_on_save", ())?;
    let now = match request.words.first().map(String::as_str) {
        Some("on") => true,
        Some("off") => false,
        _ => !was,
    };
    editor.shim::<()>("mtoc.autocmds", "switch_update", now)?;
    editor
        .inform(&format!("update on save is {} in this buffer", if now { "on" } else { "off" }))?;
    Ok(now != was)
}

pub fn outline(editor: Editor, request: &Request) -> Result<bool> {
    let cursor = editor.cursor()?.row;
    let (_, (items, current)) = with_context(editor, |context| {
        let document = context.document;
        let mut headings =
            if request.bang { document.headings(..).collect() } else { toc::outline(context)? };
        headings.retain(|heading| {
            request.number().is_none_or(|most| usize::from(heading.level) <= most)
        });
        let top = headings.iter().map(|heading| heading.level).min().ok_or(Error::NoHeadings)?;
        let items = headings.iter().map(|heading| {
            let position = document.position(heading.range.start);
            let text = "  ".repeat((heading.level - top).into()) + &document.title(heading).text();
            Value::table([
                ("lnum", (position.row + 1).into()),
                ("col", (position.column + 1).into()),
                ("text", Value::Text(text)),
            ])
        });
        let passed =
            headings.partition_point(|heading| document.row_at(heading.range.start) <= cursor);
        Ok((items.collect::<Value>(), passed.max(1)))
    })?;
    editor.helper::<()>("show_outline", (items, current))?;
    Ok(true)
}

fn plan_update(editor: Editor, occasion: Occasion) -> Result<(Snapshot, Edit)> {
    let settings = editor.settings()?;
    let snapshot = editor.snapshot()?;
    if editor.state.cache.borrow_mut().is_settled(&snapshot, &settings, occasion) {
        return Ok((snapshot, Edit::default()));
    }
    let (snapshot, update) = with_context(editor, |context| toc::update(context, occasion))?;
    editor.state.cache.borrow_mut().settle(&snapshot, &settings, update.settled);
    Ok((snapshot, update.edit))
}

fn change(
    editor: Editor,
    plan: impl FnOnce(Context) -> std::result::Result<Edit, Error>,
) -> Result<bool> {
    let (snapshot, edit) = with_context(editor, plan)?;
    editor.apply(&snapshot, &edit)
}

/// Runs a ToC function on the current buffer.
pub fn with_context<T>(
    editor: Editor,
    body: impl FnOnce(Context) -> std::result::Result<T, Error>,
) -> Result<(Snapshot, T)> {
    let settings = editor.settings()?;
    let snapshot = editor.snapshot()?;
    let host = settings.host(editor.lua);
    let result =
        body(Context { document: &snapshot.document, options: &settings.toc, host: &host });
    Ok((snapshot, result.map_err(refusal)?))
}
