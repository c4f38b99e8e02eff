//! What the shim runs by itself: the build, the update on save, the server's transport, and events.

use std::path::Path;

use mlua::{Function, Result};

use super::vim::Vim;

const AUTOCMDS: &str = "mtoc.autocmds";
const LSP: &str = "mtoc.lsp";
const RENUMBER: &str = "mtoc.input.renumber";

pub struct Shim(pub(super) Vim);

impl Shim {
    /// Starts to get the library. Returns whether that is under way or has succeeded.
    pub fn build(&self, must_compile: bool) -> Result<bool> {
        self.0.shim("mtoc.native.build", "start", must_compile)
    }

    pub fn updates_on_save(&self) -> Result<bool> {
        self.0.shim(AUTOCMDS, "updates_on_save", ())
    }

    pub fn switch_update_on_save(&self, is_on: bool) -> Result<()> {
        self.0.shim(AUTOCMDS, "switch_update", is_on)
    }

    /// Has the current buffer join the language server of a workspace, which is started if need be.
    pub fn join_server(&self, folder: &Path, is_deep: bool) -> Result<()> {
        self.0.shim(LSP, "join", (folder, is_deep))
    }

    pub fn leave_server(&self) -> Result<()> {
        self.0.shim_if_loaded(LSP, "leave")
    }

    /// Has the library told after each change to the current buffer, so that it can renumber.
    pub fn start_renumbering(&self) -> Result<()> {
        self.0.shim(RENUMBER, "start", ())
    }

    pub fn stop_renumbering(&self) -> Result<()> {
        self.0.shim_if_loaded(RENUMBER, "stop")
    }

    /// Calls `changed` whenever files may have changed, with the name of the one that was written.
    pub fn watch_files(&self, changed: Function) -> Result<()> {
        self.0.helper("watch_files", changed)
    }

    /// Returns once `is_done` says so. Neovim goes on with its events, and CTRL-C gives up.
    pub fn wait(&self, is_done: &dyn Fn() -> bool) -> Result<()> {
        self.0.lua.scope(|scope| {
            self.0.shim("mtoc.workspace", "wait", scope.create_function(|_, ()| Ok(is_done()))?)
        })
    }
}
