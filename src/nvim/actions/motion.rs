//! Moves the cursor.

use mlua::Result;

use crate::feature::motion::{self, Motion};
use crate::nvim::bridge::{Jump, refusal};
use crate::nvim::state::Editor;
use crate::text::Position;

/// Returns whether there was somewhere to go.
pub fn go(editor: Editor, motion: Motion, count: usize) -> Result<bool> {
    let Some(place) = target(editor, motion, count)? else { return Ok(false) };
    let jump = if matches!(motion, Motion::Link(_)) { Jump::None } else { Jump::Recorded };
    editor.nvim.window.move_to(place, jump).map(|()| true)
}

pub fn target(editor: Editor, motion: Motion, count: usize) -> Result<Option<Position>> {
    let settings = editor.settings.current()?;
    let document = editor.documents.current()?;
    let cursor = document.offset(editor.nvim.window.cursor()?);
    let target =
        motion::target(&document, motion, cursor, count, &settings.motion).map_err(refusal)?;
    Ok(target.map(|offset| document.position(offset)))
}
