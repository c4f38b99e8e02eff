//! The shape of an action.

use std::rc::Rc;

use mlua::Result;

use crate::nvim::state::{Editor, Needs, Request};

/// An action returns whether it did anything.
pub type Run = fn(Editor, &Request) -> Result<bool>;

/// Runs an edit with what it `needs`, so that `.` can run it again.
pub fn repeatable(editor: Editor, run: Run, request: &Request, needs: Needs) -> Result<bool> {
    editor.repeat.edit(Rc::new(move |request| run(editor, request)), request, needs)
}
