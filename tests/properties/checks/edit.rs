//! The edits at the cursor.

use mtoc::document::{Document, LinkKind, SpanKind};
use mtoc::feature::{heading, link, list, reference, style, table};
use mtoc::options::Bounded;
use mtoc::text::{Edit, Order, Outcome, Position};

use super::input::Input;

pub fn tables_keep_their_cells(mut input: Input) -> bool {
    use table::Action::*;
    let moves = [NextCell, PreviousCell, NextRow, PreviousRow];
    let shapes = [RowBelow, RowAbove, ColumnAfter, ColumnBefore, DeleteRow, DeleteColumn];
    let swaps = [RowUp, RowDown, ColumnLeft, ColumnRight];
    let action = input.pick(&[&[Format; 4][..], &moves, &shapes, &swaps].concat());
    let options = &table::Options {
        padding: Bounded(input.number(3)),
        outer_pipes: input.pick(&[true, false]),
        format_on_move: input.pick(&[true, false]),
        ..Default::default()
    };
    let (document, cursor) = input.document();
    let width = &|text: &str| text.chars().count();
    let context = table::Context { document: &document, cursor, options, width };
    let others =
        [table::new(context, 2, 1, true), table::enter(context), table::import(context, None)];
    others.iter().flatten().for_each(|outcome| keeps_words(&document, &after(&document, outcome)));
    if let Ok(outcome) = table::sort(context, None, Order::Falling) {
        keeps_letters(&document, &after(&document, &outcome));
    }
    let Ok(outcome) = table::run(context, action, 1) else { return false };
    let edited = after(&document, &outcome);
    if swaps.contains(&action) {
        keeps_letters(&document, &edited);
    } else if !matches!(action, DeleteRow | DeleteColumn) {
        keeps_words(&document, &edited);
    }
    if action == Format && is_regular_table(&document, cursor.row) {
        let (old, new) = (document.text(), edited.text());
        assert!(document.renders_alike(&old, &new), "{old:?} became {new:?}");
    }
    true
}

/// The parser is more lenient than GitHub about colons, and about a table right below a row of text
/// with pipes. It knows no front matter.
fn is_regular_table(document: &Document, row: usize) -> bool {
    let Some(table) = document.table_at(row).filter(|it| it.is_complete) else { return false };
    let is_dashes = |cell: &str| {
        let cell = cell.strip_prefix(':').unwrap_or(cell);
        let cell = cell.strip_suffix(':').unwrap_or(cell);
        !cell.is_empty() && cell.bytes().all(|byte| byte == b'-')
    };
    table.line(table.rows.start + 1).cells.iter().all(|cell| is_dashes(cell.source.trim()))
        && table.rows.start.checked_sub(1).is_none_or(|above| !document.row(above).contains('|'))
        && document.first_body_row() == 0
}

pub fn lists_keep_their_words(mut input: Input) -> bool {
    let (action, count, options) = (input.number(11), input.number(9), &list::Options::default());
    let (document, cursor) = input.document();
    let rows = cursor.row..document.row_count().min(cursor.row + 1 + count);
    let outcome = match action {
        0 => list::add(&document, cursor.row, list::Side::Above, "", options),
        1 => list::add(&document, cursor.row, list::Side::Below, "", options),
        2 => list::carry_on(&document, cursor, options),
        3 => list::indent(&document, cursor, rows, options),
        4 => list::outdent(&document, cursor, rows, options),
        5 => list::renumber(&document, cursor, Some(rows), Some(count as u32 * 14)),
        6 => list::sort(&document, cursor, rows, Order::Falling, options),
        7 => list::change_type(
            &document,
            cursor,
            rows,
            list::Wanted { kind: None, boxes: true },
            options,
        ),
        8 => list::toggle_together(&document, cursor, rows, options),
        9 => Ok(Outcome {
            edit: list::keep_in_order(&document, rows.start..rows.start, "1. a\n"),
            cursor: Position { column: 0, ..cursor },
        }),
        _ => list::toggle(&document, cursor, rows, options),
    };
    let keeps = if action == 6 { keeps_letters } else { keeps_words };
    outcome.inspect(|outcome| keeps(&document, &after(&document, outcome))).is_ok()
}

