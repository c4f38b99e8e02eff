//! How the current buffer is drawn: its folds and its rendering.

use std::ops::Range;

use mlua::{Function, Result};

use super::vim::Vim;

const FOLD: &str = "mtoc.fold";
const HIGHLIGHT: &str = "mtoc.ui.highlight";
const RENDER: &str = "mtoc.ui.render";

pub struct Screen(pub(super) Vim);

/// Which of the fold options mtoc sets.
#[derive(Clone, Copy)]
pub struct Folding {
    pub by_section: bool,
    pub own_text: bool,
}

/// How a buffer is to be rendered. `mtoc.Look` in the shim describes the fields.
pub struct Look<'a> {
    pub is_whole: bool,
    pub is_injected: bool,
    pub modes: String,
    pub max_bytes: f64,
    pub conceallevel: usize,
    pub handlers: Vec<(&'a str, Function)>,
}

impl Screen {
    pub fn start_folding(&self, Folding { by_section, own_text }: Folding) -> Result<()> {
        self.0.shim(FOLD, "switch", (by_section, own_text))
    }

    /// Makes a change after which the folds that were closed are closed, wherever they then are.
    pub fn keeping_folds<T>(&self, change: impl FnOnce() -> Result<T>) -> Result<T> {
        let restore: Function = self.0.shim("mtoc.ui.folds", "hold", ())?;
        let result = change();
        restore.call::<()>(()).and(result)
    }

    /// Opens, closes or toggles the tree. Returns whether it is open.
    pub fn switch_tree(&self, word: &str) -> Result<bool> {
        self.0.shim("mtoc.ui.tree", word, ())
    }

    pub fn stop_folding(&self) -> Result<()> {
        self.0.shim_if_loaded(FOLD, "stop")
    }

    /// Closes the first of these ranges of rows that is not closed yet. Returns whether there was one.
    pub fn close_fold(&self, sections: &[Range<usize>]) -> Result<bool> {
        let lines: Vec<_> = sections.iter().map(|rows| [rows.start + 1, rows.end]).collect();
        self.0.shim(FOLD, "close", lines)
    }

    /// Opens the closed fold at the cursor. Returns whether there was one.
    pub fn open_fold(&self) -> Result<bool> {
        match self.0.call::<i64>("foldclosed", ".")? {
            -1 => Ok(false),
            _ => self.0.execute("normal! zo").map(|()| true),
        }
    }

    pub fn start_rendering(&self, look: Look) -> Result<()> {
        let table = self.0.lua.create_table()?;
        table.set("is_whole", look.is_whole)?;
        table.set("is_injected", look.is_injected)?;
        table.set("modes", look.modes)?;
        table.set("max_bytes", look.max_bytes)?;
        table.set("conceallevel", look.conceallevel)?;
        table.set("handlers", self.0.lua.create_table_from(look.handlers)?)?;
        self.0.shim(RENDER, "start", table)
    }

    pub fn stop_rendering(&self) -> Result<()> {
        self.0.shim_if_loaded(RENDER, "stop")
    }

    /// Draws at once, and says so if the buffer is too large for that.
    pub fn render_now(&self) -> Result<()> {
        self.0.shim(RENDER, "render_now", ())
    }

    pub fn is_rendered(&self) -> Result<bool> {
        self.0.shim(RENDER, "is_on", ())
    }

    pub fn start_highlighting(&self) -> Result<()> {
        self.0.shim(HIGHLIGHT, "start", ())
    }

    pub fn stop_highlighting(&self) -> Result<()> {
        self.0.shim_if_loaded(HIGHLIGHT, "stop")
    }

    pub fn is_highlighted(&self) -> Result<bool> {
        self.0.shim(HIGHLIGHT, "is_on", ())
    }

    /// What `:Mtoc highlight` has said for this buffer, if anything.
    pub fn chosen_highlighting(&self) -> Result<Option<bool>> {
        self.0.table("b")?.get("mtoc_highlight")
    }

    pub fn choose_highlighting(&self, is_on: bool) -> Result<()> {
        self.0.table("b")?.set("mtoc_highlight", is_on)
    }

    /// What `:Mtoc render` has said for this buffer, if anything.
    pub fn chosen_rendering(&self) -> Result<Option<bool>> {
        self.0.table("b")?.get("mtoc_render")
    }

    pub fn choose_rendering(&self, is_on: bool) -> Result<()> {
        self.0.table("b")?.set("mtoc_render", is_on)
    }
}
