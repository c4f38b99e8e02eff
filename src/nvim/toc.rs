//! The ToC actions, and the update on save.

use mlua::Result;

use super::cache::Snapshot;
use super::editor::{Editor, Level, refusal};
use super::guard::describe;
use super::request::Request;
use super::settings::Settings;
use crate::feature::toc::{self, Context, Error, Occasion, Update};
use crate::options::{Arguments, Value};
use crate::text::Edit;
use crate::workspace::site_of;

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
    change(editor, |context| toc::insert(context, row, &request.arguments))
}

pub fn update(editor: Editor, request: &Request) -> Result<bool> {
    let arguments = &request.arguments;
    if let Some(rows) = &request.rows {
        change(editor, |context| toc::replace(context, rows.clone(), request.bang, arguments))
    } else if arguments.0.is_empty() {
        carry_out(editor, plan_update(editor, Occasion::Command)?)
    } else {
        let row = editor.cursor()?.row;
        carry_out(
            editor,
            with_context(editor, |context| toc::update_with(context, arguments, row))?,
        )
    }
}

pub fn remove(editor: Editor, request: &Request) -> Result<bool> {
    change(editor, |context| toc::remove(context, request.rows.clone().unwrap_or(0..usize::MAX)))
}

pub fn convert(editor: Editor, _: &Request) -> Result<bool> {
    change(editor, toc::convert)
}

/// Returns a message and its level rather than failing, since an error would stop the write.
pub fn on_save(editor: Editor) -> Result<(Option<String>, u8)> {
    let result = editor.catch(|| {
        let (snapshot, update) = plan_update(editor, Occasion::Save)?;
        if !editor.is_modifiable()? {
            return Ok(None);
        }
        // Joining is refused right after an undo, which is when a change would destroy the redo.
        if !update.edit.is_empty() && editor.execute("undojoin").is_err() {
            return Ok((!editor.settings()?.general.silent)
                .then(|| "after an undo; use :Mtoc update".into()));
        }
        carry_out(editor, (snapshot, update)).map(|_| None)
    });
    Ok(result.map_or_else(
        |error| (Some(describe(&error)), Level::Warn as u8),
        |note| (note, Level::Info as u8),
    ))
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
    editor.helper::<()>("leave_outline", ())?;
    let cursor = editor.cursor()?.row;
    let (_, (items, current)) = with_context(editor, |context| {
        let document = context.document;
        let mut headings: Vec<_> = if request.bang {
            document.headings(..).collect()
        } else {
            toc::outline(context)?.into_iter().map(|it| it.0).collect()
        };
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

pub fn plan_update(editor: Editor, occasion: Occasion) -> Result<(Snapshot, Update)> {
    let settings = editor.toc_settings()?;
    let snapshot = editor.snapshot()?;
    if editor.state.cache.borrow_mut().is_settled(&snapshot, &settings, occasion) {
        return Ok((snapshot, Update::default()));
    }
    let mut update = run(editor, &settings, &snapshot, |context| toc::update(context, occasion))?;
    editor.state.cache.borrow_mut().settle(&snapshot, &settings, update.settled.take());
    Ok((snapshot, update))
}

/// Updates the ToCs that can be, and fails with the problem of the first that cannot.
pub fn carry_out(editor: Editor, (snapshot, update): (Snapshot, Update)) -> Result<bool> {
    let changed = editor.apply(&snapshot, &update.edit)?;
    update.problems.first().map_or(Ok(changed), |problem| Err(refusal(problem)))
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
    let (settings, snapshot) = (editor.toc_settings()?, editor.snapshot()?);
    run(editor, &settings, &snapshot, body).map(|result| (snapshot, result))
}

/// The same with the options of the first ToC, which also say how the document's anchors are made.
pub fn with_anchors<T>(
    editor: Editor,
    body: impl FnOnce(Context) -> std::result::Result<T, Error>,
) -> Result<T> {
    let result = with_context(editor, |context| {
        let options = toc::options_in_force(context.document, context.options)
            .unwrap_or_else(|_| context.options.clone());
        body(Context { options: &options, ..context })
    });
    Ok(result?.1)
}

fn run<T>(
    editor: Editor,
    settings: &Settings,
    snapshot: &Snapshot,
    body: impl FnOnce(Context) -> std::result::Result<T, Error>,
) -> Result<T> {
    let (host, site) = (&settings.host(editor), site_of(&editor.path()?));
    let (document, flags) = (&snapshot.document, &Arguments::default());
    body(Context { document, options: &settings.toc, flags, host, site }).map_err(refusal)
}
