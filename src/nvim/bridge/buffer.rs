//! The current buffer, and the ways to others.

use std::ops::Range;
use std::path::{Path, PathBuf};

use mlua::{Function, Result, Table};

use super::ui::Level;
use super::vim::Vim;
use super::{catch, refusal};
use crate::text::{Position, RowMove};
use crate::workspace::identity;

pub struct Buffer(pub(super) Vim);

pub type BufferId = i32;

/// Text that takes the place of what is between two positions.
pub struct BufferChange<'a> {
    pub start: Position,
    pub end: Position,
    pub text: &'a str,
}

/// A loaded buffer that stands for a file.
pub struct FileBuffer {
    pub id: BufferId,
    pub path: PathBuf,
    pub is_attached: bool,
}

/// The callbacks of `nvim_buf_attach()`.
pub struct Listeners {
    pub on_lines: Function,
    pub on_reload: Function,
    pub on_detach: Function,
}

impl Buffer {
    pub fn id(&self) -> Result<BufferId> {
        self.0.api("nvim_get_current_buf", ())
    }

    /// The buffer's file. One without a name counts as being in the working directory.
    pub fn path(&self) -> Result<PathBuf> {
        let name: PathBuf = self.0.api("nvim_buf_get_name", 0)?;
        Ok(if name.is_absolute() {
            identity::spelled(&name)
        } else {
            self.0.call::<PathBuf>("getcwd", ())?.join("unnamed")
        })
    }

    pub fn has_name(&self) -> Result<bool> {
        Ok(!self.0.api::<mlua::String>("nvim_buf_get_name", 0)?.as_bytes().is_empty())
    }

    /// Whether it has no 'buftype', as help and scratch buffers do.
    pub fn is_ordinary(&self) -> Result<bool> {
        Ok(self.0.table("bo")?.get::<String>("buftype")?.is_empty())
    }

    pub fn has_markdown_filetype(&self) -> Result<bool> {
        self.0.shim("mtoc.autocmds", "is_markdown", ())
    }

    /// Whether it has mtoc's keys.
    pub fn is_attached(&self) -> bool {
        self.0.table("b").and_then(|variables| variables.get("mtoc_attached")).unwrap_or(false)
    }

    pub fn set_attached(&self, is_attached: bool) -> Result<()> {
        self.0.table("b")?.set("mtoc_attached", is_attached.then_some(true))
    }

    pub fn is_modifiable(&self) -> Result<bool> {
        self.0.table("bo")?.get("modifiable")
    }

    pub fn is_modified(&self) -> Result<bool> {
        self.0.table("bo")?.get("modified")
    }

    pub fn changedtick(&self) -> Result<u64> {
        self.0.api("nvim_buf_get_changedtick", 0)
    }

    pub fn row_count(&self) -> Result<usize> {
        self.0.api("nvim_buf_line_count", 0)
    }

    /// The offset at which a row starts.
    pub fn offset_of(&self, row: usize) -> Result<usize> {
        Ok(self.0.api::<i64>("nvim_buf_get_offset", (0, row))?.try_into().unwrap_or(0))
    }

    /// Rows with their line ends, in one string: crossing into Rust line by line takes twice as long.
    pub fn read(&self, rows: Range<usize>) -> Result<Vec<u8>> {
        Ok(self.0.helper::<mlua::String>("read", (rows.start, rows.end))?.as_bytes().to_vec())
    }

