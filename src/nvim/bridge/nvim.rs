//! Neovim, by topic.

use mlua::{Lua, Result, Table};

use super::buffer::Buffer;
use super::callback::Callbacks;
use super::config::Config;
use super::host::{LuaHost, Runner};
use super::input::Input;
use super::keys::Keys;
use super::screen::Screen;
use super::shim::Shim;
use super::ui::Ui;
use super::value::Functions;
use super::vim::Vim;
use super::window::Window;

pub struct Nvim {
    pub buffer: Buffer,
    pub window: Window,
    pub input: Input,
    pub ui: Ui,
    pub screen: Screen,
    pub keys: Keys,
    pub config: Config,
    pub shim: Shim,
    pub callbacks: Callbacks,
    runner: Runner,
    vim: Vim,
}

impl Nvim {
    /// The result lives as long as Neovim does.
    pub fn connect(lua: &'static Lua) -> Result<&'static Self> {
        let vim = Vim::new(lua)?;
        Ok(Box::leak(Box::new(Self {
            buffer: Buffer(vim),
            window: Window(vim),
            input: Input(vim),
            ui: Ui(vim),
            screen: Screen(vim),
            keys: Keys(vim),
            config: Config(vim),
            shim: Shim(vim),
            callbacks: Callbacks::new(vim),
            runner: Runner::new(vim),
            vim,
        })))
    }

    /// A reader of Lua's values that has met no function yet.
    pub fn functions(&self) -> Functions {
        Functions::new(self.vim)
    }

    /// The host of the functions that a reader has met.
    pub fn host(&'static self, functions: Functions) -> LuaHost {
        LuaHost::new(&self.runner, functions)
    }

    pub fn new_table(&self) -> Result<Table> {
        self.vim.lua.create_table()
    }
}
