//! Maps keys to actions: the `<Plug>` mappings, and the keys of a Markdown buffer.

use mlua::{Function, Result, Table};

use super::action::{ACTIONS, Kind};
use super::editor::{Editor, is_inapplicable, refusal};
use super::guard::describe;
use super::{command, lsp, motion, render};
use crate::options::{Mismatch, Value};

const DEFAULTS: [(&str, &str); 6] = [
    ("]]", "heading next"),
    ("[[", "heading prev"),
    ("<Tab>", "link next"),
    ("<S-Tab>", "link prev"),
    ("gO", "outline"),
    ("gx", "link follow"),
];

const MODES: [&str; 4] = ["n", "x", "o", "i"];

/// The option `keymaps`. Later bindings win.
pub struct Keymaps {
    bindings: Vec<Binding>,
    /// Where the next binding is from.
    origin: Origin,
}

struct Binding {
    key: String,
    mode: &'static str,
    /// What follows `:Mtoc`. `None` leaves the key alone.
    command: Option<String>,
    origin: Origin,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Origin {
    Default,
    Preset,
    User,
}

impl Binding {
    /// Whether it displaces a mapping of the user's. A preset's keys for typing do, since other
    /// plugins nearly always have them, and get them back wherever there is no list or table.
    fn insists(&self) -> bool {
        self.origin == Origin::User || (self.origin == Origin::Preset && self.mode == "i")
    }
}

impl Default for Keymaps {
    fn default() -> Self {
        let mut keymaps = Self { bindings: Vec::new(), origin: Origin::Default };
        keymaps.set(&Self::defaults()).expect("the default keys name actions");
        keymaps
    }
}

impl Keymaps {
    pub fn defaults() -> Value {
        Value::table(DEFAULTS.map(|(key, action)| (key, action.into())))
    }

    pub fn start_presets(&mut self) {
        self.origin = Origin::Preset;
    }

    pub fn start_choices(&mut self) {
        self.origin = Origin::User;
    }

    /// The right entries apply even if one is wrong.
    pub fn set(&mut self, value: &Value) -> std::result::Result<(), Mismatch> {
        match value {
            Value::Bool(true) => Ok(()),
            Value::Bool(false) => {
                self.bindings.clear();
                Ok(())
            }
            Value::Table(entries) => {
                let wrong: Vec<_> =
                    entries.iter().filter(|(key, value)| self.bind(key, value).is_none()).collect();
                wrong.first().map_or(Ok(()), |(key, value)| {
                    Err(Mismatch::new(
                        format!("an action, actions by mode, or false for {key:?}"),
                        value,
                    ))
                })
            }
            _ => Err(Mismatch::new("a table from key to action, or false", value)),
        }
    }

