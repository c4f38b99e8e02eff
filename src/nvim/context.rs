//! The keys that choose an action by what is at the cursor.

use mlua::Result;

use super::editor::{Editor, inapplicable, is_inapplicable};
use super::request::Request;
use super::{fold, follow, link, list, repeat, table};
use crate::feature::list::{Refusal, is_on_empty_item};
use crate::feature::table::Action;

/// In Insert mode: the next row of a table, or the next item. Otherwise: open or close the fold of
/// a heading, follow a link, or make one.
pub fn enter(editor: Editor, request: &Request) -> Result<bool> {
    if editor.is_typing()? {
        return first_that_applies(
            editor,
            &[&|| table::run(editor, Action::NextRow), &|| list::carry_on(editor, request)],
        );
    }
    let is_normal = editor.is_normal()?;
    let create = || match editor.settings()?.link.create_on_enter || !is_normal {
        true => repeat::edit(editor, link::create, request, repeat::Needs::default()),
        false => Err(inapplicable("no link or heading under the cursor")),
    };
    if !is_normal {
        return create();
    }
    first_that_applies(
        editor,
        &[
            &|| fold::open_closed(editor),
            &|| follow::follow(editor, &Request::default()),
            &|| fold::close_heading(editor),
            &create,
        ],
    )
}

/// The next or previous cell of a table, or else a step in or out for an empty item.
pub fn tab(editor: Editor, request: &Request, forward: bool) -> Result<bool> {
    let nest = || match is_on_empty_item(
        &editor.snapshot()?.document,
        editor.cursor()?.row,
        &editor.settings()?.list,
    ) {
        true => list::nest(editor, request, forward),
        false => Err(inapplicable(Refusal::NoItem)),
    };
    first_that_applies(
        editor,
        &[
            &|| table::run(editor, if forward { Action::NextCell } else { Action::PreviousCell }),
            &nest,
        ],
    )
}

/// None does while the completion menu is open, which has its own use for these keys.
fn first_that_applies(editor: Editor, actions: &[&dyn Fn() -> Result<bool>]) -> Result<bool> {
    let has_menu = editor.call::<i32>("pumvisible", ())? == 1;
    let mut results = actions.iter().filter(|_| !has_menu).map(|action| action());
    let applied = results.find(|result| !result.as_ref().is_err_and(is_inapplicable));
    applied.unwrap_or_else(|| Err(inapplicable("nothing to do here")))
}
