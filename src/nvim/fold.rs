//! Folds sections.

use mlua::Result;

use super::editor::{Editor, inapplicable};
use super::request::Request;
use crate::fold;

const SHIM: &str = "mtoc.fold";

/// Closes the innermost section around the cursor that is still open.
pub fn close(editor: Editor, _: &Request) -> Result<bool> {
    let sections = fold::sections(&editor.snapshot()?.document, editor.cursor()?.row);
    if sections.is_empty() {
        return Err(inapplicable("no section here"));
    }
    editor.shim(
        SHIM,
        "close",
        sections.iter().map(|rows| [rows.start + 1, rows.end]).collect::<Vec<_>>(),
    )
}

pub fn open_closed(editor: Editor) -> Result<bool> {
    match editor.call::<i64>("foldclosed", ".")? {
        -1 => Err(inapplicable("no closed fold here")),
        _ => editor.execute("normal! zo").map(|()| true),
    }
}

pub fn close_heading(editor: Editor) -> Result<bool> {
    match fold::level(&editor.snapshot()?.document, editor.cursor()?.row) {
        (_, true) => close(editor, &Request::default()),
        _ => Err(inapplicable("no heading here")),
    }
}

/// The 'foldexpr' of a line, and whether that is only a guess.
///
/// Neovim asks before it reports the change that makes it ask, and parsing afresh for that would
/// cost a whole file for each key. So until then, a row is a heading if one had its text.
pub fn level(editor: Editor, line: usize) -> Result<(String, bool)> {
    let spell = |(level, starts)| format!("{}{level}", if starts { ">" } else { "" });
    let Some(document) = editor.unreported()? else {
        return Ok((spell(fold::level(&editor.snapshot()?.document, line - 1)), false));
    };
    let text = editor.read(line - 1..line)?;
    let is_same = |row| {
        document.row(row).as_bytes() == text.trim_ascii_end() && fold::level(&document, row).1
    };
    let mut rows = document
        .headings(..)
        .filter(|_| text.starts_with(b"#"))
        .map(|heading| document.row_at(heading.range.start));
    Ok((
        rows.find(|&row| is_same(row)).map_or("=".into(), |row| spell(fold::level(&document, row))),
        true,
    ))
}

/// A number that changes whenever the folds may have.
pub fn revision(editor: Editor) -> Result<u64> {
    Ok(editor.snapshot()?.document.outline_revision())
}

/// The 'foldtext' of these lines, in `room` cells.
pub fn text(editor: Editor, (first, last, room): (usize, usize, usize)) -> Result<String> {
    let (settings, document) = (editor.settings()?, editor.snapshot()?.document);
    let context = fold::Context {
        document: &document,
        options: &settings.fold,
        host: &settings.host(editor.lua),
        width: &|text| editor.width(text),
    };
    // An error here would come again with each redraw, so it is shown in the fold's own line.
    Ok(fold::text(context, first - 1..last, room).unwrap_or_else(|why| format!("mtoc: {why}")))
}
