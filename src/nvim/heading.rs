//! The actions that change headings.

use mlua::Result;

use super::editor::{Editor, inapplicable};
use super::request::Request;
use super::toc::{self, with_context};
use crate::document::{Document, Heading, Node};
use crate::feature::heading;
use crate::feature::toc::{Context, Error, Occasion, anchors, options_in_force, sections};
use crate::text::Edit;

pub fn shift(editor: Editor, request: &Request, direction: i64) -> Result<bool> {
    let (snapshot, row) = (editor.snapshot()?, editor.cursor()?.row);
    let by = direction * request.number().map_or_else(|| editor.count(), Ok)?.min(6) as i64;
    let edit = heading::shift(&snapshot.document, request.rows.clone().unwrap_or(row..row + 1), by);
    editor.change(&snapshot, &edit.ok_or_else(|| inapplicable("no heading here"))?)
}

/// Numbers every section down to the level asked for, unless it is the ToC's own or a comment
/// omits it from there.
pub fn number(editor: Editor, request: &Request) -> Result<bool> {
    change(editor, |context, sections| {
        let wanted =
            crate::feature::toc::numbered_sections(context, request.number().unwrap_or(6))?;
        Ok(heading::number(context.document, sections, &wanted))
    })
}

pub fn unnumber(editor: Editor, _: &Request) -> Result<bool> {
    change(editor, |context, sections| Ok(heading::unnumber(context.document, sections)))
}

/// Makes the edit, mends the links, and updates the ToCs. Neovim makes one undo step of it all.
fn change(
    editor: Editor,
    plan: impl FnOnce(Context, &[Node<Heading>]) -> std::result::Result<Edit, Error>,
) -> Result<bool> {
    let path = editor.path()?;
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let (snapshot, edit) = with_context(editor, |context| {
        let options = &options_in_force(context.document, context.options)?;
        let ids = |document: &Document| {
            Ok(anchors(Context { document, options, ..context })?
                .into_iter()
                .map(|it| it.id)
                .collect())
        };
        heading::relink(
            context.document,
            plan(Context { options, ..context }, &sections(context)?)?,
            &name,
            ids,
        )
    })?;
    let changed = editor.apply(&snapshot, &edit)?;
    if changed {
        toc::carry_out(editor, toc::plan_update(editor, Occasion::Save)?)?;
    }
    Ok(changed)
}
