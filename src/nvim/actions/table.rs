//! The actions on tables.

use mlua::Result;

use crate::document::Alignment;
use crate::feature::table::{self, Action};
use crate::nvim::bridge::{inapplicable, refusal};
use crate::nvim::state::{Editor, Request};
use crate::text::{Outcome, Position};

pub fn run(editor: Editor, request: &Request, action: Action) -> Result<bool> {
    let (before, count) = (editor.nvim.window.cursor()?, editor.given_count(request)?.unwrap_or(1));
    Ok(with_table(editor, |context| table::run(context, action, count))?
        || editor.nvim.window.cursor()? != before)
}

pub fn enter(editor: Editor) -> Result<bool> {
    with_table(editor, table::enter).map(|_| true)
}

/// Opens a line below the cursor's row, or below the dashes of a header.
pub fn open_line(editor: Editor) -> Result<bool> {
    with_table(editor, |context| {
        let column = context.document.row(context.cursor.row).len();
        table::enter(table::Context { cursor: Position { column, ..context.cursor }, ..context })
    })?;
    editor.nvim.input.start_appending(None).map(|()| true)
}

pub fn format(editor: Editor, request: &Request) -> Result<bool> {
    let Some(rows) = request.rows.clone() else { return run(editor, request, Action::Format) };
    with_table(editor, |context| {
        Ok(Outcome { edit: table::format_all(context, rows)?, cursor: context.cursor })
    })
}

pub fn delete_row(editor: Editor, request: &Request) -> Result<bool> {
    match request.rows.clone() {
        Some(rows) => with_table(editor, |context| table::delete_rows(context, rows)),
        None => run(editor, request, Action::DeleteRow),
    }
}

pub fn align(editor: Editor, request: &Request) -> Result<bool> {
    let alignment = match request.text() {
        Some("left") => Alignment::Left,
        Some("center") => Alignment::Center,
        Some("right") => Alignment::Right,
        Some(_) => Alignment::None,
        None => return Err(refusal("table align needs one of left, center, right, none")),
    };
    run(editor, request, Action::Align(alignment))
}

pub fn sort(editor: Editor, request: &Request) -> Result<bool> {
    with_table(editor, |context| table::sort(context, request.rows.clone(), request.order()))
}

pub fn break_line(editor: Editor, _: &Request) -> Result<bool> {
    with_table(editor, table::break_line)
}

/// With a bang, the lines come from the clipboard.
pub fn import(editor: Editor, request: &Request) -> Result<bool> {
    match request.bang.then(|| editor.nvim.input.clipboard()).transpose()? {
        Some(text) => with_table(editor, |context| table::paste(context, &text)),
        None => with_table(editor, |context| table::import(context, request.rows.clone())),
    }
}

pub fn new(editor: Editor, request: &Request) -> Result<bool> {
    let words: Vec<_> = request.words.iter().flat_map(|line| line.split_whitespace()).collect();
    let number =
        |index: usize| words.get(index)?.parse::<usize>().ok().filter(|&number| number > 0);
    match (number(0), number(1), words.get(2..).unwrap_or_default()) {
        (Some(columns), Some(rows), rest @ ([] | ["noh"])) => {
            with_table(editor, |context| table::new(context, columns, rows, rest.is_empty()))
        }
        _ => Err(refusal("table new takes COLUMNS ROWS [noh], each from 1 up")),
    }
}

fn with_table(
    editor: Editor,
    plan: impl FnOnce(table::Context) -> std::result::Result<Outcome, table::Refusal>,
) -> Result<bool> {
    let (settings, snapshot, cursor) =
        (editor.settings.current()?, editor.documents.snapshot()?, editor.nvim.window.cursor()?);
    match plan(table::Context {
        document: &snapshot.document,
        cursor,
        options: &settings.table,
        width: &|text| editor.nvim.window.width_of(text),
    }) {
        Ok(outcome) => editor.edits.carry_out(&snapshot, &outcome),
        Err(why @ table::Refusal::NoTable) => Err(inapplicable(why)),
        Err(why) => Err(refusal(why)),
    }
}
