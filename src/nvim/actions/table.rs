//! The actions on tables.

use mlua::Result;

use crate::feature::table::{self, Action};
use crate::nvim::bridge::{inapplicable, refusal};
use crate::nvim::state::{Editor, Request};
use crate::text::Outcome;

pub fn run(editor: Editor, action: Action) -> Result<bool> {
    let before = editor.nvim.window.cursor()?;
    Ok(with_table(editor, |context| table::run(context, action))?
        || editor.nvim.window.cursor()? != before)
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
