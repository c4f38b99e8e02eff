//! Switches on in a buffer all that its options ask for, and off again.

use mlua::Result;

use super::action::Registry;
use super::keys;
use crate::nvim::actions::screen::render;
use crate::nvim::bridge::{Folding, describe, refusal};
use crate::nvim::state::{Editor, Settings};
use crate::workspace::Scope;

pub fn attach(editor: Editor, registry: Registry) -> Result<bool> {
    let (nvim, settings) = (editor.nvim, editor.settings.current()?);
    release_keys_and_folds(editor)?;
    keys::map_buffer(editor, registry, &settings)?;
    nvim.buffer.set_attached(true)?;
    if nvim.buffer.is_ordinary()? {
        editor.workspaces.session.note_opened(nvim.buffer.path()?);
        editor.documents.start_watching()?;
    }
    let fits = editor.documents.check_size().is_ok();
    if let Some(folding) = folding(&settings).filter(|_| fits) {
        nvim.screen.start_folding(folding)?;
    }
    if fits && settings.general.lsp {
        let Scope { folder, is_deep } = editor.workspaces.scope()?;
        nvim.shim.join_server(&folder, is_deep)?;
    } else {
        nvim.shim.leave_server()?;
    }
    // The first change is known only against a parse from before it.
    if settings.list.renumber && editor.documents.current().is_ok() {
        nvim.shim.start_renumbering()?;
    }
    render::start(editor)?;

    // It may set the options, which attaches once more.
    if let Some(function) = settings.general.on_attach.0
        && !settings.host.is_running(function)?
    {
        let result = settings.host.run::<()>(function, nvim.buffer.id()?);
        result.map_err(|error| refusal(format!("on_attach failed: {}", describe(&error))))?;
    }
    Ok(true)
}

pub fn detach(editor: Editor) -> Result<()> {
    editor.nvim.shim.leave_server()?;
    editor.nvim.screen.stop_rendering()?;
    editor.nvim.screen.stop_highlighting()?;
    release_keys_and_folds(editor)
}

fn release_keys_and_folds(editor: Editor) -> Result<()> {
    editor.nvim.buffer.set_attached(false)?;
    editor.nvim.screen.stop_folding()?;
    editor.nvim.shim.stop_renumbering()?;
    editor.nvim.keys.give_back()
}

fn folding(Settings { fold, .. }: &Settings) -> Option<Folding> {
    // Set without `enabled`, the text is for the folds that `fold close` makes.
    let own_text = fold.text && (fold.enabled || fold.given.contains("text"));
    (fold.enabled || own_text).then_some(Folding { by_section: fold.enabled, own_text })
}
