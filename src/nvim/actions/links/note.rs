//! Enters a note, or starts a new one from the template.

use std::path::Path;

use mlua::Result;

use crate::feature::link::{self, Placeholders};
use crate::nvim::bridge::{Jump, refusal};
use crate::nvim::state::Editor;
use crate::text::Edit;
use crate::workspace::Opening;

pub fn enter(editor: Editor, path: &Path) -> Result<()> {
    editor.nvim.window.edit(path)?;
    follow_perspective(editor)
}

/// Changes the working directory, if `notebook.chdir` asks for that.
pub fn follow_perspective(editor: Editor) -> Result<()> {
    let folder = editor
        .workspaces
        .with_origin(|origin| origin.options.chdir.then(|| origin.perspective().to_owned()))?;
    folder
        .filter(|folder| folder.is_dir())
        .map_or(Ok(()), |folder| editor.nvim.window.change_directory(&folder))
}

/// Opens a buffer for a file that does not exist, filled from the template. Nothing is written.
pub fn start(editor: Editor, path: &Path, title: &str) -> Result<()> {
    let settings = editor.settings.with_project_if_valid()?;
    let options = &settings.notebook;
    let mut values = Placeholders::new(title, &editor.nvim.ui.date()?);
    if options.template.is_some() {
        values.evaluate(&options.before, &settings.host).map_err(refusal)?;
    }
    if options.create_folders {
        Opening::make_folders(path).map_err(refusal)?;
    }
    enter(editor, path)?;
    let Some(template) = &options.template else { return Ok(()) };
    values.evaluate(&options.after, &settings.host).map_err(refusal)?;

    let snapshot = editor.documents.snapshot()?;
    // An autocommand of the user's may have filled it already.
    if snapshot.document.end() == 1 {
        let text = link::fill_template(template, &values);
        editor.edits.apply(&snapshot, &Edit::replace(0..0, text.trim_end_matches('\n')))?;
        editor.edits.go_to(0, Jump::None)?;
    }
    Ok(())
}
