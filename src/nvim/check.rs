//! The actions that list links: the broken ones, and those that lead here.

use mlua::Result;

use super::editor::Editor;
use super::quickfix::{file_item, item, show};
use super::request::Request;
use super::workspace::Need;

/// Of the buffer or, with a bang, of the workspace.
pub fn check(editor: Editor, request: &Request) -> Result<bool> {
    let path = &editor.workspace_path()?;
    let has_wiki_links = editor.snapshot()?.document.destinations(..).any(|it| it.wiki);
    let need = if request.bang || has_wiki_links { Need::Current } else { Need::Nothing };
    let items = editor.with_workspace(&editor.workspace_scope()?, need, |workspace| {
        let paths = if request.bang { workspace.paths() } else { vec![&**path] };
        let items = paths.into_iter().flat_map(|path| match workspace.check(path) {
            Ok(findings) => findings.iter().map(|it| item(path, it.at, &it.message)).collect(),
            Err(why) => vec![file_item(path, &why)],
        });
        Ok(items.collect())
    })?;
    show(editor, "Check", items, "nothing is broken")
}

pub fn backlinks(editor: Editor, _: &Request) -> Result<bool> {
    let (path, row) =
        (editor.workspace_path()?, editor.snapshot()?.document.heading_row(editor.cursor()?.row));
    let found = editor.with_workspace(&editor.workspace_scope()?, Need::Recent, |workspace| {
        Ok(workspace.backlinks(&path, row))
    })?;
    let items =
        found.iter().map(|(path, pointer)| item(path, pointer.at, &pointer.excerpt)).collect();
    show(
        editor,
        "Backlinks",
        items,
        if row.is_some() { "no links to this heading" } else { "no links to this file" },
    )
}
