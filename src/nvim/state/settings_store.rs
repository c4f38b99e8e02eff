//! The options in force in a buffer: from the presets, `vim.g.mtoc`, `setup()`, `.mtoc.toml` and
//! `vim.b.mtoc`, each on top of those before.

use std::cell::RefCell;
use std::collections::HashSet;
use std::rc::Rc;

use mlua::Result;

use super::Settings;
use super::keymaps::ModesOf;
use crate::nvim::bridge::{Functions, Level, Nvim, Variable, refusal};
use crate::options::Value;
use crate::workspace::ProjectFile;

/// How many different sets of options are remembered.
const REMEMBERED: usize = 16;

pub struct SettingsStore {
    nvim: &'static Nvim,
    modes_of: ModesOf,
    /// The last to be used is the first.
    known: RefCell<Vec<(Sources, Rc<Settings>)>>,
    reported: RefCell<HashSet<String>>,
}

/// What can change without notice, and so is looked at each time.
#[derive(PartialEq)]
struct Sources {
    global: Value,
    project: Option<ProjectFile>,
    buffer: Value,
}

impl SettingsStore {
    pub fn new(nvim: &'static Nvim, modes_of: ModesOf) -> Self {
        Self { nvim, modes_of, known: RefCell::default(), reported: RefCell::default() }
    }

    /// The current buffer's options without `.mtoc.toml`, so that a key need not wait for the disk.
    pub fn current(&self) -> Result<Rc<Settings>> {
        self.of_buffer(None)
    }

    /// The current buffer's options with `.mtoc.toml`. A wrong one is an error, since going on would
    /// rewrite the ToCs in another form.
    pub fn with_project(&self) -> Result<Rc<Settings>> {
        self.of_buffer(self.nvim.buffer.path()?.parent().and_then(ProjectFile::nearest))
    }

    /// The same where a wrong `.mtoc.toml` is for the ToCs and the check to report.
    pub fn with_project_if_valid(&self) -> Result<Rc<Settings>> {
        self.with_project().or_else(|_| self.current())
    }

    /// The options for the files that have no buffer.
    pub fn global(&self) -> Result<Rc<Settings>> {
        let mut functions = self.nvim.functions();
        let global = self.nvim.config.variable(Variable::Global, &mut functions)?;
        self.find(Sources { global, project: None, buffer: Value::Nil }, functions)
    }

    /// Takes note that `setup()` has been called.
    pub fn reload(&self) -> Result<()> {
        self.known.take();
        self.reported.take();
        self.current().map(drop)
    }

    fn of_buffer(&self, project: Option<ProjectFile>) -> Result<Rc<Settings>> {
        let (config, mut functions) = (&self.nvim.config, self.nvim.functions());
        let global = config.variable(Variable::Global, &mut functions)?;
        let buffer = config.variable(Variable::Buffer, &mut functions)?;
        self.find(Sources { global, project, buffer }, functions)
    }

    /// Reports each wrong option the first time that it is met.
    fn find(&self, sources: Sources, functions: Functions) -> Result<Rc<Settings>> {
        if let Some(settings) = self.recall(&sources) {
            return Ok(settings);
        }
        let settings = Rc::new(self.read(&sources, functions)?);
        self.known.borrow_mut().insert(0, (sources, settings.clone()));
        self.known.borrow_mut().truncate(REMEMBERED);
        for problem in &settings.problems {
            let is_new = self.reported.borrow_mut().insert(problem.clone());
            if is_new {
                self.nvim.ui.notify(Level::Warn, problem)?;
            }
        }
        Ok(settings)
    }

    fn recall(&self, wanted: &Sources) -> Option<Rc<Settings>> {
        let mut known = self.known.borrow_mut();
        let index = known.iter().position(|(sources, _)| sources == wanted)?;
        known[..=index].rotate_right(1);
        known.first().map(|(_, settings)| settings.clone())
    }

    fn read(&self, sources: &Sources, mut functions: Functions) -> Result<Settings> {
        let config = &self.nvim.config;
        let (presets, setup) = (config.presets(&mut functions)?, config.setup(&mut functions)?);
        let mut settings = Settings::new(self.nvim.host(functions), self.modes_of);
        settings.keymaps.start_presets();
        presets.iter().for_each(|preset| settings.overlay(preset));
        settings.keymaps.start_choices();
        settings.overlay(&sources.global);
        settings.overlay(&setup);
        if let Some(project) = &sources.project {
            settings.overlay_project(project).map_err(refusal)?;
        }
        settings.overlay(&sources.buffer);
        Ok(settings)
    }
}
