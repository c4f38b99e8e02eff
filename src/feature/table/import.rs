//! Makes a table of lines with commas, semicolons or tabs, as spreadsheets copy and save them.

use std::ops::Range;

use super::grid::Grid;
use super::new::{blank_unless_there, insert};
use super::{Context, Refusal};
use crate::document::{BlockKind, Document, continuation, is_empty_row};
use crate::text::{Edit, Outcome, Position};

/// In the order in which they are believed.
const SEPARATORS: [char; 3] = ['\t', ';', ','];

type Records = Vec<Vec<String>>;

/// Replaces `rows`, or else the lines around the cursor.
pub fn import(context: Context, rows: Option<Range<usize>>) -> Result<Outcome, Refusal> {
    let document = context.document;
    let rows = rows.unwrap_or_else(|| lines_around(document, context.cursor.row));
    let mut filled = rows.filter(|&row| !is_empty_row(document.row(row)));
    let first = filled.next().ok_or(Refusal::NoFields)?;
    let rows = first..filled.next_back().unwrap_or(first) + 1;
    let span = document.span(rows.clone());
    let around: Vec<_> =
        document.blocks_at(span.start + document.row(first).trim_end().len().max(1) - 1).collect();
    if around
        .iter()
        .any(|it| it.is_fenced || matches!(it.kind, BlockKind::Table | BlockKind::FrontMatter))
    {
        return Err(Refusal::NotHere);
    }
    // The markers of containers, unless the first row only looks as if it opened one.
    let leaf = around.last().filter(|it| it.depth > 0).map(|it| document.position(it.range.start));
    let start = leaf.and_then(|at| document.row(first).get(..at.column)).unwrap_or_default();
    let margin = continuation(start);
    let is_inside = |row| document.row(row).starts_with(&margin) || is_empty_row(document.row(row));
    let (start, margin) =
        if (first + 1..rows.end).all(is_inside) { (start, &*margin) } else { ("", "") };
    let lines = rows.clone().map(|row| {
        document
            .row(row)
            .strip_prefix(if row == first { start } else { margin })
            .unwrap_or_default()
    });
    let records = read(&lines.collect::<Vec<_>>().join("\n"), document)?;

    let (table, mut cursor) = write(context, &records, margin)?;
    let table = start.to_owned() + &table[margin.len()..];
    let above = first.checked_sub(1).filter(|_| start == margin);
    let above = above.map(|row| blank_unless_there(document, row, margin)).unwrap_or_default();
    cursor.row += first + above.lines().count();
    let below = blank_unless_there(document, rows.end, margin);
    Ok(Outcome { edit: Edit::replace(span, above + &table + &below), cursor })
}

/// Puts a table of `text` below the cursor's block.
pub fn paste(context: Context, text: &str) -> Result<Outcome, Refusal> {
    let records = read(text, context.document)?;
    insert(context, |prefix| write(context, &records, prefix))
}

/// Whether the lines around `row` are several, and all have the same number of fields.
pub fn looks_like_data(document: &Document, row: usize) -> bool {
    let rows = lines_around(document, row);
    let (text, start) = (document.rows(rows.clone()), document.row_start(row));
    let is_paragraph =
        document.blocks_at(start).next().is_some_and(|it| it.kind == BlockKind::Paragraph);
    let is_even = |&separator: &char| evenness(&split(&text, separator)) == Some(rows.len());
    is_paragraph && rows.len() > 1 && SEPARATORS.iter().any(is_even)
}

fn lines_around(document: &Document, row: usize) -> Range<usize> {
    let belongs =
        |row: &usize| !is_empty_row(document.row(*row)) && document.heading_on(*row).is_none();
    let first = (0..=row).rev().take_while(belongs).last().unwrap_or(row);
    first..(row..document.row_count()).take_while(belongs).last().map_or(row, |last| last + 1)
}

/// The lines of the table, and the cursor's place in them. Titles above the header stay text.
fn write(context: Context, records: &Records, prefix: &str) -> Result<(String, Position), Refusal> {
    let (titles, records) = records.split_at(records.iter().take_while(|it| it.len() == 1).count());
    let used =
        |record: &Vec<String>| record.iter().rposition(|it| !it.is_empty()).map_or(0, |at| at + 1);
    let columns = records.iter().map(used).max().unwrap_or(0);
    let mut grid = Grid::empty(context, prefix, columns, records.len(), true)?;
    for (row, record) in grid.rows.iter_mut().zip(records) {
        row.iter_mut().zip(record).for_each(|(cell, field)| *cell = field);
    }
    let (table, cursor) = grid.write()?;
    let above = titles.iter().map(|title| format!("{prefix}{}\n{}\n", title[0], prefix.trim_end()));
    Ok((
        above.collect::<String>() + &table,
        Position { row: cursor.row + 2 * titles.len(), ..cursor },
    ))
}

/// The fields of a text as cells, by the separator that gives the most rows as wide as the header.
fn read(text: &str, document: &Document) -> Result<Records, Refusal> {
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
    // Excel names the separator in a line of its own.
    let named = SEPARATORS.into_iter().find_map(|separator| {
        let rest = text.strip_prefix("sep=")?.strip_prefix(separator)?.strip_prefix('\n')?;
        Some(split(rest, separator))
    });
    let guessed = || {
        let all = SEPARATORS.into_iter().rev().map(|separator| split(&text, separator));
        all.max_by_key(evenness)
    };
    let mut records = named.or_else(guessed).unwrap_or_default();
    if records.iter().all(|record| record.len() < 2) {
        return Err(Refusal::NoFields);
    }
    records.iter_mut().flatten().for_each(|field| *field = document.spell_cell(field));
    Ok(records)
}

/// How many records have as many fields as the first that has several.
fn evenness(records: &Records) -> Option<usize> {
    let width = records.iter().map(Vec::len).find(|&width| width > 1)?;
    Some(records.iter().filter(|record| record.len() == width).count())
}

/// A line of empty fields is no record.
fn split(mut text: &str, separator: char) -> Records {
    let (mut records, mut record) = (Vec::new(), Vec::new());
    loop {
        let (field, rest) = quoted(text, separator).unwrap_or_else(|| {
            let (field, rest) = text.split_at(text.find([separator, '\n']).unwrap_or(text.len()));
            (field.into(), rest)
        });
        record.push(field);
        if !rest.starts_with(separator) {
            let is_empty = record.iter().all(|field: &String| field.trim().is_empty());
            records.extend(Some(std::mem::take(&mut record)).filter(|_| !is_empty));
        }
        match rest.get(1..) {
            Some(rest) => text = rest,
            None => return records,
        }
    }
}

/// The field in quotes that `text` starts with, and what follows. Quotes that enclose no whole
/// field are text.
fn quoted(text: &str, separator: char) -> Option<(String, &str)> {
    let mut rest = text.trim_start_matches(' ').strip_prefix('"')?;
    let mut field = String::new();
    loop {
        let (part, after) = rest.split_once('"')?;
        field += part;
        let Some(after) = after.strip_prefix('"') else {
            let after = after.trim_start_matches(' ');
            return (after.is_empty() || after.starts_with([separator, '\n']))
                .then_some((field, after));
        };
        field.push('"');
        rest = after;
    }
}
