//! The actions that reach other files: checks, backlinks, and renames.

use std::path::Path;

use mlua::Result;

use super::editor::{Editor, Level, inapplicable, refusal};
use super::request::Request;
use super::toc::with_context;
use super::workspace::Need;
use crate::document::Document;
use crate::heading;
use crate::link::{self, Goal, Place};
use crate::options::Value;
use crate::text::{PLACEHOLDER, Position, percent_decode, plural};
use crate::workspace::{FileEdit, Plan, Target, Workspace};

const SHIM: &str = "mtoc.workspace";

/// How many files the question before a move names.
const NAMED_FILES: usize = 10;

/// Of the buffer or, with a bang, of the workspace.
pub fn check(editor: Editor, request: &Request) -> Result<bool> {
    let path = &editor.path()?;
    let has_wiki_links = editor.snapshot()?.document.destinations(..).any(|it| it.wiki);
    let need = if request.bang || has_wiki_links { Need::Current } else { Need::Nothing };
    let items = editor.with_workspace(&editor.workspace_scope()?, need, |workspace| {
        let paths = if request.bang { workspace.paths() } else { vec![&**path] };
        let items = paths.into_iter().flat_map(|path| match workspace.check(path) {
            Ok(findings) => findings.iter().map(|it| item(path, it.at, &it.message)).collect(),
            Err(why) => vec![item(path, Position { row: 0, column: 0 }, &why)],
        });
        Ok(items.collect())
    })?;
    show(editor, "Check", items, "nothing is broken")
}

pub fn backlinks(editor: Editor, _: &Request) -> Result<bool> {
    let (path, row) =
        (editor.path()?, heading_row(&editor.snapshot()?.document, editor.cursor()?.row));
    let found = editor.with_workspace(&editor.workspace_scope()?, Need::Recent, |workspace| {
        Ok(workspace.backlinks(&path, row))
    })?;
    let items =
        found.iter().map(|(path, pointer)| item(path, pointer.at, &pointer.excerpt)).collect();
    show(
        editor,
        "Backlinks",
        items,
        if row.is_some() { "no links to this heading" } else { "no links to this file" },
    )
}

/// The first row of the heading that is on `row`.
pub fn heading_row(document: &Document, row: usize) -> Option<usize> {
    document.heading_on(row).map(|heading| document.row_at(heading.range.start))
}

pub fn rename(editor: Editor, request: &Request) -> Result<bool> {
    let (document, row) = (editor.snapshot()?.document, editor.cursor()?.row);
    let old = document.slice(heading::title_on(&document, row).map_err(inapplicable)?);
    let Some(title) = answer(editor, request, "New heading: ", &old)? else { return Ok(false) };
    let plan = editor.with_workspace(&editor.workspace_scope()?, Need::Current, |workspace| {
        plan_rename(editor, workspace, row, &title)
    })?;
    carry_out(editor, &plan, "Rename")
}

/// Of the heading on `row` of the current buffer.
pub fn plan_rename(editor: Editor, workspace: &Workspace, row: usize, title: &str) -> Result<Plan> {
    let path = editor.path()?;
    with_context(editor, |context| Ok(workspace.rename_heading(&path, context, row, title)))?
        .1
        .map_err(refusal)
}

/// Moves the file that the link at the cursor names. With a bang, it does not ask first.
pub fn move_file(editor: Editor, request: &Request) -> Result<bool> {
    let (document, here, scope) =
        (editor.snapshot()?.document, &editor.path()?, editor.workspace_scope()?);
    let Some(Goal::Destination { destination, wiki, .. }) =
        link::goal_at(&document, document.offset(editor.cursor()?))
    else {
        return Err(inapplicable("no link under the cursor"));
    };
    let old = match Place::of(&destination, wiki) {
        Place::Page { path, .. } if !path.is_empty() => path,
        _ => return Err(refusal("the link names no file")),
    };
    let Some(new) = answer(editor, request, "Move to: ", &percent_decode(old))? else {
        return Ok(false);
    };
    let (plan, question) = editor.with_workspace(&scope, Need::Current, |workspace| {
        let Target { path: from, .. } = workspace.resolve(here, old, wiki);
        let moves = vec![(
            from.clone(),
            workspace.notebook_of(here).destination_for(&from, &workspace.transformed(&new)),
        )];
        Plan::check_moves(&moves, &scope).map_err(refusal)?;
        let plan = workspace.move_files(moves).map_err(refusal)?;
        let question = question(workspace, &plan);
        Ok((plan, question))
    })?;
    if !request.bang && editor.call::<i32>("confirm", (question, "&Yes\n&No", 2))? != 1 {
        return Ok(false);
    }
    carry_out(editor, &plan, "Move")
}

