//! Maps keys to actions: the `<Plug>` mappings, and the keys of a Markdown buffer.

use mlua::{Function, Result, Table};

use super::action::{ACTIONS, Action, Kind, Request};
use super::editor::{Editor, refusal};
use super::{command, motion};
use crate::options::{Host, Mismatch, Value};

const DEFAULTS: [(&str, &str); 5] = [
    ("]]", "heading next"),
    ("[[", "heading prev"),
    ("<Tab>", "link next"),
    ("<S-Tab>", "link prev"),
    ("gO", "outline"),
];

/// The option `keymaps`.
#[derive(Default)]
pub struct Keymaps {
    no_defaults: bool,
    /// Later entries win. `None` leaves the key alone.
    chosen: Vec<(String, Option<&'static Action>)>,
}

impl Keymaps {
    pub fn defaults() -> Value {
        Value::table(DEFAULTS.map(|(key, action)| (key, action.into())))
    }

    /// The right entries apply even if one is wrong.
    pub fn set(&mut self, value: &Value) -> std::result::Result<(), Mismatch> {
        let mut wrong = None;
        match value {
            Value::Bool(false) => *self = Self { no_defaults: true, chosen: Vec::new() },
            Value::Bool(true) => self.no_defaults = false,
            Value::Table(entries) => {
                for (key, value) in entries {
                    match (value, action_named(value)) {
                        (Value::Bool(false), action) | (_, action @ Some(_)) if !key.is_empty() => {
                            self.chosen.push((key.clone(), action));
                        }
                        _ => {
                            wrong = Some(Mismatch::new(
                                format!("an action or false for {key:?}"),
                                value,
                            ))
                        }
                    }
                }
            }
            _ => wrong = Some(Mismatch::new("a table from key to action, or false", value)),
        }
        wrong.map_or(Ok(()), Err)
    }
}

fn action_named(value: &Value) -> Option<&'static Action> {
    let Value::Text(name) = value else { return None };
    command::resolve(name).ok().filter(|(_, bang, rest)| !bang && rest.is_empty()).map(|it| it.0)
}

pub fn register_plugs(editor: Editor) -> Result<()> {
    for action in ACTIONS {
        let key = format!("<Plug>(mtoc-{})", action.name.replace(' ', "-"));
        for mode in modes(action) {
            let options = mapping(editor, action, mode, false)?;
            editor.api::<()>("nvim_set_keymap", (*mode, &*key, "", options))?;
        }
    }
    Ok(())
}

/// Gives the current buffer its keys. A default key never displaces a mapping of the user's.
pub fn attach(editor: Editor) -> Result<bool> {
    detach(editor)?;
    let settings = editor.settings()?;
    let Keymaps { no_defaults, chosen } = &settings.keymaps;
    let unwanted = |variable| editor.call::<i32>("exists", variable).map(|exists| exists == 1);
    let with_defaults =
        !(*no_defaults || unwanted("g:no_plugin_maps")? || unwanted("g:no_markdown_maps")?);
    let defaults = DEFAULTS
        .iter()
        .filter(|_| with_defaults)
        .map(|(key, name)| (*key, action_named(&(*name).into()), false));
    let chosen = chosen.iter().rev().map(|(key, action)| (key.as_str(), *action, true));

    let mut decided = Vec::new();
    for (key, action, insist) in chosen.chain(defaults) {
        let code: mlua::String = editor.api("nvim_replace_termcodes", (key, true, true, true))?;
        let is_tab = key.eq_ignore_ascii_case("<Tab>");
        if decided.contains(&code) {
            continue;
        }
        decided.push(code);
        let Some(action) = action else { continue };
        for mode in modes(action) {
            let options = mapping(editor, action, mode, is_tab && *mode == "n")?;
            let mapped: bool =
                editor.shim("mtoc.keys", "map", (*mode, key, "", options, insist))?;
            // A terminal that can tell Ctrl-I from Tab is only heeded once both are mapped.
            if mapped && is_tab && *mode == "n" {
                let options = Value::table([
                    ("noremap", true.into()),
                    ("desc", "mtoc: Go to a newer jump".into()),
                ]);
                editor.shim::<bool>("mtoc.keys", "map", ("n", "<C-i>", "<C-i>", options, false))?;
            }
        }
    }
    editor.scope("b")?.set("mtoc_attached", true)?;

    if let Some(function) = settings.general.on_attach.0 {
        let buffer = Value::Number(editor.buffer()?.into());
        let result = settings.host(editor.lua).call(function, &[buffer]);
        result.map_err(|message| refusal(format!("on_attach failed: {message}")))?;
    }
    Ok(true)
}

pub fn detach(editor: Editor) -> Result<()> {
    editor.scope("b")?.set("mtoc_attached", mlua::Nil)?;
    editor.shim("mtoc.keys", "unmap_all", ())
}

/// `x` is Visual mode without Select mode, where keys type text.
fn modes(action: &Action) -> &'static [&'static str] {
    match action.kind {
        Kind::Motion(_) => &["n", "x", "o"],
        Kind::Command(_) => &["n"],
    }
}

/// The options for `nvim_set_keymap`. With `else_jump`, the key is Tab and keeps its own meaning
/// for when the action does not apply.
fn mapping(editor: Editor, action: &'static Action, mode: &str, else_jump: bool) -> Result<Table> {
    let options = editor.lua.create_table_from([("noremap", true), ("silent", true)])?;
    options.set("desc", format!("mtoc: {}", action.about))?;
    let callback: Function = match action.kind {
        // A motion that goes nowhere must cancel the operator, and `.` must find a command to repeat.
        Kind::Motion(motion) if mode == "o" => {
            options.set("expr", true)?;
            options.set("replace_keycodes", true)?;
            editor.function(move |editor, ()| {
                let target = motion::target(editor, motion, editor.count()?)?;
                Ok(target.map_or("<Esc>".into(), |_| format!("<Cmd>Mtoc {}<CR>", action.name)))
            })?
        }
        _ => editor.function(move |editor, ()| {
            if !action.run(editor, &Request::default())? && else_jump {
                editor
                    .api::<()>("nvim_feedkeys", (format!("{}\t", editor.count()?), "ni", false))?;
            }
            Ok(())
        })?,
    };
    options.set("callback", callback)?;
    Ok(options)
}
