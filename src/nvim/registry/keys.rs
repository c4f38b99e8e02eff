//! Maps keys to actions: the `<Plug>` mappings, and the keys of a Markdown buffer.

use std::collections::HashSet;

use mlua::Result;

use super::action::{Action, Kind, Registry};
use super::reach::OnCount;
use crate::nvim::actions::{motion, section};
use crate::nvim::bridge::{Mapping, RightSide, is_inapplicable};
use crate::nvim::state::{Binding, Editor, Settings, modes};

/// They are commands, since making a function for each would slow the opening of the first file.
pub fn register_plugs(editor: Editor, registry: Registry) -> Result<()> {
    let texts = |action: &Action| {
        (format!("<Plug>(mtoc-{})", action.name.replace(' ', "-")), plug_keys(action))
    };
    let texts: Vec<_> = registry.0.iter().map(texts).collect();
    let mut mappings = Vec::new();
    for (action, (key, command)) in registry.0.iter().zip(&texts) {
        let mapping = |mode, right_side| Mapping { mode, key, right_side, about: action.about };
        let letters = if action.is_for_operators() { "nx" } else { "nxi" };
        mappings.extend(modes(letters).map(|mode| mapping(mode, RightSide::Keys(command))));
        if action.is_for_operators() {
            mappings.push(mapping("o", after_operator(editor, action)?));
        }
    }
    editor.nvim.keys.map_globally(mappings)
}

/// Gives the current buffer its keys. A default key never displaces a mapping of the user's.
pub fn map_buffer(editor: Editor, registry: Registry, settings: &Settings) -> Result<()> {
    let keys = &editor.nvim.keys;
    let skips_defaults = keys.are_defaults_unwanted()?;
    let bindings =
        settings.keymaps.bindings.iter().filter(|it| !(skips_defaults && it.is_default()));
    let (mut mappings, mut decided) = (Vec::new(), HashSet::new());
    for binding @ Binding { key, mode, command, .. } in bindings.rev() {
        let is_latest = decided.insert((*mode, keys.code_of(key)?));
        if let Some(line) = command.as_ref().filter(|_| is_latest) {
            mappings.push((mapping(editor, registry, line, mode, key)?, binding.insists()));
        }
    }
    if settings.link.paste_urls {
        mappings.push((mapping(editor, registry, "link paste!", "x", "p")?, false));
        editor.nvim.input.watch_pastes()?;
    }
    keys.borrow(mappings)
}

/// Maps a key to what follows `:Mtoc` in `line`. Where that does not apply, the key does what it did before.
fn mapping<'a>(
    editor: Editor,
    registry: Registry,
    line: &str,
    mode: &'static str,
    key: &'a str,
) -> Result<Mapping<'a>> {
    let (action, request) = registry.parse(line)?;
    let pressed = key.to_owned();
    let right_side = match action.kind {
        _ if mode == "o" && action.is_for_operators() => after_operator(editor, action)?,
        _ => RightSide::Function(editor.nvim.callbacks.function(move |()| {
            let result = action.press(editor, &request);
            let passes_on = match &result {
                // With no link to go to, Tab is CTRL-I.
                Ok(moved) => !moved && mode == "n" && pressed.eq_ignore_ascii_case("<Tab>"),
                Err(error) => is_inapplicable(error) || leaves_buffer_alone(editor, action),
            };
            if passes_on && editor.nvim.keys.fall_back(mode, &pressed)? {
                Ok(())
            } else {
                result.map(drop)
            }
        })?),
    };
    Ok(Mapping { mode, key, right_side, about: action.about })
}

/// In a buffer over the limit, `<CR>` must still break a line. Only keys that look around name the limit.
fn leaves_buffer_alone(editor: Editor, action: &Action) -> bool {
    let only_looks = action.is_for_operators() || action.name == "outline";
    !only_looks && editor.documents.check_size().is_err()
}

/// A motion that goes nowhere must cancel the operator, and `.` must find a command to repeat.
fn after_operator(editor: Editor, action: &'static Action) -> Result<RightSide<'static>> {
    let keys = editor.nvim.callbacks.function(move |()| {
        let count = editor.nvim.input.count()?;
        let applies = match action.kind {
            Kind::Motion(motion) => motion::target(editor, motion, count)?.is_some(),
            Kind::Object(extent) => match section::object(editor, extent, count)? {
                Some(rows) if rows.is_empty() && editor.nvim.input.operator()? == "c" => {
                    return Ok(format!("<Esc>{}Go", rows.start));
                }
                rows => rows.is_some_and(|rows| !rows.is_empty()),
            },
            _ => false,
        };
        Ok(if applies { command_keys(action) } else { "<Esc>".into() })
    })?;
    Ok(RightSide::Expression(keys))
}

fn command_keys(action: &Action) -> String {
    format!("<Cmd>Mtoc {}<CR>", action.name)
}

/// The command cannot tell a key's count from one that another command has left.
fn plug_keys(action: &Action) -> String {
    match action.on_count {
        OnCount::Refuse => {
            format!("<Cmd>lua require('mtoc.native.library').native.press('{}')<CR>", action.name)
        }
        _ => command_keys(action),
    }
}
