//! All that an action can reach.

use mlua::Result;

use super::edits::Edits;
use super::keymaps::ModesOf;
use super::{Documents, Repeat, Request, SettingsStore, Workspaces};
use crate::nvim::bridge::{Level, Nvim};
use crate::workspace::Session;

#[derive(Clone, Copy)]
pub struct Editor {
    pub nvim: &'static Nvim,
    pub settings: &'static SettingsStore,
    pub documents: &'static Documents,
    pub repeat: &'static Repeat,
    pub edits: Edits,
    pub workspaces: Workspaces,
}

impl Editor {
    pub fn new(nvim: &'static Nvim, modes_of: ModesOf) -> Self {
        let (settings, session) =
            (lasting(SettingsStore::new(nvim, modes_of)), lasting(Session::default()));
        let documents = lasting(Documents::new(nvim, settings, session));
        let repeat = lasting(Repeat::new(nvim, documents));
        let edits = Edits::new(nvim, documents, repeat);
        Self {
            nvim,
            settings,
            documents,
            repeat,
            edits,
            workspaces: Workspaces::new(nvim, settings, documents, session),
        }
    }

    /// Says what was done, unless the user has asked for silence.
    pub fn inform(self, message: &str) -> Result<()> {
        if self.settings.current()?.general.silent {
            Ok(())
        } else {
            self.nvim.ui.notify(Level::Info, message)
        }
    }

    /// The count of more than one that was typed before the key. With a range, or in Insert mode,
    /// Neovim's is that of another command.
    pub fn given_count(self, request: &Request) -> Result<Option<usize>> {
        if request.rows.is_some() || self.nvim.input.mode()?.is_typing() {
            return Ok(None);
        }
        let count = if request.count > 0 { request.count } else { self.nvim.input.count()? };
        Ok(Some(count).filter(|&count| count > 1))
    }

    /// The number that follows an action's name, or else the count that was typed before its key.
    pub fn count_for(self, request: &Request) -> Result<usize> {
        request
            .number()
            .or(Some(request.count).filter(|&count| count > 0))
            .map_or_else(|| self.nvim.input.count(), Ok)
    }
}

fn lasting<T>(part: T) -> &'static T {
    Box::leak(Box::new(part))
}
