//! The current window: its cursor, and the history of the links followed in it.

use std::path::Path;

use mlua::Result;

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
