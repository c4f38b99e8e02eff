//! Renames a heading or moves a file, with the links to it.

use mlua::Result;

use super::editor::{Editor, Level, inapplicable, refusal};
use super::quickfix::{self, file_item, item};
use super::request::Request;
use super::toc::with_context;
use super::workspace::Need;
use crate::feature::heading;
use crate::feature::link::{self, Goal, Place};
use crate::text::{PLACEHOLDER, percent_decode, plural};
use crate::workspace::{FileEdit, Plan, Target, Workspace};

/// How many files the question before a move names.
const NAMED_FILES: usize = 10;
/// How much of a changed line the quickfix list shows.
const SHOWN_CHARS: usize = 200;

pub fn heading(editor: Editor, request: &Request) -> Result<bool> {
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
    let path = editor.workspace_path()?;
    with_context(editor, |context| Ok(workspace.rename_heading(&path, context, row, title)))?
        .1
        .map_err(refusal)
}

/// Moves the file that the link at the cursor names. With a bang, it does not ask first.
pub fn file(editor: Editor, request: &Request) -> Result<bool> {
    let (document, here, scope) =
        (editor.snapshot()?.document, &editor.workspace_path()?, editor.workspace_scope()?);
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
        .map_or_else(|| editor.helper::<String>("input", (prompt, default)), Ok)?;
    Ok(Some(text).filter(|text| !text.trim().is_empty()))
}

/// The buffers come last, since nothing can fail there once it has been checked.
fn carry_out(editor: Editor, plan: &Plan, title: &str) -> Result<bool> {
    let buffers = editor.buffers(&editor.workspace_scope()?)?;
    if let Some(taken) =
        buffers.keys().find(|it| plan.moves.iter().any(|(_, to)| it.starts_with(to)))
    {
        return Err(refusal(format!(
            "a buffer is already named {}; nothing was changed",
            taken.display()
        )));
    }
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
        let is_writable = editor.is_modifiable()?
            && !edit.changes().iter().any(|it| it.text.contains(PLACEHOLDER));
        match now.text() == document.text() {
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
        editor.shim::<()>("mtoc.workspace", "follow_move", (*buffer, plan.place_of(path)))?;
    }
    report(editor, plan, title)
}

fn report(editor: Editor, plan: &Plan, title: &str) -> Result<bool> {
    let mut items = Vec::new();
    for FileEdit { path, document, edit, .. } in &plan.edits {
        let after = document.edited(edit);
        let starts = edit.placed().map(|(start, _)| after.position(start.min(after.end() - 1)));
        let mut places: Vec<_> = starts.collect();
        places.dedup_by_key(|at| at.row);
        places.retain(|at| !after.row(at.row).is_empty());
        let shown = |row| after.row(row).trim().chars().take(SHOWN_CHARS).collect::<String>();
        items.extend(places.into_iter().map(|at| item(&plan.place_of(path), at, &shown(at.row))));
    }
    let changed = items.len();
    items.extend(
        plan.unread
            .iter()
            .map(|(path, why)| file_item(path, &format!("its links were not mended: {why}"))),
    );
    quickfix::fill(editor, title, items)?;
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
