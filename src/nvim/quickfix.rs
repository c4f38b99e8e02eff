//! Fills the quickfix list.

use std::path::Path;

use mlua::Result;

use super::editor::Editor;
use crate::options::Value;
use crate::text::Position;

const SHIM: &str = "mtoc.workspace";

pub fn item(path: &Path, at: Position, text: &str) -> Value {
    let name = Value::Bytes(path.as_os_str().as_encoded_bytes().into());
    Value::table([
        ("filename", name),
        ("lnum", (at.row + 1).into()),
        ("col", (at.column + 1).into()),
        ("text", text.into()),
    ])
}

/// One about a file as a whole.
pub fn file_item(path: &Path, text: &str) -> Value {
    item(path, Position { row: 0, column: 0 }, text)
}

/// Leaves the window as it is.
pub fn fill(editor: Editor, title: &str, items: Vec<Value>) -> Result<()> {
    editor.shim(SHIM, "list", (title, items, editor.workspace_path()?, false))
}

/// Returns whether there was anything to show.
pub fn show(editor: Editor, title: &str, items: Vec<Value>, otherwise: &str) -> Result<bool> {
    let is_empty = items.is_empty();
    editor.shim::<()>(SHIM, "list", (title, items, editor.workspace_path()?, true))?;
    if is_empty { editor.inform(otherwise).map(|()| false) } else { Ok(true) }
}
