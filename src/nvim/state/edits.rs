//! Carries out an [`Edit`] in the current buffer.

use mlua::Result;

use super::{Documents, Repeat, Snapshot};
use crate::document::Document;
use crate::nvim::bridge::{BufferChange, Jump, Nvim, Span, Step, refusal};
use crate::text::{Change, Edit, Outcome, PLACEHOLDER, Position, RowMove};

/// Each method returns whether anything changed. Its edit must have been made from its snapshot.
#[derive(Clone, Copy)]
pub struct Edits {
    nvim: &'static Nvim,
    documents: &'static Documents,
    repeat: &'static Repeat,
}

impl Edits {
    pub fn new(
        nvim: &'static Nvim,
        documents: &'static Documents,
        repeat: &'static Repeat,
    ) -> Self {
        Self { nvim, documents, repeat }
    }

    pub fn apply(self, snapshot: &Snapshot, edit: &Edit) -> Result<bool> {
        if edit.is_empty() {
            return Ok(false);
        }
        self.check(snapshot, edit)?;
        let (buffer, document) = (&self.nvim.buffer, &snapshot.document);
        check_markers(document, || edit.apply(&document.text()))?;
        // From the bottom up, so that the positions of the earlier changes stay true.
        let edit = document.for_editor(edit);
        let changes = edit.changes().iter().rev().map(|Change { range, text }| BufferChange {
            start: document.position(range.start),
            end: document.position(range.end),
            text,
        });
        buffer.change(changes).map(|()| true)
    }

    /// Gives the buffer `text`, by way of `moves`. The cursor, the marks and the folds stay with their rows.
    pub fn rearrange(
        self,
        snapshot: &Snapshot,
        moves: &[RowMove],
        text: &str,
        step: Step,
    ) -> Result<bool> {
        let (nvim, old) = (self.nvim, snapshot.document.text());
        if old == text {
            return Ok(false);
        }
        self.check(snapshot, &Edit::default())?;
        check_markers(&snapshot.document, || text.into())?;
        let cursor = nvim.window.cursor()?;
        let mut rows: Vec<_> = old.split_inclusive('\n').enumerate().collect();
        rows.sort_by_cached_key(|(row, _)| RowMove::map_all(moves, *row));
        let rest =
            Edit::within_lines(0, &rows.iter().map(|(_, line)| *line).collect::<String>(), text);
        self.check(snapshot, &rest)?;
        let change = || {
            moves.iter().try_for_each(|step| nvim.buffer.move_rows(step))?;
            let moved = self.documents.snapshot()?;
            let cursor = moved
                .document
                .offset(Position { row: RowMove::map_all(moves, cursor.row), ..cursor });
            self.apply(&moved, &rest)?;
            drop(moved);
            let document = self.documents.current()?;
            nvim.window.place_cursor(document.position(rest.map(cursor).min(document.end() - 1)))
        };
        self.repeat.end_selection()?;
        nvim.window.keeping_for_undo(step, || nvim.screen.keeping_folds(change)).map(|()| true)
    }

    fn check(self, snapshot: &Snapshot, edit: &Edit) -> Result<()> {
        let buffer = &self.nvim.buffer;
        if buffer.id()? != snapshot.buffer || buffer.changedtick()? != snapshot.tick {
            Err(refusal("the buffer changed while the edit was being made; nothing was done"))
        } else if !buffer.is_modifiable()? {
            Err(refusal("the buffer is not modifiable"))
        } else if rewrites_stray_bytes(edit) {
            Err(refusal("that would rewrite bytes that are not UTF-8, so nothing was done"))
        } else {
            Ok(())
        }
    }

    /// Whether [`Self::apply`] would take an edit that fits the text.
    pub fn can_apply(self, edit: &Edit) -> Result<bool> {
        Ok(self.nvim.buffer.is_modifiable()? && !rewrites_stray_bytes(edit))
    }

    pub fn deselect_and_apply(self, snapshot: &Snapshot, edit: &Edit) -> Result<bool> {
        self.repeat.end_selection()?;
        self.apply(snapshot, edit)
    }

    /// Ends a selection, makes the edit, and puts the cursor where the outcome says.
    pub fn carry_out(
        self,
        snapshot: &Snapshot,
        Outcome { edit, cursor }: &Outcome,
    ) -> Result<bool> {
        let changed = self.deselect_and_apply(snapshot, edit)?;
        self.nvim.window.move_to(*cursor, Jump::None).map(|()| changed)
    }

    /// Ends a selection, makes the edit, and puts the cursor at an offset of the result.
    pub fn change_and_go(self, snapshot: &Snapshot, edit: &Edit, cursor: usize) -> Result<bool> {
        let changed = self.deselect_and_apply(snapshot, edit)?;
        self.go_to(cursor, Jump::None).map(|()| changed)
    }

    /// Ends a selection, makes the edit, and keeps the cursor on the text that it is on.
    pub fn change(self, snapshot: &Snapshot, edit: &Edit) -> Result<bool> {
        let cursor = snapshot.document.offset(self.nvim.window.cursor()?);
        self.change_and_go(snapshot, edit, edit.map(cursor))
    }

    /// Like [`Self::change`], and `gv` then selects the same text again.
    pub fn change_under_selection(self, snapshot: &Snapshot, edit: &Edit) -> Result<bool> {
        let (input, before) = (&self.nvim.input, &snapshot.document);
        let cursor = before.offset(self.nvim.window.cursor()?);
        self.repeat.end_selection()?;
        let selected = input.last_selection()?;
        let changed = self.change_and_go(snapshot, edit, edit.map(cursor))?;
        if let Some(Span { first, last }) = selected {
            let (first, last) = (before.offset(first), before.offset(last));
            let is_gone = edit.touches(&(last..last + 1));
            let (first, last) = (edit.map(first), edit.map(last).saturating_sub(is_gone.into()));
            let after = self.documents.current()?;
            input.set_last_selection(Span {
                first: after.position(first),
                last: after.position(last.max(first)),
            })?;
        }
        Ok(changed)
    }

    /// Puts the cursor at an offset of the buffer as it now is.
    pub fn go_to(self, offset: usize, jump: Jump) -> Result<()> {
        let position = self.documents.current()?.position(offset);
        self.nvim.window.move_to(position, jump)
    }
}

/// Refuses to give a document a text that lacks one of its conflict markers.
fn check_markers(document: &Document, text: impl FnOnce() -> String) -> Result<()> {
    match document.marker_lost_in(text) {
        Some(row) => {
            Err(refusal(format!("line {}: that would rewrite a conflict marker", row + 1)))
        }
        None => Ok(()),
    }
}

fn rewrites_stray_bytes(edit: &Edit) -> bool {
    edit.changes().iter().any(|change| change.text.contains(PLACEHOLDER))
}
