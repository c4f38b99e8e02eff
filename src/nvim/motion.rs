//! Moves the cursor.

use mlua::Result;

use super::editor::{Editor, refusal};
use crate::feature::motion::{self, Motion};
use crate::text::Position;

/// Returns whether there was somewhere to go.
pub fn go(editor: Editor, motion: Motion, count: usize) -> Result<bool> {
    let Some(place) = target(editor, motion, count)? else { return Ok(false) };
    editor.move_to(place, !matches!(motion, Motion::Link(_))).map(|()| true)
}

pub fn target(editor: Editor, motion: Motion, count: usize) -> Result<Option<Position>> {
    let settings = editor.settings()?;
    let document = editor.snapshot()?.document;
    let cursor = document.offset(editor.cursor()?);
    let target =
        motion::target(&document, motion, cursor, count, &settings.motion).map_err(refusal)?;
    Ok(target.map(|offset| document.position(offset)))
}
