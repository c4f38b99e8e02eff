//! What the library gives the shim. `mtoc.Native` there describes each function.

use std::path::PathBuf;

use mlua::{Lua, Result, Table};

use super::table::REGISTRY;
use super::{attach, command, keys, query, server};
use crate::nvim::actions::links::mend;
use crate::nvim::actions::screen::{highlight, render};
use crate::nvim::actions::{fold, list, toc, tree};
use crate::nvim::bridge::Nvim;
use crate::nvim::state::{Editor, Settings};
use crate::options::Value;
use crate::site::is_markdown;

/// Registers `:Mtoc` and the `<Plug>` mappings, and returns what the shim calls from then on.
pub fn start(lua: &'static Lua) -> Result<Table> {
    let nvim = Nvim::connect(lua)?;
    let editor =
        Editor::new(nvim, |line| REGISTRY.parse(line).ok().map(|(action, _)| action.modes));
    let (native, callbacks) = (nvim.new_table()?, &nvim.callbacks);
    keys::register_plugs(editor, REGISTRY)?;
    nvim.shim.watch_files(callbacks.function(move |written| files_changed(editor, written))?)?;

    let (run, complete) = command::register(editor, REGISTRY)?;
    native.set("command", run)?;
    native.set("complete", complete)?;
    native.set("api", api(editor)?)?;
    server::export(editor, REGISTRY, &native)?;
    export_options(editor, &native)?;
    export_drawing(editor, &native)?;
    native.set("attach", callbacks.function(move |()| attach::attach(editor, REGISTRY))?)?;
    native.set("detach", callbacks.function(move |()| attach::detach(editor))?)?;
    native.set("on_save", callbacks.function(move |()| toc::on_save(editor))?)?;
    // Neither may stop a write, and the ToC's update reports a buffer that cannot be read.
    native.set(
        "before_write",
        callbacks.function(move |()| Ok(mend::before_write(editor).unwrap_or(false)))?,
    )?;
    native.set(
        "after_write",
        callbacks.function(move |()| Ok(mend::tell(editor).unwrap_or(true)))?,
    )?;
    let press = move |line: String| {
        let (action, request) = REGISTRY.parse(&line)?;
        action.press(editor, &request)
    };
    native.set("press", callbacks.function(press)?)?;
    native.set(
        "after_change",
        callbacks.function(move |is_new| list::after_change(editor, is_new))?,
    )?;
    native.set(
        "operator",
        callbacks.function(move |motion: String| editor.repeat.operate(&motion))?,
    )?;
    native.set(
        "paste",
        callbacks.function(move |()| Ok(REGISTRY.run(editor, "link paste!").unwrap_or(false)))?,
    )?;
    // Lets the installer see that a panic unwinds on this system.
    native.set("panic", callbacks.function(|text: String| -> Result<()> { panic!("{text}") })?)?;
    Ok(native)
}

/// The public Lua functions. The action `table next-cell` becomes `table.next_cell`.
fn api(editor: Editor) -> Result<Table> {
    let functions = editor.nvim.new_table()?;
    for action in REGISTRY.0 {
        let function = editor.nvim.callbacks.function(move |arguments| {
            action.run(editor, &action.read_arguments(editor, arguments)?)
        })?;
        let name = action.name.replace('-', "_");
        match name.split_once(' ') {
            Some((group, name)) => {
                if !functions.contains_key(group)? {
                    functions.set(group, editor.nvim.new_table()?)?;
                }
                functions.get::<Table>(group)?.set(name, function)?;
            }
            None => functions.set(name, function)?,
        }
    }
    query::add_functions(editor, &functions)?;
    Ok(functions)
}

fn export_options(editor: Editor, native: &Table) -> Result<()> {
    let callbacks = &editor.nvim.callbacks;
    let configure = move |()| {
        editor.documents.forget_all();
        editor.settings.reload()
    };
    native.set("configure", callbacks.function(configure)?)?;
    native.set("defaults", callbacks.function(|()| Ok(Value::table(Settings::declared())))?)?;
    native.set(
        "site",
        callbacks.function(move |()| Ok(editor.documents.placement()?.to_string()))?,
    )?;
    native.set(
        "problems",
        callbacks.function(move |()| Ok(editor.settings.current()?.problems.clone()))?,
    )
}

fn export_drawing(editor: Editor, native: &Table) -> Result<()> {
    let (callbacks, expression) = (&editor.nvim.callbacks, fold::Expression::default());
    native.set("marks", callbacks.function(move |view| render::marks(editor, view))?)?;
    native.set(
        "colours",
        callbacks.function(move |(first, last)| highlight::colours(editor, first..last))?,
    )?;
    native.set("fold_level", callbacks.function(move |line| expression.evaluate(editor, line))?)?;
    native.set("fold_revision", callbacks.function(move |()| Ok(fold::revision(editor)))?)?;
    native.set("outer_folds", callbacks.function(move |()| fold::outer(editor))?)?;
    native.set("tree_options", callbacks.function(move |()| tree::options(editor))?)?;
    native.set("tree_entries", callbacks.function(move |()| tree::entries(editor))?)?;
    native.set("tree_counts", callbacks.function(move |()| tree::counts(editor))?)?;
    native.set(
        "tree_place",
        callbacks.function(move |line| Ok(tree::place(editor, line).ok().unzip()))?,
    )?;
    native.set(
        "fold_text",
        callbacks.function(move |(first, last, room)| fold::text(editor, first, last, room))?,
    )
}

/// Writing a Markdown file cannot change which site shows a file; anything else may.
fn files_changed(editor: Editor, written: Option<PathBuf>) -> Result<()> {
    editor.workspaces.session.mark_stale();
    if !written.is_some_and(|path| is_markdown(&path)) {
        editor.documents.mark_sites_stale();
    }
    Ok(())
}