fn question(workspace: &Workspace, plan: &Plan) -> String {
    let moves = plan
        .moves
        .iter()
        .map(|(from, to)| format!("Move {} to {}", workspace.name(from), workspace.name(to)));
    let edits = plan.edits.iter().take(NAMED_FILES).map(|it| {
        format!(
            "  mend {} in {}",
            plural(it.edit.changes().len(), "link"),
            workspace.name(&it.path)
        )
    });
    let rest = plan
        .edits
        .get(NAMED_FILES..)
        .filter(|it| !it.is_empty())
        .map(|it| format!("  and in {}", plural(it.len(), "more file")));
    moves.chain(edits).chain(rest).collect::<Vec<_>>().join("\n")
}

/// The request's argument, or else what the user types. `None` if that is nothing.
fn answer(
    editor: Editor,
    request: &Request,
    prompt: &str,
    default: &str,
) -> Result<Option<String>> {
    let text = request
        .words
        .first()
        .cloned()
        .map_or_else(|| editor.call::<String>("input", (prompt, default)), Ok)?;
    Ok(Some(text).filter(|text| !text.trim().is_empty()))
}

/// The buffers come last, since nothing can fail there once it has been checked.
fn carry_out(editor: Editor, plan: &Plan, title: &str) -> Result<bool> {
    let buffers = editor.buffers()?;
    let in_buffers = |body: &dyn Fn(&FileEdit) -> Result<()>| {
        plan.edits.iter().filter(|it| it.source.is_none() && !it.edit.is_empty()).try_for_each(
            |it| {
                let buffer = buffers.get(&it.path).ok_or_else(|| {
                    refusal(format!("{} was closed meanwhile", it.path.display()))
                })?;
                editor.in_buffer(*buffer, || body(it))
            },
        )
    };
    in_buffers(&|FileEdit { path, document, edit, .. }| {
        let now = editor.snapshot()?.document;
        let is_writable = editor.scope("bo")?.get::<bool>("modifiable")?
            && !edit.changes().iter().any(|it| it.text.contains(PLACEHOLDER));
        match now.slice(0..now.end()) == document.slice(0..document.end()) {
            true if is_writable => Ok(()),
            true => Err(refusal(format!(
                "the buffer of {} is not modifiable; nothing was changed",
                path.display()
            ))),
            false => Err(refusal(format!(
                "{} changed in the meantime; nothing was changed",
                path.display()
            ))),
        }
    })?;
    editor.state.indexes.borrow_mut().doubt();
    plan.write().map_err(refusal)?;
    in_buffers(&|it| editor.apply(&editor.snapshot()?, &it.edit).map(drop))?;
    for (path, buffer) in buffers.iter().filter(|(path, _)| plan.place_of(path) != **path) {
        editor.shim::<()>(SHIM, "follow_move", (*buffer, plan.place_of(path)))?;
    }
    report(editor, plan, title)
}

fn report(editor: Editor, plan: &Plan, title: &str) -> Result<bool> {
    let mut items = Vec::new();
    for FileEdit { path, document, edit, .. } in &plan.edits {
        let after = Document::parse(edit.apply(&document.slice(0..document.end())));
        let mut places: Vec<_> = edit
            .changes()
            .iter()
            .map(|it| {
                after.position(
                    edit.map(it.range.end).saturating_sub(it.text.len()).min(after.end() - 1),
                )
            })
            .collect();
        places.dedup_by_key(|at| at.row);
        places.retain(|at| !after.row(at.row).is_empty());
        items.extend(
            places.into_iter().map(|at| item(&plan.place_of(path), at, after.row(at.row).trim())),
        );
    }
    let changed = items.len();
    items.extend(plan.unread.iter().map(|path| {
        item(path, Position { row: 0, column: 0 }, "cannot be read, so its links were not mended")
    }));
    editor.shim::<()>(SHIM, "list", (title, items, editor.path()?, false))?;
    let summary = format!(
        "changed {} in {}; see :copen",
        plural(changed, "line"),
        plural(plan.edits.len(), "file")
    );
    match plan.unread.len() {
        0 => editor.inform(&summary)?,
        unread => editor.notify(
            Level::Warn,
            &format!("could not read {}, and {summary}", plural(unread, "file")),
        )?,
    }
    Ok(changed > 0 || !plan.moves.is_empty())
}

fn item(path: &Path, at: Position, text: &str) -> Value {
    let name = Value::Bytes(path.as_os_str().as_encoded_bytes().into());
    Value::table([
        ("filename", name),
        ("lnum", (at.row + 1).into()),
        ("col", (at.column + 1).into()),
        ("text", text.into()),
    ])
}

/// Returns whether there was anything to show.
fn show(editor: Editor, title: &str, items: Vec<Value>, otherwise: &str) -> Result<bool> {
    let is_empty = items.is_empty();
    editor.shim::<()>(SHIM, "list", (title, items, editor.path()?, true))?;
    if is_empty { editor.inform(otherwise).map(|()| false) } else { Ok(true) }
}
