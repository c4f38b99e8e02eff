//! The options in force in a buffer, from the presets, `vim.g.mtoc`, `setup()`, `.mtoc.toml` and `vim.b.mtoc`.

use std::collections::HashSet;
use std::rc::Rc;

use mlua::Result;

use super::editor::{Editor, Level, refusal};
use super::keymap::Keymaps;
use super::value::{Functions, LuaHost};
use crate::document::SizeLimit;
use crate::feature::{fold, link, list, motion, reference, style, table, toc};
use crate::options::{self, Group, Hook, Line, Mismatch, Value, options};
use crate::render;
use crate::workspace::{ProjectFile, notebook};

/// How many different sets of options are remembered.
const REMEMBERED: usize = 16;

options! {
    /// The options of the plugin as a whole. Those without a default here are acted on by the shim,
    /// before the library is loaded, and have their defaults there.
    pub struct General {
        on_attach: Hook = (), at "on_attach";
        silent: bool = false, at "silent";
        max_size: SizeLimit = SizeLimit::DEFAULT, at "max_size";
        lsp: bool = false, at "lsp.enabled";
        presets: Option<Vec<Line>> = (), at "presets";
        filetypes: Option<Vec<Line>> = (), at "filetypes";
        auto_update: Option<bool> = (), at "auto_update.enabled";
        events: Option<Vec<Line>> = (), at "auto_update.events";
        pattern: Option<Vec<Line>> = (), at "auto_update.pattern";
    }
}

/// Declares [`Settings`] with a field for each group of options.
macro_rules! settings {
    ($($field:ident: $group:ty,)*) => {
        #[derive(Default)]
        pub struct Settings {
            $(pub $field: $group,)*
            pub keymaps: Keymaps,
            pub problems: Vec<String>,
            pub functions: Functions,
        }

        impl Settings {
            fn set(&mut self, path: &str, value: &Value) -> std::result::Result<(), Mismatch> {
                None$(.or_else(|| self.$field.set_path(path, value)))*.unwrap_or_else(|| self.keymaps.set(value))
            }
        }

        /// The path and the default of each option.
        fn declared() -> impl Iterator<Item = (&'static str, Value)> {
            [("keymaps", Keymaps::defaults())].into_iter()$(.chain(<$group>::defaults()))*
        }
    };
}

settings! {
    general: General,
    toc: toc::Options,
    motion: motion::Options,
    link: link::Options,
    notebook: notebook::Options,
    reference: reference::Options,
    list: list::Options,
    table: table::Options,
    style: style::Options,
    fold: fold::Options,
    render: render::Options,
}

/// What can change without notice, and so is looked at each time.
#[derive(PartialEq)]
struct Sources {
    global: Value,
    project: Option<ProjectFile>,
    buffer: Value,
}

#[derive(Default)]
pub struct SettingsCache {
    known: Vec<(Sources, Rc<Settings>)>,
    reported: HashSet<String>,
}

impl Settings {
    pub fn host<'a>(&'a self, editor: Editor<'a>) -> LuaHost<'a> {
        LuaHost { editor, functions: [&self.functions; 2] }
    }

    fn overlay(&mut self, layer: &Value) {
        let paths: Vec<_> = declared().map(|(path, _)| path).collect();
        // Whoever gives the options of one of these wants it.
        for name in ["folds", "render", "lsp"]
            .into_iter()
            .filter(|name| matches!(layer.get(name), Some(Value::Table(_))))
        {
            let _ = self.set(&format!("{name}.enabled"), &true.into());
        }
        let problems =
            options::read_nested(layer, &paths, &mut |path, value| self.set(path, value));
        self.problems.extend(problems.iter().map(ToString::to_string));
    }
}

impl Editor<'_> {
    /// Without `.mtoc.toml`, which holds only ToC options: a key need not wait for the disk.
    pub fn settings(self) -> Result<Rc<Settings>> {
        self.settings_with(None, true)
    }

    /// Without `vim.b.mtoc` too, for the files that have no buffer.
    pub fn global_settings(self) -> Result<Rc<Settings>> {
        self.settings_with(None, false)
    }

    /// A wrong `.mtoc.toml` is an error, since going on would rewrite the ToCs in another form.
    pub fn toc_settings(self) -> Result<Rc<Settings>> {
        self.settings_with(self.path()?.parent().and_then(ProjectFile::nearest), true)
    }

    /// Reports each wrong option the first time that it is met.
    fn settings_with(self, project: Option<ProjectFile>, of_buffer: bool) -> Result<Rc<Settings>> {
        let mut functions = Functions::default();
        let mut variable = |scope| functions.read(self.lua, self.scope(scope)?.get("mtoc")?);
        let sources = Sources {
            global: variable("g")?,
            project,
            buffer: if of_buffer { variable("b")? } else { Value::Nil },
        };
        {
            let known = &mut self.state.settings.borrow_mut().known;
            if let Some(index) = known.iter().position(|it| it.0 == sources) {
                known[..=index].rotate_right(1);
                return Ok(known[0].1.clone());
            }
        }

        let setup = functions.read(self.lua, self.shim("mtoc.config", "given", ())?)?;
        let presets = functions.read(self.lua, self.shim("mtoc.presets", "options", ())?)?;
        let mut settings = Settings { functions, ..Settings::default() };
        settings.keymaps.start_presets();
        if let Value::List(presets) = &presets {
            presets.iter().for_each(|preset| settings.overlay(preset));
        }
        settings.keymaps.start_choices();
        settings.overlay(&sources.global);
        settings.overlay(&setup);
        if let Some(project) = &sources.project {
            project.apply(&mut settings.toc).map_err(refusal)?;
        }
        settings.overlay(&sources.buffer);
        let settings = Rc::new(settings);
        let fresh: Vec<_> = {
            let SettingsCache { known, reported } = &mut *self.state.settings.borrow_mut();
            known.insert(0, (sources, settings.clone()));
            known.truncate(REMEMBERED);
            settings.problems.iter().filter(|&problem| reported.insert(problem.clone())).collect()
        };
        for problem in fresh {
            self.notify(Level::Warn, problem)?;
        }
        Ok(settings)
    }
}

/// Takes note that `setup()` has been called.
pub fn reload(editor: Editor) -> Result<()> {
    editor.state.settings.take();
    editor.state.cache.borrow_mut().invalidate();
    editor.settings().map(drop)
}

/// The default of each option, by its path.
pub fn defaults() -> Value {
    Value::table(declared())
}
