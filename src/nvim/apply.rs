//! Carries out an [`Edit`] in a buffer.

use mlua::Result;

use super::cache::Snapshot;
use super::editor::{Editor, refusal};
use super::repeat;
use crate::document::Document;
use crate::text::{Change, Edit, Outcome, PLACEHOLDER, Position};

impl Editor<'_> {
    /// Returns whether anything changed. The edit must have been made from `snapshot`.
    pub fn apply(self, snapshot: &Snapshot, edit: &Edit) -> Result<bool> {
        if edit.is_empty() {
            return Ok(false);
        }
        if self.buffer()? != snapshot.buffer || self.changedtick(snapshot.buffer)? != snapshot.tick
        {
            return Err(refusal(
                "the buffer changed while the edit was being made; nothing was done",
            ));
        }
        if !self.is_modifiable()? {
            return Err(refusal("the buffer is not modifiable"));
        }
        if edit.changes().iter().any(|change| change.text.contains(PLACEHOLDER)) {
            return Err(refusal(
                "that would rewrite bytes that are not UTF-8, so nothing was done",
            ));
        }
        // From the bottom up, so that the positions of the earlier changes stay true.
        let changes = self.lua.create_table()?;
        for Change { range, text } in for_buffer(&snapshot.document, edit).changes().iter().rev() {
            let (start, end) =
                (snapshot.document.position(range.start), snapshot.document.position(range.end));
            let whole_rows =
                start.column == 0 && end.column == 0 && (text.is_empty() || text.ends_with('\n'));
            let change = self.lua.create_table_from([("first", start.row), ("last", end.row)])?;
            if whole_rows {
                change.set("lines", self.lua.create_sequence_from(text.split_terminator('\n'))?)?;
            } else {
                change.set("lines", self.lua.create_sequence_from(text.split('\n'))?)?;
                change.set("columns", [start.column, end.column])?;
            }
            changes.push(change)?;
        }
        self.helper::<()>("change", changes)?;
        Ok(true)
    }

    pub fn deselect_and_apply(self, snapshot: &Snapshot, edit: &Edit) -> Result<bool> {
        repeat::end_selection(self)?;
        self.apply(snapshot, edit)
    }

    /// An edit at the cursor, which ends a selection and says where the cursor goes.
    pub fn carry_out(
        self,
        snapshot: &Snapshot,
        Outcome { edit, cursor }: &Outcome,
    ) -> Result<bool> {
        let changed = self.deselect_and_apply(snapshot, edit)?;
        self.move_to(*cursor, false).map(|()| changed)
    }

    /// The same, with the cursor at an offset of the result.
    pub fn change_and_go(self, snapshot: &Snapshot, edit: &Edit, cursor: usize) -> Result<bool> {
        let changed = self.deselect_and_apply(snapshot, edit)?;
        self.go_to(cursor, false).map(|()| changed)
    }

    /// The same, with the cursor on the text that it is on.
    pub fn change(self, snapshot: &Snapshot, edit: &Edit) -> Result<bool> {
        self.change_and_go(snapshot, edit, edit.map(snapshot.document.offset(self.cursor()?)))
    }

    /// Puts the cursor at an offset of the buffer as it now is. With `jump`, CTRL-O comes back.
    pub fn go_to(self, offset: usize, jump: bool) -> Result<()> {
        self.move_to(self.snapshot()?.document.position(offset), jump)
    }

    pub fn move_to(self, Position { row, column }: Position, jump: bool) -> Result<()> {
        self.helper("move", (row + 1, column, jump))
    }
}

/// With a long run of changes to one row made into one, unless that would rewrite a stray byte.
pub fn for_buffer(document: &Document, edit: &Edit) -> Edit {
    edit.joined(|gap| {
        let is_in_one_row = document.row_at(gap.start) == document.row_at(gap.end);
        is_in_one_row.then(|| document.slice(gap)).filter(|text| !text.contains(PLACEHOLDER))
    })
}
