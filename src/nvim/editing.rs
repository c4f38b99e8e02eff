//! The actions on lists, tables and inline styles, and the keys that choose among them.

use std::ops::Range;

use mlua::Result;

use super::action::Run;
use super::cache::Snapshot;
use super::editor::{Editor, Inapplicable, inapplicable, refusal};
use super::request::Request;
use super::{fold, follow, link, repeat};
use crate::document::{Document, SpanKind};
use crate::list::{self, Side};
use crate::table::{self, Action};
use crate::text::{Edit, Outcome, Position};
use crate::{heading, style};

/// Runs a function of the list at the cursor, or of the items in the range.
pub fn list(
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
        Ok(outcome) => carry_out(editor, &snapshot, &outcome),
        Err(why @ list::Refusal::NoItem) => Err(inapplicable(why)),
        Err(why) => Err(refusal(why)),
    }
}

pub fn renumber(editor: Editor, request: &Request) -> Result<bool> {
    let start = request
        .words
        .first()
        .map(|word| {
            word.parse().map_err(|_| refusal(format!("expected the first number, got {word:?}")))
        })
        .transpose()?;
    list(editor, request, |document, cursor, _, _| {
        list::renumber(document, cursor, request.rows.clone(), start)
    })
}

pub fn nest(editor: Editor, request: &Request, inward: bool) -> Result<bool> {
    list(editor, request, |document, cursor, rows, _| if inward { list::indent } else { list::outdent }(document, cursor, rows))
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
    list(editor, &Request::default(), |document, cursor, _, options| {
        list::add(document, cursor.row, side, text, options)
    })
}

pub fn extend(editor: Editor, request: &Request) -> Result<bool> {
    list(editor, request, |document, cursor, _, options| {
        Ok(Outcome { cursor, ..list::add(document, cursor.row, Side::Below, "", options)? })
    })
}