/// Styles, links, references and headings.
pub fn inline_edits_keep_their_words(mut input: Input) -> bool {
    let kinds = [SpanKind::Emphasis, SpanKind::Strong, SpanKind::Strikethrough, SpanKind::Code];
    let (action, kind, length) = (input.number(10), input.pick(&kinds), input.number(256));
    let (document, cursor) = input.document();
    let (text, start) = (document.text(), document.offset(cursor));
    let selection = start
        ..(start + 1 + length..text.len())
            .find(|&end| text.is_char_boundary(end))
            .unwrap_or(text.len());
    let (rows, styles) = (0..document.row_count(), &style::Options::default());
    let references = reference::Context {
        document: &document,
        options: &Default::default(),
        plain: length % 4 == 0,
        skips: &|_| false,
        end_row: rows.end,
    };
    let wrap = |selection| match link::subject(&document, start, selection).ok()? {
        link::Subject::Text(text) => {
            link::wrap(&document, text.clone(), text, "1 2", &Default::default()).ok()
        }
        _ => None,
    };
    let edit: Option<Edit> = match action {
        0 => style::toggle(&document, &[selection], kind, styles).ok(),
        1 => style::change(&document, start, kind, kinds.get(length % 5).copied(), styles).ok(),
        2 => wrap(Some(selection)).map(|made| made.edit),
        3 => wrap(None).map(|made| made.edit),
        4 => heading::shift(&document, rows, length as i64 % 5 - 2),
        5 => Some(heading::number(
            &document,
            &Vec::from_iter(document.headings(..)),
            &Vec::from_iter(document.headings(..)),
        )),
        6 => return removing_keeps_the_text(&document, start),
        7 => {
            let converted = reference::convert(references, &reference::Scope::Rows(rows));
            return keeps_destinations(references, converted.map(|(edit, _)| edit));
        }
        8 => {
            let inlined = reference::inline(references, &reference::Scope::Rows(rows));
            return keeps_destinations(references, inlined.map(|it| it.edit));
        }
        _ => {
            return keeps_destinations(
                references,
                reference::reformat(references).map(|it| it.edit),
            );
        }
    };
    let Some(edit) = edit.filter(|edit| !edit.is_empty()) else { return false };
    keeps_words(&document, &document.edited(&edit));
    true
}

fn removing_keeps_the_text(document: &Document, cursor: usize) -> bool {
    let Some(edit) = link::remove(document, cursor) else { return false };
    let (old, new) = (document.text(), edit.apply(&document.text()).replace('\\', ""));
    if let Some(link) = document.links_at(cursor).next() {
        let text = document.slice(link.text_range()).replace('\\', "");
        assert!(new.len() < old.len() && new.contains(&text), "{old:?} became {new:?}");
    }
    true
}

/// Whether they are inline or references, the links lead where they did.
fn keeps_destinations(context: reference::Context, edit: Result<Edit, reference::Error>) -> bool {
    let Some(edit) = edit.ok().filter(|edit| !edit.is_empty()) else { return false };
    let (before, after) = (context.document, &context.document.edited(&edit));
    let destinations = |document: &Document| -> Vec<_> {
        let links = document.links(..).filter(|link| link.kind != LinkKind::Bare);
        links.map(|link| link.target.destination.clone()).collect()
    };
    let (old, new) = (before.text(), after.text());
    assert!(context.plain || destinations(before) == destinations(after), "{old:?} became {new:?}");
    !context.plain
}

fn after(document: &Document, Outcome { edit, cursor }: &Outcome) -> Document {
    let edited = document.edited(edit);
    let (old, new) = (document.text(), edited.text());
    assert!(cursor.row < edited.row_count(), "{old:?} became {new:?}, with {cursor:?}");
    edited
}

/// The letters are the same, but for the `x` of a to-do.
fn keeps_words(before: &Document, after: &Document) {
    let (old, new) = (before.text(), after.text());
    let letters = |text: &str| text.replace(|c: char| !c.is_alphabetic() || "xX".contains(c), "");
    assert!(letters(&old) == letters(&new), "{old:?} became {new:?}");
}

/// The letters are the same, in any order.
fn keeps_letters(before: &Document, after: &Document) {
    let (old, new) = (before.text(), after.text());
    let letters = |text: &str| {
        let mut letters: Vec<_> = text.matches(char::is_alphabetic).map(String::from).collect();
        letters.sort();
        letters
    };
    assert!(letters(&old) == letters(&new), "{old:?} became {new:?}");
}
