//! Messages, questions and lists for the user, and the system's opener.

use std::path::{Path, PathBuf};

use mlua::{Function, Result};

use super::vim::Vim;
use crate::options::Value;
use crate::text::Position;

const LISTS: &str = "mtoc.ui.lists";

pub struct Ui(pub(super) Vim);

/// The values of `vim.log.levels`.
#[derive(Clone, Copy)]
pub enum Level {
    Info = 2,
    Warn = 3,
    Error = 4,
}

/// An entry of the quickfix list.
pub struct ListItem {
    pub path: PathBuf,
    pub at: Position,
    pub text: String,
}

/// An entry of the outline, which is about the current buffer.
pub struct OutlineItem {
    pub at: Position,
    pub text: String,
}

impl Ui {
    /// Shows the first line of `message`.
    pub fn notify(&self, level: Level, message: &str) -> Result<()> {
        let line = format!("mtoc: {}", message.lines().next().unwrap_or_default());
        self.0.function("notify")?.call((line, level as u8))
    }

    /// Shows a report that the user has asked for, with all its lines.
    pub fn show_lines(&self, report: &str) -> Result<()> {
        self.0.function("notify")?.call((format!("mtoc: {report}"), Level::Info as u8))
    }

    /// How many characters a message may have before Neovim asks for Enter.
    pub fn message_width(&self) -> Result<usize> {
        Ok(self.0.table("v")?.get::<usize>("echospace")?.saturating_sub("mtoc: ".len()))
    }

    /// Wipes out a prompt, so that the next message has its line to itself.
    pub fn clear_message_line(&self) -> Result<()> {
        self.0.api("nvim_command", "redraw")
    }

    /// Asks a question whose answer is no unless the user says yes.
    pub fn confirm(&self, question: &str) -> Result<bool> {
        Ok(self.0.call::<i32>("confirm", (question, "&Yes\n&No", 2))? == 1)
    }

    pub fn confirm_running(&self, program: &Path) -> Result<bool> {
        let name: mlua::String = self.0.call("strtrans", program)?;
        self.confirm(&format!("{} may run as a program. Open it?", name.to_string_lossy()))
    }

    /// Asks for a line of text, which is empty after Escape.
    pub fn input(&self, prompt: &str, default: &str) -> Result<String> {
        self.0.helper("input", (prompt, default))
    }

    /// Lets the user choose. `chosen` is called with the choice or with nothing, maybe much later.
    pub fn select(&self, prompt: &str, choices: Vec<String>, chosen: Function) -> Result<()> {
        let options = Value::table([("prompt", prompt.into())]);
        self.0.table("ui")?.get::<Function>("select")?.call((choices, options, chosen))
    }

    pub fn open_url(&self, url: &str) -> Result<()> {
        self.0.helper("open_outside", url)
    }

    pub fn open_with_system(&self, path: &Path) -> Result<()> {
        self.0.helper("open_outside", path)
    }

    /// Fills the quickfix list. `own` is what the items call the current buffer, which may have no name.
    pub fn fill_quickfix(&self, title: &str, items: Vec<ListItem>, own: &Path) -> Result<()> {
        let entries = items.into_iter().map(|ListItem { path, at, text }| {
            let name = ("filename", Value::Bytes(path.into_os_string().into_encoded_bytes()));
            Value::table(entry(at, text).into_iter().chain([name]))
        });
        self.0.shim(LISTS, "fill_quickfix", (title, entries.collect::<Value>(), own))
    }

    /// Opens the quickfix window, or closes it if the list is empty. The cursor stays where it is.
    pub fn show_quickfix(&self) -> Result<()> {
        self.0.shim(LISTS, "show_quickfix", ())
    }

    /// Goes from a location list to the window that it belongs to.
    pub fn leave_outline(&self) -> Result<()> {
        self.0.shim(LISTS, "leave_outline", ())
    }

    /// Opens the location list, at the item with the index `current`.
    pub fn show_outline(&self, items: Vec<OutlineItem>, current: usize) -> Result<()> {
        let entries = items.into_iter().map(|item| Value::table(entry(item.at, item.text)));
        self.0.shim(LISTS, "show_outline", (entries.collect::<Value>(), current + 1))
    }

    /// Today's date, as in 2031-12-24.
    pub fn date(&self) -> Result<String> {
        self.0.call("strftime", "%Y-%m-%d")
    }
}

impl ListItem {
    pub fn about_file(path: &Path, text: impl ToString) -> Self {
        Self { path: path.into(), at: Position { row: 0, column: 0 }, text: text.to_string() }
    }
}

fn entry(at: Position, text: String) -> [(&'static str, Value); 3] {
    [("lnum", (at.row + 1).into()), ("col", (at.column + 1).into()), ("text", Value::Text(text))]
}
