//! The untyped way into Lua, on which the rest of the bridge is built.

use mlua::{FromLuaMulti, Function, IntoLuaMulti, Lua, Result, Table};

#[derive(Clone, Copy)]
pub(super) struct Vim {
    pub lua: &'static Lua,
    tables: &'static Tables,
}

/// The tables that nearly every call needs.
struct Tables {
    vim: Table,
    api: Table,
    helpers: Table,
}

impl Vim {
    pub fn new(lua: &'static Lua) -> Result<Self> {
        let vim: Table = lua.globals().get("vim")?;
        let tables = Tables { api: vim.get("api")?, vim, helpers: require(lua, "mtoc.editor")? };
        Ok(Self { lua, tables: Box::leak(Box::new(tables)) })
    }

    /// Calls `vim.api[name]`.
    pub fn api<R: FromLuaMulti>(self, name: &str, arguments: impl IntoLuaMulti) -> Result<R> {
        self.tables.api.get::<Function>(name)?.call(arguments)
    }

    /// Calls `vim.fn[name]`.
    pub fn call<R: FromLuaMulti>(self, name: &str, arguments: impl IntoLuaMulti) -> Result<R> {
        self.table("fn")?.get::<Function>(name)?.call(arguments)
    }

    /// Calls a function of `lua/mtoc/editor.lua`.
    pub fn helper<R: FromLuaMulti>(self, name: &str, arguments: impl IntoLuaMulti) -> Result<R> {
        self.tables.helpers.get::<Function>(name)?.call(arguments)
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

    /// Calls a function of a module only if that is loaded, and so may have something to undo.
    pub fn shim_if_loaded(self, module: &str, name: &str) -> Result<()> {
        let loaded: Table = self.lua.globals().get::<Table>("package")?.get("loaded")?;
        loaded.get::<Option<Table>>(module)?.map_or(Ok(()), |it| it.get::<Function>(name)?.call(()))
    }

    /// `vim.g`, `vim.b`, `vim.bo`, `vim.ui` and the like.
    pub fn table(self, name: &str) -> Result<Table> {
        self.tables.vim.get(name)
    }

    /// A function such as `vim.notify`, which the user may replace at any time.
    pub fn function(self, name: &str) -> Result<Function> {
        self.tables.vim.get(name)
    }

    /// Runs an Ex command. It is a constant, so that no text of a document can become a part of it.
    pub fn execute(self, command: &'static str) -> Result<()> {
        self.api("nvim_command", command)
    }
}

fn require(lua: &Lua, module: &str) -> Result<Table> {
    lua.globals().get::<Function>("require")?.call(module)
}
