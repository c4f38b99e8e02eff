//! Gives an edit its selection, and lets `.` repeat it.
//!
//! `.` can repeat an operator, so each edit is passed off as `g@`, whose function is [`operate`].

use mlua::Result;

use super::action::Run;
use super::editor::Editor;
use super::request::Request;
use crate::text::Position;

const SHIM: &str = "mtoc.input.selection";

/// What `g@` is to do.
#[derive(Default)]
pub struct Repeat(Option<(Run, Request, Needs)>);

/// What an edit is yet to be told.
#[derive(Clone, Copy, Default)]
pub struct Needs {
    /// A motion, unless there is a selection or a range.
    pub motion: bool,
    /// How many words, each of which may be typed as one key, after the motion.
    pub keys: usize,
}

pub fn edit(editor: Editor, run: Run, request: &Request, needs: Needs) -> Result<bool> {
    let spans = match &request.rows {
        Some(rows) => editor.shim(SHIM, "of_range", (rows.start + 1, rows.end))?,
        None => editor.shim::<Option<Vec<_>>>(SHIM, "current", ())?,
    };
    let (is_normal, can_record) = (editor.is_normal()?, editor.mode()? == "n");
    if needs.motion && is_normal && spans.is_none() {
        editor.state.repeat.replace(Repeat(Some((run, request.clone(), needs))));
        return editor.shim(SHIM, "await_motion", ()).map(|()| true);
    }
    let Some(request) = with_keys(editor, request.clone(), needs.keys)? else { return Ok(false) };
    let motion = spans.is_some();
    let changed = run(
        editor,
        &spans.map_or(Ok(request.clone()), |spans| selecting(editor, &request, spans))?,
    )?;
    if changed && can_record && !motion {
        record(editor)?;
    }
    // With no record made in Insert mode or for a range, `.` still belongs to the change before.
    if (changed && can_record && !motion) || (motion && !is_normal) {
        editor.state.repeat.replace(Repeat(Some((run, request, Needs { motion, ..needs }))));
    }
    Ok(changed)
}

/// `None` if the user presses Escape.
fn with_keys(editor: Editor, mut request: Request, count: usize) -> Result<Option<Request>> {
    while request.words.len() < count {
        let Some(key) = editor.shim::<Option<mlua::String>>(SHIM, "read_key", ())? else {
            return Ok(None);
        };
        request.words.push(key.to_string_lossy());
    }
    Ok(Some(request))
}

/// Ends a Visual selection, once an edit knows that it applies and before it changes the text.
pub fn end_selection(editor: Editor) -> Result<()> {
    editor.shim::<Option<mlua::Table>>(SHIM, "current", ())?.map_or(Ok(()), |_| record(editor))
}

/// Has `.` run this next.
pub fn remember(editor: Editor, run: Run, request: Request) -> Result<()> {
    record(editor)?;
    editor.state.repeat.replace(Repeat(Some((run, request, Needs::default()))));
    Ok(())
}

/// Makes `g@` the last change, without its doing anything.
fn record(editor: Editor) -> Result<()> {
    editor.state.repeat.take();
    editor.shim(SHIM, "record", ())
}

/// The 'operatorfunc'. `motion` is "char", "line" or "block".
pub fn operate(editor: Editor, motion: String) -> Result<()> {
    let Some((run, request, needs)) = editor.state.repeat.take().0 else { return Ok(()) };
    let Some(mut request) = with_keys(editor, request, needs.keys)? else { return Ok(()) };
    editor.state.repeat.replace(Repeat(Some((run, request.clone(), needs))));
    if needs.motion {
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
