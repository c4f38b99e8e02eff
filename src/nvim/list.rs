//! The actions on lists.

use std::ops::Range;

use mlua::Result;

use super::action::Run;
use super::editor::{Editor, inapplicable, refusal};
use super::repeat;
use super::request::Request;
use crate::document::Document;
use crate::feature::list::{self, Side};
use crate::text::{Outcome, Position};

pub fn toggle(editor: Editor, request: &Request) -> Result<bool> {
    run(editor, request, list::toggle)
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

pub fn nest(editor: Editor, request: &Request, inward: bool) -> Result<bool> {
    let shift = if inward { list::indent } else { list::outdent };
    run(editor, request, |document, cursor, rows, _| shift(document, cursor, rows))
}

/// Adds an item and starts Insert mode in it. As with `o`, a count and `.` add more with the same text.
pub fn add_item(editor: Editor, side: Side) -> Result<bool> {
    let count = editor.count()?;
    add_with(editor, side, "")?;
    let (buffer, start) = (editor.buffer()?, editor.cursor()?.row);
    let marker = editor.snapshot()?.document.row(start).to_owned();
    let afterwards = editor.function(move |editor, ()| {
        let document = editor.snapshot()?.document;
        let is_one_row = (editor.buffer()?, editor.cursor()?.row) == (buffer, start);
        let Some(text) = document.row(start).strip_prefix(&marker).filter(|_| is_one_row) else {
            return Ok(());
        };
        (1..count).try_for_each(|_| add_with(editor, Side::Below, text).map(drop))?;
        let below: Run = |editor, request| add_with(editor, Side::Below, &request.words[0]);
        let above: Run = |editor, request| add_with(editor, Side::Above, &request.words[0]);
        repeat::remember(
            editor,
            if side == Side::Below { below } else { above },
            Request { words: vec![text.into()], ..Request::default() },
        )
    })?;
    editor.helper("append", afterwards).map(|()| true)
}

fn add_with(editor: Editor, side: Side, text: &str) -> Result<bool> {
    run(editor, &Request::default(), |document, cursor, _, options| {
        list::add(document, cursor.row, side, text, options)
    })
}

pub fn extend(editor: Editor, request: &Request) -> Result<bool> {
    run(editor, request, |document, cursor, _, options| {
        Ok(Outcome { cursor, ..list::add(document, cursor.row, Side::Below, "", options)? })
    })
}

/// Outside Insert mode, it carries on from the end of the line.
pub fn carry_on(editor: Editor, request: &Request) -> Result<bool> {
    let is_typing = editor.is_typing()?;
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
    if is_typing { Ok(true) } else { editor.helper("append", ()).map(|()| true) }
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
    let (settings, snapshot, cursor) = (editor.settings()?, editor.snapshot()?, editor.cursor()?);
    match plan(
        &snapshot.document,
        cursor,
        request.rows.clone().unwrap_or(cursor.row..cursor.row + 1),
        &settings.list,
    ) {
        Ok(outcome) => editor.carry_out(&snapshot, &outcome),
        Err(why @ list::Refusal::NoItem) => Err(inapplicable(why)),
        Err(why) => Err(refusal(why)),
    }
}
