//! The place of the definitions: a heading, and the rows below it.

use std::ops::Range;

use super::Context;
use super::inventory::Inventory;
use crate::text::{Change, is_blank};

/// Where new definitions go, and what must stand before and after them.
pub(super) struct Opening {
    pub offset: usize,
    pub before: String,
    pub after: &'static str,
}

/// New definitions go after the last numbered definition, or else at the end of the section under the heading, or
/// else in a new section.
pub(super) fn opening(context: Context, inventory: &Inventory) -> Opening {
    let document = context.document;
    let heading = find_heading(context);
    let from = heading.as_ref().map_or(0, |rows| document.row_start(rows.end));
    let last = inventory
        .definitions
        .iter()
        .rfind(|it| it.free && it.number.is_some() && it.range.start >= from);
    if let Some(last) = last {
        let offset = document.row_start(document.rows_of(&last.range).end);
        return Opening { offset, before: String::new(), after: "" };
    }
    let end = heading.as_ref().map_or(context.end_row, |rows| section_end(context, rows));
    let row = (0..end).rfind(|&row| !is_blank(document.row(row))).map_or(0, |row| row + 1);
    let before = if heading.is_some() {
        "\n".into()
    } else {
        heading_lines(context).iter().flat_map(|line| [line, "\n"]).collect()
    };
    Opening {
        offset: document.row_start(row),
        before,
        after: if is_blank(document.row(row)) { "" } else { "\n" },
    }
}

/// Deletes the definitions at `ranges`, and the heading if nothing else is under it. Also returns
/// where that heading was.
pub(super) fn delete(
    context: Context,
    ranges: impl Iterator<Item = Range<usize>>,
) -> (Vec<Change>, Range<usize>) {
    let document = context.document;
    let mut gone: Vec<_> = ranges.flat_map(|range| document.rows_of(&range)).collect();
    let is_empty = |row: usize| is_blank(document.row(row));
    let emptied = find_heading(context).filter(|rows| {
        let mut below =
            (rows.end..section_end(context, rows)).filter(|&row| !is_empty(row)).peekable();
        below.peek().is_some() && below.all(|row| gone.binary_search(&row).is_ok())
    });
    gone.extend(emptied.clone().into_iter().flatten());
    gone.sort_unstable();

    // A run that had blank lines on both sides takes those above with it.
    let mut runs: Vec<Range<usize>> = Vec::new();
    for row in gone {
        match runs.last_mut() {
            Some(run) if (run.end..row).all(is_empty) => run.end = row + 1,
            _ => runs.push(row..row + 1),
        }
    }
    let changes = runs.into_iter().map(|run| {
        let start = if is_empty(run.end) {
            (0..run.start).rfind(|&row| !is_empty(row)).map_or(0, |row| row + 1)
        } else {
            run.start
        };
        Change { range: document.span(start..run.end), text: String::new() }
    });
    (changes.collect(), emptied.map_or(0..0, |rows| document.span(rows)))
}

/// The lines of the heading, with the blank ones around it.
fn heading_lines<'a>(context: Context<'a>) -> Vec<&'a str> {
    match context.options.heading.as_deref() {
        None => vec!["", if context.plain { "Links:" } else { "## Links" }, ""],
        Some([]) => vec![""],
        Some([line]) if line.is_empty() => vec![""],
        Some([line]) => vec!["", line, ""],
        Some(lines) => lines.iter().map(|line| &**line).collect(),
    }
}

/// The rows of the last such heading, without the blank ones.
fn find_heading(context: Context) -> Option<Range<usize>> {
    let (document, text) = (context.document, heading_lines(context).join("\n"));
    let lines: Vec<_> = text.trim_matches('\n').lines().collect();
    let matches = |row: usize| {
        lines
            .iter()
            .enumerate()
            .all(|(index, line)| document.row(row + index).trim_end() == line.trim_end())
    };
    let row = (0..document.row_count()).rfind(|&row| {
        !lines.is_empty()
            && matches(row)
            && (context.plain || document.is_prose(document.row_start(row)))
    })?;
    Some(row..row + lines.len())
}

fn section_end(context: Context, heading: &Range<usize>) -> usize {
    let document = context.document;
    let next = document
        .section_headings(document.row_start(heading.end)..)
        .next()
        .filter(|_| !context.plain);
    let end = if context.end_row >= heading.end { context.end_row } else { document.row_count() };
    next.map_or(end, |next| document.row_at(next.range.start).min(end))
}
