//! The way into Neovim: its Lua API, with types, and the state that the plugin keeps there.

use std::cell::{Cell, OnceCell, RefCell};
use std::fmt;
use std::ops::Range;
use std::path::PathBuf;

use mlua::{FromLuaMulti, Function, IntoLuaMulti, Lua, Result, Table};

use super::cache::Cache;
use super::fold;
use super::repeat::Repeat;
use super::settings::SettingsCache;
use super::value::Running;
use super::workspace::Indexes;
use crate::text::Position;

/// Everything acts on the current buffer and window. The shim makes another current if need be.
#[derive(Clone, Copy)]
pub struct Editor<'lua> {
    pub lua: &'lua Lua,
    pub state: &'static State,
}

/// Lives as long as Neovim. No borrow of it is held across a call into Lua, which may come back.
pub struct State {
    vim: Table,
    api: Table,
    /// `lua/mtoc/editor.lua`
    helpers: Table,
    pub cache: RefCell<Cache>,
    pub settings: RefCell<SettingsCache>,
    pub repeat: RefCell<Repeat>,
    pub indexes: RefCell<Indexes>,
    /// The first file that got mtoc's keys, for the notebook's perspective.
    pub first_file: OnceCell<PathBuf>,
    pub folds: Cell<fold::Memo>,
    /// How many calls from Lua are under way.
    pub depth: Cell<usize>,
    pub running: RefCell<Vec<Running>>,
}

pub type Buffer = i32;

/// The values of `vim.log.levels`.
#[derive(Clone, Copy)]
pub enum Level {
    Info = 2,
    Warn = 3,
    Error = 4,
}

impl<'lua> Editor<'lua> {
    pub fn new(lua: &'lua Lua) -> Result<Self> {
        let vim: Table = lua.globals().get("vim")?;
        let state = State {
            api: vim.get("api")?,
            vim,
            helpers: require(lua, "mtoc.editor")?,
            cache: RefCell::default(),
            settings: RefCell::default(),
            repeat: RefCell::default(),
            indexes: RefCell::default(),
            first_file: OnceCell::new(),
            folds: Cell::default(),
            depth: Cell::default(),
            running: RefCell::default(),
        };
        Ok(Self { lua, state: Box::leak(Box::new(state)) })
    }

    /// Calls `vim.api[name]`.
    pub fn api<R: FromLuaMulti>(self, name: &str, arguments: impl IntoLuaMulti) -> Result<R> {
        self.state.api.get::<Function>(name)?.call(arguments)
    }

    /// Calls `vim.fn[name]`.
    pub fn call<R: FromLuaMulti>(self, name: &str, arguments: impl IntoLuaMulti) -> Result<R> {
        self.scope("fn")?.get::<Function>(name)?.call(arguments)
    }

    /// Calls a function of `lua/mtoc/editor.lua`.
    pub fn helper<R: FromLuaMulti>(self, name: &str, arguments: impl IntoLuaMulti) -> Result<R> {
        self.state.helpers.get::<Function>(name)?.call(arguments)
    }

    /// Calls a function of another module of the shim.
    pub fn shim<R: FromLuaMulti>(
        self,
        module: &str,
        name: &str,
        arguments: impl IntoLuaMulti,
    ) -> Result<R> {
        require(self.lua, module)?.get::<Function>(name)?.call(arguments)
    }

    /// `vim.g`, `vim.b`, `vim.bo`, `vim.v` and the like.
    pub fn scope(self, name: &str) -> Result<Table> {
        self.state.vim.get(name)
    }

    /// Runs an Ex command. It is a constant, so that no text of a document can become a part of it.
    pub fn execute(self, command: &'static str) -> Result<()> {
        self.api("nvim_command", command)
    }

    /// Shows the first line of `message`.
    pub fn notify(self, level: Level, message: &str) -> Result<()> {
        let line = format!("mtoc: {}", message.lines().next().unwrap_or_default());
        self.state.vim.get::<Function>("notify")?.call((line, level as u8))
    }

