//! Gives an edit its selection, and lets `.` repeat it.
//!
//! `.` can repeat an operator, so each edit is passed off as `g@`, whose function is [`operate`].

use mlua::Result;

use super::action::Run;
use super::editor::Editor;
use super::request::Request;
use crate::text::Position;

const SHIM: &str = "mtoc.selection";

/// What `g@` is to do.
#[derive(Default)]
pub struct Repeat(Option<(Run, Request, Reach)>);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Reach {
    Cursor,
    Motion,
}

/// With `waits`, and with neither a selection nor a range, it waits for a motion.
pub fn edit(editor: Editor, run: Run, request: &Request, waits: bool) -> Result<bool> {
    let remember = |reach| editor.state.repeat.replace(Repeat(Some((run, request.clone(), reach))));
    if let Some(rows) = &request.rows {
        return run(
            editor,
            &selecting(
                editor,
                request,
                editor.shim(SHIM, "of_range", (rows.start + 1, rows.end))?,
            )?,
        );
    }
    if let Some(marks) = editor.shim(SHIM, "current", ())? {
        let changed = run(editor, &selecting(editor, request, marks)?)?;
        remember(Reach::Motion);
        return Ok(changed);
    }
    let is_normal = editor.mode()? == "n";
    if waits && is_normal {
        remember(Reach::Motion);
        return editor.shim(SHIM, "await_motion", ()).map(|()| true);
    }
    let changed = run(editor, request)?;
    if changed && is_normal {
        record(editor)?;
        remember(Reach::Cursor);
    }
    Ok(changed)
}

/// Ends a Visual selection, once an edit knows that it applies and before it changes the text.
pub fn end_selection(editor: Editor) -> Result<()> {
    editor.shim::<Option<mlua::Table>>(SHIM, "current", ())?.map_or(Ok(()), |_| record(editor))
}

/// Makes `g@` the last change, without its doing anything.
fn record(editor: Editor) -> Result<()> {
    editor.state.repeat.take();
    editor.shim(SHIM, "record", ())
}

/// The 'operatorfunc'. `motion` is "char", "line" or "block".
pub fn operate(editor: Editor, motion: String) -> Result<()> {
    let Some((run, mut request, reach)) = editor.state.repeat.borrow().0.clone() else {
        return Ok(());
    };
    if reach == Reach::Motion {
        request = selecting(editor, &request, editor.shim(SHIM, "of_operator", motion)?)?;
    }
    run(editor, &request).map(drop)
}

/// Each span is the row and column of its first byte and of its last.
fn selecting(editor: Editor, request: &Request, spans: Vec<[usize; 4]>) -> Result<Request> {
    let document = editor.snapshot()?.document;
    let range = |&[first_row, first_column, last_row, last_column]: &[usize; 4]| {
        let start = document.offset(Position { row: first_row, column: first_column });
        let (line, base) = (document.rows(last_row..last_row + 1), document.row_start(last_row));
        let last = document.offset(Position { row: last_row, column: last_column }) - base;
        start
            ..base
                + (last + 1..line.len())
                    .find(|&end| line.is_char_boundary(end))
                    .unwrap_or(line.len())
    };
    let rows = spans.first().zip(spans.last()).map(|(first, last)| first[0]..last[2] + 1);
    Ok(Request { selection: spans.iter().map(range).collect(), rows, ..request.clone() })
}
