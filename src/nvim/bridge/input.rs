//! What the user is doing: the mode, the count, the selection, the registers.

use std::ops::Range;

use mlua::{Function, Result, Table};

use super::vim::Vim;
use crate::text::Position;

const SELECTION: &str = "mtoc.input.selection";
const PASTE: &str = "mtoc.input.paste";

pub struct Input(pub(super) Vim);

/// A mode as `nvim_get_mode()` names it.
pub struct Mode(String);

/// A part of a selection, from its first byte to its last. A block has one for each row.
pub struct Span {
    pub first: Position,
    pub last: Position,
}

impl Input {
    pub fn mode(&self) -> Result<Mode> {
        self.0.api::<Table>("nvim_get_mode", ())?.get("mode").map(Mode)
    }

    /// The count that was typed before the key, or 1.
    pub fn count(&self) -> Result<usize> {
        self.0.api("nvim_get_vvar", "count1")
    }

    /// The operator that waits for its motion.
    pub fn operator(&self) -> Result<String> {
        self.0.api("nvim_get_vvar", "operator")
    }

    pub fn typed_count(&self) -> Result<Option<usize>> {
        Ok(Some(self.0.api("nvim_get_vvar", "count")?).filter(|&count| count > 0))
    }

    /// Whether the completion menu is open.
    pub fn has_menu(&self) -> Result<bool> {
        Ok(self.0.call::<i32>("pumvisible", ())? == 1)
    }

    pub fn start_insert_mode(&self) -> Result<()> {
        self.0.execute("startinsert")
    }

    /// Starts Insert mode at the end of the line, in the same undo step. `afterwards` runs when it ends.
    pub fn start_appending(&self, afterwards: Option<Function>) -> Result<()> {
        self.0.helper("append", afterwards)
    }

    /// Waits for a key. `None` for Escape.
    pub fn read_key(&self) -> Result<Option<String>> {
        Ok(self
            .0
            .shim::<Option<mlua::String>>(SELECTION, "read_key", ())?
            .map(|key| key.to_string_lossy()))
    }

    /// The Visual selection, if there is one.
    pub fn selection(&self) -> Result<Option<Vec<Span>>> {
        Ok(self.0.shim::<Option<_>>(SELECTION, "current", ())?.map(spans))
    }

    /// What `gv` would select, unless that is whole lines.
    pub fn last_selection(&self) -> Result<Option<Span>> {
        Ok(self.0.shim::<Option<_>>(SELECTION, "last", ())?.and_then(|it| spans(it).pop()))
    }

    pub fn set_last_selection(&self, Span { first, last }: Span) -> Result<()> {
        self.0.shim(SELECTION, "set_last", [first.row, first.column, last.row, last.column])
    }

    /// What a command's range means: the last selection if it has those rows, or else the whole rows.
    pub fn selection_of_range(&self, rows: &Range<usize>) -> Result<Vec<Span>> {
        self.0.shim(SELECTION, "of_range", (rows.start + 1, rows.end)).map(spans)
    }

    /// What the motion of an operator went over. `motion` is "char", "line" or "block".
    pub fn selection_of_operator(&self, motion: &str) -> Result<Vec<Span>> {
        self.0.shim(SELECTION, "of_operator", motion).map(spans)
    }

    /// Starts `g@`, which waits for a motion.
    pub fn await_motion(&self) -> Result<()> {
        self.0.shim(SELECTION, "await_motion", ())
    }

    /// Makes `g@` the last change, which also ends a selection.
    pub fn record_operator(&self) -> Result<()> {
        self.0.shim(SELECTION, "record", ())
    }

    /// Puts text into the register that was named before the key.
    pub fn yank(&self, text: &str) -> Result<()> {
        self.0.call("setreg", (self.0.api::<String>("nvim_get_vvar", "register")?, text, "c"))
    }

    /// The text of the register that was named, or else of the clipboard.
    pub fn clipboard(&self) -> Result<String> {
        Ok(self.0.shim::<mlua::String>(PASTE, "clipboard", ())?.to_string_lossy())
    }

    /// The text that `p` would put, or that the terminal is pasting.
    pub fn text_to_put(&self) -> Result<String> {
        Ok(self.0.shim::<mlua::String>(PASTE, "text_to_put", ())?.to_string_lossy())
    }

    /// Has a paste from the terminal over a selection offered to the library first.
    pub fn watch_pastes(&self) -> Result<()> {
        self.0.shim(PASTE, "watch", ())
    }
}

impl Mode {
    /// Whether it is Normal mode, also for the one command after CTRL-O in Insert mode.
    pub fn is_normal(&self) -> bool {
        matches!(&*self.0, "n" | "niI")
    }

    /// Whether it is Normal mode with nothing pending, where a change can be made for `.` to repeat.
    pub fn is_at_rest(&self) -> bool {
        self.0 == "n"
    }

    pub fn is_linewise(&self) -> bool {
        self.0 == "V"
    }

    pub fn is_typing(&self) -> bool {
        self.0.starts_with('i')
    }

    pub fn is_replacing(&self) -> bool {
        self.0.starts_with('R')
    }

    pub fn is_command_line(&self) -> bool {
        self.0.starts_with('c')
    }
}

fn spans(numbers: Vec<[usize; 4]>) -> Vec<Span> {
    let span = |[first_row, first_column, last_row, last_column]: [usize; 4]| Span {
        first: Position { row: first_row, column: first_column },
        last: Position { row: last_row, column: last_column },
    };
    numbers.into_iter().map(span).collect()
}