    /// Makes the changes in turn.
    pub fn change<'a>(&self, changes: impl Iterator<Item = BufferChange<'a>>) -> Result<()> {
        let (lua, all) = (self.0.lua, self.0.lua.create_table()?);
        for BufferChange { start, end, text } in changes {
            let change = lua.create_table_from([("first", start.row), ("last", end.row)])?;
            if start.column == 0 && end.column == 0 && (text.is_empty() || text.ends_with('\n')) {
                change.set("lines", lua.create_sequence_from(text.split_terminator('\n'))?)?;
            } else {
                change.set("lines", lua.create_sequence_from(text.split('\n'))?)?;
                change.set("columns", [start.column, end.column])?;
            }
            all.push(change)?;
        }
        self.0.helper("change", all)
    }

    /// Moves rows with their marks, signs and manual folds.
    pub fn move_rows(&self, RowMove { rows, to }: &RowMove) -> Result<()> {
        self.0.helper("move_lines", (rows.start + 1, rows.end, *to))
    }

    /// Makes the next change a part of the last undo step. Neovim refuses that right after an undo.
    pub fn join_undo(&self) -> bool {
        self.0.execute("undojoin").is_ok()
    }

    /// Returns whether Neovim will report the buffer's changes.
    pub fn listen(&self, Listeners { on_lines, on_reload, on_detach }: Listeners) -> Result<bool> {
        let listeners =
            [("on_lines", on_lines), ("on_reload", on_reload), ("on_detach", on_detach)];
        self.0.api("nvim_buf_attach", (0, false, self.0.lua.create_table_from(listeners)?))
    }

    /// The rows whose links are to stay inline, and the row above which a new section of references
    /// goes. The first two arguments are Vim patterns, which only Neovim can match.
    pub fn rows_for_references(
        &self,
        skip_line: Option<&str>,
        heading_before: Option<&str>,
        is_plain_text: bool,
    ) -> Result<(Vec<usize>, usize)> {
        self.0.shim("mtoc.rows", "for_references", (skip_line, heading_before, is_plain_text))
    }

    /// Runs `body` with another buffer as the current one.
    pub fn within<T>(&self, buffer: BufferId, body: impl FnOnce() -> Result<T>) -> Result<T> {
        if buffer == self.id()? {
            return body();
        }
        let (mut body, mut result) = (Some(body), None);
        self.0.lua.scope(|scope| {
            let call = scope.create_function_mut(|_, ()| {
                result = body.take().map(catch);
                Ok(())
            })?;
            self.0.api::<()>("nvim_buf_call", (buffer, call))
        })?;
        result.unwrap_or_else(|| Err(refusal("a buffer could not be entered")))
    }

    /// Turns a Lua function of the current buffer into one whose first argument is a buffer.
    pub fn for_any(&self, of_current: Function) -> Result<Function> {
        self.0.helper("for_any_buffer", of_current)
    }

    pub fn all_of_files(&self) -> Result<Vec<FileBuffer>> {
        let buffers: Vec<Table> = self.0.shim("mtoc.workspace", "buffers", ())?;
        let read = |buffer: &Table| {
            Ok(FileBuffer {
                id: buffer.get("id")?,
                path: buffer.get("path")?,
                is_attached: buffer.get("is_attached")?,
            })
        };
        buffers.iter().map(read).collect()
    }

    pub fn is_loaded(&self, path: &Path) -> Result<bool> {
        Ok(self.0.call::<i32>("bufloaded", path)? == 1)
    }

    /// Loads a file without showing it.
    pub fn load(&self, path: &Path) -> Result<BufferId> {
        self.0.shim("mtoc.workspace", "load", path)
    }

    /// Reads again the other buffers whose files have changed, if they have no changes of their own.
    pub fn reload_stale_others(&self) -> Result<()> {
        self.0.shim("mtoc.workspace", "reload_stale_others", ())
    }

    /// Whether a buffer's file has changed since it was read, so that Neovim would ask before a write.
    pub fn is_behind_its_file(&self, buffer: BufferId) -> Result<bool> {
        self.0.shim("mtoc.workspace", "is_behind_its_file", buffer)
    }

    /// Once Neovim is idle, shows the message whose index is the number of `buffers` that are unsaved.
    pub fn notify_by_unsaved(
        &self,
        level: Level,
        buffers: &[BufferId],
        messages: Vec<String>,
    ) -> Result<()> {
        self.0.shim("mtoc.workspace", "notify_by_unsaved", (level as u8, buffers, messages))
    }

    /// Saves the buffer if it `was_saved` before an undo. Returns whether it is now as its file is.
    pub fn settle_after_undo(&self, was_saved: bool) -> Result<bool> {
        self.0.shim("mtoc.workspace", "settle_after_undo", was_saved)
    }

    /// Wipes out a buffer whose file is gone. Its windows stay.
    pub fn close(&self, buffer: BufferId) -> Result<()> {
        self.0.shim("mtoc.workspace", "close", buffer)
    }

    /// Gives a buffer the name that its file now has.
    pub fn follow_move(&self, buffer: BufferId, path: &Path) -> Result<()> {
        self.0.shim("mtoc.workspace", "follow_move", (buffer, path))
    }
}
