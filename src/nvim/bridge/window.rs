//! The current window: its cursor, and the history of the links followed in it.

use std::ops::Range;
use std::path::Path;

use mlua::{Function, Result};

use super::vim::Vim;
use crate::text::Position;

const HISTORY: &str = "mtoc.ui.history";

pub struct Window(pub(super) Vim);

/// Whether CTRL-O comes back from a move of the cursor.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Jump {
    Recorded,
    None,
}

/// Which undo step a change belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Step {
    Own,
    /// One of its own, with which other files change too.
    Far,
    /// That of the user's last edit.
    Joined,
}

impl Window {
    pub fn cursor(&self) -> Result<Position> {
        let [line, column]: [usize; 2] = self.0.api("nvim_win_get_cursor", 0)?;
        // While the commands of `nvim file +cmd` run, it is on line 0.
        Ok(Position { row: line.saturating_sub(1), column })
    }

    /// Moves the cursor, and opens the folds that would hide it.
    pub fn move_to(&self, Position { row, column }: Position, jump: Jump) -> Result<()> {
        self.0.helper("move", (row + 1, column, jump == Jump::Recorded))
    }

    /// Moves the cursor, and opens no fold.
    pub fn place_cursor(&self, Position { row, column }: Position) -> Result<()> {
        self.0.api("nvim_win_set_cursor", (0, [row + 1, column]))
    }

    /// Makes a change that reaches far from the cursor, such that `u` and CTRL-R do not take the cursor there.
    pub fn keeping_for_undo<T>(&self, step: Step, change: impl FnOnce() -> Result<T>) -> Result<T> {
        let finish: Function =
            self.0.shim("mtoc.ui.undo", "start", (step == Step::Joined, step == Step::Far))?;
        let result = change();
        finish.call::<()>(()).and(result)
    }

    /// Selects whole rows in Visual mode.
    pub fn select_rows(&self, rows: Range<usize>) -> Result<()> {
        self.0.shim("mtoc.input.selection", "select_lines", (rows.start + 1, rows.end))
    }

    /// How many screen cells a text takes, which depends on Neovim's options and release.
    pub fn width_of(&self, text: &str) -> usize {
        self.0.api("nvim_strwidth", text).unwrap_or(text.len())
    }

    /// Notes the cursor's place in the history, before a link is followed.
    pub fn note_departure(&self) -> Result<()> {
        self.0.shim(HISTORY, "leave", ())
    }

    /// Notes the cursor's place, and shows a file.
    pub fn edit(&self, path: &Path) -> Result<()> {
        self.0.shim(HISTORY, "edit", path)
    }

    /// Goes forward in the history, or back for a negative count. Returns whether it could.
    pub fn travel(&self, steps: i64) -> Result<bool> {
        self.0.shim(HISTORY, "step", steps)
    }

    pub fn change_directory(&self, folder: &Path) -> Result<()> {
        self.0.api("nvim_set_current_dir", folder)
    }
}
