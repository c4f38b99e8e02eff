//! The keys that choose an action by what is at the cursor.

use mlua::Result;

use super::links::{follow, make};
use super::{fold, list, repeatable, table};
use crate::document::is_empty_row;
use crate::feature::list::{Refusal, Side, is_before_text};
use crate::feature::motion::Direction;
use crate::feature::table::Action;
use crate::nvim::bridge::{inapplicable, is_inapplicable};
use crate::nvim::state::{Editor, Needs, Request};

/// In Insert mode: the next row of a table, or the next item. Otherwise: open or close the fold of
/// a heading, follow a link, or make one.
pub fn enter(editor: Editor, request: &Request) -> Result<bool> {
    if editor.nvim.input.mode()?.is_typing() {
        return first_that_applies(
            editor,
            &[&|| table::enter(editor), &|| list::carry_on(editor, request)],
        );
    }
    if editor.given_count(request)?.is_some() {
        return Err(inapplicable("enter takes no count"));
    }
    let is_normal = editor.nvim.input.mode()?.is_normal() && request.rows.is_none();
    let create = || match editor.settings.current()?.link.create_on_enter || !is_normal {
        true => repeatable(editor, make::create, request, Needs::default()),
        false => Err(inapplicable("no link or heading under the cursor")),
    };
    if !is_normal {
        return create();
    }
    first_that_applies(
        editor,
        &[
            &|| fold::open_closed(editor),
            &|| follow::follow_at_cursor(editor),
            &|| fold::close_heading(editor),
            &create,
        ],
    )
}

/// Starts an item below. With a bang it stands in for `o`: a colon starts a sublist, and a quote or
/// a table goes on.
pub fn open_below(editor: Editor, request: &Request) -> Result<bool> {
    if !request.bang {
        return list::add_item(editor, Side::Below);
    }
    let item = || list::add_item(editor, Side::BelowOrInside);
    let (document, row) = (editor.documents.current()?, editor.nvim.window.cursor()?.row);
    let is_in_table = document.table_at(row).is_some_and(|it| it.is_complete);
    let is_plain = is_empty_row(document.row(row)) || editor.given_count(request)?.is_some();
    drop(document);
    match (is_plain, is_in_table) {
        (true, _) => item(),
        (_, true) => table::open_line(editor),
        _ => first_that_applies(editor, &[&item, &|| list::carry_on(editor, request)]),
    }
}

/// The next or previous cell of a table, or else a step in or out for an item whose text is all after the cursor.
pub fn tab(editor: Editor, request: &Request, direction: Direction) -> Result<bool> {
    let forward = direction == Direction::Forward;
    let nest = || match is_before_text(
        &*editor.documents.current()?,
        editor.nvim.window.cursor()?,
        &editor.settings.current()?.list,
    ) {
        true if forward => list::indent(editor, request),
        true => list::outdent(editor, request),
        false => Err(inapplicable(Refusal::NoItem)),
    };
    first_that_applies(
        editor,
        &[
            &|| {
                table::run(
                    editor,
                    request,
                    if forward { Action::NextCell } else { Action::PreviousCell },
                )
            },
            &nest,
        ],
    )
}

/// Runs the first action that applies. None does while the completion menu is open, which has its own use for these keys.
fn first_that_applies(editor: Editor, actions: &[&dyn Fn() -> Result<bool>]) -> Result<bool> {
    let has_menu = editor.nvim.input.has_menu()?;
    let mut results = actions.iter().filter(|_| !has_menu).map(|action| action());
    let applied = results.find(|result| !result.as_ref().is_err_and(is_inapplicable));
    applied.unwrap_or_else(|| Err(inapplicable("nothing to do here")))
}