    /// Says what was done, unless the user has asked for silence.
    pub fn inform(self, message: &str) -> Result<()> {
        if self.settings()?.general.silent { Ok(()) } else { self.notify(Level::Info, message) }
    }

    pub fn buffer(self) -> Result<Buffer> {
        self.api("nvim_get_current_buf", ())
    }

    /// The buffer's file. One without a name counts as being in the working directory.
    pub fn path(self) -> Result<PathBuf> {
        let name: PathBuf = self.api("nvim_buf_get_name", 0)?;
        Ok(if name.is_absolute() {
            name
        } else {
            self.call::<PathBuf>("getcwd", ())?.join("unnamed")
        })
    }

    /// Runs `body` with `buffer` as the current one.
    pub fn in_buffer<T>(self, buffer: Buffer, body: impl FnOnce() -> Result<T>) -> Result<T> {
        if buffer == self.buffer()? {
            return body();
        }
        let (mut body, mut result) = (Some(body), None);
        self.lua.scope(|scope| {
            let call = scope.create_function_mut(|_, ()| {
                result = body.take().map(|body| self.catch(body));
                Ok(())
            })?;
            self.api::<()>("nvim_buf_call", (buffer, call))
        })?;
        result.unwrap_or_else(|| Err(refusal("a buffer could not be entered")))
    }

    /// Whether the current buffer has mtoc's keys.
    pub fn is_attached(self) -> bool {
        self.scope("b").and_then(|it| it.get::<bool>("mtoc_attached")).unwrap_or(false)
    }

    pub fn is_modifiable(self) -> Result<bool> {
        self.scope("bo")?.get("modifiable")
    }

    pub fn changedtick(self, buffer: Buffer) -> Result<u64> {
        self.api("nvim_buf_get_changedtick", buffer)
    }

    /// Rows with their line ends, in one string: crossing into Rust line by line takes twice as long.
    pub fn read(self, rows: Range<usize>) -> Result<Vec<u8>> {
        Ok(self.helper::<mlua::String>("read", (rows.start, rows.end))?.as_bytes().to_vec())
    }

    pub fn cursor(self) -> Result<Position> {
        let [line, column]: [usize; 2] = self.api("nvim_win_get_cursor", 0)?;
        // While the commands of `nvim file +cmd` run, it is on line 0.
        Ok(Position { row: line.saturating_sub(1), column })
    }

    pub fn row_count(self) -> Result<usize> {
        self.api("nvim_buf_line_count", 0)
    }

    pub fn mode(self) -> Result<String> {
        self.api::<Table>("nvim_get_mode", ())?.get("mode")
    }

    /// Also for the one command after CTRL-O in Insert mode.
    pub fn is_normal(self) -> Result<bool> {
        Ok(matches!(&*self.mode()?, "n" | "niI"))
    }

    pub fn is_typing(self) -> Result<bool> {
        Ok(self.mode()?.starts_with('i'))
    }

    /// How many screen cells a text takes, which depends on Neovim's options and release.
    pub fn width(self, text: &str) -> usize {
        self.api("nvim_strwidth", text).unwrap_or(text.len())
    }

    /// The count that was typed before the key, or 1.
    pub fn count(self) -> Result<usize> {
        self.api("nvim_get_vvar", "count1")
    }
}

fn require(lua: &Lua, module: &str) -> Result<Table> {
    lua.globals().get::<Function>("require")?.call(module)
}

/// A failure whose text is the message for the user.
pub fn refusal(message: impl ToString) -> mlua::Error {
    mlua::Error::RuntimeError(message.to_string())
}

/// Says that there is nothing here for an action to work on. A key then does what it did before.
#[derive(Debug)]
struct Inapplicable(String);

pub fn inapplicable(message: impl ToString) -> mlua::Error {
    mlua::Error::external(Inapplicable(message.to_string()))
}

pub fn is_inapplicable(error: &mlua::Error) -> bool {
    error.downcast_ref::<Inapplicable>().is_some()
}

impl fmt::Display for Inapplicable {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Inapplicable {}