    fn bind(&mut self, key: &str, value: &Value) -> Option<()> {
        let by_mode: Vec<_> = match value {
            _ if key.is_empty() => return None,
            Value::Table(entries) => entries
                .iter()
                .map(|(mode, value)| Some((*MODES.iter().find(|it| *it == mode)?, value)))
                .collect::<Option<_>>()?,
            Value::Text(line) => {
                modes(command::parse(line).ok()?.0.modes).map(|mode| (mode, value)).collect()
            }
            _ => MODES.map(|mode| (mode, value)).into(),
        };
        for (mode, value) in by_mode {
            let command = match value {
                Value::Text(line) => command::parse(line).ok().map(|_| Some(line.clone()))?,
                _ => (*value == Value::Bool(false)).then_some(None)?,
            };
            self.bindings.push(Binding { key: key.into(), mode, command, origin: self.origin });
        }
        Some(())
    }
}

/// They are commands, since making a function for each would slow the opening of the first file.
pub fn register_plugs(editor: Editor) -> Result<()> {
    let set: Function = editor.scope("api")?.get("nvim_set_keymap")?;
    let options = editor.lua.create_table_from([("noremap", true), ("silent", true)])?;
    for action in ACTIONS {
        let (key, command) = (
            format!("<Plug>(mtoc-{})", action.name.replace(' ', "-")),
            format!("<Cmd>Mtoc {}<CR>", action.name),
        );
        let is_motion = matches!(action.kind, Kind::Motion(_));
        options.set("desc", format!("mtoc: {}", action.about))?;
        for mode in modes(if is_motion { "nx" } else { "nxi" }) {
            set.call::<()>((mode, &*key, &*command, &options))?;
        }
        if is_motion {
            set.call::<()>(("o", &*key, "", mapping(editor, action.name, "o", None)?))?;
        }
    }
    Ok(())
}

/// Gives the current buffer its keys. A default key never displaces a mapping of the user's.
pub fn attach(editor: Editor) -> Result<bool> {
    unmap(editor)?;
    let settings = editor.settings()?;
    let unwanted = |variable| editor.call::<i32>("exists", variable).map(|exists| exists == 1);
    let only_asked_for = unwanted("g:no_plugin_maps")? || unwanted("g:no_markdown_maps")?;
    let bindings = settings
        .keymaps
        .bindings
        .iter()
        .filter(|it| !only_asked_for || it.origin != Origin::Default);

    let (maps, mut decided) = (editor.lua.create_table()?, Vec::new());
    let add = |mode: &str, key: &str, rhs: &str, options: Table, insist: bool| {
        let map = editor.lua.create_table_from([("mode", mode), ("key", key), ("rhs", rhs)])?;
        map.set("options", options)?;
        map.set("insist", insist)?;
        maps.push(map)
    };
    for binding @ Binding { key, mode, command, .. } in bindings.rev() {
        let code: mlua::String =
            editor.api("nvim_replace_termcodes", (&**key, true, true, true))?;
        let code = (*mode, code.as_bytes().to_vec());
        if let Some(line) = command.as_ref().filter(|_| !decided.contains(&code)) {
            add(mode, key, "", mapping(editor, line, mode, Some(key))?, binding.insists())?;
        }
        decided.push(code);
    }
    if settings.link.paste_urls {
        add("x", "p", "", mapping(editor, "link paste!", "x", Some("p"))?, false)?;
        editor.shim::<()>("mtoc.input.paste", "watch", ())?;
    }
    editor.shim::<()>("mtoc.input.keys", "map_all", maps)?;
    editor.scope("b")?.set("mtoc_attached", true)?;
    let folds = &settings.fold;
    // Set without `enabled`, the text is for the folds that `fold close` makes.
    let has_text = folds.text && (folds.enabled || folds.given.contains("text"));
    let fits = editor.check_size().is_ok();
    if fits && (folds.enabled || has_text) {
        editor.shim::<()>("mtoc.fold", "switch", (folds.enabled, has_text))?;
    }
    if editor.scope("bo")?.get::<String>("buftype")?.is_empty() {
        let _ = editor.state.first_file.set(editor.path()?);
    }

    if fits && settings.general.lsp {
        lsp::attach(editor)?
    } else {
        editor.helper("stop", "mtoc.lsp")?
    }

    render::start(editor, false)?;

    // It may set the options, which attaches once more.
    if let Some(function) = settings.general.on_attach.0
        && !settings.host(editor).is_running(function)?
    {
        let result = settings.host(editor).run::<()>(function, editor.buffer()?);
        result.map_err(|error| refusal(format!("on_attach failed: {}", describe(&error))))?;
    }
    Ok(true)
}

pub fn detach(editor: Editor) -> Result<()> {
    editor.helper::<()>("stop", "mtoc.lsp")?;
    editor.helper::<()>("stop", "mtoc.ui.render")?;
    unmap(editor)
}

fn unmap(editor: Editor) -> Result<()> {
    editor.scope("b")?.set("mtoc_attached", mlua::Nil)?;
    editor.helper::<()>("stop", "mtoc.fold")?;
    editor.shim("mtoc.input.keys", "unmap_all", ())
}

/// `x` is Visual mode without Select mode, where keys type text.
fn modes(letters: &'static str) -> impl Iterator<Item = &'static str> {
    MODES.into_iter().filter(|mode| letters.contains(mode))
}

/// The options for `nvim_set_keymap`. Where the action does not apply, `key` does what it did before.
fn mapping(editor: Editor, line: &str, mode: &'static str, key: Option<&str>) -> Result<Table> {
    let (action, request) = command::parse(line)?;
    let options = editor.lua.create_table_from([("noremap", true), ("silent", true)])?;
    options.set("desc", format!("mtoc: {}", action.about))?;
    let key = key.map(str::to_owned);
    let callback = match action.kind {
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
            let result = action.run(editor, &request);
            let falls_back = match &result {
                Ok(moved) => {
                    !moved
                        && mode == "n"
                        && key.as_ref().is_some_and(|key| key.eq_ignore_ascii_case("<Tab>"))
                }
                // In a buffer over the limit, `<CR>` must still break a line.
                Err(error) => {
                    let is_left_alone = || {
                        let only_looks =
                            matches!(action.kind, Kind::Motion(_)) || action.name == "outline";
                        !only_looks && editor.check_size().is_err()
                    };
                    key.is_some() && (is_inapplicable(error) || is_left_alone())
                }
            };
            if falls_back && editor.shim("mtoc.input.fallback", "run", (mode, key.as_deref()))? {
                Ok(())
            } else {
                result.map(drop)
            }
        })?,
    };
    options.set("callback", callback)?;
    Ok(options)
}
