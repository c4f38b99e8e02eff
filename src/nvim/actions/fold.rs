//! Folds sections.

use std::cell::Cell;

use mlua::Result;

use crate::feature::fold::{self, Level};
use crate::nvim::bridge::{BufferId, inapplicable};
use crate::nvim::state::{Editor, Request, Snapshot};

/// Answers 'foldexpr', and remembers the last row that Neovim asked about.
#[derive(Default)]
pub struct Expression(Cell<LastAsked>);

#[derive(Clone, Copy, Default)]
struct LastAsked {
    buffer: BufferId,
    tick: u64,
    level: Level,
}

/// Closes the innermost section around the cursor that is still open.
pub fn close(editor: Editor, _: &Request) -> Result<bool> {
    let sections =
        fold::sections_around(&*editor.documents.current()?, editor.nvim.window.cursor()?.row);
    if sections.is_empty() {
        return Err(inapplicable("no section here"));
    }
    editor.nvim.screen.close_fold(&sections)
}

pub fn open_closed(editor: Editor) -> Result<bool> {
    if editor.nvim.screen.open_fold()? {
        Ok(true)
    } else {
        Err(inapplicable("no closed fold here"))
    }
}

pub fn close_heading(editor: Editor) -> Result<bool> {
    match fold::level(&*editor.documents.current()?, editor.nvim.window.cursor()?.row).starts {
        true => close(editor, &Request::default()),
        false => Err(inapplicable("no heading here")),
    }
}

impl Expression {
    /// The 'foldexpr' of a line, and whether that is only a guess.
    ///
    /// Neovim asks before it reports the change that makes it ask, and parsing afresh for that would
    /// cost a whole file for each key. So until then, the level is guessed from the old document.
    pub fn evaluate(&self, editor: Editor, line: usize) -> Result<(String, bool)> {
        let spell =
            |Level { depth, starts, .. }| format!("{}{depth}", if starts { ">" } else { "" });
        let row = line - 1;
        if let Some(document) = editor.documents.unreported()? {
            let guess = fold::guess_level(&document, row, &editor.nvim.buffer.read(row..line)?);
            return Ok((guess.map_or("=".into(), spell), true));
        }
        // An error, as for a buffer that has outgrown the limit, would come for every line.
        let Ok(Snapshot { buffer, tick, document, .. }) = editor.documents.snapshot() else {
            return Ok(("0".into(), false));
        };
        let last = self.0.get();
        let is_usable = (last.buffer, last.tick) == (buffer, tick) && last.level.row <= row;
        let level = fold::level_since(
            &document,
            row,
            if is_usable { last.level } else { Level::default() },
        );
        self.0.set(LastAsked { buffer, tick, level });
        Ok((spell(level), false))
    }
}

/// A number that changes whenever the folds may have. `None` for a buffer over the limit.
pub fn revision(editor: Editor) -> Option<u64> {
    editor.documents.current().ok().map(|document| document.outline_revision())
}

/// A line, and how many folds there are to be opened so that the sections show.
pub fn outer(editor: Editor) -> Result<(usize, u8)> {
    Ok(fold::outer_folds(&*editor.documents.current()?)
        .map_or((1, 0), |(row, count)| (row + 1, count)))
}

/// The 'foldtext' of the lines from `first` to `last`, in `room` cells.
pub fn text(editor: Editor, first: usize, last: usize, room: usize) -> Result<String> {
    let (settings, document) = (editor.settings.current()?, editor.documents.current()?);
    let context = fold::Context {
        document: &document,
        options: &settings.fold,
        host: &settings.host,
        width: &|text| editor.nvim.window.width_of(text),
    };
    // An error here would come again with each redraw, so it is shown in the fold's own line.
    Ok(fold::text(context, first - 1..last, room).unwrap_or_else(|why| format!("mtoc: {why}")))
}
