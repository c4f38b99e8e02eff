//! Folds sections.

use mlua::Result;

use super::cache::Snapshot;
use super::editor::{Buffer, Editor, inapplicable};
use super::request::Request;
use crate::feature::fold;

const SHIM: &str = "mtoc.fold";

/// The last row that Neovim asked about, and its level.
#[derive(Clone, Copy, Default)]
pub struct Memo {
    buffer: Buffer,
    tick: u64,
    known: fold::Level,
}

/// Closes the innermost section around the cursor that is still open.
pub fn close(editor: Editor, _: &Request) -> Result<bool> {
    let sections = fold::sections_around(&editor.snapshot()?.document, editor.cursor()?.row);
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
        fold::Level { starts: true, .. } => close(editor, &Request::default()),
        _ => Err(inapplicable("no heading here")),
    }
}

/// The 'foldexpr' of a line, and whether that is only a guess.
///
/// Neovim asks before it reports the change that makes it ask, and parsing afresh for that would
/// cost a whole file for each key. So until then, a row is a heading if one near it had its text.
pub fn level(editor: Editor, line: usize) -> Result<(String, bool)> {
    let spell =
        |fold::Level { depth, starts, .. }| format!("{}{depth}", if starts { ">" } else { "" });
    let row = line - 1;
    let Some(document) = editor.unreported()? else {
        // An error, as for a buffer that has outgrown the limit, would come for every line.
        let Ok(Snapshot { buffer, tick, document }) = editor.snapshot() else {
            return Ok(("0".into(), false));
        };
        let last = editor.state.folds.get();
        let is_usable = (last.buffer, last.tick) == (buffer, tick) && last.known.row <= row;
        let level = fold::level_since(
            &document,
            row,
            if is_usable { last.known } else { Default::default() },
        );
        editor.state.folds.set(Memo { buffer, tick, known: level });
        return Ok((spell(level), false));
    };
    let text = editor.read(row..line)?;
    if !text.starts_with(b"#") {
        return Ok(("=".into(), true));
    }
    Ok((fold::guess_level(&document, row, &text).map_or("=".into(), spell), true))
}

/// A number that changes whenever the folds may have. `None` for a buffer over the limit.
pub fn revision(editor: Editor) -> Result<Option<u64>> {
    Ok(editor.snapshot().ok().map(|it| it.document.outline_revision()))
}

/// The 'foldtext' of these lines, in `room` cells.
pub fn text(editor: Editor, (first, last, room): (usize, usize, usize)) -> Result<String> {
    let (settings, document) = (editor.settings()?, editor.snapshot()?.document);
    let context = fold::Context {
        document: &document,
        options: &settings.fold,
        host: &settings.host(editor),
        width: &|text| editor.width(text),
    };
    // An error here would come again with each redraw, so it is shown in the fold's own line.
    Ok(fold::text(context, first - 1..last, room).unwrap_or_else(|why| format!("mtoc: {why}")))
}
