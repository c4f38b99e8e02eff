//! The actions on footnotes.

use mlua::Result;

use crate::feature::footnote::{self, Added};
use crate::nvim::bridge::{Jump, Step, refusal};
use crate::nvim::state::{Editor, Request};

/// Goes on in Insert mode in the definition. CTRL-O leads back to the mark.
pub fn add(editor: Editor, request: &Request) -> Result<bool> {
    let snapshot = editor.documents.snapshot()?;
    let (document, input) = (&snapshot.document, &editor.nvim.input);
    let cursor = document.offset(editor.nvim.window.cursor()?);
    let at = if input.mode()?.is_typing() {
        cursor
    } else {
        footnote::place_after_word(document, cursor)
    };
    let Added { edit, mark, text } =
        footnote::add(document, at, request.text()).map_err(refusal)?;
    editor.edits.change_and_go(&snapshot, &edit, mark)?;
    editor.edits.go_to(text, Jump::Recorded)?;
    input.start_appending(None).map(|()| true)
}

pub fn renumber(editor: Editor, _: &Request) -> Result<bool> {
    let snapshot = editor.documents.snapshot()?;
    let edit = footnote::renumber(&snapshot.document).map_err(refusal)?;
    editor.nvim.window.keeping_for_undo(Step::Own, || editor.edits.apply(&snapshot, &edit))
}
