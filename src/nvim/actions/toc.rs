//! The ToC actions, and the update on save.

use mlua::Result;

use crate::feature::heading;
use crate::feature::toc::{self, Context, Error, Occasion, Remark, Update};
use crate::nvim::bridge::{Level, OutlineItem, Step, catch, describe, refusal};
use crate::nvim::state::{Editor, Request, Settings, Snapshot};
use crate::options::Arguments;
use crate::text::Edit;
use crate::workspace::Freshness;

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
    let row = request.rows.as_ref().map_or(editor.nvim.window.cursor()?.row + 1, |rows| rows.end);
    let changed = change(editor, |context| toc::insert(context, row, &request.arguments))?;
    let remarks = plan_update(editor, Occasion::Command).map(|(_, update)| update.remarks);
    let emptiness = remarks.into_iter().flatten().filter(|it| matches!(it, Remark::Empty { .. }));
    remark(editor, emptiness)?;
    warn_of_anchors(editor).map(|()| changed)
}

pub fn update(editor: Editor, request: &Request) -> Result<bool> {
    let changed = update_as_asked(editor, request)?;
    if changed {
        warn_of_anchors(editor)?;
    }
    Ok(changed)
}

fn update_as_asked(editor: Editor, request: &Request) -> Result<bool> {
    let arguments = &request.arguments;
    if let Some(rows) = &request.rows {
        change(editor, |context| toc::replace(context, rows.clone(), request.bang, arguments))
    } else if arguments.0.is_empty() {
        carry_out(editor, plan_update(editor, Occasion::Command)?)
    } else {
        let row = editor.nvim.window.cursor()?.row;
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
    let result = catch(|| {
        let (snapshot, update) = plan_update(editor, Occasion::Save)?;
        if !editor.nvim.buffer.is_modifiable()? {
            return Ok(None);
        }
        if !update.edit.is_empty() {
            let (session, path) = (editor.workspaces.session, editor.nvim.buffer.path()?);
            with_context(editor, |context| session.check_save(&path, context, &update.edit))?;
        }
        // Joining is refused right after an undo, which is when a change would destroy the redo.
        if !update.edit.is_empty() && !editor.nvim.buffer.join_undo() {
            return Ok((!editor.settings.current()?.general.silent)
                .then(|| "after an undo; use :Mtoc update".into()));
        }
        if update.edit.is_empty() {
            return carry_out(editor, (snapshot, update)).map(|_| None);
        }
        editor
            .nvim
            .window
            .keeping_for_undo(Step::Joined, || carry_out(editor, (snapshot, update)))
            .map(|_| None)
    });
    Ok(result.map_or_else(
        |error| (Some(describe(&error)), Level::Warn as u8),
        |note| (note, Level::Info as u8),
    ))
}

pub fn auto(editor: Editor, request: &Request) -> Result<bool> {
    let was_on = editor.nvim.shim.updates_on_save()?;
    let is_on = request.switched(was_on);
    editor.nvim.shim.switch_update_on_save(is_on)?;
    editor.inform(&format!(
        "update on save is {} in this buffer",
        if is_on { "on" } else { "off" }
    ))?;
    Ok(is_on != was_on)
}

/// With a bang, it also lists the headings that a ToC leaves out.
pub fn outline(editor: Editor, request: &Request) -> Result<bool> {
    editor.nvim.ui.leave_outline()?;
    let (_, lines) = with_context(editor, |context| {
        let listed =
            || Ok(toc::outline(context)?.into_iter().map(|(heading, _)| heading).collect());
        let headings =
            if request.bang { Ok(context.document.headings(..).collect()) } else { listed() };
        headings.map(|headings| heading::outline(context.document, headings, request.number()))
    })?;
    if lines.is_empty() {
        return Err(refusal(Error::NoHeadings));
    }
    let cursor = editor.nvim.window.cursor()?;
    let current = lines.partition_point(|(at, _)| at.row <= cursor.row).saturating_sub(1);
    let items = lines.into_iter().map(|(at, text)| OutlineItem { at, text });
    editor.nvim.ui.show_outline(items.collect(), current).map(|()| true)
}

pub fn plan_update(editor: Editor, occasion: Occasion) -> Result<(Snapshot, Update)> {
    let settings = editor.settings.with_project()?;
    let snapshot = editor.documents.snapshot()?;
    if editor.documents.is_settled(&snapshot, &settings, occasion) {
        return Ok((snapshot, Update::default()));
    }
    let mut update = run(&settings, &snapshot, |context| toc::update(context, occasion))?;
    editor.documents.settle(&snapshot, &settings, update.settled.take());
    Ok((snapshot, update))
}

/// Updates the ToCs that can be, and fails with the problem of the first that cannot.
pub fn carry_out(editor: Editor, (snapshot, update): (Snapshot, Update)) -> Result<bool> {
    let changed = write_entries(editor, &snapshot, &update.edit)?;
    remark(editor, update.remarks.into_iter())?;
    update.problems.first().map_or(Ok(changed), |problem| Err(refusal(problem)))
}

fn remark(editor: Editor, mut remarks: impl Iterator<Item = Remark>) -> Result<()> {
    let Some(remark) = remarks.next() else { return Ok(()) };
    editor.inform(&in_words(remark))
}

fn in_words(remark: Remark) -> String {
    remark.describe(|name, value| match name {
        "before_toc" => format!(":Mtoc update {name}"),
        _ => format!(":Mtoc update {name}={value}"),
    })
}

/// Says once for each file that its ToC may not work on its site. The project's links count only if
/// they are indexed already, since a ToC waits for nothing.
fn warn_of_anchors(editor: Editor) -> Result<()> {
    let (snapshot, doubt) = with_context(editor, |context| Ok(toc::doubt_of_anchors(context)))?;
    if !snapshot.project.site.has_urls() {
        return Ok(());
    }
    let workspaces = editor.workspaces;
    let is_contradicted = || {
        let has_index = workspaces.session.has_index(&workspaces.scope()?);
        let ask =
            || workspaces.ask(Freshness::Known, |it, _| Ok(it.doubt_of_anchors(&snapshot.project)));
        Result::Ok(has_index && ask()?.is_some())
    };
    let doubt = match doubt {
        None if is_contradicted()? => Remark::GuessedAnchors,
        None => return Ok(()),
        Some(doubt) => doubt,
    };
    match workspaces.session.note_warned(workspaces.path()?) {
        true => editor.nvim.ui.notify(Level::Warn, &in_words(doubt)),
        false => Ok(()),
    }
}

fn change(
    editor: Editor,
    plan: impl FnOnce(Context) -> std::result::Result<Edit, Error>,
) -> Result<bool> {
    let (snapshot, edit) = with_context(editor, plan)?;
    write_entries(editor, &snapshot, &edit)
}

fn write_entries(editor: Editor, snapshot: &Snapshot, edit: &Edit) -> Result<bool> {
    if !edit.is_empty() {
        editor.workspaces.session.note_entries(&editor.nvim.buffer.path()?, edit);
    }
    editor.edits.apply(snapshot, edit)
}

/// Runs a ToC function on the current buffer.
pub fn with_context<T>(
    editor: Editor,
    body: impl FnOnce(Context) -> std::result::Result<T, Error>,
) -> Result<(Snapshot, T)> {
    let (settings, snapshot) = (editor.settings.with_project()?, editor.documents.snapshot()?);
    run(&settings, &snapshot, body).map(|result| (snapshot, result))
}

fn run<T>(
    settings: &Settings,
    snapshot: &Snapshot,
    body: impl FnOnce(Context) -> std::result::Result<T, Error>,
) -> Result<T> {
    let (host, site) = (&settings.host, snapshot.project.site);
    let (document, flags) = (&snapshot.document, &Arguments::default());
    body(Context { document, options: &settings.toc, flags, host, site }).map_err(refusal)
}
