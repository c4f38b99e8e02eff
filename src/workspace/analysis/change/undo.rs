//! Plans the inverse of a plan that has been carried out.
//!
//! The files may have changed since. A part that has been taken back already, as by `u`, is passed
//! over. A later change of the same words refuses the whole.

use std::path::Path;

use crate::text::{Edit, revert};
use crate::workspace::analysis::{Error, Workspace};
use crate::workspace::files::{
    EditedFile, FileEdit, Move, MoveError, NewFile, Plan, Record, Removal, at, disk,
};

impl Workspace<'_> {
    pub fn undo(&self, record: &Record) -> Result<Plan, Error> {
        let mut plan = Plan {
            summary: format!("took back \"{}\"", record.summary),
            is_inverse: true,
            spare_folders: record.new_folders.clone(),
            ..Plan::default()
        };
        let mut standing = Vec::new();
        for step in &record.moves {
            match step.reversed().check(self.scope) {
                Ok(()) => standing.push(step.clone()),
                // A file manager may have given up after it was told the edits.
                Err(MoveError::Taken(_)) if step.to.symlink_metadata().is_err() => {}
                Err(why) => return Err(why.into()),
            }
        }
        for file in &record.new_files {
            plan.removals.extend(self.removal_of(file)?);
        }
        for file in &record.edited {
            let path = Move::place_after(&standing, &file.path);
            let (document, source) = self.document(&path).map_err(at(&path))?;
            let edit = reverted(file, &document.text()).ok_or_else(|| self.changed_since(&path))?;
            if !plan.removals.is_empty()
                && self.hides_the_plan_on_disk(&path, file, &document.text())
            {
                return Err(Error::Unsaved(self.scope.name(&path)));
            }
            if !edit.is_empty() {
                plan.edits.push(FileEdit { path, document, source, edit });
            }
        }
        plan.moves = standing.iter().rev().map(Move::reversed).collect();
        Ok(plan)
    }

    /// `None` if the file is gone already.
    fn removal_of(&self, NewFile { path, text, .. }: &NewFile) -> Result<Option<Removal>, Error> {
        if path.symlink_metadata().is_err() {
            return Ok(None);
        }
        let is_open_as_made = || {
            let (document, _) = self.document(path).ok()?;
            Some(document.text().lines().eq(text.lines()))
        };
        if disk::check_is(path, text.as_bytes()).is_err() || is_open_as_made() != Some(true) {
            return Err(self.changed_since(path));
        }
        Ok(Some(Removal { path: path.clone(), text: text.clone() }))
    }

    /// Whether a page was saved after the plan, and has unsaved changes on top. Text that goes back
    /// into it would then be in no file.
    fn hides_the_plan_on_disk(&self, path: &Path, file: &EditedFile, now: &str) -> bool {
        let Ok((_, saved)) = self.reader.read(path) else { return false };
        let saved = saved.text();
        !saved.lines().eq(now.lines()) && reverted(file, &saved).is_some_and(|it| !it.is_empty())
    }

    fn changed_since(&self, path: &Path) -> Error {
        Error::ChangedSince(self.scope.name(path))
    }
}

/// A file has its carriage returns on disk and none in a buffer, and may have been opened or closed.
fn reverted(EditedFile { before, after, .. }: &EditedFile, now: &str) -> Option<Edit> {
    let like_now = |text: &str| match (after.contains("\r\n"), now.contains("\r\n")) {
        (true, false) => text.replace("\r\n", "\n"),
        (false, true) => text.replace('\n', "\r\n"),
        _ => text.into(),
    };
    revert(&like_now(before), &like_now(after), now)
}
