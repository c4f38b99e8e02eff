//! The Neovim front end: turns commands, keys and events into calls, and results into effects.
//!
//! Only the entry point comes from nvim-oxi. Its `api` module binds Neovim's C functions, which
//! change between releases; through mlua and the Lua API, one build runs on all of them.

mod action;
mod apply;
mod cache;
mod check;
mod command;
mod context;
mod editor;
mod fingerprint;
mod fold;
mod follow;
mod guard;
mod heading;
mod keymap;
mod link;
mod list;
mod lsp;
mod motion;
mod note;
mod query;
mod quickfix;
mod reference;
mod rename;
mod render;
mod repeat;
mod request;
mod settings;
mod style;
mod table;
mod toc;
mod value;
mod workspace;

use std::cell::Cell;
use std::path::{Path, PathBuf};

use mlua::{Lua, Result, Table};

use editor::Editor;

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

fn hand_over(lua: &Lua) -> Result<()> {
    std::mem::forget(lua.current_thread());
    guard::silence_panics();
    let exports = lua.create_table()?;
    exports.set("is_current", lua.create_function(|_, root: PathBuf| Ok(is_current(&root)))?)?;
    exports.set("start", lua.create_function(|lua, ()| start(Editor::new(lua)?))?)?;
    lua.globals().get::<Table>("package")?.get::<Table>("loaded")?.set("mtoc.native", exports)
}

/// A package that ships without the source is taken at its word.
fn is_current(root: &Path) -> bool {
    fingerprint::of_stamps(root).is_ok_and(|found| found == env!("MTOC_STAMPS"))
        || fingerprint::of_contents(root).map_or(true, |found| found == env!("MTOC_CONTENTS"))
}

/// Registers `:Mtoc` and the `<Plug>` mappings, and returns what the shim calls from then on.
fn start(editor: Editor) -> Result<Table> {
    let api = action::lua_functions(editor)?;
    query::add_functions(editor, &api)?;
    let native = editor.lua.create_table_from([("api", api)])?;
    command::register(editor, &native)?;
    keymap::register_plugs(editor)?;
    lsp::register(editor, &native)?;
    native.set(
        "doubt",
        editor.function(|editor, ()| {
            editor.state.indexes.borrow_mut().doubt();
            Ok(())
        })?,
    )?;
    native.set("attach", editor.function(|editor, ()| keymap::attach(editor))?)?;
    native.set("detach", editor.function(|editor, ()| keymap::detach(editor))?)?;
    native.set("on_save", editor.function(|editor, ()| toc::on_save(editor))?)?;
    native.set("configure", editor.function(|editor, ()| settings::reload(editor))?)?;
    native.set("defaults", editor.function(|_, ()| Ok(settings::defaults()))?)?;
    native
        .set("problems", editor.function(|editor, ()| Ok(editor.settings()?.problems.clone()))?)?;
    native.set("operator", editor.function(repeat::operate)?)?;
    let paste = |editor: Editor, ()| {
        Ok(command::parse("link paste!")
            .and_then(|(it, request)| it.run(editor, &request))
            .unwrap_or(false))
    };
    native.set("paste", editor.function(paste)?)?;
    native.set("marks", editor.function(render::marks)?)?;
    native.set("fold_level", editor.function(fold::level)?)?;
    native.set("fold_revision", editor.function(|editor, ()| fold::revision(editor))?)?;
    native.set("fold_text", editor.function(fold::text)?)?;
    // Lets a test see what becomes of a panic.
    #[cfg(debug_assertions)]
    native.set("panic", editor.function(|_, text: String| -> Result<()> { panic!("{text}") })?)?;
    Ok(native)
}
