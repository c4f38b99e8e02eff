//! The actions on lists.

use std::ops::Range;
use std::rc::Rc;

use mlua::Result;

use crate::document::Document;
use crate::feature::list::{self, Kind, Side, Wanted};
use crate::nvim::bridge::{inapplicable, refusal};
use crate::nvim::state::{Editor, Replaced, Request};
use crate::text::{Outcome, Position};

/// More items than this are not added for a count.
const MAX_COUNT: usize = 1000;

pub fn toggle(editor: Editor, request: &Request) -> Result<bool> {
    run(editor, request, if request.bang { list::toggle_together } else { list::toggle })
}

pub fn change_type(editor: Editor, request: &Request) -> Result<bool> {
    let kind =
        request.text().map(|word| if word == "number" { Kind::Number } else { Kind::Bullet });
    run(editor, request, |document, cursor, rows, options| {
        list::change_type(document, cursor, rows, Wanted { kind, boxes: request.bang }, options)
    })
}

pub fn sort(editor: Editor, request: &Request) -> Result<bool> {
    run(editor, request, |document, cursor, rows, options| {
        list::sort(document, cursor, rows, request.order(), options)
    })
}

/// Puts the numbers in order around what has changed since the last call, in the same undo step.
pub fn after_change(editor: Editor, is_new: bool) -> Result<()> {
    // A buffer that cannot be read must not say so after each key.
    let Ok(snapshot) = editor.documents.snapshot() else { return Ok(()) };
    let changes = editor.documents.take_replaced(&snapshot);
    if changes.is_empty() || snapshot.document.first_conflict().is_some() {
        return Ok(());
    }
    drop(snapshot);
    for Replaced { rows, old } in changes.into_iter().rev().filter(|_| is_new) {
        let snapshot = editor.documents.snapshot()?;
        let end = snapshot.document.row_count();
        let edit =
            list::keep_in_order(&snapshot.document, rows.start.min(end)..rows.end.min(end), &old);
        if !edit.is_empty() && editor.nvim.buffer.join_undo() {
            editor.edits.apply(&snapshot, &edit)?;
        }
    }
    // The new numbers are no change of the user's.
    editor.documents.take_replaced(&editor.documents.snapshot()?);
    Ok(())
}

pub fn renumber(editor: Editor, request: &Request) -> Result<bool> {
    let start = request
        .words
        .first()
        .map(|word| {
            word.parse().map_err(|_| refusal(format!("expected the first number, got {word:?}")))
        })
        .transpose()?;
    run(editor, request, |document, cursor, _, _| {
        list::renumber(document, cursor, request.rows.clone(), start)
    })
}

pub fn indent(editor: Editor, request: &Request) -> Result<bool> {
    run(editor, request, list::indent)
}

pub fn outdent(editor: Editor, request: &Request) -> Result<bool> {
    run(editor, request, list::outdent)
}

/// Adds an item and starts Insert mode in it. As with `o`, a count and `.` add more with the same text.
pub fn add_item(editor: Editor, side: Side) -> Result<bool> {
    let count = editor.nvim.input.count()?.min(MAX_COUNT);
    add_with(editor, side, "")?;
    let (buffer, start) = (editor.nvim.buffer.id()?, editor.nvim.window.cursor()?.row);
    let marker = editor.documents.current()?.row(start).to_owned();
    let afterwards = editor.nvim.callbacks.function(move |()| {
        let document = editor.documents.current()?;
        let is_one_row =
            (editor.nvim.buffer.id()?, editor.nvim.window.cursor()?.row) == (buffer, start);
        let Some(text) = document.row(start).strip_prefix(&marker).filter(|_| is_one_row) else {
            return Ok(());
        };
        (1..count).try_for_each(|_| add_with(editor, Side::Below, text).map(drop))?;
        let text = text.to_owned();
        editor.repeat.remember(Rc::new(move |_| add_with(editor, side, &text)))
    })?;
    editor.nvim.input.start_appending(Some(afterwards)).map(|()| true)
}

fn add_with(editor: Editor, side: Side, text: &str) -> Result<bool> {
    run(editor, &Request::default(), |document, cursor, _, options| {
        list::add(document, cursor.row, side, text, options)
    })
}

pub fn extend(editor: Editor, request: &Request) -> Result<bool> {
    for _ in 0..editor.given_count(request)?.unwrap_or(1).min(MAX_COUNT) {
        run(editor, request, |document, cursor, _, options| {
            Ok(Outcome { cursor, ..list::add(document, cursor.row, Side::Below, "", options)? })
        })?;
    }
    Ok(true)
}

/// Outside Insert mode, it carries on from the end of the line.
pub fn carry_on(editor: Editor, request: &Request) -> Result<bool> {
    let is_typing = editor.nvim.input.mode()?.is_typing();
    run(editor, request, |document, cursor, _, options| {
        list::carry_on(
            document,
            if is_typing {
                cursor
            } else {
                Position { column: document.row(cursor.row).len(), ..cursor }
            },
            options,
        )
    })?;
    if is_typing { Ok(true) } else { editor.nvim.input.start_appending(None).map(|()| true) }
}

/// Runs a function of the list at the cursor, or of the items in the range.
fn run(
    editor: Editor,
    request: &Request,
    plan: impl FnOnce(
        &Document,
        Position,
        Range<usize>,
        &list::Options,
    ) -> std::result::Result<Outcome, list::Refusal>,
) -> Result<bool> {
    let (settings, snapshot, cursor) =
        (editor.settings.current()?, editor.documents.snapshot()?, editor.nvim.window.cursor()?);
    match plan(&snapshot.document, cursor, request.rows_or(cursor.row), &settings.list) {
        Ok(outcome) => editor.edits.carry_out(&snapshot, &outcome),
        Err(why @ list::Refusal::NoItem) => Err(inapplicable(why)),
        Err(why) => Err(refusal(why)),
    }
}
