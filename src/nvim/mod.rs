//! The Neovim front end: turns commands, keys and events into calls, and results into effects.
//!
//! `registry` declares the actions and maps them; `actions` adapts each to a feature; `state` has
//! what lasts between them; `bridge` is the only part that calls Lua.
//!
//! Only the entry point comes from nvim-oxi. Its `api` module binds Neovim's C functions, which
//! change between releases; through mlua and the Lua API, one build runs on all of them.

mod actions;
mod bridge;
mod fingerprint;
mod registry;
mod state;

use std::cell::Cell;
use std::path::{Path, PathBuf};

use mlua::{Lua, Result, Table};

/// Hands the library's two functions to the shim. Nothing is registered until it calls `start`.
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
    bridge::silence_panics();
    let exports = lua.create_table()?;
    exports.set("is_current", lua.create_function(|_, root: PathBuf| Ok(is_current(&root)))?)?;
    exports.set("start", lua.create_function(move |_, ()| registry::start(lua))?)?;
    lua.globals().get::<Table>("package")?.get::<Table>("loaded")?.set("mtoc.native", exports)
}

/// A package that ships without the source is taken at its word.
fn is_current(root: &Path) -> bool {
    fingerprint::of_stamps(root).is_ok_and(|found| found == env!("MTOC_STAMPS"))
        || fingerprint::of_contents(root).map_or(true, |found| found == env!("MTOC_CONTENTS"))
}
