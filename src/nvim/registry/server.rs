//! Runs the language server inside Neovim, on its buffers. `lua/mtoc/lsp.lua` is the transport.

use std::path::Path;
use std::rc::Rc;

use mlua::Table;

use super::action::Registry;
use crate::document::Document;
use crate::lsp::{Action, Client, Server};
use crate::nvim::actions::links::{history, plan};
use crate::nvim::bridge::{Jump, refusal};
use crate::nvim::state::Editor;
use crate::text::Position;
use crate::workspace::{Error, Frontend, Plan, Progress, Scope};

/// Neovim, as the server's client.
struct Buffers<'a> {
    editor: Editor,
    registry: Registry,
    scope: &'a Scope,
}

/// Adds the functions that the transport calls.
pub fn export(editor: Editor, registry: Registry, native: &Table) -> mlua::Result<()> {
    let scan = move |scope| {
        let Progress { has_index, is_idle } = editor.workspaces.scan(&read_scope(scope)?)?;
        Ok((has_index, is_idle))
    };
    let respond = move |(scope, method, params): (Table, String, mlua::String)| {
        let scope = &read_scope(scope)?;
        editor.workspaces.configure()?;
        let server = Server {
            session: editor.workspaces.session,
            client: &Buffers { editor, registry, scope },
            scope,
        };
        Ok(Some(server.respond(&method, &params.to_string_lossy()).to_string()))
    };
    native.set("scan", editor.nvim.callbacks.function(scan)?)?;
    native.set("respond", editor.nvim.callbacks.function(respond)?)
}

fn read_scope(table: Table) -> mlua::Result<Scope> {
    Ok(Scope { folder: table.get("folder")?, is_deep: table.get("is_deep")? })
}

impl Buffers<'_> {
    /// Runs `body` in the buffer of a file, which is loaded if need be.
    fn within<T>(&self, path: &Path, body: impl FnOnce() -> mlua::Result<T>) -> Result<T, Error> {
        let buffer = &self.editor.nvim.buffer;
        let known = self.editor.workspaces.buffers(self.scope)?.remove(path);
        Ok(buffer.within(known.map_or_else(|| buffer.load(path), |it| Ok(it.id))?, body)?)
    }
}

impl Frontend for Buffers<'_> {
    fn wait(&self, is_done: &dyn Fn() -> bool) -> Result<(), Error> {
        self.editor.workspaces.wait(is_done)
    }

    fn synchronize(&self, scope: &Scope) -> Result<(), Error> {
        self.editor.workspaces.synchronize(scope)
    }

    fn open_data(&self, scope: &Scope, path: &Path) -> Option<Rc<Document>> {
        self.editor.workspaces.open_data(scope, path)
    }
}

impl Client for Buffers<'_> {
    fn open(&self, path: &Path) -> Result<(), Error> {
        self.within(path, || Ok(()))
    }

    fn note_plan(&self, plan: &Plan) -> Result<(), Error> {
        if let Some(page) = plan.edits.first().filter(|_| plan.moves.is_empty()) {
            self.within(&page.path, || {
                history::expect_action(self.editor, &page.document.edited(&page.edit))
            })?;
        }
        Ok(plan::leave_to_client(self.editor, plan, self.scope)?)
    }

    fn check_editable(&self, path: &Path) -> Result<(), Error> {
        self.within(path, || match self.editor.nvim.buffer.is_modifiable()? {
            true => Ok(()),
            false => Err(refusal(format!(
                "the buffer of {} is not modifiable; nothing was changed",
                path.display()
            ))),
        })
    }

    fn run(&self, action: Action, path: &Path, at: Position) -> Result<(), Error> {
        self.within(path, || {
            self.editor.nvim.window.move_to(at, Jump::None)?;
            self.registry.run(self.editor, &action.name()).map(drop)
        })
    }
}
