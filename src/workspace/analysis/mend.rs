//! Gathers the changes to links in many files into a plan.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::{Error, Workspace};
use crate::document::Document;
use crate::text::{Change, Edit};
use crate::workspace::files::{FileEdit, FileError, Plan, at};
use crate::workspace::index::OutgoingLink;

/// Gives the new destination of a link in a file, or `None` to leave it.
pub(super) type Respell<'a> = &'a dyn Fn(&Path, &OutgoingLink) -> Result<Option<String>, Error>;

impl Workspace<'_> {
    /// Respells the links of `paths`. Each file is read afresh, since the index only says where to look.
    pub(super) fn mend(&self, paths: BTreeSet<&Path>, respell: Respell) -> Result<Plan, Error> {
        let mut plan = Plan { unread: self.unreadable(), ..Plan::default() };
        for path in paths {
            if !self.may_write(path) || plan.unread.contains_key(path) {
                continue;
            }
            let (document, source) = self.document(path).map_err(at(path))?;
            let edit = respelled(path, &document, respell)?;
            if !edit.is_empty() {
                plan.edits.push(FileEdit { path: path.into(), document, source, edit });
            }
        }
        Ok(plan)
    }

    fn unreadable(&self) -> BTreeMap<PathBuf, FileError> {
        let on_disk = self.index.entries().filter(|entry| !self.open.contains_key(&entry.path));
        let on_disk = on_disk.map(|entry| (&entry.path, entry.page.as_ref().err()));
        let open = self.open.iter().map(|(path, open)| (path, open.document.as_ref().err()));
        on_disk.chain(open).filter_map(|(path, why)| Some((path.clone(), why?.clone()))).collect()
    }

    /// Writing through a symbolic link could change any file.
    fn may_write(&self, path: &Path) -> bool {
        match self.open.contains_key(path) {
            true => path.starts_with(&self.scope.folder),
            false => !path.is_symlink() && self.scope.holds(path),
        }
    }
}

/// The edit that respells the links of one document.
pub(super) fn respelled(path: &Path, document: &Document, respell: Respell) -> Result<Edit, Error> {
    let mut changes = Vec::new();
    for link in OutgoingLink::all_in(document) {
        let text = respell(path, &link)?.filter(|text| **text != *link.source);
        changes
            .extend(text.map(|text| Change { range: link.range(), text }.narrowed(&link.source)));
    }
    Ok(changes.into_iter().collect())
}
