//! The shared library: the way in for Neovim, and the check that it fits the plugin around it.
//!
//! Only the entry point comes from nvim-oxi. Its `api` module binds Neovim's C functions, which
//! change between releases; through mlua and the Lua API, one build runs on all of them.

mod fingerprint;

use std::cell::Cell;
use std::path::PathBuf;

use mlua::{Lua, Result, Table};

const FINGERPRINT: &str = env!("MTOC_FINGERPRINT");

/// Hands `mtoc.Entry` to the shim. Nothing is registered until that calls `start`.
///
/// A panic here would abort Neovim, so this does as little as it can.
#[nvim_oxi::plugin]
fn mtoc() {
    thread_local!(static LUA: Cell<Option<&'static Lua>> = const { Cell::new(None) });
    // Asking for a second handle, or dropping this one, crashes once the loading coroutine is gone.
    #[allow(clippy::disallowed_methods)]
    let lua = LUA.get().unwrap_or_else(|| Box::leak(Box::new(nvim_oxi::mlua::lua())));
    LUA.set(Some(lua));
    // On failure the shim finds no exports, and says so.
    let _ = hand_over(lua);
}

fn hand_over(lua: &'static Lua) -> Result<()> {
    std::mem::forget(lua.current_thread());
    engine::nvim::silence_panics();
    let is_current = |_: &Lua, (root, memo): (PathBuf, PathBuf)| {
        Ok(fingerprint::fits(FINGERPRINT, &root, &memo))
    };
    let exports = lua.create_table()?;
    exports.set("fingerprint", FINGERPRINT)?;
    exports.set("is_current", lua.create_function(is_current)?)?;
    exports.set("start", lua.create_function(move |_, ()| engine::nvim::start(lua))?)?;
    lua.globals().get::<Table>("package")?.get::<Table>("loaded")?.set("mtoc.native", exports)
}
