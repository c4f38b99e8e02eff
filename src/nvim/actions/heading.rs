//! The actions that change the levels and the numbers of headings.

use mlua::Result;

use super::links::rename;
use super::toc::with_context;
use crate::feature::heading;
use crate::feature::toc::{self, Context};
use crate::nvim::bridge::inapplicable;
use crate::nvim::state::{Editor, Request};
use crate::text::Edit;

/// `direction` is -1 to promote, and 1 to demote.
pub fn shift(editor: Editor, request: &Request, direction: i64) -> Result<bool> {
    let (snapshot, row) = (editor.documents.snapshot()?, editor.nvim.window.cursor()?.row);
    let by = direction * editor.count_for(request)?.min(6) as i64;
    let edit = heading::shift(&snapshot.document, request.rows_or(row), by);
    editor.edits.change(&snapshot, &edit.ok_or_else(|| inapplicable("no heading here"))?)
}

pub fn number(editor: Editor, request: &Request) -> Result<bool> {
    change(editor, |context| {
        let wanted = toc::numbered_sections(context, request.number().unwrap_or(6))?;
        Ok(heading::number(context.document, &toc::sections(context)?, &wanted))
    })
}

pub fn unnumber(editor: Editor, _: &Request) -> Result<bool> {
    change(editor, |context| Ok(heading::unnumber(context.document, &toc::sections(context)?)))
}

/// Makes the edit, mends the links, and updates the ToCs. Neovim makes one undo step of it all.
fn change(
    editor: Editor,
    plan: impl FnOnce(Context) -> std::result::Result<Edit, toc::Error>,
) -> Result<bool> {
    rename::retitle(editor, with_context(editor, plan)?, "Number")
}