/// Outside Insert mode, it carries on from the end of the line.
pub fn carry_on(editor: Editor, request: &Request) -> Result<bool> {
    let is_typing = editor.is_typing()?;
    list(editor, request, |document, cursor, _, options| {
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

pub fn table(editor: Editor, action: Action) -> Result<bool> {
    let before = editor.cursor()?;
    Ok(with_table(editor, |context| table::run(context, action))? || editor.cursor()? != before)
}

pub fn new_table(editor: Editor, request: &Request) -> Result<bool> {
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
    let (settings, snapshot, cursor) = (editor.settings()?, editor.snapshot()?, editor.cursor()?);
    match plan(table::Context {
        document: &snapshot.document,
        cursor,
        options: &settings.table,
        width: &|text| editor.width(text),
    }) {
        Ok(outcome) => carry_out(editor, &snapshot, &outcome),
        Err(why @ table::Refusal::NoTable) => Err(inapplicable(why)),
        Err(why) => Err(refusal(why)),
    }
}

pub fn shift_headings(editor: Editor, request: &Request, direction: i64) -> Result<bool> {
    let (snapshot, row) = (editor.snapshot()?, editor.cursor()?.row);
    let by = direction * request.number().map_or_else(|| editor.count(), Ok)?.min(6) as i64;
    let edit = heading::shift(&snapshot.document, request.rows.clone().unwrap_or(row..row + 1), by);
    keeping_the_cursor(editor, &snapshot, &edit.ok_or_else(|| inapplicable("no heading here"))?)
}

/// Without a selection, it takes the cursor's line, or as many as the count.
pub fn toggle_style(editor: Editor, request: &Request) -> Result<bool> {
    let (settings, snapshot, row) = (editor.settings()?, editor.snapshot()?, editor.cursor()?.row);
    let line =
        [snapshot.document.span(row..snapshot.document.row_count().min(row + editor.count()?))];
    let selection = if request.selection.is_empty() { &line } else { &request.selection[..] };
    let edit =
        style::toggle(&snapshot.document, selection, styles(editor, request)?[0], &settings.style);
    if edit.is_empty() {
        Err(refusal("no text here that can take that style"))
    } else {
        keeping_the_cursor(editor, &snapshot, &edit)
    }
}

/// With one style, deletes it; with two, changes the first into the second.
pub fn change_style(editor: Editor, request: &Request) -> Result<bool> {
    let (settings, snapshot, styles) =
        (editor.settings()?, editor.snapshot()?, styles(editor, request)?);
    let cursor = snapshot.document.offset(editor.cursor()?);
    let edit = style::change(
        &snapshot.document,
        cursor,
        styles[0],
        styles.get(1).copied(),
        &settings.style,
    );
    keeping_the_cursor(
        editor,
        &snapshot,
        &edit.ok_or_else(|| refusal("no such style around the cursor"))?,
    )
}

fn styles(editor: Editor, request: &Request) -> Result<Vec<SpanKind>> {
    let settings = editor.settings()?;
    let style = |word: &String| {
        settings.style.style(word).ok_or_else(|| refusal(format!("{word:?} names no style")))
    };
    request.words.iter().map(style).collect()
}

/// In Insert mode: the next row of a table, or the next item. Otherwise: open or close the fold of
/// a heading, follow a link, or make one.
pub fn enter(editor: Editor, request: &Request) -> Result<bool> {
    if editor.is_typing()? {
        return first_that_applies(
            editor,
            &[&|| table(editor, Action::NextRow), &|| carry_on(editor, request)],
        );
    }
    let is_normal = editor.mode()? == "n";
    let create = || match editor.settings()?.link.create_on_enter || !is_normal {
        true => repeat::edit(editor, link::create, request, repeat::Needs::default()),
        false => Err(inapplicable("no link or heading under the cursor")),
    };
    if !is_normal {
        return create();
    }
    first_that_applies(
        editor,
        &[
            &|| fold::open_closed(editor),
            &|| follow::follow(editor, &Request::default()),
            &|| fold::close_heading(editor),
            &create,
        ],
    )
}

/// The next or previous cell of a table, or else a step in or out for an empty item.
pub fn tab(editor: Editor, request: &Request, forward: bool) -> Result<bool> {
    let nest = || match list::is_on_empty_item(
        &editor.snapshot()?.document,
        editor.cursor()?.row,
        &editor.settings()?.list,
    ) {
        true => nest(editor, request, forward),
        false => Err(inapplicable(list::Refusal::NoItem)),
    };
    first_that_applies(
        editor,
        &[&|| table(editor, if forward { Action::NextCell } else { Action::PreviousCell }), &nest],
    )
}

/// None does while the completion menu is open, which has its own use for these keys.
fn first_that_applies(editor: Editor, actions: &[&dyn Fn() -> Result<bool>]) -> Result<bool> {
    let has_menu = editor.call::<i32>("pumvisible", ())? == 1;
    let mut results = actions.iter().filter(|_| !has_menu).map(|action| action());
    let applied = results.find(|result| {
        !result.as_ref().is_err_and(|error| error.downcast_ref::<Inapplicable>().is_some())
    });
    applied.unwrap_or_else(|| Err(inapplicable("nothing to do here")))
}

fn carry_out(
    editor: Editor,
    snapshot: &Snapshot,
    Outcome { edit, cursor }: &Outcome,
) -> Result<bool> {
    repeat::end_selection(editor)?;
    let changed = editor.apply(snapshot, edit)?;
    editor.helper("move", (cursor.row + 1, cursor.column, false)).map(|()| changed)
}

fn keeping_the_cursor(editor: Editor, snapshot: &Snapshot, edit: &Edit) -> Result<bool> {
    let cursor = edit.map(snapshot.document.offset(editor.cursor()?));
    repeat::end_selection(editor)?;
    let changed = editor.apply(snapshot, edit)?;
    editor.go_to(cursor, false).map(|()| changed)
}
